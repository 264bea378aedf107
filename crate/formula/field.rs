//! Differential forms given by formulas, with the exterior derivative d and the codifferential δ.
//!
//! ```text
//!            d of a 0-, 1- and 2-form    δ of a 1-, 2- and 3-form
//! plane      curl    div                 rot     −grad
//! surface    grad    n · curl            −div    −n × grad
//! solid      grad    curl    div         −div    curl    −grad
//! ```
//!
//! In the plane, curl v = (∂y v, −∂x v) and rot v = ∂x v₂ − ∂y v₁. A surface has the unit normal n. A vector
//! there keeps its normal part, which the spaces do not see, and its div is that along the surface.

use super::given::Formula;
use super::graph::{Expr, Graph};
use super::operations::Variable::{self, T, X, Y, Z};
use crate::error::{Error, Result};
use crate::mesh::Manifold::{self, Plane, Solid, Surface};

/// A form with one expression for each component. One beyond the ends of the complex has none.
#[derive(Clone, Default)]
pub struct Field {
    /// The part of the setup that it comes from.
    pub name: String,
    /// Whether it is a derivative of what was typed there.
    pub derived: bool,
    pub components: Vec<Expr>,
}

const AXES: [Variable; 3] = [X, Y, Z];

impl Field {
    fn derivative_with(&self, components: Vec<Expr>) -> Self {
        Self { name: self.name.clone(), derived: true, components }
    }
}

impl Graph {
    pub fn field(&mut self, name: &str, formulas: &[Formula]) -> Result<Field> {
        let mut components = Vec::new();
        for (index, formula) in formulas.iter().enumerate() {
            components.push(self.read_formula(&format!("{name}[{index}]"), formula)?);
        }
        Ok(Field { name: name.into(), derived: false, components })
    }

    /// A scalar that must not depend on t, for this `reason`.
    pub fn steady_scalar(&mut self, name: &str, formula: &Formula, reason: &str) -> Result<Field> {
        let expr = self.read_formula(name, formula)?;
        if self.dependence(expr).on_time {
            let cause = format!("it depends on t, but {reason}; use only the coordinates");
            return Err(Error::new(cause).in_field(name));
        }
        Ok(Field { name: name.into(), derived: false, components: vec![expr] })
    }

    /// Whether every component simplifies to the constant 0.
    pub fn vanishes(&self, field: &Field) -> bool {
        field.components.iter().all(|&component| self.is_zero(component))
    }

    pub fn manifold(&self) -> Manifold {
        if self.normal.is_some() { Surface } else { Manifold::flat(self.axes()) }
    }

    /// d of a j-form.
    pub fn d(&mut self, j: usize, v: &Field) -> Result<Field> {
        Ok(v.derivative_with(match (self.manifold(), j) {
            _ if v.components.is_empty() => Vec::new(),
            (Plane, 0) => {
                let (by_y, by_x) = (self.partial(v, 0, Y)?, self.partial(v, 0, X)?);
                vec![by_y, self.neg(by_x)]
            }
            (_, 0) => self.grad(v, 0)?,
            (Surface, 1) => {
                let curl = self.curl(v)?;
                vec![self.along_normal(&curl)]
            }
            (Solid, 1) => self.curl(v)?,
            (Plane, 1) | (Solid, 2) => vec![self.divergence(v)?],
            _ => Vec::new(),
        }))
    }

    /// δ of a j-form. On a surface it is that within each cell, and misses what the bends between them add.
    pub fn delta(&mut self, j: usize, v: &Field) -> Result<Field> {
        Ok(v.derivative_with(match (self.manifold(), j) {
            _ if v.components.is_empty() => Vec::new(),
            (Plane, 1) => vec![self.rot(v, 0, 1)?],
            (_, 1) => {
                let div = self.divergence(v)?;
                vec![self.neg(div)]
            }
            (Surface, 2) => {
                let grad = self.grad(v, 0)?;
                self.cross_normal(&grad)
            }
            (Solid, 2) => self.curl(v)?,
            (Plane, 2) | (Solid, 3) => {
                self.grad(v, 0)?.into_iter().map(|slope| self.neg(slope)).collect()
            }
            _ => Vec::new(),
        }))
    }

    /// A surface's vector without its normal part. Any other form stays as it is.
    pub fn tangential(&mut self, v: &Field) -> Field {
        let Some(normal) = self.normal.filter(|_| v.components.len() == 3) else {
            return v.clone();
        };
        let height = self.along_normal(&v.components);
        let normal_part = self.scaled(height, &Field { components: normal.into(), ..v.clone() });
        self.difference(v, &normal_part)
    }

    /// n · v
    fn along_normal(&mut self, v: &[Expr]) -> Expr {
        let mut sum = self.constant(0.0);
        for (&component, n) in v.iter().zip(self.normal.into_iter().flatten()) {
            let term = self.mul(n, component);
            sum = self.add(sum, term);
        }
        sum
    }

    /// v × n
    fn cross_normal(&mut self, v: &[Expr]) -> Vec<Expr> {
        let n = self.normal.expect("a surface has a normal");
        let component = |[i, j]: [usize; 2]| {
            let [plus, minus] = [self.mul(v[i], n[j]), self.mul(v[j], n[i])];
            self.sub(plus, minus)
        };
        [[1, 2], [2, 0], [0, 1]].map(component).into()
    }

    pub fn time_derivative(&mut self, v: &Field) -> Result<Field> {
        let rates = (0..v.components.len()).map(|component| self.partial(v, component, T));
        Ok(v.derivative_with(rates.collect::<Result<_>>()?))
    }

    fn grad(&mut self, v: &Field, component: usize) -> Result<Vec<Expr>> {
        AXES[..self.axes()].iter().map(|&axis| self.partial(v, component, axis)).collect()
    }

    fn divergence(&mut self, v: &Field) -> Result<Expr> {
        let mut sum = self.constant(0.0);
        for (component, &axis) in AXES[..self.axes()].iter().enumerate() {
            let term = if self.normal.is_some() {
                let gradient = v.derivative_with(self.grad(v, component)?);
                self.tangential(&gradient).components[component]
            } else {
                self.partial(v, component, axis)?
            };
            sum = self.add(sum, term);
        }
        Ok(sum)
    }

    fn curl(&mut self, v: &Field) -> Result<Vec<Expr>> {
        Ok(vec![self.rot(v, 1, 2)?, self.rot(v, 2, 0)?, self.rot(v, 0, 1)?])
    }

    /// ∂ᵢ vⱼ − ∂ⱼ vᵢ
    fn rot(&mut self, v: &Field, i: usize, j: usize) -> Result<Expr> {
        let plus = self.partial(v, j, AXES[i])?;
        let minus = self.partial(v, i, AXES[j])?;
        Ok(self.sub(plus, minus))
    }

    fn partial(&mut self, v: &Field, component: usize, by: Variable) -> Result<Expr> {
        self.derivative(v.components[component], by)
            .map_err(|error| error.in_field(format!("{}[{component}]", v.name)))
    }

    pub fn scaled(&mut self, factor: Expr, v: &Field) -> Field {
        let components =
            v.components.iter().map(|&component| self.mul(factor, component)).collect();
        Field { components, ..v.clone() }
    }

    pub fn divided(&mut self, v: &Field, divisor: Expr) -> Field {
        let factor = self.reciprocal(divisor);
        self.scaled(factor, v)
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
