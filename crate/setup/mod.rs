//! What a simulation is made from, read from JSON and checked.
//!
//! The reader is written out, not derived, so that each refusal names the field, the value and what
//! is allowed.

pub(crate) mod limits;
pub(crate) mod reader;

use crate::complex::Boundary;
use crate::error::{Error, Result};
use crate::forms::{Family, components};
use crate::mesh::{Diagonal, Domain, Shape, Triangulation};
use crate::time::Integrator;
use reader::Reader;
use serde_json::Value;

const VERSION: usize = 1;

/// The description of a run. `docs/api.md` lists its keys.
#[derive(Clone, Debug)]
pub struct Setup {
    pub(crate) k: usize,
    pub(crate) degree: usize,
    pub(crate) family: Family,
    pub(crate) boundary: Boundary,
    pub(crate) mesh: Domain,
    pub(crate) dt: f64,
    pub(crate) integrator: Integrator,
    pub(crate) projection: Projection,
    pub(crate) initial: Formulas,
    pub(crate) source: Option<Vec<String>>,
    pub(crate) exact: Option<Formulas>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Projection {
    /// The paper's I_h.
    Commuting,
    L2,
}

/// One formula for each component of each field that was given.
#[derive(Clone, Debug, Default)]
pub(crate) struct Formulas {
    pub u: Option<Vec<String>>,
    /// σ, μ and ω.
    pub fields: [Option<Vec<String>>; 3],
}

pub(crate) const FIELD_NAMES: [&str; 3] = ["sigma", "mu", "omega"];

/// The form degrees of σ, μ and ω, where they exist.
pub(crate) fn form_degrees(k: usize) -> [Option<usize>; 3] {
    [k.checked_sub(1), Some(k), Some(k + 1).filter(|&j| j <= 2)]
}

const KEYS: [&str; 12] = [
    "version",
    "k",
    "degree",
    "family",
    "boundary",
    "mesh",
    "dt",
    "integrator",
    "projection",
    "initial",
    "source",
    "exact",
];
const FAMILIES: [(&str, Family); 2] = [("trimmed", Family::Trimmed), ("full", Family::Full)];
const BOUNDARIES: [(&str, Boundary); 2] =
    [("essential", Boundary::Essential), ("natural", Boundary::Natural)];
const PROJECTIONS: [(&str, Projection); 2] =
    [("ih", Projection::Commuting), ("l2", Projection::L2)];
const DIAGONALS: [(&str, Diagonal); 2] = [("down", Diagonal::Down), ("up", Diagonal::Up)];

impl Setup {
    /// Reads a setup from JSON text.
    pub fn from_json(text: &str) -> std::result::Result<Self, Error> {
        let value = serde_json::from_str(text.trim_start_matches('\u{feff}'));
        Self::from_value(&value.map_err(|e| Error::new(format!("the setup is not JSON: {e}")))?)
    }

    /// Reads a setup from a JSON value, such as `serde_json::json!` makes.
    pub fn from_value(value: &Value) -> std::result::Result<Self, Error> {
        let setup = Reader::new(value);
        check_version(&setup.key("version"))?;
        setup.object(&KEYS)?;
        let k = setup.key("k").whole(0..=2)?;
        let setup = Self {
            k,
            degree: setup.key("degree").optional(|degree| degree.whole(1..=4))?.unwrap_or(2),
            family: setup.key("family").choice(&FAMILIES)?,
            boundary: setup.key("boundary").choice(&BOUNDARIES)?,
            mesh: domain(&setup.key("mesh"))?,
            dt: setup
                .key("dt")
                .number("a positive number up to 1e100", |dt| dt > 0.0 && dt <= 1e100)?,
            integrator: setup.key("integrator").choice(&Integrator::NAMES)?,
            projection: setup.key("projection").choice(&PROJECTIONS)?,
            initial: setup.key("initial").optional(|all| formulas(all, k))?.unwrap_or_default(),
            source: setup.key("source").optional(|source| source.formulas(components(k), k))?,
            exact: setup.key("exact").optional(|all| formulas(all, k))?,
        };
        limits::check(&setup, &[setup.integrator])?;
        Ok(setup)
    }
}

fn check_version(version: &Reader) -> Result<()> {
    match version.optional(|version| version.whole(1..=usize::MAX))? {
        Some(newer) if newer > VERSION => Err(version.error(format!(
            "{newer} is from a newer version of Hodge wave; this one reads version {VERSION}"
        ))),
        _ => Ok(()),
    }
}

fn domain(mesh: &Reader) -> Result<Domain> {
    if mesh.key("points").is_given() || mesh.key("triangles").is_given() {
        mesh.object(&["points", "triangles"])?;
        limits::check_cells(mesh.key("triangles").len())?;
        let coordinate = |x: &Reader| x.number("a finite number", |_| true);
        let points = mesh.key("points").list(|point| point.tuple(coordinate))?;
        let triangles = mesh.key("triangles").list(|t| t.tuple(|i| i.whole(0..=usize::MAX)))?;
        return Ok(Domain::Given(Triangulation { points, triangles }));
    }
    mesh.object(&["shape", "n", "diagonal", "points", "triangles"])?;
    Ok(Domain::Shape {
        shape: mesh.key("shape").choice(&Shape::NAMES)?,
        n: mesh.key("n").whole(1..=usize::MAX)?,
        diagonal: mesh.key("diagonal").choice(&DIAGONALS)?,
    })
}

fn formulas(all: &Reader, k: usize) -> Result<Formulas> {
    all.object(&["u", "sigma", "mu", "omega"])?;
    let u = all.key("u").optional(|u| u.formulas(components(k), k))?;
    let mut fields = [None, None, None];
    for (i, j) in form_degrees(k).into_iter().enumerate() {
        let field = all.key(FIELD_NAMES[i]);
        fields[i] = field.optional(|field| field.formulas(j.map_or(0, components), k))?;
        if i != 1 && u.is_some() && fields[i].as_ref().is_some_and(|given| !given.is_empty()) {
            return Err(field.error("it follows from u, which is given too; give one or the other"));
        }
    }
    Ok(Formulas { u, fields })
}
