//! From the rules of a setup to the kind of each facet of the boundary, and to the facets that are
//! held inside the domain.

use super::conditions::Condition;
use super::{Meshed, names};
use crate::complex::{Boundary, BoundaryParts};
use crate::error::{Error, Result, excerpt};
use crate::formula::Graph;
use crate::mesh::{Groups, Mesh, Nouns};
use crate::message::{Phrases, Term, Warning, phrases};
use crate::point::Point;
use crate::setup::{BoundaryRule, Setup};

/// What the rules and the sketch have made of the boundary.
pub struct Ruling {
    /// Those of the boundary, and those inside that an essential rule holds, in ascending order.
    pub facets: Vec<RuledFacet>,
    /// For each rule, whether no earlier rule takes a facet that it fits.
    pub takes_all_it_fits: Vec<bool>,
}

pub struct RuledFacet {
    /// Its place among the mesh's facets.
    pub index: usize,
    pub kind: Boundary,
    /// The first rule that fits it.
    pub rule: Option<usize>,
    /// Whether it follows the wave u of that rule.
    pub is_driven: bool,
    /// Whether a drawn wall lies behind it.
    pub is_drawn: bool,
}

impl Ruling {
    pub fn parts(&self) -> BoundaryParts {
        let mut parts = BoundaryParts::default();
        for facet in &self.facets {
            parts.push(facet.kind, facet.index);
        }
        parts
    }

    /// The facets of a `kind` that follow the wave of a `rule`, or that follow none.
    pub fn following(&self, kind: Boundary, rule: Option<usize>) -> Vec<usize> {
        let follows = |facet: &&RuledFacet| {
            facet.kind == kind && facet.rule.filter(|_| facet.is_driven) == rule
        };
        self.facets.iter().filter(follows).map(|facet| facet.index).collect()
    }
}

/// It adds to the warnings of `meshed`.
pub fn apply(setup: &Setup, graph: &mut Graph, meshed: &mut Meshed) -> Result<Ruling> {
    check_groups(&setup.groups, meshed.joining.first_points.len())?;
    let mesh = meshed.mesh.clone();
    let boundary = mesh.topology.boundary_indices();
    let mut first_rules = vec![None; mesh.topology.facets().len()];
    let mut takes_all_it_fits = Vec::new();
    for (index, rule) in setup.boundary.iter().enumerate() {
        let path = format!("boundary[{index}]");
        let mut fitting = match &rule.group {
            Some(name) => members(setup, meshed, &format!("{path}.group"), name, rule.kind)?,
            None => boundary.clone(),
        };
        if let Some(formula) = &rule.condition {
            let centre = |&facet: &usize| mesh.facet_centre(&mesh.topology.facets()[facet]);
            let centroids: Vec<Point> = fitting.iter().map(centre).collect();
            let condition = Condition::read(graph, &format!("{path}.where"), formula, "facet")?;
            let mut holds = condition.holds_at(graph, &centroids)?.into_iter();
            fitting.retain(|_| holds.next() == Some(true));
        }

        for &facet in &fitting {
            first_rules[facet].get_or_insert(index);
        }
        let is_taken = |&facet: &usize| first_rules[facet] == Some(index);
        takes_all_it_fits.push(fitting.iter().all(is_taken));
        if !fitting.iter().any(is_taken) && (!rule.fits_everywhere() || rule.u.is_some()) {
            let reason = idle_rule(rule, !fitting.is_empty(), &mesh);
            meshed.warnings.push(Warning::new("no-effect", &path, reason));
        }
    }

    let drawn = meshed.drawn_facets();
    let mut facets = Vec::new();
    for (index, (facet, first_rule)) in mesh.topology.facets().iter().zip(first_rules).enumerate() {
        if facet.is_boundary() || first_rule.is_some() {
            let rule = first_rule.map(|number| &setup.boundary[number]);
            let is_drawn = drawn.contains(&facet.vertices);
            let kind = kind_of(setup, rule, is_drawn);
            let is_driven = rule.is_some_and(|rule| drives(setup, rule, is_drawn));
            facets.push(RuledFacet { index, kind, rule: first_rule, is_driven, is_drawn });
        }
    }
    Ok(Ruling { facets, takes_all_it_fits })
}

/// A wall is drawn to reflect, and one that followed the wave of the whole boundary would not.
fn drives(setup: &Setup, rule: &BoundaryRule, is_drawn: bool) -> bool {
    let is_plain_wall = is_drawn && (setup.sketch.walls.is_some() || rule.fits_everywhere());
    rule.u.is_some() && !is_plain_wall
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

fn idle_rule(rule: &BoundaryRule, fits_any: bool, mesh: &Mesh) -> Phrases {
    if fits_any {
        let cause = "the rule fits no facet that earlier rules have left, so it does nothing. ";
        return phrases![cause, "The first rule that fits counts: ", Term::MoveRuleUp, "."];
    }
    Phrases::from(if mesh.topology.boundary().next().is_none() {
        "the domain has no boundary, so the rule does nothing."
    } else if mesh.is_periodic() {
        "the rule fits no facet of the boundary, so it does nothing. A periodic side is no boundary."
    } else if rule.condition.is_some() {
        "the rule fits no facet of the boundary, so it does nothing. Its condition is tried at the \
         facets' centroids: leave room for round-off, as in x > 0.999, and more on a round boundary, \
         since there the mean of a facet's corners lies off the curve."
    } else {
        "the rule fits no facet of the boundary, so it does nothing. Its group is empty or cut \
         away, or lies inside the domain, where only an essential rule holds."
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

/// The facets of the group that is named at `path`, as far as a rule of this `kind` can have them.
fn members(
    setup: &Setup,
    meshed: &mut Meshed,
    path: &str,
    name: &str,
    kind: Boundary,
) -> Result<Vec<usize>> {
    let Some(group) = setup.groups.get(name) else {
        return Err(unknown_group(&setup.groups, name).in_field(path));
    };
    let mesh = &meshed.mesh;
    let may_lie_inside = kind == Boundary::Essential;
    let mut members = Vec::new();
    for corners in group {
        let vertices = meshed.new_vertices(corners.iter().copied()).unwrap_or_default();
        let facet = mesh.topology.find_facet(&vertices);
        members.extend(
            facet.filter(|&index| may_lie_inside || mesh.topology.facets()[index].is_boundary()),
        );
    }
    // A cut takes facets away on purpose, and a group that has none left has a warning of its own.
    let strays = group.len() - members.len();
    if strays > 0 && !members.is_empty() && meshed.walls.is_empty() {
        let cause = if may_lie_inside {
            "not in the mesh, so the rule leaves them out."
        } else {
            "not on the boundary, so the rule leaves them out. Only an essential rule holds inside the \
             domain."
        };
        let noun = Nouns::of(setup.dimension()).facet;
        let reason = format!("{strays} of the group's {} {noun}s are {cause}", group.len());
        meshed.warnings.push(Warning::new("inner-facets", path, reason));
    }
    Ok(members)
}

fn unknown_group(groups: &Groups, name: &str) -> Error {
    let advice = "In Gmsh, name parts of the boundary with Physical Curve or Physical Surface, and in \
                  MSH 2.2 leave Mesh.SaveAll at 0; or choose them by a condition";
    names::unknown("group", name, groups.keys().collect(), advice)
}
