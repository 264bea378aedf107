//! How fast the computed waves of k = 0 run along the x axis of the square's grid. True waves have speed 1.
//!
//! On a grid of equal squares, a wave e^(iκx) repeats from square to square but for its phase. So its
//! frequency λ comes from the matrices of one square, with the phases of their basis functions (Bloch):
//!
//! ```text
//! K(κ) v = λ² M(κ) v        K(κ)[l, m] = Σ (dφ_l, dφ_m) e^(iκ (x_m − x_l)),  and M(κ) likewise
//! ```
//!
//! A step then turns the wave by the integrator's angle θ(λΔt), and so its speed is θ / (κΔt).

use crate::forms::{Element, Family};
use crate::mesh::{Manifold, Simplex, local_entities};
use crate::point::{Point, centroid};
use crate::time::Integrator;
use faer::linalg::triangular_solve::solve_lower_triangular_in_place;
use faer::{Mat, Par, Side};
use serde::Serialize;
use std::f64::consts::{PI, TAU};

/// The phase speeds of one wave. Each is absent where there is no such wave, or the step is unstable.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Speeds {
    /// If time were exact.
    pub of_mesh: Option<f64>,
    /// If space were exact.
    pub of_step: Option<f64>,
    pub computed: Option<f64>,
}

/// The matrices of a square of side 1, which has two triangles.
pub struct Dispersion {
    /// For each triangle: its stiffness, its mass, and its basis functions.
    triangles: Vec<([Mat<f64>; 2], Vec<Function>)>,
    /// How many of the grid's unknowns there are to a square.
    unknowns: usize,
    degree: usize,
}

struct Function {
    /// Functions that are translates of each other share it.
    unknown: usize,
    /// That of the centre of the vertex, edge or cell that it belongs to.
    x: f64,
}

impl Dispersion {
    pub fn new(family: Family, degree: usize) -> Self {
        let [values, slopes] = [0, 1].map(|j| Element::new(Manifold::Plane, j, family, degree));
        let corner = |index: usize| Point::new((index % 2) as f64, (index / 2) as f64, 0.0);
        // An unknown is told by its owner's centre within the square, in sixths, and its place on that owner.
        let mut unknowns: Vec<[usize; 3]> = Vec::new();
        let mut triangles = Vec::new();
        for corners in [[0, 1, 2].map(corner), [1, 2, 3].map(corner)] {
            let mut functions = Vec::new();
            for function in &values.basis {
                let owner = &local_entities(2, function.entity.m)[function.entity.index];
                let centre = centroid(&owner.iter().map(|&one| corners[one]).collect::<Vec<_>>());
                let [across, up] = [centre.x, centre.y].map(|at| (6.0 * at).round() as usize % 6);
                let key = [across, up, function.index_on_entity];
                let unknown =
                    unknowns.iter().position(|&known| known == key).unwrap_or_else(|| {
                        unknowns.push(key);
                        unknowns.len() - 1
                    });
                functions.push(Function { unknown, x: centre.x });
            }
            let cell = Simplex::new(&corners);
            let stiffness = values.d.transpose() * slopes.mass(&cell) * &values.d;
            triangles.push(([stiffness, values.mass(&cell)], functions));
        }
        Self { triangles, unknowns: unknowns.len(), degree: values.degree() }
    }

    /// For a wave of so many cells to its length. `courant` is Δt over the side of a cell.
    pub fn speeds(&self, cells: f64, integrator: Integrator, courant: f64) -> Speeds {
        let kappa = TAU / cells;
        let stepped = |lambda: f64| Some(integrator.angle(lambda * courant)? / (kappa * courant));
        let lambda = self.frequency(kappa);
        Speeds {
            of_mesh: lambda.map(|lambda| lambda / kappa),
            of_step: stepped(kappa),
            computed: lambda.and_then(stepped),
        }
    }

    fn frequency(&self, kappa: f64) -> Option<f64> {
        // The wave with κ − 2π has the same phases, and is the lower of the two once κ > π. Beyond 2π,
        // waves that vary with y come in between.
        let branch = (kappa / PI - 1e-9) as usize;
        if branch >= self.degree.min(2) {
            return None;
        }
        let [mut reduced, mass] = [0, 1].map(|which| self.bloch_matrix(which, kappa));
        // With M = L Lᵀ, the matrix L⁻¹ K L⁻ᵀ has the eigenvalues λ².
        let cholesky = mass.llt(Side::Lower).ok()?;
        solve_lower_triangular_in_place(cholesky.L(), reduced.as_mut(), Par::Seq);
        solve_lower_triangular_in_place(cholesky.L(), reduced.as_mut().transpose_mut(), Par::Seq);
        let eigen = reduced.self_adjoint_eigen(Side::Lower).ok()?;
        Some(eigen.S()[2 * branch].sqrt())
    }

    /// K(κ) or M(κ). The complex A + iB is stored as [A, −B; B, A], which has each eigenvalue twice.
    fn bloch_matrix(&self, which: usize, kappa: f64) -> Mat<f64> {
        let size = self.unknowns;
        let mut matrix = Mat::zeros(2 * size, 2 * size);
        for (matrices, functions) in &self.triangles {
            for (l, row) in functions.iter().enumerate() {
                for (m, column) in functions.iter().enumerate() {
                    let entry = matrices[which][(l, m)];
                    let phase = kappa * (column.x - row.x);
                    let (i, j) = (row.unknown, column.unknown);
                    matrix[(i, j)] += entry * phase.cos();
                    matrix[(size + i, size + j)] += entry * phase.cos();
                    matrix[(size + i, j)] += entry * phase.sin();
                    matrix[(i, size + j)] -= entry * phase.sin();
                }
            }
        }
        matrix
    }
}
