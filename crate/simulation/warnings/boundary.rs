//! Data that breaks the essential boundary condition.

use super::NOTICEABLE;
use super::samples::{Samples, between};
use crate::complex::{Complex, DIMENSION, Quadrature};
use crate::error::{figure, place};
use crate::formula::Sampler;
use crate::mesh::distance;

/// Says where a scalar, or a vector's normal component, does not vanish on the boundary.
pub fn nonzero_trace(samples: &mut Samples) -> Option<String> {
    let mesh = samples.mesh;
    let is_vector = samples.is_vector();
    // Except on the square, an edge may be the chord of a curved boundary. A chord meets the curve
    // only at its ends, and is parallel to it only in the middle.
    let shares: &[f64] = if mesh.grid.is_some() {
        &[0.0, 0.21, 0.5, 0.74, 1.0]
    } else if is_vector {
        &[0.5]
    } else {
        &[0.0, 1.0]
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

    let mut worst_trace = 0.0;
    let mut worst_point = [0.0, 0.0];
    for (index, value) in samples.at(&points).into_iter().enumerate() {
        let [a, b] = edges[index];
        let trace = if is_vector {
            let flux = value[0] * (b[1] - a[1]) - value[1] * (b[0] - a[0]);
            flux.abs() / distance(a, b)
        } else {
            value[0].abs()
        };
        if trace >= worst_trace {
            worst_trace = trace;
            worst_point = points[index];
        }
    }
    if worst_trace <= NOTICEABLE * samples.scale {
        return None;
    }
    let what = if is_vector { "its normal component" } else { "it" };
    Some(format!(
        "it breaks the essential boundary condition: {what} has size {} at {}, not 0, so the wave \
         will differ",
        figure(worst_trace),
        place(worst_point)
    ))
}

/// Says if a top form has a mean that its space leaves out.
pub fn nonzero_mean(complex: &Complex, f: &mut Sampler, t: f64) -> Option<String> {
    let space = &complex.spaces[DIMENSION];
    let keeps_mean = space.zero_mean_on.is_none();
    if keeps_mean {
        return None;
    }
    let mut quadrature = Quadrature::for_loads(space);
    // A source that is not finite at this time is refused by the step that gets there.
    let Ok(norm_of_mean) = quadrature.norm_of_mean(f, t) else { return None };
    let Ok(norm) = quadrature.norm(f, t) else { return None };
    let share = norm_of_mean / norm;
    if share.is_nan() || share <= NOTICEABLE {
        return None;
    }
    let percent = (100.0 * share).ceil().min(100.0);
    Some(format!(
        "it breaks the essential boundary condition, which asks for a zero mean, so its mean \
         ({percent:.0}% of its norm) is left out"
    ))
}
