//! A k-d tree of points, for finding those in a region.
//!
//! Each node is split across its longest side. rstar's R-tree splits along each axis in turn, which
//! is several times slower on the long rows of points that boundaries are.

use super::geometry::BoundingBox;
use crate::point::Point;

const MOST_IN_LEAF: usize = 8;

pub struct KdTree<T> {
    bounds: BoundingBox,
    contents: Contents<T>,
}

enum Contents<T> {
    Entries(Vec<(Point, T)>),
    Halves(Box<[KdTree<T>; 2]>),
}

impl<T: Copy> KdTree<T> {
    pub fn new(entries: &mut [(Point, T)]) -> Self {
        let mut bounds = BoundingBox::EMPTY;
        for &(point, _) in entries.iter() {
            bounds.include(point);
        }
        if entries.len() <= MOST_IN_LEAF {
            return Self { bounds, contents: Contents::Entries(entries.to_vec()) };
        }
        let axis = bounds.size().imax();
        let middle = entries.len() / 2;
        entries.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
        let (first, second) = entries.split_at_mut(middle);
        Self { bounds, contents: Contents::Halves(Box::new([Self::new(first), Self::new(second)])) }
    }

    /// The first answer that `try_entry` gives for a point of the region, which `meets` some boxes.
    pub fn find<Answer>(
        &self,
        meets: &impl Fn(BoundingBox) -> bool,
        try_entry: &impl Fn(Point, T) -> Option<Answer>,
    ) -> Option<Answer> {
        if !meets(self.bounds) {
            return None;
        }
        match &self.contents {
            Contents::Halves(halves) => halves.iter().find_map(|half| half.find(meets, try_entry)),
            Contents::Entries(entries) => entries
                .iter()
                .filter(|&&(point, _)| meets(BoundingBox { low: point, high: point }))
                .find_map(|&(point, data)| try_entry(point, data)),
        }
    }
}
