//! Products with a switch, in which the branch that is switched off may be undefined.
//!
//! A _switch_ is exactly zero wherever it is off: a step, a comparison, a ramp such as max(0, x), and
//! what is made of these alone. A product is kept as Gate(its switches, its other factors), so the
//! order of the factors does not matter. A product without a switch hides nothing, since its zero may
//! be an underflow.

use super::graph::{Expr, Graph, Node};
use super::operations::{Binary, Unary};

/// switch · branch
struct Factors {
    switch: Expr,
    branch: Expr,
}

impl Graph {
    pub(super) fn makes_switch(&self, node: Node) -> bool {
        let is_switch_or_constant =
            |expr| self.is_switch(expr) || self.constant_value(expr).is_some();
        match node {
            Node::Unary(op, _) if op.is_staircase() => true,
            Node::Unary(Unary::Neg | Unary::Abs | Unary::Sqrt, a) => self.is_switch(a),
            Node::Binary(Binary::Min | Binary::Max, a, b) if self.is_zero(a) || self.is_zero(b) => {
                true
            }
            Node::Binary(_, a, b) => {
                (self.is_switch(a) || self.is_switch(b))
                    && is_switch_or_constant(a)
                    && is_switch_or_constant(b)
            }
            Node::Constant(_) | Node::Variable(_) | Node::Unary(..) => false,
        }
    }

    /// An _indicator_ is a switch that is 1 wherever it is on.
    pub(super) fn makes_indicator(&self, node: Node) -> bool {
        match node {
            Node::Unary(Unary::Step, _) => true,
            Node::Unary(Unary::Abs, a) => matches!(self.node(a), Node::Unary(Unary::Sign, _)),
            Node::Binary(Binary::Sub, a, b) => self.is_one(a) && self.is_indicator(b),
            Node::Binary(Binary::Gate, a, b) => self.is_indicator(a) && self.is_indicator(b),
            _ => false,
        }
    }

    /// Whether `expr` is a switch, or a product with one.
    pub(super) fn is_gated(&self, expr: Expr) -> bool {
        self.is_switch(expr) || matches!(self.node(expr), Node::Binary(Binary::Gate, ..))
    }

    /// The product or the quotient of `a` and `b`, with the switches of its factors outermost.
    pub(super) fn gate(&mut self, op: Binary, a: Expr, b: Expr) -> Expr {
        let left = self.factors(a);
        if op == Binary::Div {
            let branch = self.div(left.branch, b);
            return self.gate_node(left.switch, branch);
        }
        let right = self.factors(b);
        let switch = self.gate_node(left.switch, right.switch);
        let branch = self.binary(op, left.branch, right.branch);
        self.gate_node(switch, branch)
    }

    fn factors(&mut self, expr: Expr) -> Factors {
        let one = self.constant(1.0);
        match self.node(expr) {
            _ if self.is_switch(expr) => Factors { switch: expr, branch: one },
            Node::Binary(Binary::Gate, switch, branch) => Factors { switch, branch },
            _ => Factors { switch: one, branch: expr },
        }
    }

    fn gate_node(&mut self, switch: Expr, branch: Expr) -> Expr {
        if self.is_one(switch) || self.is_zero(branch) {
            branch
        } else if self.is_one(branch) {
            switch
        } else {
            self.intern(Node::Binary(Binary::Gate, switch, branch))
        }
    }
}
