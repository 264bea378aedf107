//! A weight w in an inner product ∫ w u · v, integrated once on each cell.

use super::medium::Coefficient;
use super::quadrature::points_for_loads;
use crate::error::Result;
use crate::forms::{Element, Monomials, Rule};
use crate::formula::Graph;
use crate::mesh::{Mesh, Simplex};
use crate::point::Point;
use faer::Mat;

pub struct Weight {
    /// One for each cell, or one for all if the formula is a constant.
    cells: Vec<OnCell>,
    /// Its least and its greatest value at the points of quadrature.
    pub least: f64,
    pub most: f64,
}

enum OnCell {
    Constant(f64),
    /// ∫ w λ^α λ^β over the reference simplex, for each two monomials.
    Varying(Mat<f64>),
}

impl Weight {
    /// The `coefficient` to a `power`, for elements that are made of these `monomials`.
    pub fn new(
        mesh: &Mesh,
        monomials: Monomials,
        graph: &Graph,
        (coefficient, power): (&Coefficient, i32),
    ) -> Result<Self> {
        let rule = Rule::new(mesh.dimension, points_for_loads(mesh, monomials.degree));
        let table = monomials.tabulate(&rule.points);
        let mut sampler = coefficient.sampler(graph);
        let mut weight = Self { cells: Vec::new(), least: f64::INFINITY, most: 0.0 };
        let cell_count = if coefficient.constant.is_some() { 1 } else { mesh.cells.len() };
        for simplex in mesh.simplices().take(cell_count) {
            let points: Vec<Point> = rule.points.iter().map(|&at| simplex.point(at)).collect();
            let mut values = sampler.at(&points)?.to_vec();
            for value in &mut values {
                *value = value.powi(power);
                weight.least = weight.least.min(*value);
                weight.most = weight.most.max(*value);
            }
            if values.iter().all(|&value| value == values[0]) {
                weight.cells.push(OnCell::Constant(values[0]));
                continue;
            }
            for (value, rule_weight) in values.iter_mut().zip(&rule.weights) {
                *value *= rule_weight;
            }
            weight.cells.push(OnCell::Varying(monomials.gram_matrix(&table, &values)));
        }
        Ok(weight)
    }

    /// Whether it is one number on all cells.
    pub fn is_constant(&self) -> bool {
        self.least == self.most
    }

    fn on_cell(&self, cell: usize) -> &OnCell {
        if self.is_constant() { &self.cells[0] } else { &self.cells[cell] }
    }

    pub fn vanishes_on(&self, cell: usize) -> bool {
        matches!(self.on_cell(cell), OnCell::Constant(0.0))
    }

    /// ∫ w φ_l · φ_m over a cell.
    pub fn mass(&self, element: &Element, cell: usize, simplex: &Simplex) -> Mat<f64> {
        match self.on_cell(cell) {
            OnCell::Constant(value) => *value * element.mass(simplex),
            OnCell::Varying(gram) => {
                let map = simplex.det.abs().sqrt() * element.pushforward(simplex);
                element.products(gram, &|form| map * form)
            }
        }
    }
}
