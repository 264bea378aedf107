//! Points and vectors. They have three coordinates in either dimension, and in the plane z is 0.

use crate::error::figure;
use serde::{Deserialize, Serialize};
use std::fmt;
use strum::VariantArray;

pub type Point = nalgebra::Vector3<f64>;

/// A direction, or the value of a form. The components that a form lacks are 0.
pub type Vector = nalgebra::Vector3<f64>;

/// One of the coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, VariantArray)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Axis {
    /// The first.
    #[default]
    X,
    /// The second.
    Y,
    /// The third, which the plane lacks.
    Z,
}

impl fmt::Display for Axis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(["x", "y", "z"][*self as usize])
    }
}

/// The point a `share` of the way from `a` to `b`.
pub fn between(a: Point, b: Point, share: f64) -> Point {
    a + share * (b - a)
}

pub fn distance(a: Point, b: Point) -> f64 {
    (a - b).norm()
}

/// The mean of some points.
pub fn centroid(points: &[Point]) -> Point {
    let sum: Point = points.iter().sum();
    sum / points.len() as f64
}

/// A point's first coordinates, for a message.
pub fn place(point: Point, dimension: usize) -> String {
    let coordinates: Vec<String> = (0..dimension).map(|axis| figure(point[axis])).collect();
    format!("({})", coordinates.join(", "))
}
