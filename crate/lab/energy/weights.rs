//! The weights of the three inner products at points: ρ / b² for σ, ρ for μ, and ρ c² for ω.

use crate::discretisation::{Discretisation, FieldName, PerField};
use crate::formula::{Field, Sampler};
use crate::point::Point;
use crate::simulation::Problem;
use std::sync::Arc;

/// A point is moved this share of the way to its cell's centre, since a weight may jump on the cell's side.
const JUST_INSIDE: f64 = 1e-12;

pub struct Weights {
    discretisation: Arc<Discretisation>,
    /// For each field that this k has.
    formulas: Vec<(FieldName, Sampler)>,
}

impl Weights {
    pub fn new(problem: &Problem) -> Self {
        let discretisation = problem.discretisation.clone();
        let mut graph = problem.graph().clone();
        let mut formulas = Vec::new();
        for field in FieldName::ALL {
            if let Some(space) = discretisation.space(field) {
                let weight = problem.medium().weight(&mut graph, discretisation.k, space.element.j);
                formulas.push((
                    field,
                    graph.sampler(&Field { components: vec![weight], ..Field::default() }),
                ));
            }
        }
        Self { discretisation, formulas }
    }

    /// The least and the greatest of each weight on a cell, as the mass matrices have them.
    fn ranges_on(&self, cell: usize) -> PerField<[f64; 2]> {
        PerField::from_fn(|field| {
            self.discretisation.space(field).map_or([1.0; 2], |space| space.weight_range_on(cell))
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
        let map = self.discretisation.complex.mesh.map(cell);
        for (field, formula) in &mut self.formulas {
            let [least, most] = ranges[*field];
            if least < most {
                formula.run_in_cell(cell, &map.points_inside(references, JUST_INSIDE));
                for (weights, &value) in weights.iter_mut().zip(formula.values(0)) {
                    weights[*field] = value;
                }
            }
        }
        weights
    }
}
