//! From a basis of some modes to the modes themselves, each with its frequency, family and sign.

use super::basis::Basis;
use super::{Mode, ModeFamily, out_of_reach};
use crate::complex::{Quadrature, Subcomplex};
use crate::discretisation::{Discretisation, Load, State, Workspace};
use crate::error::Result;
use crate::function::from_closure;
use crate::linear::{divide, dot};
use crate::order::ascending;
use crate::point::{Point, Vector};
use faer::{Mat, Side};
use std::ops::Range;

/// A dense solver's error is round-off beside the highest λ². Modes that are so many times slower
/// than that one are sorted again among themselves.
const MUCH_SLOWER: f64 = 30.0;
/// Round-off swamps a mode that is so many times slower than the highest that the mesh carries.
const TOO_SLOW: f64 = 1e8;

/// Rotates the columns that the `list` does not have yet into modes, and adds these.
pub fn sort_new_modes(
    discretisation: &Discretisation,
    basis: &mut Basis,
    list: &mut Vec<Mode>,
) -> Result<()> {
    let new = list.len()..basis.len();
    // Topology tells how many frequencies are 0, where round-off could not.
    let harmonic_fields = discretisation.harmonic_dimension();
    for mut mode in sort(discretisation, basis, new.clone())? {
        if list.len() < harmonic_fields {
            mode = Mode { frequency: 0.0, family: ModeFamily::Harmonic };
        } else if TOO_SLOW * mode.frequency < discretisation.frequency_estimate() {
            return Err(out_of_reach());
        } else if let Some(before) = list.last() {
            // The copies of one frequency that two stages have found may differ in the last digit.
            mode.frequency = mode.frequency.max(before.frequency);
        }
        list.push(mode);
    }

    let ramp = ramp_load(discretisation)?;
    for column in new {
        let shape = basis.columns.col_as_slice_mut(column);
        divide(shape, dot(shape, &ramp).signum());
    }
    Ok(())
}

/// Rotates some columns into modes, in ascending order.
fn sort(
    discretisation: &Discretisation,
    basis: &mut Basis,
    columns: Range<usize>,
) -> Result<Vec<Mode>> {
    if columns.is_empty() {
        return Ok(Vec::new());
    }
    part_the_families(discretisation, basis, columns.clone())?;
    let mut derivatives = Derivatives::new(discretisation);
    let unsorted: Vec<Mode> = columns
        .clone()
        .map(|column| derivatives.mode(basis.columns.col_as_slice(column)))
        .collect();

    let count = columns.len();
    let order = ascending(unsorted.iter().map(|mode| mode.frequency));
    let permutation = Mat::from_fn(count, count, |from, to| f64::from(order[to] == from));
    basis.rotate(columns.start, permutation.as_ref());
    let mut modes: Vec<Mode> = order.into_iter().map(|index| unsorted[index]).collect();

    let highest = modes[count - 1].frequency;
    let slow = modes.partition_point(|mode| MUCH_SLOWER * mode.frequency < highest);
    modes[..slow].copy_from_slice(&sort(
        discretisation,
        basis,
        columns.start..columns.start + slow,
    )?);
    Ok(modes)
}

/// Diagonalises δ_h d − d δ_h on some columns. It has the eigenvectors of Δ_h, but −λ² for those of
/// σ, so the two families stay apart where they share a frequency.
///
/// For the nodal family, whose d includes its δ, it is Δ_h itself.
fn part_the_families(
    discretisation: &Discretisation,
    basis: &mut Basis,
    columns: Range<usize>,
) -> Result<()> {
    let Subcomplex { below, middle, above } = &discretisation.subcomplex;
    let mut derivatives = Derivatives::new(discretisation);
    let mut d_delta = middle.zeros();
    let mut load = basis.zeros(1);
    let mut matrix = Mat::zeros(columns.len(), columns.len());
    for (index, column) in columns.clone().enumerate() {
        derivatives.take(basis.columns.col_as_slice(column));
        let [delta, _, d] = derivatives.rate.split(&discretisation.subcomplex);
        below.d.apply(delta, &mut d_delta);
        middle.d_transpose.apply(&above.load(d), load.col_as_slice_mut(0));
        middle.mass.add(-1.0, &d_delta, load.col_as_slice_mut(0));
        let products = basis.products(columns.clone(), load.as_ref());
        matrix.col_mut(index).copy_from(products.col(0));
    }
    let eigen = matrix.self_adjoint_eigen(Side::Lower).map_err(|_| out_of_reach())?;
    basis.rotate(columns.start, eigen.U());
    Ok(())
}

/// δ_h φ and dφ, as the rates of σ and ω in a state whose μ is φ.
struct Derivatives<'a> {
    discretisation: &'a Discretisation,
    state: State,
    rate: State,
    workspace: Workspace,
}

impl<'a> Derivatives<'a> {
    fn new(discretisation: &'a Discretisation) -> Self {
        let [state, rate] = [discretisation.zeros(), discretisation.zeros()];
        Self { discretisation, state, rate, workspace: discretisation.workspace() }
    }

    fn take(&mut self, shape: &[f64]) {
        self.state.mu.copy_from_slice(shape);
        self.discretisation.sigma_omega_rate(
            &self.state,
            Load::default(),
            &mut self.rate,
            &mut self.workspace,
        );
    }

    /// λ² = ‖δ_h φ‖² + ‖dφ‖². A nodal mode has some of each, and goes by the larger.
    fn mode(&mut self, shape: &[f64]) -> Mode {
        self.take(shape);
        let squares = self.discretisation.squared_norms(&self.rate, &mut self.workspace);
        let family =
            if squares.sigma > squares.omega { ModeFamily::Sigma } else { ModeFamily::Omega };
        Mode { frequency: squares.sum().sqrt(), family }
    }
}

/// The load of a positive field that has none of the domain's symmetries. A mode gets the sign that
/// agrees with it, so one whose frequency is not repeated keeps its sign on a finer mesh.
fn ramp_load(discretisation: &Discretisation) -> Result<Vec<f64>> {
    let space = discretisation.mu_space();
    let bounds = space.mesh.bounds();
    let slopes = Vector::new(3.1, 1.9, 1.3) / bounds.longest_side();
    let heights = Vector::new(1.0, 0.7, 0.4);
    let ramp = |_cell, point: Point| slopes.dot(&(point - bounds.centre())).exp() * heights;
    Quadrature::for_loads(space).load(&mut from_closure(space.element.components(), ramp))
}
