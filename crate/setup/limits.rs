//! What is too large to run.
//!
//! The count of cells refuses what is hopeless, before anything is built. If the count leaves a doubt,
//! the symbolic factor decides, before anything is assembled.

use super::Setup;
use super::memory::{Estimate, is_whole_shape};
use crate::discretisation::Discretisation;
use crate::error::{Error, Result, figure};
use crate::mesh::{Domain, Mesh, Nouns, ShapeMesh};
use crate::message::Term::{FewerCells, FinerMesh, OrFewerIntegrators};
use crate::message::phrases;
use crate::modes::{MOST_MODES, Modes};
use crate::time::Integrator;
use std::collections::BTreeMap;

pub const MAX_UNKNOWNS: f64 = 2e6;
/// Half of what WebAssembly can address.
const MAX_MEGABYTES: f64 = 2000.0;
/// A thin or a cut domain is meshed for a closer look, unless its count asks for so many times the limit.
const HOPELESS: f64 = 8.0;
/// No shape fits with a larger n.
const MAX_N: usize = 2000;

const MAX_RULES: usize = 1000;
/// Each is integrated in time on its own.
const MAX_DRIVEN_RULES: usize = 100;
const MAX_MATERIALS: usize = 1000;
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

pub fn check_driven_rules(count: usize) -> Result<()> {
    if count > MAX_DRIVEN_RULES {
        let cause = format!("it has {count} rules with a u, and the limit is {MAX_DRIVEN_RULES}");
        return Err(Error::new(cause).in_field("boundary"));
    }
    Ok(())
}

pub fn check_materials(count: usize) -> Result<()> {
    if count > MAX_MATERIALS {
        let cause = format!("it has {count} materials, and the limit is 1,000");
        return Err(Error::new(cause).in_field("medium.regions"));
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

/// Refuses by the count of cells, if `integrators` cannot all run on `setup` at once, beside any `rival`
/// on the same mesh.
pub fn check(setup: &Setup, integrators: &[Integrator], rival: Option<&Setup>) -> Result<()> {
    let size_of = |cells: f64| {
        let estimate = Estimate::from_count(setup, cells);
        let megabytes = estimate.megabytes(integrators) + megabytes_of_rival(rival, cells);
        Size { unknowns: estimate.unknowns(), megabytes }
    };
    let size = size_of(setup.mesh.cell_count());
    let leeway = if is_whole_shape(setup) { 1.0 } else { HOPELESS };
    if size.unknowns <= MAX_UNKNOWNS && size.megabytes <= leeway * MAX_MEGABYTES {
        return Ok(());
    }
    Err(too_large(setup, &size_of))
}

/// Decides what `check` has left in doubt, and gives the megabytes that are left for modes. The `mesh`
/// has an essential condition on the facets with these indices.
pub fn check_mesh(
    setup: &Setup,
    integrators: &[Integrator],
    rival: Option<&Setup>,
    mesh: &Mesh,
    essential: &[usize],
) -> Result<f64> {
    let count = setup.mesh.cell_count();
    let of_rival = megabytes_of_rival(rival, count);
    let mut estimate = Estimate::from_count(setup, count);
    if estimate.megabytes(integrators) + of_rival > MAX_MEGABYTES {
        estimate = Estimate::from_mesh(setup, mesh, essential);
    }
    let megabytes = estimate.megabytes(integrators) + of_rival;
    if megabytes > MAX_MEGABYTES {
        // Factors grow faster than the count, so a smaller mesh of this kind takes less than its share.
        let share_of = |cells: f64| Size {
            unknowns: estimate.unknowns() * cells / count,
            megabytes: megabytes * cells / count,
        };
        return Err(too_large(setup, &share_of));
    }
    Ok(MAX_MEGABYTES - estimate.megabytes(&with_search(integrators)) - of_rival)
}

/// The memory that these `integrators` and any `rival` may take, with a search for so many `modes`.
pub fn megabytes(
    setup: &Setup,
    integrators: &[Integrator],
    rival: Option<&Setup>,
    modes: usize,
) -> f64 {
    let cells = setup.mesh.cell_count();
    let estimate = Estimate::from_count(setup, cells);
    let own = match modes.max(setup.initial_mode.unwrap_or(0)) {
        0 => estimate.megabytes(integrators),
        modes => {
            let of_modes = Modes::megabytes(setup.dimension(), estimate.unknowns_of_mu(), modes);
            estimate.megabytes(&with_search(integrators)) + of_modes
        }
    };
    // A run that needs more is refused before it takes it.
    MAX_MEGABYTES.min(own + megabytes_of_rival(rival, cells))
}

/// The search for modes needs the factors of one more Crank–Nicolson run.
fn with_search(integrators: &[Integrator]) -> Vec<Integrator> {
    [integrators, &[Integrator::CrankNicolson]].concat()
}

fn megabytes_of_rival(rival: Option<&Setup>, cells: f64) -> f64 {
    rival.map_or(0.0, |rival| Estimate::from_count(rival, cells).megabytes(&[rival.integrator]))
}

struct Size {
    unknowns: f64,
    megabytes: f64,
}

/// The refusal, with the largest mesh that fits. `size_of` takes a count of cells.
fn too_large(setup: &Setup, size_of: &dyn Fn(f64) -> Size) -> Error {
    let fits = |cells: f64| {
        let size = size_of(cells);
        size.unknowns <= MAX_UNKNOWNS && size.megabytes <= MAX_MEGABYTES
    };
    let count = setup.mesh.cell_count();
    let cells = Nouns::of(setup.dimension()).cells;
    let (field, gives, largest) = if let Domain::Shape(mesh) = setup.mesh {
        let n = largest(mesh.n.min(MAX_N), |n| fits(ShapeMesh { n, ..mesh }.cell_count()));
        ("n", format!("n = {} gives", mesh.n), format!("The largest that fits is n = {n}"))
    } else {
        let most = largest(count as usize, |count| fits(count as f64));
        (cells, format!("{count} {cells} give"), format!("At most {most} {cells} fit"))
    };
    let Size { unknowns, megabytes } = size_of(count);
    let excess = if unknowns > MAX_UNKNOWNS {
        phrases!["and the limit is 2 million; use ", FewerCells, " or a lower degree"]
    } else {
        let need = format!("which would need about {} MB of memory", figure(megabytes.round()));
        let limit = format!(", and the limit is {MAX_MEGABYTES} MB; use ");
        phrases![need, limit, FewerCells, OrFewerIntegrators]
    };
    let size = format!("{gives} about {} unknowns, ", figure(unknowns.round()));
    Error::new(phrases![size, excess, ". ", largest]).in_field(format!("mesh.{field}"))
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
