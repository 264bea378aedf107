//! Writes a module again with its functions in another order. No instruction changes but for the
//! indices of functions.

use crate::{Result, similarity};
use std::convert::Infallible;
use wasm_encoder::reencode::{Reencode, utils};
use wasm_encoder::{CodeSection, FunctionSection, Module, NameMap, NameSection};
use wasmparser::{CodeSectionReader, FunctionSectionReader, Name, Parser, Payload, TypeRef};

pub fn similar_together(module: &[u8]) -> Result<Vec<u8>> {
    let mut imported = 0;
    let mut bodies = Vec::new();
    for payload in Parser::new(0).parse_all(module) {
        match payload? {
            Payload::ImportSection(section) => {
                for import in section.into_imports() {
                    imported += u32::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::CodeSectionEntry(body) => bodies.push(body.as_bytes()),
            _ => {}
        }
    }
    let mut rewritten = Module::new();
    let mut reordering = Reordering::new(imported, similarity::order(&bodies));
    reordering.parse_core_module(&mut rewritten, Parser::new(0), module)?;
    Ok(rewritten.finish())
}

struct Reordering {
    /// The old place of each function that the module defines.
    order: Vec<usize>,
    /// The new index for each old one. Imported functions come first, and keep theirs.
    new_indices: Vec<u32>,
}

impl Reordering {
    fn new(imported: u32, order: Vec<usize>) -> Self {
        let mut new_indices: Vec<u32> = (0..imported + order.len() as u32).collect();
        for (index, old_place) in (imported..).zip(&order) {
            new_indices[imported as usize + old_place] = index;
        }
        Self { order, new_indices }
    }

    fn in_order<T: Clone>(
        &self,
        section: impl IntoIterator<Item = wasmparser::Result<T>>,
    ) -> Result<Vec<T>> {
        let entries = section.into_iter().collect::<wasmparser::Result<Vec<T>>>()?;
        Ok(self.order.iter().map(|&place| entries[place].clone()).collect())
    }
}

impl Reencode for Reordering {
    type Error = Infallible;

    fn function_index(&mut self, old: u32) -> Result<u32> {
        Ok(self.new_indices[old as usize])
    }

    fn parse_function_section(
        &mut self,
        functions: &mut FunctionSection,
        section: FunctionSectionReader,
    ) -> Result<()> {
        for type_index in self.in_order(section)? {
            functions.function(type_index);
        }
        Ok(())
    }

    fn parse_code_section(
        &mut self,
        code: &mut CodeSection,
        section: CodeSectionReader,
    ) -> Result<()> {
        self.in_order(section)?
            .into_iter()
            .try_for_each(|body| self.parse_function_body(code, body))
    }

    /// A profiler reads the functions' names only if their indices ascend.
    fn parse_custom_name_subsection(&mut self, names: &mut NameSection, part: Name) -> Result<()> {
        let Name::Function(old_names) = part else {
            return utils::parse_custom_name_subsection(self, names, part);
        };
        let mut namings = old_names.into_iter().collect::<wasmparser::Result<Vec<_>>>()?;
        namings.sort_by_key(|naming| self.new_indices[naming.index as usize]);
        let mut new_names = NameMap::new();
        for naming in namings {
            new_names.append(self.function_index(naming.index)?, naming.name);
        }
        names.functions(&new_names);
        Ok(())
    }
}
