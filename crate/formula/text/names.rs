//! The names that a formula knows: those that its setup defines, and the built-in ones in the
//! spellings of C, Python, MATLAB, Mathematica and UFL.

use super::syntax::{Function, Relation};
use super::tokens::Token;
use crate::formula::operations::{Binary, Unary, Variable};

const fn unary(op: Unary) -> Token {
    Token::Function(Function::Unary(op))
}

const fn binary(op: Binary) -> Token {
    Token::Function(Function::Binary(op))
}

const fn relation(relation: Relation) -> Token {
    Token::Function(Function::Relation(relation))
}

/// Each token with its spellings, in lower case and with the usual one first.
const BUILT_IN: &[(Token, &[&str])] = &[
    (Token::Variable(Variable::X), &["x"]),
    (Token::Variable(Variable::Y), &["y"]),
    (Token::Variable(Variable::Z), &["z"]),
    (Token::Variable(Variable::T), &["t"]),
    (Token::Pi, &["pi", "m_pi", "dolfin_pi"]),
    (Token::E, &["e", "m_e"]),
    (Token::Number(1.0), &["true"]),
    (Token::Number(0.0), &["false"]),
    (unary(Unary::Sin), &["sin"]),
    (unary(Unary::Cos), &["cos"]),
    (unary(Unary::Tan), &["tan"]),
    (unary(Unary::Asin), &["asin", "arcsin"]),
    (unary(Unary::Acos), &["acos", "arccos"]),
    (unary(Unary::Atan), &["atan", "arctan"]),
    (unary(Unary::Sinh), &["sinh"]),
    (unary(Unary::Cosh), &["cosh"]),
    (unary(Unary::Tanh), &["tanh"]),
    (unary(Unary::Sech), &["sech"]),
    (unary(Unary::Asinh), &["asinh", "arcsinh", "arsinh"]),
    (unary(Unary::Acosh), &["acosh", "arccosh", "arcosh"]),
    (unary(Unary::Atanh), &["atanh", "arctanh", "artanh"]),
    (unary(Unary::Exp), &["exp"]),
    (unary(Unary::Log), &["log", "ln"]),
    (unary(Unary::Log2), &["log2"]),
    (unary(Unary::Log10), &["log10"]),
    (unary(Unary::Sqrt), &["sqrt"]),
    (Token::Function(Function::CubeRoot), &["cbrt", "cuberoot"]),
    (unary(Unary::Erf), &["erf"]),
    (Token::Function(Function::BesselJ), &["besselj", "bessel_j", "cyl_bessel_j", "jv", "jn"]),
    (unary(Unary::Abs), &["abs", "fabs"]),
    (unary(Unary::Sign), &["sign", "sgn"]),
    (unary(Unary::Step), &["step", "unitstep", "heavisidetheta"]),
    (Token::Function(Function::Heaviside), &["heaviside"]),
    (unary(Unary::Floor), &["floor"]),
    (unary(Unary::Ceil), &["ceil", "ceiling"]),
    (binary(Binary::Mod), &["mod"]),
    (binary(Binary::Atan2), &["atan2", "arctan2"]),
    (binary(Binary::Hypot), &["hypot"]),
    (binary(Binary::Min), &["min", "minimum", "fmin"]),
    (binary(Binary::Max), &["max", "maximum", "fmax"]),
    (binary(Binary::Pow), &["pow", "power"]),
    (Token::Function(Function::If), &["if", "where", "ifelse", "conditional"]),
    (Token::Else, &["else"]),
    (Token::Function(Function::Boole), &["boole"]),
    (Token::Function(Function::And), &["and", "logical_and"]),
    (Token::Function(Function::Or), &["or", "logical_or"]),
    (Token::Function(Function::Not), &["not", "logical_not"]),
    (relation(Relation::Less), &["lt"]),
    (relation(Relation::AtMost), &["le"]),
    (relation(Relation::Greater), &["gt"]),
    (relation(Relation::AtLeast), &["ge"]),
];

/// Prefixes such as `np.` and `std::` that come along when a formula is pasted from a program.
pub const MODULES: [&str; 12] =
    ["np", "numpy", "jnp", "math", "sp", "sympy", "scipy", "special", "ufl", "ng", "torch", "std"];

#[derive(Clone)]
pub struct Names {
    /// In the plane z is no coordinate, and so is free to be defined.
    pub axes: usize,
    /// The defined names, as they were typed.
    pub(super) defined: Vec<String>,
    /// Each of those as the text of a `Word`.
    pub(super) keys: Vec<String>,
}

impl Names {
    pub(super) fn coordinates(&self) -> &'static [&'static str] {
        &["x", "y", "z"][..self.axes]
    }

    /// Every spelling of every built-in name.
    pub(super) fn spellings(&self) -> impl Iterator<Item = (&'static str, Token)> {
        let is_known = |token| self.axes == 3 || token != Token::Variable(Variable::Z);
        let known = BUILT_IN.iter().filter(move |&&(token, _)| is_known(token));
        known.flat_map(|&(token, spellings)| spellings.iter().map(move |&one| (one, token)))
    }

    /// The built-in name that a word spells exactly.
    pub(super) fn built_in(&self, word: &str) -> Option<Token> {
        let (_, token) = self.spellings().find(|&(spelling, _)| spelling == word)?;
        Some(token)
    }

    /// The index of the defined name that a word spells exactly.
    pub(super) fn index_of(&self, word: &str) -> Option<usize> {
        self.keys.iter().position(|key| key == word)
    }
}

/// The usual spelling of a token that was read from a name.
pub fn spelling_of(wanted: Token) -> &'static str {
    let found = BUILT_IN.iter().find(|&&(token, _)| token == wanted);
    let (_, spellings) = found.expect("a name is read from one of its spellings");
    spellings[0]
}

/// The usual spellings of the functions that compute a number.
pub fn functions() -> Vec<&'static str> {
    let mut functions = Vec::new();
    for &(token, spellings) in BUILT_IN {
        if matches!(token, Token::Function(function) if !function.is_condition()) {
            functions.push(spellings[0]);
        }
    }
    functions
}
