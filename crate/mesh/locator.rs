//! Point location: finds the cell that holds a point, through a grid of buckets over the mesh.

use super::Mesh;
use super::geometry::{BoundingBox, nearest_point};
use crate::point::{Point, distance};
use crate::reference_cell::barycentric;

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
    /// The longest edge of any cell.
    longest_edge: f64,
}

impl Locator {
    pub fn new(mesh: &Mesh) -> Self {
        let axes = mesh.manifold.axes();
        let wanted_buckets = (mesh.cell_count() / CELLS_PER_BUCKET).clamp(1, MAX_BUCKETS);
        let per_side = (wanted_buckets as f64).powf(1.0 / axes as f64).round() as usize;
        let mut bucket_counts = [1; 3];
        bucket_counts[..axes].fill(per_side);
        let mut locator = Self {
            bounds: mesh.bounds(),
            bucket_counts,
            buckets: vec![Vec::new(); bucket_counts.iter().product()],
            longest_edge: mesh.simplices().map(|cell| cell.longest_edge()).fold(0.0, f64::max),
        };
        for cell in 0..mesh.cell_count() {
            for bucket in locator.buckets_that_meet(BoundingBox::around(&mesh.corners(cell))) {
                locator.buckets[bucket].push(cell as u32);
            }
        }
        locator
    }

    fn buckets_that_meet(&self, bounds: BoundingBox) -> Vec<usize> {
        let first = self.bucket_of(bounds.low);
        let last = self.bucket_of(bounds.high);
        let mut buckets = Vec::new();
        for layer in first[2]..=last[2] {
            for row in first[1]..=last[1] {
                buckets.extend(
                    self.index_of([first[0], row, layer])..=self.index_of([last[0], row, layer]),
                );
            }
        }
        buckets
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
    pub fn holding(&self, mesh: &Mesh, point: Point) -> Option<(usize, Point)> {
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

    /// The same for the point of a surface that is nearest to `point`, unless that is further away than its
    /// cell is long.
    pub fn nearest(&self, mesh: &Mesh, point: Point) -> Option<(usize, Point)> {
        let mut nearest = None;
        let mut least = self.longest_edge;
        // The point's own bucket most often leaves no other within reach.
        for share_of_reach in [0.0, 1.0] {
            let reach = share_of_reach * least;
            let around =
                BoundingBox { low: point.add_scalar(-reach), high: point.add_scalar(reach) };
            for bucket in self.buckets_that_meet(around) {
                for &cell in &self.buckets[bucket] {
                    let corners = mesh.corners(cell as usize);
                    let is_beyond = |axis: usize, side: f64| {
                        corners.iter().all(|corner| side * (corner[axis] - point[axis]) > least)
                    };
                    if (0..3).any(|axis| is_beyond(axis, 1.0) || is_beyond(axis, -1.0)) {
                        continue;
                    }
                    let foot = nearest_point(point, &corners);
                    if distance(point, foot) < least {
                        (nearest, least) = (Some((cell as usize, foot)), distance(point, foot));
                    }
                }
            }
        }
        let (cell, foot) = nearest?;
        let simplex = mesh.simplex(cell);
        let reference = simplex.reference(foot);
        (least <= simplex.longest_edge())
            .then_some((cell, Point::new(reference.x, reference.y, 0.0)))
    }
}
