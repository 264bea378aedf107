//! From the rules of a setup to the kind of each facet of the boundary.

use super::Meshed;
use super::conditions::Condition;
use crate::complex::{Boundary, BoundaryParts};
use crate::error::{Error, Result, excerpt};
use crate::formula::Graph;
use crate::mesh::{Groups, Mesh, Nouns, Vertices};
use crate::message::{Phrases, Term, Warning, phrases};
use crate::point::{Point, centroid};
use crate::setup::{BoundaryRule, Setup};

/// A refusal lists at most so many groups.
const MOST_LISTED: usize = 30;

/// What the rules and the sketch have made of the boundary.
pub struct Ruling {
    /// In the order of `Mesh::boundary`.
    pub facets: Vec<RuledFacet>,
    /// For each rule, whether no earlier rule takes a facet that it fits.
    pub takes_all_it_fits: Vec<bool>,
}

pub struct RuledFacet {
    pub kind: Boundary,
    /// The first rule that fits it.
    pub rule: Option<usize>,
    /// Whether a drawn wall lies behind it.
    pub is_drawn: bool,
}

impl Ruling {
    pub fn parts(&self, mesh: &Mesh) -> BoundaryParts {
        let mut parts = BoundaryParts::default();
        for (index, facet) in mesh.boundary_indices().into_iter().zip(&self.facets) {
            parts.push(facet.kind, index);
        }
        parts
    }
}

/// It adds to the warnings of `meshed`.
pub fn apply(setup: &Setup, graph: &mut Graph, meshed: &mut Meshed) -> Result<Ruling> {
    check_groups(&setup.groups, meshed.new_indices.len())?;
    let facet_count = meshed.mesh.boundary().count();
    let mut first_rules = vec![None; facet_count];
    let mut takes_all_it_fits = Vec::new();
    for (index, rule) in setup.boundary.iter().enumerate() {
        let path = format!("boundary[{index}]");
        let mut fits = vec![true; facet_count];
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

        let mut taken = 0;
        for (first_rule, &fits) in first_rules.iter_mut().zip(&fits) {
            if fits && first_rule.is_none() {
                *first_rule = Some(index);
                taken += 1;
            }
        }
        let fitting = fits.iter().filter(|&&fits| fits).count();
        takes_all_it_fits.push(taken == fitting);
        if taken == 0 && !rule.fits_everywhere() {
            meshed.warnings.push(Warning::new("no-effect", &path, idle_rule(rule, fitting > 0)));
        }
    }

    let mut facets = Vec::new();
    for (rule, is_drawn) in first_rules.into_iter().zip(meshed.drawn_facets()) {
        let kind = kind_of(setup, rule.map(|index| &setup.boundary[index]), is_drawn);
        facets.push(RuledFacet { kind, rule, is_drawn });
    }
    Ok(Ruling { facets, takes_all_it_fits })
}

fn kind_of(setup: &Setup, rule: Option<&BoundaryRule>, is_drawn: bool) -> Boundary {
    if is_drawn && let Some(kind) = setup.sketch.walls {
        return kind;
    }
    let Some(rule) = rule else { return Boundary::default() };
    // A wall is drawn to reflect, and an open one would swallow the wave.
    let is_open_unasked = is_drawn && rule.fits_everywhere() && rule.kind == Boundary::Open;
    if is_open_unasked { Boundary::Essential } else { rule.kind }
}

fn idle_rule(rule: &BoundaryRule, fits_any: bool) -> Phrases {
    if fits_any {
        let cause = "the rule fits no facet that earlier rules have left, so it does nothing. ";
        return phrases![cause, "The first rule that fits counts: ", Term::MoveRuleUp, "."];
    }
    Phrases::from(if rule.condition.is_some() {
        "the rule fits no facet of the boundary, so it does nothing. Its condition is tried at the \
         facets' centroids: leave room for round-off, as in x > 0.999."
    } else {
        "the rule fits no facet of the boundary, so it does nothing. Its group lies inside the \
         domain, or is empty or cut away."
    })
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
        let vertices = meshed.new_vertices(corners.iter().copied()).unwrap_or_default();
        match boundary.binary_search(&&vertices) {
            Ok(place) => is_member[place] = true,
            Err(_) => strays += 1,
        }
    }
    // A cut takes facets away on purpose, and a group that has none left has a warning of its own.
    if strays > 0 && strays < group.len() && meshed.walls.is_empty() {
        let reason = format!(
            "{strays} of the group's {} {}s are not on the boundary, so the rule leaves them \
             out. Only a cut makes a wall inside the domain.",
            group.len(),
            Nouns::of(setup.dimension()).facet
        );
        meshed.warnings.push(Warning::new("inner-facets", path, reason));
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
         Surface, and in MSH 2.2 leave Mesh.SaveAll at 0; or choose them by a condition"
            .into()
    } else {
        format!("its groups are {}", names.join(", "))
    };
    Error::new(format!(
        "unknown group \"{}\": the mesh has none of that name; {known}",
        excerpt(name)
    ))
}
