//! A field ready to be evaluated, which refuses values that are not finite.

use super::program::{Program, Sites};
use super::{Field, Graph};
use crate::error::{Error, Result, figure};
use crate::function::Function;
use crate::point::{Point, place};
use std::ops::Range;

pub struct Sampler {
    field: Field,
    axes: usize,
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
        let program = self.compile(&field.components);
        Sampler { field: field.clone(), axes: self.axes(), program, doubts }
    }
}

impl Sampler {
    pub fn components(&self) -> usize {
        self.field.components.len()
    }

    /// Evaluates the field at `points`, even where it is infinite or undefined.
    pub fn run_unchecked(&mut self, points: &[Point], t: f64) {
        self.program.run(&Sites { points, cells: None, t });
    }

    /// The same at points of one `cell`, for a field that does not change.
    pub fn run_in_cell(&mut self, cell: usize, points: &[Point]) {
        self.program.run(&Sites { points, cells: Some(cell..cell + 1), t: 0.0 });
    }

    /// Evaluates the field at `points`, and refuses it unless it is finite at them all.
    pub fn run(&mut self, points: &[Point], t: f64) -> Result<()> {
        self.run_at(&Sites { points, cells: None, t })
    }

    fn run_at(&mut self, sites: &Sites) -> Result<()> {
        let &Sites { points, t, .. } = sites;
        self.program.run(sites);
        match self.program.first_not_finite() {
            Some(fault) => Err(self.not_finite_error(fault.output, points[fault.point], t)),
            None => Ok(()),
        }
    }

    /// The field at the time `t`, as a function in space.
    pub fn at(&mut self, t: f64) -> impl Function {
        AtTime { sampler: self, t }
    }

    /// One component's values from the last run.
    pub fn values(&self, component: usize) -> &[f64] {
        self.program.output(component)
    }

    fn not_finite_error(&self, component: usize, point: Point, t: f64) -> Error {
        let fault = format!(
            "is not finite at ({}) = {}, t = {}; it must be finite all over the domain{}",
            ["x", "y", "z"][..self.axes].join(", "),
            place(point, self.axes),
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

struct AtTime<'a> {
    sampler: &'a mut Sampler,
    t: f64,
}

impl Function for AtTime<'_> {
    fn components(&self) -> usize {
        self.sampler.components()
    }

    fn evaluate(&mut self, cells: Range<usize>, points: &[Point]) -> Result<()> {
        self.sampler.run_at(&Sites { points, cells: Some(cells), t: self.t })
    }

    fn values(&self, component: usize) -> &[f64] {
        self.sampler.values(component)
    }
}
