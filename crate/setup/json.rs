//! A setup, read from JSON.
//!
//! The reader is written out, not derived, so that each refusal names the field, the value and what
//! is allowed.

use super::reader::Reader;
use super::{DEFAULT_DEGREE, Formulas, Setup, VERSION, limits};
use crate::complex::DIMENSION;
use crate::discretisation::FieldName;
use crate::error::Result;
use crate::forms::components;
use crate::mesh::{Domain, ShapeMesh, Triangulation};
use std::collections::BTreeMap;

const KEYS: [&str; 13] = [
    "version",
    "k",
    "degree",
    "family",
    "boundary",
    "mesh",
    "dt",
    "integrator",
    "projection",
    "define",
    "initial",
    "source",
    "exact",
];

pub fn read_setup(setup: &Reader) -> Result<Setup> {
    // A newer format may have keys that this one lacks, so its version is what to complain of.
    check_version(&setup.key("version"))?;
    setup.object(&KEYS)?;
    let k = setup.key("k").whole(0..=DIMENSION)?;
    let degree = setup.key("degree").optional(|degree| degree.whole(1..=4))?;
    Ok(Setup {
        k,
        degree: degree.unwrap_or(DEFAULT_DEGREE),
        family: setup.key("family").choice()?,
        boundary: setup.key("boundary").choice()?,
        mesh: read_domain(&setup.key("mesh"))?,
        dt: read_dt(&setup.key("dt"))?,
        integrator: setup.key("integrator").choice()?,
        projection: setup.key("projection").choice()?,
        define: setup.key("define").optional(read_definitions)?.unwrap_or_default(),
        initial: setup.key("initial").optional(|all| read_formulas(all, k))?.unwrap_or_default(),
        source: setup.key("source").optional(|source| source.formulas(components(k), k))?,
        exact: setup.key("exact").optional(|all| read_formulas(all, k))?,
    })
}

fn check_version(version: &Reader) -> Result<()> {
    if !version.is_given() {
        return Ok(());
    }
    let given = version.whole(1..=usize::MAX)?;
    if given > VERSION {
        return Err(version.error(format!(
            "{given} is from a newer version of Hodge wave; this one reads version {VERSION}"
        )));
    }
    Ok(())
}

fn read_dt(dt: &Reader) -> Result<f64> {
    dt.number("a positive number up to 1e100", |dt| dt > 0.0 && dt <= 1e100)
}

fn read_domain(mesh: &Reader) -> Result<Domain> {
    if mesh.key("points").is_given() || mesh.key("triangles").is_given() {
        return Ok(Domain::Given(read_triangulation(mesh)?));
    }
    mesh.object(&["shape", "n", "diagonal", "points", "triangles"])?;
    Ok(Domain::Shape(ShapeMesh {
        shape: mesh.key("shape").choice()?,
        n: mesh.key("n").whole(1..=usize::MAX)?,
        diagonal: mesh.key("diagonal").choice()?,
    }))
}

fn read_triangulation(mesh: &Reader) -> Result<Triangulation> {
    mesh.object(&["points", "triangles"])?;
    limits::check_cells(mesh.key("triangles").len())?;
    let read_point = |point: &Reader| point.tuple(|coordinate| coordinate.finite());
    let read_triangle = |triangle: &Reader| triangle.tuple(|index| index.whole(0..=usize::MAX));
    Ok(Triangulation {
        points: mesh.key("points").list(read_point)?,
        triangles: mesh.key("triangles").list(read_triangle)?,
    })
}

pub fn read_definitions(all: &Reader) -> Result<BTreeMap<String, String>> {
    let mut definitions = BTreeMap::new();
    for name in all.keys("an object of names and formulas, such as { \"a\": \"2 pi\" }")? {
        let definition = all.key(name);
        let formula = match definition.finite() {
            Ok(number) => format!("{number:e}"),
            Err(_) => definition.formula()?,
        };
        definitions.insert(name.to_owned(), formula);
    }
    limits::check_definitions(&definitions)?;
    Ok(definitions)
}

fn read_formulas(all: &Reader, k: usize) -> Result<Formulas> {
    all.object(&["u", "sigma", "mu", "omega"])?;
    let u = all.key("u").optional(|u| u.formulas(components(k), k))?;
    let read_field = |name: FieldName| {
        let field = all.key(name.key());
        if !field.is_given() {
            return Ok(None);
        }
        // A field that this k lacks may be given as an empty list.
        let count = name.form_degree(k).map_or(0, components);
        let formulas = field.formulas(count, k)?;
        if formulas.is_empty() {
            return Ok(None);
        }
        if name != FieldName::Mu && u.is_some() {
            return Err(field.error("it follows from u, which is given too; give one or the other"));
        }
        Ok(Some(formulas))
    };
    let sigma = read_field(FieldName::Sigma)?;
    let mu = read_field(FieldName::Mu)?;
    let omega = read_field(FieldName::Omega)?;
    Ok(Formulas { u, sigma, mu, omega })
}
