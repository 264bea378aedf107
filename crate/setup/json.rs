//! A setup, read from JSON.
//!
//! The reader is written out, not derived, so that each refusal names the field, the value and what
//! is allowed.

use super::reader::Reader;
use super::sketch::Sketch;
use super::surroundings::{Medium, read_boundary, read_groups};
use super::{DEFAULT_DEGREE, Formulas, Setup, VERSION, limits};
use crate::discretisation::FieldName;
use crate::error::Result;
use crate::forms::{Family, components};
use crate::mesh::{Domain, ShapeMesh, TetrahedralMesh, Triangulation};
use std::collections::BTreeMap;

const KEYS: [&str; 14] = [
    "version",
    "k",
    "degree",
    "family",
    "boundary",
    "mesh",
    "medium",
    "dt",
    "integrator",
    "projection",
    "define",
    "initial",
    "source",
    "exact",
];
const FIELD_KEYS: [&str; 4] = ["u", "sigma", "mu", "omega"];
const INITIAL_KEYS: [&str; 5] = ["u", "sigma", "mu", "omega", "mode"];

pub fn read_setup(setup: &Reader) -> Result<Setup> {
    // A newer format may have keys that this one lacks, so its version is what to complain of.
    check_version(&setup.key("version"))?;
    setup.object(&KEYS)?;
    let mesh = read_domain(&setup.key("mesh"))?;
    let dimension = mesh.dimension();
    let k = read_k(&setup.key("k"), dimension)?;
    let family = setup.key("family").choice()?;
    let read_initial = |all: &Reader| read_formulas(all, &INITIAL_KEYS, dimension, k);
    let read_exact = |all: &Reader| read_formulas(all, &FIELD_KEYS, dimension, k);
    let read_source = |source: &Reader| source.formulas(components(dimension, k), k);
    let read_groups = |all: &Reader| read_groups(all, dimension);
    Ok(Setup {
        k,
        degree: read_degree(&setup.key("degree"), family, dimension)?,
        family,
        boundary: read_boundary(&setup.key("boundary"))?,
        mesh,
        cut: setup.key("mesh").key("cut").optional(Reader::formula)?,
        groups: setup.key("mesh").key("groups").optional(read_groups)?.unwrap_or_default(),
        medium: setup.key("medium").optional(Medium::read)?.unwrap_or_default(),
        dt: read_dt(&setup.key("dt"))?,
        integrator: setup.key("integrator").choice()?,
        projection: setup.key("projection").choice()?,
        define: setup.key("define").optional(read_definitions)?.unwrap_or_default(),
        initial: setup.key("initial").optional(read_initial)?.unwrap_or_default(),
        initial_mode: read_mode(&setup.key("initial"))?,
        source: setup.key("source").optional(read_source)?,
        exact: setup.key("exact").optional(read_exact)?,
        sketch: Sketch::default(),
    })
}

fn read_k(k: &Reader, dimension: usize) -> Result<usize> {
    k.whole(0..=dimension).map_err(|mut refusal| {
        if k.finite() == Ok(3.0) {
            refusal.cause += " in the plane. A 3-form needs a solid mesh, such as the cube";
        }
        refusal
    })
}

fn read_degree(degree: &Reader, family: Family, dimension: usize) -> Result<usize> {
    let r = degree.optional(|degree| degree.whole(1..=4))?.unwrap_or(DEFAULT_DEGREE);
    if !family.has_degree(dimension, r) {
        return Err(degree.error(format!(
            "{r} is too high for the full family in a solid; use 1 to 3, or the trimmed family"
        )));
    }
    Ok(r)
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
    if mesh.key("tetrahedra").is_given() {
        let (points, tetrahedra) = read_points_and_cells(mesh, "tetrahedra")?;
        return Ok(TetrahedralMesh { points, tetrahedra }.into());
    }
    if mesh.key("points").is_given() || mesh.key("triangles").is_given() {
        check_points_are_flat(&mesh.key("points"))?;
        let (points, triangles) = read_points_and_cells(mesh, "triangles")?;
        return Ok(Triangulation { points, triangles }.into());
    }
    mesh.object(&["shape", "n", "diagonal", "points", "triangles", "tetrahedra", "cut", "groups"])?;
    Ok(Domain::Shape(ShapeMesh {
        shape: mesh.key("shape").choice()?,
        n: mesh.key("n").whole(1..=usize::MAX)?,
        diagonal: mesh.key("diagonal").choice()?,
    }))
}

type PointsAndCells<const AXES: usize, const CORNERS: usize> =
    (Vec<[f64; AXES]>, Vec<[usize; CORNERS]>);

fn read_points_and_cells<const AXES: usize, const CORNERS: usize>(
    mesh: &Reader,
    cells_key: &str,
) -> Result<PointsAndCells<AXES, CORNERS>> {
    mesh.object(&["points", cells_key, "cut", "groups"])?;
    limits::check_cells(AXES, mesh.key(cells_key).len())?;
    let read_point = |point: &Reader| point.tuple(|coordinate| coordinate.finite());
    let read_cell = |cell: &Reader| cell.tuple(|index| index.whole(0..=usize::MAX));
    Ok((mesh.key("points").list(read_point)?, mesh.key(cells_key).list(read_cell)?))
}

fn check_points_are_flat(points: &Reader) -> Result<()> {
    let first = points.item(0);
    if first.len() == 3 {
        return Err(first.error(
            "a list of 3 is not allowed; it must be a list of 2 numbers for triangles in the plane. \
             A surface in space has no volume: give the solid within it as \"tetrahedra\"",
        ));
    }
    Ok(())
}

pub fn read_definitions(all: &Reader) -> Result<BTreeMap<String, String>> {
    let mut definitions = BTreeMap::new();
    for name in all.keys("an object of names and formulas, such as { \"a\": \"2 pi\" }")? {
        definitions.insert(name.to_owned(), all.key(name).formula_or_number()?);
    }
    limits::check_definitions(&definitions)?;
    Ok(definitions)
}

fn read_mode(initial: &Reader) -> Result<Option<usize>> {
    let mode = initial.key("mode");
    if mode.is_given()
        && let Some(key) = FIELD_KEYS.into_iter().find(|key| initial.key(key).len() > 0)
    {
        return Err(mode.error(format!(
            "a mode is the whole initial state, but {key} is given too; give one or the other"
        )));
    }
    mode.optional(|mode| mode.whole(1..=usize::MAX))
}

fn read_formulas(all: &Reader, keys: &[&str], dimension: usize, k: usize) -> Result<Formulas> {
    all.object(keys)?;
    let u = all.key("u").optional(|u| u.formulas(components(dimension, k), k))?;
    let read_field = |name: FieldName| {
        let field = all.key(name.key());
        if !field.is_given() {
            return Ok(None);
        }
        // A field that this k lacks may be given as an empty list.
        let count = name.form_degree(dimension, k).map_or(0, |j| components(dimension, j));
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
