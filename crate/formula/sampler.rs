//! A field ready to be evaluated, which refuses values that are not finite.

use super::program::Program;
use super::{Field, Graph};
use crate::error::{Error, Result, figure, place};

pub struct Sampler {
    field: Field,
    program: Program,
}

impl Graph {
    pub fn sampler(&self, field: &Field) -> Sampler {
        Sampler { field: field.clone(), program: self.compile(&field.components) }
    }
}

impl Sampler {
    pub fn components(&self) -> usize {
        self.field.components.len()
    }

    /// Evaluates the field at `points`, whatever comes of it.
    pub fn run_unchecked(&mut self, points: &[[f64; 2]], t: f64) {
        self.program.run(points, t);
    }

    pub fn run(&mut self, points: &[[f64; 2]], t: f64) -> Result<()> {
        self.run_unchecked(points, t);
        let Some((component, point)) = self.program.first_not_finite() else { return Ok(()) };
        let Field { name, derived, .. } = &self.field;
        let (field, what) = match derived {
            true => (name.clone(), "a derivative of the formula"),
            false => (format!("{name}[{component}]"), "the formula"),
        };
        Err(Error::new(format!(
            "{what} is not finite at (x, y) = {}, t = {}; it must be finite all over the domain",
            place(points[point]),
            figure(t)
        ))
        .in_field(field))
    }

    /// One component's values from the last run.
    pub fn values(&self, component: usize) -> &[f64] {
        self.program.output(component)
    }
}
