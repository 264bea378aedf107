//! The parser: tokens to syntax, by recursive descent with a method for each rule.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }
//! signed  = { "+" | "-" } (negation | power)
//! power   = atom [ "^" signed ]
//! atom    = number | name | call | root | "\frac" atom atom | "(" formula ")" | "|" sum "|"
//! ```
//!
//! `conditions.rs` has the rules `formula` and `negation`, and `calls.rs` has `call` and `root`.
//! Square and curly brackets serve as round ones do.

use super::cursor::Cursor;
use super::definitions::Definitions;
use super::lexer::tokenize;
use super::syntax::{Function, NextOperand, Syntax};
use super::tokens::Token;
use crate::error::{Error, Result};
use crate::formula::operations::{Binary, Unary, Variable};
use std::ops::Range;

/// Each level of nesting is a recursion, and must not overflow WebAssembly's small stack.
const MAX_DEPTH: usize = 200;

pub fn parse(text: &str, definitions: &Definitions) -> Result<Syntax> {
    let cursor = Cursor::new(text, tokenize(text, definitions)?);
    if cursor.peek() == Token::End {
        let length = text.chars().count();
        return Err(Error::at(0..length, "the formula is empty; write 0 for no field"));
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
    within_bars: bool,
}

/// A bracket that has been read and awaits its partner.
pub(super) struct OpenBracket {
    closing: char,
    span: Range<usize>,
    /// What `Parser::within_bars` was outside it.
    was_within_bars: bool,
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
        if is_exponent && self.cursor.quote(&self.cursor.previous_span()).contains('.') {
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
        Ok(Syntax::power(base, exponent))
    }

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
        match (variable, opening, index) {
            (Variable::X, '[', 0.0) => Ok(Syntax::Variable(Variable::X)),
            (Variable::X, '[', 1.0) => Ok(Syntax::Variable(Variable::Y)),
            (_, '[', _) => {
                let span = self.cursor.span_from(start);
                let cause =
                    format!("the plane has x[0] and x[1], not {}", self.cursor.quote(&span));
                Err(Error::at(span, cause))
            }
            _ => Err(self.cursor.ambiguous(
                start,
                "write the coordinates as x and y, or as x[0] and x[1], and a product with *",
            )),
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

    pub fn bracketed(&mut self, rule: fn(&mut Self) -> Result<Syntax>) -> Result<Syntax> {
        let bracket = self.open_bracket();
        let inner = self.nested(rule)?;
        self.close_bracket(bracket)?;
        Ok(inner)
    }

    /// A pair of brackets that stands for a function.
    fn bracketed_as(&mut self, op: Unary) -> Result<Syntax> {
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
