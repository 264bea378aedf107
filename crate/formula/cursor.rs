//! The parser's place among the tokens of a formula, and the errors that quote the text there.

use super::tokens::{SpannedToken, Token, tokenize};
use crate::error::{Error, Result, excerpt};
use std::ops::Range;

pub struct Cursor<'a> {
    text: &'a str,
    /// The last is `Token::End`, which the cursor never passes.
    tokens: Vec<SpannedToken>,
    /// The index of the next token to read.
    position: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        Ok(Self { text, tokens: tokenize(text)?, position: 0 })
    }

    pub fn peek(&self) -> Token {
        self.tokens[self.position].token
    }

    /// The last token read.
    pub fn previous(&self) -> Token {
        self.tokens[self.position - 1].token
    }

    pub fn advance(&mut self) {
        self.position += 1;
    }

    /// Reads `symbol` if it comes next, and says whether it did.
    pub fn accept(&mut self, symbol: char) -> bool {
        let comes_next = self.peek() == Token::Symbol(symbol);
        if comes_next {
            self.advance();
        }
        comes_next
    }

    pub fn next_span(&self) -> Range<usize> {
        self.tokens[self.position].span.clone()
    }

    pub fn previous_span(&self) -> Range<usize> {
        self.tokens[self.position - 1].span.clone()
    }

    /// From the character `start` to the end of the last token read.
    pub fn span_from(&self, start: usize) -> Range<usize> {
        start..self.previous_span().end
    }

    fn quote(&self, span: &Range<usize>) -> String {
        let typed: String = self.text.chars().skip(span.start).take(span.len()).collect();
        format!("\"{}\"", excerpt(&typed))
    }

    /// The error for what was read from the character `start` on.
    pub fn ambiguous(&self, start: usize, advice: &str) -> Error {
        let span = self.span_from(start);
        let cause = format!("{} is ambiguous; {advice}", self.quote(&span));
        Error::at(span, cause)
    }

    /// The error for a number that comes straight after a value.
    pub fn missing_operator(&self) -> Error {
        let span = self.next_span();
        let cause = format!("an operator is missing before {}", self.quote(&span));
        Error::at(span, cause)
    }

    /// The error for a next token that cannot begin a value.
    pub fn missing_value(&self) -> Error {
        match self.peek() {
            Token::Symbol(',') => self.stray_comma(),
            Token::End => {
                let span = self.previous_span();
                let cause = format!("a value is missing after {}", self.quote(&span));
                Error::at(span, cause)
            }
            _ => {
                let span = self.next_span();
                let cause = format!("a value is missing before {}", self.quote(&span));
                Error::at(span, cause)
            }
        }
    }

    pub fn stray_comma(&self) -> Error {
        Error::at(self.next_span(), "unexpected comma; write decimals with a point, as in 0.5")
    }

    pub fn unopened_bracket(&self) -> Error {
        let span = self.next_span();
        let cause = format!("the bracket {} was never opened", self.quote(&span));
        Error::at(span, cause)
    }
}
