//! The element matrices of one space V(j): its mass on a cell, and its derivative.
//!
//! With the basis φ of V(j) and the basis ψ of V(j + 1),
//!
//! ```text
//! mass[l, m] = ∫ φ_l · φ_m        d φ_m = Σ_l d[l, m] ψ_l
//! ```

use super::Polynomial;
use super::basis::{BasisFunction, Family, basis};
use crate::mesh::{Point, Triangle};
use faer::linalg::solvers::Solve;
use faer::{Mat, Side};

/// The number of components of a j-form in the plane.
pub fn components(j: usize) -> usize {
    if j == 1 { 2 } else { 1 }
}

/// The matrix that takes a reference j-form to a cell, by rows: 1, the contravariant Piola map
/// J / det J, or 1 / det J. A scalar uses only the first entry.
///
/// These maps commute with d, so the derivative matrix is free of geometry.
pub fn pushforward(j: usize, cell: &Triangle) -> [[f64; 2]; 2] {
    let [u, v] = cell.sides;
    let det = cell.det;
    match j {
        0 => [[1.0, 0.0], [0.0, 0.0]],
        1 => [[u[0] / det, v[0] / det], [u[1] / det, v[1] / det]],
        _ => [[1.0 / det, 0.0], [0.0, 0.0]],
    }
}

pub struct Element {
    /// The form degree.
    pub j: usize,
    /// The highest polynomial degree.
    pub degree: usize,
    pub basis: Vec<BasisFunction>,
    /// d of each basis function (a column) in the basis of V(j + 1). The entries are whole numbers.
    pub d: Mat<f64>,
    reference_mass: ReferenceMass,
}

/// Integrals of products of two basis functions φ and ψ over the reference triangle. They are
/// multiplied by `Polynomial::DENOMINATOR`, and so are exact.
enum ReferenceMass {
    /// ∫ φ ψ
    Scalar(Mat<f64>),
    Vector {
        /// ∫ φ₀ ψ₀
        first: Mat<f64>,
        /// ∫ φ₀ ψ₁ + φ₁ ψ₀
        mixed: Mat<f64>,
        /// ∫ φ₁ ψ₁
        second: Mat<f64>,
    },
}

/// The basis at some reference points: a row of values for each function and component in turn.
pub type Table = Vec<Vec<f64>>;

impl Element {
    pub fn new(j: usize, family: Family, r: usize) -> Self {
        let functions = basis(j, family, r);
        let reference_mass = if j == 1 {
            ReferenceMass::Vector {
                first: component_products(&functions, 0, 0),
                mixed: component_products(&functions, 0, 1) + component_products(&functions, 1, 0),
                second: component_products(&functions, 1, 1),
            }
        } else {
            ReferenceMass::Scalar(component_products(&functions, 0, 0))
        };
        let d = if j == 2 {
            // The plane has no 3-forms.
            Mat::zeros(0, functions.len())
        } else {
            derivative_matrix(j, &functions, &basis(j + 1, family, r))
        };
        Self { j, degree: family.polynomial_degree(j, r), basis: functions, d, reference_mass }
    }

    pub fn components(&self) -> usize {
        components(self.j)
    }

    /// The mass matrix on a cell.
    ///
    /// With the `pushforward` P, ∫ Pφ · Pψ dx = |det J| ∫ φᵀ PᵀP ψ dξ. The weight |det J| PᵀP is
    /// |det J| for 0-forms, JᵀJ / |det J| for 1-forms and 1 / |det J| for 2-forms.
    pub fn mass(&self, cell: &Triangle) -> Mat<f64> {
        let size = self.basis.len();
        let abs_det = cell.det.abs();
        match &self.reference_mass {
            ReferenceMass::Scalar(products) => {
                let weight = if self.j == 0 { abs_det } else { 1.0 / abs_det };
                Mat::from_fn(size, size, |l, m| weight * products[(l, m)] / Polynomial::DENOMINATOR)
            }
            ReferenceMass::Vector { first, mixed, second } => {
                let [u, v] = cell.sides;
                let uu = dot(u, u) / abs_det;
                let uv = dot(u, v) / abs_det;
                let vv = dot(v, v) / abs_det;
                Mat::from_fn(size, size, |l, m| {
                    let scaled = uu * first[(l, m)] + uv * mixed[(l, m)] + vv * second[(l, m)];
                    scaled / Polynomial::DENOMINATOR
                })
            }
        }
    }

    pub fn tabulate(&self, points: &[Point]) -> Table {
        let mut table = Vec::with_capacity(self.basis.len() * self.components());
        for function in &self.basis {
            for component in &function.components {
                let values = points.iter().map(|&point| component.at(point)).collect();
                table.push(values);
            }
        }
        table
    }
}

fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

/// The scaled integrals of component `a` of one function times component `b` of another.
fn component_products(functions: &[BasisFunction], a: usize, b: usize) -> Mat<f64> {
    Mat::from_fn(functions.len(), functions.len(), |l, m| {
        functions[l].components[a].scaled_product_integral(&functions[m].components[b])
    })
}

/// The scaled L2 inner product of two forms on the reference triangle.
fn inner_product(left: &[Polynomial], right: &[Polynomial]) -> f64 {
    left.iter().zip(right).map(|(left, right)| left.scaled_product_integral(right)).sum()
}

/// The curl of a 0-form, or the divergence of a 1-form.
fn exterior_derivative(j: usize, form: &[Polynomial]) -> Vec<Polynomial> {
    if j == 0 { form[0].curl().to_vec() } else { vec![Polynomial::div([form[0], form[1]])] }
}

/// Expands d of each j-form φ in the `next` basis ψ.
///
/// d φ lies in the span of ψ, so it equals its L2 projection, which solves
/// Σ_k (ψ_l, ψ_k) d[k, m] = (ψ_l, d φ_m).
fn derivative_matrix(j: usize, functions: &[BasisFunction], next: &[BasisFunction]) -> Mat<f64> {
    let rows = next.len();
    let columns = functions.len();
    let derivatives: Vec<Vec<Polynomial>> =
        functions.iter().map(|function| exterior_derivative(j, &function.components)).collect();

    let gram =
        Mat::from_fn(rows, rows, |l, k| inner_product(&next[l].components, &next[k].components));
    let loads =
        Mat::from_fn(rows, columns, |l, m| inner_product(&next[l].components, &derivatives[m]));
    let cholesky = gram.llt(Side::Lower).expect("a basis is linearly independent");
    let d = cholesky.solve(loads);

    // The exact entries are whole numbers, so rounding removes only round-off.
    Mat::from_fn(rows, columns, |l, m| d[(l, m)].round())
}
