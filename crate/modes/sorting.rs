//! From a basis of some modes to the modes themselves, each with its frequency, family and sign.

use super::basis::Basis;
use super::lanczos::no_convergence;
use super::{Mode, ModeFamily};
use crate::complex::{Quadrature, Segment};
use crate::discretisation::{Discretisation, PerField};
use crate::error::Result;
use crate::formula::Graph;
use crate::linear::{divide, dot};
use faer::{Mat, Side};

/// Rotates the columns that the `list` does not have yet into modes, and adds these.
pub fn sort_new_modes(
    discretisation: &Discretisation,
    basis: &mut Basis,
    list: &mut Vec<Mode>,
) -> Result<()> {
    let new = list.len()..basis.len();
    if new.is_empty() {
        return Ok(());
    }
    part_the_families(discretisation, basis, new.start)?;

    let mut modes = Vec::new();
    let mut state = discretisation.zeros();
    let mut rate = discretisation.zeros();
    let mut workspace = discretisation.workspace();
    for column in new.clone() {
        state.mu.copy_from_slice(basis.columns.col_as_slice(column));
        discretisation.sigma_rate(&state, &mut rate.sigma, &mut workspace);
        discretisation.omega_rate(&state.mu, &mut rate.omega);
        // λ² = ‖δ_h φ‖² + ‖dφ‖². A nodal mode has some of each, and goes by the larger.
        let PerField { sigma, omega, .. } = discretisation.squared_norms(&rate, &mut workspace);
        let family = if sigma > omega { ModeFamily::Sigma } else { ModeFamily::Omega };
        modes.push(Mode { frequency: (sigma + omega).sqrt(), family });
    }

    let mut order: Vec<usize> = (0..modes.len()).collect();
    order.sort_by(|&a, &b| modes[a].frequency.total_cmp(&modes[b].frequency));
    let permutation =
        Mat::from_fn(order.len(), order.len(), |from, to| f64::from(order[to] == from));
    basis.rotate(new.start, permutation.as_ref());

    // Topology tells how many frequencies are 0, where round-off could not.
    let harmonic_fields = discretisation.complex.harmonic_dimension(discretisation.k);
    for index in order {
        let mut mode = modes[index];
        if list.len() < harmonic_fields {
            mode = Mode { frequency: 0.0, family: ModeFamily::Harmonic };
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

/// Diagonalises δ_h d − d δ_h on the columns from `first` on. It has the eigenvectors of Δ_h, but
/// −λ² for those of σ, so the two families stay apart where they share a frequency.
///
/// For the nodal family, whose d includes its δ, it is Δ_h itself.
fn part_the_families(
    discretisation: &Discretisation,
    basis: &mut Basis,
    first: usize,
) -> Result<()> {
    let Segment { below, middle, above } = &discretisation.segment;
    let mut state = discretisation.zeros();
    let mut rate = discretisation.zeros();
    let mut workspace = discretisation.workspace();
    let mut load = basis.zeros(1);
    let count = basis.len() - first;
    let mut matrix = Mat::zeros(count, count);
    for index in 0..count {
        state.mu.copy_from_slice(basis.columns.col_as_slice(first + index));
        discretisation.sigma_rate(&state, &mut rate.sigma, &mut workspace);
        discretisation.omega_rate(&state.mu, &mut rate.omega);
        below.d.apply(&rate.sigma, &mut rate.mu);
        middle.d_transpose.apply(&above.load(&rate.omega), load.col_as_slice_mut(0));
        middle.mass.add(-1.0, &rate.mu, load.col_as_slice_mut(0));
        let products = basis.products(first..basis.len(), load.as_ref());
        matrix.col_mut(index).copy_from(products.col(0));
    }
    let eigen = matrix.self_adjoint_eigen(Side::Lower).map_err(|_| no_convergence())?;
    basis.rotate(first, eigen.U());
    Ok(())
}

/// The load of a positive field that has none of the domain's symmetries. A mode gets the sign that
/// agrees with it, and so keeps its sign on a finer mesh.
fn ramp_load(discretisation: &Discretisation) -> Result<Vec<f64>> {
    let space = discretisation.mu_space();
    let bounds = space.mesh.bounds();
    let mut exponent = String::from("0");
    for (axis, slope) in [3.1, 1.9, 1.3][..space.mesh.dimension].iter().enumerate() {
        let slope = slope / bounds.longest_side();
        exponent += &format!(" + {slope:e} * (x[{axis}] - ({:e}))", bounds.centre()[axis]);
    }
    let heights = &[1.0, 0.7, 0.4][..space.element.components()];
    let formulas: Vec<String> = heights.iter().map(|h| format!("{h} * exp({exponent})")).collect();
    let mut graph = Graph::new(space.mesh.dimension);
    let ramp = graph.field("ramp", &formulas)?;
    Quadrature::for_loads(space).load(&mut graph.sampler(&ramp), 0.0)
}
