//! Where a formula changes abruptly in time, read off its operations.
//!
//! Each event is marked by a _staircase_: an expression that is constant between events.

use super::field::Field;
use super::graph::{Expr, Graph, Node};
use super::operations::{Binary, Unary};

/// exp(−36) is round-off beside 1. So a bell or a sigmoid changes only between ± this argument.
const FLANK: f64 = 36.0;

#[derive(Default)]
pub struct Events {
    /// Jumps and corners that come everywhere at once.
    pub switches: Vec<Expr>,
    /// Those that move through the domain.
    pub fronts: Vec<Expr>,
    /// The beginnings and ends of smooth pulses and ramps, which may be far shorter than a step.
    pub flanks: Vec<Expr>,
}

impl Graph {
    pub fn events(&mut self, field: &Field) -> Events {
        let mut events = Events::default();
        for expr in self.subexpressions(&field.components) {
            if let Some(staircase) = self.staircase_of(expr) {
                let dependence = self.dependence(staircase);
                if dependence.on_time && dependence.on_space {
                    events.fronts.push(staircase);
                } else if dependence.on_time {
                    events.switches.push(staircase);
                }
            }
            if let Node::Unary(op, a) = self.node(expr)
                && matches!(op, Unary::Exp | Unary::Cosh | Unary::Sech | Unary::Tanh | Unary::Erf)
                && self.dependence(a).on_time
            {
                for level in [-FLANK, FLANK] {
                    let level = self.constant(level);
                    events.flanks.push(self.step_between(a, level));
                }
            }
        }
        events
    }

    /// What marks the jumps and corners of the last operation of `expr`, if that has any.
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

    fn step_between(&mut self, a: Expr, b: Expr) -> Expr {
        let difference = self.sub(a, b);
        self.unary(Unary::Step, difference)
    }
}
