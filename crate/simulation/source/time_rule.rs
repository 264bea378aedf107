//! Adaptive Gauss quadrature for the mean of a source over a step.

use super::signals::{MAX_SIGNALS, Signals};
use crate::error::Result;
use crate::forms::{GaussPoint, gauss};
use crate::linear::add_scaled;

const GAUSS_POINTS: usize = 4;
/// An interval is not halved if that would change the step's mean by less than this, relatively.
const TOLERANCE: f64 = 1e-11;

pub struct Node {
    pub t: f64,
    /// The weights of a step sum to 1.
    pub weight: f64,
}

pub struct TimeRule {
    gauss: Vec<GaussPoint>,
    max_halvings: usize,
    nodes: Vec<Node>,
}

/// A part of a step.
#[derive(Clone, Copy)]
struct Interval {
    from: f64,
    to: f64,
    /// Its length over that of the step.
    share: f64,
}

impl Interval {
    fn halves(self) -> [Self; 2] {
        let middle = (self.from + self.to) / 2.0;
        let share = self.share / 2.0;
        [Self { to: middle, share, ..self }, Self { from: middle, share, ..self }]
    }

    fn time_at(self, point: &GaussPoint) -> f64 {
        self.from + point.at * (self.to - self.from)
    }
}

impl TimeRule {
    pub fn new(max_halvings: usize) -> Self {
        let nodes = Vec::with_capacity(GAUSS_POINTS << max_halvings);
        Self { gauss: gauss(GAUSS_POINTS), max_halvings, nodes }
    }

    /// A rule for the mean of the signals between two times. If these are equal, it has one node.
    pub fn nodes(&mut self, signals: &mut Signals, from: f64, to: f64) -> Result<&[Node]> {
        self.nodes.clear();
        if from == to {
            self.nodes.push(Node { t: from, weight: 1.0 });
        } else {
            self.add_nodes(signals, Interval { from, to, share: 1.0 }, self.max_halvings)?;
        }
        Ok(&self.nodes)
    }

    fn add_nodes(
        &mut self,
        signals: &mut Signals,
        interval: Interval,
        halvings_left: usize,
    ) -> Result<()> {
        if self.suffices(signals, interval)? || halvings_left == 0 {
            for point in &self.gauss {
                let weight = interval.share * point.weight;
                self.nodes.push(Node { t: interval.time_at(point), weight });
            }
            return Ok(());
        }
        for half in interval.halves() {
            self.add_nodes(signals, half, halvings_left - 1)?;
        }
        Ok(())
    }

    /// Whether the Gauss points of an interval give the same mean as those of its two halves.
    fn suffices(&self, signals: &mut Signals, interval: Interval) -> Result<bool> {
        let [first_half, second_half] = interval.halves();
        let mut differences = [0.0; MAX_SIGNALS];
        let mut largest_value: f64 = 0.0;
        for (part, factor) in [(interval, 1.0), (first_half, -0.5), (second_half, -0.5)] {
            for point in &self.gauss {
                let values = signals.at(part.time_at(point))?;
                add_scaled(factor * point.weight, &values, &mut differences);
                for value in values {
                    largest_value = largest_value.max(value.abs());
                }
            }
        }
        let allowed = TOLERANCE * largest_value;
        Ok(differences.iter().all(|difference| interval.share * difference.abs() <= allowed))
    }
}
