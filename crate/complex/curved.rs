//! Inner products on a curved cell. The pushforward P varies there, so they take quadrature:
//!
//! ```text
//! ∫ w Pφ · Pψ dx = ∫ φᵀ G ψ dξ,        G = w |det J| PᵀP
//! ```
//!
//! φ and ψ are sums of monomials, so the integrals of G times each monomial of twice their degree are enough.

use super::quadrature::points_for_loads;
use crate::forms::Element;
use crate::mesh::{CellMap, Mesh, Simplex};
use crate::point::Point;
use crate::reference_cell::Monomials;
use faer::Mat;
use nalgebra::Matrix3;

/// No rule has more points along a side of a triangle, and of a tetrahedron.
pub(super) const MOST_POINTS: [usize; 2] = [24, 16];
/// A rule integrates 1 / det J to this many digits, if det J is linear and MOST_POINTS suffice.
const DIGITS: f64 = 5.0;

/// The number of Gauss points along each side of a curved `cell`, for the products of polynomials of a `degree`.
///
/// G has det J in its denominator. If that runs from ε² to 1, each point divides the error by ((1 + ε) / (1 − ε))².
pub(super) fn points_for_products(mesh: &Mesh, cell: usize, degree: usize) -> usize {
    let epsilon = mesh.map(cell).det_ratio().sqrt();
    let digits_per_point = 2.0 * ((1.0 + epsilon) / (1.0 - epsilon)).log10();
    let most = MOST_POINTS[mesh.dimension() - 2];
    let wanted = ((DIGITS / digits_per_point).ceil() as usize).saturating_add(degree);
    wanted.max(points_for_loads(mesh, degree)).min(most)
}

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
