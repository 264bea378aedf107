//! One of a sketch's oscillators, as a source.

use crate::decimal::rounded;
use crate::error::{Error, Result};
use crate::formula::{Field, Formula, Graph};
use crate::point::Vector;
use crate::setup::sketch::{DIGITS, Oscillator};

/// The oscillator's radius, over its wavelength at speed 1.
const RADIUS: f64 = 0.6;
/// Its force is this over its period, which gives μ a size of about ½ a wavelength away.
const STRENGTH: f64 = 10.0;

/// The force per mass A sin(2πt / period − phase) (1 − s)⁴ within the radius, where s = |x − at|² / radius².
/// It reaches through the sides that have `periods`. `path` is the oscillator's place in the setup.
pub fn oscillator_force(
    graph: &mut Graph,
    k: usize,
    path: &str,
    oscillator: &Oscillator,
    periods: Vector,
) -> Result<Field> {
    let Oscillator { at, period, .. } = *oscillator;
    let phase = read_phase(graph, &format!("{path}.phase"), &oscillator.phase)?;
    let radius = rounded(RADIUS * period, DIGITS);
    let amplitude = rounded(STRENGTH / period, DIGITS);
    let [x, y] = [("x", 0), ("y", 1)].map(|(name, axis)| {
        let (offset, side) = (format!("({name} - ({:e}))", at[axis]), periods[axis]);
        if side == 0.0 { offset } else { format!("min(abs{offset}, {side:e} - abs{offset})") }
    });
    let s = format!("({x}^2 + {y}^2) / ({radius:e})^2");
    let swing = format!("sin(2 * pi * t / ({period:e}) - ({phase:e}))");
    let force = format!("({amplitude:e}) * {swing} * max(0, 1 - {s})^4");
    let components = match k {
        0 => vec![force],
        1 => vec![force, "0".into()],
        // The mean must be zero, and that of s under the bump is 1/6.
        _ => vec![format!("(1 - 6 * {s}) * {force}")],
    };
    graph.field(path, &components.into_iter().map(Formula::from).collect::<Vec<_>>())
}

/// In radians.
fn read_phase(graph: &mut Graph, path: &str, degrees: &str) -> Result<f64> {
    let expr = graph.read(path, degrees)?;
    match graph.constant_value(expr) {
        Some(degrees) if degrees.is_finite() => Ok((degrees % 360.0).to_radians()),
        _ => Err(Error::new("it must be a finite number, without x, y or t").in_field(path)),
    }
}
