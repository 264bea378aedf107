//! The syntax tree of a formula.

use super::operations::{Binary, Unary, Variable};

/// Sums and products are flat, so the tree is no deeper than the brackets are.
#[derive(Clone, Debug)]
pub enum Syntax {
    Number(f64),
    Pi,
    E,
    Variable(Variable),
    Unary(Unary, Box<Syntax>),
    Binary(Binary, Box<Syntax>, Box<Syntax>),
    /// Terms joined by `Add` or `Sub`.
    Sum {
        first: Box<Syntax>,
        rest: Vec<NextOperand>,
    },
    /// Factors joined by `Mul` or `Div`.
    Product {
        first: Box<Syntax>,
        rest: Vec<NextOperand>,
    },
}

/// A term or a factor after the first, with the operation that joins it to those before.
#[derive(Clone, Debug)]
pub struct NextOperand {
    pub op: Binary,
    pub operand: Syntax,
}

impl Syntax {
    pub fn unary(op: Unary, operand: Self) -> Self {
        Self::Unary(op, Box::new(operand))
    }

    pub fn binary(op: Binary, left: Self, right: Self) -> Self {
        Self::Binary(op, Box::new(left), Box::new(right))
    }
}
