//! Point location: finds the cell that holds a point, through a grid of buckets over the mesh.

use super::geometry::{BoundingBox, nearest_point};
use super::{CellMap, Mesh};
use crate::point::{Point, distance};
use crate::reference_cell::barycentric;

/// The grid has a bucket for about this many cells, so that a search tries only a few.
const CELLS_PER_BUCKET: usize = 4;

/// This bounds the memory when long thin cells each cross many buckets.
const MAX_BUCKETS: usize = 4096;

/// How far below zero a barycentric coordinate may be, so that a point on a facet counts as inside
/// whichever way it was rounded.
const BARYCENTRIC_TOLERANCE: f64 = 1e-10;

/// A curved cell only approaches the circle that it stands for, so a point this little outside it counts as inside.
const CURVED_TOLERANCE: f64 = 1e-4;

pub struct Locator {
    bounds: BoundingBox,
    /// Along each axis.
    bucket_counts: [usize; 3],
    /// The cells whose bounding boxes meet each bucket.
    buckets: Vec<Vec<u32>>,
    /// The longest edge of any cell.
    longest_edge: f64,
    /// A bound on how far any cell is from its straight simplex.
    reach: f64,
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
            reach: mesh.reach(),
        };
        for cell in 0..mesh.cell_count() {
            for bucket in locator.buckets_that_meet(mesh.bounds_of(cell)) {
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
        let mut nearly = None;
        for &cell in &self.buckets[self.index_of(self.bucket_of(point))] {
            let cell = cell as usize;
            let reference = if mesh.is_curved(cell) {
                let Some(reference) = in_curved_cell(mesh.map(cell), point) else { continue };
                if is_inside(reference, CURVED_TOLERANCE) {
                    nearly = Some((cell, reference));
                }
                reference
            } else {
                mesh.simplex(cell).reference(point)
            };
            if is_inside(reference, BARYCENTRIC_TOLERANCE) {
                return Some((cell, reference));
            }
        }
        nearly
    }

    /// The same for the point of a surface that is nearest to `point`, unless that is further away than its
    /// cell is long.
    pub fn nearest(&self, mesh: &Mesh, point: Point) -> Option<(usize, Point)> {
        let mut nearest = self.search(mesh, point, self.longest_edge, false)?;
        if self.reach > 0.0 {
            // The nearest straight cell bounds the distance, which spares most others the search in their curves.
            nearest = foot_on_curve(mesh, nearest.cell, point);
            if nearest.distance > BARYCENTRIC_TOLERANCE * self.reach {
                nearest = self.search(mesh, point, nearest.distance, true).unwrap_or(nearest);
            }
        }
        let Foot { cell, reference, distance } = nearest;
        (distance <= mesh.simplex(cell).longest_edge()).then_some((cell, reference))
    }

    /// The nearest foot within the distance `least`, on the curved cells or on their straight triangles.
    fn search(&self, mesh: &Mesh, point: Point, mut least: f64, is_curved: bool) -> Option<Foot> {
        let margin = if is_curved { self.reach } else { 0.0 };
        let mut nearest = None;
        // The point's own bucket most often leaves no other within reach.
        for share_of_reach in [0.0, 1.0] {
            let around = BoundingBox::around(&[point]).grown(share_of_reach * least);
            for bucket in self.buckets_that_meet(around) {
                for cell in self.buckets[bucket].iter().map(|&cell| cell as usize) {
                    let corners = mesh.corners(cell);
                    let is_beyond = |axis: usize, side: f64| {
                        corners
                            .iter()
                            .all(|corner| side * (corner[axis] - point[axis]) > least + margin)
                    };
                    if (0..3).any(|axis| is_beyond(axis, 1.0) || is_beyond(axis, -1.0)) {
                        continue;
                    }
                    let straight = nearest_point(point, &corners);
                    if distance(point, straight) >= least + margin {
                        continue;
                    }
                    let foot = if is_curved {
                        foot_on_curve(mesh, cell, point)
                    } else {
                        let reference = mesh.simplex(cell).reference(straight).xy().push(0.0);
                        Foot { cell, reference, distance: distance(point, straight) }
                    };
                    if foot.distance < least {
                        (nearest, least) = (Some(foot), foot.distance);
                    }
                }
            }
        }
        nearest
    }
}

/// The point of a cell that is nearest to some other.
#[derive(Clone, Copy)]
struct Foot {
    cell: usize,
    reference: Point,
    distance: f64,
}

fn foot_on_curve(mesh: &Mesh, cell: usize, point: Point) -> Foot {
    let map = mesh.map(cell);
    let reference = map.nearest(point);
    Foot { cell, reference, distance: distance(point, map.point(reference)) }
}

/// Newton's method is tried only for a point that the cell's bulge may reach.
fn in_curved_cell(map: CellMap, point: Point) -> Option<Point> {
    let lambda = barycentric(map.straight.reference(point));
    let mut facets = map.straight.barycentric_gradients().into_iter().zip(lambda);
    let is_near = facets
        .all(|(gradient, lambda)| lambda >= -map.reach() * gradient.norm() - CURVED_TOLERANCE);
    if is_near { map.reference(point) } else { None }
}

fn is_inside(reference: Point, tolerance: f64) -> bool {
    barycentric(reference).iter().all(|&lambda| lambda >= -tolerance)
}
