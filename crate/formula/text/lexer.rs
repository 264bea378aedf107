//! The lexer: text to tokens.
//!
//! The spellings of C, Python, MATLAB, Mathematica, LaTeX and word processors all end here, so the
//! parser sees only one.

use super::advice;
use super::characters::{
    continues_word, from_superscript, is_letter, is_name_of_greek_letter, plain_character,
};
use super::latex::{self, FILLER, FRACTION};
use super::names::{MODULES, Names};
use super::syntax::{Function, Relation};
use super::tokens::{SYMBOLS, SpannedToken, Token};
use super::words::{Sequel, Word};
use crate::decimal::Decimal;
use crate::error::{Error, Result, excerpt};
use crate::message::phrases;
use std::ops::Range;

/// In characters. It bounds the size of the graph, and so the time to evaluate a formula.
const MAX_LENGTH: usize = 10_000;

/// What the lexer sees beyond the end of the text. No token contains it.
const BEYOND_END: char = '\0';

/// Each token that has several signs, or a sign of two characters. A sign goes before its beginnings.
const SIGNS: &[(Token, &[&str])] = &[
    (Token::Symbol('^'), &["**", ".^", ".**"]),
    (Token::Symbol('*'), &[".*"]),
    (Token::Symbol('/'), &["./"]),
    (Token::Relation(Relation::Equal), &["=="]),
    (Token::Relation(Relation::Unequal), &["!=", "~=", "<>", "≠"]),
    (Token::Relation(Relation::AtMost), &["<=", "≤"]),
    (Token::Relation(Relation::AtLeast), &[">=", "≥"]),
    (Token::Relation(Relation::Less), &["<"]),
    (Token::Relation(Relation::Greater), &[">"]),
    (Token::Function(Function::And), &["&&", "&", "∧"]),
    (Token::Function(Function::Or), &["∨"]),
    (Token::Symbol('!'), &["~"]),
    (Token::Pi, &["π"]),
    (Token::Number(0.5), &["½"]),
    (Token::Number(0.25), &["¼"]),
    (Token::Number(0.75), &["¾"]),
];

/// The tokens of `text`, closed by `Token::End`.
pub fn tokenize(text: &str, names: &Names) -> Result<Vec<SpannedToken>> {
    let length = text.chars().count();
    if length > MAX_LENGTH {
        let cause =
            format!("the formula is too long: {length} characters, and the limit is 10,000");
        return Err(Error::at(MAX_LENGTH..length, cause));
    }
    let mut plain: Vec<char> = text.chars().map(plain_character).collect();
    latex::rewrite(&mut plain);
    // A statement of C or MATLAB ends with a semicolon.
    while let Some(' ' | ';') = plain.last() {
        plain.pop();
    }
    refuse_assignment(&plain)?;

    let typed = text.chars().collect();
    let mut lexer = Lexer { names, typed, plain, position: 0, tokens: Vec::new() };
    while lexer.position < lexer.plain.len() {
        lexer.read_next()?;
    }
    lexer.push(Token::End, 0);
    Ok(lexer.tokens)
}

/// It comes first, since what stands on the left of `u = x` would be taken for an unknown name.
fn refuse_assignment(plain: &[char]) -> Result<()> {
    for (index, &character) in plain.iter().enumerate() {
        let ends_relation = matches!(plain[..index], [.., '<' | '>' | '=' | '!' | '~']);
        if character == '=' && !ends_relation && plain.get(index + 1) != Some(&'=') {
            let cause = "unexpected \"=\"; give the right side only, and compare with ==, <= or >=";
            return Err(Error::at(index..index + 1, cause));
        }
    }
    Ok(())
}

/// Every offset and length in its methods counts characters from `position`.
struct Lexer<'a> {
    names: &'a Names,
    /// The text as it was typed, for messages.
    typed: Vec<char>,
    /// What each typed character stands for.
    plain: Vec<char>,
    /// The index of the next character to read.
    position: usize,
    tokens: Vec<SpannedToken>,
}

impl Lexer<'_> {
    fn peek(&self, offset: usize) -> char {
        self.plain.get(self.position + offset).copied().unwrap_or(BEYOND_END)
    }

    /// The offset of the first character from `start` on that does not `belong`.
    fn end_of_run(&self, start: usize, belongs: impl Fn(char) -> bool) -> usize {
        let mut end = start;
        while belongs(self.peek(end)) {
            end += 1;
        }
        end
    }

    fn end_of_digits(&self, start: usize) -> usize {
        self.end_of_run(start, |next| next.is_ascii_digit())
    }

    fn has_at(&self, start: usize, text: &str) -> bool {
        text.chars().enumerate().all(|(offset, character)| self.peek(start + offset) == character)
    }

    fn span(&self, length: usize) -> Range<usize> {
        self.position..self.position + length
    }

    /// The next characters as the user knows them, cut to fit a message.
    fn typed_text(&self, length: usize) -> String {
        let text: String = self.typed[self.span(length)].iter().collect();
        excerpt(&text)
    }

    fn skip(&mut self, length: usize) {
        self.position += length;
    }

    /// Takes the next `length` characters as `token`.
    fn push(&mut self, token: Token, length: usize) {
        let length = self.end_of_run(length, |next| next == FILLER);
        self.tokens.push(SpannedToken { token, span: self.span(length) });
        self.skip(length);
    }

    /// Reads at least one character.
    fn read_next(&mut self) -> Result<()> {
        for &(token, signs) in SIGNS {
            if let Some(sign) = signs.iter().find(|sign| self.has_at(0, sign)) {
                self.push(token, sign.chars().count());
                return Ok(());
            }
        }
        match self.peek(0) {
            ' ' => self.skip(1),
            '0'..='9' => self.read_number()?,
            '.' if self.peek(1).is_ascii_digit() => self.read_number()?,
            FRACTION => self.read_fraction(),
            first if is_letter(first) => self.read_word()?,
            first if SYMBOLS.contains(first) => self.push(Token::Symbol(first), 1),
            first if from_superscript(first).is_some() => self.read_superscript()?,
            _ => return Err(self.unexpected_character()),
        }
        Ok(())
    }

    fn unexpected_character(&self) -> Error {
        let advice = match self.peek(0) {
            '%' => "; write a remainder as mod(a, b)",
            '@' => "; give the function's body only",
            ';' => "; a box takes one formula, and further names have definitions of their own",
            _ => "",
        };
        Error::at(self.span(1), format!("unexpected character {:?}{advice}", self.typed_text(1)))
    }

    fn read_number(&mut self) -> Result<()> {
        let length = self.number_length();
        let digits: String = self.plain[self.span(length)].iter().collect();
        match digits.parse() {
            Ok(Decimal(value)) if value.is_finite() => {
                self.push(Token::Number(value), length);
                Ok(())
            }
            _ => {
                let cause = format!("{} is not a finite number", self.typed_text(length));
                Err(Error::at(self.span(length), cause))
            }
        }
    }

    /// A number is `digits [ "." digits ] [ "e" [ sign ] digits ]`.
    fn number_length(&self) -> usize {
        let mut mantissa_end = self.end_of_digits(0);
        if self.peek(mantissa_end) == '.' {
            mantissa_end = self.end_of_digits(mantissa_end + 1);
        }
        if !matches!(self.peek(mantissa_end), 'e' | 'E') {
            return mantissa_end;
        }

        let mut exponent_start = mantissa_end + 1;
        if matches!(self.peek(exponent_start), '+' | '-') {
            exponent_start += 1;
        }
        if self.peek(exponent_start).is_ascii_digit() {
            self.end_of_digits(exponent_start)
        } else {
            // The `e` begins a name, as in `2e^x` or `2exp(x)`.
            mantissa_end
        }
    }

    /// Without braces each part of a fraction is one digit, so `\frac12` is a half.
    fn read_fraction(&mut self) {
        self.push(Token::Fraction, 1);
        for _ in 0..2 {
            self.skip(self.end_of_run(0, |next| next == ' '));
            let Some(digit) = self.peek(0).to_digit(10) else { return };
            self.push(Token::Number(f64::from(digit)), 1);
        }
    }

    fn read_word(&mut self) -> Result<()> {
        let length = self.word_length();
        let word = Word::new(&self.plain[self.span(length)]);
        let lower_case = word.text.to_ascii_lowercase();
        if MODULES.contains(&lower_case.as_str()) {
            for separator in [".", "::"] {
                let end = length + separator.len();
                if self.has_at(length, separator) && !"*/^".contains(self.peek(end)) {
                    self.skip(end);
                    return Ok(());
                }
            }
        }

        let sequel = self.sequel(length);
        if let Some(tokens) = word.split(sequel, self.names) {
            for SpannedToken { token, span } in tokens {
                self.push(token, span.len());
            }
            return Ok(());
        }
        match lower_case.as_str() {
            // LaTeX's commands, when their backslashes were lost on the way.
            "cdot" | "times" => self.push(Token::Symbol('*'), length),
            "left" | "right" if self.bracket_or_bar_follows(length) => self.skip(length),
            _ => {
                let typed = self.typed_text(length);
                let advice = if self.is_rest_of_command() {
                    "a backslash in quotes must be doubled".into()
                } else {
                    advice::for_unknown_name(&word.text, sequel, self.names)
                };
                let cause = phrases![format!("unknown name \"{typed}\"; "), advice];
                return Err(Error::at(self.span(length), cause));
            }
        }
        Ok(())
    }

    /// In quotes, `\frac` and `\tan` become a form feed or a tab, and the rest of their name.
    fn is_rest_of_command(&self) -> bool {
        let mut command = match self.typed[..self.position] {
            [.., '\u{c}'] => String::from("f"),
            [.., '\t'] => String::from("t"),
            [.., '\r'] => String::from("r"),
            _ => return false,
        };
        command.extend(&self.plain[self.span(self.end_of_run(0, is_letter))]);
        latex::is_command(&command)
            || self.names.built_in(&command).is_some()
            || is_name_of_greek_letter(&command)
    }

    /// A LaTeX command ends before a digit, as in `\cos2\pi t`, unless it is `\log10` or `\atan2`.
    fn word_length(&self) -> usize {
        let letter_count = self.end_of_run(0, is_letter);
        let is_command = self.typed[..self.position].last() == Some(&'\\');
        let may_have_digits = ["log", "atan", "arctan"].iter().any(|name| self.has_at(0, name));
        if is_command && !may_have_digits && self.peek(letter_count).is_ascii_digit() {
            return letter_count;
        }
        self.end_of_run(0, |next| continues_word(next) || next == FILLER)
    }

    fn next_visible(&self, start: usize) -> char {
        self.peek(self.end_of_run(start, |next| next == ' '))
    }

    fn bracket_or_bar_follows(&self, start: usize) -> bool {
        "()[]{}|".contains(self.next_visible(start))
    }

    fn sequel(&self, start: usize) -> Sequel {
        let next = self.next_visible(start);
        if next == '^' || from_superscript(next).is_some() {
            Sequel::Power
        } else if "([{".contains(next) {
            Sequel::Bracket
        } else {
            Sequel::Other
        }
    }

    /// `⁻²` becomes the tokens of `^(-2)`, each with the span of the whole superscript.
    fn read_superscript(&mut self) -> Result<()> {
        let mut exponent = String::new();
        let mut length = 0;
        while let Some(character) = from_superscript(self.peek(length)) {
            exponent.push(character);
            length += 1;
        }

        let power_tokens = tokenize(&format!("^({exponent})"), self.names)
            .map_err(|error| Error { span: Some(self.span(length)), ..error })?;
        for SpannedToken { token, .. } in power_tokens {
            if token != Token::End {
                self.tokens.push(SpannedToken { token, span: self.span(length) });
            }
        }
        self.skip(length);
        Ok(())
    }
}
