//! Separation of variables: f = Σ gᵢ(t) fᵢ(x, y), so that a source's loads are assembled once.

use super::graph::{Expr, Graph, Node};
use super::syntax::{Binary, Unary};
use std::collections::{BTreeMap, HashMap};

/// Each term costs a load vector, so a formula with more is integrated anew at each step.
const MAX_TERMS: usize = 12;

/// The factor fᵢ(x, y) for each gᵢ(t).
pub type Terms = BTreeMap<Expr, Expr>;

impl Graph {
    pub fn separate(&mut self, expr: Expr) -> Option<Terms> {
        let one = self.constant(1.0);
        let mut known: HashMap<Expr, Terms> = HashMap::new();
        for part in self.parts(&[expr]) {
            let varies = self.varies(part);
            let terms = match (varies.space, varies.time) {
                (_, false) => Some(Terms::from([(one, part)])),
                (false, true) => Some(Terms::from([(part, one)])),
                (true, true) => self.separate_mixed(part, &known),
            };
            if let Some(terms) = terms.filter(|terms| terms.len() <= MAX_TERMS) {
                known.insert(part, terms);
            }
        }
        known.remove(&expr)
    }

    fn separate_mixed(&mut self, expr: Expr, known: &HashMap<Expr, Terms>) -> Option<Terms> {
        let pairs = |a: Expr| known.get(&a).map(|terms| terms.clone().into_iter());
        let terms: Vec<(Expr, Expr)> = match self.node(expr) {
            Node::Unary(Unary::Neg, a) => pairs(a)?.map(|(g, f)| (g, self.neg(f))).collect(),
            Node::Unary(op @ (Unary::Sin | Unary::Cos), a) => {
                let (time, space) = self.summands(known.get(&a)?)?;
                let [sin_t, cos_t] = [Unary::Sin, Unary::Cos].map(|op| self.unary(op, time));
                let [sin_x, cos_x] = [Unary::Sin, Unary::Cos].map(|op| self.unary(op, space));
                match op {
                    Unary::Sin => vec![(sin_t, cos_x), (cos_t, sin_x)],
                    _ => vec![(cos_t, cos_x), (sin_t, self.neg(sin_x))],
                }
            }
            Node::Binary(Binary::Add, a, b) => pairs(a)?.chain(pairs(b)?).collect(),
            Node::Binary(Binary::Sub, a, b) => {
                pairs(a)?.chain(pairs(b)?.map(|(g, f)| (g, self.neg(f)))).collect()
            }
            Node::Binary(op @ (Binary::Mul | Binary::Chain | Binary::Div), a, b) => {
                if op == Binary::Div && known.get(&b)?.len() > 1 {
                    return None;
                }
                let mut products = Vec::new();
                for (ga, fa) in pairs(a)? {
                    for (gb, fb) in pairs(b)? {
                        products.push((self.binary(op, ga, gb), self.binary(op, fa, fb)));
                    }
                }
                products
            }
            _ => return None,
        };
        let mut merged = Terms::new();
        for (g, f) in terms {
            let sum = merged.get(&g).map_or(f, |&earlier| self.add(earlier, f));
            merged.insert(g, sum);
        }
        Some(merged)
    }

    /// The terms as p(t) + q(x, y), if they are of that form.
    fn summands(&mut self, terms: &Terms) -> Option<(Expr, Expr)> {
        let zero = self.constant(0.0);
        terms.iter().try_fold((zero, zero), |(time, space), (&g, &f)| {
            let term = self.mul(g, f);
            let varies = self.varies(term);
            match (varies.space, varies.time) {
                (true, true) => None,
                (false, true) => Some((self.add(time, term), space)),
                (_, false) => Some((time, self.add(space, term))),
            }
        })
    }
}
