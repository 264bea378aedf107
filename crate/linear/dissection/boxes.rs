//! The kinds of box that halving the grid gives, and where each occurs.

use crate::linear::Site;
use std::collections::HashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Shape {
    /// In squares.
    size: [usize; 2],
    /// For each axis, whether the low and the high side are known to lie on the boundary.
    outer: [[bool; 2]; 2],
}

pub struct Kind {
    pub shape: Shape,
    /// The kinds of its two halves and their corners within it. A single square has none.
    pub halves: Vec<(usize, [usize; 2])>,
    /// The lower left corner of each box of this kind.
    pub corners: Vec<[usize; 2]>,
}

pub struct Kinds {
    /// Halves come before the boxes made of them.
    pub list: Vec<Kind>,
    clamped: bool,
}

/// What a box does with an unknown that its halves hand up.
#[derive(PartialEq)]
pub enum Role {
    Own,
    Rim,
    Fixed,
}

impl Kinds {
    pub fn new(n: usize, clamped: bool) -> Self {
        let mut kinds = Self { list: Vec::new(), clamped };
        // Knowing the boundary shrinks a box's rim but makes it a kind apart, which pays only for
        // the largest boxes. A free boundary must be eliminated, so there it pays for longer.
        let depth = if clamped { 2 } else { 4 };
        let whole = Shape { size: [n; 2], outer: [[true; 2]; 2] };
        let root = kinds.find(whole, depth, &mut HashMap::new());
        kinds.place(root, [0; 2]);
        kinds.list.iter_mut().for_each(|kind| kind.corners.sort_by_key(|&[i, j]| (j, i)));
        kinds
    }

    /// The kind of `shape`. The boxes within `depth` halvings of it know the boundary too.
    fn find(&mut self, shape: Shape, depth: usize, known: &mut HashMap<Shape, usize>) -> usize {
        if let Some(&kind) = known.get(&shape) {
            return kind;
        }
        let axis = usize::from(shape.size[1] >= shape.size[0]);
        let (length, cut) = (shape.size[axis], shape.size[axis] / 2);
        let mut halves = Vec::new();
        for side in (0..2).filter(|_| length > 1) {
            let (mut half, mut corner) = (shape, [0; 2]);
            (corner[axis], half.size[axis]) = [(0, cut), (cut, length - cut)][side];
            half.outer[axis][1 - side] = false;
            if depth == 0 {
                half.outer = Default::default();
            }
            halves.push((self.find(half, depth.saturating_sub(1), known), corner));
        }
        self.list.push(Kind { shape, halves, corners: Vec::new() });
        known.insert(shape, self.list.len() - 1);
        self.list.len() - 1
    }

    fn place(&mut self, kind: usize, [i, j]: [usize; 2]) {
        self.list[kind].corners.push([i, j]);
        for side in 0..self.list[kind].halves.len() {
            let (half, [right, up]) = self.list[kind].halves[side];
            self.place(half, [i + right, j + up]);
        }
    }

    pub fn role(&self, Shape { size, outer }: Shape, site: Site) -> Role {
        let on_a_side = |is_outer: bool| {
            let sides = [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter();
            sides
                .filter(|&(axis, side)| outer[axis][side] == is_outer)
                .any(|(axis, side)| site.place[axis] == 2 * side * size[axis])
        };
        match (self.clamped && on_a_side(true), on_a_side(false)) {
            (true, _) => Role::Fixed,
            (false, true) => Role::Rim,
            (false, false) => Role::Own,
        }
    }
}
