//! From the rules of a setup to the kind of each facet of the boundary.

use super::conditions::Condition;
use super::meshing::Meshed;
use crate::complex::BoundaryParts;
use crate::error::{Error, Result, excerpt};
use crate::formula::Graph;
use crate::mesh::{Groups, Nouns, Vertices};
use crate::point::{Point, centroid};
use crate::setup::{BoundaryRule, Setup};

/// A refusal lists at most so many groups.
const MOST_LISTED: usize = 30;

/// It adds to the warnings of `meshed`.
pub fn apply(setup: &Setup, graph: &mut Graph, meshed: &mut Meshed) -> Result<BoundaryParts> {
    check_groups(&setup.groups, meshed.new_indices.len())?;
    let facets = meshed.mesh.boundary_indices();
    let mut kinds = vec![None; facets.len()];
    for (index, rule) in setup.boundary.iter().enumerate() {
        let path = format!("boundary[{index}]");
        let mut fits = vec![true; facets.len()];
        if let Some(text) = &rule.condition {
            let mesh = &meshed.mesh;
            let centre = |facet: &_| centroid(&mesh.corners(facet));
            let centroids: Vec<Point> =
                mesh.boundary().map(|facet| centre(&facet.vertices)).collect();
            let condition = Condition::read(graph, &format!("{path}.where"), text, "facet")?;
            fits = condition.holds_at(graph, &centroids)?;
        }
        if let Some(name) = &rule.group {
            let is_member = members(setup, meshed, &format!("{path}.group"), name)?;
            for (fits, is_member) in fits.iter_mut().zip(is_member) {
                *fits &= is_member;
            }
        }

        let mut has_taken_any = false;
        for (kind, &fits) in kinds.iter_mut().zip(&fits) {
            if fits && kind.is_none() {
                *kind = Some(rule.kind);
                has_taken_any = true;
            }
        }
        if !has_taken_any && !rule.fits_everywhere() {
            meshed.warnings.push(format!("{path}: {}", idle_rule(rule, fits.contains(&true))));
        }
    }

    let mut parts = BoundaryParts::default();
    for (facet, kind) in facets.into_iter().zip(kinds) {
        parts.push(kind.unwrap_or_default(), facet);
    }
    Ok(parts)
}

fn idle_rule(rule: &BoundaryRule, fits_any: bool) -> &'static str {
    if fits_any {
        "the rule fits no facet that earlier rules have left, so it does nothing. The first rule \
         that fits counts: put this one before them."
    } else if rule.condition.is_some() {
        "the rule fits no facet of the boundary, so it does nothing. Its condition is tried at the \
         facets' centroids: leave room for round-off, as in x > 0.999."
    } else {
        "the rule fits no facet of the boundary, so it does nothing. Its group lies inside the \
         domain, or is empty or cut away."
    }
}

fn check_groups(groups: &Groups, point_count: usize) -> Result<()> {
    for (name, facets) in groups {
        for (index, corners) in facets.iter().enumerate() {
            if let Some(corner) = corners.iter().find(|&&corner| corner >= point_count) {
                let cause = format!(
                    "it uses point {corner}, but the mesh has {point_count} points, counted from 0"
                );
                return Err(
                    Error::new(cause).in_field(format!("mesh.groups.{}[{index}]", excerpt(name)))
                );
            }
        }
    }
    Ok(())
}

/// For each facet of the boundary, whether it is in the group that is named at `path`.
fn members(setup: &Setup, meshed: &mut Meshed, path: &str, name: &str) -> Result<Vec<bool>> {
    let Some(group) = setup.groups.get(name) else {
        return Err(unknown_group(&setup.groups, name).in_field(path));
    };
    // They are in the order of their vertices.
    let boundary: Vec<&Vertices> = meshed.mesh.boundary().map(|facet| &facet.vertices).collect();
    let mut is_member = vec![false; boundary.len()];
    let mut strays = 0;
    for corners in group {
        let vertices: Option<Vertices> =
            corners.iter().map(|&old| meshed.new_indices[old]).collect();
        let mut vertices = vertices.unwrap_or_default();
        vertices.sort_unstable();
        match boundary.binary_search(&&vertices) {
            Ok(place) => is_member[place] = true,
            Err(_) => strays += 1,
        }
    }
    // A cut takes facets away on purpose, and a group that has none left has a warning of its own.
    if strays > 0 && strays < group.len() && meshed.walls.is_empty() {
        meshed.warnings.push(format!(
            "{path}: {strays} of the group's {} {}s are not on the boundary, so the rule leaves them \
             out. Only a cut makes a wall inside the domain.",
            group.len(),
            Nouns::of(setup.dimension()).facet
        ));
    }
    Ok(is_member)
}

fn unknown_group(groups: &Groups, name: &str) -> Error {
    let mut names: Vec<String> =
        groups.keys().take(MOST_LISTED).map(|name| format!("\"{}\"", excerpt(name))).collect();
    if groups.len() > MOST_LISTED {
        names.push("…".into());
    }
    let known = if names.is_empty() {
        "it has no groups. In Gmsh, name parts of the boundary with Physical Curve or Physical \
         Surface; or choose them by a condition"
            .into()
    } else {
        format!("its groups are {}", names.join(", "))
    };
    Error::new(format!(
        "unknown group \"{}\": the mesh has none of that name; {known}",
        excerpt(name)
    ))
}
