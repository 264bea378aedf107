//! A formula as a tree of MathML elements, to show how it was understood.

use super::definitions::Definitions;
use super::names::spelling_of;
use super::parser::parse;
use super::syntax::{Function, NextOperand, Relation, Syntax};
use super::tokens::Token;
use crate::error::Result;
use crate::formula::operations::{Binary, Unary};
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

pub fn typeset(text: &str, definitions: &Definitions) -> Result<MathNode> {
    let syntax = parse(text, definitions)?;
    Ok(Typesetter { definitions }.expression(&syntax))
}

struct Typesetter<'a> {
    definitions: &'a Definitions,
}

impl Typesetter<'_> {
    fn expression(&self, syntax: &Syntax) -> MathNode {
        match syntax {
            Syntax::Number(value) => number(*value),
            Syntax::Pi => identifier("π"),
            Syntax::E => identifier("e"),
            Syntax::Variable(variable) => identifier(spelling_of(Token::Variable(*variable))),
            Syntax::Defined(index) => identifier(self.definitions.name(*index)),
            Syntax::Call { function, arguments, .. } => self.call(*function, arguments),
            Syntax::Sum { first, rest } => self.chain(
                first,
                rest,
                |op| if op == Binary::Add { "+" } else { "−" },
                Self::operand,
            ),
            Syntax::Product { first, rest } => self.product(first, rest),
            Syntax::Comparison { first, rest } => self.chain(first, rest, sign_of, Self::value),
        }
    }

    /// `syntax` where a number is expected, so that a condition needs brackets.
    fn value(&self, syntax: &Syntax) -> MathNode {
        match syntax {
            Syntax::Comparison { .. } => bracketed(self.expression(syntax)),
            _ => self.condition(syntax),
        }
    }

    /// `syntax` beside "and" or "or", where another such needs brackets.
    fn condition(&self, syntax: &Syntax) -> MathNode {
        match syntax {
            Syntax::Call { function: Function::And | Function::Or, .. } => {
                bracketed(self.expression(syntax))
            }
            _ => self.expression(syntax),
        }
    }

    /// `syntax` as a factor or a later term, where a sum or a sign needs brackets too.
    fn operand(&self, syntax: &Syntax) -> MathNode {
        if matches!(syntax, Syntax::Sum { .. }) || syntax.is_call_of(Unary::Neg) {
            return bracketed(self.expression(syntax));
        }
        self.value(syntax)
    }

    fn call(&self, function: Function, arguments: &[Syntax]) -> MathNode {
        let first = &arguments[0];
        let between = |opening, closing| {
            row(vec![operator(opening), self.expression(first), operator(closing)])
        };
        match function {
            Function::Unary(Unary::Neg) => row(vec![operator("−"), self.operand(first)]),
            Function::Unary(Unary::Sqrt) => MathNode::Parent("msqrt", vec![self.expression(first)]),
            Function::Unary(Unary::Abs) => between("|", "|"),
            Function::Binary(Binary::Pow) => self.power(first, &arguments[1]),
            Function::CubeRoot => {
                MathNode::Parent("mroot", vec![self.expression(first), number(3.0)])
            }
            Function::Root => MathNode::Parent(
                "mroot",
                vec![self.expression(&arguments[1]), self.expression(first)],
            ),
            Function::And => self.list(arguments, "and", Self::condition),
            Function::Or => self.list(arguments, "or", Self::condition),
            _ => {
                let name = identifier(spelling_of(Token::Function(function)));
                row(vec![name, bracketed(self.list(arguments, ",", Self::expression))])
            }
        }
    }

    fn list(&self, items: &[Syntax], separator: &str, set: Setter<Self>) -> MathNode {
        let mut children = vec![set(self, &items[0])];
        for item in &items[1..] {
            children.push(operator(separator));
            children.push(set(self, item));
        }
        row(children)
    }

    fn power(&self, base: &Syntax, exponent: &Syntax) -> MathNode {
        let is_leaf = matches!(
            base,
            Syntax::Number(_) | Syntax::Pi | Syntax::E | Syntax::Variable(_) | Syntax::Defined(_)
        );
        let base = if is_leaf { self.expression(base) } else { bracketed(self.expression(base)) };
        MathNode::Parent("msup", vec![base, self.expression(exponent)])
    }

    /// Operands in a row, with a `sign` between each two.
    fn chain<Op: Copy>(
        &self,
        first: &Syntax,
        rest: &[NextOperand<Op>],
        sign: fn(Op) -> &'static str,
        set_later: Setter<Self>,
    ) -> MathNode {
        let mut children = vec![self.value(first)];
        for next in rest {
            children.push(operator(sign(next.op)));
            children.push(set_later(self, &next.operand));
        }
        row(children)
    }

    /// One fraction, with every divisor below the line.
    fn product(&self, first: &Syntax, rest: &[NextOperand<Binary>]) -> MathNode {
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
            return self.factors(&numerator);
        }
        MathNode::Parent("mfrac", vec![self.factors(&numerator), self.factors(&denominator)])
    }

    /// There must be at least one factor.
    fn factors(&self, factors: &[&Syntax]) -> MathNode {
        let first = factors[0];
        let mut children = Vec::new();
        // Neither a factor that has the row to itself nor a leading sign needs brackets.
        if factors.len() == 1 || first.is_call_of(Unary::Neg) {
            children.push(self.expression(first));
        } else {
            children.push(self.operand(first));
        }
        for factor in &factors[1..] {
            children.push(operator("·"));
            children.push(self.operand(factor));
        }
        row(children)
    }
}

/// A method that typesets an operand.
type Setter<T> = fn(&T, &Syntax) -> MathNode;

fn sign_of(relation: Relation) -> &'static str {
    match relation {
        Relation::Less => "<",
        Relation::AtMost => "≤",
        Relation::Greater => ">",
        Relation::AtLeast => "≥",
        Relation::Equal => "=",
        Relation::Unequal => "≠",
    }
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
