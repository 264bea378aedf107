//! Differential forms given by formulas, and their derivatives.
//!
//! ```text
//!          0-form                1-form               2-form
//! d        (∂y v, −∂x v)         ∂x v₁ + ∂y v₂        none
//! δ        none                  ∂x v₂ − ∂y v₁        −(∂x v, ∂y v)
//! ```

use super::Variable::{T, X, Y};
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

impl Graph {
    pub fn field(&mut self, name: &str, formulas: &[String]) -> Result<Field> {
        let parse = |(c, text): (usize, &String)| {
            self.parse(text).map_err(|error| error.in_field(format!("{name}[{c}]")))
        };
        let components = formulas.iter().enumerate().map(parse).collect::<Result<_>>()?;
        Ok(Field { name: name.into(), derived: false, components })
    }

    pub fn vanishes(&self, field: &Field) -> bool {
        field.components.iter().all(|&component| self.is_zero(component))
    }

    /// d of a j-form.
    pub fn d(&mut self, j: usize, v: &Field) -> Result<Field> {
        match j {
            0 => self.derive(v, &[&[(1.0, 0, Y)], &[(-1.0, 0, X)]]),
            1 => self.derive(v, &[&[(1.0, 0, X), (1.0, 1, Y)]]),
            _ => self.derive(v, &[]),
        }
    }

    /// δ of a j-form.
    pub fn delta(&mut self, j: usize, v: &Field) -> Result<Field> {
        match j {
            1 => self.derive(v, &[&[(1.0, 1, X), (-1.0, 0, Y)]]),
            2 => self.derive(v, &[&[(-1.0, 0, X)], &[(-1.0, 0, Y)]]),
            _ => self.derive(v, &[]),
        }
    }

    pub fn time_derivative(&mut self, v: &Field) -> Result<Field> {
        let each: [&[_]; 2] = [&[(1.0, 0, T)], &[(1.0, 1, T)]];
        self.derive(v, &each[..v.components.len()])
    }

    /// The field whose components are sums of ± ∂(component)/∂(variable).
    fn derive(&mut self, v: &Field, sums: &[&[(f64, usize, Variable)]]) -> Result<Field> {
        let mut components = Vec::new();
        for terms in sums.iter().filter(|_| !v.components.is_empty()) {
            let mut sum = self.constant(0.0);
            for &(sign, c, by) in *terms {
                let slope = self.derivative(v.components[c], by);
                let slope = slope.map_err(|error| error.in_field(format!("{}[{c}]", v.name)))?;
                sum = if sign > 0.0 { self.add(sum, slope) } else { self.sub(sum, slope) };
            }
            components.push(sum);
        }
        Ok(Field { name: v.name.clone(), derived: true, components })
    }

    /// a + b, where a form without components counts as zero.
    pub fn sum(&mut self, a: &Field, b: &Field) -> Field {
        let (mut sum, other) =
            if a.components.is_empty() { (b.clone(), a) } else { (a.clone(), b) };
        for (sum, &other) in sum.components.iter_mut().zip(&other.components) {
            *sum = self.add(*sum, other);
        }
        sum
    }
}
