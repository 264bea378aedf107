//! What an MSH file of either version holds, in the file's own terms.
//!
//! A _tag_ is the number by which a file names a node, an element or an entity. Tags need be
//! neither consecutive nor in order. An _entity_ is a point, curve, surface or volume of the model.

use super::cursor::Cursor;
use super::elements::{ElementType, Kind};
use super::periodic::PeriodicLink;
use crate::error::Result;
use arrayvec::ArrayVec;
use std::collections::{BTreeMap, BTreeSet};

pub type CornerTags = ArrayVec<u64, 4>;

pub struct Node {
    pub tag: u64,
    pub position: [f64; 3],
}

/// The dimension and the tag of an entity, or of a physical group.
pub type DimensionAndTag = (i64, i64);

/// A line, a triangle or a tetrahedron.
pub struct Labelled {
    pub tag: i64,
    pub order: usize,
    pub corners: CornerTags,
    /// Its other nodes, if curves of its order are kept.
    pub inner: Vec<u64>,
    pub label: Label,
}

/// How an element says which physical groups it is in.
#[derive(Clone, Copy)]
pub enum Label {
    /// Version 2.2 gives the group's tag, or 0 for none.
    Group(i64),
    /// Version 4.1 gives the tag of its entity.
    Entity(i64),
}

#[derive(Default)]
pub struct Contents {
    pub nodes: Vec<Node>,
    /// By their dimension. Points are left out.
    pub elements: [Vec<Labelled>; 4],
    /// Elements of a higher order lose their curves, and so do quadrilaterals.
    pub highest_kept_order: usize,
    /// By their dimension, whether some elements have lost theirs.
    pub is_straightened: [bool; 4],
    pub periodic_links: Vec<PeriodicLink>,
    pub has_unread_periodic_section: bool,
    /// Each of these stands among the `elements` as two triangles.
    pub quadrilateral_count: usize,
    /// By their dimension, the tags of the entities that a file of version 4.1 declares.
    pub declared_entities: [BTreeSet<i64>; 4],
    /// The tags of those that it gives elements for.
    pub meshed_entities: [BTreeSet<i64>; 4],
    /// The tags of the physical groups that each entity is in.
    pub groups_of_entity: BTreeMap<DimensionAndTag, Vec<i64>>,
    pub group_names: BTreeMap<DimensionAndTag, String>,
}

impl Contents {
    /// A solid's file may also hold the triangles of its surface.
    pub fn dimension(&self) -> usize {
        if self.elements[3].is_empty() { 2 } else { 3 }
    }

    pub fn cells(&self) -> &[Labelled] {
        &self.elements[self.dimension()]
    }

    /// Reads the node tags of one element, each with `read_tag`, as their width differs between the
    /// versions.
    pub fn read_element<'a>(
        &mut self,
        file: &mut Cursor<'a>,
        tag: i64,
        element_type: ElementType,
        label: Label,
        read_tag: fn(&mut Cursor<'a>) -> Result<u64>,
    ) -> Result<()> {
        let ElementType { kind, order, node_count } = element_type;
        let corner_count = match kind {
            Kind::Point => 1,
            Kind::Line => 2,
            Kind::Triangle => 3,
            Kind::Quadrilateral | Kind::Tetrahedron => 4,
        };
        // Whatever the order of an element, its corners come first.
        let mut corners = CornerTags::new();
        for _ in 0..corner_count {
            corners.push(read_tag(file)?);
        }
        let mut inner = Vec::new();
        for _ in corner_count..node_count {
            inner.push(read_tag(file)?);
        }
        let is_quadrilateral = matches!(kind, Kind::Quadrilateral);
        let dimension = if is_quadrilateral { 2 } else { corners.len() - 1 };
        if !inner.is_empty() && (is_quadrilateral || order > self.highest_kept_order) {
            self.is_straightened[dimension] = true;
            inner = Vec::new();
        }
        if is_quadrilateral {
            self.quadrilateral_count += 1;
            for half in [[0, 1, 2], [0, 2, 3]] {
                let corners = half.iter().map(|&corner| corners[corner]).collect();
                self.elements[2].push(Labelled { tag, order, corners, inner: Vec::new(), label });
            }
        } else if dimension > 0 {
            self.elements[dimension].push(Labelled { tag, order, corners, inner, label });
        }
        Ok(())
    }
}
