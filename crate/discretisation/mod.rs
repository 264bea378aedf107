//! The Hodge wave equation for one k, discrete in space and continuous in time:
//!
//! ```text
//! M⁻ σ′ =  D⁻ᵀ M μ             − C⁻ σ
//! M  μ′ = −M D⁻ σ − Dᵀ M⁺ ω + F − C μ
//!    ω′ =  D μ
//! ```
//!
//! The speeds are in M⁻ and M⁺. The losses C⁻ and C are those of damping and of an open boundary.
//!
//! A `Discretisation` never changes, so any number of runs and threads may share one. What changes
//! is theirs: a `State`, and a `Workspace` to compute in.

mod equation;
mod fields;
mod matrices;
mod projection;
mod spectrum;
mod state;

pub use equation::Workspace;
pub use fields::{FieldName, Fields, PerField};
pub use matrices::{Derivatives, Matrices};
pub use projection::Projection;
pub use spectrum::Spectrum;
pub use state::State;

use crate::complex::{
    Boundary, BoundaryParts, Complex, FiniteElementSpace, Loss, Medium, Operators, Subcomplex,
    Weight, widest,
};
use crate::error::Result;
use crate::forms::{Element, Family};
use crate::formula::Graph;
use crate::linear::Ldlt;
use crate::mesh::Mesh;
use std::sync::Arc;

/// The form degree of u, and the elements.
#[derive(Clone, Copy)]
pub struct Method {
    pub k: usize,
    pub family: Family,
    pub degree: usize,
}

pub struct Discretisation {
    pub k: usize,
    pub complex: Complex,
    pub medium: Medium,
    /// V(k − 1), V(k) and V(k + 1), where σ, μ and ω lie.
    pub subcomplex: Subcomplex,
    /// M⁻, factored.
    pub sigma_mass: Ldlt,
    /// M, factored. No equation needs M⁺ solved.
    pub mu_mass: Ldlt,
    /// Absent if nothing takes energy away.
    pub losses: Option<Losses>,
}

pub struct Losses {
    /// C⁻
    pub sigma: Loss,
    /// C
    pub mu: Loss,
}

impl Discretisation {
    /// `graph` has the formulas of the `medium`.
    pub fn new(
        method: Method,
        mesh: Mesh,
        boundary: BoundaryParts,
        medium: &Medium,
        graph: &Graph,
    ) -> Result<Self> {
        let Method { k, family, degree } = method;
        for coefficient in medium.coefficients() {
            coefficient.check_at_corners(graph, &mesh)?;
        }
        let mut spaces = Vec::new();
        for j in 0..=mesh.dimension {
            let element = Element::new(mesh.dimension, j, family, degree);
            let weigh = |speed| Weight::new(&mesh, element.monomials, graph, speed);
            let weight = medium.weight_of(k, j).map(weigh).transpose()?;
            spaces.push((element, weight));
        }
        let mut damping = None;
        if medium.damping.constant != Some(0.0) {
            let (element, _) = &spaces[k];
            damping = Some(Weight::new(&mesh, element.monomials, graph, (&medium.damping, 1))?);
        }
        let complex = Complex::new(mesh, boundary, spaces, damping.as_ref());
        let losses = Losses::new(&complex, k, medium, damping, graph)?;
        let subcomplex = complex.around(k);
        let sigma_mass = subcomplex.below.factor_mass()?;
        let mu_mass = subcomplex.middle.factor_mass()?;
        Ok(Self { k, complex, medium: medium.clone(), subcomplex, sigma_mass, mu_mass, losses })
    }

    /// The least and the greatest speed of this k's waves.
    pub fn speeds(&self) -> [f64; 2] {
        let Subcomplex { below, middle, .. } = &self.subcomplex;
        [below.speeds(), middle.speeds()].into_iter().flatten().fold([f64::INFINITY, 0.0], widest)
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

    /// σ, μ and ω in a state. The nodal family keeps its σ after its ω, in one vector.
    pub fn fields<'a>(&self, state: &'a State) -> PerField<&'a [f64]> {
        self.unstack(state.vectors())
    }

    fn unstack<'a>(&self, mut vectors: PerField<&'a [f64]>) -> PerField<&'a [f64]> {
        if self.complex.is_nodal() {
            (vectors.omega, vectors.sigma) =
                vectors.omega.split_at(self.complex.spaces[2].dofs.len);
        }
        vectors
    }

    /// The state that has these `fields`.
    pub fn state(&self, fields: PerField<Vec<f64>>) -> State {
        let PerField { mut sigma, mu, mut omega } = fields;
        if self.complex.is_nodal() {
            omega.append(&mut sigma);
        }
        State::new(sigma, mu, omega)
    }

    /// Those of one of a state's three vectors.
    pub fn operators(&self, field: FieldName) -> &Operators {
        match field {
            FieldName::Sigma => &self.subcomplex.below,
            FieldName::Mu => &self.subcomplex.middle,
            FieldName::Omega => &self.subcomplex.above,
        }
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

    /// The state at rest.
    pub fn zeros(&self) -> State {
        let Subcomplex { below, middle, above } = &self.subcomplex;
        State::new(below.zeros(), middle.zeros(), above.zeros())
    }
}

impl Losses {
    fn new(
        complex: &Complex,
        k: usize,
        medium: &Medium,
        damping: Option<Weight>,
        graph: &Graph,
    ) -> Result<Option<Self>> {
        let open = complex.boundary.of(Boundary::Open);
        let sigma = match k {
            0 => Loss::default(),
            _ => Loss::new(&complex.spaces[k - 1], graph, None, open, (&medium.b, -1))?,
        };
        let mu = Loss::new(&complex.spaces[k], graph, damping, open, (&medium.c, 1))?;
        Ok(if sigma.is_zero() && mu.is_zero() { None } else { Some(Self { sigma, mu }) })
    }
}
