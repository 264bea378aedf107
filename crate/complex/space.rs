//! One space of the complex as functions on the mesh.

use super::weight::{Weight, equal_cells};
use super::zero_mean::ZeroMeans;
use crate::forms::Element;
use crate::kinds::Kinds;
use crate::linear::DofMap;
use crate::mesh::{Mesh, Simplex};
use crate::point::Vector;
use crate::reference_cell::Polynomial;
use faer::Mat;
use nalgebra::Matrix3;
use std::sync::{Arc, OnceLock};

pub struct FiniteElementSpace {
    pub mesh: Arc<Mesh>,
    pub element: Element,
    pub dofs: DofMap,
    /// That of its inner product, unless it is 1.
    pub weight: Option<Weight>,
    pub zero_means: ZeroMeans,
    /// One for each kind of translate.
    pushforwards: OnceLock<Vec<Matrix3<f64>>>,
}

impl FiniteElementSpace {
    /// The `essential` facets may give it zero means.
    pub fn new(
        mesh: &Arc<Mesh>,
        element: Element,
        weight: Option<Weight>,
        dofs: DofMap,
        essential: &[usize],
    ) -> Self {
        let zero_means = ZeroMeans::new(mesh, &element, &dofs, essential);
        Self {
            mesh: mesh.clone(),
            element,
            dofs,
            weight,
            zero_means,
            pushforwards: OnceLock::new(),
        }
    }

    /// The number of its unknowns, less that of the means that are held at zero.
    pub fn dimension(&self) -> usize {
        self.dofs.unknowns() - self.zero_means.count()
    }

    pub fn has_uneven_weight(&self) -> bool {
        self.weight.as_ref().is_some_and(|weight| !weight.is_constant())
    }

    /// The least and the greatest weight.
    pub fn weight_range(&self) -> [f64; 2] {
        self.weight.as_ref().map_or([1.0, 1.0], |weight| [weight.least, weight.most])
    }

    /// The same on one cell.
    pub fn weight_range_on(&self, cell: usize) -> [f64; 2] {
        self.weight.as_ref().map_or([1.0, 1.0], |weight| weight.range_on(cell))
    }

    /// Two speeds that bound the frequencies of the waves between this space and the `next` above it.
    /// The square of a speed is the ratio of their weights.
    ///
    /// The highest frequency belongs to one cell. The lowest does not: a heavy region swings slowly on
    /// a soft one, though both may have the same speed.
    pub fn speeds(&self, next: &Self) -> [f64; 2] {
        let [least, most] = self.weight_range();
        let [next_least, next_most] = next.weight_range();
        let fastest = if self.has_uneven_weight() {
            (0..self.mesh.cell_count()).map(|cell| self.fastest_on(cell, next)).fold(0.0, f64::max)
        } else {
            (next_most / least).sqrt()
        };
        [(next_least / most).sqrt(), fastest]
    }

    /// A bound on the speed of those waves on one cell.
    pub fn fastest_on(&self, cell: usize, next: &Self) -> f64 {
        (next.weight_range_on(cell)[1] / self.weight_range_on(cell)[0]).sqrt()
    }

    /// The cells that have the same matrices, in this space and in the `others`.
    pub fn cell_kinds(&self, others: &[Arc<Self>]) -> Kinds {
        equal_cells(&self.mesh, others.iter().flat_map(|other| &other.weight).chain(&self.weight))
    }

    pub fn is_vector(&self) -> bool {
        self.element.components() > 1
    }

    /// A cell's share of M.
    pub fn cell_mass(&self, cell: usize) -> Mat<f64> {
        let simplex = self.mesh.model_simplex(cell);
        match &self.weight {
            Some(weight) => weight.mass(&self.element, cell, &simplex),
            None => self.element.mass(&simplex),
        }
    }

    /// Adds `scale` · ∫ f · P v over a cell, for each reference basis function v with pushforward P.
    /// It uses up the `moments` ∫ f λ^α over the reference simplex.
    pub(super) fn add_cell_load(
        &self,
        cell: usize,
        simplex: &Simplex,
        scale: f64,
        moments: &mut [Vector],
        load: &mut [f64],
    ) {
        // f · P v = Pᵀ f · v, so the moments are mapped once and the basis not at all.
        let map = scale * simplex.det.abs() * self.element.pushforward(simplex);
        for moment in moments.iter_mut() {
            *moment = map.tr_mul(moment);
        }

        let entries = self.dofs.of_cell(cell);
        for term in &self.element.expansion {
            let entry = entries[term.function];
            if self.dofs.is_free[entry] {
                load[entry] += term.form.dot(&moments[term.monomial]);
            }
        }
    }

    /// Adds M x to `load`, with each cell's share times its `scale`, by way of the field's values.
    ///
    /// In a cell that is A times as long as thick, the entries of M are A² times what one component of
    /// a vector adds to them. So a product with M loses the digits of A², and this only those of A.
    pub fn add_load_by_cells(&self, x: &[f64], scale: &dyn Fn(usize) -> f64, load: &mut [f64]) {
        let monomials = self.element.monomials;
        let plain = monomials.integrals_of_products();
        let mut field = Polynomial::zero(monomials);
        let mut moments = vec![Vector::zeros(); monomials.len()];
        for cell in 0..self.mesh.cell_count() {
            self.write_on_cell(x, cell, &mut field);
            let (weight, gram) =
                self.weight.as_ref().map_or((1.0, &plain), |w| w.gram_matrix(cell, &plain));
            for (alpha, moment) in moments.iter_mut().enumerate() {
                let terms = gram.col_as_slice(alpha).iter().zip(&field.coefficients);
                *moment = terms.map(|(integral, coefficient)| *integral * coefficient).sum();
            }
            let simplex = self.mesh.model_simplex(cell);
            self.add_cell_load(cell, &simplex, weight * scale(cell), &mut moments, load);
        }
    }

    /// The field with the coefficients `x` on a cell.
    pub fn on_cell(&self, x: &[f64], cell: usize) -> Polynomial {
        let mut field = Polynomial::zero(self.element.monomials);
        self.write_on_cell(x, cell, &mut field);
        field
    }

    /// The same, into a `field` of the element's monomials.
    pub fn write_on_cell(&self, x: &[f64], cell: usize, field: &mut Polynomial) {
        let entries = self.dofs.of_cell(cell);
        self.element.combine(self.pushforward(cell), |function| x[entries[function]], field);
    }

    /// The matrix that takes a basis function from the reference simplex to a cell.
    fn pushforward(&self, cell: usize) -> &Matrix3<f64> {
        let translates = &self.mesh.translates;
        let pushforwards = self.pushforwards.get_or_init(|| {
            let of_model = |&model: &usize| self.element.pushforward(&self.mesh.simplex(model));
            translates.models.iter().map(of_model).collect()
        });
        &pushforwards[translates.of_cell[cell]]
    }

    /// The components that a `value` of this space has.
    pub fn components_of(&self, value: Vector) -> Vec<f64> {
        value.as_slice()[..self.element.components()].to_vec()
    }
}
