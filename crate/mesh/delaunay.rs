//! Meshes of a disc or a square with round holes: the constrained Delaunay triangulation of points
//! along the boundary and a regular filling, all about h = 1/n apart.
//!
//! The filling makes the cells nearly equilateral. One thin cell would lower the largest stable
//! time step of the explicit integrators.

use super::rounds::Round;
use super::{Manifold, Simplices, Vertices};
use crate::error::{Error, Result};
use crate::point::{Point, distance};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};
use std::f64::consts::TAU;
use std::ops::Range;

/// The distance between rows or rings of points, in units of h: about √3 / 2, the height of an
/// equilateral triangle.
const ROW_SPACING: f64 = 0.87;

/// How far the filling stays from a hole, in units of h. A nearer point would make a thin cell.
const HOLE_CLEARANCE: f64 = 0.55;

/// A circle of the boundary looks round even on the coarsest mesh.
const MIN_CIRCLE_CORNERS: usize = 8;

/// The outer boundary.
#[derive(Clone, Copy)]
pub enum Outline {
    UnitSquare,
    /// It has at most one hole, about the same centre.
    Disc(Round),
}

pub fn triangulate(n: usize, outline: Outline, holes: &[Round]) -> Result<Simplices> {
    let h = 1.0 / n as f64;
    let (mut points, filling) = match outline {
        Outline::UnitSquare => (square_boundary(n), staggered_rows(n)),
        Outline::Disc(disc) => (disc.boundary(h), rings(disc, holes.first(), h)),
    };
    let mut boundary_edges = sides(0..points.len());
    let mut corners_of_holes = Vec::new();
    for hole in holes {
        let first = points.len();
        points.extend(hole.boundary(h));
        boundary_edges.extend(sides(first..points.len()));
        corners_of_holes.push(first..points.len());
    }
    let is_clear_of_holes = |&point: &Point| {
        holes.iter().all(|hole| distance(point, hole.centre) > hole.radius + HOLE_CLEARANCE * h)
    };
    points.extend(filling.into_iter().filter(is_clear_of_holes));

    // Its vertices keep the order of the points.
    let sites = points.iter().map(|point| Point2::new(point.x, point.y)).collect();
    let delaunay: ConstrainedDelaunayTriangulation<Point2<f64>> =
        ConstrainedDelaunayTriangulation::bulk_load_cdt(sites, boundary_edges)
            .map_err(|error| Error::new(format!("the shape could not be meshed: {error}")))?;

    let mut cells = Vec::new();
    for face in delaunay.inner_faces() {
        let vertices: Vertices =
            face.vertices().iter().map(|vertex| vertex.fix().index()).collect();
        // A hole is convex, so a triangle lies in it just when its three corners lie on it.
        let lies_in = |hole: &Range<usize>| vertices.iter().all(|vertex| hole.contains(vertex));
        if !corners_of_holes.iter().any(lies_in) {
            cells.push(vertices);
        }
    }
    Ok(Simplices { manifold: Manifold::Plane, points, cells })
}

/// The edges of the polygon with these corners.
fn sides(corners: Range<usize>) -> Vec<[usize; 2]> {
    let next = |corner| if corner + 1 == corners.end { corners.start } else { corner + 1 };
    corners.clone().map(|corner| [corner, next(corner)]).collect()
}

/// In the plane it is a circle.
impl Round {
    /// The circumference over h, to the nearest whole number.
    fn steps_around(self, h: f64) -> usize {
        (TAU * self.radius / h).round() as usize
    }

    /// The corners of an inscribed regular polygon, anticlockwise.
    fn polygon(self, corner_count: usize) -> Vec<Point> {
        let angles = (0..corner_count).map(|corner| TAU * corner as f64 / corner_count as f64);
        angles.map(|angle| self.centre + self.radius * flat(angle.cos(), angle.sin())).collect()
    }

    fn boundary(self, h: f64) -> Vec<Point> {
        self.polygon(self.steps_around(h).max(MIN_CIRCLE_CORNERS))
    }
}

pub const fn flat(x: f64, y: f64) -> Point {
    Point::new(x, y, 0.0)
}

/// `n` points on each side of the unit square, anticlockwise from the origin.
fn square_boundary(n: usize) -> Vec<Point> {
    let shares: Vec<f64> = (0..n).map(|step| step as f64 / n as f64).collect();
    let mut points = Vec::with_capacity(4 * n);
    points.extend(shares.iter().map(|&share| flat(share, 0.0)));
    points.extend(shares.iter().map(|&share| flat(1.0, share)));
    points.extend(shares.iter().map(|&share| flat(1.0 - share, 1.0)));
    points.extend(shares.iter().map(|&share| flat(0.0, 1.0 - share)));
    points
}

/// Points on evenly spaced circles strictly inside a disc and outside its hole.
fn rings(disc: Round, hole: Option<&Round>, h: f64) -> Vec<Point> {
    let inner_radius = hole.map_or(0.0, |hole| hole.radius);
    let width = disc.radius - inner_radius;
    let gap_count = (width / (ROW_SPACING * h)).round() as usize;

    let mut points = Vec::new();
    for index in 1..gap_count {
        let radius = inner_radius + width * index as f64 / gap_count as f64;
        let ring = Round { radius, ..disc };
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
            points.push(flat(x, y));
        }
    }
    points
}
