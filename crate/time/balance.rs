//! The energy balance of a step or a run: E² − E²(0) = work − lost.

use crate::discretisation::{Discretisation, Load, State};
use std::ops::AddAssign;

/// What the loads have added to E², and what the losses have taken from it.
#[derive(Clone, Copy, Default)]
pub struct Balance {
    work: CompensatedSum,
    lost: CompensatedSum,
}

impl Balance {
    pub fn new(work: f64, lost: f64) -> Self {
        let [work, lost] = [work, lost].map(|rounded| CompensatedSum { rounded, round_off: 0.0 });
        Self { work, lost }
    }

    /// That of the time `dt` spent in one `state`, since (E²)′ = 2 (f, μ) − 2 (C U, U).
    pub(super) fn over(
        dt: f64,
        discretisation: &Discretisation,
        load: Load,
        state: &State,
    ) -> Self {
        Self::new(dt * discretisation.work_rate(state, load), dt * discretisation.loss_rate(state))
    }

    pub fn work(self) -> f64 {
        self.work.rounded + self.work.round_off
    }

    pub fn lost(self) -> f64 {
        self.lost.rounded + self.lost.round_off
    }

    /// work − lost, with more digits than the difference of those two has.
    pub fn net(self) -> f64 {
        (self.work.rounded - self.lost.rounded) + (self.work.round_off - self.lost.round_off)
    }
}

impl AddAssign for Balance {
    fn add_assign(&mut self, other: Self) {
        self.work += other.work;
        self.lost += other.lost;
    }
}

/// A sum that keeps the round-off of its additions. Under a steady source, the work and the losses
/// grow to many times E², and their round-off with them.
#[derive(Clone, Copy, Default)]
struct CompensatedSum {
    rounded: f64,
    round_off: f64,
}

impl AddAssign for CompensatedSum {
    /// By Knuth's two-sum.
    fn add_assign(&mut self, other: Self) {
        let sum = self.rounded + other.rounded;
        let taken = sum - self.rounded;
        let dropped = (self.rounded - (sum - taken)) + (other.rounded - taken);
        self.rounded = sum;
        self.round_off += dropped + other.round_off;
    }
}
