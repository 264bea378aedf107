//! What an MSH file of either version holds, in the file's own terms.
//!
//! A _tag_ is the number by which a file names a node, an element or an entity. Tags need be
//! neither consecutive nor in order. An _entity_ is a point, curve, surface or volume of the model.

use super::cursor::Cursor;
use super::elements::{ElementType, Kind};
use crate::error::Result;
use arrayvec::ArrayVec;
use std::collections::BTreeSet;

pub type CornerTags = ArrayVec<u64, 4>;

pub struct Node {
    pub tag: u64,
    pub position: [f64; 3],
}

#[derive(Default)]
pub struct Contents {
    pub nodes: Vec<Node>,
    /// The tags of each triangle's corners.
    pub triangles: Vec<CornerTags>,
    pub tetrahedra: Vec<CornerTags>,
    /// Whether some triangle or tetrahedron has more nodes than its corners.
    pub has_curved_elements: bool,
    /// Whether it pairs sides as periodic.
    pub is_periodic: bool,
    pub quadrilateral_count: usize,
    /// By their dimension, the tags of the entities that a file of version 4.1 declares.
    pub declared_entities: [BTreeSet<i64>; 4],
    /// The tags of those that it gives elements for.
    pub meshed_entities: [BTreeSet<i64>; 4],
}

impl Contents {
    /// A solid's file may also hold the triangles of its surface.
    pub fn dimension(&self) -> usize {
        if self.tetrahedra.is_empty() { 2 } else { 3 }
    }

    pub fn cells(&self) -> &[CornerTags] {
        if self.tetrahedra.is_empty() { &self.triangles } else { &self.tetrahedra }
    }

    /// Reads the node tags of one element, each with `read_tag`, as their width differs between the
    /// versions.
    pub fn read_element<'a>(
        &mut self,
        file: &mut Cursor<'a>,
        element_type: ElementType,
        read_tag: fn(&mut Cursor<'a>) -> Result<u64>,
    ) -> Result<()> {
        let ElementType { kind, node_count } = element_type;
        let (corner_count, list) = match kind {
            Kind::PointOrLine => return file.skip(node_count, read_tag),
            Kind::Quadrilateral => {
                self.quadrilateral_count += 1;
                return file.skip(node_count, read_tag);
            }
            Kind::Triangle => (3, &mut self.triangles),
            Kind::Tetrahedron => (4, &mut self.tetrahedra),
        };
        // Whatever the order of an element, its corners come first.
        let mut corners = CornerTags::new();
        for _ in 0..corner_count {
            corners.push(read_tag(file)?);
        }
        list.push(corners);
        self.has_curved_elements |= node_count > corner_count;
        file.skip(node_count - corner_count, read_tag)
    }
}
