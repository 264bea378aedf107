//! The remedies that keep the energies to round-off at any Δt. They wrap the plain solves and steps,
//! and in exact arithmetic they change nothing.
//!
//! - Iterative refinement of a long step's solve. `refinement` counts its rounds, and `split` and
//!   `coupled` take them.
//! - `deflation` sets the harmonic part of μ aside during a long step.
//! - `balance_check` begins the refinement when a source or losses have brought in waves that need it.

mod balance_check;
mod coupled;
mod deflation;
mod refinement;
mod split;

pub use balance_check::BalanceCheck;
pub use coupled::RefinedCoupled;
pub use deflation::harmonic_part;
pub use refinement::{Refinement, courant_number, is_long, rounds_for};
pub use split::RefinedSplit;

use super::coupled::StepLength;
use super::crank_nicolson::ImplicitSolver;
use crate::discretisation::{Discretisation, Load, State, Vectors};
use crate::error::Result;
use std::sync::Arc;

/// The implicit solve of a real step, with as much refinement as it needs.
pub struct RefinedSolver {
    pub refinement: Refinement,
    solver: Solver,
}

enum Solver {
    /// Without losses.
    Split(Box<RefinedSplit>),
    Coupled(Box<RefinedCoupled>),
}

impl RefinedSolver {
    /// For a = `share` · `dt`, and without losses for −a too.
    pub fn new(discretisation: &Arc<Discretisation>, share: f64, dt: f64) -> Result<Self> {
        let refinement = Refinement::new(discretisation, share, dt)?;
        let a = share * dt;
        let solver = match discretisation.losses {
            None => Solver::Split(Box::new(RefinedSplit::new(&discretisation.subcomplex, a)?)),
            Some(_) => {
                Solver::Coupled(Box::new(RefinedCoupled::new(discretisation, StepLength::real(a))?))
            }
        };
        Ok(Self { refinement, solver })
    }

    /// Chooses the remedies for steps from `state`.
    pub fn restart(
        &mut self,
        discretisation: &Discretisation,
        state: &State,
        harmonic_part: Option<&[f64]>,
    ) {
        self.refinement.restart(discretisation, state);
        if let Solver::Split(solver) = &mut self.solver {
            solver.deflate(harmonic_part.filter(|_| is_long(self.refinement.courant)));
        }
    }
}

impl ImplicitSolver for RefinedSolver {
    fn solve(&mut self, a: f64, now: Vectors, load: Load, z: &mut State) {
        let rounds = self.refinement.rounds;
        match &mut self.solver {
            Solver::Split(solver) => solver.solve(rounds, a, now, load, z),
            // With losses no step runs backwards, so this solver uses the a that it was made for.
            Solver::Coupled(solver) => solver.solve(rounds, now, &[load], std::slice::from_mut(z)),
        }
    }
}
