//! Data that jumps, or changes too fast for quadrature to follow.
//!
//! The field is sampled along lines through the domain. Where it changes least smoothly, the interval
//! is narrowed again and again. A change that stays, however short the interval, is a jump.
//!
//! Between two materials, a true solution jumps too. Then only its trace must be continuous where it
//! has a d, and only the normal part of its weight times it where it has a δ.

use super::samples::Samples;
use super::{Checker, Form, NOTICEABLE};
use crate::forms::Tangents;
use crate::mesh::{BoundingBox, Entity, Manifold, Mesh, Simplex};
use crate::message::Warning;
use crate::order::sorted_by;
use crate::point::{Point, Vector, between, distance};
use crate::reference_cell::barycentric;

/// The lines along each axis stand in a row in the plane, and in a square in a solid.
const LINES_IN_ROW: usize = 40;
const LINES_IN_SIDE_OF_SQUARE: usize = 12;
const SAMPLES_PER_LINE: usize = 200;
/// A surface has so many lines within its cells, each with so many samples.
const MEDIANS: usize = 900;
const SAMPLES_PER_MEDIAN: usize = 16;
/// So many intervals are narrowed.
const SUSPECTS: usize = 56;
/// Each round keeps one of so many parts. The last leaves 8⁻¹² of an interval.
const PARTS: usize = 8;
const ROUNDS: usize = 12;
/// A change by this share of the field's size is as good as a jump, if it is so steep that it would
/// come to `STEEP_SLOPE` times that size across a cell.
const STEEP_CHANGE: f64 = 0.05;
const STEEP_SLOPE: f64 = 12.0;

type Interval = [Point; 2];

/// A jump lies on a facet if a barycentric coordinate is under this there. It is measured this share of a
/// cell to either side, since a formula and a region may part the facet itself differently.
const ON_FACET: f64 = 1e-8;

/// What of a field must not jump across a facet. Within a cell, nothing may.
#[derive(Clone, Copy)]
pub enum Continuous {
    Whole,
    /// Of a form of this degree.
    Trace(usize),
    NormalPart(usize),
}

impl Checker<'_> {
    /// In an even medium, any jump is taken for a slip.
    pub fn continuity(&self, between_materials: Continuous) -> Continuous {
        if self.data.medium.is_uneven() { between_materials } else { Continuous::Whole }
    }

    /// A jump at the time `t` that the equation's derivatives of u, σ, μ or ω would miss. The field
    /// reaches at least this `size` at other times. The warning's reason says only where the jump is.
    pub fn find_jump(&mut self, form: &Form, t: f64, size: f64) -> Option<Warning> {
        let medium = &self.data.medium;
        let [k, j] = [self.setup.k, form.j];
        let mut samples = self.samples(form.field, t)?;
        let plain_scale = samples.scale;
        samples.scale = plain_scale.max(size);
        if !medium.is_uneven() {
            return Some(form.warning("jump", find(&mut samples, Continuous::Whole)?));
        }
        if j < self.setup.dimension()
            && let Some(jump) = find(&mut samples, Continuous::Trace(j))
        {
            return Some(form.warning("jump", jump));
        }
        // The equation takes δ of neither σ nor a 0-form.
        if j < k.max(1) {
            return None;
        }
        let weighted = medium.weighted(&mut self.graph, k, j, form.field);
        let mut samples = self.samples(&weighted, t)?;
        samples.scale *= f64::max(1.0, size / plain_scale);
        let jump = find(&mut samples, Continuous::NormalPart(j))?;
        let aside = match medium.density.constant {
            _ if j == k => " (times the density)",
            Some(_) => " (c² ω)",
            None => " (ρ c² ω)",
        };
        Some(Warning { aside: aside.into(), ..form.warning("jump", jump) })
    }
}

pub fn find(samples: &mut Samples, continuous: Continuous) -> Option<String> {
    // No line leads through periodic sides, or from one cell of a surface to the next.
    let mesh = samples.mesh;
    let uncrossed: Vec<&Entity> = match mesh.manifold {
        Manifold::Surface => mesh.topology.facets().iter().collect(),
        _ => mesh.periodic_facets().collect(),
    };
    let at_facet = uncrossed.into_iter().find_map(|facet| across(samples, continuous, facet));
    at_facet.or_else(|| along_lines(samples, continuous))
}

fn across(samples: &mut Samples, continuous: Continuous, facet: &Entity) -> Option<String> {
    let mesh = samples.mesh;
    let middles = facet.cells.map(|cell| mesh.middle_in(cell, facet));
    let cells = middles.each_ref().map(|middle| middle.tangent);
    let centres = middles.each_ref().map(|middle| middle.point);
    let values =
        samples.at(&[0, 1].map(|side| between(centres[side], cells[side].centre(), ON_FACET)));
    let jump = (values[1] - values[0]) / samples.scale;
    let size = forbidden_part(continuous, &cells[0], cells[0].reference(centres[0]), jump);
    (size > NOTICEABLE).then(|| match centres.map(|centre| mesh.place(centre)) {
        [here, _] if !mesh.joins_sides(facet) => format!("it jumps at {here}"),
        [here, there] => format!("it is not periodic, and so jumps from {here} to {there}"),
    })
}

fn along_lines(samples: &mut Samples, continuous: Continuous) -> Option<String> {
    let mut first_steep_point: Option<Point> = None;
    for mut suspect in suspects(samples) {
        let direction = (suspect[1] - suspect[0]).normalize();
        let mut steep_point = None;
        for round in 1..=ROUNDS {
            let size = narrow(samples, &mut suspect) / samples.scale;
            let [start, end] = suspect;
            if size.is_nan() || size <= NOTICEABLE {
                continue;
            }
            let Some((cell, reference)) = samples.mesh.locate(start) else { continue };
            let simplex = samples.mesh.map(cell).tangent(reference);
            if round == ROUNDS {
                let step = ON_FACET * simplex.longest_edge() * direction;
                let sides = samples.at(&[start - step, end + step]);
                let jump = (sides[1] - sides[0]) / samples.scale;
                if forbidden_part(continuous, &simplex, reference, jump) > NOTICEABLE {
                    return Some(format!("it jumps at {}", samples.mesh.place(start)));
                }
                steep_point = None;
            } else if size > STEEP_CHANGE
                && size > STEEP_SLOPE * distance(start, end) / simplex.longest_edge()
            {
                steep_point.get_or_insert(start);
            }
        }
        first_steep_point = first_steep_point.or(steep_point);
    }
    let point = first_steep_point?;
    Some(format!("it is as good as a jump on this mesh at {}", samples.mesh.place(point)))
}

/// The size of what must be `continuous`, in a `jump` at some `reference` coordinates of a `cell`.
fn forbidden_part(continuous: Continuous, cell: &Simplex, reference: Point, jump: Vector) -> f64 {
    let mut facets = cell.barycentric_gradients().into_iter().zip(barycentric(reference));
    let normal =
        facets.find(|&(_, lambda)| lambda < ON_FACET).map(|(gradient, _)| gradient.normalize());
    match (continuous, normal) {
        (Continuous::Trace(j), Some(normal)) => Tangents::of(cell).wedge(normal, j, jump).norm(),
        (Continuous::NormalPart(j), Some(normal)) => {
            Tangents::of(cell).interior_product(normal, j, jump).norm()
        }
        _ => jump.norm(),
    }
}

/// Keeps the part of `interval` whose change is least like the others', and gives the size of that change.
fn narrow(samples: &mut Samples, interval: &mut Interval) -> f64 {
    let [start, end] = *interval;
    let points: Vec<Point> =
        (0..=PARTS).map(|i| between(start, end, i as f64 / PARTS as f64)).collect();
    let values = samples.at(&points);
    let mean_change = (values[PARTS] - values[0]) / PARTS as f64;
    let oddness = |part: usize| distance(values[part + 1] - values[part], mean_change);
    let oddest = (0..PARTS).max_by(|&a, &b| oddness(a).total_cmp(&oddness(b))).unwrap_or(0);
    *interval = [points[oddest], points[oddest + 1]];
    distance(values[oddest], values[oddest + 1])
}

/// The short intervals within the domain over which the field changes least smoothly.
fn suspects(samples: &mut Samples) -> Vec<Interval> {
    let mesh = samples.mesh;
    let is_inside = |point: Point| mesh.locate(point).is_some();
    let mut found = Vec::new();
    let lines = if mesh.manifold == Manifold::Surface { medians(mesh) } else { lines(mesh) };
    for points in lines {
        let values = samples.at(&points);
        let changes: Vec<Vector> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
        for i in 0..changes.len() {
            // A corner changes like one of its neighbours, and a jump like neither.
            let mut oddness = f64::MAX;
            if i > 0 {
                oddness = oddness.min(distance(changes[i], changes[i - 1]));
            }
            if i + 1 < changes.len() {
                oddness = oddness.min(distance(changes[i], changes[i + 1]));
            }
            let stands_out = oddness > 0.5 * NOTICEABLE * samples.scale;
            if stands_out && is_inside(points[i]) && is_inside(points[i + 1]) {
                found.push((oddness, [points[i], points[i + 1]]));
            }
        }
    }
    let oddest_first = sorted_by(&found, |(oddness, _)| -oddness);
    oddest_first.into_iter().take(SUSPECTS).map(|(_, interval)| interval).collect()
}

/// The sample points of lines along each axis, across the mesh's box. The odd offsets keep them off
/// round coordinates, where users put their jumps.
fn lines(mesh: &Mesh) -> Vec<Vec<Point>> {
    let dimension = mesh.dimension();
    let BoundingBox { low, high } = mesh.bounds();
    let per_side = if dimension == 2 { LINES_IN_ROW } else { LINES_IN_SIDE_OF_SQUARE };
    let mut lines = Vec::new();
    for axis in 0..dimension {
        for line in 0..per_side.pow(dimension as u32 - 1) {
            let mut shares = Vector::zeros();
            let other_axes = (0..dimension).filter(|&other| other != axis);
            for (other, index) in other_axes.zip([line % per_side, line / per_side]) {
                shares[other] = (index as f64 + 0.47) / per_side as f64;
            }
            let mut points = Vec::with_capacity(SAMPLES_PER_LINE);
            for i in 0..SAMPLES_PER_LINE {
                shares[axis] = (i as f64 + 0.013) / (SAMPLES_PER_LINE as f64 - 0.97);
                points.push(low + shares.component_mul(&(high - low)));
            }
            lines.push(points);
        }
    }
    lines
}

/// The sample points of lines from a corner of a triangle to the opposite side, in cells all over a surface.
fn medians(mesh: &Mesh) -> Vec<Vec<Point>> {
    let count = MEDIANS.min(3 * mesh.cell_count());
    let median = |line: usize| {
        let corners = mesh.corners(line * mesh.cell_count() / count);
        let [from, left, right] = [0, 1, 2].map(|ahead| corners[(line + ahead) % 3]);
        let share = |i: usize| (i as f64 + 0.47) / SAMPLES_PER_MEDIAN as f64;
        (0..SAMPLES_PER_MEDIAN)
            .map(|i| between(from, between(left, right, 0.47), share(i)))
            .collect()
    };
    (0..count).map(median).collect()
}
