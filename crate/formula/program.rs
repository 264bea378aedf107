//! The values of expressions at a block of points.
//!
//! A register holds one value for each point. So an instruction is decoded once for the whole block,
//! and its work is a plain loop.

use super::code::{Code, Operation};
use super::extended_range::Extended;
use super::graph::{Expr, Graph};
use super::input::{Input, Site};
use super::operations::{Binary, Unary, Variable};
use crate::point::Point;
use std::ops::Range;
use wide::f64x4;

/// Up to the eighth power of this, which derivatives and products may form, is within range.
const HUGE: f64 = 1e35;

pub struct Program {
    code: Code,
    registers: Vec<Vec<f64>>,
    extended_registers: Vec<Extended>,
}

/// Where a value is infinite or undefined.
pub struct NotFinite {
    pub output: usize,
    pub point: usize,
}

/// Where and when a block is evaluated.
pub struct Sites<'a> {
    pub points: &'a [Point],
    /// If they are known: the cells, of which each in turn has as many of the points.
    pub cells: Option<Range<usize>>,
    pub t: f64,
}

impl Sites<'_> {
    fn get(&self, index: usize) -> Site {
        let cell_of =
            |cells: &Range<usize>| cells.start + index / (self.points.len() / cells.len());
        Site { point: self.points[index], cell: self.cells.as_ref().map(cell_of), t: self.t }
    }
}

impl Graph {
    pub fn compile(&self, outputs: &[Expr]) -> Program {
        let code = self.code(outputs);
        let registers = vec![Vec::new(); code.register_count];
        Program { registers, extended_registers: code.registers(), code }
    }
}

impl Program {
    /// Evaluates every output at the `sites`.
    pub fn run(&mut self, sites: &Sites) {
        let points = sites.points;
        for instruction in &self.code.instructions {
            // The target is taken out, so that it can be written while the others are read.
            let mut values = std::mem::take(&mut self.registers[instruction.target]);
            values.resize(points.len(), 0.0);

            let copies_first_value = !instruction.varies_in_space && !points.is_empty();
            let computed = if copies_first_value { &mut values[..1] } else { &mut values[..] };
            evaluate(instruction.operation, &self.code.inputs, &self.registers, sites, computed);
            if copies_first_value {
                let at_first_point = values[0];
                values.fill(at_first_point);
            }
            self.registers[instruction.target] = values;
        }
        if self.first_not_finite().is_some() {
            self.mend_overflows(sites);
        }
    }

    /// Evaluates again, with an extended range, wherever an output is not finite.
    fn mend_overflows(&mut self, sites: &Sites) {
        let outputs = &self.code.outputs;
        for (index, point) in sites.points.iter().enumerate() {
            if outputs.iter().all(|&output| self.registers[output][index].is_finite()) {
                continue;
            }
            let variables = [point.x, point.y, point.z, sites.t].map(Extended::from);
            let value_of = |input: &Input| (input.evaluate)(sites.get(index)).into();
            self.code.run(variables, &value_of, &mut self.extended_registers);
            for &output in outputs {
                self.registers[output][index] = self.extended_registers[output].to_f64();
            }
        }
    }

    /// The values of one output, from the last run.
    pub fn output(&self, index: usize) -> &[f64] {
        &self.registers[self.code.outputs[index]]
    }

    /// The first output of the last run that is not finite everywhere, and the first such point.
    pub fn first_not_finite(&self) -> Option<NotFinite> {
        for output in 0..self.code.outputs.len() {
            let values = self.output(output);
            if all_finite(values) {
                continue;
            }
            if let Some(point) = values.iter().position(|value| !value.is_finite()) {
                return Some(NotFinite { output, point });
            }
        }
        None
    }
}

/// Fills `results` with the operation's values at as many of the `sites` as it has room for.
#[inline(always)]
fn evaluate(
    operation: Operation,
    inputs: &[Input],
    registers: &[Vec<f64>],
    sites: &Sites,
    results: &mut [f64],
) {
    match operation {
        Operation::Constant(bits) => results.fill(f64::from_bits(bits)),
        Operation::Variable(Variable::T) => results.fill(sites.t),
        Operation::Variable(axis) => {
            for (result, point) in results.iter_mut().zip(sites.points) {
                *result = point[axis as usize];
            }
        }
        Operation::Input(input) => {
            for (index, result) in results.iter_mut().enumerate() {
                *result = (inputs[input].evaluate)(sites.get(index));
            }
        }
        Operation::Unary(Unary::Neg, operand) => {
            for (result, a) in results.iter_mut().zip(&registers[operand]) {
                *result = -a;
            }
        }
        Operation::Unary(Unary::Exp, operand) => exponentials(&registers[operand], results),
        Operation::Unary(op, operand) => {
            // Points come in rows, along which most coordinates do not change.
            let mut last_argument = None;
            let mut last_result = 0.0;
            for (result, &a) in results.iter_mut().zip(&registers[operand]) {
                if last_argument != Some(a.to_bits()) {
                    last_argument = Some(a.to_bits());
                    last_result = op.apply(a);
                }
                *result = last_result;
            }
        }
        Operation::Binary(op, left, right) => {
            let left = &registers[left];
            let right = &registers[right];
            // Naming the operation gives each cheap one its own loop, which the compiler vectorises.
            match op {
                Binary::Add => apply_pointwise(Binary::Add, left, right, results),
                Binary::Sub => apply_pointwise(Binary::Sub, left, right, results),
                Binary::Mul => apply_pointwise(Binary::Mul, left, right, results),
                Binary::Chain => apply_pointwise(Binary::Chain, left, right, results),
                Binary::Masked => apply_pointwise(Binary::Masked, left, right, results),
                _ => apply_pointwise(op, left, right, results),
            }
        }
    }
    // A later operation could turn an overflow into a finite value that is wrong, as in
    // exp(x) / sqrt(1 + exp(2x)). What is undefined stays so, and is evaluated again.
    if let Operation::Unary(Unary::Exp | Unary::Sinh | Unary::Cosh, _)
    | Operation::Binary(Binary::Pow, ..) = operation
    {
        for result in results {
            *result = if result.abs() > HUGE { f64::NAN } else { *result };
        }
    }
}

/// Four at a time, since the Gaussians of initial data are a good part of a set-up. No result depends
/// on its neighbours.
fn exponentials(arguments: &[f64], results: &mut [f64]) {
    /// Beyond this, wide gives neither overflow nor gradual underflow.
    const PLAIN: f64 = 700.0;
    for (results, arguments) in results.chunks_mut(4).zip(arguments.chunks(4)) {
        let four = std::array::from_fn(|lane| arguments.get(lane).copied().unwrap_or(0.0));
        let values = f64x4::new(four).exp().to_array();
        for (lane, result) in results.iter_mut().enumerate() {
            *result = if four[lane].abs() < PLAIN { values[lane] } else { four[lane].exp() };
        }
    }
}

#[inline(always)]
fn apply_pointwise(op: Binary, left: &[f64], right: &[f64], results: &mut [f64]) {
    let operands = left.iter().zip(right);
    for (result, (&a, &b)) in results.iter_mut().zip(operands) {
        *result = op.apply(a, b);
    }
}

/// Unlike `Iterator::all`, this loop has no early exit, so the compiler vectorises it.
fn all_finite(values: &[f64]) -> bool {
    let mut finite_so_far = true;
    for value in values {
        finite_so_far &= value.is_finite();
    }
    finite_so_far
}
