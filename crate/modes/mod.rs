//! The lowest modes: the eigenfunctions of the Hodge Laplacian Δ_h = d δ_h + δ_h d on V(k),
//!
//! ```text
//! Δ_h φ = λ² φ        ‖φ‖ = 1
//! ```
//!
//! They have the medium's density and speeds, and none of its losses.

mod basis;
mod lanczos;
mod shift;
mod sorting;

use crate::discretisation::{Discretisation, State};
use crate::error::{Error, Result};
use basis::Basis;
use faer::Mat;
use lanczos::Lanczos;
use serde::Serialize;
use shift::ShiftInvert;
use std::f64::consts::PI;

pub const MOST_MODES: usize = 100;
/// Modes are found in _stages_, up to each of these counts in turn. So a mode does not depend on how many
/// are asked for, even where its frequency is repeated.
const STAGES: [usize; 3] = [20, 50, MOST_MODES];
/// A stage may exceed its count by this many, to finish a repeated frequency.
const MOST_BEYOND: usize = 24;

/// A standing wave of the discrete equation.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Mode {
    /// λ, in radians per unit of time.
    pub frequency: f64,
    /// The field that it trades its energy with.
    pub family: ModeFamily,
}

/// The field that a mode of μ trades its energy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ModeFamily {
    /// None: its frequency is 0.
    Harmonic,
    /// σ, since its d is zero.
    Sigma,
    /// ω, since its δ_h is zero.
    Omega,
}

/// The lowest modes, in ascending order. They fill a stage, so there may be more than were asked for.
pub struct Modes {
    pub list: Vec<Mode>,
    /// φ, with a column for each.
    pub shapes: Mat<f64>,
}

impl Modes {
    /// The space must have at least `count` dimensions. `report` is told what share of the work is done.
    pub fn new(
        discretisation: &Discretisation,
        count: usize,
        report: &dyn Fn(f64),
    ) -> Result<Self> {
        let block = block_size(discretisation.complex.dimension());
        let mut operator = ShiftInvert::new(discretisation, time_scale(discretisation))?;
        let mut may_shift = true;
        let mut basis = Basis::new(discretisation, most_columns(count, block));
        let mut list = Vec::new();

        let total = last_stage(count).min(basis.dimension) as f64;
        let mut share: f64 = 0.0;
        for stage in STAGES {
            if list.len() >= count {
                break;
            }
            while !basis.is_complete() && basis.len() < stage + MOST_BEYOND {
                let before = basis.len();
                let wanted = stage.saturating_sub(before).max(1);
                let search = Lanczos::new(&mut basis, &mut operator, block);
                let found = search.run(wanted, may_shift, &mut |done| {
                    share = share.max((before as f64 + done) / total).min(1.0);
                    report(share);
                })?;
                may_shift = true;
                if let Some(cluster) = found.cluster {
                    // If no nearer shift is safe, the next search must go through the cluster.
                    let shift = operator.shift();
                    operator = operator.towards(cluster, discretisation, basis.len())?;
                    may_shift = operator.shift() > shift;
                } else if basis.len() >= stage && !found.may_repeat {
                    break;
                }
            }
            sorting::sort_new_modes(discretisation, &mut basis, &mut list)?;
        }
        Ok(Self { list, shapes: basis.columns.to_owned() })
    }

    /// About the memory that the search for so many modes takes, beside one step's factors.
    pub fn megabytes(dimension: usize, unknowns_of_mu: f64, count: usize) -> f64 {
        let columns = most_columns(count, block_size(dimension)) + last_stage(count);
        8e-6 * unknowns_of_mu * columns as f64
    }

    /// The state in which μ is a mode, counted from 0.
    pub fn state(&self, discretisation: &Discretisation, index: usize) -> State {
        let mut state = discretisation.zeros();
        state.mu.copy_from_slice(self.shapes.col_as_slice(index));
        state
    }
}

fn out_of_reach() -> Error {
    let cause = "round-off swamps the lowest modes, because the smallest cells are too small beside \
                 the domain, or the densities or the speeds differ too much; improve the mesh, or \
                 bring the materials nearer to each other";
    Error::new(cause).in_field("mesh")
}

fn last_stage(count: usize) -> usize {
    STAGES.into_iter().find(|&stage| stage >= count).unwrap_or(MOST_MODES)
}

fn most_columns(count: usize, block: usize) -> usize {
    lanczos::most_columns(last_stage(count) + MOST_BEYOND, block)
}

/// Symmetry repeats a frequency up to 4 times among the square's lowest, and 6 among the cube's.
/// A block that is larger than that saves a second search for more copies.
fn block_size(dimension: usize) -> usize {
    if dimension == 2 { 5 } else { 8 }
}

/// The a of (1 + a² Δ_h)⁻¹. A search converges nearly at its best once a λ is 2 for the 20th mode,
/// and a larger a only costs digits.
fn time_scale(discretisation: &Discretisation) -> f64 {
    let complex = &discretisation.complex;
    // In a cube, the nth mode has about the n^(1/dimension)th multiple of the lowest frequency.
    let multiple = (STAGES[0] as f64).powf(1.0 / complex.dimension() as f64);
    let lambda = discretisation.speeds()[0] * PI * multiple / complex.extent;
    2.0 / lambda
}
