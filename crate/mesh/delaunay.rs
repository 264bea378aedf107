//! Meshes of a disc or a square with round holes: the constrained Delaunay triangulation of points
//! along the boundary and a regular filling, all about h = 1/n apart.
//!
//! The filling makes the cells nearly equilateral. One thin cell would lower the largest stable
//! time step of the explicit integrators.

use super::{Simplices, Triangulation};
use crate::error::{Error, Result};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation as _};
use std::f64::consts::TAU;

type Point = [f64; 2];

/// The distance between rows or rings of points, in units of h: about √3 / 2, the height of an
/// equilateral triangle.
const ROW_SPACING: f64 = 0.87;

/// How far the filling stays from a hole, in units of h. A nearer point would make a thin cell.
const HOLE_CLEARANCE: f64 = 0.55;

/// A circle of the boundary looks round even on the coarsest mesh.
const MIN_CIRCLE_CORNERS: usize = 8;

#[derive(Clone, Copy)]
pub struct Circle {
    pub centre: Point,
    pub radius: f64,
}

/// The outer boundary.
#[derive(Clone, Copy)]
pub enum Outline {
    UnitSquare,
    /// It has at most one hole, about the same centre.
    Disc(Circle),
}

/// What the triangulation must contain: a planar straight-line graph.
#[derive(Default)]
struct Constraints {
    points: Vec<Point>,
    /// For each point, the hole on whose boundary it lies.
    hole_of_point: Vec<Option<usize>>,
    boundary_edges: Vec<[usize; 2]>,
}

impl Constraints {
    fn add_point(&mut self, point: Point, hole: Option<usize>) {
        self.points.push(point);
        self.hole_of_point.push(hole);
    }

    fn add_polygon(&mut self, corners: &[Point], hole: Option<usize>) {
        let first = self.points.len();
        for (index, &corner) in corners.iter().enumerate() {
            let next = (index + 1) % corners.len();
            self.add_point(corner, hole);
            self.boundary_edges.push([first + index, first + next]);
        }
    }
}

pub fn triangulate(n: usize, outline: Outline, holes: &[Circle]) -> Result<Simplices> {
    let Constraints { points, hole_of_point, boundary_edges } = constraints(n, outline, holes);
    let sites = points.iter().map(|&[x, y]| Point2::new(x, y)).collect();
    let delaunay: ConstrainedDelaunayTriangulation<Point2<f64>> =
        ConstrainedDelaunayTriangulation::bulk_load_cdt(sites, boundary_edges)
            .map_err(|error| Error::new(format!("the shape could not be meshed: {error}")))?;

    // The vertices keep the order in which they were given, so `hole_of_point` applies to them.
    let points: Vec<Point> = delaunay.vertices().map(|vertex| vertex.position().into()).collect();
    let mut triangles = Vec::new();
    for face in delaunay.inner_faces() {
        let vertices = face.vertices().map(|vertex| vertex.fix().index());
        // A hole is convex, so a triangle lies in it just when its three corners lie on it.
        let [a, b, c] = vertices.map(|vertex| hole_of_point[vertex]);
        let is_in_hole = a.is_some() && a == b && a == c;
        if !is_in_hole {
            triangles.push(vertices);
        }
    }
    Ok(Simplices::from(&Triangulation { points, triangles }))
}

/// The outline, then each hole, then the filling.
fn constraints(n: usize, outline: Outline, holes: &[Circle]) -> Constraints {
    let h = 1.0 / n as f64;
    let mut constraints = Constraints::default();

    let outer_polygon = match outline {
        Outline::UnitSquare => square_boundary(n),
        Outline::Disc(disc) => circle_boundary(disc, h),
    };
    constraints.add_polygon(&outer_polygon, None);
    for (index, &hole) in holes.iter().enumerate() {
        constraints.add_polygon(&circle_boundary(hole, h), Some(index));
    }

    let filling = match outline {
        Outline::UnitSquare => staggered_rows(n),
        Outline::Disc(disc) => rings(disc, holes.first(), h),
    };
    for point in filling {
        let is_clear_of_holes = holes
            .iter()
            .all(|hole| distance(point, hole.centre) > hole.radius + HOLE_CLEARANCE * h);
        if is_clear_of_holes {
            constraints.add_point(point, None);
        }
    }
    constraints
}

fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

impl Circle {
    /// The circumference over h, to the nearest whole number.
    fn steps_around(self, h: f64) -> usize {
        (TAU * self.radius / h).round() as usize
    }

    /// The corners of an inscribed regular polygon, anticlockwise.
    fn polygon(self, corner_count: usize) -> Vec<Point> {
        let mut corners = Vec::with_capacity(corner_count);
        for corner in 0..corner_count {
            let angle = TAU * corner as f64 / corner_count as f64;
            let x = self.centre[0] + self.radius * angle.cos();
            let y = self.centre[1] + self.radius * angle.sin();
            corners.push([x, y]);
        }
        corners
    }
}

fn circle_boundary(circle: Circle, h: f64) -> Vec<Point> {
    let corner_count = circle.steps_around(h).max(MIN_CIRCLE_CORNERS);
    circle.polygon(corner_count)
}

/// `n` points on each side of the unit square, anticlockwise from the origin.
fn square_boundary(n: usize) -> Vec<Point> {
    let shares: Vec<f64> = (0..n).map(|step| step as f64 / n as f64).collect();
    let mut points = Vec::with_capacity(4 * n);
    points.extend(shares.iter().map(|&share| [share, 0.0]));
    points.extend(shares.iter().map(|&share| [1.0, share]));
    points.extend(shares.iter().map(|&share| [1.0 - share, 1.0]));
    points.extend(shares.iter().map(|&share| [0.0, 1.0 - share]));
    points
}

/// Points on evenly spaced circles strictly inside a disc and outside its hole.
fn rings(disc: Circle, hole: Option<&Circle>, h: f64) -> Vec<Point> {
    let inner_radius = match hole {
        Some(hole) => hole.radius,
        None => 0.0,
    };
    let width = disc.radius - inner_radius;
    let gap_count = (width / (ROW_SPACING * h)).round() as usize;

    let mut points = Vec::new();
    for index in 1..gap_count {
        let radius = inner_radius + width * index as f64 / gap_count as f64;
        let ring = Circle { centre: disc.centre, radius };
        points.extend(ring.polygon(ring.steps_around(h)));
    }
    if hole.is_none() {
        points.push(disc.centre);
    }
    points
}

/// Points of a triangular lattice strictly inside the unit square.
fn staggered_rows(n: usize) -> Vec<Point> {
    let row_count = (n as f64 / ROW_SPACING).round() as usize;
    let mut points = Vec::new();
    for row in 1..row_count {
        // Neighbouring rows are half a step apart, and both sides of the square are treated alike.
        let shift = if row.is_multiple_of(2) { 0.25 } else { -0.25 };
        let y = row as f64 / row_count as f64;
        for column in 1..n {
            let x = (column as f64 + shift) / n as f64;
            points.push([x, y]);
        }
    }
    points
}
