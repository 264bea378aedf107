//! What an MSH file of either version holds, in the file's own terms.
//!
//! A _tag_ is the number by which a file names a node, an element or an entity. Tags need be
//! neither consecutive nor in order. An _entity_ is a point, curve, surface or volume of the model.

use super::cursor::Cursor;
use super::elements::{ElementType, Kind};
use crate::error::Result;
use std::collections::BTreeSet;

pub struct Node {
    pub tag: u64,
    pub position: [f64; 3],
}

#[derive(Default)]
pub struct Contents {
    pub nodes: Vec<Node>,
    /// The tags of each triangle's corners.
    pub triangles: Vec<[u64; 3]>,
    /// Whether some triangle has more nodes than its corners.
    pub has_curved_triangles: bool,
    /// Whether it pairs sides as periodic.
    pub is_periodic: bool,
    pub quadrilateral_count: usize,
    /// The tags of the surfaces that a file of version 4.1 declares.
    pub declared_surfaces: BTreeSet<i64>,
    /// The tags of the surfaces that it gives elements for.
    pub meshed_surfaces: BTreeSet<i64>,
}

impl Contents {
    /// Reads the node tags of one element, each with `read_tag`, as their width differs between the
    /// versions.
    pub fn read_element<'a>(
        &mut self,
        file: &mut Cursor<'a>,
        element_type: ElementType,
        read_tag: fn(&mut Cursor<'a>) -> Result<u64>,
    ) -> Result<()> {
        let ElementType { kind, node_count } = element_type;
        match kind {
            Kind::PointOrLine => file.skip(node_count, read_tag),
            Kind::Quadrilateral => {
                self.quadrilateral_count += 1;
                file.skip(node_count, read_tag)
            }
            Kind::Triangle => {
                // Whatever the order of a triangle, its corners come first.
                let corners = [read_tag(file)?, read_tag(file)?, read_tag(file)?];
                self.triangles.push(corners);
                let further_nodes = node_count - 3;
                if further_nodes > 0 {
                    self.has_curved_triangles = true;
                }
                file.skip(further_nodes, read_tag)
            }
        }
    }
}
