//! Expressions compiled to a list of instructions on registers.

use super::graph::{Expr, Graph, Node};
use super::operations::{Arithmetic, Binary, Unary, Variable};
use std::collections::HashMap;

/// The index of a register.
pub type Register = usize;

#[derive(Clone, Copy)]
pub enum Operation {
    Constant(f64),
    Variable(Variable),
    Unary(Unary, Register),
    Binary(Binary, Register, Register),
}

pub struct Instruction {
    pub operation: Operation,
    /// Never the register of one of its operands.
    pub target: Register,
    /// If not, the value is computed at the first point and copied to the others.
    pub varies_in_space: bool,
}

pub struct Code {
    pub instructions: Vec<Instruction>,
    pub outputs: Vec<Register>,
    pub register_count: usize,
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
    pub(super) fn code(&self, outputs: &[Expr]) -> Code {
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

        Code {
            instructions,
            outputs: outputs.iter().map(|&output| allocator.register(output)).collect(),
            register_count: allocator.register_count,
        }
    }
}

impl Code {
    pub fn registers<N: Arithmetic>(&self) -> Vec<N> {
        vec![N::from(0.0); self.register_count]
    }

    /// Runs for one value of each variable.
    pub fn run<N: Arithmetic>(&self, [x, y, z]: [N; 3], t: N, registers: &mut [N]) {
        for instruction in &self.instructions {
            registers[instruction.target] = match instruction.operation {
                Operation::Constant(value) => N::from(value),
                Operation::Variable(Variable::X) => x,
                Operation::Variable(Variable::Y) => y,
                Operation::Variable(Variable::Z) => z,
                Operation::Variable(Variable::T) => t,
                Operation::Unary(op, a) => registers[a].unary(op),
                Operation::Binary(Binary::Mul, a, b) if a == b => registers[a].square(),
                Operation::Binary(op, a, b) => registers[a].binary(op, registers[b]),
            };
        }
    }
}
