//! The Hodge wave equation for one k, discrete in space and continuous in time:
//!
//! ```text
//! M⁻ σ′ =  D⁻ᵀ M μ
//! M  μ′ = −M D⁻ σ − Dᵀ M⁺ ω + F
//!    ω′ =  D μ
//! ```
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
pub use state::State;

use crate::complex::{Complex, FiniteElementSpace, Operators, Segment};
use crate::error::Result;
use crate::linear::Factor;
use std::sync::Arc;

pub struct Discretisation {
    pub k: usize,
    pub complex: Complex,
    /// V(k − 1), V(k) and V(k + 1), where σ, μ and ω lie.
    pub segment: Segment,
    /// M⁻, factored.
    pub sigma_mass: Box<dyn Factor>,
    /// M, factored. No equation needs M⁺ solved.
    pub mu_mass: Box<dyn Factor>,
}

impl Discretisation {
    pub fn new(complex: Complex, k: usize) -> Result<Self> {
        let segment = complex.around(k);
        let sigma_mass = segment.below.factor_mass()?;
        let mu_mass = segment.middle.factor_mass()?;
        Ok(Self { k, complex, segment, sigma_mass, mu_mass })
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

    pub fn operators(&self, field: FieldName) -> &Operators {
        match field {
            FieldName::Sigma => &self.segment.below,
            FieldName::Mu => &self.segment.middle,
            FieldName::Omega => &self.segment.above,
        }
    }

    /// Calls `value` for each field that this k has.
    pub fn for_each_field<T>(
        &self,
        value: impl Fn(FieldName, &FiniteElementSpace) -> T,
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
        let Segment { below, middle, above } = &self.segment;
        State::new(below.zeros(), middle.zeros(), above.zeros())
    }
}
