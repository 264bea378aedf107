//! The size of a formula's terms before they cancel, which sets the size of its round-off.
//!
//! The divergence of a curl, or the source of a free wave, is zero on paper and noise when computed.

use super::field::Field;
use super::graph::{Expr, Graph, Node};
use super::operations::{Binary, Unary};
use std::collections::HashMap;

impl Graph {
    /// `field` with every term counted as positive.
    pub fn term_sizes(&mut self, field: &Field) -> Field {
        let mut sizes: HashMap<Expr, Expr> = HashMap::new();
        for expr in self.subexpressions(&field.components) {
            let size = match self.node(expr) {
                // A mask is exact, and must stay zero where it is off.
                _ if self.is_mask(expr) => self.unary(Unary::Abs, expr),
                Node::Unary(Unary::Neg, a) => sizes[&a],
                Node::Binary(Binary::Add | Binary::Sub, a, b) => self.add(sizes[&a], sizes[&b]),
                Node::Binary(op @ (Binary::Mul | Binary::Chain | Binary::Masked), a, b) => {
                    self.binary(op, sizes[&a], sizes[&b])
                }
                Node::Binary(Binary::Div, a, b) => {
                    let divisor = self.unary(Unary::Abs, b);
                    self.div(sizes[&a], divisor)
                }
                // At its zeros a wave is only the round-off of its phase, as sin(2π) is.
                Node::Unary(Unary::Sin | Unary::Cos, a) => {
                    let one = self.constant(1.0);
                    let of_phase = self.binary(Binary::Min, one, sizes[&a]);
                    let of_value = self.unary(Unary::Abs, expr);
                    self.binary(Binary::Max, of_phase, of_value)
                }
                _ => self.unary(Unary::Abs, expr),
            };
            sizes.insert(expr, size);
        }
        let components = field.components.iter().map(|component| sizes[component]).collect();
        Field { components, ..field.clone() }
    }
}
