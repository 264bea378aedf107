//! Data and damping that are too large or too small for floating point.

use crate::discretisation::{Discretisation, FieldName, State};
use crate::error::{Error, Result, figure};
use crate::linear::largest;
use crate::message::{Term, Warning, phrases};
use crate::setup::Setup;

/// A squared norm must start below this, well short of what counts as a blow-up.
const LARGEST_START: f64 = 1e180;
/// Below this E², the products that it is summed from may underflow.
const LEAST_START: f64 = 1e-280;
/// Beyond this γ Δt, what a step loses is lost in its round-off, and the energy balance would not hold.
const MOST_DAMPING_IN_STEP: f64 = 1e15;

/// Refuses a start whose energy would overflow, and gives a warning for one whose energy underflows.
/// Either blames the part of the input with this `name`.
pub fn check_size(
    discretisation: &Discretisation,
    start: &State,
    name: &str,
) -> Result<Option<Warning>> {
    let squares = discretisation.squared_norms(start, &mut discretisation.workspace());
    for field in FieldName::ALL {
        if squares[field].is_nan() || squares[field] >= LARGEST_START {
            let cause = "the data is too large for its energy to be finite; scale it down";
            return Err(Error::new(cause).in_field(name));
        }
    }
    let is_zero = FieldName::ALL.iter().all(|&field| largest(start.fields()[field]) == 0.0);
    let cause = "on this mesh the data is so small that E and H may lose digits or be 0. Scale the \
                 data up, or use ";
    let reason = phrases![cause, Term::FinerMesh, " if the data is a narrow peak."];
    let underflows = squares.sum() < LEAST_START && !is_zero;
    Ok(underflows.then(|| Warning::new("underflow", name, reason)))
}

/// Refuses a damping that is too large, and gives a warning for one that is negative somewhere.
pub fn check_damping(discretisation: &Discretisation, setup: &Setup) -> Result<Option<Warning>> {
    let dt = setup.dt;
    let [least, most] = discretisation.ranges.damping;
    let in_regions = setup.medium.regions.values().any(|material| material.damping.is_some());
    let (path, what) =
        if in_regions { ("medium", "its damping") } else { ("medium.damping", "it") };
    // Where the mesh's frequencies are higher than the damping, the fault is dt's, as the integrator says.
    if most * dt > MOST_DAMPING_IN_STEP && most > discretisation.frequency_estimate() {
        let cause = format!(
            "{what} reaches {}, but at this time step round-off swamps any over {}. Far less already \
             acts as a wall",
            figure(most),
            figure(MOST_DAMPING_IN_STEP / dt)
        );
        return Err(Error::new(cause).in_field(path));
    }
    let reason =
        format!("{what} falls to {}, and feeds the wave where it is negative.", figure(least));
    Ok((least < 0.0).then(|| Warning::new("negative-damping", path, reason)))
}
