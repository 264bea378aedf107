//! The words a formula may use: variables, constants and functions.

use super::operations::{Binary, Unary, Variable};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Name {
    Pi,
    E,
    Variable(Variable),
    Unary(Unary),
    Binary(Binary),
}

struct Entry {
    name: Name,
    /// In lower case, with the usual one first.
    spellings: &'static [&'static str],
}

const fn entry(name: Name, spellings: &'static [&'static str]) -> Entry {
    Entry { name, spellings }
}

const NAMES: [Entry; 35] = [
    entry(Name::Variable(Variable::X), &["x"]),
    entry(Name::Variable(Variable::Y), &["y"]),
    entry(Name::Variable(Variable::T), &["t"]),
    entry(Name::Pi, &["pi", "m_pi"]),
    entry(Name::E, &["e"]),
    entry(Name::Unary(Unary::Sin), &["sin"]),
    entry(Name::Unary(Unary::Cos), &["cos"]),
    entry(Name::Unary(Unary::Tan), &["tan"]),
    entry(Name::Unary(Unary::Asin), &["asin", "arcsin"]),
    entry(Name::Unary(Unary::Acos), &["acos", "arccos"]),
    entry(Name::Unary(Unary::Atan), &["atan", "arctan"]),
    entry(Name::Unary(Unary::Sinh), &["sinh"]),
    entry(Name::Unary(Unary::Cosh), &["cosh"]),
    entry(Name::Unary(Unary::Tanh), &["tanh"]),
    entry(Name::Unary(Unary::Asinh), &["asinh", "arcsinh", "arsinh"]),
    entry(Name::Unary(Unary::Acosh), &["acosh", "arccosh", "arcosh"]),
    entry(Name::Unary(Unary::Atanh), &["atanh", "arctanh", "artanh"]),
    entry(Name::Unary(Unary::Exp), &["exp"]),
    entry(Name::Unary(Unary::Log), &["log", "ln"]),
    entry(Name::Unary(Unary::Log10), &["log10"]),
    entry(Name::Unary(Unary::Sqrt), &["sqrt"]),
    entry(Name::Unary(Unary::Abs), &["abs", "fabs"]),
    entry(Name::Unary(Unary::Sign), &["sign", "sgn"]),
    entry(Name::Unary(Unary::Step), &["step", "heaviside"]),
    entry(Name::Unary(Unary::Sech), &["sech"]),
    entry(Name::Unary(Unary::Log2), &["log2"]),
    entry(Name::Unary(Unary::Erf), &["erf"]),
    entry(Name::Unary(Unary::Floor), &["floor"]),
    entry(Name::Unary(Unary::Ceil), &["ceil"]),
    entry(Name::Binary(Binary::Hypot), &["hypot"]),
    entry(Name::Binary(Binary::Mod), &["mod"]),
    entry(Name::Binary(Binary::Atan2), &["atan2", "arctan2"]),
    entry(Name::Binary(Binary::Min), &["min", "minimum"]),
    entry(Name::Binary(Binary::Max), &["max", "maximum"]),
    entry(Name::Binary(Binary::Pow), &["pow", "power"]),
];

/// Prefixes such as `np.` that come along when a formula is pasted from a program.
pub const MODULES: [&str; 9] = ["np", "numpy", "jnp", "math", "sp", "sympy", "ufl", "ng", "torch"];

impl Name {
    /// The usual spelling.
    pub fn spelling(self) -> &'static str {
        let entry = NAMES.iter().find(|entry| entry.name == self);
        entry.expect("a name is read from one of its spellings").spellings[0]
    }

    fn is_function(self) -> bool {
        matches!(self, Self::Unary(_) | Self::Binary(_))
    }
}

/// A name within a word, and the number of characters that spell it there.
#[derive(Clone, Copy)]
pub struct SpelledName {
    pub name: Name,
    pub length: usize,
}

/// Reads a lower-case word as names written side by side, such as `xy` or `pixsin`. Gives `None` if
/// some part of it is no name.
pub fn split(word: &str, power_follows: bool) -> Option<Vec<SpelledName>> {
    // After other names, `e` needs a power, as in `xe^t`. Else `pie` would pass as a product.
    let allows_e = word == "e" || power_follows;
    let mut names = Vec::new();
    let mut rest = word;
    while !rest.is_empty() {
        let first = longest_leading_name(rest, allows_e)?;
        names.push(first);
        rest = &rest[first.length..];
    }
    Some(names)
}

fn longest_leading_name(text: &str, allows_e: bool) -> Option<SpelledName> {
    let mut candidates = Vec::new();
    for &Entry { name, spellings } in &NAMES {
        for &spelling in spellings {
            // A function or `e` must end the word, or `sine` and `text` would pass as products.
            let fits = match name {
                Name::Pi | Name::Variable(_) => text.starts_with(spelling),
                Name::Unary(_) | Name::Binary(_) => text == spelling,
                Name::E => text == spelling && allows_e,
            };
            if fits {
                candidates.push(SpelledName { name, length: spelling.len() });
            }
        }
    }
    candidates.into_iter().max_by_key(|candidate| candidate.length)
}

/// What to try instead of an unknown lower-case word.
pub fn advice(word: &str) -> String {
    let mut functions = Vec::new();
    for entry in &NAMES {
        if entry.name.is_function() {
            functions.push(entry.name.spelling());
        }
    }

    let leading_functions = functions.iter().filter(|&&function| word.starts_with(function));
    if let Some(function) = leading_functions.max_by_key(|function| function.len()) {
        format!("did you mean {function}(…)?")
    } else if word.ends_with(|last: char| last.is_ascii_digit()) {
        String::from("write a power with ^ and a product with *")
    } else {
        format!("use x, y, t, pi, e and {}", functions.join(", "))
    }
}
