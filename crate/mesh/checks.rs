//! What a given mesh must satisfy before anything is built on it.

use super::Triangulation;
use super::geometry::Triangle;
use super::topology::{OPPOSITE_CORNERS, Side, sorted_sides};
use crate::error::{Error, Result, figure, place};
use std::ops::RangeInclusive;

/// Matrices and energies hold powers of the mesh's size, which must stay within the range of `f64`.
const ALLOWED_SIZES: RangeInclusive<f64> = 1e-30..=1e30;

/// A triangle whose height is at most this share of its longest side is degenerate.
const DEGENERATE_HEIGHT: f64 = 1e-12;

/// Each check relies on those before it.
pub fn check(mesh: &Triangulation) -> Result<()> {
    if mesh.triangles.is_empty() {
        return Err(Error::new("there are no triangles; a mesh needs at least one"));
    }
    check_indices(mesh)?;
    check_size(mesh)?;
    check_areas(mesh)?;
    check_edges(mesh)
}

fn check_indices(mesh: &Triangulation) -> Result<()> {
    let point_count = mesh.points.len();
    for (index, vertices) in mesh.triangles.iter().enumerate() {
        for &vertex in vertices {
            if vertex >= point_count {
                return Err(Error::new(format!(
                    "triangle {index} uses point {vertex}, but there are {point_count} points, \
                     counted from 0"
                )));
            }
        }
    }
    Ok(())
}

fn check_size(mesh: &Triangulation) -> Result<()> {
    let size = mesh.size();
    // No choice of units helps a mesh of size 0. It is refused for its degenerate triangles.
    if size != 0.0 && !ALLOWED_SIZES.contains(&size) {
        let cause = format!("the mesh is {} across; use units from 1e-30 to 1e30", figure(size));
        return Err(Error::new(cause));
    }
    Ok(())
}

fn check_areas(mesh: &Triangulation) -> Result<()> {
    for (index, vertices) in mesh.triangles.iter().enumerate() {
        let corners = vertices.map(|vertex| mesh.points[vertex]);
        let triangle = Triangle::new(corners);
        // |det J| = height · side. Comparing products avoids a division by a side of length 0.
        if triangle.det.abs() <= DEGENERATE_HEIGHT * triangle.longest_side().powi(2) {
            return Err(Error::new(format!(
                "triangle {index} is degenerate: its corners {} lie on one line, so it has no area",
                corners.map(place).join(", ")
            )));
        }
    }
    Ok(())
}

/// An edge has at most one triangle on its left and one on its right.
fn check_edges(mesh: &Triangulation) -> Result<()> {
    for sides_of_edge in sorted_sides(&mesh.triangles).chunk_by(Side::is_same_edge) {
        match sides_of_edge {
            [first, second] if is_on_left(mesh, first) == is_on_left(mesh, second) => {
                let earlier = first.cell.min(second.cell);
                let later = first.cell.max(second.cell);
                return Err(Error::new(format!(
                    "triangles {earlier} and {later} overlap: both lie on one side of {}",
                    describe_edge(mesh, first)
                )));
            }
            [first, second, third, ..] => {
                return Err(Error::new(format!(
                    "{} is shared by three triangles or more ({}, {}, {}); an edge can have at \
                     most two",
                    describe_edge(mesh, first),
                    first.cell,
                    second.cell,
                    third.cell
                )));
            }
            _ => {}
        }
    }
    Ok(())
}

/// Whether a side's cell lies to the left of the way from its first vertex to its second.
fn is_on_left(mesh: &Triangulation, side: &Side) -> bool {
    let [from, to] = side.vertices;
    let opposite = mesh.triangles[side.cell][OPPOSITE_CORNERS[side.local_edge]];
    let corners = [mesh.points[from], mesh.points[to], mesh.points[opposite]];
    Triangle::new(corners).det > 0.0
}

fn describe_edge(mesh: &Triangulation, side: &Side) -> String {
    let [from, to] = side.vertices;
    format!("the edge from {} to {}", place(mesh.points[from]), place(mesh.points[to]))
}
