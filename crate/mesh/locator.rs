//! Finds the cell that holds a point, through a grid of buckets over the bounding box.

use super::Mesh;
use super::geometry::{Point, bounds};

pub struct Locator {
    bounds: [Point; 2],
    side: usize,
    /// The cells whose bounding boxes meet each bucket.
    buckets: Vec<Vec<u32>>,
}

impl Locator {
    pub fn new(points: &[Point], cells: &[[usize; 3]]) -> Self {
        // The cap bounds the memory when long thin cells each cross many buckets.
        let side = (cells.len() / 4).isqrt().clamp(1, 64);
        let mut locator = Self {
            bounds: bounds(points.iter().copied()),
            side,
            buckets: vec![vec![]; side * side],
        };
        for (index, cell) in cells.iter().enumerate() {
            let [low, high] = bounds(cell.map(|v| points[v])).map(|p| locator.bucket(p));
            for row in low[1]..=high[1] {
                (low[0]..=high[0]).for_each(|i| locator.buckets[row * side + i].push(index as u32));
            }
        }
        locator
    }

    fn bucket(&self, point: Point) -> [usize; 2] {
        let [low, high] = self.bounds;
        [0, 1].map(|axis| {
            let share = (point[axis] - low[axis]) / (high[axis] - low[axis]);
            ((share * self.side as f64) as usize).min(self.side - 1)
        })
    }

    pub fn locate(&self, mesh: &Mesh, point: Point) -> Option<(usize, Point)> {
        let [column, row] = self.bucket(point);
        self.buckets[row * self.side + column].iter().find_map(|&cell| {
            let triangle = mesh.triangle(cell as usize);
            let [xi, eta] = triangle.reference(point);
            // A point on the boundary counts as inside, whichever way it was rounded.
            let slack = -1e-10;
            (xi >= slack && eta >= slack && 1.0 - xi - eta >= slack)
                .then_some((cell as usize, [xi, eta]))
        })
    }
}
