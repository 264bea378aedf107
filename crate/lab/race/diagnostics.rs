//! What is kept in order to measure the runs of one problem. Runners on the same elements share it.

use super::modal::Modal;
use super::shown::DerivedFields;
use crate::discretisation::{PerField, State, Workspace};
use crate::simulation::Problem;
use std::sync::Arc;

pub struct Diagnostics {
    pub problem: Arc<Problem>,
    pub derived: DerivedFields,
    pub modal: Option<Modal>,
    /// At t = 0.
    pub first_e_squared: f64,
    pub first_h_squared: f64,
    workspace: Workspace,
    rate: State,
}

impl Diagnostics {
    pub fn new(problem: Arc<Problem>, modal: Option<Modal>) -> Self {
        let discretisation = &problem.discretisation;
        let mut workspace = discretisation.workspace();
        let mut rate = discretisation.zeros();
        Self {
            derived: DerivedFields::new(&problem),
            modal,
            first_e_squared: discretisation.e_squared(&problem.start, &mut workspace),
            first_h_squared: discretisation.h_squared(&problem.start, &mut rate, &mut workspace),
            workspace,
            rate,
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
}
