//! Arithmetic on expressions, which simplifies as it builds.
//!
//! Constants are folded, and identities such as a + 0 = a and 0 · a = 0 are applied. Derivatives are
//! full of zeros and ones, so this keeps them small and lets a field that vanishes be seen to. A
//! constant that overflows or is undefined is not folded, since the whole may yet be finite.

use super::extended_range::Extended;
use super::graph::{Expr, Graph, Node};
use super::operations::{Arithmetic, Binary, Unary};
use std::f64::consts::E;
use std::ops::RangeInclusive;

/// Whole powers in this range are multiplied out, which is many times faster than `powf`.
const EXPANDED_POWERS: RangeInclusive<f64> = 2.0..=8.0;

impl Graph {
    pub fn neg(&mut self, a: Expr) -> Expr {
        self.unary(Unary::Neg, a)
    }

    pub fn add(&mut self, a: Expr, b: Expr) -> Expr {
        self.binary(Binary::Add, a, b)
    }

    pub fn sub(&mut self, a: Expr, b: Expr) -> Expr {
        self.binary(Binary::Sub, a, b)
    }

    pub fn mul(&mut self, a: Expr, b: Expr) -> Expr {
        self.binary(Binary::Mul, a, b)
    }

    pub fn div(&mut self, a: Expr, b: Expr) -> Expr {
        self.binary(Binary::Div, a, b)
    }

    pub fn reciprocal(&mut self, a: Expr) -> Expr {
        let one = self.constant(1.0);
        self.div(one, a)
    }

    pub fn sqrt(&mut self, a: Expr) -> Expr {
        self.unary(Unary::Sqrt, a)
    }

    /// 1 where `a` is 0 or more, and else 0.
    pub fn step(&mut self, a: Expr) -> Expr {
        self.unary(Unary::Step, a)
    }

    pub(super) fn unary(&mut self, op: Unary, a: Expr) -> Expr {
        if let Some(a_value) = self.constant_value(a)
            && let Some(value) = Extended::from(a_value).unary(op).within_range()
        {
            return self.constant(value);
        }
        match self.node(a) {
            // −(−a) = a
            Node::Unary(Unary::Neg, inner) if op == Unary::Neg => inner,
            // The mask stays outermost, as it does in a product.
            Node::Binary(Binary::Masked, mask, branch) if op == Unary::Neg && !self.is_mask(a) => {
                let negated = self.neg(branch);
                self.intern(Node::Binary(Binary::Masked, mask, negated))
            }
            _ => self.intern(Node::Unary(op, a)),
        }
    }

    pub(super) fn binary(&mut self, op: Binary, a: Expr, b: Expr) -> Expr {
        if let Some(a_value) = self.constant_value(a)
            && let Some(b_value) = self.constant_value(b)
            && let Some(value) = Extended::from(a_value).binary(op, b_value.into()).within_range()
        {
            return self.constant(value);
        }
        let is_product = matches!(op, Binary::Mul | Binary::Chain | Binary::Masked);
        match op {
            Binary::Add if self.is_zero(a) => b,
            Binary::Add if self.is_zero(b) => a,

            Binary::Sub if self.is_zero(a) => self.neg(b),
            Binary::Sub if self.is_zero(b) => a,

            _ if is_product && (self.is_zero(a) || self.is_one(b)) => a,
            _ if is_product && (self.is_zero(b) || self.is_one(a)) => b,
            // This product differs from the plain one only where a is zero. A constant that is
            // left here is not, though it may underflow.
            Binary::Chain if !self.dependence(a).on_space && !self.dependence(a).on_time => {
                self.mul(a, b)
            }

            Binary::Div if self.is_one(b) => a,

            _ if is_product && (self.is_masked(a) || self.is_masked(b)) => {
                self.masked_product(op, a, b)
            }
            Binary::Div if self.is_masked(a) => self.masked_product(op, a, b),
            Binary::Masked => self.mul(a, b),

            Binary::Pow => self.power(a, b),

            // With the operands in one order, a + b and b + a are one node.
            Binary::Add | Binary::Mul => self.intern(Node::Binary(op, a.min(b), a.max(b))),
            _ => self.intern(Node::Binary(op, a, b)),
        }
    }

    fn power(&mut self, base: Expr, exponent: Expr) -> Expr {
        if self.constant_value(base) == Some(E) {
            return self.unary(Unary::Exp, exponent);
        }
        match self.constant_value(exponent) {
            Some(0.0) => self.constant(1.0),
            Some(1.0) => base,
            Some(power) if power.fract() == 0.0 && EXPANDED_POWERS.contains(&power) => {
                self.multiplied_out(base, power as usize)
            }
            _ => self.intern(Node::Binary(Binary::Pow, base, exponent)),
        }
    }

    /// An even power is built as a square, whose bounds show that it is never negative.
    fn multiplied_out(&mut self, base: Expr, power: usize) -> Expr {
        if power == 1 {
            return base;
        }
        let root = self.multiplied_out(base, power / 2);
        let square = self.mul(root, root);
        if power.is_multiple_of(2) { square } else { self.mul(square, base) }
    }
}
