//! Data that jumps, or changes too fast for quadrature to follow.
//!
//! The field is sampled along lines across the domain. Where it changes least smoothly, the interval
//! is narrowed again and again. A change that stays, however short the interval, is a jump.

use super::NOTICEABLE;
use super::samples::Samples;
use crate::mesh::{BoundingBox, Mesh};
use crate::point::{Point, Vector, between, distance, place};

/// The lines along each axis stand in a row in the plane, and in a square in a solid.
const LINES_IN_ROW: usize = 40;
const LINES_IN_SIDE_OF_SQUARE: usize = 12;
const SAMPLES_PER_LINE: usize = 200;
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

pub fn find(samples: &mut Samples) -> Option<String> {
    let dimension = samples.mesh.dimension;
    let mut suspects = suspects(samples);
    let mut first_steep_point: Option<Point> = None;
    for round in 1..=ROUNDS {
        for suspect in &mut suspects {
            let change = narrow(samples, suspect) / samples.scale;
            let [start, end] = *suspect;
            if change.is_nan() || change <= NOTICEABLE {
                continue;
            }
            let Some((cell, _)) = samples.mesh.locate(start) else { continue };
            if round == ROUNDS {
                return Some(format!("it jumps at {}", place(start, dimension)));
            }
            let length_in_cells = distance(start, end) / samples.mesh.simplex(cell).longest_edge();
            let is_steep = change > STEEP_CHANGE && change / length_in_cells > STEEP_SLOPE;
            if is_steep {
                first_steep_point.get_or_insert(start);
            }
        }
    }
    let point = first_steep_point?;
    Some(format!("it is as good as a jump on this mesh at {}", place(point, dimension)))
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
    for points in lines(mesh) {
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
    found.sort_by(|(a, _), (b, _)| b.total_cmp(a));
    found.into_iter().take(SUSPECTS).map(|(_, interval)| interval).collect()
}

/// The sample points of lines along each axis, across the mesh's box. The odd offsets keep them off
/// round coordinates, where users put their jumps.
fn lines(mesh: &Mesh) -> Vec<Vec<Point>> {
    let dimension = mesh.dimension;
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
