//! The drift of a squared energy that work and losses may change.

pub struct Ledger {
    /// The squared energy at the start.
    start: f64,
    /// The largest that it has been due to be.
    peak: f64,
}

impl Ledger {
    pub fn new(start: f64) -> Self {
        Self { start, peak: start }
    }

    /// |E/E₀ − 1| while `work`, less any losses, is zero. Else the part of E² that it does not account for is
    /// set against the largest energy so far, since the energy due may start at zero or return to it.
    pub fn drift(&mut self, squared: f64, work: f64) -> f64 {
        let due = self.start + work;
        self.peak = self.peak.max(due);
        if squared == due {
            return 0.0;
        }
        let scale = if self.peak > 0.0 { self.peak } else { squared };
        // E²/E₀² = 1 + x, and √(1 + x) − 1 = x / (1 + √(1 + x)) has no cancellation.
        let x = (squared - due) / scale;
        let ratio = (1.0 + x).max(0.0).sqrt();
        x.abs() / (1.0 + ratio)
    }
}
