//! A vector field as arrows on a regular grid.

use super::raster::Viewport;
use super::shown::DiscreteField;

/// For each arrow within the domain: its column and row in pixels, and its components to the
/// right and upward, over `range`. A scalar has no arrows.
pub fn arrows(field: &DiscreteField, viewport: Viewport, range: f64) -> Vec<f32> {
    let mut arrows = Vec::new();
    if !field.space.is_vector() {
        return arrows;
    }
    let [right, up] = viewport.slice.directions();
    let columns = evenly_spaced(viewport.width, viewport.arrow_spacing);
    for row in evenly_spaced(viewport.height, viewport.arrow_spacing) {
        for &column in &columns {
            let point = viewport.to_domain([column, row]);
            if let Some(vector) = field.space.value(&field.coefficients, point) {
                let arrow = [column, row, vector.dot(&right) / range, vector.dot(&up) / range];
                arrows.extend(arrow.map(|number| number as f32));
            }
        }
    }
    arrows
}

/// The centres of equal parts of a length, each about `spacing` long.
fn evenly_spaced(length: usize, spacing: f64) -> Vec<f64> {
    let parts = (length as f64 / spacing).round().max(1.0);
    (0..parts as usize).map(|part| (part as f64 + 0.5) * length as f64 / parts).collect()
}
