//! The parser's place among the tokens of a formula, and the errors that quote the text there.

use super::tokens::{SpannedToken, Token};
use crate::error::{Error, excerpt};
use std::ops::Range;

pub struct Cursor {
    typed: Vec<char>,
    /// The last is `Token::End`, which the cursor never passes.
    tokens: Vec<SpannedToken>,
    /// The index of the next token to read.
    position: usize,
}

impl Cursor {
    pub fn new(text: &str, tokens: Vec<SpannedToken>) -> Self {
        Self { typed: text.chars().collect(), tokens, position: 0 }
    }

    pub fn peek(&self) -> Token {
        self.tokens[self.position].token
    }

    /// The tokens that are still to be read.
    pub fn ahead(&self) -> impl Iterator<Item = Token> {
        self.tokens[self.position..].iter().map(|spanned| spanned.token)
    }

    /// The tokens that have been read, from the last to the first.
    pub fn behind(&self) -> impl Iterator<Item = Token> {
        self.tokens[..self.position].iter().rev().map(|spanned| spanned.token)
    }

    /// The tokens in the bracket that opens `offset` tokens ahead, each with its depth there from 0.
    pub fn within_bracket(&self, offset: usize) -> Vec<(Token, usize)> {
        let mut tokens = Vec::new();
        let mut ahead = self.ahead().skip(offset);
        if !ahead.next().is_some_and(Token::opens_bracket) {
            return tokens;
        }
        let mut depth = 0;
        for token in ahead {
            if token.closes_bracket() && depth == 0 {
                break;
            } else if token.closes_bracket() {
                depth -= 1;
            }
            tokens.push((token, depth));
            if token.opens_bracket() {
                depth += 1;
            }
        }
        tokens
    }

    /// The last token read.
    pub fn previous(&self) -> Token {
        self.tokens[self.position - 1].token
    }

    pub fn advance(&mut self) {
        self.position += 1;
    }

    /// Reads `token` if it comes next, and says whether it did.
    pub fn accept_token(&mut self, token: Token) -> bool {
        let comes_next = self.peek() == token;
        if comes_next {
            self.advance();
        }
        comes_next
    }

    pub fn accept(&mut self, symbol: char) -> bool {
        self.accept_token(Token::Symbol(symbol))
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

    /// What was typed for the last token read.
    pub fn previous_text(&self) -> &[char] {
        &self.typed[self.previous_span()]
    }

    /// What was typed between the last token read and the next.
    pub fn gap(&self) -> &[char] {
        // The tokens of a superscript share their span.
        self.typed.get(self.previous_span().end..self.next_span().start).unwrap_or_default()
    }

    /// Whether the next token begins just where the last one read ends.
    pub fn touches_next(&self) -> bool {
        self.previous_span().end == self.next_span().start
    }

    /// Whether the next token is a LaTeX command, whose backslash parts it from the last as a space does.
    pub fn command_follows(&self) -> bool {
        self.typed.get(self.next_span().start) == Some(&'\\')
    }

    pub fn quote(&self, span: &Range<usize>) -> String {
        let typed: String = self.typed[span.clone()].iter().collect();
        format!("\"{}\"", excerpt(&typed))
    }

    /// The error for what was read from the character `start` on.
    pub fn ambiguous(&self, start: usize, advice: &str) -> Error {
        let span = self.span_from(start);
        let cause = format!("{} is ambiguous; {advice}", self.quote(&span));
        Error::at(span, cause)
    }

    /// The error for a next token that cannot begin a value.
    pub fn missing_value(&self) -> Error {
        match self.peek() {
            Token::Symbol(',') => self.cannot_follow_value(),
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

    /// The error for a next token that continues nothing that has been read.
    pub fn cannot_follow_value(&self) -> Error {
        let span = self.next_span();
        let next = self.quote(&span);
        let cause = match self.peek() {
            Token::Symbol(',') => "unexpected comma; write decimals with a point, as in 0.5".into(),
            Token::Symbol(':') => format!("{next} has no \"?\" before it"),
            Token::Else => format!("{next} has no \"if\" before it"),
            Token::Symbol('!') => format!("{next} cannot follow a value; there is no factorial"),
            token if token.closes_bracket() => format!("the bracket {next} was never opened"),
            _ => format!("an operator is missing before {next}"),
        };
        Error::at(span, cause)
    }
}
