//! Expressions as nodes of one directed acyclic graph, in which equal subexpressions are one node
//! (hash consing).
//!
//! A node's operands precede it, so every pass over the graph is a loop and none can overflow the
//! stack.

use super::operations::{Binary, Unary, Variable};
use super::parser::parse;
use super::syntax::Syntax;
use crate::error::Result;
use std::collections::HashMap;
use std::f64::consts::{E, PI};

/// An expression, as the index of its node in a `Graph`. An earlier node compares as less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Expr {
    index: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// The bits of an `f64`, which can be hashed as the number cannot.
    Constant(u64),
    Variable(Variable),
    Unary(Unary, Expr),
    Binary(Binary, Expr, Expr),
}

impl Node {
    pub fn operands(self) -> impl Iterator<Item = Expr> {
        let operands = match self {
            Self::Constant(_) | Self::Variable(_) => [None, None],
            Self::Unary(_, a) => [Some(a), None],
            Self::Binary(_, a, b) => [Some(a), Some(b)],
        };
        operands.into_iter().flatten()
    }
}

/// Which variables an expression contains.
#[derive(Clone, Copy)]
pub(super) struct Dependence {
    /// x or y
    pub on_space: bool,
    pub on_time: bool,
}

#[derive(Clone, Default)]
pub struct Graph {
    nodes: Vec<Node>,
    /// One for each node.
    dependences: Vec<Dependence>,
    /// One for each node: see `gates.rs`.
    are_switches: Vec<bool>,
    expr_of_node: HashMap<Node, Expr>,
}

impl Graph {
    pub fn parse(&mut self, text: &str) -> Result<Expr> {
        let syntax = parse(text)?;
        Ok(self.insert_syntax(&syntax))
    }

    fn insert_syntax(&mut self, syntax: &Syntax) -> Expr {
        match syntax {
            Syntax::Number(value) => self.constant(*value),
            Syntax::Pi => self.constant(PI),
            Syntax::E => self.constant(E),
            Syntax::Variable(variable) => self.intern(Node::Variable(*variable)),
            Syntax::Unary(op, operand) => {
                let operand = self.insert_syntax(operand);
                self.unary(*op, operand)
            }
            Syntax::Binary(op, left, right) => {
                let left = self.insert_syntax(left);
                let right = self.insert_syntax(right);
                self.binary(*op, left, right)
            }
            Syntax::Sum { first, rest } | Syntax::Product { first, rest } => {
                let mut so_far = self.insert_syntax(first);
                for next in rest {
                    let operand = self.insert_syntax(&next.operand);
                    so_far = self.binary(next.op, so_far, operand);
                }
                so_far
            }
        }
    }

    /// The expression of `node`, which is added only if the graph does not have it yet.
    pub(super) fn intern(&mut self, node: Node) -> Expr {
        if let Some(&known) = self.expr_of_node.get(&node) {
            return known;
        }
        let dependence = match node {
            Node::Constant(_) => Dependence { on_space: false, on_time: false },
            Node::Variable(Variable::X | Variable::Y) => {
                Dependence { on_space: true, on_time: false }
            }
            Node::Variable(Variable::T) => Dependence { on_space: false, on_time: true },
            Node::Unary(_, a) => self.dependence(a),
            Node::Binary(_, a, b) => Dependence {
                on_space: self.dependence(a).on_space || self.dependence(b).on_space,
                on_time: self.dependence(a).on_time || self.dependence(b).on_time,
            },
        };
        let expr = Expr { index: self.nodes.len() };
        self.are_switches.push(self.makes_switch(node));
        self.nodes.push(node);
        self.dependences.push(dependence);
        self.expr_of_node.insert(node, expr);
        expr
    }

    pub(super) fn node(&self, expr: Expr) -> Node {
        self.nodes[expr.index]
    }

    pub(super) fn dependence(&self, expr: Expr) -> Dependence {
        self.dependences[expr.index]
    }

    pub(super) fn is_switch(&self, expr: Expr) -> bool {
        self.are_switches[expr.index]
    }

    /// `outputs` and everything that they are made of, each after its operands.
    pub(super) fn subexpressions(&self, outputs: &[Expr]) -> Vec<Expr> {
        let mut is_needed = vec![false; self.nodes.len()];
        for output in outputs {
            is_needed[output.index] = true;
        }

        // Going backwards meets every user of a node before the node itself.
        let mut needed = Vec::new();
        for index in (0..self.nodes.len()).rev() {
            if is_needed[index] {
                needed.push(Expr { index });
                for operand in self.nodes[index].operands() {
                    is_needed[operand.index] = true;
                }
            }
        }
        needed.reverse();
        needed
    }

    pub fn constant(&mut self, value: f64) -> Expr {
        self.intern(Node::Constant(value.to_bits()))
    }

    /// The value of `expr`, if it is a constant.
    pub(super) fn constant_value(&self, expr: Expr) -> Option<f64> {
        match self.node(expr) {
            Node::Constant(bits) => Some(f64::from_bits(bits)),
            _ => None,
        }
    }

    pub fn is_zero(&self, expr: Expr) -> bool {
        self.constant_value(expr) == Some(0.0)
    }

    pub(super) fn is_one(&self, expr: Expr) -> bool {
        self.constant_value(expr) == Some(1.0)
    }
}
