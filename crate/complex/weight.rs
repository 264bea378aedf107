//! A weight w in an inner product ∫ w u · v, integrated once on each cell.

use super::point_counts::{points_for_loads, points_for_products};
use crate::error::Result;
use crate::forms::Element;
use crate::function::Function;
use crate::kinds::{Interner, Kinds};
use crate::mesh::{Mesh, Simplex};
use crate::reference_cell::{Monomials, Rule};
use faer::Mat;

/// The cells whose matrices are equal: translates on which each of the `weights` is the same.
pub fn equal_cells<'a>(mesh: &Mesh, weights: impl Iterator<Item = &'a Weight>) -> Kinds {
    weights.fold(mesh.translates.clone(), |kinds, weight| kinds.split_by(&weight.kinds))
}

pub struct Weight {
    /// The cells on which it has the same values.
    pub kinds: Kinds,
    of_kind: Vec<OnCell>,
    /// For each kind, its least and its greatest value.
    ranges: Vec<[f64; 2]>,
    /// Its least and its greatest value at the points of quadrature.
    pub least: f64,
    pub most: f64,
}

enum OnCell {
    Constant(f64),
    /// ∫ w λ^α λ^β over the reference simplex, for each two monomials.
    Varying(Mat<f64>),
    /// On a curved cell, its values at the points of its rule for products.
    Sampled(Vec<f64>),
}

impl OnCell {
    fn bits(&self) -> Vec<u64> {
        match self {
            Self::Constant(value) => vec![value.to_bits()],
            // A lone integral must not pass for a constant.
            Self::Varying(gram) => [bits_of_symmetric(gram), vec![0]].concat(),
            // Nor must these values pass for integrals, which end in 0.
            Self::Sampled(values) => {
                values.iter().map(|value| value.to_bits()).chain([1]).collect()
            }
        }
    }
}

/// Two symmetric matrices are equal if these are.
pub(super) fn bits_of_symmetric(matrix: &Mat<f64>) -> Vec<u64> {
    let lower_triangle = (0..matrix.ncols()).flat_map(|j| &matrix.col_as_slice(j)[j..]);
    lower_triangle.map(|entry| entry.to_bits()).collect()
}

impl Weight {
    /// The function `w`, for elements that are made of these `monomials`.
    pub fn new(mesh: &Mesh, monomials: Monomials, w: &mut dyn Function) -> Result<Self> {
        let rule = Rule::new(mesh.dimension(), points_for_loads(mesh, monomials.degree));
        let table = monomials.tabulate(&rule.points);
        let mut weight = Self {
            kinds: Kinds::default(),
            of_kind: Vec::new(),
            ranges: Vec::new(),
            least: f64::INFINITY,
            most: 0.0,
        };
        let mut interner = Interner::default();
        let cell_count = if w.constant().is_some() { 1 } else { mesh.cell_count() };
        for cell in 0..cell_count {
            let own_rule = mesh.is_curved(cell).then(|| {
                Rule::new(mesh.dimension(), points_for_products(mesh, cell, monomials.degree))
            });
            let references = &own_rule.as_ref().unwrap_or(&rule).points;
            w.evaluate(cell..cell + 1, &mesh.map(cell).points(references))?;
            let mut values = w.values(0).to_vec();
            let [mut least, mut most] = [f64::INFINITY, 0.0];
            for &value in &values {
                least = least.min(value);
                most = most.max(value);
            }
            weight.least = weight.least.min(least);
            weight.most = weight.most.max(most);
            let on_cell = if values.iter().all(|&value| value == values[0]) {
                OnCell::Constant(values[0])
            } else if mesh.is_curved(cell) {
                OnCell::Sampled(values)
            } else {
                for (value, rule_weight) in values.iter_mut().zip(&rule.weights) {
                    *value *= rule_weight;
                }
                OnCell::Varying(monomials.gram_matrix(&table, &values))
            };
            let kind = interner.number(&on_cell.bits());
            if kind == weight.of_kind.len() {
                weight.of_kind.push(on_cell);
                weight.ranges.push([least, most]);
            }
            weight.kinds.push(kind);
        }
        if weight.is_constant() {
            weight.kinds = Kinds::single(mesh.cell_count());
        }
        Ok(weight)
    }

    /// Whether it is one number on all cells.
    pub fn is_constant(&self) -> bool {
        self.least == self.most
    }

    fn on_cell(&self, cell: usize) -> &OnCell {
        &self.of_kind[self.kinds.of_cell[cell]]
    }

    pub fn range_on(&self, cell: usize) -> [f64; 2] {
        self.ranges[self.kinds.of_cell[cell]]
    }

    /// ∫ w λ^α λ^β over a straight cell's reference simplex, as a number times a matrix. `plain` is that of w = 1.
    pub fn gram_matrix<'a>(&'a self, cell: usize, plain: &'a Mat<f64>) -> (f64, &'a Mat<f64>) {
        match self.on_cell(cell) {
            OnCell::Constant(value) => (*value, plain),
            OnCell::Varying(gram) => (1.0, gram),
            OnCell::Sampled(_) => unreachable!("only a curved cell keeps samples"),
        }
    }

    pub fn vanishes_on(&self, cell: usize) -> bool {
        matches!(self.on_cell(cell), OnCell::Constant(0.0))
    }

    /// Its value on a curved cell, at one point of the rule that `points_for_products` gives the cell.
    pub fn sample(&self, cell: usize, index: usize) -> f64 {
        match self.on_cell(cell) {
            OnCell::Constant(value) => *value,
            OnCell::Sampled(values) => values[index],
            OnCell::Varying(_) => unreachable!("a curved cell keeps its samples"),
        }
    }

    /// ∫ w φ_l · φ_m over a straight cell.
    pub fn mass(&self, element: &Element, cell: usize, simplex: &Simplex) -> Mat<f64> {
        match self.on_cell(cell) {
            OnCell::Constant(value) => *value * element.mass(simplex),
            OnCell::Varying(gram) => {
                let map = simplex.det.abs().sqrt() * element.pushforward(simplex);
                element.products(gram, &|form| map * form)
            }
            OnCell::Sampled(_) => unreachable!("only a curved cell keeps samples"),
        }
    }
}
