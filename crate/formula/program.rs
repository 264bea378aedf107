//! Expressions compiled to a list of instructions, each of which runs over a block of points.

use super::graph::{Expr, Graph, Node};
use super::syntax::{Binary, Variable};
use std::collections::HashMap;

struct Instruction {
    /// Its operands name registers.
    node: Node,
    register: usize,
    /// The same at every point, so computed once.
    uniform: bool,
}

pub struct Program {
    instructions: Vec<Instruction>,
    outputs: Vec<usize>,
    registers: Vec<Vec<f64>>,
}

impl Graph {
    pub fn compile(&self, outputs: &[Expr]) -> Program {
        let parts = self.parts(outputs);
        let mut last_use = HashMap::new();
        for &part in &parts {
            last_use.extend(self.node(part).operands().map(|operand| (operand, part)));
        }
        let mut held: HashMap<Expr, usize> = HashMap::new();
        let (mut spare, mut count, mut instructions) = (Vec::new(), 0, Vec::new());
        for &part in &parts {
            let register = spare.pop().unwrap_or(count);
            count = count.max(register + 1);
            held.insert(part, register);
            let node = match self.node(part) {
                Node::Unary(op, a) => Node::Unary(op, Expr(held[&a])),
                Node::Binary(op, a, b) => Node::Binary(op, Expr(held[&a]), Expr(held[&b])),
                leaf => leaf,
            };
            instructions.push(Instruction { node, register, uniform: !self.varies(part).space });
            for operand in self.node(part).operands() {
                if last_use[&operand] == part && !outputs.contains(&operand) {
                    spare.extend(held.remove(&operand));
                }
            }
        }
        let outputs = outputs.iter().map(|output| held[output]).collect();
        Program { instructions, outputs, registers: vec![Vec::new(); count] }
    }
}

impl Program {
    /// Evaluates every output at `points` and time `t`.
    pub fn run(&mut self, points: &[[f64; 2]], t: f64) {
        for &Instruction { node, register, uniform } in &self.instructions {
            let mut values = std::mem::take(&mut self.registers[register]);
            values.resize(points.len(), 0.0);
            let out = &mut values[..if uniform { points.len().min(1) } else { points.len() }];
            let read = |operand: Expr| &self.registers[operand.0][..];
            match node {
                Node::Constant(bits) => out.fill(f64::from_bits(bits)),
                Node::Variable(Variable::T) => out.fill(t),
                Node::Variable(axis) => {
                    out.iter_mut().zip(points).for_each(|(o, p)| *o = p[axis as usize]);
                }
                Node::Unary(op, a) => {
                    out.iter_mut().zip(read(a)).for_each(|(o, &a)| *o = op.apply(a));
                }
                // The cheap operations get a loop each, which the compiler vectorises.
                Node::Binary(op, a, b) => match op {
                    Binary::Add => combine(out, read(a), read(b), |a, b| a + b),
                    Binary::Sub => combine(out, read(a), read(b), |a, b| a - b),
                    Binary::Mul => combine(out, read(a), read(b), |a, b| a * b),
                    Binary::Chain => {
                        combine(out, read(a), read(b), |a, b| Binary::Chain.apply(a, b))
                    }
                    _ => combine(out, read(a), read(b), |a, b| op.apply(a, b)),
                },
            }
            if let (true, Some(&value)) = (uniform, values.first()) {
                values.fill(value);
            }
            self.registers[register] = values;
        }
    }

    /// The values of one output, from the last run.
    pub fn output(&self, index: usize) -> &[f64] {
        &self.registers[self.outputs[index]]
    }

    /// The first output and point of the last run at which a value is infinite or undefined.
    pub fn first_not_finite(&self) -> Option<(usize, usize)> {
        (0..self.outputs.len()).find_map(|index| {
            let values = self.output(index);
            let all_finite = values.iter().fold(true, |all, value| all & value.is_finite());
            let point = || values.iter().position(|value| !value.is_finite());
            if all_finite { None } else { Some((index, point()?)) }
        })
    }
}

#[inline(always)]
fn combine(out: &mut [f64], a: &[f64], b: &[f64], op: impl Fn(f64, f64) -> f64) {
    out.iter_mut().zip(a.iter().zip(b)).for_each(|(o, (&a, &b))| *o = op(a, b));
}
