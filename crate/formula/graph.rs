//! Expressions as nodes of one graph, in which equal subexpressions are one node.
//!
//! A node's operands precede it, so every pass is a loop and none can overflow the stack.

use super::parser::parse;
use super::syntax::{Binary, Syntax, Unary, Variable};
use crate::error::Result;
use std::collections::HashMap;
use std::f64::consts::{E, PI};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Expr(pub(super) usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// The bits of an `f64`.
    Constant(u64),
    Variable(Variable),
    Unary(Unary, Expr),
    Binary(Binary, Expr, Expr),
}

impl Node {
    pub fn operands(self) -> impl Iterator<Item = Expr> {
        match self {
            Self::Constant(_) | Self::Variable(_) => [None, None],
            Self::Unary(_, a) => [Some(a), None],
            Self::Binary(_, a, b) => [Some(a), Some(b)],
        }
        .into_iter()
        .flatten()
    }
}

/// What an expression varies with.
#[derive(Clone, Copy, Default)]
pub(super) struct Varies {
    pub space: bool,
    pub time: bool,
}

#[derive(Clone, Default)]
pub struct Graph {
    nodes: Vec<(Node, Varies)>,
    known: HashMap<Node, Expr>,
}

impl Graph {
    pub fn parse(&mut self, text: &str) -> Result<Expr> {
        Ok(self.lower(&parse(text)?))
    }

    fn lower(&mut self, syntax: &Syntax) -> Expr {
        match syntax {
            Syntax::Number(value) => self.constant(*value),
            Syntax::Pi => self.constant(PI),
            Syntax::E => self.constant(E),
            Syntax::Variable(variable) => self.intern(Node::Variable(*variable)),
            Syntax::Unary(op, a) => {
                let a = self.lower(a);
                self.unary(*op, a)
            }
            Syntax::Binary(op, operands) => {
                let (a, b) = (self.lower(&operands[0]), self.lower(&operands[1]));
                self.binary(*op, a, b)
            }
            Syntax::Sum(first, rest) | Syntax::Product(first, rest) => {
                let first = self.lower(first);
                rest.iter().fold(first, |a, (op, b)| {
                    let b = self.lower(b);
                    self.binary(*op, a, b)
                })
            }
        }
    }

    fn intern(&mut self, node: Node) -> Expr {
        if let Some(&known) = self.known.get(&node) {
            return known;
        }
        let varies = match node {
            Node::Variable(v) => Varies { space: v != Variable::T, time: v == Variable::T },
            _ => Varies {
                space: node.operands().any(|a| self.varies(a).space),
                time: node.operands().any(|a| self.varies(a).time),
            },
        };
        let expr = Expr(self.nodes.len());
        self.nodes.push((node, varies));
        self.known.insert(node, expr);
        expr
    }

    pub(super) fn node(&self, expr: Expr) -> Node {
        self.nodes[expr.0].0
    }

    pub(super) fn varies(&self, expr: Expr) -> Varies {
        self.nodes[expr.0].1
    }

    /// Everything that `outputs` are made of, operands first.
    pub(super) fn parts(&self, outputs: &[Expr]) -> Vec<Expr> {
        let mut used = vec![false; self.nodes.len()];
        outputs.iter().for_each(|output| used[output.0] = true);
        for index in (0..used.len()).rev() {
            if used[index] {
                self.nodes[index].0.operands().for_each(|operand| used[operand.0] = true);
            }
        }
        (0..used.len()).filter(|&index| used[index]).map(Expr).collect()
    }

    pub fn constant(&mut self, value: f64) -> Expr {
        self.intern(Node::Constant(value.to_bits()))
    }

    fn value(&self, expr: Expr) -> Option<f64> {
        match self.node(expr) {
            Node::Constant(bits) => Some(f64::from_bits(bits)),
            _ => None,
        }
    }

    pub fn is_zero(&self, expr: Expr) -> bool {
        self.value(expr) == Some(0.0)
    }

    pub(super) fn unary(&mut self, op: Unary, a: Expr) -> Expr {
        match (op, self.node(a)) {
            (_, Node::Constant(bits)) => self.constant(op.apply(f64::from_bits(bits))),
            (Unary::Neg, Node::Unary(Unary::Neg, inner)) => inner,
            _ => self.intern(Node::Unary(op, a)),
        }
    }

    pub(super) fn binary(&mut self, op: Binary, a: Expr, b: Expr) -> Expr {
        use Binary::{Add, Chain, Div, Mul, Pow, Sub};
        match (op, self.value(a), self.value(b)) {
            (_, Some(a), Some(b)) => self.constant(op.apply(a, b)),
            (Add | Sub, _, Some(0.0)) | (Mul | Chain | Div | Pow, _, Some(1.0)) => a,
            (Mul | Chain, Some(0.0), _) => a,
            (Add, Some(0.0), _) | (Mul | Chain, Some(1.0), _) | (Mul | Chain, _, Some(0.0)) => b,
            (Sub, Some(0.0), _) => self.neg(b),
            (Chain, Some(_), _) => self.mul(a, b),
            (Pow, Some(E), _) => self.unary(Unary::Exp, b),
            (Pow, _, Some(0.0)) => self.constant(1.0),
            // Products are many times faster than `powf`.
            (Pow, _, Some(power)) if power.fract() == 0.0 && (2.0..=8.0).contains(&power) => {
                (1..power as u8).fold(a, |product, _| self.mul(product, a))
            }
            (Add | Mul, ..) => self.intern(Node::Binary(op, a.min(b), a.max(b))),
            _ => self.intern(Node::Binary(op, a, b)),
        }
    }

    pub fn neg(&mut self, a: Expr) -> Expr {
        self.unary(Unary::Neg, a)
    }

    pub fn add(&mut self, a: Expr, b: Expr) -> Expr {
        self.binary(Binary::Add, a, b)
    }

    pub fn sub(&mut self, a: Expr, b: Expr) -> Expr {
        self.binary(Binary::Sub, a, b)
    }

    pub(super) fn mul(&mut self, a: Expr, b: Expr) -> Expr {
        self.binary(Binary::Mul, a, b)
    }

    pub(super) fn reciprocal(&mut self, a: Expr) -> Expr {
        let one = self.constant(1.0);
        self.binary(Binary::Div, one, a)
    }
}
