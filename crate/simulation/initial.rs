//! The initial state: how formulas enter the spaces.

use super::checks;
use super::data::{Data, Medium};
use crate::complex::{
    MeasuredLoad, Projected, Quadrature, Subcomplex, ih_projection, l2_projection,
};
use crate::discretisation::{Discretisation, FieldName, Projection, State};
use crate::error::Result;
use crate::formula::{Field, Graph};
use crate::linear::Scratch;
use crate::message::Warning;

pub fn initial_state(
    discretisation: &Discretisation,
    data: &mut Data,
    projection: Projection,
    warnings: &mut Vec<Warning>,
) -> Result<State> {
    let dimension = discretisation.complex.dimension();
    let potential = data.u_for_discrete_delta().filter(|_| discretisation.k > 0).cloned();
    let mut start_of = |field: FieldName, v: Option<&Field>| -> Result<Vec<f64>> {
        let Some(j) = field.form_degree(dimension, discretisation.k) else { return Ok(Vec::new()) };
        let v = v.unwrap_or(&data.initial[field]);
        let projected = project(discretisation, &data.medium, &mut data.graph, j, v, projection)?;
        if projected.is_spoiled {
            warnings.push(checks::spoiled_start(field, v));
        }
        Ok(projected.w)
    };
    let sigma = match &potential {
        Some(u) => discrete_delta(discretisation, &start_of(FieldName::Mu, Some(u))?),
        None => start_of(FieldName::Sigma, None)?,
    };
    let mu = start_of(FieldName::Mu, None)?;
    let omega = start_of(FieldName::Omega, None)?;
    Ok(State::new(sigma, mu, omega))
}

/// σ = δ_h u, which solves M⁻ σ = D⁻ᵀ M u.
fn discrete_delta(discretisation: &Discretisation, u: &[f64]) -> Vec<f64> {
    let Subcomplex { below, middle, .. } = &discretisation.subcomplex;
    let mut sigma = below.zeros();
    below.d_transpose.apply(&middle.load(u), &mut sigma);
    discretisation.sigma_mass.solve(&mut sigma, &mut Scratch::default());
    sigma
}

/// The coefficients in V(j) of the j-form `v` at t = 0. `graph` gains the derivative of `v`.
pub fn project(
    discretisation: &Discretisation,
    medium: &Medium,
    graph: &mut Graph,
    j: usize,
    v: &Field,
    projection: Projection,
) -> Result<Projected> {
    let complex = &discretisation.complex;
    if graph.vanishes(v) {
        return Ok(Projected { w: vec![0.0; complex.spaces[j].dofs.len], is_spoiled: false });
    }
    let v_load = weighted_load(discretisation, medium, graph, j, v)?;
    if projection.reads_derivative(complex.dimension(), j) {
        let dv = graph.d(j, v)?;
        let dv_load = weighted_load(discretisation, medium, graph, j + 1, &dv)?;
        ih_projection(complex, j, &v_load, &dv_load)
    } else {
        l2_projection(complex, &complex.spaces[j], &discretisation.operators(j), v_load)
    }
}

/// (v, ·) in the inner product of V(j), with a lower bound on ‖v‖² there.
fn weighted_load(
    discretisation: &Discretisation,
    medium: &Medium,
    graph: &mut Graph,
    j: usize,
    v: &Field,
) -> Result<MeasuredLoad> {
    let space = &discretisation.complex.spaces[j];
    let weighted = medium.weighted(graph, discretisation.k, j, v);
    let mut quadrature = Quadrature::for_loads(space);
    let mut measured = quadrature.measured_load(&mut graph.sampler(&weighted).at(0.0))?;
    // That is ∫ w² v², which has the weight once too often.
    measured.norm_squared /= space.weight_range()[1];
    Ok(measured)
}
