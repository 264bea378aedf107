//! A vector field, or the energy's flux, as arrows on a regular grid.

use super::field::DiscreteField;
use super::slice::Slice;
use crate::point::{Point, Vector};

/// About this many arrows would fill a solid, if all of it were open.
const ARROWS_IN_SOLID: f64 = 400.0;
/// A thin solid in a large box gets no more than this many along a side of the box.
const MOST_ALONG_SIDE: f64 = 40.0;

pub struct ArrowsInSpace {
    pub spacing: f64,
    /// Where each stands, and the field there.
    pub vectors: Vec<(Point, Vector)>,
}

/// The arrows in the part of a solid that is taken away. They stay in place as the slice moves.
pub fn arrows_in_space(field: &mut DiscreteField, slice: Slice) -> ArrowsInSpace {
    let mesh = field.mesh();
    let bounds = mesh.bounds();
    let spacing =
        (mesh.measure() / ARROWS_IN_SOLID).cbrt().max(bounds.longest_side() / MOST_ALONG_SIDE);
    let [along_x, along_y, along_z] =
        [0, 1, 2].map(|axis| evenly_spaced(bounds.size()[axis], spacing));
    let mut vectors = Vec::new();
    for &z in &along_z {
        for &y in &along_y {
            for &x in &along_x {
                let point = bounds.low + Vector::new(x, y, z);
                if slice.is_open(point)
                    && let Some((cell, reference)) = field.mesh().locate(point)
                {
                    vectors.push((point, field.arrow_in(cell, reference).vector));
                }
            }
        }
    }
    ArrowsInSpace { spacing, vectors }
}

/// The centres of equal parts of a length, each about `spacing` long.
pub fn evenly_spaced(length: f64, spacing: f64) -> Vec<f64> {
    let parts = (length / spacing).round().max(1.0);
    (0..parts as usize).map(|part| (part as f64 + 0.5) * length / parts).collect()
}
