//! The work and the losses of a run so far: E² − E²(0) = work − lost.

use crate::time::Exchange;

#[derive(Clone, Copy, Default)]
pub struct Books {
    work: Sum,
    lost: Sum,
}

impl Books {
    #[must_use]
    pub fn after(self, exchange: Exchange) -> Self {
        Self { work: self.work.plus(exchange.work), lost: self.lost.plus(exchange.lost) }
    }

    pub fn work(self) -> f64 {
        self.work.value()
    }

    pub fn lost(self) -> f64 {
        self.lost.value()
    }

    /// work − lost, with more digits than the difference of those two has.
    pub fn net(self) -> f64 {
        (self.work.rounded - self.lost.rounded) + (self.work.round_off - self.lost.round_off)
    }
}

/// A sum that keeps the round-off of its additions. Under a steady source, the work and the losses
/// grow to many times E², and their round-off with them.
#[derive(Clone, Copy, Default)]
struct Sum {
    rounded: f64,
    round_off: f64,
}

impl Sum {
    /// By Knuth's two-sum.
    fn plus(self, term: f64) -> Self {
        let rounded = self.rounded + term;
        let taken = rounded - self.rounded;
        let dropped = (self.rounded - (rounded - taken)) + (term - taken);
        Self { rounded, round_off: self.round_off + dropped }
    }

    fn value(self) -> f64 {
        self.rounded + self.round_off
    }
}
