//! A rule's wave that does not drive the boundary as it was meant to.
//!
//! The loads read only derivatives of u. So they miss a jump in time, and the value that u starts with.

use super::{Checker, NOTICEABLE};
use crate::complex::Boundary;
use crate::error::figure;
use crate::formula::Field;
use crate::point::{Point, Vector};
use crate::simulation::data::Wave;
use crate::simulation::source::Source;
use std::sync::Arc;

/// A wave is watched on at most so many of its facets, at so many times in so many crossings of the domain.
const MOST_POINTS: usize = 16;
const TIMES: usize = 400;
const CROSSINGS: f64 = 4.1;
/// A change that stays when its interval has been halved so often is a jump.
const HALVINGS: usize = 30;

impl Checker<'_> {
    pub fn check_wave(&mut self, wave: &Wave, sources: &[Arc<Source>]) {
        let u = &wave.u;
        let own: Vec<_> = sources.iter().filter(|one| one.force.field.name == u.name).collect();
        // A rule without facets has its own warning.
        let Some(first) = own.first() else { return };
        let points = first.force.points();
        let points: Vec<Point> =
            points.iter().copied().step_by(points.len().div_ceil(MOST_POINTS)).collect();

        let size = self.largest_size(u);
        if let Some(jump) = self.jump_in_time(u, size).or_else(|| self.front(wave, &points, size)) {
            let reason = format!(
                "{jump}, and the rule reads only derivatives of u, which miss that. Let it rise smoothly."
            );
            return self.warn("jump", &u.name, reason);
        }
        // A front that has only just come in is thin on any mesh.
        let mut times = self.times_for(u);
        times.retain(|&t| self.size(u, &[t]) >= 0.5 * size);
        self.check_is_resolved_at(u, &times);
        // An exact solution may well meet the plain condition, and is checked against the start.
        if self.data.exact.is_some() {
            return;
        }
        if own.iter().all(|source| source.is_idle()) {
            let reason = "it sends nothing in, since it already meets the rule's condition. A natural \
                          rule takes only some derivatives of u. An open rule lets in a wave that \
                          travels inwards, such as sin(9 (t - x)) on the side x = 0.";
            return self.warn("no-effect", &u.name, reason);
        }
        if self.setup.k == self.setup.dimension()
            && self.setup.boundary[wave.rule].kind == Boundary::Natural
        {
            self.check_first_value(u, &points, size);
        }
    }

    /// For a rule that prescribes the value of u.
    fn check_first_value(&mut self, u: &Field, points: &[Point], size: f64) {
        let offset = match &self.data.initial_u {
            Some(initial_u) => self.graph.difference(u, initial_u),
            None if self.graph.vanishes(&self.data.initial.sigma) => u.clone(),
            None => return,
        };
        let gap = self.values(&offset, 0.0, points).iter().map(Vector::norm).fold(0.0, f64::max);
        if gap > NOTICEABLE * size {
            let reason = format!(
                "at t = 0 it differs from the run's u by {}, and the rule follows only its change from \
                 then on. Let it start from 0, or give an initial u that fits it.",
                figure(gap)
            );
            self.warn("other-start", &u.name, reason);
        }
    }

    /// A jump that moves, and so has no time of its own. It shows as a change of u that μ does not explain.
    fn front(&self, wave: &Wave, points: &[Point], size: f64) -> Option<String> {
        let [mut u, mut mu] = [&wave.u, &wave.fields.mu].map(|field| self.bare_samples(field));
        let mut misfit = |[start, end]: [f64; 2]| {
            let mut changes = vec![Vector::zeros(); points.len()];
            for (t, sign) in [(start, -1.0), (end, 1.0)] {
                (u.t, mu.t) = (t, t);
                for ((change, u), mu) in changes.iter_mut().zip(u.at(points)).zip(mu.at(points)) {
                    *change += sign * u - 0.5 * (end - start) * mu;
                }
            }
            changes.iter().map(Vector::norm).fold(0.0, f64::max)
        };
        let mut worst_of = |[start, end]: [f64; 2], parts: usize| {
            let at = |part: usize| start + (end - start) * part as f64 / parts as f64;
            let intervals = (0..parts).map(|part| [at(part), at(part + 1)]);
            intervals.map(|one| (one, misfit(one))).max_by(|a, b| a.1.total_cmp(&b.1))
        };
        let mut worst = worst_of([0.0, CROSSINGS * self.crossing_time], TIMES)?;
        for _ in 0..HALVINGS {
            worst = worst_of(worst.0, 2)?;
        }
        let ([t, _], jump) = worst;
        (size > 0.0 && jump > NOTICEABLE * size).then(|| format!("it jumps at t = {}", figure(t)))
    }
}
