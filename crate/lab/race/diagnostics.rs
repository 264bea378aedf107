//! What is kept in order to measure the runs of one problem. Runners on the same elements share it.

use super::Runner;
use super::modal::Modal;
use super::shown::{ShownField, curl_and_gradient};
use crate::complex::Hodge;
use crate::discretisation::{PerField, State, Workspace};
use crate::error::Result;
use crate::lab::energy::{EnergyField, Products, Weights};
use crate::lab::render::DiscreteField;
use crate::linear::add_scaled;
use crate::simulation::Problem;
use std::sync::Arc;

pub struct Diagnostics {
    pub problem: Arc<Problem>,
    pub modal: Option<Modal>,
    /// At t = 0.
    pub first_e_squared: f64,
    pub first_h_squared: f64,
    pub products: Products,
    weights: Weights,
    workspace: Workspace,
    rate: State,
    /// These two take factorisations, and most runs never need them, so each is built on first use.
    hodge: Option<Arc<Hodge>>,
    initial_u: Option<Vec<f64>>,
}

impl Diagnostics {
    pub fn new(problem: Arc<Problem>, modal: Option<Modal>) -> Self {
        let discretisation = &problem.discretisation;
        let mut workspace = discretisation.workspace();
        let mut rate = discretisation.zeros();
        Self {
            modal,
            first_e_squared: discretisation.e_squared(&problem.start, &mut workspace),
            first_h_squared: discretisation.h_squared(&problem.start, &mut rate, &mut workspace),
            products: Products::new(discretisation),
            weights: Weights::new(&problem),
            workspace,
            rate,
            hodge: None,
            initial_u: None,
            problem,
        }
    }

    pub fn squared_norms(&mut self, state: &State) -> PerField<f64> {
        self.problem.discretisation.squared_norms(state, &mut self.workspace)
    }

    pub fn h_squared(&mut self, state: &State) -> f64 {
        self.problem.discretisation.h_squared(state, &mut self.rate, &mut self.workspace)
    }

    pub fn distance_from_start(&mut self, state: &State) -> f64 {
        let mut gap = state.clone();
        gap.add_scaled(-1.0, &self.problem.start);
        self.squared_norms(&gap).sum().sqrt()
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
        &'a mut self,
        shown: ShownField,
        runner: &'a Runner,
    ) -> Result<DiscreteField<'a>> {
        let state = &runner.simulation.state;
        let discretisation = runner.simulation.discretisation();
        if let Some(field) = shown.unknown()
            && let Some(space) = discretisation.space(field)
        {
            return Ok(DiscreteField::form(space, state.fields()[field].into()));
        }
        let coefficients = match shown {
            ShownField::U => {
                let mut u = self.initial_u()?;
                add_scaled(1.0, &state.displacement, &mut u);
                u
            }
            ShownField::Energy | ShownField::MeanEnergy => {
                let mean = runner.mean.as_ref().filter(|_| shown == ShownField::MeanEnergy);
                let energy = EnergyField::new(&mut self.products, &mut self.weights, state, mean);
                return Ok(DiscreteField::Energy(energy));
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
        Ok(DiscreteField::form(discretisation.mu_space(), coefficients.into()))
    }
}
