//! The parser: tokens to syntax, by recursive descent with a method for each rule.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }
//! signed  = { "+" | "-" } power
//! power   = atom [ "^" signed ]
//! atom    = number | constant | variable | call | "√" atom | "(" sum ")" | "|" sum "|"
//! call    = function [ "^" signed ] "(" sum [ "," sum ] ")"
//! ```
//!
//! Square and curly brackets serve as round ones do. What people read in two ways, such as `1/2x`,
//! is refused and not guessed.

use super::cursor::Cursor;
use super::names::Name;
use super::operations::{Binary, Unary};
use super::syntax::{NextOperand, Syntax};
use super::tokens::Token;
use crate::error::{Error, Result};
use std::ops::Range;

/// In characters. It bounds the size of the graph, and so the time to evaluate a formula.
const MAX_LENGTH: usize = 10_000;

/// Each level of nesting is a recursion, and must not overflow WebAssembly's small stack.
const MAX_DEPTH: usize = 200;

pub fn parse(text: &str) -> Result<Syntax> {
    let length = text.chars().count();
    if length > MAX_LENGTH {
        let cause =
            format!("the formula is too long: {length} characters, and the limit is 10,000");
        return Err(Error::at(MAX_LENGTH..length, cause));
    }
    let cursor = Cursor::new(text)?;
    if cursor.peek() == Token::End {
        return Err(Error::at(0..length, "the formula is empty; write 0 for no field"));
    }

    let mut parser = Parser { cursor, depth: 0, within_bars: false };
    let syntax = parser.sum()?;
    match parser.cursor.peek() {
        Token::End => Ok(syntax),
        Token::Symbol(',') => Err(parser.cursor.stray_comma()),
        _ => Err(parser.cursor.unopened_bracket()),
    }
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    /// How many brackets, exponents and roots enclose the cursor.
    depth: usize,
    /// Between `|` and `|`, where a bar after a value closes and does not multiply.
    within_bars: bool,
}

/// A bracket that has been read and awaits its partner.
struct OpenBracket {
    symbol: char,
    span: Range<usize>,
    /// What `Parser::within_bars` was outside it.
    was_within_bars: bool,
}

/// A call up to its opening bracket, such as `sin^2(`.
struct CallHead {
    exponent: Option<Syntax>,
    bracket: OpenBracket,
}

impl Parser<'_> {
    fn sum(&mut self) -> Result<Syntax> {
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
                return Err(self.cursor.missing_operator());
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

    fn signed(&mut self) -> Result<Syntax> {
        let mut is_negative = false;
        while let Token::Symbol(sign @ ('+' | '-')) = self.cursor.peek() {
            self.cursor.advance();
            if sign == '-' {
                is_negative = !is_negative;
            }
        }
        let value = self.power()?;
        if is_negative { Ok(Syntax::unary(Unary::Neg, value)) } else { Ok(value) }
    }

    fn power(&mut self) -> Result<Syntax> {
        let start = self.cursor.next_span().start;
        let base = self.atom()?;
        if !self.cursor.accept('^') {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        // `x^2y` is a monomial to every reader, but `e^2x` may mean e^(2x).
        if matches!(base, Syntax::E | Syntax::Number(_)) {
            self.refuse_touching_factor(start, "write a^(b*c) or a^b * c")?;
        }
        Ok(Syntax::binary(Binary::Pow, base, exponent))
    }

    fn atom(&mut self) -> Result<Syntax> {
        match self.cursor.peek() {
            Token::Number(value) => Ok(self.leaf(Syntax::Number(value))),
            Token::Name(Name::Pi) => Ok(self.leaf(Syntax::Pi)),
            Token::Name(Name::E) => Ok(self.leaf(Syntax::E)),
            Token::Name(Name::Variable(variable)) => Ok(self.leaf(Syntax::Variable(variable))),
            Token::Name(Name::Unary(op)) => self.unary_call(op),
            Token::Name(Name::Binary(op)) => self.binary_call(op),
            Token::Symbol('√') => self.square_root(),
            Token::Symbol(symbol @ ('(' | '[' | '{')) => self.bracketed_sum(symbol),
            Token::Symbol('|') => {
                let inner = self.bracketed_sum('|')?;
                Ok(Syntax::unary(Unary::Abs, inner))
            }
            Token::Symbol(_) | Token::End => Err(self.cursor.missing_value()),
        }
    }

    /// Reads the next token, which is the whole of `syntax`.
    fn leaf(&mut self, syntax: Syntax) -> Syntax {
        self.cursor.advance();
        syntax
    }

    fn square_root(&mut self) -> Result<Syntax> {
        let start = self.cursor.next_span().start;
        self.cursor.advance();
        let radicand = self.nested(Self::atom)?;
        self.refuse_touching_factor(start, "write √(a*b) or √a * b")?;
        Ok(Syntax::unary(Unary::Sqrt, radicand))
    }

    fn bracketed_sum(&mut self, symbol: char) -> Result<Syntax> {
        let bracket = self.open_bracket(symbol);
        let inner = self.nested(Self::sum)?;
        self.close_bracket(bracket)?;
        Ok(inner)
    }

    fn unary_call(&mut self, op: Unary) -> Result<Syntax> {
        let head = self.call_head(Name::Unary(op))?;
        let argument = self.nested(Self::sum)?;
        self.close_bracket(head.bracket)?;
        Ok(raised(Syntax::unary(op, argument), head.exponent))
    }

    fn binary_call(&mut self, op: Binary) -> Result<Syntax> {
        let start = self.cursor.next_span().start;
        let function = Name::Binary(op);
        let head = self.call_head(function)?;
        let first = self.nested(Self::sum)?;
        if !self.cursor.accept(',') {
            self.close_bracket(head.bracket)?;
            let cause = format!("{} takes two arguments", function.spelling());
            return Err(Error::at(self.cursor.span_from(start), cause));
        }
        let second = self.nested(Self::sum)?;
        self.close_bracket(head.bracket)?;
        Ok(raised(Syntax::binary(op, first, second), head.exponent))
    }

    fn call_head(&mut self, function: Name) -> Result<CallHead> {
        let start = self.cursor.next_span().start;
        let name = function.spelling();
        self.cursor.advance();

        let mut exponent = None;
        if self.cursor.accept('^') {
            exponent = Some(self.nested(Self::signed)?);
        }
        // `sin^-1` is the reciprocal to some readers, and the inverse function to others.
        if let Some(Syntax::Unary(Unary::Neg, _)) = exponent {
            let advice = format!("write 1/{name}(x), or the inverse by its name, such as asin(x)");
            return Err(self.cursor.ambiguous(start, &advice));
        }

        let Token::Symbol(symbol @ ('(' | '[' | '{')) = self.cursor.peek() else {
            let cause = format!("{name} needs its argument in parentheses, as in {name}(x)");
            return Err(Error::at(self.cursor.span_from(start), cause));
        };
        let bracket = self.open_bracket(symbol);
        Ok(CallHead { exponent, bracket })
    }

    /// Reads the next token, which is `symbol`.
    fn open_bracket(&mut self, symbol: char) -> OpenBracket {
        let span = self.cursor.next_span();
        let bracket = OpenBracket { symbol, span, was_within_bars: self.within_bars };
        self.cursor.advance();
        self.within_bars = symbol == '|';
        bracket
    }

    fn close_bracket(&mut self, bracket: OpenBracket) -> Result<()> {
        self.within_bars = bracket.was_within_bars;
        let opening = bracket.symbol;
        let closing = match opening {
            '(' => ')',
            '[' => ']',
            '{' => '}',
            _ => '|',
        };
        if self.cursor.accept(closing) {
            return Ok(());
        }
        if self.cursor.peek() == Token::Symbol(',') {
            let cause = "unexpected comma; only atan2, min, max and pow take two arguments, none \
                         takes more, and decimals are written with a point, as in 0.5";
            return Err(Error::at(self.cursor.next_span(), cause));
        }
        let cause =
            format!("the bracket \"{opening}\" is never closed; a \"{closing}\" is missing");
        Err(Error::at(bracket.span, cause))
    }

    /// Applies `rule` one level deeper. Every recursion of the grammar passes through here.
    fn nested(&mut self, rule: fn(&mut Self) -> Result<Syntax>) -> Result<Syntax> {
        if self.depth == MAX_DEPTH {
            let cause = format!("the formula is nested too deep: the limit is {MAX_DEPTH} levels");
            return Err(Error::at(self.cursor.previous_span(), cause));
        }
        self.depth += 1;
        let inner = rule(self);
        self.depth -= 1;
        inner
    }

    /// Whether the next token begins a factor that needs no `*`, as in `2x` or `x(1 - x)`.
    fn implicit_factor_follows(&self) -> bool {
        match self.cursor.peek() {
            Token::Name(_) | Token::Symbol('(' | '[' | '{' | '√') => true,
            Token::Symbol('|') => !self.within_bars,
            _ => false,
        }
    }

    /// Refuses `e^2x` and `√2x`, where neither a bracket nor a space ends the operand just read.
    fn refuse_touching_factor(&mut self, start: usize, advice: &str) -> Result<()> {
        let ends_in_bracket = matches!(self.cursor.previous(), Token::Symbol(_));
        let touches_next = self.cursor.previous_span().end == self.cursor.next_span().start;
        if !ends_in_bracket && touches_next && self.implicit_factor_follows() {
            // The message quotes the factor's first token too.
            self.cursor.advance();
            return Err(self.cursor.ambiguous(start, advice));
        }
        Ok(())
    }
}

/// `sin^2(x)` means `sin(x)^2`.
fn raised(call: Syntax, exponent: Option<Syntax>) -> Syntax {
    match exponent {
        Some(exponent) => Syntax::binary(Binary::Pow, call, exponent),
        None => call,
    }
}
