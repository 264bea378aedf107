//! The fields that can be looked at.

use crate::complex::Hodge;
use crate::discretisation::{Discretisation, FieldName};
use crate::error::Result;
use crate::lab::render::DiscreteField;
use crate::linear::add_scaled;
use crate::simulation::{Problem, Simulation};
use serde::Deserialize;
use std::sync::Arc;

/// The displacement, one of the unknowns, or one of the three parts of μ in its Hodge decomposition.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum ShownField {
    U,
    Sigma,
    Mu,
    Omega,
    Curl,
    Gradient,
    Harmonic,
}

impl ShownField {
    /// Which of the unknowns it is. The other fields are derived from them.
    pub fn unknown(self) -> Option<FieldName> {
        match self {
            Self::Sigma => Some(FieldName::Sigma),
            Self::Mu => Some(FieldName::Mu),
            Self::Omega => Some(FieldName::Omega),
            Self::U | Self::Curl | Self::Gradient | Self::Harmonic => None,
        }
    }
}

/// Sorts the exact and the coexact part of μ by their names in vector calculus.
pub fn curl_and_gradient<T>(discretisation: &Discretisation, exact: T, coexact: T) -> (T, T) {
    let exact_part_is_gradient = discretisation.complex.dimension() == 3 && discretisation.k == 1;
    if exact_part_is_gradient { (coexact, exact) } else { (exact, coexact) }
}

/// Derives fields from a state. What that needs takes factorisations, and most runs never show such
/// a field, so it is built at the first asking and then kept.
pub struct DerivedFields {
    problem: Arc<Problem>,
    hodge: Option<Arc<Hodge>>,
    initial_u: Option<Vec<f64>>,
}

impl DerivedFields {
    pub fn new(problem: &Arc<Problem>) -> Self {
        Self { problem: problem.clone(), hodge: None, initial_u: None }
    }

    pub fn hodge(&mut self) -> Result<Arc<Hodge>> {
        if let Some(hodge) = &self.hodge {
            return Ok(hodge.clone());
        }
        let hodge = self.problem.hodge()?;
        self.hodge = Some(hodge.clone());
        Ok(hodge)
    }

    fn initial_u(&mut self) -> Result<Vec<f64>> {
        if let Some(u) = &self.initial_u {
            return Ok(u.clone());
        }
        let problem = self.problem.clone();
        let u = problem.initial_u(|| self.hodge())?;
        self.initial_u = Some(u.clone());
        Ok(u)
    }

    /// A field of the run's present state. For one that this k lacks, it is μ.
    pub fn field<'a>(
        &mut self,
        shown: ShownField,
        simulation: &'a Simulation,
    ) -> Result<DiscreteField<'a>> {
        let state = &simulation.state;
        let discretisation = simulation.discretisation();
        if let Some(field) = shown.unknown()
            && let Some(space) = discretisation.space(field)
        {
            return Ok(DiscreteField { space, coefficients: state.fields()[field].into() });
        }
        let coefficients = match shown {
            ShownField::U => {
                let mut u = self.initial_u()?;
                add_scaled(1.0, &state.displacement, &mut u);
                u
            }
            // The nodal family has no Hodge decomposition.
            _ if !discretisation.is_complex() => state.mu.clone(),
            ShownField::Curl | ShownField::Gradient => {
                let parts = self.hodge()?.split(&state.mu)?;
                let (curl, gradient) =
                    curl_and_gradient(discretisation, parts.exact, parts.coexact);
                if matches!(shown, ShownField::Curl) { curl } else { gradient }
            }
            ShownField::Harmonic => self.hodge()?.split(&state.mu)?.harmonic,
            ShownField::Sigma | ShownField::Mu | ShownField::Omega => state.mu.clone(),
        };
        Ok(DiscreteField { space: discretisation.mu_space(), coefficients: coefficients.into() })
    }
}
