//! The words a formula may use.

use super::syntax::{Binary, Unary, Variable};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Name {
    Pi,
    E,
    Variable(Variable),
    Unary(Unary),
    Binary(Binary),
}

/// Each name with its spellings, the usual one first.
const NAMES: [(Name, &[&str]); 28] = [
    (Name::Variable(Variable::X), &["x"]),
    (Name::Variable(Variable::Y), &["y"]),
    (Name::Variable(Variable::T), &["t"]),
    (Name::Pi, &["pi", "m_pi"]),
    (Name::E, &["e"]),
    (Name::Unary(Unary::Sin), &["sin"]),
    (Name::Unary(Unary::Cos), &["cos"]),
    (Name::Unary(Unary::Tan), &["tan"]),
    (Name::Unary(Unary::Asin), &["asin", "arcsin"]),
    (Name::Unary(Unary::Acos), &["acos", "arccos"]),
    (Name::Unary(Unary::Atan), &["atan", "arctan"]),
    (Name::Unary(Unary::Sinh), &["sinh"]),
    (Name::Unary(Unary::Cosh), &["cosh"]),
    (Name::Unary(Unary::Tanh), &["tanh"]),
    (Name::Unary(Unary::Asinh), &["asinh", "arcsinh", "arsinh"]),
    (Name::Unary(Unary::Acosh), &["acosh", "arccosh", "arcosh"]),
    (Name::Unary(Unary::Atanh), &["atanh", "arctanh", "artanh"]),
    (Name::Unary(Unary::Exp), &["exp"]),
    (Name::Unary(Unary::Log), &["log", "ln"]),
    (Name::Unary(Unary::Log10), &["log10"]),
    (Name::Unary(Unary::Sqrt), &["sqrt"]),
    (Name::Unary(Unary::Abs), &["abs", "fabs"]),
    (Name::Unary(Unary::Sign), &["sign", "sgn"]),
    (Name::Unary(Unary::Step), &["step", "heaviside"]),
    (Name::Binary(Binary::Atan2), &["atan2", "arctan2"]),
    (Name::Binary(Binary::Min), &["min", "minimum"]),
    (Name::Binary(Binary::Max), &["max", "maximum"]),
    (Name::Binary(Binary::Pow), &["pow", "power"]),
];

/// Prefixes such as `np.` that come along when a formula is pasted from a program.
pub const MODULES: [&str; 9] = ["np", "numpy", "jnp", "math", "sp", "sympy", "ufl", "ng", "torch"];

impl Name {
    pub fn spelling(self) -> &'static str {
        NAMES.iter().find(|(name, _)| *name == self).map_or("", |(_, spellings)| spellings[0])
    }

    fn is_function(self) -> bool {
        matches!(self, Self::Unary(_) | Self::Binary(_))
    }
}

/// Reads a lower-case word as names written side by side, such as `xy` or `pixsin`, with the length
/// of each. A function must come last, and so must `e`, before a power: else `sine` and `text`
/// would pass as products.
pub fn split(word: &str, power_follows: bool) -> Option<Vec<(Name, usize)>> {
    let mut names = Vec::new();
    let mut rest = word;
    while !rest.is_empty() {
        let fits = |name: Name, spelling: &str| match name {
            Name::E => rest == spelling && (power_follows || rest == word),
            _ if name.is_function() => rest == spelling,
            _ => rest.starts_with(spelling),
        };
        let (name, length) = NAMES
            .iter()
            .flat_map(|&(name, spellings)| spellings.iter().map(move |&s| (name, s)))
            .filter(|&(name, spelling)| fits(name, spelling))
            .map(|(name, spelling)| (name, spelling.len()))
            .max_by_key(|&(_, length)| length)?;
        names.push((name, length));
        rest = &rest[length..];
    }
    Some(names)
}

/// What to try instead of an unknown lower-case word.
pub fn advice(word: &str) -> String {
    let functions = || NAMES.iter().filter(|(name, _)| name.is_function()).map(|(_, s)| s[0]);
    if let Some(function) = functions().filter(|f| word.starts_with(f)).max_by_key(|f| f.len()) {
        format!("did you mean {function}(…)?")
    } else if word.ends_with(|c: char| c.is_ascii_digit()) {
        "write a power with ^ and a product with *".into()
    } else {
        format!("use x, y, t, pi, e and {}", functions().collect::<Vec<_>>().join(", "))
    }
}
