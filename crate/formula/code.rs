//! Expressions compiled for a register machine. A register is used again once its value is dead, so a
//! long formula needs few.

use super::graph::{Expr, Graph, Node};
use super::input::Input;
use super::operations::{Arithmetic, Binary};
use std::collections::HashMap;

/// A node whose operands are the indices of registers.
pub(super) type Operation = Node<usize>;

pub(super) struct Instruction {
    pub operation: Operation,
    /// Never the register of one of its operands.
    pub target: usize,
    /// If not, the value is computed at the first point and copied to the others.
    pub varies_in_space: bool,
}

pub(super) struct Code {
    pub instructions: Vec<Instruction>,
    pub outputs: Vec<usize>,
    pub register_count: usize,
    pub inputs: Vec<Input>,
}

impl Graph {
    pub(super) fn code(&self, outputs: &[Expr]) -> Code {
        let subexpressions = self.subexpressions(outputs);
        let mut last_user_of: HashMap<Expr, Expr> = HashMap::new();
        for &expr in &subexpressions {
            for operand in self.node(expr).operands() {
                last_user_of.insert(operand, expr);
            }
        }

        let mut register_of: HashMap<Expr, usize> = HashMap::new();
        let mut free = Vec::new();
        let mut register_count = 0;
        let mut instructions = Vec::with_capacity(subexpressions.len());
        for &expr in &subexpressions {
            let node = self.node(expr);
            let operation = match node {
                Node::Constant(bits) => Node::Constant(bits),
                Node::Variable(variable) => Node::Variable(variable),
                Node::Input(index) => Node::Input(index),
                Node::Unary(op, a) => Node::Unary(op, register_of[&a]),
                Node::Binary(op, a, b) => Node::Binary(op, register_of[&a], register_of[&b]),
            };
            let target = free.pop().unwrap_or(register_count);
            register_count = register_count.max(target + 1);
            register_of.insert(expr, target);
            let varies_in_space = self.dependence(expr).on_space;
            instructions.push(Instruction { operation, target, varies_in_space });

            for operand in node.operands() {
                if last_user_of[&operand] == expr && !outputs.contains(&operand) {
                    // The second operand of `a * a` has no register left to free.
                    free.extend(register_of.remove(&operand));
                }
            }
        }
        let outputs = outputs.iter().map(|output| register_of[output]).collect();
        Code { instructions, outputs, register_count, inputs: self.inputs.clone() }
    }
}

impl Code {
    pub fn registers<N: Arithmetic>(&self) -> Vec<N> {
        vec![N::from(0.0); self.register_count]
    }

    /// Runs for one value of each variable and of each input.
    pub fn run<N: Arithmetic>(
        &self,
        [x, y, z, t]: [N; 4],
        value_of: &dyn Fn(&Input) -> N,
        registers: &mut [N],
    ) {
        for instruction in &self.instructions {
            registers[instruction.target] = match instruction.operation {
                Operation::Constant(bits) => N::from(f64::from_bits(bits)),
                Operation::Variable(variable) => [x, y, z, t][variable as usize],
                Operation::Input(index) => value_of(&self.inputs[index]),
                Operation::Unary(op, a) => registers[a].unary(op),
                Operation::Binary(Binary::Mul, a, b) if a == b => registers[a].square(),
                Operation::Binary(op, a, b) => registers[a].binary(op, registers[b]),
            };
        }
    }
}
