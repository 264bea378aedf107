//! A run of letters and digits, read as one name or as several side by side, such as `pixsin`.

use super::characters::{from_subscript, is_name_of_greek_letter, name_of_greek_letter};
use super::latex::FILLER;
use super::names::Names;
use super::syntax::Function;
use super::tokens::{SpannedToken, Token};

/// What comes after a word.
#[derive(Clone, Copy, PartialEq)]
pub enum Sequel {
    Bracket,
    Power,
    Other,
}

/// A word in the one spelling by which names are compared: `θ` is `theta`, and `x_0`, `x_{0}` and
/// `x₀` are `x0`.
pub struct Word {
    pub text: String,
    /// For each byte of `text` and for its end, the index of the typed character there.
    typed_at: Vec<usize>,
}

impl Word {
    pub fn new(typed: &[char]) -> Self {
        let mut text = String::new();
        let mut typed_at = Vec::new();
        for (index, &character) in typed.iter().enumerate() {
            let character = from_subscript(character).unwrap_or(character);
            if character.is_ascii_digit() && text.ends_with('_') {
                text.pop();
                typed_at.pop();
            }
            if let Some(name) = name_of_greek_letter(character) {
                text.push_str(name);
            } else if character != FILLER {
                text.push(character);
            }
            typed_at.resize(text.len(), index);
        }
        typed_at.push(typed.len());
        Self { text, typed_at }
    }

    /// Its names, with their spans within the word. Gives `None` if some part of it is no name.
    pub fn split(&self, sequel: Sequel, names: &Names) -> Option<Vec<SpannedToken>> {
        let mut tokens = Vec::new();
        for Part { token, start, end } in split(&self.text, sequel, names)? {
            let span = self.typed_at[start]..self.typed_at[end];
            // A name must not end in the middle of a Greek letter.
            if span.is_empty() {
                return None;
            }
            tokens.push(SpannedToken { token, span });
        }
        Some(tokens)
    }
}

/// A name, and the bytes of a word that spell it.
pub struct Part {
    token: Token,
    start: usize,
    end: usize,
}

/// A defined name counts its letter case, and goes before any other.
pub fn split(word: &str, sequel: Sequel, names: &Names) -> Option<Vec<Part>> {
    let whole = |token| Some(vec![Part { token, start: 0, end: word.len() }]);
    if let Some(token) = names.index_of(word).map(Token::Defined).or(names.built_in(word)) {
        return whole(token);
    }
    if is_name_of_greek_letter(word) || defined_name_and_function(word, names).is_some() {
        return None;
    }
    if let Some(token) = names.built_in(&word.to_ascii_lowercase()) {
        return whole(token);
    }
    let mut parts = Vec::new();
    let mut start = 0;
    while start < word.len() {
        let part = longest_part(word, start, sequel, names)?;
        start = part.end;
        parts.push(part);
    }
    Some(parts)
}

/// The two parts of a word such as `asech`, `rsqrt` or `Asin`, which may be meant as one function.
pub fn defined_name_and_function<'a>(word: &'a str, names: &Names) -> Option<(&'a str, &'a str)> {
    for key in names.keys.iter().filter(|key| !key.is_empty()) {
        if let Some(function) = word.strip_prefix(key.as_str())
            && let Some(Token::Function(_)) = names.built_in(function)
        {
            return Some((&word[..key.len()], function));
        }
    }
    None
}

fn longest_part(word: &str, start: usize, sequel: Sequel, names: &Names) -> Option<Part> {
    let rest = &word[start..];
    let mut candidates = Vec::new();
    for (spelling, token) in names.spellings() {
        let Some(beginning) = rest.get(..spelling.len()) else { continue };
        let ends_word = spelling.len() == rest.len();
        // Without these limits, `pie`, `text`, `tmax` and `xor` would pass as products.
        let fits = match token {
            Token::Pi | Token::Variable(_) => true,
            Token::E => ends_word && sequel == Sequel::Power,
            Token::Function(Function::Unary(_) | Function::Binary(_) | Function::Heaviside) => {
                ends_word && sequel != Sequel::Other
            }
            _ => false,
        };
        if fits && beginning.eq_ignore_ascii_case(spelling) {
            candidates.push(Part { token, start, end: start + spelling.len() });
        }
    }
    for (index, key) in names.keys.iter().enumerate() {
        if !key.is_empty() && rest.starts_with(key.as_str()) {
            candidates.push(Part { token: Token::Defined(index), start, end: start + key.len() });
        }
    }
    // Of equally long ones this gives the last, which is the defined one.
    candidates.into_iter().max_by_key(|part| part.end)
}
