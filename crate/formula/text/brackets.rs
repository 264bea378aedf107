//! Brackets and their partners. Square and curly ones serve as round ones do.

use super::parser::Parser;
use super::syntax::{Function, Syntax};
use super::tokens::Token;
use crate::error::{Error, Result};
use crate::formula::operations::Unary;
use std::ops::Range;

/// A bracket that has been read and awaits its partner.
pub(super) struct OpenBracket {
    closing: char,
    span: Range<usize>,
    /// What `Parser::within_bars` was outside it.
    was_within_bars: bool,
}

impl Parser<'_> {
    pub fn bracketed(&mut self, rule: fn(&mut Self) -> Result<Syntax>) -> Result<Syntax> {
        let bracket = self.open_bracket();
        let inner = self.nested(rule)?;
        self.close_bracket(bracket)?;
        Ok(inner)
    }

    /// A pair of brackets that stands for a function.
    pub fn bracketed_as(&mut self, op: Unary) -> Result<Syntax> {
        let start = self.cursor.next_span().start;
        let inner = self.bracketed(Self::sum)?;
        Ok(self.call_from(start, Function::Unary(op), vec![inner]))
    }

    /// Reads the next token, which is an opening bracket or a bar.
    pub fn open_bracket(&mut self) -> OpenBracket {
        let closing = match self.cursor.peek() {
            Token::Symbol('(') => ')',
            Token::Symbol('[') => ']',
            Token::Symbol('{') => '}',
            Token::Symbol('⌊') => '⌋',
            Token::Symbol('⌈') => '⌉',
            _ => '|',
        };
        let span = self.cursor.next_span();
        let bracket = OpenBracket { closing, span, was_within_bars: self.within_bars };
        self.cursor.advance();
        self.within_bars = closing == '|';
        bracket
    }

    pub fn close_bracket(&mut self, bracket: OpenBracket) -> Result<()> {
        let OpenBracket { closing, span, was_within_bars } = bracket;
        self.within_bars = was_within_bars;
        if self.cursor.accept(closing) {
            return Ok(());
        }
        let opening = self.cursor.quote(&span);
        let next = self.cursor.peek();
        if closing == '|' {
            let cause = format!(
                "the bracket {opening} is never closed; a \"|\" is missing, or the comparisons \
                 that \"or\" would join"
            );
            Err(Error::at(span, cause))
        } else if next.closes_bracket() {
            let found = self.cursor.quote(&self.cursor.next_span());
            let cause =
                format!("the bracket {opening} needs a \"{closing}\", but {found} comes first");
            Err(Error::at(self.cursor.next_span(), cause))
        } else if next == Token::End {
            let cause =
                format!("the bracket {opening} is never closed; a \"{closing}\" is missing");
            Err(Error::at(span, cause))
        } else {
            Err(self.cursor.cannot_follow_value())
        }
    }
}
