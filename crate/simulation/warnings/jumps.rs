//! Data that jumps, or changes too fast for quadrature to follow.
//!
//! The field is sampled along lines across the domain. Where it changes least smoothly, the interval
//! is narrowed again and again. A change that stays, however short the interval, is a jump.

use super::NOTICEABLE;
use super::samples::{Samples, Value, between};
use crate::error::place;
use crate::mesh::{Point, distance};

/// The lines in each direction, and the samples on each.
const LINES: usize = 40;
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
    let mut suspects = suspects(samples);
    let mut first_steep_point = None;
    for round in 1..=ROUNDS {
        for suspect in &mut suspects {
            let change = narrow(samples, suspect) / samples.scale;
            let [start, end] = *suspect;
            if change.is_nan() || change <= NOTICEABLE {
                continue;
            }
            let Some((cell, _)) = samples.mesh.locate(start) else { continue };
            if round == ROUNDS {
                return Some(format!("it jumps at {}", place(start)));
            }
            let length_in_cells = distance(start, end) / samples.mesh.triangle(cell).longest_side();
            let is_steep = change > STEEP_CHANGE && change / length_in_cells > STEEP_SLOPE;
            if is_steep && first_steep_point.is_none() {
                first_steep_point = Some(start);
            }
        }
    }
    let point = first_steep_point?;
    Some(format!("it is as good as a jump on this mesh at {}", place(point)))
}

/// Keeps the part of `interval` whose change is least like the others', and gives the size of that change.
fn narrow(samples: &mut Samples, interval: &mut Interval) -> f64 {
    let [start, end] = *interval;
    let points: Vec<Point> =
        (0..=PARTS).map(|i| between(start, end, i as f64 / PARTS as f64)).collect();
    let values = samples.at(&points);
    let mean_change = change(values[0], values[PARTS]).map(|whole| whole / PARTS as f64);

    let mut oddest = 0;
    let mut most_oddness = 0.0;
    for part in 0..PARTS {
        let oddness = distance(change(values[part], values[part + 1]), mean_change);
        if oddness >= most_oddness {
            oddest = part;
            most_oddness = oddness;
        }
    }
    *interval = [points[oddest], points[oddest + 1]];
    distance(values[oddest], values[oddest + 1])
}

fn change(from: Value, to: Value) -> Value {
    [to[0] - from[0], to[1] - from[1]]
}

/// The short intervals within the domain over which the field changes least smoothly.
fn suspects(samples: &mut Samples) -> Vec<Interval> {
    let mesh = samples.mesh;
    let is_inside = |point: Point| mesh.locate(point).is_some();
    let mut found = Vec::new();
    for points in lines(mesh.bounds()) {
        let values = samples.at(&points);
        let changes: Vec<Value> = values.windows(2).map(|pair| change(pair[0], pair[1])).collect();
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

/// The sample points of horizontal and vertical lines across a box. The odd offsets keep them off
/// round coordinates, where users put their jumps.
fn lines([low, high]: [Point; 2]) -> Vec<Vec<Point>> {
    let mut lines = Vec::new();
    for is_horizontal in [true, false] {
        for line in 0..LINES {
            let across = (line as f64 + 0.47) / LINES as f64;
            let mut points = Vec::with_capacity(SAMPLES_PER_LINE);
            for i in 0..SAMPLES_PER_LINE {
                let along = (i as f64 + 0.013) / (SAMPLES_PER_LINE as f64 - 0.97);
                let [x, y] = if is_horizontal { [along, across] } else { [across, along] };
                points.push([low[0] + x * (high[0] - low[0]), low[1] + y * (high[1] - low[1])]);
            }
            lines.push(points);
        }
    }
    lines
}
