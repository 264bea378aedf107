//! Watches the balance E² − E²(0) = work − lost in a run with a source or losses.
//!
//! Either may bring in waves of any frequency, so nothing tells beforehand whether its steps need
//! iterative refinement. That doubles their cost, and begins only when the balance shows the need.

use super::books::Books;
use crate::discretisation::{Discretisation, State, Workspace};

/// The imbalance that is allowed, as a share of the largest E² so far.
const TOLERANCE: f64 = 2e-14;
/// After so many steps, round-off that walks at random comes near that, and the allowance grows with it.
const STEPS_OF_ROUND_OFF: f64 = 1e4;
/// Each of the first so many steps is checked, and from then on one in so many.
const INTERVAL: u64 = 16;

pub struct Audit {
    workspace: Workspace,
    /// E² − work + lost, which should not change.
    invariant: f64,
    /// The largest E² that was measured.
    peak: f64,
    /// The steps since the books were first not empty.
    steps: u64,
}

impl Audit {
    pub fn new(discretisation: &Discretisation, state: &State, books: Books) -> Self {
        let mut workspace = discretisation.workspace();
        let squared = discretisation.e_squared(state, &mut workspace);
        Self {
            workspace,
            invariant: squared - books.net(),
            peak: squared.max(books.net().abs()),
            steps: 0,
        }
    }

    /// Whether the `state` after a step passes, with the `books` up to then.
    pub fn passes(&mut self, discretisation: &Discretisation, state: &State, books: Books) -> bool {
        if books.work() == 0.0 && books.lost() == 0.0 {
            return true;
        }
        self.steps += 1;
        if self.steps > INTERVAL && !self.steps.is_multiple_of(INTERVAL) {
            return true;
        }
        let squared = discretisation.e_squared(state, &mut self.workspace);
        self.peak = self.peak.max(squared);
        let allowed = TOLERANCE * f64::max(1.0, self.steps as f64 / STEPS_OF_ROUND_OFF).sqrt();
        // No refinement takes the last digit of the losses out of the books.
        let imbalance = (squared - self.invariant - books.net()).abs();
        imbalance <= allowed * self.peak + f64::EPSILON * books.lost()
    }
}
