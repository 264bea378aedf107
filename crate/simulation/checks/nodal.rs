//! Where the nodal family can run, and where it is wrong.

use crate::complex::{Boundary, BoundaryParts};
use crate::error::{Error, Result};
use crate::mesh::Mesh;
use crate::message::Warning;
use crate::point::Vector;
use crate::simulation::data::Medium;
use std::f64::consts::PI;

/// An edge that leans by less than this angle is parallel to an axis, but for round-off.
const STRAIGHT: f64 = 1e-9;

fn refuse(needed: &str) -> Result<()> {
    let cause = format!("the nodal family needs {needed}; use the trimmed or the full family");
    Err(Error::new(cause).in_field("family"))
}

/// It takes δ of μ itself, where the equation has δ(ρ μ).
pub fn check_density(medium: &Medium) -> Result<()> {
    if medium.density.constant.is_none() {
        return refuse("a density that is the same everywhere");
    }
    Ok(())
}

/// Its boundary condition fixes one component of μ at a node, which must be the normal one.
pub fn check_boundary(mesh: &Mesh, boundary: &BoundaryParts) -> Result<()> {
    if mesh.has_curved_cells() {
        return refuse("straight cells, and a boundary that is parallel to the axes");
    }
    if mesh.is_periodic() {
        return refuse("a domain without periodic sides");
    }
    if boundary.has(Boundary::Natural) || boundary.has(Boundary::Open) {
        return refuse("the essential condition on the whole boundary");
    }
    for facet in
        boundary.of(Boundary::Essential).iter().map(|&index| &mesh.topology.facets()[index])
    {
        let normal = mesh.outward_normal(facet);
        if normal.x.abs().min(normal.y.abs()) > STRAIGHT {
            let middle = mesh.place(mesh.facet_centre(facet));
            return refuse(&format!(
                "a boundary that is parallel to the axes, and the edge at {middle} is not"
            ));
        }
    }
    Ok(())
}

/// At a re-entrant corner the true wave is singular, and no limit of continuous fields.
pub fn corner_warning(mesh: &Mesh, boundary: &BoundaryParts) -> Option<Warning> {
    let mut angles = vec![0.0; mesh.points.len()];
    for (cell, vertices) in mesh.topology.cells.iter().enumerate() {
        let corners = mesh.corners(cell);
        for (own, &vertex) in vertices.iter().enumerate() {
            let [next, last] = [1, 2].map(|ahead| corners[(own + ahead) % 3] - corners[own]);
            angles[vertex] += next.angle(&last);
        }
    }
    // The sum of the unit vectors along the held edges at a vertex. It is zero where they run straight on.
    let mut bends = vec![Vector::zeros(); mesh.points.len()];
    for edge in boundary.of(Boundary::Essential).iter().map(|&index| &mesh.topology.facets()[index])
    {
        let [from, to] = [edge.vertices[0], edge.vertices[1]];
        let along = (mesh.points[to] - mesh.points[from]).normalize();
        bends[from] += along;
        bends[to] -= along;
    }
    // The angles are whole multiples of a right one. The tip of a slit or a pinned line has four.
    let mut on_boundary = mesh.topology.boundary().flat_map(|facet| facet.vertices.clone());
    let is_reentrant = |&vertex: &usize| angles[vertex] > 1.25 * PI;
    let mut at_bends = (0..bends.len()).filter(|&vertex| bends[vertex].norm() > 0.5);
    let corner =
        mesh.points[on_boundary.find(is_reentrant).or_else(|| at_bends.find(is_reentrant))?];
    let reason = format!(
        "nodal elements miss what is singular at a re-entrant corner, as at {}, so they \
         converge to a wrong wave however fine the mesh. The trimmed and the full family converge \
         to the right one.",
        mesh.place(corner)
    );
    Some(Warning::new("corner", "family", reason))
}
