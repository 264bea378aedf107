//! The rules for functions and roots.
//!
//! ```text
//! call = function [ "^" signed ] "(" formula { "," formula } ")"
//! root = "√" [ "[" sum "]" ] atom | "∛" atom
//! ```

use super::names::spelling_of;
use super::parser::Parser;
use super::syntax::{Function, NextOperand, Syntax};
use super::tokens::Token;
use crate::error::{Error, Result};
use crate::formula::operations::{Binary, Unary};
use std::ops::RangeInclusive;

/// How a function is called.
struct Usage {
    counts: RangeInclusive<usize>,
    in_words: &'static str,
    example: &'static str,
}

fn usage_of(function: Function) -> Usage {
    let usage = |counts, in_words, example| Usage { counts, in_words, example };
    match function {
        Function::Binary(Binary::Min | Binary::Max | Binary::Hypot) => {
            usage(2..=usize::MAX, "two arguments or more", "(x, y)")
        }
        Function::And | Function::Or => {
            usage(2..=usize::MAX, "two arguments or more", "(x < 1, y < 1)")
        }
        Function::Binary(Binary::Atan2) => usage(2..=2, "two arguments", "(y, x)"),
        Function::Binary(_) | Function::Relation(_) | Function::Root => {
            usage(2..=2, "two arguments", "(x, 2)")
        }
        Function::BesselJ => usage(2..=2, "two arguments", "(0, x)"),
        Function::If => usage(3..=3, "three arguments", "(x < 0.5, 1, 0)"),
        Function::Heaviside => usage(1..=2, "one argument, and perhaps its value at 0", "(x)"),
        Function::Unary(Unary::Atan) => {
            usage(1..=1, "one argument", "(x); the angle of a point is atan2(y, x), with y first")
        }
        Function::Unary(Unary::Log) => {
            usage(1..=1, "one argument", "(x); to the base b it is log(x)/log(b)")
        }
        Function::Unary(_) | Function::CubeRoot | Function::Boole | Function::Not => {
            usage(1..=1, "one argument", "(x)")
        }
    }
}

impl Parser<'_> {
    pub fn call(&mut self, function: Function) -> Result<Syntax> {
        let opens_square_bracket = self.cursor.ahead().nth(1) == Some(Token::Symbol('['));
        if function == Function::Unary(Unary::Sqrt) && opens_square_bracket {
            return self.root();
        }
        let start = self.cursor.next_span().start;
        self.cursor.advance();
        let exponent = self.exponent_of_function(start, function)?;

        let has_invisible_braces = self.constant_in_braces_follows();
        let arguments = if let Token::Symbol('(' | '[' | '{') = self.cursor.peek() {
            self.arguments(start, function)?
        } else {
            vec![self.bare_argument(start, function)?]
        };
        if has_invisible_braces && self.cursor.peek().is_leaf() {
            return Err(self.cursor.ambiguous(start, "put the whole argument in round brackets"));
        }
        let call = self.call_from(start, function, arguments);
        let Some(exponent) = exponent else { return Ok(call) };
        Ok(self.call_from(start, Function::Binary(Binary::Pow), vec![call, exponent]))
    }

    /// LaTeX shows `\sin{\pi}x` as sin πx.
    fn constant_in_braces_follows(&self) -> bool {
        let is_plain_constant =
            |token: Token| !token.opens_bracket() && !self.definitions.token_varies(token);
        self.cursor.peek() == Token::Symbol('{')
            && self.is_latex
            && self.cursor.within_bracket(0).iter().all(|&(token, _)| is_plain_constant(token))
    }

    /// `sin^2(x)` means `sin(x)^2`.
    fn exponent_of_function(&mut self, start: usize, function: Function) -> Result<Option<Syntax>> {
        if !self.cursor.accept('^') {
            return Ok(None);
        }
        let exponent = self.nested(Self::signed)?;
        // `sin^-1` is the reciprocal to some readers, and the inverse function to others.
        if exponent.is_call_of(Unary::Neg) {
            let name = spelling_of(Token::Function(function));
            let advice = format!("write 1/{name}(x), or the inverse by its name, such as asin(x)");
            return Err(self.cursor.ambiguous(start, &advice));
        }
        Ok(Some(exponent))
    }

    fn arguments(&mut self, start: usize, function: Function) -> Result<Vec<Syntax>> {
        let bracket = self.open_bracket();
        let mut arguments = vec![self.nested(Self::formula)?];
        while self.cursor.accept(',') {
            arguments.push(self.nested(Self::formula)?);
        }
        self.close_bracket(bracket)?;

        let Usage { counts, in_words, example } = usage_of(function);
        if counts.contains(&arguments.len()) {
            return Ok(arguments);
        }
        let name = spelling_of(Token::Function(function));
        let mut cause = format!("{name} takes {in_words}, as in {name}{example}");
        if arguments.len() > *counts.end() {
            cause += "; a comma parts arguments, and decimals are written with a point";
        }
        Err(Error::at(self.cursor.span_from(start), cause))
    }

    /// LaTeX's `\sin 2\pi x`. It runs over constants, up to the first variable.
    fn bare_argument(&mut self, start: usize, function: Function) -> Result<Syntax> {
        let name = spelling_of(Token::Function(function));
        let begins_value = self.cursor.peek().is_leaf()
            || matches!(self.cursor.peek(), Token::Fraction | Token::Symbol('√'));
        if !(self.is_latex && begins_value && matches!(function, Function::Unary(_))) {
            let example = usage_of(function).example;
            let cause = format!("{name} needs its argument in parentheses, as in {name}{example}");
            return Err(Error::at(self.cursor.span_from(start), cause));
        }

        let mut factor_start = self.cursor.peek();
        let first = self.nested(Self::power)?;
        let mut rest = Vec::new();
        while !self.ends_bare_argument(factor_start) {
            factor_start = self.cursor.peek();
            rest.push(NextOperand { op: Binary::Mul, operand: self.nested(Self::power)? });
        }

        let is_ambiguous = match self.cursor.peek() {
            Token::Function(_) | Token::E => false,
            Token::Symbol('*') => !self.definitions.token_varies(factor_start),
            Token::Symbol('/') => true,
            _ => self.implicit_factor_follows(),
        };
        if is_ambiguous {
            self.cursor.advance();
            return Err(self
                .cursor
                .ambiguous(start, &format!("put {name}'s argument in brackets")));
        }
        Ok(Syntax::Product { first: Box::new(first), rest })
    }

    /// `factor_start` is the first token of the factor that was read last.
    fn ends_bare_argument(&self, factor_start: Token) -> bool {
        let has_thin_space = self.cursor.gap().iter().any(|typed| !matches!(typed, ' ' | '\\'));
        let name_follows =
            matches!(self.cursor.peek(), Token::Pi | Token::Variable(_) | Token::Defined(_));
        self.definitions.token_varies(factor_start)
            || !factor_start.is_leaf()
            || has_thin_space
            || !name_follows
    }

    pub fn root(&mut self) -> Result<Syntax> {
        let start = self.cursor.next_span().start;
        let sign = self.cursor.peek();
        self.cursor.advance();
        let has_square_bracket = self.cursor.peek() == Token::Symbol('[');
        let first = self.nested(Self::atom)?;

        // `Sqrt[2] x` is a product in Mathematica, and `\sqrt[3] x` a cube root in LaTeX.
        let radicand_follows = self.cursor.peek() == Token::Symbol('{')
            || (self.is_latex && self.implicit_factor_follows());
        let may_be_index =
            sign == Token::Symbol('√') && has_square_bracket && first.is_whole_number();
        if may_be_index && !radicand_follows && self.implicit_factor_follows() {
            return Err(self
                .cursor
                .ambiguous(start, "write a root as a^(1/n), and a product with *"));
        }
        let (function, arguments) = if sign == Token::Symbol('∛') {
            (Function::CubeRoot, vec![first])
        } else if has_square_bracket && radicand_follows {
            (Function::Root, vec![first, self.nested(Self::atom)?])
        } else {
            (Function::Unary(Unary::Sqrt), vec![first])
        };
        self.refuse_touching_factor(start, "write √(a*b) or √a * b")?;
        Ok(self.call_from(start, function, arguments))
    }
}
