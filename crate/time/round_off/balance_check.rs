//! Checks the balance E² − E²(0) = work − lost after the steps of a run with a source or losses.
//!
//! Either may bring in waves of any frequency, so nothing tells beforehand whether the steps need
//! iterative refinement. That doubles their cost, and begins only when the balance shows the need.

use crate::discretisation::{Discretisation, State, Workspace};
use crate::error::Result;
use crate::time::{Balance, Forcing, Stepper};
use std::sync::Arc;

/// The imbalance that is allowed, as a share of the largest E² so far.
const TOLERANCE: f64 = 2e-14;
/// After so many steps, round-off that walks at random comes near that, and the allowance grows with it.
const STEPS_OF_ROUND_OFF: f64 = 1e4;
/// Each of the first so many steps is checked, and from then on one in so many.
const INTERVAL: u64 = 16;

/// Wraps a stepper that conserves the energy. It takes a step that fails the check again, with refinement.
pub struct BalanceCheck {
    stepper: Box<dyn Stepper>,
    discretisation: Arc<Discretisation>,
    workspace: Workspace,
    /// Absent once the stepper refines.
    since_restart: Option<SinceRestart>,
}

#[derive(Default)]
struct SinceRestart {
    first_e_squared: f64,
    largest_e_squared: f64,
    balance: Balance,
    /// |E² − E²(0) − work + lost|, when it was last measured.
    imbalance: f64,
    /// The steps since there first was work or a loss.
    steps: u64,
}

impl BalanceCheck {
    pub fn new(stepper: Box<dyn Stepper>, discretisation: &Arc<Discretisation>) -> Self {
        let workspace = discretisation.workspace();
        Self { stepper, discretisation: discretisation.clone(), workspace, since_restart: None }
    }
}

impl SinceRestart {
    /// Adds a step's `balance`, and at times measures the imbalance of the state after it.
    fn record(&mut self, balance: Balance, measure_e_squared: impl FnOnce() -> f64) {
        self.balance += balance;
        if self.balance.work() == 0.0 && self.balance.lost() == 0.0 {
            return;
        }
        self.steps += 1;
        if self.steps <= INTERVAL || self.steps.is_multiple_of(INTERVAL) {
            let e_squared = measure_e_squared();
            self.largest_e_squared = self.largest_e_squared.max(e_squared);
            self.imbalance = (e_squared - self.first_e_squared - self.balance.net()).abs();
        }
    }

    fn is_balanced(&self) -> bool {
        let share = TOLERANCE * f64::max(1.0, self.steps as f64 / STEPS_OF_ROUND_OFF).sqrt();
        // No refinement makes the last digit of the losses right.
        self.imbalance <= share * self.largest_e_squared + f64::EPSILON * self.balance.lost()
    }
}

impl Stepper for BalanceCheck {
    fn step(
        &mut self,
        now: &State,
        next: &mut State,
        t: f64,
        dt: f64,
        forcing: &mut dyn Forcing,
    ) -> Result<Balance> {
        let balance = self.stepper.step(now, next, t, dt, forcing)?;
        let Some(run) = &mut self.since_restart else { return Ok(balance) };
        run.record(balance, || self.discretisation.e_squared(next, &mut self.workspace));
        if run.is_balanced() {
            return Ok(balance);
        }
        self.since_restart = None;
        self.stepper.begin_refining();
        self.stepper.step(now, next, t, dt, forcing)
    }

    fn restart(&mut self, state: &State, harmonic_part: Option<&[f64]>) {
        let e_squared = self.discretisation.e_squared(state, &mut self.workspace);
        self.since_restart = Some(SinceRestart {
            first_e_squared: e_squared,
            largest_e_squared: e_squared,
            ..SinceRestart::default()
        });
        self.stepper.restart(state, harmonic_part);
    }
}
