//! Text to tokens. The spellings of Python, MATLAB, JavaScript and word processors all end here.

use super::names::{self, MODULES, Name};
use super::syntax::Variable;
use crate::error::{Error, Result, excerpt};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Name(Name),
    /// One of `+ - * / ^ , | √` or a bracket.
    Symbol(char),
    End,
}

/// A token and the characters it came from.
pub type Spanned = (Token, Range<usize>);

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁽⁾ˣʸᵗ";
const LOWERED: &str = "0123456789-+()xyt";

/// The plain character that `c` stands for.
fn plain(c: char) -> char {
    match c {
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' | '•' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        '𝜋' | 'Π' => 'π',
        '𝑥' => 'x',
        '𝑦' => 'y',
        '𝑡' => 't',
        '𝑒' | 'ℯ' => 'e',
        '\\' | '\u{200b}' | '\u{2061}' | '\u{2062}' | '\u{feff}' => ' ',
        '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8).to_ascii_lowercase(),
        _ if c.is_whitespace() => ' ',
        _ => c.to_ascii_lowercase(),
    }
}

fn lowered(c: char) -> Option<char> {
    SUPERSCRIPTS.chars().zip(LOWERED.chars()).find(|pair| pair.0 == c).map(|pair| pair.1)
}

/// The tokens of `text`, closed by `Token::End`.
pub fn tokenize(text: &str) -> Result<Vec<Spanned>> {
    let typed: Vec<char> = text.chars().collect();
    let chars = typed.iter().map(|&c| plain(c)).collect();
    let mut lexer = Lexer { typed, chars, at: 0, tokens: Vec::new() };
    while lexer.at < lexer.chars.len() {
        lexer.token()?;
    }
    lexer.push(Token::End, 0);
    Ok(lexer.tokens)
}

struct Lexer {
    typed: Vec<char>,
    chars: Vec<char>,
    at: usize,
    tokens: Vec<Spanned>,
}

impl Lexer {
    fn ahead(&self, by: usize) -> char {
        self.chars.get(self.at + by).copied().unwrap_or('\0')
    }

    /// The end of the run of characters that pass `test`, from `from` characters ahead.
    fn run(&self, from: usize, test: impl Fn(char) -> bool) -> usize {
        from + self.chars.iter().skip(self.at + from).take_while(|&&c| test(c)).count()
    }

    fn text(&self, length: usize) -> String {
        self.chars.iter().skip(self.at).take(length).collect()
    }

    fn push(&mut self, token: Token, length: usize) {
        self.tokens.push((token, self.at..self.at + length));
        self.at += length;
    }

    /// Refuses the next `length` characters, which `cause` gets as they were typed.
    fn refuse(&self, length: usize, cause: impl Fn(&str) -> String) -> Result<()> {
        let span = self.at..self.at + length;
        let typed: String = self.typed[span.clone()].iter().collect();
        Err(Error::at(span, cause(&excerpt(&typed))))
    }

    fn token(&mut self) -> Result<()> {
        match (self.ahead(0), self.ahead(1)) {
            (' ', _) => self.at += 1,
            ('0'..='9', _) | ('.', '0'..='9') => self.number()?,
            ('a'..='z', _) => self.word()?,
            ('.', '*' | '/' | '^') => self.at += 1,
            ('*', '*') => self.push(Token::Symbol('^'), 2),
            ('π', _) => self.push(Token::Name(Name::Pi), 1),
            ('½', _) => self.push(Token::Number(0.5), 1),
            ('¼', _) => self.push(Token::Number(0.25), 1),
            ('¾', _) => self.push(Token::Number(0.75), 1),
            (c, _) if "+-*/^,|√()[]{}".contains(c) => self.push(Token::Symbol(c), 1),
            (c, _) if lowered(c).is_some() => self.superscript()?,
            ('<' | '>' | '≤' | '≥', _) => self.refuse(1, |c| {
                format!("\"{c}\" is not supported; step(x - a) is 1 from x = a on, and 0 before")
            })?,
            ('=', _) => self.refuse(1, |_| "unexpected \"=\"; give the right side only".into())?,
            _ => self.refuse(1, |c| format!("unexpected character {c:?}"))?,
        }
        Ok(())
    }

    fn number(&mut self) -> Result<()> {
        let digits = |from| self.run(from, |c| c.is_ascii_digit());
        let mut length = digits(0);
        if self.ahead(length) == '.' {
            length = digits(length + 1);
        }
        let exponent = length + 1 + usize::from(matches!(self.ahead(length + 1), '+' | '-'));
        if self.ahead(length) == 'e' && digits(exponent) > exponent {
            length = digits(exponent);
        }
        match self.text(length).parse::<f64>() {
            Ok(value) if value.is_finite() => self.push(Token::Number(value), length),
            _ => self.refuse(length, |number| format!("{number} is not a finite number"))?,
        }
        Ok(())
    }

    fn word(&mut self) -> Result<()> {
        let length = self.run(0, |c| c.is_ascii_alphanumeric() || c == '_');
        let word = self.text(length);
        let next = self.ahead(length);
        match (word.as_str(), self.text(4).as_str()) {
            (_, "x[0]") => self.push(Token::Name(Name::Variable(Variable::X)), 4),
            (_, "x[1]") => self.push(Token::Name(Name::Variable(Variable::Y)), 4),
            ("x", _) if next == '[' && self.ahead(self.run(2, |c| c.is_ascii_digit())) == ']' => {
                let length = self.run(2, |c| c.is_ascii_digit()) + 1;
                self.refuse(length, |index| format!("the plane has x[0] and x[1], not {index}"))?;
            }
            ("cdot" | "times", _) => self.push(Token::Symbol('*'), length),
            ("left" | "right", _) => self.at += length,
            (module, _) if next == '.' && MODULES.contains(&module) => self.at += length + 1,
            _ => match names::split(&word, next == '^' || lowered(next).is_some()) {
                Some(names) => {
                    names.into_iter().for_each(|(n, len)| self.push(Token::Name(n), len))
                }
                None => self.refuse(length, |typed| {
                    format!("unknown name \"{typed}\"; {}", names::advice(&word))
                })?,
            },
        }
        Ok(())
    }

    /// `x⁻²` becomes `x^(-2)`.
    fn superscript(&mut self) -> Result<()> {
        let span = self.at..self.at + self.run(0, |c| lowered(c).is_some());
        let exponent: String = self.text(span.len()).chars().filter_map(lowered).collect();
        let tokens = tokenize(&format!("^({exponent})"))
            .map_err(|error| Error::at(span.clone(), error.cause))?;
        let tokens = tokens.into_iter().filter(|(token, _)| *token != Token::End);
        self.tokens.extend(tokens.map(|(token, _)| (token, span.clone())));
        self.at = span.end;
        Ok(())
    }
}
