//! The edge of a flat domain's boundary that a click means, and what has given it its kind.

use crate::complex::Boundary;
use crate::mesh::{Entity, distance_to_facet};
use crate::point::{Point, centroid, distance};
use crate::simulation::Problem;
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Edge {
    pub middle: [f64; 2],
    pub length: f64,
    /// Its outward unit normal.
    pub normal: [f64; 2],
    pub kind: Boundary,
    /// Whether it sends in a wave.
    pub is_driven: bool,
    /// Whether a drawn wall lies behind it.
    pub is_drawn: bool,
    /// The boundary's rules that can stand before a new rule for this edge, and so keep their own
    /// edges. They do not fit this one, and moving them up gives them no others.
    pub rules_to_spare: Vec<usize>,
}

impl Edge {
    /// Absent if a periodic side is nearer than any boundary.
    pub fn nearest(problem: &Problem, point: Point) -> Option<Self> {
        let mesh = &problem.discretisation.complex.mesh;
        let ruling = &problem.ruling;
        let on_boundary =
            ruling.facets.iter().filter(|one| mesh.topology.facets()[one.index].is_boundary());
        let edges =
            on_boundary.map(|one| (mesh.facet_corners(&mesh.topology.facets()[one.index]), one));
        let (ends, facet) = edges.min_by(|(one, _), (other, _)| {
            distance_to_facet(point, one).total_cmp(&distance_to_facet(point, other))
        })?;
        let gap = distance_to_facet(point, &ends);
        let is_nearer = |&(cell, other): &(usize, &Entity)| {
            distance_to_facet(point, &mesh.corners_in(cell, other)) < gap
        };
        if mesh.outside().iter().any(is_nearer) {
            return None;
        }

        let rule_count = ruling.takes_all_it_fits.len();
        let own_rule = facet.rule.unwrap_or(rule_count);
        let can_be_spared =
            |&rule: &usize| rule < own_rule || (rule > own_rule && ruling.takes_all_it_fits[rule]);
        Some(Self {
            middle: centroid(&ends).xy().into(),
            length: distance(ends[0], ends[1]),
            normal: mesh.outward_normal(&mesh.topology.facets()[facet.index]).xy().into(),
            kind: facet.kind,
            is_driven: facet.is_driven,
            is_drawn: facet.is_drawn,
            rules_to_spare: (0..rule_count).filter(can_be_spared).collect(),
        })
    }
}
