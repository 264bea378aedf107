//! The Hodge wave equation for one k, discrete in space and continuous in time. `equation` states it.
//!
//! A `Discretisation` never changes, so any number of runs and threads may share one. What changes
//! is theirs: a `State`, and a `Workspace` to compute in.

mod coupled;
mod equation;
mod fields;
mod load;
mod medium;
pub mod nodal;
mod spectrum;
mod state;

pub use coupled::{BlockCoefficients, CoupledFactor};
pub use equation::Workspace;
pub use fields::{FieldName, Fields, PerField};
pub use load::{Load, LoadVectors};
pub use medium::{Losses, Medium, Sampled};
pub use spectrum::Spectrum;
pub use state::{State, Vectors};

use crate::complex::{
    Boundary, BoundaryParts, Complex, FiniteElementSpace, Hodge, Operators, Subcomplex, widest,
    with_trace_on,
};
use crate::error::Result;
use crate::forms::{Element, Family};
use crate::linear::Ldlt;
use crate::mesh::Mesh;
use serde::Serialize;
use std::sync::Arc;
use strum::VariantArray;

/// The form degree of u, and the elements.
#[derive(Clone, Copy)]
pub struct Method {
    pub k: usize,
    pub family: Family,
    pub degree: usize,
}

/// How the initial data enters the spaces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, VariantArray)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Projection {
    /// The paper's I_h v: the field nearest to v among those whose d is nearest to dv.
    #[default]
    Ih,
    /// The field nearest to v. It suits data that jumps.
    L2,
}

impl Projection {
    /// Whether it reads the derivative of a j-form. A top form has none, so there I_h is L2.
    pub(crate) fn reads_derivative(self, dimension: usize, j: usize) -> bool {
        self == Self::Ih && j < dimension
    }
}

pub struct Discretisation {
    pub k: usize,
    family: Family,
    pub complex: Complex,
    /// V(k − 1), V(k) and V(k + 1), where σ, μ and ω lie.
    pub subcomplex: Subcomplex,
    /// M⁻, factored.
    pub sigma_mass: Ldlt,
    /// M, factored. No equation needs M⁺ solved.
    pub mu_mass: Ldlt,
    /// Absent if nothing takes energy away.
    pub losses: Option<Losses>,
    /// The least and the greatest value of each coefficient that this k uses, at the points of quadrature.
    pub ranges: Medium<[f64; 2]>,
}

impl Discretisation {
    pub fn new(
        method: Method,
        mesh: Arc<Mesh>,
        boundary: BoundaryParts,
        mut medium: Medium<Sampled>,
    ) -> Result<Self> {
        let Method { k, family, degree } = method;
        let mut spaces = Vec::new();
        for j in 0..=mesh.dimension() {
            let element = Element::new(mesh.manifold, j, family, degree);
            let weight = medium.weight(&mesh, &element, k)?;
            spaces.push((element, weight));
        }
        let damping = medium.damping(&mesh, &spaces[k].0)?;
        let (complex, subcomplex);
        if family == Family::Nodal {
            complex = Complex::new(mesh, boundary, spaces, nodal::normal_to, damping.as_ref());
            subcomplex = nodal::subcomplex(&complex);
        } else {
            complex = Complex::new(mesh, boundary, spaces, with_trace_on, damping.as_ref());
            subcomplex = complex.around(k);
        }
        let losses = medium.losses(&complex, k, damping)?;
        let sigma_mass = subcomplex.below.factor_mass()?;
        let mu_mass = subcomplex.middle.factor_mass()?;
        let ranges = medium.map(|coefficient| coefficient.range);
        Ok(Self { k, family, complex, subcomplex, sigma_mass, mu_mass, losses, ranges })
    }

    /// Whether the spaces are a complex, so that μ has a Hodge decomposition, and each mode a family.
    pub fn is_complex(&self) -> bool {
        self.family != Family::Nodal
    }

    /// The Hodge decomposition of V(k). It takes two factorisations.
    pub fn hodge(&self) -> Result<Hodge> {
        Hodge::new(&self.complex, self.subcomplex.clone())
    }

    /// The number of independent harmonic k-forms, which no wave moves.
    pub fn harmonic_dimension(&self) -> usize {
        self.harmonic_dimensions()[self.k]
    }

    /// The same for the forms of every degree.
    pub fn harmonic_dimensions(&self) -> Vec<usize> {
        let Complex { mesh, boundary, spaces, .. } = &self.complex;
        let betti = mesh.topology.betti(boundary.of(Boundary::Essential));
        // A zero mean takes a constant out of the last space. A nodal field whose d and δ are zero is one
        // polynomial, which the boundary makes zero.
        let count = |(space, b): (&Arc<FiniteElementSpace>, usize)| {
            if self.is_complex() { b - space.zero_means.count() } else { 0 }
        };
        spaces.iter().zip(betti).map(count).collect()
    }

    /// Bounds on the speed of this k's waves.
    pub fn speeds(&self) -> [f64; 2] {
        let Subcomplex { below, middle, .. } = &self.subcomplex;
        [below.speeds, middle.speeds].into_iter().flatten().fold([f64::INFINITY, 0.0], widest)
    }

    /// About the highest frequency that the mesh carries, erring on the high side.
    pub fn frequency_estimate(&self) -> f64 {
        self.speeds()[1] * self.complex.highest_wavenumber
    }

    /// The time in which the fastest wave could cross the domain.
    pub fn crossing_time(&self) -> f64 {
        self.complex.extent / self.speeds()[1]
    }

    /// The space of a field, if this k has that field.
    pub fn space(&self, field: FieldName) -> Option<&Arc<FiniteElementSpace>> {
        let j = field.form_degree(self.complex.dimension(), self.k)?;
        Some(&self.complex.spaces[j])
    }

    /// V(k), the space of μ, u and f.
    pub fn mu_space(&self) -> &Arc<FiniteElementSpace> {
        &self.complex.spaces[self.k]
    }

    /// Those of V(j).
    pub fn operators(&self, j: usize) -> Arc<Operators> {
        if j == self.k { self.subcomplex.middle.clone() } else { self.complex.operators(j) }
    }

    /// Calls `value` for each field that this k has.
    pub fn for_each_field<T>(
        &self,
        value: impl Fn(FieldName, &Arc<FiniteElementSpace>) -> T,
    ) -> Fields<T> {
        let if_present = |field| self.space(field).map(|space| value(field, space));
        Fields {
            sigma: if_present(FieldName::Sigma),
            mu: value(FieldName::Mu, self.mu_space()),
            omega: if_present(FieldName::Omega),
        }
    }

    /// Room for any load.
    pub fn zero_load(&self) -> LoadVectors {
        LoadVectors { sigma: self.subcomplex.below.zeros(), mu: self.subcomplex.middle.zeros() }
    }

    /// The state at rest.
    pub fn zeros(&self) -> State {
        let zeros = |field| vec![0.0; self.space(field).map_or(0, |space| space.dofs.len)];
        State::new(zeros(FieldName::Sigma), zeros(FieldName::Mu), zeros(FieldName::Omega))
    }
}
