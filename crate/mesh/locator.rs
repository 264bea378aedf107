//! Point location: finds the cell that holds a point, through a grid of buckets over the mesh.

use super::Mesh;
use super::geometry::{BoundingBox, Point};

/// The grid has a bucket for about this many cells, so that a search tries only a few.
const CELLS_PER_BUCKET: usize = 4;

/// This bounds the memory when long thin cells each cross many buckets.
const MAX_BUCKETS_PER_SIDE: usize = 64;

/// How far below zero a barycentric coordinate may be, so that a point on an edge counts as inside
/// whichever way it was rounded.
const BARYCENTRIC_TOLERANCE: f64 = 1e-10;

pub struct Locator {
    bounds: BoundingBox,
    buckets_per_side: usize,
    /// The cells whose bounding boxes meet each bucket, row by row.
    buckets: Vec<Vec<u32>>,
}

struct Bucket {
    column: usize,
    row: usize,
}

impl Locator {
    pub fn new(points: &[Point], cells: &[[usize; 3]]) -> Self {
        let wanted_buckets = cells.len() / CELLS_PER_BUCKET;
        let buckets_per_side = wanted_buckets.isqrt().clamp(1, MAX_BUCKETS_PER_SIDE);
        let mut locator = Self {
            bounds: BoundingBox::around(points),
            buckets_per_side,
            buckets: vec![Vec::new(); buckets_per_side * buckets_per_side],
        };
        for (cell, vertices) in cells.iter().enumerate() {
            let corners = vertices.map(|vertex| points[vertex]);
            locator.insert(cell, BoundingBox::around(&corners));
        }
        locator
    }

    fn insert(&mut self, cell: usize, cell_bounds: BoundingBox) {
        let first = self.bucket_of(cell_bounds.low);
        let last = self.bucket_of(cell_bounds.high);
        for row in first.row..=last.row {
            for column in first.column..=last.column {
                let index = self.index_of(Bucket { column, row });
                self.buckets[index].push(cell as u32);
            }
        }
    }

    /// The bucket that holds a point, or the nearest one to a point outside the grid.
    fn bucket_of(&self, [x, y]: Point) -> Bucket {
        let BoundingBox { low, high } = self.bounds;
        Bucket {
            column: self.interval_of(x, low[0], high[0]),
            row: self.interval_of(y, low[1], high[1]),
        }
    }

    /// Which of the equal intervals from `low` to `high` holds a coordinate.
    fn interval_of(&self, coordinate: f64, low: f64, high: f64) -> usize {
        let share = (coordinate - low) / (high - low);
        // The cast rounds down, and takes a negative number to 0.
        let interval = (share * self.buckets_per_side as f64) as usize;
        interval.min(self.buckets_per_side - 1)
    }

    fn index_of(&self, bucket: Bucket) -> usize {
        bucket.row * self.buckets_per_side + bucket.column
    }

    /// The first cell that holds `point`, and the reference coordinates there.
    pub fn locate(&self, mesh: &Mesh, point: Point) -> Option<(usize, Point)> {
        let bucket = self.bucket_of(point);
        for &cell in &self.buckets[self.index_of(bucket)] {
            let cell = cell as usize;
            let reference = mesh.triangle(cell).reference(point);
            if is_in_reference_triangle(reference) {
                return Some((cell, reference));
            }
        }
        None
    }
}

fn is_in_reference_triangle([xi, eta]: Point) -> bool {
    let least = -BARYCENTRIC_TOLERANCE;
    xi >= least && eta >= least && 1.0 - xi - eta >= least
}
