//! One space of the complex as functions on the mesh.

use super::CellField;
use super::curved::ProductRule;
use super::point_counts::{MOST_POINTS, points_for_products};
use super::weight::{Weight, equal_cells};
use super::zero_mean::ZeroMeans;
use crate::forms::Element;
use crate::kinds::Kinds;
use crate::linear::DofMap;
use crate::mesh::{Mesh, Simplex};
use crate::point::Vector;
use crate::reference_cell::{Fit, Polynomial, Rule};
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
    /// For each curved cell, one at each node of `Fit::at_nodes`.
    pushforwards_at_nodes: OnceLock<Vec<Vec<Matrix3<f64>>>>,
    /// By their points along a side, the rules for M on curved cells, with their weights.
    curved_rules: [OnceLock<(ProductRule, Vec<f64>)>; MOST_POINTS[0] + 1],
    /// Each curved cell's share of M, which every factor reads again.
    curved_masses: OnceLock<Vec<Option<Mat<f64>>>>,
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
        let mut space = Self {
            mesh: mesh.clone(),
            element,
            dofs,
            weight,
            zero_means: ZeroMeans::default(),
            pushforwards: OnceLock::new(),
            pushforwards_at_nodes: OnceLock::new(),
            curved_rules: Default::default(),
            curved_masses: OnceLock::new(),
        };
        space.zero_means = ZeroMeans::new(&space, essential);
        space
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
        match self.curved_mass(cell) {
            Some(mass) => mass.clone(),
            None => self.mass_under(self.weight.as_ref(), cell),
        }
    }

    fn curved_mass(&self, cell: usize) -> Option<&Mat<f64>> {
        if !self.mesh.is_curved(cell) {
            return None;
        }
        let of_cell =
            |cell| self.mesh.is_curved(cell).then(|| self.mass_under(self.weight.as_ref(), cell));
        let masses =
            self.curved_masses.get_or_init(|| (0..self.mesh.cell_count()).map(of_cell).collect());
        masses[cell].as_ref()
    }

    /// ∫ w φ_l · φ_m over a cell, for any `weight` w on this space. `None` stands for 1.
    pub(super) fn mass_under(&self, weight: Option<&Weight>, cell: usize) -> Mat<f64> {
        let Self { mesh, element, .. } = self;
        if !mesh.is_curved(cell) {
            let simplex = mesh.model_simplex(cell);
            return match weight {
                Some(weight) => weight.mass(element, cell, &simplex),
                None => element.mass(&simplex),
            };
        }
        let points = points_for_products(mesh, cell, element.degree());
        let (rule, weights) = self.curved_rules[points].get_or_init(|| {
            let rule = Rule::new(mesh.dimension(), points);
            (ProductRule::new(element, rule.points), rule.weights)
        });
        let w = |q| weight.map_or(1.0, |weight| weight.sample(cell, q));
        let weights: Vec<f64> = weights.iter().enumerate().map(|(q, own)| own * w(q)).collect();
        let matrix = |tangent: &Simplex| tangent.det.abs().sqrt() * element.pushforward(tangent);
        rule.products(element, mesh.map(cell), &weights, &matrix)
    }

    /// Adds `scale` · ∫ f · P v over a straight cell, for each reference basis function v with pushforward P.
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
        self.add_reference_load(cell, moments, load);
    }

    /// Adds ∫ g · v over the reference simplex for each function v of a cell, from the `moments` ∫ g λ^α.
    #[inline]
    pub(super) fn add_reference_load(&self, cell: usize, moments: &[Vector], load: &mut [f64]) {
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
    /// a vector adds to them. So a product with M loses the digits of A², and this only those of A. A curved
    /// cell has no such way, and takes its share of M.
    pub fn add_load_by_cells(&self, x: &[f64], scale: &dyn Fn(usize) -> f64, load: &mut [f64]) {
        let monomials = self.element.monomials;
        let plain = monomials.integrals_of_products();
        let mut field = Polynomial::zero(monomials);
        let mut moments = vec![Vector::zeros(); monomials.len()];
        for cell in 0..self.mesh.cell_count() {
            if let Some(mass) = self.curved_mass(cell) {
                let entries = self.dofs.of_cell(cell);
                for (l, &row) in
                    entries.iter().enumerate().filter(|&(_, &row)| self.dofs.is_free[row])
                {
                    let terms = mass.col_as_slice(l).iter().zip(entries);
                    load[row] += scale(cell) * terms.map(|(m, &entry)| m * x[entry]).sum::<f64>();
                }
                continue;
            }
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
    pub fn on_cell(&self, x: &[f64], cell: usize) -> CellField<'_> {
        let mut polynomial = Polynomial::zero(self.element.monomials);
        self.combine(x, cell, &mut polynomial);
        let curved = self.is_rational_on(cell).then(|| (&self.element, self.mesh.map(cell)));
        CellField { polynomial, curved }
    }

    /// The same as a polynomial in the element's monomials, for pictures. Where the field is no polynomial, this
    /// interpolates it.
    pub fn write_on_cell(&self, x: &[f64], cell: usize, field: &mut Polynomial) {
        self.combine(x, cell, field);
        if self.is_rational_on(cell) {
            let fit = Fit::at_nodes(field.monomials);
            let at_nodes = fit.points.iter().zip(&self.pushforwards_at_nodes(fit)[cell]);
            let values: Vec<Vector> = at_nodes.map(|(&node, map)| map * field.at(node)).collect();
            *field = fit.polynomial(&values);
        }
    }

    /// Whether the pushforward varies within a cell, so that the fields are no polynomials there.
    fn is_rational_on(&self, cell: usize) -> bool {
        self.element.j > 0 && self.mesh.is_curved(cell)
    }

    /// Writes the field on a cell. A rational one stays on the reference simplex.
    fn combine(&self, x: &[f64], cell: usize, field: &mut Polynomial) {
        let entries = self.dofs.of_cell(cell);
        self.element.combine(self.pushforward(cell), |function| x[entries[function]], field);
    }

    fn pushforwards_at_nodes(&self, fit: &Fit) -> &[Vec<Matrix3<f64>>] {
        self.pushforwards_at_nodes.get_or_init(|| {
            let mut all = vec![Vec::new(); self.mesh.cell_count()];
            for cell in self.mesh.curved_cells() {
                let at_node = |&node| self.element.pushforward(&self.mesh.map(cell).tangent(node));
                all[cell] = fit.points.iter().map(at_node).collect();
            }
            all
        })
    }

    /// The matrix that takes a basis function from the reference simplex to a cell. A curved cell has the identity.
    fn pushforward(&self, cell: usize) -> &Matrix3<f64> {
        let translates = &self.mesh.translates;
        let pushforwards = self.pushforwards.get_or_init(|| {
            let of_model = |&model: &usize| {
                if self.mesh.is_curved(model) {
                    return Matrix3::identity();
                }
                self.element.pushforward(&self.mesh.simplex(model))
            };
            translates.models.iter().map(of_model).collect()
        });
        &pushforwards[translates.of_cell[cell]]
    }

    /// The components that a `value` of this space has.
    pub fn components_of(&self, value: Vector) -> Vec<f64> {
        value.as_slice()[..self.element.components()].to_vec()
    }
}
