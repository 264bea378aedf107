//! Expressions as nodes of one directed acyclic graph, in which equal subexpressions are one node
//! (hash consing).
//!
//! A node's operands precede it, so every pass over the graph is a loop and none can overflow the
//! stack.

use super::input::Input;
use super::operations::{Binary, Unary, Variable};
use super::text::{Capitals, Definitions};
use std::collections::HashMap;
use std::sync::Arc;

/// An expression, as the index of its node in a `Graph`. An earlier node compares as less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Expr {
    index: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Node<Operand = Expr> {
    /// The bits of an `f64`, which can be hashed as the number cannot.
    Constant(u64),
    Variable(Variable),
    /// An index into the graph's `inputs`.
    Input(usize),
    Unary(Unary, Operand),
    Binary(Binary, Operand, Operand),
}

impl Node {
    pub fn operands(self) -> impl Iterator<Item = Expr> {
        let operands = match self {
            Self::Constant(_) | Self::Variable(_) | Self::Input(_) => [None, None],
            Self::Unary(_, a) => [Some(a), None],
            Self::Binary(_, a, b) => [Some(a), Some(b)],
        };
        operands.into_iter().flatten()
    }
}

/// Which variables an expression contains.
#[derive(Clone, Copy)]
pub(super) struct Dependence {
    /// x, y or z
    pub on_space: bool,
    pub on_time: bool,
}

/// What is known of an expression from its operands.
#[derive(Clone, Copy)]
struct Traits {
    dependence: Dependence,
    /// See `masks.rs` for these two.
    is_mask: bool,
    is_indicator: bool,
}

#[derive(Clone)]
pub struct Graph {
    nodes: Vec<Node>,
    /// One for each node.
    traits: Vec<Traits>,
    expr_of_node: HashMap<Node, Expr>,
    pub(super) inputs: Vec<Input>,
    pub(super) definitions: Arc<Definitions>,
    /// The expression of each definition.
    pub(super) defined: Vec<Expr>,
    /// The components of a surface's unit normal, once its mesh is known.
    pub normal: Option<[Expr; 3]>,
    /// Of the formulas that have been read.
    pub capitals: Capitals,
}

impl Graph {
    /// A graph without expressions, whose formulas may use these `definitions`.
    pub(super) fn empty(definitions: Arc<Definitions>) -> Self {
        Self {
            nodes: Vec::new(),
            traits: Vec::new(),
            expr_of_node: HashMap::new(),
            inputs: Vec::new(),
            definitions,
            defined: Vec::new(),
            normal: None,
            capitals: Capitals::default(),
        }
    }

    /// How many coordinates its formulas know.
    pub fn axes(&self) -> usize {
        self.definitions.names.axes
    }

    /// The expression of `node`, which is added only if the graph does not have it yet.
    pub(super) fn intern(&mut self, node: Node) -> Expr {
        if let Some(&known) = self.expr_of_node.get(&node) {
            return known;
        }
        let dependence = match node {
            Node::Constant(_) => Dependence { on_space: false, on_time: false },
            Node::Variable(Variable::T) => Dependence { on_space: false, on_time: true },
            Node::Variable(_) => Dependence { on_space: true, on_time: false },
            Node::Input(index) => self.inputs[index].dependence(),
            Node::Unary(_, a) => self.dependence(a),
            Node::Binary(_, a, b) => Dependence {
                on_space: self.dependence(a).on_space || self.dependence(b).on_space,
                on_time: self.dependence(a).on_time || self.dependence(b).on_time,
            },
        };
        let expr = Expr { index: self.nodes.len() };
        let is_mask = self.makes_mask(node);
        let is_indicator = self.makes_indicator(node);
        self.nodes.push(node);
        self.traits.push(Traits { dependence, is_mask, is_indicator });
        self.expr_of_node.insert(node, expr);
        expr
    }

    pub(super) fn node(&self, expr: Expr) -> Node {
        self.nodes[expr.index]
    }

    pub(super) fn dependence(&self, expr: Expr) -> Dependence {
        self.traits[expr.index].dependence
    }

    pub(super) fn is_mask(&self, expr: Expr) -> bool {
        self.traits[expr.index].is_mask
    }

    pub(super) fn is_indicator(&self, expr: Expr) -> bool {
        self.traits[expr.index].is_indicator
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
    pub fn constant_value(&self, expr: Expr) -> Option<f64> {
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
