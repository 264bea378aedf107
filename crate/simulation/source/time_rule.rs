//! Adaptive Gauss quadrature for the mean of a source over a step.
//!
//! The step is first cut where the source's formula switches. Then the piece with the largest error is
//! halved, again and again. A piece's error is what halving it would change.

use super::cuts::{Cuts, MAX_CUTS, SHORTEST_SHARE};
use super::signals::Signals;
use crate::error::Result;
use crate::formula::Interval;
use crate::reference_cell::{GaussPoint, gauss};
use crate::worst_first::WorstFirst;

const GAUSS_POINTS: usize = 4;
/// The error that is aimed for, and the error that is reported, relative to the mean size.
const TOLERANCE: f64 = 1e-11;
const REPORTED: f64 = 1e-6;
/// Halving gains little on a moving front, so that is followed only as far as `REPORTED`.
const MOST_HALVINGS_FOR_FRONT: usize = 15;
/// Three halvings divide the error of a moving jump by about 4, and that of anything smoother by 16 or
/// more. A jump is given up then, if its error is no more than that of the quadrature in space.
const TRIAL_HALVINGS: usize = 3;
const LEAST_GAIN: f64 = 8.0;
const ERROR_IN_SPACE: f64 = 1e-2;
/// The round-off of a value, relative to its terms.
const ROUND_OFF: f64 = 8.0 * f64::EPSILON;
/// The Gauss points of a piece shorter than this share of |t| could fall on its ends.
const SHORTEST_BESIDE_T: f64 = 64.0 * f64::EPSILON;
/// A smooth source needs more pieces than this once it turns by about 3 radians in a step.
const MOST_PIECES_IF_GENTLE: usize = 8;

pub struct Node {
    pub t: f64,
    /// The weights of a step sum to 1.
    pub weight: f64,
}

/// A step whose integral has not converged.
#[derive(Clone, Copy)]
pub struct Shortfall {
    pub step: Interval,
    /// Relative to the source's mean size.
    pub error: f64,
}

pub struct TimeRule {
    pub signals: Signals,
    cuts: Cuts,
    max_halvings: usize,
    gauss: Vec<GaussPoint>,
    pieces: WorstFirst<Piece>,
    /// One for each signal.
    differences: Vec<f64>,
    pub nodes: Vec<Node>,
    pub first_shortfall: Option<Shortfall>,
    /// The largest mean size in any step so far.
    largest_size: f64,
}

/// A part of a step. Its error and its size are what it adds to the means over the step.
struct Piece {
    times: Interval,
    size: f64,
}

impl TimeRule {
    pub fn new(signals: Signals, cuts: Cuts, max_halvings: usize) -> Self {
        let most_pieces = MAX_CUTS + 1 + max_halvings;
        Self {
            differences: vec![0.0; signals.len()],
            signals,
            cuts,
            max_halvings,
            gauss: gauss(GAUSS_POINTS),
            pieces: WorstFirst::with_capacity(most_pieces),
            nodes: Vec::with_capacity(GAUSS_POINTS * most_pieces),
            first_shortfall: None,
            largest_size: 0.0,
        }
    }

    /// Makes `nodes` a rule for the mean between two times. If these are equal, it has one node.
    pub fn fit(&mut self, from: f64, to: f64) -> Result<()> {
        self.nodes.clear();
        if from == to {
            self.nodes.push(Node { t: from, weight: 1.0 });
            return Ok(());
        }
        let step = Interval::around(&[from, to]);
        let has_all_cuts = self.cut(step)?;
        let error = self.refine(step)?;
        let error = if has_all_cuts { error } else { 1.0 };
        // The last of a pulse that leaves the domain is too faint to matter.
        let size: f64 = self.pieces.iter().map(|(_, piece)| piece.size).sum();
        self.largest_size = self.largest_size.max(size);
        let matters = !has_all_cuts || error * size > REPORTED * self.largest_size;
        if matters && self.first_shortfall.is_none() {
            self.first_shortfall = Some(Shortfall { step, error });
        }
        for (_, Piece { times, .. }) in self.pieces.iter() {
            for point in &self.gauss {
                let weight = point.weight * (times.width() / step.width());
                self.nodes.push(Node { t: times.at(point.at), weight });
            }
        }
        Ok(())
    }

    /// Whether the source switches between two times, or changes too fast for a few values to follow.
    pub fn is_abrupt(&mut self, from: f64, to: f64) -> Result<bool> {
        self.fit(from, to)?;
        let has_break = self.cuts.has_break(Interval::around(&[from, to]));
        Ok(has_break || self.pieces.len() > MOST_PIECES_IF_GENTLE)
    }

    /// Makes a piece between each two cuts, and says whether those were all.
    fn cut(&mut self, step: Interval) -> Result<bool> {
        self.pieces.clear();
        self.cuts.find(step);
        let mut start = step.low;
        for index in 0..self.cuts.times.len() {
            let cut = self.cuts.times[index];
            let before = Interval { low: start, high: cut };
            let after = Interval { low: cut, high: step.high };
            if !is_too_short(before, step) && !is_too_short(after, step) {
                self.add_piece(before, step)?;
                start = cut;
            }
        }
        self.add_piece(Interval { low: start, high: step.high }, step)?;
        Ok(self.cuts.times.len() < MAX_CUTS)
    }

    /// Halves pieces, and gives the relative error that is left, or 0 if that is only round-off.
    fn refine(&mut self, step: Interval) -> Result<f64> {
        let has_front = self.cuts.has_front(step);
        let (tolerance, max_halvings) = if has_front {
            (REPORTED, MOST_HALVINGS_FOR_FRONT)
        } else {
            (TOLERANCE, self.max_halvings)
        };
        let mut error: f64 = self.pieces.iter().map(|(error, _)| error).sum();
        let mut size: f64 = self.pieces.iter().map(|(_, piece)| piece.size).sum();
        if error <= tolerance * size {
            return Ok(0.0);
        }

        let cancelling_noise =
            ROUND_OFF * self.signals.size_of_terms(step.middle()) + f64::MIN_POSITIVE;
        // t is rounded too, and a value changes by up to its size within each piece.
        let time_noise = f64::EPSILON * step.middle().abs() / step.width();
        let relative_error = |error: f64, size: f64, piece_count: usize| {
            let noise = cancelling_noise + time_noise * piece_count as f64 * size;
            if error > noise { error / size } else { 0.0 }
        };
        let first_error = error;
        for halvings in 0..max_halvings {
            let relative = relative_error(error, size, self.pieces.len());
            let gains_little = halvings >= TRIAL_HALVINGS && LEAST_GAIN * error > first_error;
            let is_futile = has_front && gains_little && relative < ERROR_IN_SPACE;
            if relative <= tolerance || is_futile {
                break;
            }
            let can_be_halved = |_error, piece: &Piece| !is_too_short(piece.times, step);
            let Some((worst_error, worst)) = self.pieces.pop_if(can_be_halved) else { break };
            error -= worst_error;
            size -= worst.size;
            for half in worst.times.halves() {
                let [its_error, its_size] = self.add_piece(half, step)?;
                error += its_error;
                size += its_size;
            }
        }
        Ok(relative_error(error, size, self.pieces.len()))
    }

    /// Compares the Gauss points of `times` with those of its two halves. Gives the error and the size.
    fn add_piece(&mut self, times: Interval, step: Interval) -> Result<[f64; 2]> {
        let share = times.width() / step.width();
        let [first_half, second_half] = times.halves();
        self.differences.fill(0.0);
        let mut size = 0.0;
        for (part, factor) in [(times, 1.0), (first_half, -0.5), (second_half, -0.5)] {
            for point in &self.gauss {
                let weight = share * factor * point.weight;
                let size_here =
                    self.signals.add(part.at(point.at), weight, &mut self.differences)?;
                // The mean of the sizes by the two rules.
                size += 0.5 * weight.abs() * size_here;
            }
        }
        let error = self.signals.size(&self.differences);
        self.pieces.push(error, Piece { times, size });
        Ok([error, size])
    }
}

fn is_too_short(piece: Interval, step: Interval) -> bool {
    piece.width() <= SHORTEST_BESIDE_T * piece.middle().abs() + SHORTEST_SHARE * step.width()
}
