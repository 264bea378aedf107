//! The element matrices of one space: its mass on a cell, and its derivative.

use super::Polynomial;
use super::basis::{BasisFunction, Family, basis};
use crate::mesh::{Point, Triangle};
use faer::linalg::solvers::Solve;
use faer::{Mat, Side};

/// The number of components of a j-form in the plane.
pub fn components(j: usize) -> usize {
    if j == 1 { 2 } else { 1 }
}

/// The matrix that takes a reference j-form to a cell: 1, the Piola map J / det J, or 1 / det J.
/// These commute with d, so the derivative matrix is free of geometry.
pub fn pushforward(j: usize, cell: &Triangle) -> [[f64; 2]; 2] {
    let [u, v] = cell.sides;
    match j {
        0 => [[1.0, 0.0], [0.0; 2]],
        1 => [0, 1].map(|row| [u[row] / cell.det, v[row] / cell.det]),
        _ => [[1.0 / cell.det, 0.0], [0.0; 2]],
    }
}

pub struct Element {
    pub j: usize,
    /// The highest polynomial degree.
    pub degree: usize,
    pub basis: Vec<BasisFunction>,
    /// d of each basis function (a column) in the basis of V(j + 1). The entries are whole numbers.
    pub d: Mat<f64>,
    /// Scaled ∫ φ_a ψ_b over the reference cell, for the components ab = 00, 01 and 10, 11.
    products: Vec<Mat<f64>>,
}

/// The basis at some reference points: a row of values for each function and component in turn.
pub type Table = Vec<Vec<f64>>;

impl Element {
    pub fn new(j: usize, family: Family, r: usize) -> Self {
        let functions = basis(j, family, r);
        let gram = |a: usize, b: usize| {
            Mat::from_fn(functions.len(), functions.len(), |l, m| {
                functions[l].components[a].scaled_product_integral(&functions[m].components[b])
            })
        };
        let products = match j {
            1 => vec![gram(0, 0), gram(0, 1) + gram(1, 0), gram(1, 1)],
            _ => vec![gram(0, 0)],
        };
        let d = match j {
            2 => Mat::zeros(0, functions.len()),
            _ => derivative(&functions, &basis(j + 1, family, r)),
        };
        Self { j, degree: family.polynomial_degree(j, r), basis: functions, d, products }
    }

    pub fn components(&self) -> usize {
        components(self.j)
    }

    pub fn mass(&self, cell: &Triangle) -> Mat<f64> {
        let ([u, v], jacobian) = (cell.sides, cell.det.abs());
        let dot = |a: Point, b: Point| (a[0] * b[0] + a[1] * b[1]) / jacobian;
        let weights = match self.j {
            0 => [jacobian, 0.0, 0.0],
            1 => [dot(u, u), dot(u, v), dot(v, v)],
            _ => [1.0 / jacobian, 0.0, 0.0],
        };
        Mat::from_fn(self.basis.len(), self.basis.len(), |l, m| {
            let terms = self.products.iter().zip(weights).map(|(p, weight)| weight * p[(l, m)]);
            terms.sum::<f64>() / Polynomial::DENOMINATOR
        })
    }

    pub fn tabulate(&self, points: &[Point]) -> Table {
        let all = self.basis.iter().flat_map(|function| &function.components);
        all.map(|component| points.iter().map(|&point| component.at(point)).collect()).collect()
    }
}

/// Expands d of each function in the `next` basis, by projection. Rounding removes only round-off.
fn derivative(functions: &[BasisFunction], next: &[BasisFunction]) -> Mat<f64> {
    let inner = |a: &[Polynomial], b: &[Polynomial]| {
        a.iter().zip(b).map(|(a, b)| a.scaled_product_integral(b)).sum::<f64>()
    };
    let d = |function: &BasisFunction| match function.components[..] {
        [first, second] => vec![Polynomial::div([first, second])],
        _ => function.components[0].curl().to_vec(),
    };
    let derivatives: Vec<_> = functions.iter().map(d).collect();
    let (rows, columns) = (next.len(), functions.len());
    let gram = Mat::from_fn(rows, rows, |l, m| inner(&next[l].components, &next[m].components));
    let loads = Mat::from_fn(rows, columns, |l, m| inner(&next[l].components, &derivatives[m]));
    let d = gram.llt(Side::Lower).expect("a basis is linearly independent").solve(loads);
    Mat::from_fn(rows, columns, |l, m| d[(l, m)].round())
}
