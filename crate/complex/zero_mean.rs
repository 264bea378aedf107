//! The zero mean of the last space.
//!
//! By Stokes's theorem, d of a form whose trace vanishes has the integral zero. So on each connected
//! component whose whole boundary is essential, the last space holds only fields of zero mean:
//!
//! ```text
//! Σ b_i x_i = 0,        b_i = ∫ φ_i / ∫ 1
//! ```
//!
//! A component without any boundary has no such constraint, and its constants are harmonic.
//!
//! The basis still spans the constants, or on curved cells their L2 projections. A load that has lost its mean keeps them out of a solve with
//! the plain mass matrix. Any other matrix is bordered with the rows b, for Lagrange multipliers.

use super::FiniteElementSpace;
use crate::kinds::Kinds;
use crate::linear::{DofMap, dot};
use faer::linalg::solvers::Solve;
use faer::{Mat, Side};

/// The constraints on one space. The default has none, and then no method changes anything.
#[derive(Default)]
pub struct ZeroMeans {
    components: Vec<Component>,
    /// For each cell, the place of its component. That of a cell without a constraint is past the last.
    component_of_cell: Vec<usize>,
    /// b_i, which is 0 where there is no constraint.
    means: Vec<f64>,
    /// The coefficients of the field nearest to the constant 1.
    ones: Vec<f64>,
}

struct Component {
    /// The integral of that field.
    measure: f64,
    dofs: Vec<usize>,
}

impl ZeroMeans {
    /// Those of a `space`, if the `essential` facets give it any.
    pub fn new(space: &FiniteElementSpace, essential: &[usize]) -> Self {
        let FiniteElementSpace { mesh, element, dofs, .. } = space;
        if element.j < mesh.dimension() || essential.is_empty() {
            return Self::default();
        }
        let mut is_held = vec![false; mesh.cell_count()];
        for cell in essential.iter().flat_map(|&facet| mesh.topology.facets()[facet].cells) {
            is_held[cell] = true;
        }
        let mut components = mesh.topology.components_bounded_by(essential);
        components.retain(|cells| cells.iter().any(|&cell| is_held[cell]));
        let mut zero_means = Self {
            components: Vec::new(),
            component_of_cell: vec![components.len(); mesh.cell_count()],
            means: vec![0.0; dofs.len],
            ones: vec![0.0; dofs.len],
        };
        // The basis is φ = λ^α / det J, and on a straight cell 1 = (Σ λ)^p = Σ (p! / α!) λ^α.
        let integrals = element.monomials.integrals();
        let multinomials = element.monomials.multinomials();
        for (place, cells) in components.iter().enumerate() {
            let mut component = Component { measure: 0.0, dofs: Vec::new() };
            for &cell in cells {
                let simplex = mesh.simplex(cell);
                let own = dofs.of_cell(cell);
                for (local, &dof) in own.iter().enumerate() {
                    zero_means.means[dof] = simplex.det.signum() * integrals[local];
                    zero_means.ones[dof] = simplex.det * multinomials[local];
                }
                component.measure += if mesh.is_curved(cell) {
                    zero_means.project_one(&space.mass_under(None, cell), own)
                } else {
                    simplex.measure()
                };
                component.dofs.extend(own);
                zero_means.component_of_cell[cell] = place;
            }
            for &dof in &component.dofs {
                zero_means.means[dof] /= component.measure;
            }
            zero_means.components.push(component);
        }
        zero_means
    }

    /// Solves M x = ∫ φ on the cell with this `mass` and these `dofs`, while `means` holds those integrals. Gives
    /// the integral of x.
    fn project_one(&mut self, mass: &Mat<f64>, dofs: &[usize]) -> f64 {
        let integrals = Mat::from_fn(dofs.len(), 1, |local, _| self.means[dofs[local]]);
        let cholesky =
            mass.llt(Side::Lower).expect("a cell that is not inverted has a definite mass");
        let ones = cholesky.solve(integrals.clone());
        for (&dof, &one) in dofs.iter().zip(ones.col_as_slice(0)) {
            self.ones[dof] = one;
        }
        dot(integrals.col_as_slice(0), ones.col_as_slice(0))
    }

    /// The number of constraints.
    pub fn count(&self) -> usize {
        self.components.len()
    }

    /// Turns the coefficients of a field into those of the field less its means.
    pub fn remove_from_field(&self, x: &mut [f64]) {
        for component in &self.components {
            component.add_scaled(-component.dot(&self.means, x), &self.ones, x);
        }
    }

    /// Turns the load of a function into that of the function less its means.
    pub fn remove_from_load(&self, load: &mut [f64]) {
        for component in &self.components {
            component.add_scaled(-component.dot(&self.ones, load), &self.means, load);
        }
    }

    /// The norm of what `remove_from_load` takes from a function.
    pub fn norm_of_means(&self, load: &[f64]) -> f64 {
        let squared = |part: &Component| part.dot(&self.ones, load).powi(2) / part.measure;
        self.components.iter().map(squared).sum::<f64>().sqrt()
    }

    /// For each cell, the mean that `remove_from_load` takes from a function there.
    pub fn means_by_cell(&self, load: &[f64]) -> Vec<f64> {
        let mean = |part: &Component| part.dot(&self.ones, load) / part.measure;
        let means: Vec<f64> = self.components.iter().map(mean).collect();
        self.component_of_cell.iter().map(|&place| *means.get(place).unwrap_or(&0.0)).collect()
    }

    /// The rows that border a matrix: one for each constraint, and a dummy, so that every cell has a multiplier.
    pub fn border_rows(&self) -> usize {
        if self.components.is_empty() { 0 } else { self.count() + 1 }
    }

    /// Writes the residual of those rows for the field `x`, which is minus its means.
    pub fn border_residual(&self, x: &[f64], residual: &mut [f64]) {
        for (component, residual) in self.components.iter().zip(residual) {
            *residual = -component.dot(&self.means, x);
        }
    }

    /// The border's entry in the column of a DOF.
    pub(super) fn border_entry(&self, dof: usize) -> f64 {
        self.means[dof]
    }

    /// The multipliers as a field of their own, of which each cell has one.
    pub(super) fn multipliers(&self) -> DofMap {
        let len = self.border_rows();
        let is_free = (0..len).map(|row| row < self.count()).collect();
        DofMap { len, indices: self.component_of_cell.clone(), per_cell: 1, is_free }
    }

    /// The cells of each component, since b depends on a component's measure.
    pub(super) fn kinds(&self) -> Kinds {
        let of_cell = &self.component_of_cell;
        Kinds::by_key(of_cell.len(), &|cell, key| key.push(of_cell[cell] as u64))
    }
}

impl Component {
    fn dot(&self, x: &[f64], y: &[f64]) -> f64 {
        self.dofs.iter().map(|&dof| x[dof] * y[dof]).sum()
    }

    /// y += scale · x
    fn add_scaled(&self, scale: f64, x: &[f64], y: &mut [f64]) {
        for &dof in &self.dofs {
            y[dof] += scale * x[dof];
        }
    }
}
