//! Points and vectors in the lists of numbers that WebGL reads.

use crate::mesh::BoundingBox;
use crate::point::{Point, Vector};

/// Writes a point's place to a list.
pub fn push_place(list: &mut Vec<f32>, bounds: BoundingBox, point: Point) {
    push_vector(list, (point - bounds.centre()) / bounds.longest_side());
}

pub fn push_vector(list: &mut Vec<f32>, vector: Vector) {
    list.extend(vector.iter().map(|&number| number as f32));
}
