//! The built-in shapes. All lie in the unit square, and have cells of about 1/n.

use super::Triangulation;
use super::geometry::{Point, Triangle, distance};
use crate::error::{Error, Result};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation as _};
use std::f64::consts::TAU;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Square,
    /// The square without its upper right quarter.
    L,
    Disc,
    Annulus,
    TwoHoles,
}

/// How each small square is cut: `Down` runs from its upper left to its lower right.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Diagonal {
    Down,
    Up,
}

/// A centre and a radius.
type Circle = (Point, f64);

const DISC: Circle = ([0.5, 0.5], 0.5);
const ANNULUS_HOLES: [Circle; 1] = [([0.5, 0.5], 0.2)];
const TWO_HOLES: [Circle; 2] = [([0.28, 0.5], 0.12), ([0.72, 0.5], 0.12)];

impl Shape {
    /// The names in a setup, with the default first.
    pub const NAMES: [(&str, Self); 5] = [
        ("square", Self::Square),
        ("l-shape", Self::L),
        ("disc", Self::Disc),
        ("annulus", Self::Annulus),
        ("two-holes", Self::TwoHoles),
    ];

    /// About how many cells `triangulate` gives: exactly so for the square.
    pub fn cell_count(self, n: usize) -> f64 {
        let per_square = match self {
            Self::Square => 2.0,
            Self::L | Self::Annulus => 1.5,
            Self::Disc => 1.8,
            Self::TwoHoles => 2.1,
        };
        per_square * (n as f64).powi(2)
    }

    pub(super) fn triangulate(self, n: usize, diagonal: Diagonal) -> Result<Triangulation> {
        match self {
            Self::Square => Ok(squares(n, diagonal, |_, _| true)),
            Self::L => {
                let half = n.div_ceil(2);
                Ok(squares(2 * half, diagonal, |i, j| i < half || j < half))
            }
            Self::Disc => perforated(n, Some(DISC), &[]),
            Self::Annulus => perforated(n, Some(DISC), &ANNULUS_HOLES),
            Self::TwoHoles => perforated(n, None, &TWO_HOLES),
        }
    }
}

/// The column and row of the small square that holds a cell of the uniform square, and which of its
/// two triangles the cell is.
pub fn square_cell(n: usize, cell: usize) -> [usize; 3] {
    [cell / 2 % n, cell / 2 / n, cell % 2]
}

fn squares(n: usize, diagonal: Diagonal, keep: impl Fn(usize, usize) -> bool) -> Triangulation {
    let grid = |side: usize| (0..side).flat_map(move |j| (0..side).map(move |i| (i, j)));
    let points = grid(n + 1).map(|(i, j)| [i as f64 / n as f64, j as f64 / n as f64]).collect();
    let triangles = grid(n).filter(|&(i, j)| keep(i, j)).flat_map(|(i, j)| {
        let (low, high) = (j * (n + 1) + i, (j + 1) * (n + 1) + i);
        match diagonal {
            Diagonal::Down => [[low, low + 1, high], [low + 1, high, high + 1]],
            Diagonal::Up => [[low, low + 1, high + 1], [low, high, high + 1]],
        }
    });
    Triangulation { points, triangles: triangles.collect() }
}

fn polygon((centre, radius): Circle, corners: usize) -> Vec<Point> {
    let angles = (0..corners).map(|i| TAU * i as f64 / corners as f64);
    angles.map(|a| [centre[0] + radius * a.cos(), centre[1] + radius * a.sin()]).collect()
}

/// The disc `outer`, or else the square, without `holes`: the constrained Delaunay triangulation of
/// its boundary and a regular filling. Even cells keep the explicit integrators' limits high.
fn perforated(n: usize, outer: Option<Circle>, holes: &[Circle]) -> Result<Triangulation> {
    let h = 1.0 / n as f64;
    let around = |circle: Circle| polygon(circle, ((TAU * circle.1 / h).round() as usize).max(8));
    let (outline, filling) = match outer {
        Some(disc) => (around(disc), rings(disc, holes.first().map_or(0.0, |hole| hole.1), h)),
        None => (square_outline(n), honeycomb(n)),
    };
    let clear = |p: &Point| holes.iter().all(|&(c, radius)| distance(*p, c) > radius + 0.55 * h);
    let loops: Vec<_> = std::iter::once(outline).chain(holes.iter().copied().map(around)).collect();

    let (mut vertices, mut walls, mut loop_of) = (Vec::new(), Vec::new(), Vec::new());
    for (index, corners) in loops.iter().enumerate() {
        let (first, count) = (vertices.len(), corners.len());
        walls.extend((0..count).map(|i| [first + i, first + (i + 1) % count]));
        vertices.extend(corners);
        loop_of.resize(vertices.len(), index);
    }
    vertices.extend(filling.into_iter().filter(clear));
    let sites = vertices.iter().map(|&[x, y]| Point2::new(x, y)).collect();
    let delaunay = ConstrainedDelaunayTriangulation::<Point2<f64>>::bulk_load_cdt(sites, walls)
        .map_err(|error| Error::new(format!("the shape could not be meshed: {error}")))?;

    let points: Vec<Point> = delaunay.vertices().map(|v| v.position().into()).collect();
    // A hole is convex, so a triangle lies in it just when its three corners lie on it.
    let in_hole = |triangle: &[usize; 3]| {
        let [a, b, c] = triangle.map(|vertex| loop_of.get(vertex).copied().unwrap_or(0));
        a > 0 && a == b && a == c
    };
    let faces = delaunay.inner_faces().map(|face| face.vertices().map(|v| v.fix().index()));
    let triangles: Vec<_> = faces.filter(|triangle| !in_hole(triangle)).collect();
    debug_assert!(triangles.iter().all(|t| Triangle::new(t.map(|v| points[v])).det > 0.0));
    Ok(Triangulation { points, triangles })
}

/// Points on circles strictly between the radius `inner` and the disc's rim.
fn rings((centre, outer): Circle, inner: f64, h: f64) -> Vec<Point> {
    let gaps = (((outer - inner) / (0.87 * h)).round() as usize).max(1);
    let radii = (1..gaps).map(|ring| inner + (outer - inner) * ring as f64 / gaps as f64);
    let circles = radii.flat_map(|r| polygon((centre, r), (TAU * r / h).round() as usize));
    circles.chain((inner == 0.0).then_some(centre)).collect()
}

fn square_outline(n: usize) -> Vec<Point> {
    let side = |place: fn(f64) -> Point| (0..n).map(move |i| place(i as f64 / n as f64));
    let sides: [fn(f64) -> Point; 4] =
        [|s| [s, 0.0], |s| [1.0, s], |s| [1.0 - s, 1.0], |s| [0.0, 1.0 - s]];
    sides.into_iter().flat_map(side).collect()
}

/// Points strictly inside the unit square, in staggered rows.
fn honeycomb(n: usize) -> Vec<Point> {
    let (columns, rows) = (n as f64, (n as f64 / 0.87).round() as usize);
    let row = move |j: usize| {
        let stagger = if j.is_multiple_of(2) { 0.25 } else { -0.25 };
        (1..n).map(move |i| [(i as f64 + stagger) / columns, j as f64 / rows as f64])
    };
    (1..rows).flat_map(row).collect()
}
