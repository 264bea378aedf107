//! What the lexer gives the parser.

use super::syntax::{Function, Relation};
use crate::formula::operations::{Unary, Variable};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Pi,
    E,
    Variable(Variable),
    /// An index into `Definitions`.
    Defined(usize),
    /// `and`, `or` and `if` are operators after a value, and functions elsewhere.
    Function(Function),
    Else,
    Relation(Relation),
    /// LaTeX's `\frac`.
    Fraction,
    /// One of `SYMBOLS`.
    Symbol(char),
    End,
}

pub const SYMBOLS: &str = "+-*/^,|√∛()[]{}⌊⌋⌈⌉?:!";

pub struct SpannedToken {
    pub token: Token,
    /// The characters that it came from.
    pub span: Range<usize>,
}

impl Token {
    pub fn opens_bracket(self) -> bool {
        matches!(self, Self::Symbol('(' | '[' | '{' | '⌊' | '⌈'))
    }

    pub fn closes_bracket(self) -> bool {
        matches!(self, Self::Symbol(')' | ']' | '}' | '⌋' | '⌉'))
    }

    pub fn is_step(self) -> bool {
        matches!(self, Self::Function(Function::Unary(Unary::Step) | Function::Heaviside))
    }

    /// Whether it is a value all by itself.
    pub fn is_leaf(self) -> bool {
        matches!(self, Self::Number(_) | Self::Pi | Self::E | Self::Variable(_) | Self::Defined(_))
    }
}
