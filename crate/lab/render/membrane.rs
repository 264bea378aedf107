//! A field in the plane as the height of a membrane. Each cell is cut into small triangles of its own, so jumps survive. An
//! upright wall along each interior edge closes them.

use super::field::DiscreteField;
use super::shading::{Shade, Shading};
use super::typed_array::{Float32Array, TypedArray, Uint32Array};
use crate::mesh::{Lattice, Mesh, local_entities};
use crate::order::sorted_by;
use crate::point::{Point, Vector};
use crate::reference_cell::barycentric;

/// About the most small triangles that are worth drawing.
const MOST_TRIANGLES: usize = 20_000;
const MOST_CUTS: usize = 24;
const NUMBERS_PER_VERTEX: usize = 9;
/// The slopes only light the membrane, so a difference over this much of a cell is good enough.
const SLOPE_STEP: f64 = 1e-4;

#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, tsify::Tsify))]
pub struct Membrane {
    /// For each vertex: x and y about the centre in units of the longer side, the height, its two
    /// slopes, the reference coordinates and the `Shade`. The height is the value or magnitude over
    /// the range.
    pub vertices: Float32Array,
    /// Three indices of vertices for each small triangle, or none if they were not asked for.
    pub triangles: Uint32Array,
    /// The largest magnitude at any vertex.
    pub peak: f64,
}

impl Membrane {
    pub(super) fn new(
        field: &mut DiscreteField,
        mesh: &Mesh,
        shading: &mut Shading,
        range: f64,
        with_triangles: bool,
    ) -> Self {
        let is_vector = field.is_vector();
        let centre = mesh.bounds().centre();
        let size = mesh.bounds().longest_side();
        // A cell has cuts² small triangles.
        let cuts = (MOST_TRIANGLES / mesh.cell_count()).isqrt().clamp(1, MOST_CUTS);
        let lattice = Lattice::new(2, cuts);
        let steps = [Vector::zeros(), SLOPE_STEP * Vector::x(), SLOPE_STEP * Vector::y()];
        // Each point of the lattice, followed by a step from it along each axis.
        let references: Vec<Point> =
            lattice.points.iter().flat_map(|point| steps.map(|step| point + step)).collect();
        let table = field.monomials().tabulate(&references);

        let vertex_count = lattice.points.len() * mesh.cell_count();
        let mut vertices = Vec::with_capacity(NUMBERS_PER_VERTEX * vertex_count);
        let mut highest: f64 = 0.0;
        for cell in 0..mesh.cell_count() {
            let map = mesh.map(cell);
            let values = match field.polynomial_on(cell) {
                Some(polynomial) => table.iter().map(|row| polynomial.at_tabulated(row)).collect(),
                None => field.values(cell, &references),
            };
            let shades = shading.in_cell(cell, &lattice.points);
            for (index, &reference) in lattice.points.iter().enumerate() {
                let [height, along_xi, along_eta] = [0, 1, 2].map(|step| {
                    let value = values[steps.len() * index + step] / range;
                    if is_vector { value.norm() } else { value.x }
                });
                highest = highest.max(height.abs());
                let rises = Vector::new(along_xi - height, along_eta - height, 0.0);
                // A gradient is J⁻ᵀ times that on the reference cell.
                let triangle = map.tangent(reference);
                let slopes = size / (triangle.det * SLOPE_STEP) * (triangle.cofactors() * rises);
                let place = (triangle.point(reference) - centre) / size;
                let vertex =
                    [place.x, place.y, height, slopes.x, slopes.y, reference.x, reference.y];
                vertices.extend(vertex.map(|number| number as f32));
                let Shade { slower, damped } = shades[index];
                vertices.extend([slower as f32, damped as f32]);
            }
        }
        let mut triangles = Vec::new();
        if with_triangles {
            triangles = triangles_of_cells(&lattice, mesh.cell_count());
            triangles.extend(walls(&lattice, mesh));
        }
        Self {
            vertices: TypedArray(vertices),
            triangles: TypedArray(triangles),
            peak: highest * range,
        }
    }
}

fn triangles_of_cells(lattice: &Lattice, cells: usize) -> Vec<u32> {
    let mut corners = Vec::with_capacity(3 * cells * lattice.cells.len());
    for cell in 0..cells {
        let first_point = cell * lattice.points.len();
        corners.extend(lattice.cells.iter().flatten().map(|corner| (first_point + corner) as u32));
    }
    corners
}

/// The indices of the points on a side, from one of the triangle's corners to another.
fn points_on_side(lattice: &Lattice, from: usize, to: usize) -> Vec<usize> {
    let lambda = |index: usize| barycentric(lattice.points[index]);
    let mut indices: Vec<usize> = (0..lattice.points.len()).collect();
    indices.retain(|&index| lambda(index)[from] + lambda(index)[to] > 1.0 - 1e-9);
    sorted_by(&indices, |&index| lambda(index)[to])
}

/// Two triangles for each cut of each interior edge, which join the points of its two cells.
/// Both cells run along the edge the same way, from its lower vertex to its higher.
fn walls(lattice: &Lattice, mesh: &Mesh) -> Vec<u32> {
    let sides: Vec<Vec<usize>> =
        local_entities(2, 1).iter().map(|ends| points_on_side(lattice, ends[0], ends[1])).collect();
    let mut rims = vec![Vec::new(); mesh.topology.edges().len()];
    for cell in 0..mesh.cell_count() {
        for (local, side) in sides.iter().enumerate() {
            rims[mesh.topology.entity_of_cell(cell, 1, local)]
                .push((cell * lattice.points.len(), side));
        }
    }

    let mut corners = Vec::new();
    for (edge, rims_of_edge) in mesh.topology.edges().iter().zip(rims) {
        if mesh.joins_sides(edge) {
            continue;
        }
        let [(near_start, near), (far_start, far)] = rims_of_edge[..] else { continue };
        for cut in 0..near.len() - 1 {
            let [a, b] = [near_start + near[cut], near_start + near[cut + 1]];
            let [c, d] = [far_start + far[cut], far_start + far[cut + 1]];
            corners.extend([a, b, c, c, b, d].map(|corner| corner as u32));
        }
    }
    corners
}
