//! From text to an expression of the graph. Conditions become products and sums of steps.

use super::graph::{Expr, Graph, Node};
use super::operations::{Binary, Unary};
use super::text::{Definitions, Function, Relation, Syntax, parse};
use crate::error::{Error, Result};
use std::collections::BTreeMap;
use std::f64::consts::{E, PI};
use std::ops::Range;
use std::sync::Arc;

/// A Bessel function takes time in proportion to its order.
const HIGHEST_BESSEL_ORDER: f64 = 200.0;

impl Graph {
    /// A graph for formulas in t and so many coordinates.
    #[cfg(test)]
    pub fn new(axes: usize) -> Self {
        Self::empty(Arc::new(Definitions::new(axes, &BTreeMap::new())))
    }

    /// A graph whose formulas may also use these defined names.
    pub fn with_definitions(axes: usize, formulas: &BTreeMap<String, String>) -> Result<Self> {
        let definitions = Arc::new(Definitions::new(axes, formulas));
        let mut graph = Self::empty(definitions.clone());
        graph.defined = vec![graph.constant(0.0); definitions.len()];
        for index in definitions.in_order()? {
            graph.defined[index] =
                graph.read(&definitions.path(index), definitions.formula(index))?;
        }
        Ok(graph)
    }

    /// Reads the formula that stands at `path` in the setup.
    pub fn read(&mut self, path: &str, text: &str) -> Result<Expr> {
        self.capitals.note(path, text, &self.definitions.names);
        let expr = parse(text, &self.definitions).and_then(|syntax| self.insert(&syntax));
        expr.map_err(|error| error.in_field(path))
    }

    fn insert(&mut self, syntax: &Syntax) -> Result<Expr> {
        Ok(match syntax {
            Syntax::Number(value) => self.constant(*value),
            Syntax::Pi => self.constant(PI),
            Syntax::E => self.constant(E),
            Syntax::Variable(variable) => self.intern(Node::Variable(*variable)),
            Syntax::Defined(index) => self.defined[*index],
            Syntax::Call { function, arguments, span } => {
                let mut exprs = Vec::new();
                for argument in arguments {
                    exprs.push(self.insert(argument)?);
                }
                self.call(*function, &exprs, span)?
            }
            Syntax::Sum { first, rest } | Syntax::Product { first, rest } => {
                let mut so_far = self.insert(first)?;
                for next in rest {
                    let operand = self.insert(&next.operand)?;
                    so_far = self.binary(next.op, so_far, operand);
                }
                so_far
            }
            Syntax::Comparison { first, rest } => {
                let mut all_hold = self.constant(1.0);
                let mut left = self.insert(first)?;
                for next in rest {
                    let right = self.insert(&next.operand)?;
                    let holds = self.compare(next.op, left, right);
                    all_hold = self.mul(all_hold, holds);
                    left = right;
                }
                all_hold
            }
        })
    }

    /// The parser has checked the number of arguments.
    fn call(
        &mut self,
        function: Function,
        arguments: &[Expr],
        span: &Range<usize>,
    ) -> Result<Expr> {
        let first = arguments[0];
        Ok(match function {
            Function::Unary(op) => self.unary(op, first),
            Function::Binary(op) => self.fold(op, arguments),
            Function::Heaviside => self.heaviside(first, arguments.get(1).copied()),
            Function::CubeRoot => {
                let three = self.constant(3.0);
                self.root(three, first)
            }
            Function::Root => self.root(first, arguments[1]),
            Function::BesselJ => {
                let order = self.bessel_order(first, span)?;
                self.unary(Unary::BesselJ(order), arguments[1])
            }
            Function::If => self.choose(first, arguments[1], arguments[2]),
            Function::Boole => self.truth(first),
            Function::Relation(relation) => self.compare(relation, first, arguments[1]),
            Function::Not => self.not(first),
            Function::And => {
                let truths: Vec<Expr> = arguments.iter().map(|&one| self.truth(one)).collect();
                self.fold(Binary::Mul, &truths)
            }
            // a or b = not (not a and not b)
            Function::Or => {
                let negations: Vec<Expr> = arguments.iter().map(|&one| self.not(one)).collect();
                let none_holds = self.fold(Binary::Mul, &negations);
                self.not(none_holds)
            }
        })
    }

    fn fold(&mut self, op: Binary, operands: &[Expr]) -> Expr {
        let mut so_far = operands[0];
        for &operand in &operands[1..] {
            so_far = self.binary(op, so_far, operand);
        }
        so_far
    }

    /// 1 where `a` is not 0.
    fn truth(&mut self, a: Expr) -> Expr {
        if self.is_indicator(a) {
            return a;
        }
        let sign = self.unary(Unary::Sign, a);
        self.unary(Unary::Abs, sign)
    }

    fn not(&mut self, a: Expr) -> Expr {
        let one = self.constant(1.0);
        let truth = self.truth(a);
        self.sub(one, truth)
    }

    fn compare(&mut self, relation: Relation, a: Expr, b: Expr) -> Expr {
        let one = self.constant(1.0);
        let is_reversed = matches!(relation, Relation::AtMost | Relation::Greater);
        let lead = if is_reversed { self.sub(b, a) } else { self.sub(a, b) };
        match relation {
            Relation::AtLeast | Relation::AtMost => self.unary(Unary::Step, lead),
            Relation::Less | Relation::Greater => {
                let opposite = self.unary(Unary::Step, lead);
                self.sub(one, opposite)
            }
            Relation::Equal => self.not(lead),
            Relation::Unequal => self.truth(lead),
        }
    }

    fn choose(&mut self, condition: Expr, then: Expr, otherwise: Expr) -> Expr {
        let holds = self.truth(condition);
        let fails = self.not(condition);
        let where_it_holds = self.mul(holds, then);
        let where_it_fails = self.mul(fails, otherwise);
        self.add(where_it_holds, where_it_fails)
    }

    fn heaviside(&mut self, a: Expr, value_at_zero: Option<Expr>) -> Expr {
        let step = self.unary(Unary::Step, a);
        match value_at_zero {
            Some(value) => self.choose(a, step, value),
            None => step,
        }
    }

    /// An odd root of a negative number is real.
    fn root(&mut self, index: Expr, radicand: Expr) -> Expr {
        let exponent = self.reciprocal(index);
        let is_odd = self.constant_value(index).is_some_and(|n| n.abs() % 2.0 == 1.0);
        if !is_odd {
            return self.binary(Binary::Pow, radicand, exponent);
        }
        let sign = self.unary(Unary::Sign, radicand);
        let size = self.unary(Unary::Abs, radicand);
        let root_of_size = self.binary(Binary::Pow, size, exponent);
        self.mul(sign, root_of_size)
    }

    fn bessel_order(&self, order: Expr, span: &Range<usize>) -> Result<i32> {
        match self.constant_value(order) {
            Some(n) if n.fract() == 0.0 && n.abs() <= HIGHEST_BESSEL_ORDER => Ok(n as i32),
            _ => {
                let cause = format!(
                    "the order of besselj comes first, and must be a whole number of size up to \
                     {HIGHEST_BESSEL_ORDER}"
                );
                Err(Error::at(span.clone(), cause))
            }
        }
    }
}
