//! The rule for what an operator takes as one value.
//!
//! ```text
//! atom = number | name | call | root | "\frac" atom atom | "(" formula ")" | "|" sum "|"
//! ```

use super::parser::Parser;
use super::syntax::{NextOperand, Syntax};
use super::tokens::Token;
use crate::error::{Error, Result};
use crate::formula::operations::{Binary, Unary, Variable};

impl Parser<'_> {
    pub fn atom(&mut self) -> Result<Syntax> {
        match self.cursor.peek() {
            Token::Number(value) => Ok(self.leaf(Syntax::Number(value))),
            Token::Pi => Ok(self.leaf(Syntax::Pi)),
            Token::E => Ok(self.leaf(Syntax::E)),
            Token::Variable(variable) => self.variable(variable),
            Token::Defined(index) => self.defined_name(index),
            Token::Function(function) => self.call(function),
            Token::Fraction => self.fraction(),
            Token::Symbol('√' | '∛') => self.root(),
            Token::Symbol('(' | '[' | '{') => self.bracketed(Self::formula),
            Token::Symbol('|') => self.bracketed_as(Unary::Abs),
            Token::Symbol('⌊') => self.bracketed_as(Unary::Floor),
            Token::Symbol('⌈') => self.bracketed_as(Unary::Ceil),
            _ => Err(self.cursor.missing_value()),
        }
    }

    /// Reads the next token, which is the whole of `syntax`.
    fn leaf(&mut self, syntax: Syntax) -> Syntax {
        self.cursor.advance();
        syntax
    }

    /// FEniCS writes the coordinates as `x[0]` and `x[1]`. `x(1)` is x in MATLAB, y in MFEM, and a
    /// product on paper.
    fn variable(&mut self, variable: Variable) -> Result<Syntax> {
        let start = self.cursor.next_span().start;
        self.cursor.advance();
        let ahead: Vec<Token> = self.cursor.ahead().take(3).collect();
        let [Token::Symbol(opening), Token::Number(index), Token::Symbol(closing)] = ahead[..]
        else {
            return Ok(Syntax::Variable(variable));
        };
        let is_index = match (opening, closing) {
            ('[', ']') => index.fract() == 0.0,
            ('(', ')') | ('{', '}') => {
                variable != Variable::T && [0.0, 1.0, 2.0, 3.0].contains(&index)
            }
            _ => false,
        };
        if !is_index {
            return Ok(Syntax::Variable(variable));
        }
        for _ in ahead {
            self.cursor.advance();
        }
        let has_z = self.definitions.names.axes == 3;
        let (domain, plain, indexed) = if has_z {
            ("space", "x, y and z", "x[0], x[1] and x[2]")
        } else {
            ("the plane", "x and y", "x[0] and x[1]")
        };
        match (variable, opening, index) {
            (Variable::X, '[', 0.0) => Ok(Syntax::Variable(Variable::X)),
            (Variable::X, '[', 1.0) => Ok(Syntax::Variable(Variable::Y)),
            (Variable::X, '[', 2.0) if has_z => Ok(Syntax::Variable(Variable::Z)),
            (_, '[', _) => {
                let span = self.cursor.span_from(start);
                let cause = format!("{domain} has {indexed}, not {}", self.cursor.quote(&span));
                Err(Error::at(span, cause))
            }
            _ => {
                let advice = format!(
                    "write the coordinates as {plain}, or as {indexed}, and a product with *"
                );
                Err(self.cursor.ambiguous(start, &advice))
            }
        }
    }

    /// With g defined as sin(x), `g(x - t)` looks like a call, though `g(1 - g)` does not.
    fn defined_name(&mut self, index: usize) -> Result<Syntax> {
        let start = self.cursor.next_span().start;
        self.cursor.advance();
        let bracket_touches =
            self.cursor.touches_next() && matches!(self.cursor.peek(), Token::Symbol('(' | '['));
        if bracket_touches && self.definitions.token_varies(Token::Defined(index)) {
            let inside = self.cursor.within_bracket(0);
            if !inside.iter().any(|&(token, _)| token == Token::Defined(index)) {
                self.cursor.advance();
                let advice = "a definition takes no arguments, so write its name alone, or a \
                              product with *";
                return Err(self.cursor.ambiguous(start, advice));
            }
        }
        Ok(Syntax::Defined(index))
    }

    fn fraction(&mut self) -> Result<Syntax> {
        let before = self.cursor.behind().take(2).collect::<Vec<_>>();
        let follows_whole_number = match before[..] {
            [_, Token::Symbol('^')] => false,
            [Token::Number(value), ..] => value.fract() == 0.0,
            _ => false,
        };
        let start = self.cursor.next_span().start;
        self.cursor.advance();
        let numerator = self.nested(Self::atom)?;
        let denominator = self.nested(Self::atom)?;
        if follows_whole_number && numerator.is_whole_number() && denominator.is_whole_number() {
            let advice = "put + or * between it and the whole number before it";
            return Err(self.cursor.ambiguous(start, advice));
        }
        let rest = vec![NextOperand { op: Binary::Div, operand: denominator }];
        Ok(Syntax::Product { first: Box::new(numerator), rest })
    }
}
