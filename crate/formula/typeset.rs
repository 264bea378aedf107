//! A formula as a tree of MathML elements, to show how it was understood.

use super::names::Name;
use super::operations::{Binary, Unary};
use super::parser::parse;
use super::syntax::{NextOperand, Syntax};
use crate::error::Result;
use serde::Serialize;
use std::ops::Range;
use tsify::Tsify;

/// Beyond this range a number would have too many zeros to count, and is shown with an exponent.
const DECIMAL_RANGE: Range<f64> = 1e-5..1e9;

/// An element's tag with its text or its children. It is never markup, so nothing needs escaping.
#[derive(Serialize, Tsify)]
#[serde(untagged)]
pub enum MathNode {
    Text(&'static str, String),
    Parent(&'static str, Vec<MathNode>),
}

pub fn typeset(text: &str) -> Result<MathNode> {
    let syntax = parse(text)?;
    Ok(expression(&syntax))
}

fn expression(syntax: &Syntax) -> MathNode {
    match syntax {
        Syntax::Number(value) => number(*value),
        Syntax::Pi => identifier("π"),
        Syntax::E => identifier(Name::E.spelling()),
        Syntax::Variable(variable) => identifier(Name::Variable(*variable).spelling()),
        Syntax::Unary(Unary::Neg, a) => row(vec![operator("−"), operand(a)]),
        Syntax::Unary(Unary::Sqrt, a) => MathNode::Parent("msqrt", vec![expression(a)]),
        Syntax::Unary(Unary::Abs, a) => row(vec![operator("|"), expression(a), operator("|")]),
        Syntax::Unary(op, a) => call(Name::Unary(*op), expression(a)),
        Syntax::Binary(Binary::Pow, base, exponent) => power(base, exponent),
        Syntax::Binary(op, a, b) => {
            let arguments = row(vec![expression(a), operator(","), expression(b)]);
            call(Name::Binary(*op), arguments)
        }
        Syntax::Sum { first, rest } => sum(first, rest),
        Syntax::Product { first, rest } => product(first, rest),
    }
}

/// `syntax` as a factor or a later term, where a sum or a sign needs brackets.
fn operand(syntax: &Syntax) -> MathNode {
    match syntax {
        Syntax::Sum { .. } | Syntax::Unary(Unary::Neg, _) => bracketed(expression(syntax)),
        _ => expression(syntax),
    }
}

fn call(function: Name, arguments: MathNode) -> MathNode {
    row(vec![identifier(function.spelling()), bracketed(arguments)])
}

fn power(base: &Syntax, exponent: &Syntax) -> MathNode {
    let base = match base {
        Syntax::Number(_) | Syntax::Pi | Syntax::E | Syntax::Variable(_) => expression(base),
        _ => bracketed(expression(base)),
    };
    MathNode::Parent("msup", vec![base, expression(exponent)])
}

fn sum(first: &Syntax, rest: &[NextOperand]) -> MathNode {
    let mut children = vec![expression(first)];
    for next in rest {
        let sign = if next.op == Binary::Add { "+" } else { "−" };
        children.push(operator(sign));
        children.push(operand(&next.operand));
    }
    row(children)
}

/// One fraction, with every divisor below the line.
fn product(first: &Syntax, rest: &[NextOperand]) -> MathNode {
    let mut numerator = vec![first];
    let mut denominator = Vec::new();
    for next in rest {
        if next.op == Binary::Div {
            denominator.push(&next.operand);
        } else {
            numerator.push(&next.operand);
        }
    }
    if denominator.is_empty() {
        row_of_factors(&numerator)
    } else {
        MathNode::Parent("mfrac", vec![row_of_factors(&numerator), row_of_factors(&denominator)])
    }
}

/// There must be at least one factor.
fn row_of_factors(factors: &[&Syntax]) -> MathNode {
    let first = factors[0];
    let stands_alone = factors.len() == 1;
    let is_negated = matches!(first, Syntax::Unary(Unary::Neg, _));

    let mut children = Vec::new();
    // Neither a factor that has the row to itself nor a leading sign needs brackets.
    if stands_alone || is_negated {
        children.push(expression(first));
    } else {
        children.push(operand(first));
    }
    for factor in &factors[1..] {
        children.push(operator("·"));
        children.push(operand(factor));
    }
    row(children)
}

fn number(value: f64) -> MathNode {
    if value == 0.0 || DECIMAL_RANGE.contains(&value) {
        MathNode::Text("mn", value.to_string())
    } else {
        MathNode::Text("mn", format!("{value:e}"))
    }
}

fn identifier(text: &str) -> MathNode {
    MathNode::Text("mi", text.into())
}

fn operator(symbol: &str) -> MathNode {
    MathNode::Text("mo", symbol.into())
}

fn row(children: Vec<MathNode>) -> MathNode {
    MathNode::Parent("mrow", children)
}

fn bracketed(inner: MathNode) -> MathNode {
    row(vec![operator("("), inner, operator(")")])
}
