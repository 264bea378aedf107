//! From a model's polygons to a mesh that can carry a wave: its corners welded, its degenerate and repeated
//! faces dropped, and the rest turned to agree.

use super::Model;
use super::polygons::Splitter;
use crate::error::{Error, Result};
use crate::mesh::coincident::first_coincident;
use crate::mesh::topology::Entities;
use crate::mesh::{Manifold, Simplices, Vertices, checks};
use crate::order::sort_three;
use crate::point::distance;
use std::collections::BTreeSet;

/// Models have about seven digits. Points within this share of a model's size may be one, and a triangle is
/// degenerate if its height is this share of its length.
const PRECISION: f64 = 1e-6;
/// A round mends one in each stack of flat triangles.
const MOST_ROUNDS: usize = 20;

/// It `welds_all` equal points, or else only those on open edges.
pub fn sound_mesh(model: &Model, welds_all: bool, notes: &mut Vec<String>) -> Result<Simplices> {
    let (mut mesh, mut repeated) = triangles(model, welds_all)?;
    checks::check_size(&mesh)?;
    close_gaps(&mut mesh);

    let degenerate = (0..mesh.cells.len()).filter(|&cell| is_degenerate(&mesh, cell)).count();
    if degenerate > 0 {
        drop_degenerate(&mut mesh)?;
    }
    let count = mesh.cells.len();
    let mut seen = BTreeSet::new();
    mesh.cells.retain(|cell| seen.insert(as_set(cell)));
    repeated += count - mesh.cells.len();

    mesh.remove_unused_points();
    checks::check(&mesh)?;
    let turned = mesh.orient()?;
    for (count, what) in [
        (degenerate, "Dropped as degenerate, with no area"),
        (repeated, "Dropped as repeats of others"),
        (turned, "Turned over to agree with their neighbours"),
    ] {
        if count > 0 {
            notes.push(format!("{what}: {count} of the triangles."));
        }
    }
    if model.ends_abruptly && edges(&mesh).all.iter().any(|edge| edge.is_boundary()) {
        notes.push(
            "The last line has no end. If the surface should be closed, the file was cut short."
                .into(),
        );
    }
    notes.extend(mesh.seam_warning());
    Ok(mesh)
}

/// Also gives how many triangles it has left out with repeated polygons, whose diagonals might cross.
fn triangles(model: &Model, welds_all: bool) -> Result<(Simplices, usize)> {
    let points = model.points.clone();
    let mut corners = model.corners.clone();
    if welds_all {
        let firsts = first_coincident(&points, 0.0);
        corners.iter_mut().for_each(|corner| *corner = firsts[*corner]);
    }
    let welded = Model { corners, ends: model.ends.clone(), ..Model::default() };
    let mut splitter = Splitter::new(&points, welded.faces());
    let mut cells = Vec::new();
    let mut seen = BTreeSet::new();
    let mut repeated = 0;
    for face in welded.faces() {
        if face.len() > 3 && !seen.insert(as_set(face)) {
            repeated += face.len() - 2;
        } else {
            splitter.split(face, &mut cells)?;
        }
    }
    Ok((Simplices { manifold: Manifold::Surface, points, cells }, repeated))
}

fn edges(mesh: &Simplices) -> Entities {
    Entities::new(&mesh.cells, mesh.points.len(), 1)
}

/// Welds the ends of open edges, and of very short ones, where they are equal but for round-off.
fn close_gaps(mesh: &mut Simplices) {
    let tolerance = PRECISION * mesh.bounds().longest_side();
    let mut loose = Vec::new();
    for edge in edges(mesh).all {
        let ends = mesh.corners(&edge.vertices);
        if edge.is_boundary() || distance(ends[0], ends[1]) <= tolerance {
            loose.extend(edge.vertices);
        }
    }
    mesh.weld(&loose, tolerance);
}

fn is_degenerate(mesh: &Simplices, cell: usize) -> bool {
    let triangle = mesh.simplex(cell);
    triangle.least_height() <= PRECISION * triangle.longest_edge()
}

/// A flat triangle with three corners a, m and b may be all that closes the surface at m. So its neighbour
/// across the long side is split at m, and no slit is left.
///
/// ```text
///       c               c
///     ╱   ╲     →     ╱ │ ╲
///    a──m──b         a──m──b
/// ```
fn drop_degenerate(mesh: &mut Simplices) -> Result<()> {
    mesh.cells.retain(|cell| ascending(cell).windows(2).all(|pair| pair[0] != pair[1]));
    for _ in 0..MOST_ROUNDS {
        if mesh.cells.is_empty() || !flip_flat_triangles(mesh) {
            break;
        }
    }
    let sound = (0..mesh.cells.len()).filter(|&cell| !is_degenerate(mesh, cell));
    mesh.cells = sound.map(|cell| mesh.cells[cell].clone()).collect();
    if mesh.cells.is_empty() {
        return Err(Error::new("every face is degenerate, with no area, so there is no surface"));
    }
    Ok(())
}

/// Gives whether it has found any to flip.
fn flip_flat_triangles(mesh: &mut Simplices) -> bool {
    let edges = edges(mesh).all;
    let find = |ends: [usize; 2]| {
        let ends = ascending(&ends);
        Some(&edges[edges.binary_search_by(|edge| edge.vertices.cmp(&ends)).ok()?])
    };
    let mut is_changed = vec![false; mesh.cells.len()];
    for flat in 0..mesh.cells.len() {
        if is_changed[flat] || !is_degenerate(mesh, flat) {
            continue;
        }
        let corners = &mesh.cells[flat];
        let turns = [0, 1, 2].map(|first| [0, 1, 2].map(|ahead| corners[(first + ahead) % 3]));
        let [.., [a, m, b]] =
            sort_three(turns, |[a, _, b]| distance(mesh.points[a], mesh.points[b]));
        let is_shared = |ends| find(ends).is_some_and(|edge| !edge.is_boundary());
        let across =
            find([a, b]).and_then(|edge| edge.cells.into_iter().find(|&cell| cell != flat));
        let Some(neighbour) =
            across.filter(|&cell| !is_changed[cell] && !is_degenerate(mesh, cell))
        else {
            continue;
        };
        let c = mesh.cells[neighbour].iter().copied().find(|&corner| corner != a && corner != b);
        if (is_shared([a, m]) || is_shared([m, b])) && c.is_some_and(|c| find([m, c]).is_none()) {
            let whole = mesh.cells[neighbour].clone();
            for (cell, end) in [(flat, a), (neighbour, b)] {
                mesh.cells[cell] =
                    whole.iter().map(|&corner| if corner == end { m } else { corner }).collect();
                is_changed[cell] = true;
            }
        }
    }
    is_changed.contains(&true)
}

fn as_set(corners: &[usize]) -> Vec<usize> {
    let mut sorted = corners.to_vec();
    sorted.sort_unstable();
    sorted
}

fn ascending(corners: &[usize]) -> Vertices {
    as_set(corners).into_iter().collect()
}
