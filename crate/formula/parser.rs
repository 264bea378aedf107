//! Tokens to syntax, by recursive descent.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }
//! signed  = { "+" | "-" } power
//! power   = atom [ "^" signed ]
//! ```
//!
//! What people read in two ways, such as `1/2x`, is refused and not guessed.

use super::names::Name;
use super::syntax::{Binary, Syntax, Unary};
use super::tokens::{Spanned, Token, tokenize};
use crate::error::{Error, Result, excerpt};
use std::ops::Range;

const MAX_LENGTH: usize = 10_000;
const MAX_DEPTH: usize = 200;

pub fn parse(text: &str) -> Result<Syntax> {
    let length = text.chars().count();
    if length > MAX_LENGTH {
        let cause =
            format!("the formula is too long: {length} characters, and the limit is 10,000");
        return Err(Error::at(MAX_LENGTH..length, cause));
    }
    let mut parser = Parser { text, tokens: tokenize(text)?, at: 0, depth: 0, within_bars: false };
    if parser.peek() == Token::End {
        return Err(Error::at(0..length, "the formula is empty; write 0 for no field"));
    }
    let syntax = parser.sum()?;
    if parser.peek() == Token::End { Ok(syntax) } else { Err(parser.stray()) }
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Spanned>,
    at: usize,
    depth: usize,
    /// Between `|` and `|`, where a bar after a value closes and does not multiply.
    within_bars: bool,
}

impl Parser<'_> {
    fn peek(&self) -> Token {
        self.tokens[self.at].0
    }

    fn span(&self) -> Range<usize> {
        self.tokens[self.at].1.clone()
    }

    /// The characters from token `first` to the last token read.
    fn since(&self, first: usize) -> Range<usize> {
        self.tokens[first].1.start..self.tokens[self.at - 1].1.end
    }

    fn quote(&self, span: &Range<usize>) -> String {
        let text: String = self.text.chars().skip(span.start).take(span.len()).collect();
        format!("\"{}\"", excerpt(&text))
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = self.peek() == Token::Symbol(symbol);
        self.at += usize::from(found);
        found
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            let cause = format!("the formula is nested too deep: the limit is {MAX_DEPTH} levels");
            return Err(Error::at(self.tokens[self.at - 1].1.clone(), cause));
        }
        let inner = read(self);
        self.depth -= 1;
        inner
    }

    fn sum(&mut self) -> Result<Syntax> {
        let first = self.product()?;
        let mut rest = Vec::new();
        while let Token::Symbol(sign @ ('+' | '-')) = self.peek() {
            self.at += 1;
            rest.push((if sign == '+' { Binary::Add } else { Binary::Sub }, self.product()?));
        }
        Ok(if rest.is_empty() { first } else { Syntax::Sum(Box::new(first), rest) })
    }

    fn product(&mut self) -> Result<Syntax> {
        let start = self.at;
        let first = self.signed()?;
        let mut rest: Vec<(Binary, Syntax)> = Vec::new();
        loop {
            if self.eat('*') {
                rest.push((Binary::Mul, self.signed()?));
            } else if self.eat('/') {
                rest.push((Binary::Div, self.signed()?));
            } else if let Token::Number(_) = self.peek() {
                let cause = format!("an operator is missing before {}", self.quote(&self.span()));
                return Err(Error::at(self.span(), cause));
            } else if self.factor_follows() {
                let factor = self.power()?;
                if matches!(rest.last(), Some((Binary::Div, _))) {
                    return Err(self.ambiguous(start, "write a/(b*c) or (a/b)*c"));
                }
                rest.push((Binary::Mul, factor));
            } else if rest.is_empty() {
                return Ok(first);
            } else {
                return Ok(Syntax::Product(Box::new(first), rest));
            }
        }
    }

    fn factor_follows(&self) -> bool {
        match self.peek() {
            Token::Name(_) | Token::Symbol('(' | '[' | '{' | '√') => true,
            Token::Symbol('|') => !self.within_bars,
            _ => false,
        }
    }

    /// Refuses `e^2x` and `√2x`, where a factor clings to an operand that has no brackets.
    fn refuse_clinging_factor(&mut self, start: usize, advice: &str) -> Result<()> {
        let (last, span) = &self.tokens[self.at - 1];
        let bare = !matches!(last, Token::Symbol(_));
        if bare && span.end == self.span().start && self.factor_follows() {
            self.at += 1;
            return Err(self.ambiguous(start, advice));
        }
        Ok(())
    }

    fn ambiguous(&self, start: usize, advice: &str) -> Error {
        let span = self.since(start);
        Error::at(span.clone(), format!("{} is ambiguous; {advice}", self.quote(&span)))
    }

    fn signed(&mut self) -> Result<Syntax> {
        let mut negative = false;
        while let Token::Symbol(sign @ ('+' | '-')) = self.peek() {
            self.at += 1;
            negative ^= sign == '-';
        }
        let value = self.power()?;
        Ok(if negative { Syntax::Unary(Unary::Neg, Box::new(value)) } else { value })
    }

    fn power(&mut self) -> Result<Syntax> {
        let start = self.at;
        let base = self.atom()?;
        if !self.eat('^') {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        if matches!(base, Syntax::E | Syntax::Number(_)) {
            self.refuse_clinging_factor(start, "write a^(b*c) or a^b * c")?;
        }
        Ok(Syntax::Binary(Binary::Pow, Box::new([base, exponent])))
    }

    fn atom(&mut self) -> Result<Syntax> {
        let (start, token) = (self.at, self.peek());
        self.at += 1;
        match token {
            Token::Number(value) => Ok(Syntax::Number(value)),
            Token::Name(Name::Pi) => Ok(Syntax::Pi),
            Token::Name(Name::E) => Ok(Syntax::E),
            Token::Name(Name::Variable(variable)) => Ok(Syntax::Variable(variable)),
            Token::Name(function) => self.call(function),
            Token::Symbol('√') => {
                let radicand = self.nested(Self::atom)?;
                self.refuse_clinging_factor(start, "write √(a*b) or √a * b")?;
                Ok(Syntax::Unary(Unary::Sqrt, Box::new(radicand)))
            }
            Token::Symbol('|') => Ok(Syntax::Unary(Unary::Abs, Box::new(self.group('|')?))),
            Token::Symbol(open @ ('(' | '[' | '{')) => self.group(open),
            _ => {
                self.at = start;
                Err(self.missing_value())
            }
        }
    }

    fn group(&mut self, open: char) -> Result<Syntax> {
        Ok(self.enclosed(open, 1)?.remove(0))
    }

    /// From one to `most` values between brackets, the opening one having been read.
    fn enclosed(&mut self, open: char, most: usize) -> Result<Vec<Syntax>> {
        let opening = self.since(self.at - 1);
        let outside = std::mem::replace(&mut self.within_bars, open == '|');
        let mut values = vec![self.nested(Self::sum)?];
        while values.len() < most && self.eat(',') {
            values.push(self.nested(Self::sum)?);
        }
        self.within_bars = outside;
        let close = match open {
            '(' => ')',
            '[' => ']',
            '{' => '}',
            bar => bar,
        };
        if self.eat(close) {
            Ok(values)
        } else if self.peek() == Token::Symbol(',') {
            let cause = "unexpected comma; only atan2, min, max and pow take two arguments, none \
                         takes more, and decimals are written with a point, as in 0.5";
            Err(Error::at(self.span(), cause))
        } else {
            let cause = format!("the bracket \"{open}\" is never closed; a \"{close}\" is missing");
            Err(Error::at(opening, cause))
        }
    }

    /// A function's arguments, perhaps after a power as in `sin^2(x)`.
    fn call(&mut self, function: Name) -> Result<Syntax> {
        let (start, name) = (self.at - 1, function.spelling());
        let exponent = if self.eat('^') { Some(self.nested(Self::signed)?) } else { None };
        if let Some(Syntax::Unary(Unary::Neg, _)) = exponent {
            let advice = format!("write 1/{name}(x), or the inverse by its name, such as asin(x)");
            return Err(self.ambiguous(start, &advice));
        }
        let Token::Symbol(open @ ('(' | '[' | '{')) = self.peek() else {
            let cause = format!("{name} needs its argument in parentheses, as in {name}(x)");
            return Err(Error::at(self.since(start), cause));
        };
        self.at += 1;
        let value = match function {
            Name::Unary(op) => Syntax::Unary(op, Box::new(self.group(open)?)),
            _ => match (function, self.enclosed(open, 2)?.try_into()) {
                (Name::Binary(op), Ok(arguments)) => Syntax::Binary(op, arguments),
                _ => {
                    return Err(Error::at(
                        self.since(start),
                        format!("{name} takes two arguments"),
                    ));
                }
            },
        };
        Ok(match exponent {
            Some(exponent) => Syntax::Binary(Binary::Pow, Box::new([value, exponent])),
            None => value,
        })
    }

    fn missing_value(&self) -> Error {
        let (span, side) = match self.peek() {
            Token::Symbol(',') => return self.stray(),
            Token::End => (self.since(self.at - 1), "after"),
            _ => (self.span(), "before"),
        };
        Error::at(span.clone(), format!("a value is missing {side} {}", self.quote(&span)))
    }

    /// The error for a comma or a closing bracket that nothing awaits.
    fn stray(&self) -> Error {
        let cause = match self.peek() {
            Token::Symbol(',') => "unexpected comma; write decimals with a point, as in 0.5".into(),
            _ => format!("the bracket {} was never opened", self.quote(&self.span())),
        };
        Error::at(self.span(), cause)
    }
}
