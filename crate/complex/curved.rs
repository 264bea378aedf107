//! Inner products on a curved cell. The pushforward P varies there, so they take quadrature:
//!
//! ```text
//! ∫ w Pφ · Pψ dx = ∫ φᵀ G ψ dξ,        G = w |det J| PᵀP
//! ```
//!
//! φ and ψ are sums of monomials, so the integrals of G times each monomial of twice their degree are enough.

use crate::forms::Element;
use crate::mesh::{CellMap, Simplex};
use crate::point::Point;
use crate::reference_cell::Monomials;
use faer::Mat;
use nalgebra::Matrix3;

/// The points of a rule, in a cell or on one of its facets.
pub(super) struct ProductRule {
    points: Vec<Point>,
    /// For each point, the products of two of the element's monomials.
    table: Vec<Vec<f64>>,
}

impl ProductRule {
    pub fn new(element: &Element, points: Vec<Point>) -> Self {
        let products = Monomials::new(element.monomials.dimension, 2 * element.degree());
        Self { table: products.tabulate(&points), points }
    }

    /// The sums of A φ_l · A φ_m over the points, each with its weight. `matrix` gives A on the tangent there.
    pub fn products(
        &self,
        element: &Element,
        map: CellMap,
        weights: &[f64],
        matrix: &dyn Fn(&Simplex) -> Matrix3<f64>,
    ) -> Mat<f64> {
        let mut moments = vec![Matrix3::zeros(); self.table[0].len()];
        for ((&point, monomials), weight) in self.points.iter().zip(&self.table).zip(weights) {
            let a = matrix(&map.tangent(point));
            let metric = *weight * a.tr_mul(&a);
            for (moment, monomial) in moments.iter_mut().zip(monomials) {
                *moment += *monomial * metric;
            }
        }
        element.products_under(&moments)
    }
}
