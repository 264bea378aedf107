//! Bounds on expressions over a box in space and an interval of time.

use super::code::Code;
use super::graph::{Expr, Graph};
use super::interval::Interval;

pub struct Bounds {
    code: Code,
    registers: Vec<Interval>,
}

impl Graph {
    pub fn bounds(&self, outputs: &[Expr]) -> Bounds {
        let code = self.code(outputs);
        Bounds { registers: code.registers(), code }
    }
}

impl Bounds {
    /// An interval for each output. `region` holds the ranges of x, y and z.
    pub fn over(&mut self, region: [Interval; 3], t: Interval) -> impl Iterator<Item = Interval> {
        self.in_cell(None, region, t)
    }

    /// They may be narrower if the region's `cell` is known.
    fn in_cell(
        &mut self,
        cell: Option<usize>,
        [x, y, z]: [Interval; 3],
        t: Interval,
    ) -> impl Iterator<Item = Interval> {
        self.code.run([x, y, z, t], &|input| input.bounds(cell), &mut self.registers);
        self.code.outputs.iter().map(|&output| self.registers[output])
    }

    /// A bound on how much the outputs, all together, vary within `region` at one time.
    pub fn variation(&mut self, cell: Option<usize>, region: [Interval; 3], t: f64) -> f64 {
        self.in_cell(cell, region, t.into()).map(Interval::width).sum()
    }
}
