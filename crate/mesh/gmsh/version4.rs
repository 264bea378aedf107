//! The sections of MSH version 4.1, in which nodes and elements come in blocks, entity by entity.

use super::contents::{Contents, Label, Node};
use super::cursor::Cursor;
use super::elements::ElementType;
use crate::error::Result;

/// The points come first, then the curves, the surfaces and the volumes. Each is its tag and its
/// description. In a partitioned file, its parent in the model and its partitions stand between these.
pub fn read_entities(file: &mut Cursor, contents: &mut Contents, partitioned: bool) -> Result<()> {
    if partitioned {
        let _partition_count = file.size()?;
        let ghost_count = file.size()?;
        for _ in 0..ghost_count {
            let _ghost_tag = file.int()?;
            let _partition = file.int()?;
        }
        // The elements belong to these entities, and not to the model's.
        contents.declared_entities = Default::default();
    }

    let counts = [file.size()?, file.size()?, file.size()?, file.size()?];
    for (dimension, count) in (0..).zip(counts) {
        for _ in 0..count {
            let tag = file.int()?;
            contents.declared_entities[dimension as usize].insert(tag);
            let mut parent_dimension = dimension;
            if partitioned {
                parent_dimension = file.int()?;
                let _parent_tag = file.int()?;
                let _partitions = read_tag_list(file)?;
            }
            let groups = read_entity_description(file, dimension)?;
            // The seam between two partitions lists the groups of the entity that it runs through.
            if parent_dimension == dimension {
                contents.groups_of_entity.insert((dimension, tag), groups);
            }
        }
    }
    Ok(())
}

/// A block lists all its tags first, and then all its positions.
pub fn read_nodes(file: &mut Cursor, contents: &mut Contents) -> Result<()> {
    let block_count = read_block_count(file)?;
    for _ in 0..block_count {
        let dimension = file.unsigned_int()?;
        let _entity_tag = file.int()?;
        let is_parametric = file.int()? != 0;
        let node_count = file.size()?;

        let mut tags = Vec::new();
        for _ in 0..node_count {
            tags.push(file.size()?);
        }
        for tag in tags {
            let position = file.position()?;
            contents.nodes.push(Node { tag, position });
            if is_parametric {
                // The node has a parameter for each dimension of its entity.
                file.skip(dimension, Cursor::real)?;
            }
        }
    }
    Ok(())
}

/// The elements of a block have one type, and each is `tag nodes…`.
pub fn read_elements(file: &mut Cursor, contents: &mut Contents) -> Result<()> {
    let block_count = read_block_count(file)?;
    for _ in 0..block_count {
        let dimension = file.int()?;
        let entity_tag = file.int()?;
        let element_type = ElementType::from_code(file.int()?)?;
        let element_count = file.size()?;

        if element_count > 0
            && let Some(tags) = contents.meshed_entities.get_mut(dimension as usize)
        {
            tags.insert(entity_tag);
        }
        for _ in 0..element_count {
            let tag = file.size()? as i64;
            contents.read_element(
                file,
                tag,
                element_type,
                Label::Entity(entity_tag),
                Cursor::size,
            )?;
        }
    }
    Ok(())
}

/// Gives the tags of the entity's physical groups.
fn read_entity_description(file: &mut Cursor, dimension: i64) -> Result<Vec<i64>> {
    if dimension == 0 {
        // The point's position
        file.skip(3, Cursor::real)?;
        return read_tag_list(file);
    }
    // Two corners of its bounding box
    file.skip(6, Cursor::real)?;
    let groups = read_tag_list(file)?;
    let _bounding_entities = read_tag_list(file)?;
    Ok(groups)
}

fn read_tag_list(file: &mut Cursor) -> Result<Vec<i64>> {
    let mut tags = Vec::new();
    for _ in 0..file.size()? {
        tags.push(file.int()?);
    }
    Ok(tags)
}

/// The header of `$Nodes` and of `$Elements`.
fn read_block_count(file: &mut Cursor) -> Result<u64> {
    let block_count = file.size()?;
    let _total_count = file.size()?;
    let _least_tag = file.size()?;
    let _greatest_tag = file.size()?;
    Ok(block_count)
}
