//! The sphere and the torus, in nearly equilateral triangles whose normals point outward.

use super::round_solids::{CENTRE, OUTER_RADIUS, TUBE_RADIUS};
use super::{Lattice, Manifold, Simplices, Vertices, triangle_normal};
use crate::point::{Point, Vector};
use crate::reference_cell::barycentric;
use std::f64::consts::{PI, TAU};

/// An icosahedron with a corner at each pole, whose faces are cut up and blown out.
pub struct Sphere {
    /// Of each edge of the icosahedron.
    cuts: usize,
}

impl Sphere {
    pub fn new(n: usize) -> Self {
        Self { cuts: n.div_ceil(2) }
    }

    pub fn cell_count(&self) -> f64 {
        20.0 * (self.cuts as f64).powi(2)
    }

    pub fn simplices(&self) -> Simplices {
        // The angle between two neighbouring corners of the icosahedron.
        let arc = f64::atan(2.0);
        let lattice = Lattice::new(2, self.cuts);
        let mut mesh =
            Simplices { manifold: Manifold::Surface, points: Vec::new(), cells: Vec::new() };
        for face in icosahedron(arc) {
            let first = mesh.points.len();
            for &reference in &lattice.points {
                // With these weights, equal steps along an edge become equal angles.
                let terms = face.iter().zip(barycentric(reference));
                let direction: Vector =
                    terms.map(|(corner, lambda)| (lambda * arc).sin() * corner).sum();
                mesh.points.push(CENTRE + OUTER_RADIUS * direction.normalize());
            }
            for small in &lattice.cells {
                let mut cell: Vertices = small.iter().map(|corner| first + corner).collect();
                if triangle_normal(&mesh.corners(&cell)).dot(&face[0]) < 0.0 {
                    cell.swap(1, 2);
                }
                mesh.cells.push(cell);
            }
        }
        mesh.weld(&(0..mesh.points.len()).collect::<Vec<_>>(), 1e-9);
        mesh.remove_unused_points();
        mesh
    }
}

/// Its faces, by the unit vectors of their corners. Ten of these zigzag about the equator.
fn icosahedron(arc: f64) -> Vec<[Vector; 3]> {
    let zigzag = |step: usize| {
        let longitude = step as f64 * PI / 5.0;
        let height = if step.is_multiple_of(2) { arc.cos() } else { -arc.cos() };
        Vector::new(arc.sin() * longitude.cos(), arc.sin() * longitude.sin(), height)
    };
    let mut faces = Vec::new();
    for step in 0..10 {
        let pole = zigzag(step).z.signum() * Vector::z();
        faces.push([pole, zigzag(step), zigzag(step + 2)]);
        faces.push([zigzag(step + 1), zigzag(step), zigzag(step + 2)]);
    }
    faces
}

/// Circles of points around the axis, each turned by half a step against the one before.
pub struct Torus {
    /// There are twice as many points on each.
    circles: usize,
}

impl Torus {
    pub fn new(n: usize) -> Self {
        Self { circles: 2 * n.div_ceil(2).max(2) }
    }

    pub fn cell_count(&self) -> f64 {
        4.0 * (self.circles as f64).powi(2)
    }

    pub fn simplices(&self) -> Simplices {
        let [circles, per_circle] = [self.circles, 2 * self.circles];
        let index = |circle: usize, step: usize| circle % circles * per_circle + step % per_circle;
        let mut mesh =
            Simplices { manifold: Manifold::Surface, points: Vec::new(), cells: Vec::new() };
        for circle in 0..circles {
            let stagger = circle % 2;
            for step in 0..per_circle {
                let around_axis = (step as f64 + 0.5 * stagger as f64) / per_circle as f64;
                mesh.points.push(on_torus(TAU * around_axis, TAU * circle as f64 / circles as f64));

                let [here, next] = [index(circle, step), index(circle, step + 1)];
                let [above, below] =
                    [circle + 1, circle + circles - 1].map(|other| index(other, step + stagger));
                mesh.cells.push(Vertices::from_iter([here, next, above]));
                mesh.cells.push(Vertices::from_iter([next, here, below]));
            }
        }
        mesh
    }
}

/// The point with these conformal coordinates. Equal steps in them shrink alike towards the hole, so all
/// triangles have about one shape.
fn on_torus(around_axis: f64, around_tube: f64) -> Point {
    let middle = OUTER_RADIUS - TUBE_RADIUS;
    let tangent = (middle * middle - TUBE_RADIUS * TUBE_RADIUS).sqrt();
    let scale = tangent / (middle - TUBE_RADIUS * around_tube.cos());
    let from_axis = scale * tangent;
    let height = scale * TUBE_RADIUS * around_tube.sin();
    CENTRE + Vector::new(from_axis * around_axis.cos(), from_axis * around_axis.sin(), height)
}
