//! The weights of the three inner products at points: 1 / b² for σ, 1 for μ, and c² for ω.

use crate::discretisation::{Discretisation, FieldName, PerField};
use crate::formula::Sampler;
use crate::point::{Point, between};
use crate::simulation::Problem;
use std::sync::Arc;

/// A point is moved this share of the way to its cell's centre, since a speed may jump on the cell's side.
const JUST_INSIDE: f64 = 1e-12;

pub struct Weights {
    discretisation: Arc<Discretisation>,
    /// For σ and ω, the speed and the power of it that is their weight.
    speeds: [(FieldName, Sampler, i32); 2],
}

impl Weights {
    pub fn new(problem: &Problem) -> Self {
        let medium = problem.medium();
        let [b, c] = [&medium.b, &medium.c].map(|speed| problem.graph().sampler(&speed.field));
        Self {
            discretisation: problem.discretisation.clone(),
            speeds: [(FieldName::Sigma, b, -2), (FieldName::Omega, c, 2)],
        }
    }

    /// The least and the greatest of each weight on a cell, as the mass matrices have them.
    fn ranges_on(&self, cell: usize) -> PerField<[f64; 2]> {
        PerField::from_fn(|field| {
            let weight = self.discretisation.space(field).and_then(|space| space.weight.as_ref());
            weight.map_or([1.0; 2], |weight| weight.range_on(cell))
        })
    }

    /// The weights on a cell, unless one of them varies within it.
    pub(super) fn constant_on(&self, cell: usize) -> Option<PerField<f64>> {
        let ranges = self.ranges_on(cell);
        let is_constant = FieldName::ALL.iter().all(|&field| ranges[field][0] == ranges[field][1]);
        is_constant.then(|| PerField::from_fn(|field| ranges[field][0]))
    }

    /// At points of a cell, which are given by their reference coordinates.
    pub(super) fn at(&mut self, cell: usize, references: &[Point]) -> Vec<PerField<f64>> {
        let ranges = self.ranges_on(cell);
        let mut weights = vec![PerField::from_fn(|field| ranges[field][0]); references.len()];
        let simplex = self.discretisation.complex.mesh.simplex(cell);
        let inside = |&at: &Point| between(simplex.point(at), simplex.centre(), JUST_INSIDE);
        for (field, speed, power) in &mut self.speeds {
            let [least, most] = ranges[*field];
            if least < most {
                speed.run_unchecked(&references.iter().map(inside).collect::<Vec<_>>(), 0.0);
                for (weights, speed) in weights.iter_mut().zip(speed.values(0)) {
                    weights[*field] = speed.powi(*power);
                }
            }
        }
        weights
    }
}
