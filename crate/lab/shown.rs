//! The fields that can be looked at.

use crate::complex::Forms;
use crate::error::Result;
use crate::linear::add_scaled;
use crate::simulation::Simulation;
use serde::Deserialize;
use std::borrow::Cow;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Shown {
    U,
    Sigma,
    Mu,
    Omega,
    /// The three parts of μ in its Hodge decomposition.
    Curl,
    Gradient,
    Harmonic,
}

impl Shown {
    /// Its place among σ, μ and ω, if it is one of the unknowns.
    pub fn place(self) -> Option<usize> {
        match self {
            Self::Sigma => Some(0),
            Self::Mu => Some(1),
            Self::Omega => Some(2),
            _ => None,
        }
    }

    /// Its space and its coefficients. For a field that this k lacks, they are those of μ.
    pub fn of(self, simulation: &Simulation) -> Result<(&Forms, Cow<'_, [f64]>)> {
        let Simulation { problem, state, .. } = simulation;
        if let Some((i, forms)) = self.place().and_then(|i| Some((i, problem.forms()[i]?))) {
            return Ok((forms, state.fields()[i].into()));
        }
        let parts = || problem.hodge()?.split(&state.mu);
        let x = match self {
            Self::U => {
                let mut u = problem.first_u()?.to_vec();
                add_scaled(1.0, &state.travel, &mut u);
                u.into()
            }
            Self::Curl => parts()?.exact.into(),
            Self::Gradient => parts()?.coexact.into(),
            Self::Harmonic => parts()?.harmonic.into(),
            _ => state.mu[..].into(),
        };
        Ok((&problem.complex.forms[problem.k], x))
    }
}
