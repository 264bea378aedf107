//! The surfaces on which a scalar has a given size, by marching tetrahedra.

use super::buffer::{push_place, push_vector};
use crate::complex::CellField;
use crate::lab::render::field::Form;
use crate::lab::render::slice::{Slice, crossed_edges, fan};
use crate::mesh::{BoundingBox, CellMap, Lattice, Mesh, triangle_normal};
use crate::point::{Point, Vector, between};
use crate::reference_cell::on_part;
use arrayvec::ArrayVec;
use nalgebra::Vector2;

/// The small tetrahedra that fill the solid, for each triangle of a typical wave's surfaces.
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
    field: &Form,
    slice: Slice,
    size: f64,
    label: f64,
    triangles: usize,
) -> Vec<f32> {
    let space = field.space;
    let mesh = &space.mesh;
    let mut surfaces = Surfaces { bounds: mesh.bounds(), corners: Vec::new() };
    let degree = space.element.degree();
    let most_cuts = if degree <= 1 { 1 } else { CUTS_PER_DEGREE * degree };
    let cuts = ((TETRAHEDRA_PER_TRIANGLE * triangles / mesh.cell_count()) as f64).cbrt() as usize;
    let cuts = cuts.clamp(1, most_cuts);
    let is_discontinuous = space.element.j == mesh.dimension();
    if is_discontinuous {
        surfaces.add_walls(field, slice, &Lattice::new(2, cuts), size, label);
    }

    let lattice = Lattice::new(3, cuts);
    let table = space.element.monomials.tabulate(&lattice.points);
    let mut values = Vec::new();
    for cell in 0..mesh.cell_count() {
        if !is_seen(mesh, slice, cell) {
            continue;
        }
        let on_cell = field.on_cell(cell);
        values.clear();
        let rows = lattice.points.iter().zip(&table);
        values.extend(rows.map(|(&point, monomials)| on_cell.at_tabulated(point, monomials).x));
        for sign in [1.0, -1.0] {
            let above_count = values.iter().filter(|&&value| sign * value > size).count();
            if above_count > 0 && above_count < values.len() {
                let samples = samples(&on_cell, mesh.map(cell), &lattice, &values);
                surfaces.add_level(&lattice, &samples, sign * size, sign * label);
            }
        }
    }
    surfaces.corners
}

/// Whether a cell reaches into the open side.
fn is_seen(mesh: &Mesh, slice: Slice, cell: usize) -> bool {
    let reach = mesh.map(cell).reach();
    mesh.corners(cell).iter().any(|&corner| slice.height(corner) > -reach)
}

/// A point of a face, with the field's value in each of its two cells.
#[derive(Clone, Copy)]
struct OnFace {
    point: Point,
    values: Vector2<f64>,
}

/// The part of a convex polygon where a linear function is positive. Each edge gives at most two
/// corners, whatever round-off does, and a triangle is cut twice.
fn where_positive(polygon: &[OnFace], function: impl Fn(&OnFace) -> f64) -> ArrayVec<OnFace, 8> {
    let mut part = ArrayVec::new();
    for (index, from) in polygon.iter().enumerate() {
        let to = &polygon[(index + 1) % polygon.len()];
        let [at_from, at_to] = [from, to].map(&function);
        if at_from > 0.0 {
            part.push(*from);
        }
        if (at_from > 0.0) != (at_to > 0.0) {
            let share = at_from / (at_from - at_to);
            let point = between(from.point, to.point, share);
            part.push(OnFace { point, values: from.values.lerp(&to.values, share) });
        }
    }
    part
}

fn samples(field: &CellField, map: CellMap, lattice: &Lattice, values: &[f64]) -> Vec<Sample> {
    let mut samples = Vec::with_capacity(values.len());
    for (&reference, &value) in lattice.points.iter().zip(values) {
        let rise_along =
            |axis: usize| field.at(reference + Vector::ith(axis, SLOPE_STEP)).x - value;
        // A gradient is J⁻ᵀ times that on the reference cell.
        let cell = map.tangent(reference);
        let gradient =
            cell.cofactors() * Vector::from([0, 1, 2].map(rise_along)) / (cell.det * SLOPE_STEP);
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

    /// Where a field jumps past a level from one cell to the next, the face closes the surface.
    fn add_walls(&mut self, field: &Form, slice: Slice, lattice: &Lattice, size: f64, label: f64) {
        let mesh = &field.space.mesh;
        for facet in mesh.topology.facets() {
            let is_inside = !facet.is_boundary() && !mesh.joins_sides(facet);
            if !is_inside || !facet.cells.iter().all(|&cell| is_seen(mesh, slice, cell)) {
                continue;
            }
            let normal = triangle_normal(&mesh.facet_corners(facet));
            let map = mesh.map(facet.cells[0]);
            let sides = facet
                .cells
                .map(|cell| (mesh.topology.corners_in(cell, facet), field.on_cell(cell)));
            let mut points = Vec::with_capacity(lattice.points.len());
            for &on_lattice in &lattice.points {
                let point = map.point(on_part(&sides[0].0, on_lattice));
                let values =
                    sides.each_ref().map(|(own, field)| field.at(on_part(own, on_lattice)).x);
                points.push(OnFace { point, values: values.into() });
            }
            for vertices in &lattice.cells {
                let triangle = [0, 1, 2].map(|corner| points[vertices[corner]]);
                for (sign, inside, outside) in
                    [(1.0, 0, 1), (1.0, 1, 0), (-1.0, 0, 1), (-1.0, 1, 0)]
                {
                    let beyond = where_positive(&triangle, |at| sign * at.values[inside] - size);
                    let wall = where_positive(&beyond, |at| size - sign * at.values[outside]);
                    for corner in fan(&wall).flatten() {
                        self.add_corner(corner.point, normal, sign * label);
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
