//! What is too large to run. It is refused before anything large is allocated.

use super::Setup;
use super::memory::Estimate;
use crate::discretisation::Discretisation;
use crate::error::{Error, Result, figure};
use crate::mesh::{Domain, Nouns, ShapeMesh};
use crate::message::Term::{FewerCells, FinerMesh, OrFewerIntegrators};
use crate::message::phrases;
use crate::modes::{MOST_MODES, Modes};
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
        "{count} {cells} give at least {} unknowns, and the limit is 2 million; use ",
        figure(unknowns)
    );
    Err(Error::new(phrases![cause, FewerCells]).in_field(format!("mesh.{cells}")))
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

/// Checks that `integrators` can all run on `setup` at once, beside any `rival` on the same mesh.
pub fn check(setup: &Setup, integrators: &[Integrator], rival: Option<&Setup>) -> Result<()> {
    let estimate = Estimate::new(setup, integrators);
    let megabytes = |count: f64| estimate.megabytes(count) + megabytes_of_rival(rival, count);
    let count = setup.mesh.cell_count();
    let fits =
        |count: f64| estimate.unknowns(count) <= MAX_UNKNOWNS && megabytes(count) <= MAX_MEGABYTES;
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
    let excess = if estimate.unknowns(count) > MAX_UNKNOWNS {
        phrases![", and the limit is 2 million; use ", FewerCells, " or a lower degree"]
    } else {
        let needed = figure(megabytes(count).round());
        let excess = format!(
            ", which would need about {needed} MB of memory, and the limit is {MAX_MEGABYTES} MB; use "
        );
        phrases![excess, FewerCells, OrFewerIntegrators]
    };
    let cause = phrases![format!("{gives} about {unknowns} unknowns"), excess, ". ", largest];
    Err(Error::new(cause).in_field(format!("mesh.{field}")))
}

/// The memory that these `integrators` and any `rival` take, with a search for so many `modes`.
pub fn megabytes(
    setup: &Setup,
    integrators: &[Integrator],
    rival: Option<&Setup>,
    modes: usize,
) -> f64 {
    let cells = setup.mesh.cell_count();
    let estimate = Estimate::new(setup, integrators);
    let modes = modes.max(setup.initial_mode.unwrap_or(0));
    if modes == 0 {
        return estimate.megabytes(cells) + megabytes_of_rival(rival, cells);
    }
    let beside_modes = MAX_MEGABYTES - megabytes_for_modes(setup, integrators, rival);
    let unknowns_of_mu = estimate.unknowns_in(setup.k, cells);
    beside_modes + Modes::megabytes(setup.dimension(), unknowns_of_mu, modes)
}

/// The memory that is left for modes beside these `integrators`, and any `rival` on the same mesh.
pub fn megabytes_for_modes(
    setup: &Setup,
    integrators: &[Integrator],
    rival: Option<&Setup>,
) -> f64 {
    let cells = setup.mesh.cell_count();
    // The search needs the factors of one more Crank–Nicolson run.
    let with_search = [integrators, &[Integrator::CrankNicolson]].concat();
    MAX_MEGABYTES
        - Estimate::new(setup, &with_search).megabytes(cells)
        - megabytes_of_rival(rival, cells)
}

fn megabytes_of_rival(rival: Option<&Setup>, cells: f64) -> f64 {
    rival.map_or(0.0, |rival| Estimate::new(rival, &[rival.integrator]).megabytes(cells))
}

/// Checks that so many modes can be found, with the `megabytes` that are left for them.
pub fn check_modes(discretisation: &Discretisation, count: usize, megabytes: f64) -> Result<()> {
    let space = discretisation.mu_space();
    let [unknowns, modes] = [space.dofs.unknowns(), space.dimension()];
    if !(1..=MOST_MODES).contains(&count) {
        return Err(Error::new(format!(
            "{count} is not allowed; modes are counted from 1, and the limit is {MOST_MODES}, or \
             the number of unknowns if that is less"
        )));
    }
    if count > modes {
        let means = unknowns - modes;
        let less = if means > 0 { format!(", less {means} for its zero mean") } else { "".into() };
        let cause = format!(
            "{count} asks for more modes than there are, since μ has only {unknowns} unknowns{less}"
        );
        return Err(Error::new(phrases![cause, "; use ", FinerMesh, " or a higher degree"]));
    }
    let length = discretisation.subcomplex.middle.len as f64;
    let needed = Modes::megabytes(discretisation.complex.dimension(), length, count);
    if needed > megabytes {
        let cause = format!(
            "the search for {count} modes would need about {} MB of memory beyond the limit of \
             {MAX_MEGABYTES} MB; use ",
            figure((needed - megabytes).ceil())
        );
        return Err(Error::new(phrases![cause, FewerCells, ", a lower degree or fewer modes"]));
    }
    Ok(())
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
