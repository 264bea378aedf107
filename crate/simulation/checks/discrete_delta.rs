//! The checks of an initial u on a surface, whose σ is δ_h u. That has the parts of δu which lie on edges,
//! and these grow without limit as the mesh is refined.

use super::samples::Samples;
use super::{Checker, Form, boundary};
use crate::complex::Boundary;
use crate::message::Term::{Mu, Omega, Sigma};
use crate::message::phrases;
use crate::point::Point;

/// A vector that follows a smooth surface has less than this share of its size across that surface's bends.
const MOST_ACROSS: f64 = 0.2;
/// Unit normals that differ by less are those of a flat surface.
const FLAT: f64 = 1e-6;
/// Curved cells that follow a smooth surface still meet at a slight angle, below this.
const SMOOTH: f64 = 0.1;

impl Checker<'_> {
    pub fn check_discrete_delta(&mut self, u: &Form, samples: &mut Samples) {
        let natural = self.complex.boundary.of(Boundary::Natural);
        let cause = boundary::breach(self.complex, Boundary::Natural, natural, u.j, samples)
            .map(|cause| cause + ". Use a u that meets the condition")
            .or_else(|| self.leaves_surface(u, samples).then(|| LEAVES_SURFACE.into()));
        if let Some(cause) = cause {
            let reason = phrases![cause, ", or give ", Sigma, ", ", Mu, " and ", Omega, "."];
            self.warnings.push(u.warning("boundary", reason));
        }
    }

    /// Where the surface bends, a vector's normal part flows into the edge from both sides. Linear elements
    /// spread that flow evenly, and any others show it.
    fn leaves_surface(&self, u: &Form, samples: &mut Samples) -> bool {
        if u.j != 1 || self.complex.spaces[0].element.degree() == 1 {
            return false;
        }
        let mesh = &self.complex.mesh;
        let edges = mesh.topology.facets();
        let middles: Vec<Point> =
            edges.iter().map(|edge| mesh.middle_in(edge.cells[0], edge).point).collect();
        let (mut inflow, mut most_inflow) = (0.0, 0.0);
        for (edge, value) in edges.iter().zip(samples.at(&middles)) {
            let [one, other] = edge.cells.map(|cell| mesh.middle_in(cell, edge).normal);
            let bend = one + other;
            let least_bend = if mesh.is_curved(edge.cells[0]) { SMOOTH } else { FLAT };
            if !edge.is_boundary() && bend.norm() > least_bend {
                inflow += value.dot(&bend).powi(2);
                most_inflow += value.norm_squared() * bend.norm_squared();
            }
        }
        inflow > MOST_ACROSS.powi(2) * most_inflow
    }
}

const LEAVES_SURFACE: &str = "it points out of the surface where that bends, so its divergence gathers on \
                              the edges, and the wave will depend on the mesh. Use a u that lies in the surface";
