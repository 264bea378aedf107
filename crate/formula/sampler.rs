//! A field ready to be evaluated, which refuses values that are not finite.

use super::program::Program;
use super::{Field, Graph};
use crate::error::{Error, Result, figure, place};

pub struct Sampler {
    field: Field,
    /// It has an output for each component of the field.
    program: Program,
    /// What else may be the cause of a refusal, to be put after it.
    pub doubts: String,
}

impl Graph {
    pub fn sampler(&self, field: &Field) -> Sampler {
        let mut doubts = String::new();
        for (_, doubt) in self.capitals.doubts() {
            doubts += &format!(". {doubt}");
        }
        Sampler { field: field.clone(), program: self.compile(&field.components), doubts }
    }
}

impl Sampler {
    pub fn components(&self) -> usize {
        self.field.components.len()
    }

    /// Evaluates the field at `points`, even where it is infinite or undefined.
    pub fn run_unchecked(&mut self, points: &[[f64; 2]], t: f64) {
        self.program.run(points, t);
    }

    /// Evaluates the field at `points`, and refuses it unless it is finite at them all.
    pub fn run(&mut self, points: &[[f64; 2]], t: f64) -> Result<()> {
        self.run_unchecked(points, t);
        match self.program.first_not_finite() {
            Some(fault) => Err(self.not_finite_error(fault.output, points[fault.point], t)),
            None => Ok(()),
        }
    }

    /// One component's values from the last run.
    pub fn values(&self, component: usize) -> &[f64] {
        self.program.output(component)
    }

    fn not_finite_error(&self, component: usize, point: [f64; 2], t: f64) -> Error {
        let fault = format!(
            "is not finite at (x, y) = {}, t = {}; it must be finite all over the domain{}",
            place(point),
            figure(t),
            self.doubts
        );
        let name = &self.field.name;
        if self.field.derived {
            // The components of a derivative are not those that were typed, so none is named.
            Error::new(format!("a derivative of the formula {fault}")).in_field(name)
        } else {
            Error::new(format!("the formula {fault}")).in_field(format!("{name}[{component}]"))
        }
    }
}
