//! Crank–Nicolson and backward Euler as integrators. Each takes one implicit solve a step, and is
//! stable at every Δt.

use super::crank_nicolson::{self, ImplicitSolver};
use super::round_off::RefinedSolver;
use super::{Balance, Forcing, Stepper};
use crate::discretisation::{Discretisation, State};
use crate::error::Result;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub enum Scheme {
    CrankNicolson,
    /// U⁺ = U + Δt · rate(U⁺), which damps every wave.
    BackwardEuler,
}

impl Scheme {
    /// How far into the step its solve reaches.
    pub fn theta(self) -> f64 {
        match self {
            Self::CrankNicolson => 0.5,
            Self::BackwardEuler => 1.0,
        }
    }
}

pub struct Implicit {
    discretisation: Arc<Discretisation>,
    scheme: Scheme,
    solver: RefinedSolver,
}

impl Implicit {
    /// For steps of `share` · `dt`.
    pub fn new(
        discretisation: &Arc<Discretisation>,
        scheme: Scheme,
        share: f64,
        dt: f64,
    ) -> Result<Self> {
        let solver = RefinedSolver::new(discretisation, scheme.theta() * share, dt)?;
        Ok(Self { discretisation: discretisation.clone(), scheme, solver })
    }
}

impl Stepper for Implicit {
    fn step(
        &mut self,
        now: &State,
        next: &mut State,
        t: f64,
        dt: f64,
        forcing: &mut dyn Forcing,
    ) -> Result<Balance> {
        let Self { discretisation, scheme, solver } = self;
        let load = forcing.mean(t, t + dt)?;
        Ok(match scheme {
            Scheme::CrankNicolson => {
                crank_nicolson::step(solver, discretisation, dt, load, now, next)
            }
            Scheme::BackwardEuler => {
                solver.solve(dt, now.split(&discretisation.subcomplex), load, next);
                next.set_displacement(now, dt);
                Balance::over(dt, discretisation, load, next)
            }
        })
    }

    fn restart(&mut self, state: &State, harmonic_part: Option<&[f64]>) {
        self.solver.restart(&self.discretisation, state, harmonic_part);
    }

    fn begin_refining(&mut self) {
        self.solver.refinement.begin();
    }
}
