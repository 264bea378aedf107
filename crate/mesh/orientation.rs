//! The orientation of a surface. A triangle's normal is that from whose tip its corners run anticlockwise,
//! and two neighbours agree if they run along their common edge in opposite directions.

use super::Simplices;
use super::topology::Entities;
use super::union_find::UnionFind;
use crate::error::{Error, Result};
use crate::point::place;

impl Simplices {
    /// Turns the triangles of each connected piece to agree with its first, and counts those that it
    /// turns. No edge may have more than two.
    pub(super) fn orient(&mut self) -> Result<usize> {
        // The sides of the triangle t are 2t and 2t + 1. Those that continue each other are joined.
        let mut sides = UnionFind::new(2 * self.cells.len());
        for edge in Entities::new(&self.cells, self.points.len(), 1).all {
            if edge.is_boundary() {
                continue;
            }
            let [first, second] = edge.cells;
            let [one_way, other_way] =
                edge.cells.map(|cell| runs_along(&self.cells[cell], &edge.vertices));
            let turn = usize::from(one_way == other_way);
            sides.join(2 * first, 2 * second + turn);
            sides.join(2 * first + 1, 2 * second + 1 - turn);
            if sides.root(2 * first) == sides.root(2 * first + 1) {
                return Err(Error::new(format!(
                    "the surface is one-sided, like a Möbius strip, so it cannot be oriented: a way round it \
                     comes back to {} upside down. Cut it open, or use a surface with two sides",
                    place(self.points[edge.vertices[0]], 3)
                )));
            }
        }

        let mut turned = 0;
        for (cell, corners) in self.cells.iter_mut().enumerate() {
            // A root is the least of its set, and so a side of the piece's first triangle.
            if !sides.root(2 * cell).is_multiple_of(2) {
                corners.swap(1, 2);
                turned += 1;
            }
        }
        Ok(turned)
    }
}

/// Whether a triangle with these `corners` goes from the first of two of them straight to the second.
pub(super) fn runs_along(corners: &[usize], ends: &[usize]) -> bool {
    (0..3).any(|corner| corners[corner] == ends[0] && corners[(corner + 1) % 3] == ends[1])
}
