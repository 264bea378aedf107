//! Symbolic derivatives. A jump has none, and counts as flat.

use super::graph::{Expr, Graph, Node};
use super::syntax::{Binary, Unary, Variable};
use crate::error::{Error, Result};
use std::collections::HashMap;
use std::f64::consts::LN_10;

/// A derivative is a few times larger than its formula, and a set-up needs up to the second.
const MAX_OPERATIONS: usize = 100_000;

impl Graph {
    pub fn derivative(&mut self, expr: Expr, by: Variable) -> Result<Expr> {
        let mut slopes: HashMap<Expr, Expr> = HashMap::new();
        for part in self.parts(&[expr]) {
            let slope = match self.node(part) {
                Node::Constant(_) => self.constant(0.0),
                Node::Variable(variable) => self.constant(f64::from(variable == by)),
                Node::Unary(op, a) => {
                    let outer = self.unary_slope(op, a, part);
                    self.binary(Binary::Chain, slopes[&a], outer)
                }
                Node::Binary(op, a, b) => {
                    let [by_a, by_b] = self.binary_slopes(op, a, b, part);
                    let through_a = self.through(op, slopes[&a], by_a);
                    let through_b = self.through(op, slopes[&b], by_b);
                    self.add(through_a, through_b)
                }
            };
            slopes.insert(part, slope);
        }
        if self.parts(&[slopes[&expr]]).len() > MAX_OPERATIONS {
            return Err(Error::new(format!(
                "the formula is too involved: a derivative of it passes the limit of \
                 {MAX_OPERATIONS} operations"
            )));
        }
        Ok(slopes[&expr])
    }

    /// One term of the chain rule. Where `op` picks one operand, the other's slope may be undefined.
    fn through(&mut self, op: Binary, inner: Expr, outer: Expr) -> Expr {
        match op {
            Binary::Min | Binary::Max | Binary::Chain => self.binary(Binary::Chain, outer, inner),
            _ => self.binary(Binary::Chain, inner, outer),
        }
    }

    /// The derivative of `value = op(a)` by a.
    fn unary_slope(&mut self, op: Unary, a: Expr, value: Expr) -> Expr {
        let one = self.constant(1.0);
        let inverse = match op {
            Unary::Neg => return self.constant(-1.0),
            Unary::Sin => return self.unary(Unary::Cos, a),
            Unary::Cos => {
                let sine = self.unary(Unary::Sin, a);
                return self.neg(sine);
            }
            Unary::Tan => return self.one_and_square(Binary::Add, value),
            Unary::Sinh => return self.unary(Unary::Cosh, a),
            Unary::Cosh => return self.unary(Unary::Sinh, a),
            Unary::Tanh => return self.one_and_square(Binary::Sub, value),
            Unary::Exp => return value,
            Unary::Abs => return self.unary(Unary::Sign, a),
            Unary::Sign | Unary::Step => return self.constant(0.0),
            // An inverse function's slope is one over the slope of the function it inverts.
            Unary::Asin => self.unary_slope(Unary::Sin, value, a),
            Unary::Acos => self.unary_slope(Unary::Cos, value, a),
            Unary::Atan => self.unary_slope(Unary::Tan, value, a),
            Unary::Asinh => self.unary_slope(Unary::Sinh, value, a),
            Unary::Acosh => self.unary_slope(Unary::Cosh, value, a),
            Unary::Atanh => self.unary_slope(Unary::Tanh, value, a),
            Unary::Log => a,
            Unary::Log10 => {
                let ln_10 = self.constant(LN_10);
                self.mul(ln_10, a)
            }
            Unary::Sqrt => self.add(value, value),
        };
        self.binary(Binary::Div, one, inverse)
    }

    /// 1 ± a²
    fn one_and_square(&mut self, sign: Binary, a: Expr) -> Expr {
        let (one, square) = (self.constant(1.0), self.mul(a, a));
        self.binary(sign, one, square)
    }

    /// The derivatives of `value = op(a, b)` by a and by b.
    fn binary_slopes(&mut self, op: Binary, a: Expr, b: Expr, value: Expr) -> [Expr; 2] {
        let one = self.constant(1.0);
        match op {
            Binary::Add => [one, one],
            Binary::Sub => [one, self.neg(one)],
            Binary::Mul | Binary::Chain => [b, a],
            Binary::Div => {
                let quotient = self.binary(Binary::Div, value, b);
                [self.reciprocal(b), self.neg(quotient)]
            }
            Binary::Pow => {
                let lower = self.sub(b, one);
                let (power, log) = (self.binary(Binary::Pow, a, lower), self.unary(Unary::Log, a));
                [self.mul(b, power), self.binary(Binary::Chain, value, log)]
            }
            Binary::Atan2 => {
                let (aa, bb, minus_a) = (self.mul(a, a), self.mul(b, b), self.neg(a));
                let radius_squared = self.add(aa, bb);
                [b, minus_a].map(|top| self.binary(Binary::Div, top, radius_squared))
            }
            Binary::Min | Binary::Max => {
                let lead = if op == Binary::Max { self.sub(a, b) } else { self.sub(b, a) };
                let picks_a = self.unary(Unary::Step, lead);
                [picks_a, self.sub(one, picks_a)]
            }
        }
    }
}
