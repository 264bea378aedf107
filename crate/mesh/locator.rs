//! Point location: finds the cell that holds a point, through a grid of buckets over the mesh.

use super::Mesh;
use super::geometry::{BoundingBox, barycentric};
use crate::point::Point;

/// The grid has a bucket for about this many cells, so that a search tries only a few.
const CELLS_PER_BUCKET: usize = 4;

/// This bounds the memory when long thin cells each cross many buckets.
const MAX_BUCKETS: usize = 4096;

/// How far below zero a barycentric coordinate may be, so that a point on a facet counts as inside
/// whichever way it was rounded.
const BARYCENTRIC_TOLERANCE: f64 = 1e-10;

pub struct Locator {
    bounds: BoundingBox,
    /// Along each axis.
    bucket_counts: [usize; 3],
    /// The cells whose bounding boxes meet each bucket.
    buckets: Vec<Vec<u32>>,
}

impl Locator {
    pub fn new(mesh: &Mesh) -> Self {
        let wanted_buckets = (mesh.cell_count() / CELLS_PER_BUCKET).clamp(1, MAX_BUCKETS);
        let per_side = (wanted_buckets as f64).powf(1.0 / mesh.dimension() as f64).round() as usize;
        let mut bucket_counts = [1; 3];
        bucket_counts[..mesh.dimension()].fill(per_side);
        let mut locator = Self {
            bounds: mesh.bounds(),
            bucket_counts,
            buckets: vec![Vec::new(); bucket_counts.iter().product()],
        };
        for cell in 0..mesh.cell_count() {
            locator.insert(cell, BoundingBox::around(&mesh.corners(cell)));
        }
        locator
    }

    fn insert(&mut self, cell: usize, cell_bounds: BoundingBox) {
        let first = self.bucket_of(cell_bounds.low);
        let last = self.bucket_of(cell_bounds.high);
        for layer in first[2]..=last[2] {
            for row in first[1]..=last[1] {
                for column in first[0]..=last[0] {
                    let index = self.index_of([column, row, layer]);
                    self.buckets[index].push(cell as u32);
                }
            }
        }
    }

    /// The bucket that holds a point, or the nearest one to a point outside the grid.
    fn bucket_of(&self, point: Point) -> [usize; 3] {
        let BoundingBox { low, high } = self.bounds;
        [0, 1, 2].map(|axis| {
            let count = self.bucket_counts[axis];
            let share = (point[axis] - low[axis]) / (high[axis] - low[axis]);
            // The cast rounds down. It takes a negative number to 0, and so too the plane's 0 / 0.
            let interval = (share * count as f64) as usize;
            interval.min(count - 1)
        })
    }

    fn index_of(&self, [column, row, layer]: [usize; 3]) -> usize {
        let [columns, rows, _] = self.bucket_counts;
        (layer * rows + row) * columns + column
    }

    /// The first cell that holds `point`, and the reference coordinates there.
    pub fn locate(&self, mesh: &Mesh, point: Point) -> Option<(usize, Point)> {
        let bucket = self.bucket_of(point);
        for &cell in &self.buckets[self.index_of(bucket)] {
            let cell = cell as usize;
            let reference = mesh.simplex(cell).reference(point);
            if barycentric(reference).iter().all(|&lambda| lambda >= -BARYCENTRIC_TOLERANCE) {
                return Some((cell, reference));
            }
        }
        None
    }
}
