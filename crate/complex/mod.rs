//! The discrete de Rham complex on a mesh:
//!
//! ```text
//! 0 ──▶ V0 ──d──▶ V1 ──d──▶ … ──d──▶ V(dimension) ──▶ 0
//! ```
//!
//! A `FiniteElementSpace` is one V(j) as functions on the mesh, and its `Operators` are the same
//! space as linear algebra. A boundary condition is a choice of complex, and a medium a choice of
//! its inner products.

pub mod assembly;
mod boundary;
mod boundary_quadrature;
mod cell_field;
mod convergence;
mod curved;
mod dofs;
mod facet_rule;
mod hodge;
mod loss;
mod operators;
mod point_counts;
mod projection;
mod projector;
mod quadrature;
mod space;
mod system;
mod weight;
mod zero_mean;

pub use boundary::{Boundary, BoundaryParts};
pub use boundary_quadrature::BoundaryQuadrature;
pub use cell_field::CellField;
pub use dofs::{LocalFunction, number_dofs, with_trace_on};
pub use hodge::Hodge;
pub use loss::Loss;
pub use operators::{Operators, widest};
pub use point_counts::points_for_loads;
pub use projector::{Projected, Projector, ih_projection, l2_projection};
pub use quadrature::{LoadRule, MeasuredLoad, Quadrature};
pub use space::FiniteElementSpace;
pub use system::{Block, System};
pub use weight::Weight;

use crate::forms::Element;
use crate::kinds::Kinds;
use crate::mesh::{Mesh, Simplex};
use std::sync::{Arc, OnceLock};

pub struct Complex {
    pub mesh: Arc<Mesh>,
    pub boundary: BoundaryParts,
    /// V0 to V(dimension).
    pub spaces: Vec<Arc<FiniteElementSpace>>,
    /// Each is assembled when it is first needed, as a run may never use some of the spaces.
    operators: Vec<OnceLock<Arc<Operators>>>,
    /// The highest polynomial degree in any space.
    pub degree: usize,
    /// About the highest frequency that the mesh carries at speed 1, erring on the high side.
    pub highest_wavenumber: f64,
    /// The cell with the largest aspect ratio.
    pub most_stretched: Simplex,
    /// The size of the domain.
    pub extent: f64,
}

/// Three neighbouring spaces. One that lies beyond an end of the complex has no unknowns.
#[derive(Clone)]
pub struct Subcomplex {
    /// V(j − 1), with M⁻ and D⁻.
    pub below: Arc<Operators>,
    /// V(j), with M and D.
    pub middle: Arc<Operators>,
    /// V(j + 1), with M⁺.
    pub above: Arc<Operators>,
}

impl Complex {
    /// From the element and the weight of each space. `fixed_by` gives the functions that the
    /// essential facets fix. The `damping` only guides the numbering.
    pub fn new(
        mesh: Arc<Mesh>,
        boundary: BoundaryParts,
        spaces: Vec<(Element, Option<Weight>)>,
        fixed_by: fn(&Mesh, &Element, &[usize]) -> Vec<LocalFunction>,
        damping: Option<&Weight>,
    ) -> Self {
        let weights: Vec<&Weight> =
            spaces.iter().flat_map(|(_, weight)| weight).chain(damping).collect();
        let groups = dofs::group_cells(&mesh, &weights);
        let essential = boundary.of(Boundary::Essential);
        let spaces: Vec<_> = spaces
            .into_iter()
            .map(|(element, weight)| {
                let fixed = fixed_by(&mesh, &element, essential);
                let dofs = number_dofs(&mesh, &element, &fixed, &groups);
                FiniteElementSpace::new(&mesh, element, weight, dofs, essential)
            })
            .map(Arc::new)
            .collect();
        let operators = vec![OnceLock::new(); spaces.len()];

        let degree = spaces.iter().map(|space| space.element.degree()).fold(0, usize::max);
        let mut highest_wavenumber: f64 = 0.0;
        let mut most_stretched = mesh.simplex(0);
        let mut largest_ratio = 0.0;
        for simplex in mesh.translates.models.iter().map(|&cell| mesh.simplex(cell)) {
            highest_wavenumber = highest_wavenumber.max(highest_wavenumber_on(&simplex, degree));
            let ratio = simplex.aspect_ratio();
            if ratio > largest_ratio {
                (most_stretched, largest_ratio) = (simplex, ratio);
            }
        }
        let extent = mesh.extent();
        Self {
            mesh,
            boundary,
            spaces,
            operators,
            degree,
            highest_wavenumber,
            most_stretched,
            extent,
        }
    }

    pub fn dimension(&self) -> usize {
        self.mesh.dimension()
    }

    /// Those of V(j), which has no unknowns if j is beyond the dimension.
    pub fn operators(&self, j: usize) -> Arc<Operators> {
        let Some(operators) = self.operators.get(j) else { return Arc::new(Operators::default()) };
        operators.get_or_init(|| Arc::new(self.assemble(j))).clone()
    }

    fn assemble(&self, j: usize) -> Operators {
        let space = &self.spaces[j];
        let operators = Operators::new(space);
        if !space.element.has_d() {
            return operators;
        }
        // d has the same matrix on every cell.
        let next = &self.spaces[j + 1];
        let kinds = Kinds::single(self.mesh.cell_count());
        let d =
            assembly::derivative(&space.dofs, &next.dofs, &kinds, &|_cell| space.element.d.clone());
        operators
            .with_derivative(vec![next.clone()], d, |space, _next, _cell| space.element.d.clone())
    }

    /// V(j) and its two neighbours.
    pub fn around(&self, j: usize) -> Subcomplex {
        Subcomplex {
            below: if j == 0 { Arc::new(Operators::default()) } else { self.operators(j - 1) },
            middle: self.operators(j),
            above: self.operators(j + 1),
        }
    }
}

/// By the inverse inequality, ‖dv‖ / ‖v‖ is at most about (p + 1)² / h for a polynomial v of degree p on a
/// cell of least height h.
fn highest_wavenumber_on(cell: &Simplex, degree: usize) -> f64 {
    (degree as f64 + 1.0).powi(2) / cell.least_height()
}
