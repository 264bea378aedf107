//! The lexer: text to tokens.
//!
//! The spellings of Python, MATLAB, JavaScript, LaTeX and word processors all end here, so the
//! parser sees only one.

use super::names::{self, MODULES, Name};
use super::operations::Variable;
use crate::error::{Error, Result, excerpt};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Name(Name),
    /// One of `SYMBOLS`.
    Symbol(char),
    End,
}

pub struct SpannedToken {
    pub token: Token,
    /// The characters that it came from.
    pub span: Range<usize>,
}

const SYMBOLS: &str = "+-*/^,|√()[]{}";

/// What the lexer sees beyond the end of the text. No token contains it.
const BEYOND_END: char = '\0';

/// Unicode's full-width forms, which East Asian keyboards give, are ASCII shifted by this much.
const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;

/// The tokens of `text`, closed by `Token::End`.
pub fn tokenize(text: &str) -> Result<Vec<SpannedToken>> {
    let mut lexer = Lexer {
        typed: text.chars().collect(),
        plain: text.chars().map(plain_character).collect(),
        position: 0,
        tokens: Vec::new(),
    };
    while lexer.position < lexer.plain.len() {
        lexer.read_next()?;
    }
    lexer.push(Token::End, 0);
    Ok(lexer.tokens)
}

/// The character that a typed one stands for, with ASCII letters in lower case.
fn plain_character(typed: char) -> char {
    match typed {
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' | '•' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        '𝜋' | 'Π' => 'π',
        '𝑥' => 'x',
        '𝑦' => 'y',
        '𝑡' => 't',
        '𝑒' | 'ℯ' => 'e',
        // LaTeX's `\sin` and `\pi` are names once the backslash is gone.
        '\\' => ' ',
        // Pasted text brings invisible characters: the zero-width space, MathML's function
        // application and invisible times, and the byte order mark.
        '\u{200b}' | '\u{2061}' | '\u{2062}' | '\u{feff}' => ' ',
        '！'..='～' => {
            let ascii = (u32::from(typed) - FULL_WIDTH_OFFSET) as u8;
            char::from(ascii).to_ascii_lowercase()
        }
        _ if typed.is_whitespace() => ' ',
        _ => typed.to_ascii_lowercase(),
    }
}

/// The character on the line, if `character` is its superscript form.
fn from_superscript(character: char) -> Option<char> {
    let on_the_line = match character {
        '⁰' => '0',
        '¹' => '1',
        '²' => '2',
        '³' => '3',
        '⁴' => '4',
        '⁵' => '5',
        '⁶' => '6',
        '⁷' => '7',
        '⁸' => '8',
        '⁹' => '9',
        '⁻' => '-',
        '⁺' => '+',
        '⁽' => '(',
        '⁾' => ')',
        'ˣ' => 'x',
        'ʸ' => 'y',
        'ᵗ' => 't',
        _ => return None,
    };
    Some(on_the_line)
}

fn is_superscript(character: char) -> bool {
    from_superscript(character).is_some()
}

/// Every offset and length in its methods counts characters from `position`.
struct Lexer {
    /// The text as it was typed, for messages.
    typed: Vec<char>,
    /// The `plain_character` of each typed one.
    plain: Vec<char>,
    /// The index of the next character to read.
    position: usize,
    tokens: Vec<SpannedToken>,
}

impl Lexer {
    fn peek(&self, offset: usize) -> char {
        match self.plain.get(self.position + offset) {
            Some(&character) => character,
            None => BEYOND_END,
        }
    }

    /// The offset of the first character from `start` on that is no digit.
    fn end_of_digits(&self, start: usize) -> usize {
        let mut end = start;
        while self.peek(end).is_ascii_digit() {
            end += 1;
        }
        end
    }

    fn span(&self, length: usize) -> Range<usize> {
        self.position..self.position + length
    }

    fn plain_text(&self, length: usize) -> String {
        self.plain[self.span(length)].iter().collect()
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
        self.tokens.push(SpannedToken { token, span: self.span(length) });
        self.skip(length);
    }

    /// Reads at least one character.
    fn read_next(&mut self) -> Result<()> {
        let first = self.peek(0);
        let second = self.peek(1);
        match first {
            ' ' => self.skip(1),
            '0'..='9' => self.read_number()?,
            '.' if second.is_ascii_digit() => self.read_number()?,
            'a'..='z' => self.read_word()?,
            // MATLAB's `.*`, `./` and `.^`.
            '.' if matches!(second, '*' | '/' | '^') => self.skip(1),
            // Python's power.
            '*' if second == '*' => self.push(Token::Symbol('^'), 2),
            'π' => self.push(Token::Name(Name::Pi), 1),
            '½' => self.push(Token::Number(0.5), 1),
            '¼' => self.push(Token::Number(0.25), 1),
            '¾' => self.push(Token::Number(0.75), 1),
            _ if SYMBOLS.contains(first) => self.push(Token::Symbol(first), 1),
            _ if is_superscript(first) => self.read_superscript()?,
            _ => return Err(self.unexpected_character()),
        }
        Ok(())
    }

    fn unexpected_character(&self) -> Error {
        let typed = self.typed_text(1);
        let cause = match self.peek(0) {
            '<' | '>' | '≤' | '≥' => format!(
                "\"{typed}\" is not supported; step(x - a) is 1 from x = a on, and 0 before"
            ),
            '=' => String::from("unexpected \"=\"; give the right side only"),
            _ => format!("unexpected character {typed:?}"),
        };
        Error::at(self.span(1), cause)
    }

    fn read_number(&mut self) -> Result<()> {
        let length = self.number_length();
        match self.plain_text(length).parse::<f64>() {
            Ok(value) if value.is_finite() => {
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
        if self.peek(mantissa_end) != 'e' {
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

    fn read_word(&mut self) -> Result<()> {
        let mut length = 0;
        while self.peek(length).is_ascii_alphanumeric() || self.peek(length) == '_' {
            length += 1;
        }
        let word = self.plain_text(length);
        let after_word = self.peek(length);

        if let Some(length) = self.indexed_coordinate_length() {
            self.read_indexed_coordinate(length)?;
        } else if word == "cdot" || word == "times" {
            // LaTeX's signs for a product.
            self.push(Token::Symbol('*'), length);
        } else if word == "left" || word == "right" {
            // LaTeX's sizes for the bracket that follows.
            self.skip(length);
        } else if after_word == '.' && MODULES.contains(&word.as_str()) {
            self.skip(length + 1);
        } else {
            let power_follows = after_word == '^' || is_superscript(after_word);
            self.read_names(&word, power_follows)?;
        }
        Ok(())
    }

    /// The length of `x[digits]`, if that comes next.
    fn indexed_coordinate_length(&self) -> Option<usize> {
        if self.peek(0) != 'x' || self.peek(1) != '[' {
            return None;
        }
        let index_end = self.end_of_digits(2);
        if self.peek(index_end) == ']' { Some(index_end + 1) } else { None }
    }

    /// FEniCS writes the coordinates as `x[0]` and `x[1]`.
    fn read_indexed_coordinate(&mut self, length: usize) -> Result<()> {
        let variable = match self.plain_text(length).as_str() {
            "x[0]" => Variable::X,
            "x[1]" => Variable::Y,
            _ => {
                let cause = format!("the plane has x[0] and x[1], not {}", self.typed_text(length));
                return Err(Error::at(self.span(length), cause));
            }
        };
        self.push(Token::Name(Name::Variable(variable)), length);
        Ok(())
    }

    fn read_names(&mut self, word: &str, power_follows: bool) -> Result<()> {
        let Some(spelled_names) = names::split(word, power_follows) else {
            // A word is ASCII, so its bytes count its characters.
            let length = word.len();
            let typed = self.typed_text(length);
            let cause = format!("unknown name \"{typed}\"; {}", names::advice(word));
            return Err(Error::at(self.span(length), cause));
        };
        for spelled in spelled_names {
            self.push(Token::Name(spelled.name), spelled.length);
        }
        Ok(())
    }

    /// `⁻²` becomes the tokens of `^(-2)`, each with the span of the whole superscript.
    fn read_superscript(&mut self) -> Result<()> {
        let mut exponent = String::new();
        let mut length = 0;
        while let Some(character) = from_superscript(self.peek(length)) {
            exponent.push(character);
            length += 1;
        }

        let power_tokens = match tokenize(&format!("^({exponent})")) {
            Ok(tokens) => tokens,
            Err(error) => return Err(Error::at(self.span(length), error.cause)),
        };
        for SpannedToken { token, .. } in power_tokens {
            if token != Token::End {
                self.tokens.push(SpannedToken { token, span: self.span(length) });
            }
        }
        self.skip(length);
        Ok(())
    }
}
