//! The parser: tokens to syntax, by recursive descent with a method for each rule.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }
//! signed  = { "+" | "-" } (negation | power)
//! power   = atom [ "^" signed ]
//! ```
//!
//! The other rules are in `conditions.rs`, `atoms.rs` and `calls.rs`.

use super::cursor::Cursor;
use super::definitions::Definitions;
use super::lexer::tokenize;
use super::syntax::{Function, NextOperand, Syntax};
use super::tokens::Token;
use crate::error::{Error, Result};
use crate::formula::operations::{Binary, Unary};

/// Each level of nesting is a recursion, and must not overflow WebAssembly's small stack.
const MAX_DEPTH: usize = 200;

pub fn parse(text: &str, definitions: &Definitions) -> Result<Syntax> {
    let cursor = Cursor::new(text, tokenize(text, &definitions.names)?);
    if cursor.peek() == Token::End {
        let length = text.chars().count();
        return Err(Error::at(
            0..length,
            "the formula is empty; write a number, such as 0 for no field",
        ));
    }
    let is_latex = text.contains('\\');
    let mut parser = Parser { cursor, definitions, is_latex, depth: 0, within_bars: false };
    let syntax = parser.formula()?;
    if parser.cursor.peek() != Token::End {
        return Err(parser.cursor.cannot_follow_value());
    }
    Ok(syntax)
}

pub(super) struct Parser<'a> {
    pub cursor: Cursor,
    pub definitions: &'a Definitions,
    pub is_latex: bool,
    /// How many brackets, exponents, roots and branches enclose the cursor.
    depth: usize,
    /// Between `|` and `|`, where a bar after a value closes and does not multiply.
    pub within_bars: bool,
}

impl Parser<'_> {
    pub fn sum(&mut self) -> Result<Syntax> {
        let first = self.product()?;
        let mut rest = Vec::new();
        loop {
            if self.cursor.accept('+') {
                rest.push(NextOperand { op: Binary::Add, operand: self.product()? });
            } else if self.cursor.accept('-') {
                rest.push(NextOperand { op: Binary::Sub, operand: self.product()? });
            } else {
                break;
            }
        }
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(Syntax::Sum { first: Box::new(first), rest })
    }

    fn product(&mut self) -> Result<Syntax> {
        let start = self.cursor.next_span().start;
        let first = self.signed()?;
        let mut rest = Vec::new();
        loop {
            if self.cursor.accept('*') {
                rest.push(NextOperand { op: Binary::Mul, operand: self.signed()? });
            } else if self.cursor.accept('/') {
                rest.push(NextOperand { op: Binary::Div, operand: self.signed()? });
            } else if let Token::Number(_) = self.cursor.peek() {
                return Err(self.cursor.cannot_follow_value());
            } else if self.implicit_factor_follows() {
                let factor = self.power()?;
                let follows_divisor = rest.last().is_some_and(|last| last.op == Binary::Div);
                if follows_divisor {
                    return Err(self.cursor.ambiguous(start, "write a/(b*c) or (a/b)*c"));
                }
                rest.push(NextOperand { op: Binary::Mul, operand: factor });
            } else {
                break;
            }
        }
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(Syntax::Product { first: Box::new(first), rest })
    }

    pub fn signed(&mut self) -> Result<Syntax> {
        let start = self.cursor.next_span().start;
        let mut is_negative = false;
        while let Token::Symbol(sign @ ('+' | '-')) = self.cursor.peek() {
            self.cursor.advance();
            if sign == '-' {
                is_negative = !is_negative;
            }
        }
        let value = match self.cursor.peek() {
            Token::Symbol('!') | Token::Function(Function::Not) => self.negation()?,
            _ => self.power()?,
        };
        if is_negative {
            return Ok(self.call_from(start, Function::Unary(Unary::Neg), vec![value]));
        }
        Ok(value)
    }

    pub fn power(&mut self) -> Result<Syntax> {
        let start = self.cursor.next_span().start;
        let is_exponent = self.cursor.behind().next() == Some(Token::Symbol('^'));
        let base = self.atom()?;
        if !self.cursor.accept('^') {
            return Ok(base);
        }
        let is_matlab_power = self.cursor.previous_text().starts_with(&['.']);
        if is_exponent && is_matlab_power {
            return Err(self
                .cursor
                .ambiguous(start, "MATLAB takes a.^b.^c from the left, so use brackets"));
        }
        let exponent = self.nested(Self::signed)?;
        if matches!((&base, &exponent), (Syntax::Comparison { .. }, Syntax::Comparison { .. })) {
            return Err(self.cursor.ambiguous(start, "write an exclusive or as (a) != (b)"));
        }
        // `x^2y` is a monomial to every reader, but `e^2x` may mean e^(2x).
        if matches!(base, Syntax::E | Syntax::Number(_)) {
            self.refuse_touching_factor(start, "write a^(b*c) or a^b * c")?;
        }
        Ok(self.call_from(start, Function::Binary(Binary::Pow), vec![base, exponent]))
    }

    /// Applies `rule` one level deeper. Every recursion of the grammar passes through here.
    pub fn nested(&mut self, rule: fn(&mut Self) -> Result<Syntax>) -> Result<Syntax> {
        if self.depth == MAX_DEPTH {
            let cause = format!("the formula is nested too deep: the limit is {MAX_DEPTH} levels");
            return Err(Error::at(self.cursor.previous_span(), cause));
        }
        self.depth += 1;
        let inner = rule(self);
        self.depth -= 1;
        inner
    }

    /// The call that was read from the character `start` on.
    pub fn call_from(&self, start: usize, function: Function, arguments: Vec<Syntax>) -> Syntax {
        Syntax::Call { function, arguments, span: self.cursor.span_from(start) }
    }

    /// Whether the next token begins a factor that needs no `*`, as in `2x` or `x(1 - x)`.
    pub fn implicit_factor_follows(&self) -> bool {
        match self.cursor.peek() {
            Token::Number(_) | Token::Function(Function::And | Function::Or) => false,
            // Python's `a if c else b` has no commas.
            Token::Function(Function::If) => {
                self.cursor.within_bracket(1).contains(&(Token::Symbol(','), 0))
            }
            Token::Function(_) | Token::Fraction | Token::Symbol('√' | '∛') => true,
            Token::Symbol('|') => !self.within_bars && !self.bar_means_or(),
            token => token.is_leaf() || token.opens_bracket(),
        }
    }

    /// Refuses `e^2x` and `√2x`, where neither a bracket nor a space ends the operand just read.
    pub fn refuse_touching_factor(&mut self, start: usize, advice: &str) -> Result<()> {
        let ends_in_bracket = matches!(self.cursor.previous(), Token::Symbol(_));
        let touches_next = self.cursor.touches_next() && !self.cursor.command_follows();
        if !ends_in_bracket && touches_next && self.implicit_factor_follows() {
            // The message quotes the factor's first token too.
            self.cursor.advance();
            return Err(self.cursor.ambiguous(start, advice));
        }
        Ok(())
    }
}
