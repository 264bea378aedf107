//! An order of a module's functions in which gzip packs them well.
//!
//! Gzip finds a repeat only within the last 32 KB. So the next function is always the one that
//! shares most with the code just before it.

use std::collections::{HashMap, VecDeque};

/// Functions are compared by their runs of this many bytes.
const RUN_LENGTH: usize = 6;
/// How many runs back a repeat counts. It is a little less than gzip's reach.
const WINDOW: usize = 28_000;
/// A function's score is what it shares, over this power of what it could share. At 1, small
/// functions would be used up first.
const SIZE_POWER: f64 = 0.8;

/// The indices of the `bodies`, with similar ones as neighbours.
pub fn order(bodies: &[&[u8]]) -> Vec<usize> {
    let runs = Runs::of(bodies);
    let mut window = Window::new(&runs);
    let mut could_share = vec![1.0; bodies.len()];
    for run in 0..runs.holders.len() {
        runs.credit(run, 1.0, &mut could_share);
    }
    let scales: Vec<f64> = could_share.iter().map(|total| total.powf(-SIZE_POWER)).collect();

    let mut left: Vec<usize> = (0..bodies.len()).collect();
    let mut order = Vec::new();
    loop {
        let score = |place: &usize| window.shared[left[*place]] * scales[left[*place]];
        let Some(best) = (0..left.len()).max_by(|a, b| score(a).total_cmp(&score(b))) else {
            return order;
        };
        let function = left.remove(best);
        order.push(function);
        runs.of_function[function].iter().for_each(|&run| window.push(run));
    }
}

/// The different runs of bytes in the code, by number.
struct Runs {
    /// The run at each place of each function.
    of_function: Vec<Vec<usize>>,
    /// The functions that have each run.
    holders: Vec<Vec<usize>>,
}

impl Runs {
    fn of(bodies: &[&[u8]]) -> Self {
        let mut numbers = HashMap::new();
        let mut holders: Vec<Vec<usize>> = Vec::new();
        let mut of_function = vec![Vec::new(); bodies.len()];
        for (function, body) in bodies.iter().enumerate() {
            for bytes in body.windows(RUN_LENGTH) {
                let run = *numbers.entry(bytes).or_insert_with(|| {
                    holders.push(Vec::new());
                    holders.len() - 1
                });
                if holders[run].last() != Some(&function) {
                    holders[run].push(function);
                }
                of_function[function].push(run);
            }
        }
        Self { of_function, holders }
    }

    /// Adds the run's worth, times `sign`, to the total of each function that shares it. A common
    /// run is worth less, since almost any order has it within reach.
    fn credit(&self, run: usize, sign: f64, totals: &mut [f64]) {
        let holders = &self.holders[run];
        if holders.len() > 1 {
            let worth = sign / (holders.len() as f64).sqrt();
            holders.iter().for_each(|&function| totals[function] += worth);
        }
    }
}

/// The end of the code that has been placed.
struct Window<'a> {
    runs: &'a Runs,
    latest: VecDeque<usize>,
    /// How often each run is among the latest.
    counts: Vec<usize>,
    /// The worth of the runs that each function has in common with the latest.
    shared: Vec<f64>,
}

impl<'a> Window<'a> {
    fn new(runs: &'a Runs) -> Self {
        let counts = vec![0; runs.holders.len()];
        Self { runs, latest: VecDeque::new(), counts, shared: vec![0.0; runs.of_function.len()] }
    }

    fn push(&mut self, run: usize) {
        self.latest.push_back(run);
        self.counts[run] += 1;
        if self.counts[run] == 1 {
            self.runs.credit(run, 1.0, &mut self.shared);
        }
        if self.latest.len() > WINDOW
            && let Some(oldest) = self.latest.pop_front()
        {
            self.counts[oldest] -= 1;
            if self.counts[oldest] == 0 {
                self.runs.credit(oldest, -1.0, &mut self.shared);
            }
        }
    }
}
