//! The syntax tree of a formula.

use crate::formula::operations::{Binary, Unary, Variable};
use std::ops::Range;

/// Sums, products and lists of arguments are flat, so the tree is no deeper than the brackets are.
#[derive(Clone, Debug)]
pub enum Syntax {
    Number(f64),
    Pi,
    E,
    Variable(Variable),
    /// A name of the setup's `define`, by its index in `Definitions`.
    Defined(usize),
    /// A function, or an operator that stands for one: `-a`, `a^b`, `|a|`, `a && b`, `a ? b : c`.
    Call {
        function: Function,
        /// As many as the function takes.
        arguments: Vec<Syntax>,
        span: Range<usize>,
    },
    /// Terms joined by `Add` or `Sub`.
    Sum {
        first: Box<Syntax>,
        rest: Vec<NextOperand<Binary>>,
    },
    /// Factors joined by `Mul` or `Div`.
    Product {
        first: Box<Syntax>,
        rest: Vec<NextOperand<Binary>>,
    },
    /// `a < b <= c` is 1 if each relation holds, and otherwise 0.
    Comparison {
        first: Box<Syntax>,
        rest: Vec<NextOperand<Relation>>,
    },
}

/// An operand after the first, with the operator that stands before it.
#[derive(Clone, Debug)]
pub struct NextOperand<Op> {
    pub op: Op,
    pub operand: Syntax,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Unary(Unary),
    /// Of two arguments. `Min`, `Max` and `Hypot` take more too.
    Binary(Binary),
    /// The step, with its value at 0 as a second argument if that is not 1.
    Heaviside,
    CubeRoot,
    /// Of the index and the radicand.
    Root,
    /// Of the order and the argument.
    BesselJ,
    /// Of a condition and two branches. Any value but 0 counts as true.
    If,
    /// 1 for any value but 0.
    Boole,
    Relation(Relation),
    And,
    Or,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

impl Function {
    /// Whether it gives true or false.
    pub fn is_condition(self) -> bool {
        matches!(self, Self::Boole | Self::Relation(_) | Self::And | Self::Or | Self::Not)
    }
}

impl Relation {
    pub fn is_ordering(self) -> bool {
        !matches!(self, Self::Equal | Self::Unequal)
    }
}

impl Syntax {
    pub fn is_call_of(&self, wanted: Unary) -> bool {
        matches!(self, Self::Call { function: Function::Unary(op), .. } if *op == wanted)
    }

    pub fn is_whole_number(&self) -> bool {
        matches!(self, Self::Number(value) if value.fract() == 0.0)
    }
}
