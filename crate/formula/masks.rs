//! Masked products, such as step(x) sqrt(x), which are zero where the mask is, even if the other
//! factor is undefined there.
//!
//! A _mask_ is exactly zero wherever it is off: a step, a comparison, a ramp such as max(0, x), and
//! what is made of these alone. A product is kept as Masked(its masks, its other factors), so the
//! order of the factors does not matter. A product without a mask hides nothing, since its zero may
//! be an underflow.

use super::graph::{Expr, Graph, Node};
use super::operations::{Binary, Unary};

impl Graph {
    pub(super) fn makes_mask(&self, node: Node) -> bool {
        let is_mask_or_constant = |expr| self.is_mask(expr) || self.constant_value(expr).is_some();
        match node {
            Node::Unary(op, _) if op.is_staircase() => true,
            Node::Unary(Unary::Neg | Unary::Abs | Unary::Sqrt, a) => self.is_mask(a),
            Node::Binary(Binary::Min | Binary::Max, a, b) if self.is_zero(a) || self.is_zero(b) => {
                true
            }
            Node::Binary(_, a, b) => {
                (self.is_mask(a) || self.is_mask(b))
                    && is_mask_or_constant(a)
                    && is_mask_or_constant(b)
            }
            Node::Constant(_) | Node::Variable(_) | Node::Input(_) | Node::Unary(..) => false,
        }
    }

    /// An _indicator_ is a mask that is 1 wherever it is on.
    pub(super) fn makes_indicator(&self, node: Node) -> bool {
        match node {
            Node::Unary(Unary::Step, _) => true,
            Node::Unary(Unary::Abs, a) => matches!(self.node(a), Node::Unary(Unary::Sign, _)),
            Node::Binary(Binary::Sub, a, b) => self.is_one(a) && self.is_indicator(b),
            Node::Binary(Binary::Masked, a, b) => self.is_indicator(a) && self.is_indicator(b),
            _ => false,
        }
    }

    /// Whether `expr` is a mask, or a product with one.
    pub(super) fn is_masked(&self, expr: Expr) -> bool {
        self.is_mask(expr) || matches!(self.node(expr), Node::Binary(Binary::Masked, ..))
    }

    /// The product or the quotient of `a` and `b`, with the masks of its factors outermost.
    pub(super) fn masked_product(&mut self, op: Binary, a: Expr, b: Expr) -> Expr {
        let (left_mask, left_branch) = self.factors(a);
        if op == Binary::Div {
            let branch = self.div(left_branch, b);
            return self.masked_node(left_mask, branch);
        }
        let (right_mask, right_branch) = self.factors(b);
        let mask = self.masked_node(left_mask, right_mask);
        let branch = self.binary(op, left_branch, right_branch);
        self.masked_node(mask, branch)
    }

    /// `expr` as mask · branch.
    fn factors(&mut self, expr: Expr) -> (Expr, Expr) {
        let one = self.constant(1.0);
        match self.node(expr) {
            _ if self.is_mask(expr) => (expr, one),
            Node::Binary(Binary::Masked, mask, branch) => (mask, branch),
            _ => (one, expr),
        }
    }

    fn masked_node(&mut self, mask: Expr, branch: Expr) -> Expr {
        if self.is_one(mask) || self.is_zero(branch) {
            branch
        } else if self.is_one(branch) {
            mask
        } else {
            self.intern(Node::Binary(Binary::Masked, mask, branch))
        }
    }
}
