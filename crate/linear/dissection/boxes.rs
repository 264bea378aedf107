//! The kinds of box that halving the grid gives, and where each occurs.

use crate::linear::Site;
use std::collections::HashMap;

/// The two sides of a box along an axis.
const LOW: usize = 0;
const HIGH: usize = 1;

/// What makes two boxes equal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct BoxShape {
    /// In squares.
    size: [usize; 2],
    /// For each axis, whether the low and the high side are known to lie on the boundary.
    on_boundary: [[bool; 2]; 2],
}

pub struct BoxKind {
    pub shape: BoxShape,
    /// A single square has none.
    pub halves: Vec<Half>,
    /// The lower left corner of each box of this kind.
    pub corners: Vec<[usize; 2]>,
}

#[derive(Clone, Copy)]
pub struct Half {
    /// An index into `BoxTree::kinds`.
    pub kind: usize,
    /// Its lower left corner within the box that it is half of.
    pub offset: [usize; 2],
}

pub struct BoxTree {
    /// Halves come before the boxes made of them.
    pub kinds: Vec<BoxKind>,
    boundary_is_fixed: bool,
}

/// What an unknown is to a box whose halves have left it over.
pub enum Role {
    Interior,
    Interface,
    Fixed,
}

impl BoxTree {
    pub fn new(n: usize, boundary_is_fixed: bool) -> Self {
        let mut tree = Self { kinds: Vec::new(), boundary_is_fixed };
        // Knowing the boundary shrinks a box's interface but makes it a kind apart, which pays only
        // for the largest boxes. A free boundary must be eliminated, so there it pays for longer.
        let depth = if boundary_is_fixed { 2 } else { 4 };
        let whole = BoxShape { size: [n, n], on_boundary: [[true; 2]; 2] };
        let root = tree.kind_of(whole, depth, &mut HashMap::new());
        tree.place(root, [0, 0]);
        for kind in &mut tree.kinds {
            kind.corners.sort_by_key(|&[column, row]| (row, column));
        }
        tree
    }

    /// The kind of `shape`, added if it is new. The boxes within `depth` halvings of it know the
    /// boundary too.
    fn kind_of(
        &mut self,
        shape: BoxShape,
        depth: usize,
        known: &mut HashMap<BoxShape, usize>,
    ) -> usize {
        if let Some(&kind) = known.get(&shape) {
            return kind;
        }
        let mut halves = Vec::new();
        if shape.size != [1, 1] {
            for (mut half, offset) in shape.halves() {
                if depth == 0 {
                    half.on_boundary = [[false; 2]; 2];
                }
                let kind = self.kind_of(half, depth.saturating_sub(1), known);
                halves.push(Half { kind, offset });
            }
        }
        let kind = self.kinds.len();
        self.kinds.push(BoxKind { shape, halves, corners: Vec::new() });
        known.insert(shape, kind);
        kind
    }

    /// Notes a box of this kind at `corner`, and all the boxes within it.
    fn place(&mut self, kind: usize, corner: [usize; 2]) {
        self.kinds[kind].corners.push(corner);
        for side in 0..self.kinds[kind].halves.len() {
            let half = self.kinds[kind].halves[side];
            self.place(half.kind, [corner[0] + half.offset[0], corner[1] + half.offset[1]]);
        }
    }

    pub fn role(&self, shape: BoxShape, site: Site) -> Role {
        let mut role = Role::Interior;
        for axis in 0..2 {
            for (side, place) in [(LOW, 0), (HIGH, 2 * shape.size[axis])] {
                if site.place[axis] != place {
                    continue;
                }
                if !shape.on_boundary[axis][side] {
                    role = Role::Interface;
                } else if self.boundary_is_fixed {
                    return Role::Fixed;
                }
            }
        }
        role
    }
}

impl BoxShape {
    /// Cuts the longer side, and gives each half with its offset.
    fn halves(self) -> [(Self, [usize; 2]); 2] {
        let axis = if self.size[0] > self.size[1] { 0 } else { 1 };
        let cut = self.size[axis] / 2;

        let mut low = self;
        low.size[axis] = cut;
        low.on_boundary[axis][HIGH] = false;

        let mut high = self;
        high.size[axis] -= cut;
        high.on_boundary[axis][LOW] = false;
        let mut offset = [0, 0];
        offset[axis] = cut;

        [(low, [0, 0]), (high, offset)]
    }
}
