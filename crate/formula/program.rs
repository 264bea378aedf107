//! Expressions compiled to a list of instructions, each of which runs over a block of points.
//!
//! A register holds one value for each point. So an instruction is decoded once for the whole block,
//! and its work is a plain loop.

use super::graph::{Expr, Graph, Node};
use super::syntax::{Binary, Unary, Variable};
use std::collections::HashMap;

/// An index into `Program::registers`.
type Register = usize;

#[derive(Clone, Copy)]
enum Operation {
    Constant(f64),
    Variable(Variable),
    Unary(Unary, Register),
    Binary(Binary, Register, Register),
}

struct Instruction {
    operation: Operation,
    /// Never the register of one of its operands.
    target: Register,
    /// If not, the value is computed at the first point and copied to the others.
    varies_in_space: bool,
}

pub struct Program {
    instructions: Vec<Instruction>,
    outputs: Vec<Register>,
    registers: Vec<Vec<f64>>,
}

/// Where a value is infinite or undefined.
pub struct NotFinite {
    pub output: usize,
    pub point: usize,
}

/// Hands out registers, and uses them again once released, so that a long formula needs few.
#[derive(Default)]
struct RegisterAllocator {
    register_of: HashMap<Expr, Register>,
    released: Vec<Register>,
    register_count: usize,
}

impl RegisterAllocator {
    fn allocate(&mut self, expr: Expr) -> Register {
        let register = match self.released.pop() {
            Some(register) => register,
            None => {
                let fresh = self.register_count;
                self.register_count += 1;
                fresh
            }
        };
        self.register_of.insert(expr, register);
        register
    }

    /// A second release does nothing, as happens to the operand of `a * a`.
    fn release(&mut self, expr: Expr) {
        if let Some(register) = self.register_of.remove(&expr) {
            self.released.push(register);
        }
    }

    fn register(&self, expr: Expr) -> Register {
        self.register_of[&expr]
    }
}

impl Graph {
    pub fn compile(&self, outputs: &[Expr]) -> Program {
        let subexpressions = self.subexpressions(outputs);
        let mut last_user_of: HashMap<Expr, Expr> = HashMap::new();
        for &expr in &subexpressions {
            for operand in self.node(expr).operands() {
                last_user_of.insert(operand, expr);
            }
        }

        let mut allocator = RegisterAllocator::default();
        let mut instructions = Vec::with_capacity(subexpressions.len());
        for &expr in &subexpressions {
            let node = self.node(expr);
            let operation = match node {
                Node::Constant(bits) => Operation::Constant(f64::from_bits(bits)),
                Node::Variable(variable) => Operation::Variable(variable),
                Node::Unary(op, a) => Operation::Unary(op, allocator.register(a)),
                Node::Binary(op, a, b) => {
                    Operation::Binary(op, allocator.register(a), allocator.register(b))
                }
            };
            let target = allocator.allocate(expr);
            let varies_in_space = self.dependence(expr).on_space;
            instructions.push(Instruction { operation, target, varies_in_space });

            for operand in node.operands() {
                let is_needed_later = last_user_of[&operand] != expr || outputs.contains(&operand);
                if !is_needed_later {
                    allocator.release(operand);
                }
            }
        }

        Program {
            instructions,
            outputs: outputs.iter().map(|&output| allocator.register(output)).collect(),
            registers: vec![Vec::new(); allocator.register_count],
        }
    }
}

impl Program {
    /// Evaluates every output at `points` and time `t`.
    pub fn run(&mut self, points: &[[f64; 2]], t: f64) {
        for instruction in &self.instructions {
            // The target is taken out, so that it can be written while the others are read.
            let mut values = std::mem::take(&mut self.registers[instruction.target]);
            values.resize(points.len(), 0.0);

            let copies_first_value = !instruction.varies_in_space && !points.is_empty();
            let computed = if copies_first_value { &mut values[..1] } else { &mut values[..] };
            evaluate(instruction.operation, &self.registers, points, t, computed);
            if copies_first_value {
                let at_first_point = values[0];
                values.fill(at_first_point);
            }
            self.registers[instruction.target] = values;
        }
    }

    /// The values of one output, from the last run.
    pub fn output(&self, index: usize) -> &[f64] {
        &self.registers[self.outputs[index]]
    }

    /// The first output of the last run that is not finite everywhere, and the first such point.
    pub fn first_not_finite(&self) -> Option<NotFinite> {
        for output in 0..self.outputs.len() {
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

/// Fills `results` with the operation's values at as many of `points` as it has room for.
#[inline(always)]
fn evaluate(
    operation: Operation,
    registers: &[Vec<f64>],
    points: &[[f64; 2]],
    t: f64,
    results: &mut [f64],
) {
    match operation {
        Operation::Constant(value) => results.fill(value),
        Operation::Variable(Variable::X) => copy_coordinate(points, 0, results),
        Operation::Variable(Variable::Y) => copy_coordinate(points, 1, results),
        Operation::Variable(Variable::T) => results.fill(t),
        Operation::Unary(op, operand) => {
            for (result, &a) in results.iter_mut().zip(&registers[operand]) {
                *result = op.apply(a);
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
                _ => apply_pointwise(op, left, right, results),
            }
        }
    }
}

fn copy_coordinate(points: &[[f64; 2]], axis: usize, results: &mut [f64]) {
    for (result, point) in results.iter_mut().zip(points) {
        *result = point[axis];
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
