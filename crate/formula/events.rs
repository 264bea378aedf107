//! Where a formula changes abruptly in time, read off its operations.
//!
//! Each event is marked by a staircase function, which is constant between events.

use super::field::Field;
use super::graph::{Expr, Graph, Node};
use super::operations::{Binary, Unary, Variable};
use std::collections::HashSet;

/// exp(−36) is round-off beside 1, so a bell or a sigmoid changes between ± this argument.
const FLANK: f64 = 36.0;
/// One that is scaled up afterwards may begin earlier, but not before exp underflows.
const FLANK_LEVELS: [f64; 3] = [-700.0, -FLANK, FLANK];
/// A fixed power beyond this, such as cos(t)^500, is a pulse too.
const STEEP_POWER: f64 = 8.0;

#[derive(Default)]
pub struct Events {
    /// Jumps and corners that come everywhere at once.
    pub breaks: Vec<Expr>,
    /// Jumps and corners that move through the domain.
    pub fronts: Vec<Expr>,
    /// Other times to cut at: the flanks of smooth pulses, which may be far shorter than a step, and
    /// the zeros of each t − c, where roots and quotients have their corners and poles.
    pub hints: Vec<Expr>,
}

impl Graph {
    pub fn events(&mut self, field: &Field) -> Events {
        let mut events = Events::default();
        // What is made of these alone has no events of its own.
        let mut piecewise_constant = HashSet::new();
        for expr in self.subexpressions(&field.components) {
            let node = self.node(expr);
            let is_variable = matches!(node, Node::Variable(_) | Node::Input(_));
            if !is_variable && node.operands().all(|a| piecewise_constant.contains(&a)) {
                piecewise_constant.insert(expr);
                continue;
            }
            if matches!(node, Node::Unary(op, _) if op.is_staircase()) {
                piecewise_constant.insert(expr);
            }
            if self.dependence(expr).on_time {
                self.add_events_of(expr, &mut events);
            }
        }
        events
    }

    /// Adds the events of the last operation of `expr`.
    fn add_events_of(&mut self, expr: Expr, events: &mut Events) {
        if let Some(staircase) = self.staircase_of(expr) {
            let dependence = self.dependence(staircase);
            if dependence.on_time && dependence.on_space {
                events.fronts.push(staircase);
            } else if dependence.on_time {
                events.breaks.push(staircase);
            }
        }
        if let Some(exponent) = self.exponent_of(expr) {
            for level in FLANK_LEVELS {
                let level = self.constant(level);
                events.hints.push(self.step_between(exponent, level));
            }
        }
        // A pulse such as 1 / (1 + t⁸) is over where its divisor is large.
        if let Node::Binary(Binary::Div, _, divisor) = self.node(expr)
            && self.dependence(divisor).on_time
        {
            let logarithm = self.log_of_size(divisor);
            let level = self.constant(FLANK);
            events.hints.push(self.step_between(logarithm, level));
        }
        if self.is_shifted_time(expr) {
            events.hints.push(self.unary(Unary::Step, expr));
        }
    }

    /// What marks the jumps and corners of the last operation, if that has any.
    fn staircase_of(&mut self, expr: Expr) -> Option<Expr> {
        match self.node(expr) {
            Node::Unary(op, _) if op.is_staircase() => Some(expr),
            Node::Unary(Unary::Abs, a) | Node::Binary(Binary::Atan2, a, _) => {
                Some(self.unary(Unary::Step, a))
            }
            Node::Binary(Binary::Min | Binary::Max, a, b) => Some(self.step_between(a, b)),
            Node::Binary(Binary::Mod, a, b) => {
                let ratio = self.div(a, b);
                Some(self.unary(Unary::Floor, ratio))
            }
            _ => None,
        }
    }

    /// The a of an operation that rises or falls like eᵃ.
    fn exponent_of(&mut self, expr: Expr) -> Option<Expr> {
        match self.node(expr) {
            Node::Unary(Unary::Exp | Unary::Cosh | Unary::Sech | Unary::Tanh | Unary::Erf, a) => {
                Some(a)
            }
            // aᵇ = exp(b ln a)
            Node::Binary(Binary::Pow, a, b)
                if self.constant_value(b).is_none_or(|power| power.abs() > STEEP_POWER) =>
            {
                let logarithm = self.log_of_size(a);
                Some(self.mul(b, logarithm))
            }
            _ => None,
        }
    }

    fn log_of_size(&mut self, a: Expr) -> Expr {
        let size = self.unary(Unary::Abs, a);
        self.unary(Unary::Log, size)
    }

    /// Whether it is the sum or the difference of t and something that is the same everywhere.
    fn is_shifted_time(&self, expr: Expr) -> bool {
        let Node::Binary(Binary::Add | Binary::Sub, a, b) = self.node(expr) else { return false };
        let is_time = |operand| self.node(operand) == Node::Variable(Variable::T);
        (is_time(a) || is_time(b)) && !self.dependence(expr).on_space
    }

    fn step_between(&mut self, a: Expr, b: Expr) -> Expr {
        let difference = self.sub(a, b);
        self.unary(Unary::Step, difference)
    }
}
