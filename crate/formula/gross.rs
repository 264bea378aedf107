//! The size of a formula's terms before they cancel, which sets the size of its round-off.
//!
//! The divergence of a curl, or the source of a free wave, is zero on paper and noise when computed.

use super::field::Field;
use super::graph::{Expr, Graph, Node};
use super::operations::{Binary, Unary};
use std::collections::HashMap;

impl Graph {
    /// `field` with every term counted as positive.
    pub fn gross(&mut self, field: &Field) -> Field {
        let mut gross: HashMap<Expr, Expr> = HashMap::new();
        for expr in self.subexpressions(&field.components) {
            let size = match self.node(expr) {
                // A switch is exact, and must stay zero where it is off.
                _ if self.is_switch(expr) => self.unary(Unary::Abs, expr),
                Node::Unary(Unary::Neg, a) => gross[&a],
                Node::Binary(Binary::Add | Binary::Sub, a, b) => self.add(gross[&a], gross[&b]),
                Node::Binary(op @ (Binary::Mul | Binary::Chain | Binary::Gate), a, b) => {
                    self.binary(op, gross[&a], gross[&b])
                }
                Node::Binary(Binary::Div, a, b) => {
                    let divisor = self.unary(Unary::Abs, b);
                    self.div(gross[&a], divisor)
                }
                // At its zeros a wave is only the round-off of its phase, as sin(2π) is.
                Node::Unary(Unary::Sin | Unary::Cos, a) => {
                    let one = self.constant(1.0);
                    let of_phase = self.binary(Binary::Min, one, gross[&a]);
                    let of_value = self.unary(Unary::Abs, expr);
                    self.binary(Binary::Max, of_phase, of_value)
                }
                _ => self.unary(Unary::Abs, expr),
            };
            gross.insert(expr, size);
        }
        let components = field.components.iter().map(|component| gross[component]).collect();
        Field { components, ..field.clone() }
    }
}
