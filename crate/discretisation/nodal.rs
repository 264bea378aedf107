//! The nodal family, the counterexample for k = 1 in the plane. Each component of μ is continuous, and
//! σ and ω are not. These spaces are no complex: both δ and d lead away from that of μ.
//!
//! ```text
//! M μ′ = −Gᵀ diag(M⁻, M⁺) (σ, ω) + F − C μ        (σ, ω)′ = G μ        G = (b² δ, d)
//! ```
//!
//! That is the equation for k = 0, with the pair (σ, ω) in the place of ω, and G in that of D. So the
//! integrators and the search for modes take it as a `Subcomplex` with nothing below μ.

use crate::complex::{
    Complex, FiniteElementSpace, LocalFunction, Operators, Subcomplex, assembly, with_trace_on,
};
use crate::forms::{Element, Tangents, Term};
use crate::linear::{DofMap, Overlap, assemble};
use crate::mesh::Mesh;
use faer::linalg::solvers::Solve;
use faer::{Mat, Side};
use std::sync::Arc;

/// The essential condition fixes only the normal component. Each of the `facets` is normal to an axis.
pub fn normal_to(mesh: &Mesh, element: &Element, facets: &[usize]) -> Vec<LocalFunction> {
    let mut functions = Vec::new();
    for axis in 0..mesh.dimension() {
        let mut across_axis = facets.to_vec();
        across_axis
            .retain(|&index| mesh.outward_normal(&mesh.topology.facets()[index]).iamax() == axis);
        let is_along_axis = |at: &LocalFunction| element.basis[at.local].terms[0].form[axis] != 0.0;
        functions
            .extend(with_trace_on(mesh, element, &across_axis).into_iter().filter(is_along_axis));
    }
    functions
}

/// The operators of the equation, on the three `spaces`.
pub fn subcomplex(spaces: &Complex) -> Subcomplex {
    let [sigma, mu, omega] = [0, 1, 2].map(|j| &spaces.spaces[j]);
    let pair = vec![sigma.clone(), omega.clone()];
    let dofs = DofMap::stacked(&[&sigma.dofs, &omega.dofs]);
    let kinds = mu.cell_kinds(&pair);

    let zeros = Mat::<f64>::zeros(sigma.dofs.per_cell, omega.dofs.per_cell);
    let cell_mass = |cell| {
        faer::concat![[sigma.cell_mass(cell), &zeros], [zeros.transpose(), omega.cell_mass(cell)]]
    };
    let mass = assemble([&dofs, &dofs], &kinds, &cell_mass, Overlap::Adds);

    let cell_g = |cell| faer::concat![[derivative(mu, sigma, cell)], [derivative(mu, omega, cell)]];
    let g = assembly::derivative(&mu.dofs, &dofs, &kinds, &cell_g);
    Subcomplex {
        below: Arc::new(Operators::default()),
        middle: Arc::new(Operators::new(mu).with_derivative(pair, g, derivative)),
        above: Arc::new(Operators::of_mass(dofs.len, mass)),
    }
}

/// A cell's share of G: from μ to σ′ = b² δμ or to ω′ = dμ, whichever lies in `next`.
pub fn derivative(mu: &FiniteElementSpace, next: &FiniteElementSpace, cell: usize) -> Mat<f64> {
    let simplex = mu.mesh.model_simplex(cell);
    let gradients = simplex.barycentric_gradients();
    let is_delta = next.element.j == 0;

    // The basis of `next` is the monomials of one degree less, and ∇λ^α = Σ αᵢ (λ^α / λᵢ) ∇λᵢ.
    let scale_of_next = next.element.pushforward(&simplex)[(0, 0)];
    let mut matrix = Mat::zeros(next.dofs.per_cell, mu.dofs.per_cell);
    for (column, function) in mu.element.basis.iter().enumerate() {
        let Term { alpha, form } = function.terms[0];
        for corner in (0..gradients.len()).filter(|&corner| alpha[corner] > 0) {
            let product = if is_delta {
                -Tangents::of(&simplex).interior_product(gradients[corner], 1, form)
            } else {
                Tangents::of(&simplex).wedge(gradients[corner], 1, form)
            };
            let mut lowered = alpha;
            lowered[corner] -= 1;
            let row = next.element.monomials.index_of(lowered);
            matrix[(row, column)] = alpha[corner] as f64 * product.x / scale_of_next;
        }
    }
    if is_delta && (next.weight.is_some() || mu.weight.is_some()) {
        // σ′ is b² δμ as nearly as its space allows: (ρ σ′ / b², τ) = (ρ δμ, τ), for a constant ρ.
        let [density, _] = mu.weight_range();
        let loads = density * next.element.mass(&simplex) * matrix;
        return next.cell_mass(cell).llt(Side::Lower).expect("a weight is positive").solve(loads);
    }
    matrix
}
