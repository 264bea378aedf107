//! The times within a step at which the source switches, has a corner, or begins or ends a pulse.
//!
//! Bounds on the staircases of its formula rule out most of the step, however short a pulse is. What
//! they leave is halved until the cuts are known to the last digit.

use crate::formula::{Bounds, Events, Expr, Graph, Interval};

pub const MAX_CUTS: usize = 1000;
/// Bounds that never become sharp would double the suspect intervals without end.
const MAX_SUSPECTS: usize = 2 * MAX_CUTS;
/// So many halvings leave 1e-12 of a step. From there on only the ends of an interval are compared.
const ROUNDS: usize = 40;
/// Near t = 0 the digits would not run out, so an interval of this share of the step counts as a point.
pub const SHORTEST_SHARE: f64 = 1e-30;

pub struct Cuts {
    breaks: Staircases,
    fronts: Staircases,
    all: Staircases,
    /// The intervals that may hold a cut, in order, and those of the next round.
    suspects: Vec<Interval>,
    halves: Vec<Interval>,
    /// The cuts that were found last, in ascending order. With `MAX_CUTS` of them, there may be more.
    pub times: Vec<f64>,
}

/// Staircases over the box in which the source acts. That of a front takes several values while it crosses.
struct Staircases {
    bounds: Bounds,
    domain: [Interval; 3],
    /// The bounds that others are compared with.
    kept: Vec<Interval>,
}

impl Staircases {
    fn new(graph: &Graph, staircases: &[Expr], domain: [Interval; 3]) -> Self {
        Self {
            bounds: graph.bounds(staircases),
            domain,
            kept: Vec::with_capacity(staircases.len()),
        }
    }

    fn may_vary(&mut self, times: Interval) -> bool {
        self.bounds.over(self.domain, times).any(|values| values.low != values.high)
    }

    fn differ(&mut self, first: Interval, second: Interval) -> bool {
        self.kept.clear();
        self.kept.extend(self.bounds.over(self.domain, first));
        self.bounds.over(self.domain, second).ne(self.kept.iter().copied())
    }

    /// A front that is in the domain all the while has the same bounds at both ends, and is no cut.
    fn may_hold_cut(&mut self, times: Interval) -> bool {
        self.may_vary(times)
            && (self.differ(times, times.low.into()) || self.differ(times, times.high.into()))
    }
}

impl Cuts {
    pub fn new(graph: &Graph, events: &Events, domain: [Interval; 3]) -> Self {
        let all = [&events.breaks[..], &events.fronts, &events.hints].concat();
        Self {
            breaks: Staircases::new(graph, &events.breaks, domain),
            fronts: Staircases::new(graph, &events.fronts, domain),
            all: Staircases::new(graph, &all, domain),
            suspects: Vec::with_capacity(2 * MAX_SUSPECTS),
            halves: Vec::with_capacity(2 * MAX_SUSPECTS),
            times: Vec::with_capacity(MAX_CUTS),
        }
    }

    /// Whether a jump or a corner may come everywhere at once, at the ends of the step too.
    pub fn has_break(&mut self, step: Interval) -> bool {
        self.breaks.may_vary(step)
    }

    /// Whether one may be moving through the domain.
    pub fn has_front(&mut self, step: Interval) -> bool {
        self.fronts.may_vary(step)
    }

    pub fn find(&mut self, step: Interval) {
        self.times.clear();
        self.suspects.clear();
        if self.all.may_hold_cut(step) {
            self.suspects.push(step);
        }
        let shortest = SHORTEST_SHARE * step.width();
        for _ in 0..ROUNDS {
            let can_halve = self.suspects.first().is_some_and(|&first| !is_point(first, shortest));
            if !can_halve || self.suspects.len() > MAX_SUSPECTS {
                break;
            }
            self.halve_suspects();
        }
        for index in 0..self.suspects.len() {
            self.bisect(self.suspects[index], shortest);
        }
    }

    fn halve_suspects(&mut self) {
        self.halves.clear();
        for half in self.suspects.iter().flat_map(|suspect| suspect.halves()) {
            if self.all.may_hold_cut(half) {
                self.halves.push(half);
            }
        }
        std::mem::swap(&mut self.suspects, &mut self.halves);
    }

    fn bisect(&mut self, times: Interval, shortest: f64) {
        if self.times.len() == MAX_CUTS || !self.all.differ(times.low.into(), times.high.into()) {
            return;
        }
        if is_point(times, shortest) {
            self.times.push(times.middle());
            return;
        }
        for half in times.halves() {
            self.bisect(half, shortest);
        }
    }
}

fn is_point(times: Interval, shortest: f64) -> bool {
    times.width() <= shortest || times.high <= times.low.next_up()
}
