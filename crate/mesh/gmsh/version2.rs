//! The sections of MSH version 2.2. Each begins with a count, which is text even in a binary file.

use super::contents::{Contents, Label, Node};
use super::cursor::{Cursor, Encoding};
use super::elements::ElementType;
use crate::error::Result;

/// Each node is `tag x y z`. A parametric one goes on with `dimension entity parameters…`.
pub fn read_nodes(file: &mut Cursor, contents: &mut Contents, is_parametric: bool) -> Result<()> {
    let node_count = read_section_count(file, "the number of nodes")?;
    for _ in 0..node_count {
        let tag = file.unsigned_int()?;
        let position = file.position()?;
        contents.nodes.push(Node { tag, position });
        if is_parametric {
            let dimension = file.unsigned_int()?;
            let _entity_tag = file.int()?;
            // One on a curve and two on a surface, but none at a point or in a volume.
            let parameter_count = dimension % 3;
            file.skip(parameter_count, Cursor::real)?;
        }
    }
    Ok(())
}

pub fn read_elements(file: &mut Cursor, contents: &mut Contents) -> Result<()> {
    let element_count = read_section_count(file, "the number of elements")?;
    match file.encoding {
        Encoding::Text => read_text_elements(file, contents, element_count),
        Encoding::Binary { .. } => read_binary_elements(file, contents, element_count),
    }
}

/// Each element is `tag type label-count labels… nodes…`. The labels name the physical group, the
/// entity and the partitions that it is in.
fn read_text_elements(file: &mut Cursor, contents: &mut Contents, count: u64) -> Result<()> {
    for _ in 0..count {
        let tag = file.int()?;
        let type_code = file.int()?;
        let label_count = file.unsigned_int()?;
        read_labels_and_nodes(file, contents, tag, type_code, label_count)?;
    }
    Ok(())
}

/// Elements come in blocks. A block begins with `type element-count label-count`, and each element
/// in it is `tag labels… nodes…`.
fn read_binary_elements(file: &mut Cursor, contents: &mut Contents, count: u64) -> Result<()> {
    let mut remaining = count;
    while remaining > 0 {
        let type_code = file.int()?;
        let elements_in_block = file.unsigned_int()?;
        let label_count = file.unsigned_int()?;
        for _ in 0..elements_in_block {
            let tag = file.int()?;
            read_labels_and_nodes(file, contents, tag, type_code, label_count)?;
        }
        remaining = remaining.saturating_sub(elements_in_block);
    }
    Ok(())
}

fn read_labels_and_nodes(
    file: &mut Cursor,
    contents: &mut Contents,
    tag: i64,
    type_code: i64,
    label_count: u64,
) -> Result<()> {
    let group = if label_count > 0 { file.int()? } else { 0 };
    file.skip(label_count.saturating_sub(1), Cursor::int)?;
    let element_type = ElementType::from_code(type_code)?;
    contents.read_element(file, tag, element_type, Label::Group(group), Cursor::unsigned_int)
}

fn read_section_count(file: &mut Cursor, description: &str) -> Result<u64> {
    let count = file.text_number(description)?;
    file.end_line();
    Ok(count)
}
