//! What is too large to run. It is refused before anything large is allocated.

use super::Setup;
use super::memory::Estimate;
use crate::error::{Error, Result, figure};
use crate::mesh::{Domain, Nouns, ShapeMesh};
use crate::time::Integrator;
use std::collections::BTreeMap;

const MAX_UNKNOWNS: f64 = 2e6;
/// Half of what WebAssembly can address.
const MAX_MEGABYTES: f64 = 2000.0;
/// No shape fits with a larger n.
const MAX_N: usize = 2000;

const MAX_RULES: usize = 1000;
const MAX_DEFINITIONS: usize = 1000;
const MAX_DEFINED_CHARACTERS: usize = 100_000;

/// Every setup has at least two unknowns for each cell.
pub fn check_cells(dimension: usize, count: usize) -> Result<()> {
    let unknowns = 2.0 * count as f64;
    if unknowns <= MAX_UNKNOWNS {
        return Ok(());
    }
    let cells = Nouns::of(dimension).cells;
    let cause = format!(
        "{count} {cells} give at least {} unknowns, and the limit is 2 million; use fewer cells",
        figure(unknowns)
    );
    Err(Error::new(cause).in_field(format!("mesh.{cells}")))
}

pub fn check_rules(count: usize) -> Result<()> {
    if count > MAX_RULES {
        let cause = format!("it has {count} rules, and the limit is 1,000");
        return Err(Error::new(cause).in_field("boundary"));
    }
    Ok(())
}

pub fn check_definitions(definitions: &BTreeMap<String, String>) -> Result<()> {
    let mut characters = 0;
    for (name, formula) in definitions {
        characters += name.chars().count() + formula.chars().count();
    }
    if definitions.len() > MAX_DEFINITIONS || characters > MAX_DEFINED_CHARACTERS {
        let cause = format!(
            "it has {} names and {characters} characters, and the limits are 1,000 and 100,000",
            definitions.len()
        );
        return Err(Error::new(cause).in_field("define"));
    }
    Ok(())
}

/// Checks that `integrators` can all run on `setup` at once.
pub fn check(setup: &Setup, integrators: &[Integrator]) -> Result<()> {
    let estimate = Estimate::new(setup, integrators);
    let count = setup.mesh.cell_count();
    let fits = |count: f64| {
        estimate.unknowns(count) <= MAX_UNKNOWNS && estimate.megabytes(count) <= MAX_MEGABYTES
    };
    if fits(count) {
        return Ok(());
    }

    let cells = Nouns::of(setup.dimension()).cells;
    let (field, gives, largest) = if let Domain::Shape(mesh) = setup.mesh {
        let n = largest(mesh.n.min(MAX_N), |n| fits(ShapeMesh { n, ..mesh }.cell_count()));
        ("n", format!("n = {} gives", mesh.n), format!("The largest that fits is n = {n}"))
    } else {
        let most = largest(count as usize, |count| fits(count as f64));
        (cells, format!("{count} {cells} give"), format!("At most {most} {cells} fit"))
    };
    let unknowns = figure(estimate.unknowns(count).round());
    let cause = if estimate.unknowns(count) > MAX_UNKNOWNS {
        format!(
            "{gives} about {unknowns} unknowns, and the limit is 2 million; use fewer cells or a \
             lower degree. {largest}"
        )
    } else {
        format!(
            "{gives} about {unknowns} unknowns, which would need about {} MB of memory, and the \
             limit is {MAX_MEGABYTES} MB; use fewer cells, a lower degree or fewer integrators. \
             {largest}",
            figure(estimate.megabytes(count).round())
        )
    };
    Err(Error::new(cause).in_field(format!("mesh.{field}")))
}

/// The largest number below `too_large` that `fits`, by bisection. 1 always does.
fn largest(mut too_large: usize, fits: impl Fn(usize) -> bool) -> usize {
    let mut fitting = 1;
    while fitting + 1 < too_large {
        let middle = fitting.midpoint(too_large);
        if fits(middle) {
            fitting = middle;
        } else {
            too_large = middle;
        }
    }
    fitting
}
