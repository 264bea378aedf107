//! A field as a surface. Each cell is cut into small triangles of its own, so jumps survive. An
//! upright wall along each interior edge closes them.

use super::shown::DiscreteField;
use crate::mesh::{LOCAL_EDGES, Mesh, Point, distance};

/// About the most small triangles that are worth drawing.
const MOST_TRIANGLES: usize = 20_000;
const MOST_CUTS: usize = 24;
const NUMBERS_PER_VERTEX: usize = 7;
/// The slopes only light the surface, so a difference over this much of a cell is good enough.
const SLOPE_STEP: f64 = 1e-4;

pub struct Surface {
    /// For each vertex: x and y about the centre in units of the longer side, the height, its two
    /// slopes, and the reference coordinates. The height is the value or magnitude over the range.
    pub vertices: Vec<f32>,
    /// Three indices of vertices for each small triangle, or none if they were not asked for.
    pub triangles: Vec<u32>,
    /// The largest magnitude at any vertex.
    pub peak: f64,
}

impl Surface {
    pub(super) fn new(field: &DiscreteField, range: f64, with_triangles: bool) -> Self {
        let space = field.space;
        let mesh = &space.mesh;
        let [low, high] = mesh.bounds();
        let centre = [(low[0] + high[0]) / 2.0, (low[1] + high[1]) / 2.0];
        let size = f64::max(high[0] - low[0], high[1] - low[1]);
        let lattice = Lattice::for_mesh(mesh);
        let points = lattice.points();

        let mut vertices = Vec::with_capacity(NUMBERS_PER_VERTEX * points.len() * mesh.cells.len());
        let mut highest: f64 = 0.0;
        for (cell, triangle) in mesh.triangles().enumerate() {
            let [first, second] = space.on_cell(&field.coefficients, cell);
            let height_at = |point: Point| {
                if space.is_vector() {
                    distance([first.at(point), second.at(point)], [0.0, 0.0]) / range
                } else {
                    first.at(point) / range
                }
            };
            let [u, v] = triangle.sides;
            for &[xi, eta] in &points {
                let height = height_at([xi, eta]);
                highest = highest.max(height.abs());
                let by_xi = (height_at([xi + SLOPE_STEP, eta]) - height) / SLOPE_STEP;
                let by_eta = (height_at([xi, eta + SLOPE_STEP]) - height) / SLOPE_STEP;
                // The gradient is J⁻ᵀ times that on the reference cell.
                let slope_x = (by_xi * v[1] - by_eta * u[1]) * size / triangle.det;
                let slope_y = (by_eta * u[0] - by_xi * v[0]) * size / triangle.det;
                let place = triangle.point([xi, eta]);
                let x = (place[0] - centre[0]) / size;
                let y = (place[1] - centre[1]) / size;
                let vertex = [x, y, height, slope_x, slope_y, xi, eta];
                vertices.extend(vertex.map(|number| number as f32));
            }
        }
        let mut triangles = Vec::new();
        if with_triangles {
            triangles = lattice.triangles_of_cells(mesh.cells.len());
            triangles.extend(lattice.walls(mesh));
        }
        Self { vertices, triangles, peak: highest * range }
    }
}

/// The reference triangle, with each side cut into equal parts. Its points (i, j) have i + j ≤ cuts,
/// and are numbered row by row.
struct Lattice {
    cuts: usize,
}

impl Lattice {
    fn for_mesh(mesh: &Mesh) -> Self {
        // A cell has cuts² small triangles.
        let triangles_per_cell = MOST_TRIANGLES / mesh.cells.len();
        Self { cuts: triangles_per_cell.isqrt().clamp(1, MOST_CUTS) }
    }

    fn points(&self) -> Vec<Point> {
        let mut points = Vec::new();
        for j in 0..=self.cuts {
            for i in 0..=self.cuts - j {
                points.push([i as f64 / self.cuts as f64, j as f64 / self.cuts as f64]);
            }
        }
        points
    }

    /// The corners of the small triangles, as indices of `points`.
    fn triangles(&self) -> Vec<usize> {
        let mut corners = Vec::new();
        let mut row_start = 0;
        for j in 0..self.cuts {
            let cuts_in_row = self.cuts - j;
            let next_row_start = row_start + cuts_in_row + 1;
            for i in 0..cuts_in_row {
                let here = row_start + i;
                let above = next_row_start + i;
                corners.extend([here, here + 1, above]);
                if i + 1 < cuts_in_row {
                    corners.extend([here + 1, above + 1, above]);
                }
            }
            row_start = next_row_start;
        }
        corners
    }

    /// The indices of the points on a side, from one of the triangle's corners to another.
    fn side(&self, [from, to]: [usize; 2]) -> Vec<usize> {
        let corners = [[0, 0], [1, 0], [0, 1]];
        let mut indices = Vec::new();
        for step in 0..=self.cuts {
            let i = (self.cuts - step) * corners[from][0] + step * corners[to][0];
            let j = (self.cuts - step) * corners[from][1] + step * corners[to][1];
            let points_in_rows_below: usize = (0..j).map(|row| self.cuts + 1 - row).sum();
            indices.push(points_in_rows_below + i);
        }
        indices
    }

    /// Two triangles for each cut of each interior edge, which join the points of its two cells.
    /// Both cells run along the edge the same way, from its lower vertex to its higher.
    fn walls(&self, mesh: &Mesh) -> Vec<u32> {
        let sides = LOCAL_EDGES.map(|ends| self.side(ends));
        let points_per_cell = self.points().len();
        let mut rims = vec![Vec::new(); mesh.edges.len()];
        for (cell, edges) in mesh.cell_edges.iter().enumerate() {
            for (side, &edge) in sides.iter().zip(edges) {
                rims[edge].push((cell * points_per_cell, side));
            }
        }

        let mut corners = Vec::new();
        for rims_of_edge in rims {
            let [(near_start, near), (far_start, far)] = rims_of_edge[..] else { continue };
            for cut in 0..self.cuts {
                let [a, b] = [near_start + near[cut], near_start + near[cut + 1]];
                let [c, d] = [far_start + far[cut], far_start + far[cut + 1]];
                corners.extend([a, b, c, c, b, d].map(|corner| corner as u32));
            }
        }
        corners
    }

    fn triangles_of_cells(&self, cells: usize) -> Vec<u32> {
        let in_first_cell = self.triangles();
        let points_per_cell = self.points().len();
        let mut corners = Vec::with_capacity(cells * in_first_cell.len());
        for cell in 0..cells {
            let first_point = cell * points_per_cell;
            corners.extend(in_first_cell.iter().map(|corner| (first_point + corner) as u32));
        }
        corners
    }
}
