//! A sketch's oscillator, as a source.

use crate::error::Result;
use crate::formula::{Field, Graph};
use crate::setup::sketch::{DIGITS, Oscillator, rounded};

/// The oscillator's radius, over its wavelength at speed 1.
const RADIUS: f64 = 0.6;
/// Its force is this over its period, which gives μ a size of about ½ a wavelength away.
const STRENGTH: f64 = 10.0;

/// The force A sin(2πt / period) (1 − s)⁴ within the radius, where s = |x − at|² / radius².
pub fn oscillator_force(graph: &mut Graph, k: usize, oscillator: Oscillator) -> Result<Field> {
    let Oscillator { at, period } = oscillator;
    let radius = rounded(RADIUS * period, DIGITS);
    let amplitude = rounded(STRENGTH / period, DIGITS);
    let s = format!("((x - ({:e}))^2 + (y - ({:e}))^2) / ({radius:e})^2", at.x, at.y);
    let force = format!("({amplitude:e}) * sin(2 * pi * t / ({period:e})) * max(0, 1 - {s})^4");
    let components = match k {
        0 => vec![force],
        1 => vec![force, "0".into()],
        // The mean must be zero, and that of s under the bump is 1/6.
        _ => vec![format!("(1 - 6 * {s}) * {force}")],
    };
    graph.field("sketch.oscillator", &components)
}
