//! The matrix C that takes energy from a field. It is symmetric and positive semi-definite:
//!
//! ```text
//! (C μ, v) = (ρ γ μ, v) + ∫ ρ c tr μ · tr v        (C σ, τ) = ∫ (ρ / b) tr σ · tr τ
//! ```
//!
//! The integrals are over the open facets. With the normal n there, tr u · tr v = (n ∧ u) · (n ∧ v).

use super::facet_rule::FacetRule;
use super::point_counts::points_for_loads;
use super::weight::bits_of_symmetric;
use super::{FiniteElementSpace, Weight};
use crate::error::Result;
use crate::function::Function;
use crate::kinds::Kinds;
use crate::linear::{Overlap, Sparse, assemble};
use crate::reference_cell::Rule;
use faer::Mat;
use std::collections::HashMap;

/// The default is that of a field which loses nothing.
#[derive(Default)]
pub struct Loss {
    pub matrix: Sparse,
    /// The cells that have the same share of it.
    pub kinds: Kinds,
    damping: Option<Weight>,
    /// For each cell that has open facets, their share.
    of_open_facets: HashMap<usize, Mat<f64>>,
}

impl Loss {
    /// `damping` is ρ γ, and `impedance` is the weight on the `open` facets.
    pub fn new(
        space: &FiniteElementSpace,
        damping: Option<Weight>,
        open: &[usize],
        impedance: &mut dyn Function,
    ) -> Result<Self> {
        let FiniteElementSpace { mesh, element, dofs, .. } = space;
        let mut loss = Self { damping, ..Self::default() };
        // A top form has no trace.
        if element.j < mesh.dimension() && !open.is_empty() {
            let rule = Rule::new(mesh.dimension() - 1, points_for_loads(mesh, element.degree()));
            for &index in open {
                let on_facet = FacetRule::new(mesh, index, &rule);
                let cell = on_facet.cell;
                impedance.evaluate(cell..cell + 1, &on_facet.points)?;
                let weights = impedance.values(0).iter().zip(&rule.weights);
                let weights: Vec<f64> = weights.map(|(z, weight)| z * weight).collect();
                let matrix = on_facet.trace_products(space, &weights);
                let zeros = || Mat::zeros(dofs.per_cell, dofs.per_cell);
                *loss.of_open_facets.entry(cell).or_insert_with(zeros) += matrix;
            }
        }

        if loss.damping.is_some() || !loss.of_open_facets.is_empty() {
            loss.kinds = loss.cell_kinds(space);
            let cell_matrix = |cell| loss.cell_matrix(space, cell);
            loss.matrix = assemble([dofs, dofs], &loss.kinds, &cell_matrix, Overlap::Adds);
        }
        Ok(loss)
    }

    fn cell_kinds(&self, space: &FiniteElementSpace) -> Kinds {
        let shapes = &space.mesh.translates.of_cell;
        Kinds::by_key(shapes.len(), &|cell, key| {
            match self.damping_on(cell) {
                Some(damping) => {
                    key.extend([shapes[cell] as u64, damping.kinds.of_cell[cell] as u64])
                }
                None => key.extend([u64::MAX; 2]),
            }
            if let Some(matrix) = self.of_open_facets.get(&cell) {
                key.extend(bits_of_symmetric(matrix));
            }
        })
    }

    fn damping_on(&self, cell: usize) -> Option<&Weight> {
        self.damping.as_ref().filter(|damping| !damping.vanishes_on(cell))
    }

    /// A cell's share of C.
    pub fn cell_matrix(&self, space: &FiniteElementSpace, cell: usize) -> Mat<f64> {
        let mut matrix = match self.damping_on(cell) {
            Some(damping) => space.mass_under(Some(damping), cell),
            None => Mat::zeros(space.dofs.per_cell, space.dofs.per_cell),
        };
        if let Some(of_facets) = self.of_open_facets.get(&cell) {
            matrix += of_facets;
        }
        matrix
    }

    pub fn is_zero(&self) -> bool {
        self.matrix.is_zero()
    }
}
