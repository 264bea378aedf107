//! The cells of a mesh, halved again and again by planes that cut few vertices.

use super::Mesh;
use crate::point::{Point, centroid};

/// A part with no more cells is not halved.
const SMALLEST_PART: usize = 6;

impl Mesh {
    /// For each cell, the halves that it falls in: the highest bit for the first, and so on down.
    pub fn bisection_paths(&self) -> &[u64] {
        self.bisection_paths.get_or_init(|| self.bisect())
    }

    fn bisect(&self) -> Vec<u64> {
        let mut bisection = Bisection {
            mesh: self,
            centroids: self.cells.iter().map(|cell| centroid(&self.corners(cell))).collect(),
            paths: vec![0; self.cells.len()],
            is_marked: vec![false; self.points.len()],
        };
        let mut cells: Vec<usize> = (0..self.cells.len()).collect();
        bisection.halve(&mut cells, 1 << (u64::BITS - 1));
        bisection.paths
    }
}

struct Bisection<'a> {
    mesh: &'a Mesh,
    centroids: Vec<Point>,
    paths: Vec<u64>,
    /// For each vertex. All are false between two counts.
    is_marked: Vec<bool>,
}

impl Bisection<'_> {
    fn halve(&mut self, cells: &mut [usize], bit: u64) {
        if cells.len() <= SMALLEST_PART || bit == 0 {
            return;
        }
        let mut best = (f64::MAX, 0, 0);
        for axis in 0..self.mesh.dimension {
            self.sort_along(axis, cells);
            for split in self.splits_near_middle(axis, cells) {
                let (first, second) = cells.split_at(split);
                let balance = first.len() as f64 * second.len() as f64;
                let cost = self.shared_vertices(first, second) as f64 / balance;
                if cost < best.0 {
                    best = (cost, axis, split);
                }
            }
        }
        let (_, axis, split) = best;
        self.sort_along(axis, cells);
        let (first, second) = cells.split_at_mut(split);
        for &cell in second.iter() {
            self.paths[cell] |= bit;
        }
        self.halve(first, bit >> 1);
        self.halve(second, bit >> 1);
    }

    fn sort_along(&self, axis: usize, cells: &mut [usize]) {
        let mut keyed: Vec<(f64, usize)> =
            cells.iter().map(|&cell| (self.centroids[cell][axis], cell)).collect();
        keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        for (cell, (_, sorted)) in cells.iter_mut().zip(keyed) {
            *cell = sorted;
        }
    }

    /// Where to part sorted cells: in the middle, or at a corner of the cell there. In a block, the
    /// plane through such a corner runs between the cells.
    fn splits_near_middle(&self, axis: usize, cells: &[usize]) -> Vec<usize> {
        let middle = cells.len() / 2;
        let mut splits = vec![middle];
        for &vertex in &self.mesh.cells[cells[middle]] {
            let plane = self.mesh.points[vertex][axis];
            let split = cells.partition_point(|&cell| self.centroids[cell][axis] < plane);
            let is_balanced = split.abs_diff(middle) <= cells.len() / 4;
            if is_balanced && !splits.contains(&split) {
                splits.push(split);
            }
        }
        splits
    }

    fn shared_vertices(&mut self, first: &[usize], second: &[usize]) -> usize {
        let mesh = self.mesh;
        let vertices_of = |&cell: &usize| &mesh.cells[cell];
        for &vertex in first.iter().flat_map(vertices_of) {
            self.is_marked[vertex] = true;
        }
        let mut shared = 0;
        for &vertex in second.iter().flat_map(vertices_of) {
            shared += usize::from(self.is_marked[vertex]);
            self.is_marked[vertex] = false;
        }
        for &vertex in first.iter().flat_map(vertices_of) {
            self.is_marked[vertex] = false;
        }
        shared
    }
}
