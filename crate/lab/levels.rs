//! The surfaces on which a scalar has a given size, by marching through small tetrahedra.

use super::shown::DiscreteField;
use super::slice::{Slice, crossed_edges, fan};
use super::solid::{push_place, push_vector};
use crate::forms::Polynomial;
use crate::mesh::{BoundingBox, Lattice, Simplex, facet_normal};
use crate::point::{Point, Vector, between};
use arrayvec::ArrayVec;

/// So many small tetrahedra fill the solid for each triangle of a usual wave's surfaces.
const TETRAHEDRA_PER_TRIANGLE: usize = 5;
const CUTS_PER_DEGREE: usize = 3;
/// The gradient only lights the surface, so a difference over this much of a cell is good enough.
const SLOPE_STEP: f64 = 1e-4;

/// A point, with the field's value and gradient there.
#[derive(Clone, Copy)]
struct Sample {
    point: Point,
    value: f64,
    gradient: Vector,
}

/// The surfaces where the field is `size` and −`size`, in the cells that reach into the open side.
/// Each corner of each triangle has its place, its normal, and plus or minus `label`.
pub fn level_surfaces(
    field: &DiscreteField,
    slice: Slice,
    size: f64,
    label: f64,
    triangles: usize,
) -> Vec<f32> {
    let space = field.space;
    let mesh = &space.mesh;
    let mut surfaces = Surfaces { bounds: mesh.bounds(), corners: Vec::new() };
    let degree = space.element.degree();
    if degree == 0 {
        surfaces.add_steps(field, slice, size, label);
        return surfaces.corners;
    }

    let most_cuts = if degree == 1 { 1 } else { CUTS_PER_DEGREE * degree };
    let cuts = ((TETRAHEDRA_PER_TRIANGLE * triangles / mesh.cells.len()) as f64).cbrt() as usize;
    let lattice = Lattice::new(3, cuts.clamp(1, most_cuts));
    let table = space.element.monomials.tabulate(&lattice.points);
    let mut values = Vec::new();
    for (cell, vertices) in mesh.cells.iter().enumerate() {
        if !vertices.iter().any(|&vertex| slice.height(mesh.points[vertex]) > 0.0) {
            continue;
        }
        let polynomial = space.on_cell(&field.coefficients, cell);
        values.clear();
        values.extend(table.iter().map(|monomials| polynomial.at_tabulated(monomials).x));
        for sign in [1.0, -1.0] {
            let above_count = values.iter().filter(|&&value| sign * value > size).count();
            if above_count > 0 && above_count < values.len() {
                let samples = samples(&polynomial, &mesh.simplex(cell), &lattice, &values);
                surfaces.add_level(&lattice, &samples, sign * size, sign * label);
            }
        }
    }
    surfaces.corners
}

fn samples(field: &Polynomial, cell: &Simplex, lattice: &Lattice, values: &[f64]) -> Vec<Sample> {
    // A gradient is J⁻ᵀ times that on the reference cell.
    let to_gradient = cell.cofactors() / (cell.det * SLOPE_STEP);
    let mut samples = Vec::with_capacity(values.len());
    for (&reference, &value) in lattice.points.iter().zip(values) {
        let rise_along =
            |axis: usize| field.at(reference + Vector::ith(axis, SLOPE_STEP)).x - value;
        let gradient = to_gradient * Vector::from([0, 1, 2].map(rise_along));
        samples.push(Sample { point: cell.point(reference), value, gradient });
    }
    samples
}

struct Surfaces {
    bounds: BoundingBox,
    corners: Vec<f32>,
}

impl Surfaces {
    fn add_level(&mut self, lattice: &Lattice, samples: &[Sample], level: f64, label: f64) {
        for vertices in &lattice.cells {
            let corners = [0, 1, 2, 3].map(|corner| &samples[vertices[corner]]);
            let mut polygon: ArrayVec<(Point, Vector), 4> = ArrayVec::new();
            for edge in crossed_edges(corners.map(|corner| corner.value > level)) {
                let [above, below] = edge.map(|corner| corners[corner]);
                let share = (above.value - level) / (above.value - below.value);
                let gradient = between(above.gradient, below.gradient, share);
                polygon.push((between(above.point, below.point, share), gradient.normalize()));
            }
            for (point, normal) in fan(&polygon).flatten() {
                self.add_corner(point, normal, label);
            }
        }
    }

    /// A field that is constant in each cell passes a level only on faces.
    fn add_steps(&mut self, field: &DiscreteField, slice: Slice, size: f64, label: f64) {
        let mesh = &field.space.mesh;
        let values: Vec<f64> = (0..mesh.cells.len())
            .map(|cell| field.space.on_cell(&field.coefficients, cell).coefficients[0].x)
            .collect();
        for facet in mesh.facets() {
            for sign in [1.0, -1.0] {
                let [first, second] = facet.cells.map(|cell| sign * values[cell] > size);
                if first == second {
                    continue;
                }
                let corners = mesh.corners(&facet.vertices);
                if corners.iter().any(|&corner| slice.height(corner) > 0.0) {
                    for &corner in &corners {
                        self.add_corner(corner, facet_normal(&corners), sign * label);
                    }
                }
            }
        }
    }

    fn add_corner(&mut self, point: Point, normal: Vector, label: f64) {
        push_place(&mut self.corners, self.bounds, point);
        push_vector(&mut self.corners, normal);
        self.corners.push(label as f32);
    }
}
