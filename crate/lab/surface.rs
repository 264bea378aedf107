//! A field as a surface. Each cell is cut into small triangles of its own, so jumps stay open.

use super::Race;
use crate::complex::Forms;
use crate::mesh::{Point, distance};

/// About the most small triangles that are worth drawing.
const MOST_TRIANGLES: usize = 20_000;

impl Race {
    fn cuts(&self) -> usize {
        (MOST_TRIANGLES / self.problem.complex.mesh.cells.len()).isqrt().clamp(1, 24)
    }

    /// For each vertex: x and y about the centre in units of the longer side, the value or magnitude
    /// in units of `range`, its two slopes, and its reference coordinates.
    pub fn surface(&self, forms: &Forms, x: &[f64], range: f64) -> Vec<f32> {
        let (cuts, [low, high]) = (self.cuts(), forms.mesh.bounds());
        let size = (high[0] - low[0]).max(high[1] - low[1]);
        let points: Vec<Point> =
            lattice(cuts).map(|at| at.map(|i| i as f64 / cuts as f64)).collect();
        let mut vertices = Vec::with_capacity(7 * points.len() * forms.mesh.cells.len());
        for (cell, triangle) in forms.mesh.triangles().enumerate() {
            let ([a, b], [u, v]) = (forms.on_cell(x, cell), triangle.sides);
            let height = |point: Point| match forms.element.components() {
                1 => a.at(point) / range,
                _ => distance([a.at(point), b.at(point)], [0.0; 2]) / range,
            };
            for &[xi, eta] in &points {
                // A difference is good enough for lighting.
                let (z, step) = (height([xi, eta]), 1e-4);
                let by = [[xi + step, eta], [xi, eta + step]].map(|near| (height(near) - z) / step);
                let slopes = [by[0] * v[1] - by[1] * u[1], by[1] * u[0] - by[0] * v[0]];
                let [dx, dy] = slopes.map(|slope| slope * size / triangle.det);
                let place = triangle.point([xi, eta]);
                let [x, y] = [0, 1].map(|c| (place[c] - (low[c] + high[c]) / 2.0) / size);
                vertices.extend([x, y, z, dx, dy, xi, eta].map(|value| value as f32));
            }
        }
        vertices
    }

    /// The small triangles, as indices of the vertices that `surface` gives.
    pub fn surface_triangles(&self) -> Vec<u32> {
        let cuts = self.cuts();
        let index = |i: usize, j: usize| (j * (2 * cuts + 3 - j) / 2 + i) as u32;
        let mut first = Vec::new();
        for [i, j] in lattice(cuts - 1) {
            first.extend([index(i, j), index(i + 1, j), index(i, j + 1)]);
            if i + j + 1 < cuts {
                first.extend([index(i + 1, j), index(i + 1, j + 1), index(i, j + 1)]);
            }
        }
        let (cells, per_cell) = (self.problem.complex.mesh.cells.len() as u32, index(0, cuts) + 1);
        (0..cells).flat_map(|cell| first.iter().map(move |i| i + cell * per_cell)).collect()
    }
}

/// The whole points of a triangle with sides of `cuts`, row by row.
fn lattice(cuts: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..=cuts).flat_map(move |j| (0..=cuts - j).map(move |i| [i, j]))
}
