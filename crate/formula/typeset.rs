//! A formula as a tree of MathML elements, to show how it was understood.

use super::names::Name;
use super::parser::parse;
use super::syntax::{Binary, Syntax, Unary};
use crate::error::Result;
use serde::Serialize;

/// An element's tag with its text or its children. It is never markup, so nothing needs escaping.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Math {
    Text(&'static str, String),
    Parent(&'static str, Vec<Math>),
}

pub fn typeset(text: &str) -> Result<Math> {
    Ok(set(&parse(text)?))
}

fn operator(symbol: &str) -> Math {
    Math::Text("mo", symbol.into())
}

fn name(name: Name) -> Math {
    Math::Text("mi", name.spelling().into())
}

fn row(children: Vec<Math>) -> Math {
    Math::Parent("mrow", children)
}

fn bracketed(inner: Math) -> Math {
    row(vec![operator("("), inner, operator(")")])
}

/// `syntax` as a factor or a later term, where a sum or a sign needs brackets.
fn operand(syntax: &Syntax) -> Math {
    match syntax {
        Syntax::Sum(..) | Syntax::Unary(Unary::Neg, _) => bracketed(set(syntax)),
        _ => set(syntax),
    }
}

fn set(syntax: &Syntax) -> Math {
    match syntax {
        Syntax::Number(value) if *value == 0.0 || (1e-5..1e9).contains(value) => {
            Math::Text("mn", value.to_string())
        }
        Syntax::Number(value) => Math::Text("mn", format!("{value:e}")),
        Syntax::Pi => Math::Text("mi", "π".into()),
        Syntax::E => name(Name::E),
        Syntax::Variable(variable) => name(Name::Variable(*variable)),
        Syntax::Unary(Unary::Neg, a) => row(vec![operator("−"), operand(a)]),
        Syntax::Unary(Unary::Sqrt, a) => Math::Parent("msqrt", vec![set(a)]),
        Syntax::Unary(Unary::Abs, a) => row(vec![operator("|"), set(a), operator("|")]),
        Syntax::Unary(op, a) => row(vec![name(Name::Unary(*op)), bracketed(set(a))]),
        Syntax::Binary(Binary::Pow, operands) => {
            let [base, exponent] = &**operands;
            let base = match base {
                Syntax::Number(_) | Syntax::Pi | Syntax::E | Syntax::Variable(_) => set(base),
                _ => bracketed(set(base)),
            };
            Math::Parent("msup", vec![base, set(exponent)])
        }
        Syntax::Binary(op, operands) => {
            let arguments = row(vec![set(&operands[0]), operator(","), set(&operands[1])]);
            row(vec![name(Name::Binary(*op)), bracketed(arguments)])
        }
        Syntax::Sum(first, rest) => {
            let sign = |op| operator(if op == Binary::Add { "+" } else { "−" });
            let rest = rest.iter().flat_map(|(op, term)| [sign(*op), operand(term)]);
            row(std::iter::once(set(first)).chain(rest).collect())
        }
        Syntax::Product(first, rest) => product(first, rest),
    }
}

/// One fraction, with every divisor below the line.
fn product(first: &Syntax, rest: &[(Binary, Syntax)]) -> Math {
    let with = |wanted| rest.iter().filter(move |(op, _)| *op == wanted).map(|(_, factor)| factor);
    let above: Vec<_> = std::iter::once(first).chain(with(Binary::Mul)).collect();
    let below: Vec<_> = with(Binary::Div).collect();
    if below.is_empty() {
        factors(&above)
    } else {
        Math::Parent("mfrac", vec![factors(&above), factors(&below)])
    }
}

fn factors(factors: &[&Syntax]) -> Math {
    let first = match factors {
        [first] | [first @ Syntax::Unary(Unary::Neg, _), ..] => set(first),
        _ => operand(factors[0]),
    };
    let rest = factors[1..].iter().flat_map(|factor| [operator("·"), operand(factor)]);
    row(std::iter::once(first).chain(rest).collect())
}
