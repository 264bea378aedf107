//! A field as pixels. Each pixel shows the polynomial of the cell that its centre lies in.

mod colours;
mod coverage;
mod horner;
mod scenery;
mod viewport;

pub use colours::Colours;
pub use viewport::Viewport;

use super::arrows::evenly_spaced;
use super::field::{Arrow, DiscreteField};
use super::shading::Shading;
use super::typed_array::{Float32Array, TypedArray, Uint32Array};
use crate::simulation::Problem;
use colours::blend;
use coverage::{CellOnScreen, Coverage, Outline};
use horner::evaluate;
use scenery::Scenery;

#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, tsify::Tsify))]
pub struct Picture {
    pub viewport: Viewport,
    /// Row by row from the top. Outside the domain they are transparent.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint32Array<ArrayBuffer>"))]
    pub pixels: Uint32Array,
    /// For each arrow: its column and row, its components to the right and upward, and the size of the
    /// field that gives the colour under it. The last three are over the range.
    pub arrows: Float32Array,
    pub outlines: Vec<Outline>,
    /// The largest magnitude on any pixel.
    pub peak: f64,
}

/// All of a picture that does not move.
pub struct Canvas {
    pub viewport: Viewport,
    coverage: Coverage,
    scenery: Scenery,
}

impl Canvas {
    pub fn new(problem: &Problem, shading: &mut Shading, viewport: Viewport) -> Self {
        let coverage =
            Coverage::new(&problem.discretisation.complex.mesh, &problem.ruling, viewport);
        let scenery = Scenery::new(shading, &problem.walls, &coverage, viewport);
        Self { viewport, coverage, scenery }
    }

    pub fn draw(&self, field: &mut DiscreteField, colours: &Colours) -> Picture {
        let viewport = self.viewport;
        let mut picture = Picture {
            viewport,
            pixels: TypedArray(vec![0; viewport.width * viewport.height]),
            arrows: arrows(field, viewport, colours.range),
            outlines: self.coverage.outlines.clone(),
            peak: 0.0,
        };
        self.paint_field(&mut picture, field, colours);

        let ink_alpha = colours.ink >> 24;
        for (pixel, &cover) in picture.pixels.iter_mut().zip(&self.coverage.lines) {
            if cover > 0 {
                *pixel = blend(*pixel, colours.ink, u32::from(cover) * ink_alpha / 255);
            }
        }
        self.scenery.paint(&mut picture.pixels, colours.ink);
        picture
    }

    fn paint_field(&self, picture: &mut Picture, field: &mut DiscreteField, colours: &Colours) {
        let is_vector = field.is_vector();
        // A value's place in the palette is place_of_zero + gain · value.
        let last = colours.palette.len() - 1;
        let place_of_zero = if field.is_signed() { last as f64 / 2.0 } else { 0.0 };
        let gain = (last as f64 - place_of_zero) / colours.range;

        let mut values = Vec::new();
        let mut peak = 0.0;
        for CellOnScreen { cell, chart, pixels } in &self.coverage.cells {
            let pixels = &self.coverage.pixels[pixels.clone()];
            values.resize(pixels.len(), 0.0);
            if let Some(polynomial) = field.polynomial_on(*cell) {
                evaluate(polynomial, is_vector, chart, pixels, &mut values);
            } else {
                let references: Vec<_> = pixels.iter().map(|&one| chart.reference(one)).collect();
                values = field.values(*cell, &references).iter().map(|value| value.x).collect();
            }
            for (pixel, &value) in pixels.iter().zip(&values) {
                // The cast rounds down, and takes what is negative to 0.
                let place = (place_of_zero + 0.5 + gain * value) as usize;
                picture.pixels[pixel.index(self.viewport.width)] = colours.palette[place.min(last)];
                if value.abs() > peak {
                    peak = value.abs();
                }
            }
        }
        picture.peak = peak;
    }
}

/// The arrows that lie within the domain. A signed scalar has none.
fn arrows(field: &mut DiscreteField, viewport: Viewport, range: f64) -> Float32Array {
    let mut arrows = Float32Array::default();
    if field.is_signed() {
        return arrows;
    }
    let [right, up] = viewport.slice.directions();
    let columns = evenly_spaced(viewport.width as f64, viewport.arrow_spacing);
    for row in evenly_spaced(viewport.height as f64, viewport.arrow_spacing) {
        for &column in &columns {
            let point = viewport.to_domain([column, row]);
            if let Some(Arrow { vector, size }) = field.arrow_at(point) {
                let [x, y] = [right, up].map(|direction| vector.dot(&direction));
                let arrow = [column, row, x / range, y / range, size / range];
                arrows.extend(arrow.map(|number| number as f32));
            }
        }
    }
    arrows
}
