//! Numbers each function's locals by how often they are used. The same few numbers are then the
//! commonest in every function, and gzip gives them short codes.

use crate::Result;
use std::cmp::Reverse;
use std::convert::Infallible;
use wasm_encoder::reencode::Reencode;
use wasm_encoder::{CodeSection, Function, Instruction, Module};
use wasmparser::{CodeSectionReader, FunctionBody, Parser, Payload};

pub fn commonest_first(module: &[u8]) -> Result<Vec<u8>> {
    let mut renumbering = Renumbering { parameter_counts: parameter_counts(module)? };
    let mut rewritten = Module::new();
    renumbering.parse_core_module(&mut rewritten, Parser::new(0), module)?;
    Ok(rewritten.finish())
}

/// One count for each function that the module defines.
fn parameter_counts(module: &[u8]) -> Result<Vec<usize>> {
    let mut of_types = Vec::new();
    let mut of_functions = Vec::new();
    for payload in Parser::new(0).parse_all(module) {
        match payload? {
            Payload::TypeSection(section) => {
                for signature in section.into_iter_err_on_gc_types() {
                    of_types.push(signature?.params().len());
                }
            }
            Payload::FunctionSection(section) => {
                for type_index in section {
                    of_functions.push(of_types[type_index? as usize]);
                }
            }
            _ => {}
        }
    }
    Ok(of_functions)
}

struct Renumbering {
    parameter_counts: Vec<usize>,
}

impl Reencode for Renumbering {
    type Error = Infallible;

    fn parse_code_section(
        &mut self,
        code: &mut CodeSection,
        section: CodeSectionReader,
    ) -> Result<()> {
        for (place, body) in section.into_iter().enumerate() {
            code.function(&self.renumbered(&body?, self.parameter_counts[place])?);
        }
        Ok(())
    }
}

impl Renumbering {
    /// The parameters have the first numbers, and keep them.
    fn renumbered(&mut self, body: &FunctionBody, parameters: usize) -> Result<Function> {
        let mut types = Vec::new();
        for declaration in body.get_locals_reader()? {
            let (count, value_type) = declaration?;
            types.resize(types.len() + count as usize, self.val_type(value_type)?);
        }
        let type_of = |local: usize| types[local - parameters];
        let count = parameters + types.len();

        let mut instructions = Vec::new();
        for operator in body.get_operators_reader()? {
            instructions.push(self.instruction(operator?)?);
        }
        let mut uses = vec![0; count];
        instructions.iter_mut().filter_map(local_of).for_each(|local| uses[*local as usize] += 1);

        // Locals of one type stay together, since a row of them takes one declaration.
        let mut order: Vec<usize> = (0..count).collect();
        order[parameters..].sort_by_key(|&local| (type_of(local), Reverse(uses[local])));
        let mut new_numbers = vec![0; count];
        for (number, &old) in (0..).zip(&order) {
            new_numbers[old] = number;
        }

        let new_types = order[parameters..].iter().map(|&local| type_of(local));
        let mut function = Function::new_with_locals_types(new_types);
        for mut instruction in instructions {
            if let Some(local) = local_of(&mut instruction) {
                *local = new_numbers[*local as usize];
            }
            function.instruction(&instruction);
        }
        Ok(function)
    }
}

fn local_of<'a>(instruction: &'a mut Instruction) -> Option<&'a mut u32> {
    use Instruction::{LocalGet, LocalSet, LocalTee};
    match instruction {
        LocalGet(local) | LocalSet(local) | LocalTee(local) => Some(local),
        _ => None,
    }
}
