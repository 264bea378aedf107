//! Fields that break the boundary condition.
//!
//! ```text
//!              0-form    1-form                  2-form
//! essential    value     normal component        mean
//! natural      none      tangential component    value
//! ```

use super::NOTICEABLE;
use super::samples::{ROUND_OFF, Samples, Value, between};
use crate::complex::{Boundary, Complex, DIMENSION, Quadrature};
use crate::error::{figure, place};
use crate::mesh::{Point, distance};

/// A curve that turns by up to 45° along a chord lies within this share of the chord's length of it.
const BULGE: f64 = 0.1;

/// What of a field must vanish on the boundary.
#[derive(Clone, Copy, PartialEq)]
enum Trace {
    Value,
    Normal,
    Tangential,
}

impl Trace {
    /// On the edge from `a` to `b`.
    fn of(self, value: Value, [a, b]: [Point; 2]) -> f64 {
        let tangent = [0, 1].map(|axis| (b[axis] - a[axis]) / distance(a, b));
        match self {
            Self::Value => value[0],
            Self::Normal => value[0] * tangent[1] - value[1] * tangent[0],
            Self::Tangential => value[0] * tangent[0] + value[1] * tangent[1],
        }
    }
}

/// Says how a j-form breaks the condition of the complex.
pub fn breach(complex: &Complex, j: usize, samples: &mut Samples) -> Option<String> {
    let (kind, trace) = match (complex.spaces[j].boundary, j) {
        (Boundary::Essential, DIMENSION) => return nonzero_mean(complex, samples),
        (Boundary::Essential, 0) => ("essential", Trace::Value),
        (Boundary::Essential, _) => ("essential", Trace::Normal),
        (Boundary::Natural, DIMENSION) => ("natural", Trace::Value),
        (Boundary::Natural, 0) => return None,
        (Boundary::Natural, _) => ("natural", Trace::Tangential),
    };
    let (size, point) = largest_trace(samples, trace);
    if size <= NOTICEABLE * samples.scale {
        return None;
    }
    let what = match trace {
        Trace::Value => "it",
        Trace::Normal => "its normal component",
        Trace::Tangential => "its tangential component",
    };
    Some(format!(
        "it breaks the {kind} boundary condition: {what} has size {} at {}, not 0, so the wave will \
         differ",
        figure(size),
        place(point)
    ))
}

/// Its size and its place.
fn largest_trace(samples: &mut Samples, trace: Trace) -> (f64, Point) {
    let mesh = samples.mesh;
    // Except on the square, an edge may be the chord of a curved boundary. A chord meets the curve
    // only at its ends, and is parallel to it only in the middle.
    let is_straight = mesh.grid.is_some();
    let shares: &[f64] = if is_straight {
        &[0.0, 0.21, 0.5, 0.74, 1.0]
    } else if trace == Trace::Value {
        &[0.0, 1.0]
    } else {
        &[0.5]
    };
    let mut points = Vec::new();
    let mut edges = Vec::new();
    for edge in mesh.boundary() {
        let [a, b] = mesh.ends(edge);
        for &share in shares {
            points.push(between(a, b, share));
            edges.push([a, b]);
        }
    }

    let may_bulge = !is_straight && trace != Trace::Value;
    let mut largest = (0.0, [0.0, 0.0]);
    for (index, value) in samples.at(&points).into_iter().enumerate() {
        let size = trace.of(value, edges[index]).abs();
        if size > largest.0 && !(may_bulge && vanishes_beside(samples, trace, edges[index])) {
            largest = (size, points[index]);
        }
    }
    largest
}

/// Whether the trace changes its sign so near the middle of a chord that the curve may run there.
fn vanishes_beside(samples: &mut Samples, trace: Trace, [a, b]: [Point; 2]) -> bool {
    let [x, y] = between(a, b, 0.5);
    let across = [BULGE * (b[1] - a[1]), BULGE * (a[0] - b[0])];
    let values = samples.at(&[[x + across[0], y + across[1]], [x - across[0], y - across[1]]]);
    trace.of(values[0], [a, b]) * trace.of(values[1], [a, b]) < 0.0
}

/// Says if a top form has a mean, which the essential condition leaves out.
pub fn nonzero_mean(complex: &Complex, samples: &mut Samples) -> Option<String> {
    let Samples { sampler: f, t, scale, .. } = samples;
    let space = &complex.spaces[DIMENSION];
    let mut quadrature = Quadrature::for_loads(space);
    // A source that is not finite at this time is refused by the step that gets there.
    let Ok(norm_of_mean) = quadrature.norm_of_mean(f, *t) else { return None };
    let Ok(norm) = quadrature.norm(f, *t) else { return None };
    let share = norm_of_mean / norm;
    if share.is_nan() || share <= NOTICEABLE || norm <= ROUND_OFF * *scale * complex.extent {
        return None;
    }
    let percent = (100.0 * share).ceil().min(100.0);
    Some(format!(
        "it breaks the essential boundary condition, which asks for a zero mean, so its mean \
         ({percent:.0}% of its norm) is left out"
    ))
}
