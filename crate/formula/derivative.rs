//! Symbolic derivatives, by the chain rule from the operands up:
//!
//! ```text
//! f(a)′ = a′ ∂f/∂a        f(a, b)′ = a′ ∂f/∂a + b′ ∂f/∂b
//! ```
//!
//! A jump has no derivative, and counts as flat.

use super::graph::{Expr, Graph, Node};
use super::operations::{Binary, Unary, Variable};
use crate::error::{Error, Result};
use std::collections::HashMap;
use std::f64::consts::{FRAC_2_SQRT_PI, LN_2, LN_10};

/// A derivative is a few times larger than its formula, and a set-up needs up to the second.
const MAX_OPERATIONS: usize = 100_000;

impl Graph {
    pub fn derivative(&mut self, expr: Expr, by: Variable) -> Result<Expr> {
        let mut derivatives: HashMap<Expr, Expr> = HashMap::new();
        for f in self.subexpressions(&[expr]) {
            let derivative = match self.node(f) {
                Node::Variable(variable) if variable == by => self.constant(1.0),
                Node::Variable(_) | Node::Constant(_) => self.constant(0.0),
                Node::Input(index) => {
                    self.inputs[index].check_is_flat(by)?;
                    self.constant(0.0)
                }
                Node::Unary(op, a) => {
                    let by_a = self.unary_partial(op, a, f);
                    self.binary(Binary::Chain, derivatives[&a], by_a)
                }
                // Each term keeps its mask, and is zero where that is off.
                Node::Binary(Binary::Masked, a, b) => {
                    let through_a = self.mul(derivatives[&a], b);
                    let through_b = self.mul(a, derivatives[&b]);
                    self.add(through_a, through_b)
                }
                Node::Binary(op, a, b) => {
                    let (by_a, by_b) = self.binary_partials(op, a, b, f);
                    let through_a = self.chain_rule_term(op, derivatives[&a], by_a);
                    let through_b = self.chain_rule_term(op, derivatives[&b], by_b);
                    self.add(through_a, through_b)
                }
            };
            derivatives.insert(f, derivative);
        }

        let derivative = derivatives[&expr];
        let operation_count = self.subexpressions(&[derivative]).len();
        if operation_count > MAX_OPERATIONS {
            return Err(Error::new(format!(
                "the formula is too involved: a derivative of it passes the limit of \
                 {MAX_OPERATIONS} operations"
            )));
        }
        Ok(derivative)
    }

    /// The product a′ ∂f/∂a. In `Binary::Chain` a zero on the left hides an undefined factor on the
    /// right, so the order matters.
    fn chain_rule_term(&mut self, op: Binary, inner_derivative: Expr, partial: Expr) -> Expr {
        // Where one of these ignores an operand, the derivative of that operand may be undefined.
        let may_ignore_operand = matches!(op, Binary::Min | Binary::Max | Binary::Chain);
        if may_ignore_operand {
            self.binary(Binary::Chain, partial, inner_derivative)
        } else {
            self.binary(Binary::Chain, inner_derivative, partial)
        }
    }

    /// ∂f/∂a, where f = op(a).
    fn unary_partial(&mut self, op: Unary, a: Expr, f: Expr) -> Expr {
        let one = self.constant(1.0);
        match op {
            Unary::Neg => self.constant(-1.0),
            Unary::Sin => self.unary(Unary::Cos, a),
            Unary::Cos => {
                let sine = self.unary(Unary::Sin, a);
                self.neg(sine)
            }
            // tan′ = 1 + tan²
            Unary::Tan => {
                let square = self.mul(f, f);
                self.add(one, square)
            }
            Unary::Sinh => self.unary(Unary::Cosh, a),
            Unary::Cosh => self.unary(Unary::Sinh, a),
            // tanh′ = 1 − tanh²
            Unary::Tanh => {
                let square = self.mul(f, f);
                self.sub(one, square)
            }
            // sech′ = −sech tanh
            Unary::Sech => {
                let tanh = self.unary(Unary::Tanh, a);
                let product = self.mul(f, tanh);
                self.neg(product)
            }
            Unary::Asin => self.partial_of_inverse(Unary::Sin, a, f),
            Unary::Acos => self.partial_of_inverse(Unary::Cos, a, f),
            Unary::Atan => self.partial_of_inverse(Unary::Tan, a, f),
            Unary::Asinh => self.partial_of_inverse(Unary::Sinh, a, f),
            Unary::Acosh => self.partial_of_inverse(Unary::Cosh, a, f),
            Unary::Atanh => self.partial_of_inverse(Unary::Tanh, a, f),
            Unary::Exp => f,
            Unary::Log => self.reciprocal(a),
            // The logarithm to the base b is ln a / ln b.
            Unary::Log2 | Unary::Log10 => {
                let ln_base = self.constant(if op == Unary::Log2 { LN_2 } else { LN_10 });
                let denominator = self.mul(ln_base, a);
                self.reciprocal(denominator)
            }
            // (√a)′ = 1 / (2 √a)
            Unary::Sqrt => {
                let twice_root = self.add(f, f);
                self.reciprocal(twice_root)
            }
            // erf′ = 2 exp(−a²) / √π
            Unary::Erf => {
                let square = self.mul(a, a);
                let exponent = self.neg(square);
                let bell = self.unary(Unary::Exp, exponent);
                let factor = self.constant(FRAC_2_SQRT_PI);
                self.mul(factor, bell)
            }
            // Jₙ′ = (Jₙ₋₁ − Jₙ₊₁) / 2
            Unary::BesselJ(n) => {
                let below = self.unary(Unary::BesselJ(n - 1), a);
                let above = self.unary(Unary::BesselJ(n + 1), a);
                let difference = self.sub(below, above);
                let half = self.constant(0.5);
                self.mul(half, difference)
            }
            Unary::Abs => self.unary(Unary::Sign, a),
            Unary::Sign | Unary::Step | Unary::Floor | Unary::Ceil => self.constant(0.0),
        }
    }

    /// ∂f/∂a, where a = inverted(f). By the inverse function rule it is 1 / (∂a/∂f).
    fn partial_of_inverse(&mut self, inverted: Unary, a: Expr, f: Expr) -> Expr {
        let a_by_f = self.unary_partial(inverted, f, a);
        self.reciprocal(a_by_f)
    }

    /// ∂f/∂a and ∂f/∂b, where f = op(a, b).
    fn binary_partials(&mut self, op: Binary, a: Expr, b: Expr, f: Expr) -> (Expr, Expr) {
        let one = self.constant(1.0);
        match op {
            Binary::Add => (one, one),
            Binary::Sub => (one, self.neg(one)),
            Binary::Mul | Binary::Chain | Binary::Masked => (b, a),
            // 1 / b and −a / b² = −f / b
            Binary::Div => {
                let f_over_b = self.div(f, b);
                (self.reciprocal(b), self.neg(f_over_b))
            }
            // b aᵇ⁻¹ and aᵇ ln a, which is 0 where aᵇ is
            Binary::Pow => {
                let b_minus_one = self.sub(b, one);
                let lower_power = self.binary(Binary::Pow, a, b_minus_one);
                let ln_a = self.unary(Unary::Log, a);
                (self.mul(b, lower_power), self.binary(Binary::Chain, f, ln_a))
            }
            // b / (a² + b²) and −a / (a² + b²)
            Binary::Atan2 => {
                let a_squared = self.mul(a, a);
                let b_squared = self.mul(b, b);
                let minus_a = self.neg(a);
                let radius_squared = self.add(a_squared, b_squared);
                (self.div(b, radius_squared), self.div(minus_a, radius_squared))
            }
            // a / f and b / f, which count as 0 at the tip of the cone
            Binary::Hypot => {
                let over_f = self.reciprocal(f);
                (self.binary(Binary::Chain, a, over_f), self.binary(Binary::Chain, b, over_f))
            }
            // f = a − b floor(a / b)
            Binary::Mod => {
                let ratio = self.div(a, b);
                let quotient = self.unary(Unary::Floor, ratio);
                (one, self.neg(quotient))
            }
            // 1 for the operand that is picked, and 0 for the other. A tie goes to a.
            Binary::Min | Binary::Max => {
                let lead_of_a = if op == Binary::Max { self.sub(a, b) } else { self.sub(b, a) };
                let picks_a = self.unary(Unary::Step, lead_of_a);
                let picks_b = self.sub(one, picks_a);
                (picks_a, picks_b)
            }
        }
    }
}
