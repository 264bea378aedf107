//! Differential forms given by formulas, with the exterior derivative d and the codifferential δ.
//!
//! ```text
//!          d of a 0-, 1- and 2-form    δ of a 1-, 2- and 3-form
//! plane    curl    div                 rot     −grad
//! solid    grad    curl    div         −div    curl    −grad
//! ```
//!
//! In the plane, curl v = (∂y v, −∂x v) and rot v = ∂x v₂ − ∂y v₁.

use super::Variable::{T, X, Y, Z};
use super::{Expr, Graph, Variable};
use crate::error::Result;

/// A form with one expression for each component. One beyond the ends of the complex has none.
#[derive(Clone, Default)]
pub struct Field {
    /// The part of the setup that it comes from.
    pub name: String,
    /// Whether it is a derivative of what was typed there.
    pub derived: bool,
    pub components: Vec<Expr>,
}

/// One term of a differential operator: ± ∂(component) / ∂(variable). Components count from 0.
struct Partial {
    is_negated: bool,
    component: usize,
    by: Variable,
}

impl Partial {
    fn plus(by: Variable, component: usize) -> Self {
        Self { is_negated: false, component, by }
    }

    fn minus(by: Variable, component: usize) -> Self {
        Self { is_negated: true, component, by }
    }
}

/// A differential operator of the first order: the terms of each component of its result.
type Operator = Vec<Vec<Partial>>;

const AXES: [Variable; 3] = [X, Y, Z];

fn grad(dimension: usize) -> Operator {
    (0..dimension).map(|axis| vec![Partial::plus(AXES[axis], 0)]).collect()
}

fn div(dimension: usize) -> Operator {
    let scalar = (0..dimension).map(|axis| Partial::plus(AXES[axis], axis)).collect();
    vec![scalar]
}

fn curl_of_vector() -> Operator {
    let first = vec![Partial::plus(Y, 2), Partial::minus(Z, 1)];
    let second = vec![Partial::plus(Z, 0), Partial::minus(X, 2)];
    let third = vec![Partial::plus(X, 1), Partial::minus(Y, 0)];
    vec![first, second, third]
}

fn curl_of_scalar() -> Operator {
    let first = vec![Partial::plus(Y, 0)];
    let second = vec![Partial::minus(X, 0)];
    vec![first, second]
}

fn rot() -> Operator {
    let scalar = vec![Partial::plus(X, 1), Partial::minus(Y, 0)];
    vec![scalar]
}

fn negated(mut operator: Operator) -> Operator {
    for term in operator.iter_mut().flatten() {
        term.is_negated = !term.is_negated;
    }
    operator
}

impl Graph {
    pub fn field(&mut self, name: &str, formulas: &[String]) -> Result<Field> {
        let mut components = Vec::new();
        for (index, text) in formulas.iter().enumerate() {
            components.push(self.read(&format!("{name}[{index}]"), text)?);
        }
        Ok(Field { name: name.into(), derived: false, components })
    }

    /// Whether every component simplifies to the constant 0.
    pub fn vanishes(&self, field: &Field) -> bool {
        field.components.iter().all(|&component| self.is_zero(component))
    }

    /// d of a j-form.
    pub fn d(&mut self, j: usize, v: &Field) -> Result<Field> {
        let operator = match (self.dimension(), j) {
            (2, 0) => curl_of_scalar(),
            (2, 1) => div(2),
            (3, 0) => grad(3),
            (3, 1) => curl_of_vector(),
            (3, 2) => div(3),
            _ => Operator::new(),
        };
        self.apply_operator(&operator, v)
    }

    /// δ of a j-form.
    pub fn delta(&mut self, j: usize, v: &Field) -> Result<Field> {
        let operator = match (self.dimension(), j) {
            (2, 1) => rot(),
            (2, 2) => negated(grad(2)),
            (3, 1) => negated(div(3)),
            (3, 2) => curl_of_vector(),
            (3, 3) => negated(grad(3)),
            _ => Operator::new(),
        };
        self.apply_operator(&operator, v)
    }

    pub fn time_derivative(&mut self, v: &Field) -> Result<Field> {
        let mut operator = Operator::new();
        for component in 0..v.components.len() {
            operator.push(vec![Partial::plus(T, component)]);
        }
        self.apply_operator(&operator, v)
    }

    /// A form without components has a derivative without components.
    fn apply_operator(&mut self, operator: &Operator, v: &Field) -> Result<Field> {
        let mut components = Vec::new();
        if !v.components.is_empty() {
            for terms in operator {
                components.push(self.sum_of_partials(terms, v)?);
            }
        }
        Ok(Field { name: v.name.clone(), derived: true, components })
    }

    fn sum_of_partials(&mut self, terms: &[Partial], v: &Field) -> Result<Expr> {
        let mut sum = self.constant(0.0);
        for &Partial { is_negated, component, by } in terms {
            let derivative = self
                .derivative(v.components[component], by)
                .map_err(|error| error.in_field(format!("{}[{component}]", v.name)))?;
            sum = if is_negated { self.sub(sum, derivative) } else { self.add(sum, derivative) };
        }
        Ok(sum)
    }

    pub fn scaled(&mut self, factor: Expr, v: &Field) -> Field {
        let components =
            v.components.iter().map(|&component| self.mul(factor, component)).collect();
        Field { components, ..v.clone() }
    }

    /// a + b, where a form without components counts as zero. The sum has the name of `a`, unless
    /// that has no components.
    pub fn sum(&mut self, a: &Field, b: &Field) -> Field {
        if a.components.is_empty() {
            return b.clone();
        }
        let mut sum = a.clone();
        for (component, &addend) in sum.components.iter_mut().zip(&b.components) {
            *component = self.add(*component, addend);
        }
        sum
    }

    /// a − b, likewise.
    pub fn difference(&mut self, a: &Field, b: &Field) -> Field {
        let components = b.components.iter().map(|&component| self.neg(component)).collect();
        self.sum(a, &Field { components, ..b.clone() })
    }
}
