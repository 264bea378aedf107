//! How a formula enters a space.

use super::Discretisation;
use crate::complex::{MeasuredLoad, Projected, Projector, Quadrature, l2_projection};
use crate::error::Result;
use crate::formula::{Field, Graph};
use serde::Serialize;

/// How the initial data enters the spaces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Projection {
    /// The paper's I_h v: the field nearest to v among those whose d is nearest to dv.
    #[default]
    Ih,
    /// The field nearest to v. It suits data that jumps.
    L2,
}

impl Projection {
    /// Whether it reads the derivative of a j-form. A top form has none, so there I_h is L2.
    pub(crate) fn reads_derivative(self, dimension: usize, j: usize) -> bool {
        self == Self::Ih && j < dimension
    }
}

impl Discretisation {
    /// The coefficients in V(j) of the j-form `v` at t = 0. `graph` gains the derivative of `v`.
    pub fn project(
        &self,
        graph: &mut Graph,
        j: usize,
        v: &Field,
        projection: Projection,
    ) -> Result<Projected> {
        let complex = &self.complex;
        let operators = complex.operators(j);
        if graph.vanishes(v) {
            return Ok(Projected { w: operators.zeros(), is_spoiled: false });
        }
        let v_load = self.weighted_load(graph, j, v)?;
        if projection.reads_derivative(complex.dimension(), j) {
            let dv = graph.d(j, v)?;
            let dv_load = self.weighted_load(graph, j + 1, &dv)?;
            let projector = Projector::new(complex, &operators, &complex.operators(j + 1))?;
            Ok(projector.nearest_to_loads(&v_load, &dv_load))
        } else {
            l2_projection(complex, j, v_load)
        }
    }

    /// (v, ·) in the inner product of V(j), with a lower bound on ‖v‖² there.
    fn weighted_load(&self, graph: &mut Graph, j: usize, v: &Field) -> Result<MeasuredLoad> {
        let space = &self.complex.spaces[j];
        let mut weighted = v.clone();
        if let Some((speed, power)) = self.medium.weight_of(self.k, j) {
            let square = speed.squared(graph);
            let weight = if power < 0 { graph.reciprocal(square) } else { square };
            weighted = graph.scaled(weight, v);
        }
        let mut quadrature = Quadrature::for_loads(space);
        let mut measured = quadrature.measured_load(&mut graph.sampler(&weighted), 0.0)?;
        // That is ∫ w² v², which has the weight once too often.
        measured.norm_squared /= space.weight_range()[1];
        Ok(measured)
    }
}
