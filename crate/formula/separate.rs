//! Separation of variables: f = Σ gᵢ(t) fᵢ(x), so that a source's loads are assembled once.
//!
//! Each subexpression is separated from its separated operands. `None` means that no rule here
//! applies, and is no fault: the source is then integrated anew at each step.

use super::graph::{Expr, Graph, Node};
use super::operations::{Binary, Unary};
use std::collections::{BTreeMap, HashMap};

/// Each term costs a load vector, so a formula with more is not separated.
const MAX_TERMS: usize = 12;

/// The factor fᵢ(x) for each gᵢ(t).
pub type Terms = BTreeMap<Expr, Expr>;

/// The product g(t) f(x).
#[derive(Clone, Copy)]
struct Term {
    time: Expr,
    space: Expr,
}

/// The sum p(t) + q(x), as in the argument of a travelling wave.
struct Phase {
    time: Expr,
    space: Expr,
}

impl Graph {
    pub fn separate(&mut self, expr: Expr) -> Option<Terms> {
        let one = self.constant(1.0);
        let mut separated: HashMap<Expr, Terms> = HashMap::new();
        for part in self.subexpressions(&[expr]) {
            let dependence = self.dependence(part);
            let list = if !dependence.on_time {
                vec![Term { time: one, space: part }]
            } else if !dependence.on_space {
                vec![Term { time: part, space: one }]
            } else if let Some(list) = self.separate_operation(part, &separated) {
                list
            } else {
                continue;
            };
            let terms = self.collect_like_terms(&list);
            if terms.len() <= MAX_TERMS {
                separated.insert(part, terms);
            }
        }
        separated.remove(&expr)
    }

    /// The terms of an expression in both space and time, from those of its operands.
    fn separate_operation(
        &mut self,
        expr: Expr,
        separated: &HashMap<Expr, Terms>,
    ) -> Option<Vec<Term>> {
        let terms_of = |operand| -> Option<Vec<Term>> {
            Some(
                separated
                    .get(&operand)?
                    .iter()
                    .map(|(&time, &space)| Term { time, space })
                    .collect(),
            )
        };
        match self.node(expr) {
            Node::Unary(Unary::Neg, a) => Some(self.negate_terms(&terms_of(a)?)),
            Node::Unary(op @ (Unary::Sin | Unary::Cos), a) => {
                let phase = self.split_phase(&terms_of(a)?)?;
                Some(self.expand_angle_sum(op, phase))
            }
            Node::Binary(op, a, b) => {
                let (left, right) = (terms_of(a)?, terms_of(b)?);
                match op {
                    Binary::Add => Some([left, right].concat()),
                    Binary::Sub => Some([left, self.negate_terms(&right)].concat()),
                    Binary::Mul | Binary::Chain | Binary::Masked => {
                        Some(self.distribute(op, &left, &right))
                    }
                    // Division distributes over a sum above the line, but not over one below it.
                    Binary::Div if right.len() == 1 => Some(self.distribute(op, &left, &right)),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn negate_terms(&mut self, terms: &[Term]) -> Vec<Term> {
        terms.iter().map(|term| Term { time: term.time, space: self.neg(term.space) }).collect()
    }

    /// (Σ gᵢ fᵢ)(Σ gⱼ fⱼ) = Σ Σ (gᵢ gⱼ)(fᵢ fⱼ), with `op` as the product.
    fn distribute(&mut self, op: Binary, left: &[Term], right: &[Term]) -> Vec<Term> {
        let mut products = Vec::new();
        for a in left {
            for b in right {
                let time = self.binary(op, a.time, b.time);
                let space = self.binary(op, a.space, b.space);
                products.push(Term { time, space });
            }
        }
        products
    }

    /// The sum of the terms as p(t) + q(x), unless one of them has both space and time in it.
    fn split_phase(&mut self, terms: &[Term]) -> Option<Phase> {
        let zero = self.constant(0.0);
        let mut phase = Phase { time: zero, space: zero };
        for term in terms {
            let product = self.mul(term.time, term.space);
            let dependence = self.dependence(product);
            if !dependence.on_time {
                phase.space = self.add(phase.space, product);
            } else if !dependence.on_space {
                phase.time = self.add(phase.time, product);
            } else {
                return None;
            }
        }
        Some(phase)
    }

    /// The sine or the cosine of p(t) + q(x).
    fn expand_angle_sum(&mut self, op: Unary, phase: Phase) -> Vec<Term> {
        let sin_p = self.unary(Unary::Sin, phase.time);
        let cos_p = self.unary(Unary::Cos, phase.time);
        let sin_q = self.unary(Unary::Sin, phase.space);
        let cos_q = self.unary(Unary::Cos, phase.space);
        if op == Unary::Sin {
            // sin(p + q) = sin p cos q + cos p sin q
            vec![Term { time: sin_p, space: cos_q }, Term { time: cos_p, space: sin_q }]
        } else {
            // cos(p + q) = cos p cos q − sin p sin q
            let minus_sin_q = self.neg(sin_q);
            vec![Term { time: cos_p, space: cos_q }, Term { time: sin_p, space: minus_sin_q }]
        }
    }

    /// g f₁ + g f₂ = g (f₁ + f₂)
    fn collect_like_terms(&mut self, list: &[Term]) -> Terms {
        let mut terms = Terms::new();
        for term in list {
            let space = match terms.get(&term.time) {
                Some(&earlier) => self.add(earlier, term.space),
                None => term.space,
            };
            terms.insert(term.time, space);
        }
        terms
    }
}
