//! What a given mesh must satisfy before anything is built on it.

use super::geometry::Simplex;
use super::topology::{Incidence, sorted_incidences};
use super::{Manifold, Nouns, Simplices};
use crate::error::{Error, Result, figure};
use crate::point::place;
use std::ops::RangeInclusive;

/// Matrices and energies hold powers of the mesh's size, which must stay within the range of `f64`.
const ALLOWED_SIZES: RangeInclusive<f64> = 1e-30..=1e30;

/// A cell whose least height is at most this share of its longest edge is degenerate.
const DEGENERATE_HEIGHT: f64 = 1e-12;

/// Each check relies on those before it.
pub fn check(mesh: &Simplices) -> Result<()> {
    if mesh.cells.is_empty() {
        let cells = Nouns::of(mesh.dimension()).cells;
        return Err(Error::new(format!("there are no {cells}; a mesh needs at least one")));
    }
    check_indices(mesh)?;
    check_size(mesh)?;
    check_heights(mesh)?;
    check_facets(mesh)
}

fn check_indices(mesh: &Simplices) -> Result<()> {
    let point_count = mesh.points.len();
    for (index, vertices) in mesh.cells.iter().enumerate() {
        for &vertex in vertices {
            if vertex >= point_count {
                return Err(Error::new(format!(
                    "{} {index} uses point {vertex}, but there are {point_count} points, counted \
                     from 0",
                    Nouns::of(mesh.dimension()).cell
                )));
            }
        }
    }
    Ok(())
}

pub fn check_size(mesh: &Simplices) -> Result<()> {
    let size = mesh.bounds().longest_side();
    // No choice of units helps a mesh of size 0. It is refused for its degenerate cells.
    if size != 0.0 && !ALLOWED_SIZES.contains(&size) {
        let cause = format!("the mesh is {} across; use units from 1e-30 to 1e30", figure(size));
        return Err(Error::new(cause));
    }
    Ok(())
}

fn check_heights(mesh: &Simplices) -> Result<()> {
    for (index, vertices) in mesh.cells.iter().enumerate() {
        let cell = mesh.simplex(index);
        let longest_edge = cell.longest_edge();
        let has_height = cell.least_height() > DEGENERATE_HEIGHT * longest_edge;
        // A tetrahedron whose corners lie on one line has no height to measure, only round-off.
        let is_needle =
            mesh.dimension() == 3 && cell.det.abs() <= f64::EPSILON * longest_edge.powi(3);
        if has_height && !is_needle {
            continue;
        }
        let corners = places(mesh, vertices).join(", ");
        return Err(Error::new(if mesh.dimension() == 2 {
            format!(
                "triangle {index} is degenerate: its corners {corners} lie on one line, so it has \
                 no area"
            )
        } else {
            format!(
                "tetrahedron {index} is degenerate: its corners {corners} lie in one plane, so it \
                 is flat and has no volume; move a corner, or mesh again"
            )
        }));
    }
    Ok(())
}

/// A facet has at most one cell on each side.
fn check_facets(mesh: &Simplices) -> Result<()> {
    let Nouns { cells, facet, .. } = Nouns::of(mesh.dimension());
    for sides in sorted_incidences(&mesh.cells, mesh.points.len(), mesh.dimension() - 1)
        .chunk_by(Incidence::is_same_entity)
    {
        match sides {
            [first, second] if overlap(mesh, first, second) => {
                return Err(Error::new(format!(
                    "{cells} {} and {} overlap: both lie on one side of {}; remove one, or mend \
                     their corners",
                    first.cell(),
                    second.cell(),
                    describe_facet(mesh, first)
                )));
            }
            [first, second, third, ..] if mesh.manifold == Manifold::Surface => {
                return Err(Error::new(format!(
                    "the surface branches, and so is not manifold: {} is shared by three triangles or more \
                     ({}, {}, {}). Each edge can have at most two, so remove any inner walls and fins",
                    describe_facet(mesh, first),
                    first.cell(),
                    second.cell(),
                    third.cell()
                )));
            }
            [first, second, third, ..] => {
                return Err(Error::new(format!(
                    "{} is shared by three {cells} or more ({}, {}, {}); each {facet} can have at \
                     most two, so remove those that are doubled or overlap",
                    describe_facet(mesh, first),
                    first.cell(),
                    second.cell(),
                    third.cell()
                )));
            }
            _ => {}
        }
    }
    Ok(())
}

/// Whether two cells lie on one side of their facet. A surface may fold any way, but not onto the same corner.
fn overlap(mesh: &Simplices, first: &Incidence, second: &Incidence) -> bool {
    if mesh.manifold == Manifold::Surface {
        return mesh.cells[first.cell()]
            .iter()
            .all(|corner| mesh.cells[second.cell()].contains(corner));
    }
    is_in_front(mesh, first) == is_in_front(mesh, second)
}

/// Which side of a facet its cell lies on.
fn is_in_front(mesh: &Simplices, side: &Incidence) -> bool {
    let facet = side.vertices(mesh.dimension() - 1);
    let mut corners = mesh.corners(&facet);
    let opposite = mesh.cells[side.cell()].iter().filter(|vertex| !facet.contains(vertex));
    corners.extend(opposite.map(|&vertex| mesh.points[vertex]));
    Simplex::new(&corners).det > 0.0
}

fn places(mesh: &Simplices, vertices: &[usize]) -> Vec<String> {
    vertices.iter().map(|&vertex| place(mesh.points[vertex], mesh.manifold.axes())).collect()
}

fn describe_facet(mesh: &Simplices, side: &Incidence) -> String {
    match &places(mesh, &side.vertices(mesh.dimension() - 1))[..] {
        [from, to] => format!("the edge from {from} to {to}"),
        corners => format!("the face with the corners {}", corners.join(", ")),
    }
}
