//! The rules for conditions, which are 1 where they hold and 0 elsewhere.
//!
//! ```text
//! formula     = disjunction [ "?" formula ":" formula | "if" disjunction "else" formula ]
//! disjunction = conjunction { ("or" | "||" | "|") conjunction }
//! conjunction = comparison { ("and" | "&&" | "&") comparison }
//! comparison  = sum { relation sum }
//! negation    = "!" signed | "not" comparison
//! ```
//!
//! "and", "or" and "not" take only conditions. Languages differ on what they make of a number, and
//! on whether `!x < 1` negates x or the comparison.

use super::parser::Parser;
use super::syntax::{Function, NextOperand, Syntax};
use super::tokens::Token;
use crate::error::{Error, Result};
use std::ops::Range;

const BAR: Token = Token::Symbol('|');

impl Parser<'_> {
    pub fn formula(&mut self) -> Result<Syntax> {
        let start = self.cursor.next_span().start;
        let first = self.disjunction()?;
        let arguments = if self.cursor.accept('?') {
            let then = self.nested(Self::formula)?;
            vec![first, then, self.other_branch(start, Token::Symbol(':'), "c ? a : b")?]
        } else if self.cursor.accept_token(Token::Function(Function::If)) {
            let condition = self.nested(Self::disjunction)?;
            vec![condition, first, self.other_branch(start, Token::Else, "a if c else b")?]
        } else {
            return Ok(first);
        };
        Ok(self.call_from(start, Function::If, arguments))
    }

    fn other_branch(&mut self, start: usize, separator: Token, usage: &str) -> Result<Syntax> {
        if !self.cursor.accept_token(separator) {
            let cause = format!("the other branch is missing; write {usage}");
            return Err(Error::at(self.cursor.span_from(start), cause));
        }
        self.nested(Self::formula)
    }

    fn disjunction(&mut self) -> Result<Syntax> {
        self.joined(Function::Or, Self::conjunction)
    }

    fn conjunction(&mut self) -> Result<Syntax> {
        self.joined(Function::And, Self::comparison)
    }

    /// One `operand`, or several conditions with the `connective` between them.
    fn joined(
        &mut self,
        connective: Function,
        operand: fn(&mut Self) -> Result<Syntax>,
    ) -> Result<Syntax> {
        let start = self.cursor.next_span().start;
        let mut operands = Vec::new();
        loop {
            let operand_start = self.cursor.next_span().start;
            let syntax = operand(self)?;
            let operand_span = self.cursor.span_from(operand_start);
            let goes_on = self.accept_connective(connective);
            if !goes_on && operands.is_empty() {
                return Ok(syntax);
            }
            if !self.is_condition(&syntax) {
                return Err(self.not_a_condition(operand_span));
            }
            operands.push(syntax);
            if !goes_on {
                return Ok(self.call_from(start, connective, operands));
            }
        }
    }

    fn accept_connective(&mut self, connective: Function) -> bool {
        // A bar that begins a factor has been read by now.
        if connective == Function::Or && self.cursor.accept('|') {
            if self.cursor.touches_next() {
                self.cursor.accept('|');
            }
            return true;
        }
        self.cursor.accept_token(Token::Function(connective))
    }

    fn comparison(&mut self) -> Result<Syntax> {
        let start = self.cursor.next_span().start;
        let first = self.sum()?;
        let mut rest = Vec::new();
        while let Token::Relation(op) = self.cursor.peek() {
            self.cursor.advance();
            rest.push(NextOperand { op, operand: self.sum()? });
        }
        if rest.is_empty() {
            return Ok(first);
        }
        // `a < b == c < d` is a chain in Python, and compares two conditions in C.
        if rest.iter().any(|next| next.op.is_ordering() != rest[0].op.is_ordering()) {
            return Err(self.cursor.ambiguous(start, "put each comparison in brackets"));
        }
        Ok(Syntax::Comparison { first: Box::new(first), rest })
    }

    pub fn negation(&mut self) -> Result<Syntax> {
        let start = self.cursor.next_span().start;
        let is_word = self.cursor.peek() != Token::Symbol('!');
        self.cursor.advance();
        let is_call = self.cursor.touches_next() && self.cursor.peek().opens_bracket();
        let rule = if is_word && !is_call { Self::comparison } else { Self::signed };

        let operand_start = self.cursor.next_span().start;
        let operand = self.nested(rule)?;
        if !self.is_condition(&operand) {
            return Err(self.not_a_condition(self.cursor.span_from(operand_start)));
        }
        Ok(self.call_from(start, Function::Not, vec![operand]))
    }

    fn not_a_condition(&self, span: Range<usize>) -> Error {
        let cause = format!(
            "{} is no condition; \"and\", \"or\" and \"not\" take comparisons, as in !(x < 0.5), \
             and a choice of values is if(c, a, b)",
            self.cursor.quote(&span)
        );
        Error::at(span, cause)
    }

    /// Whether `syntax` is written as a condition. A defined name is if it has one within.
    fn is_condition(&self, syntax: &Syntax) -> bool {
        match syntax {
            Syntax::Number(value) => *value == 0.0 || *value == 1.0,
            Syntax::Comparison { .. } => true,
            Syntax::Defined(index) => self.definitions.token_is_condition(Token::Defined(*index)),
            Syntax::Call { function, .. } => {
                function.is_condition() || Token::Function(*function).is_step()
            }
            Syntax::Product { first, rest } => {
                self.is_condition(first) && rest.iter().all(|next| self.is_condition(&next.operand))
            }
            _ => false,
        }
    }

    /// Whether the bar that comes next, after a value, is an "or". If not, it opens an absolute value,
    /// as in `2|x|`. An "or" has a condition before it, and nothing that a second bar encloses after it.
    pub fn bar_means_or(&self) -> bool {
        let shows_condition = |token: Token| self.definitions.token_is_condition(token);
        if self.lone_step_follows() {
            return self.cursor.behind().any(|token| shows_condition(token) || token.is_step());
        }
        self.cursor.behind().any(shows_condition) && !self.bars_enclose_number()
    }

    /// Whether a step stands alone after the bars that come next. Nobody takes its absolute value.
    fn lone_step_follows(&self) -> bool {
        let bar_count = self.cursor.ahead().take(2).take_while(|&token| token == BAR).count();
        if !self.cursor.ahead().nth(bar_count).is_some_and(Token::is_step) {
            return false;
        }
        // Its name, its two brackets, and what is between them.
        let call_length = 3 + self.cursor.within_bracket(bar_count + 1).len();
        let after = self.cursor.ahead().nth(bar_count + call_length).unwrap_or(Token::End);
        after.closes_bracket()
            || matches!(
                after,
                BAR | Token::End
                    | Token::Symbol(',' | '?')
                    | Token::Function(Function::And | Function::Or)
            )
    }

    /// Whether the next bar finds its partner before any condition begins. A bar after a value closes,
    /// and any other opens.
    fn bars_enclose_number(&self) -> bool {
        let mut open_bars = 0;
        let mut open_brackets = 0;
        let mut follows_value = false;
        for token in self.cursor.ahead() {
            if token.opens_bracket() {
                open_brackets += 1;
            } else if token.closes_bracket() {
                open_brackets -= 1;
            }
            if open_brackets < 0 || self.definitions.token_is_condition(token) {
                return false;
            }
            if token != BAR {
                follows_value = token.is_leaf() || token.closes_bracket();
            } else if open_brackets == 0 {
                open_bars += if follows_value { -1 } else { 1 };
                if open_bars == 0 {
                    return true;
                }
            }
        }
        false
    }
}
