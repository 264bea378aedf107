//! A field as pixels. Each pixel shows the polynomial of the cell that its centre lies in.

use super::arrows::arrows;
use super::coverage::{CellOnScreen, Coverage};
use super::horner::evaluate;
use super::scenery::Scenery;
use super::shading::Shading;
use super::shown::DiscreteField;
use super::viewport::Viewport;
use crate::forms::Polynomial;
use crate::simulation::Problem;

/// So many of a cell's pixels are evaluated in one run.
const PIXELS_PER_BLOCK: usize = 256;
const OPAQUE: u32 = 0xff00_0000;

/// A colour is the bytes red, green, blue and alpha, read as a little-endian number.
pub struct Colours<'a> {
    /// It runs from −range to range for a scalar, and from 0 to range for a vector's magnitude.
    pub palette: &'a [u32],
    pub range: f64,
    /// For the mesh's lines and the scenery.
    pub ink: u32,
}

pub struct Picture {
    pub viewport: Viewport,
    /// Row by row from the top. Outside the domain they are transparent.
    pub pixels: Vec<u32>,
    pub arrows: Vec<f32>,
    /// For each kind of boundary and each piece of that, the column and the row of its two ends.
    pub outlines: [Vec<f32>; 3],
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
        let complex = &problem.discretisation.complex;
        Self {
            viewport,
            coverage: Coverage::new(&complex.mesh, &complex.boundary, viewport),
            scenery: Scenery::new(shading, &problem.walls, viewport),
        }
    }

    pub fn draw(&self, field: &DiscreteField, colours: &Colours) -> Picture {
        let viewport = self.viewport;
        let mut picture = Picture {
            viewport,
            pixels: vec![0; viewport.width * viewport.height],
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

    fn paint_field(&self, picture: &mut Picture, field: &DiscreteField, colours: &Colours) {
        let space = field.space;
        let is_vector = space.is_vector();
        // A value's place in the palette is place_of_zero + gain · value.
        let last = colours.palette.len() - 1;
        let place_of_zero = if is_vector { 0.0 } else { last as f64 / 2.0 };
        let gain = (last as f64 - place_of_zero) / colours.range;

        let mut polynomial = Polynomial::zero(space.element.monomials);
        let mut values = [0.0; PIXELS_PER_BLOCK];
        let mut peak = 0.0;
        for CellOnScreen { cell, chart, pixels } in &self.coverage.cells {
            space.write_on_cell(&field.coefficients, *cell, &mut polynomial);
            for block in self.coverage.pixels[pixels.clone()].chunks(PIXELS_PER_BLOCK) {
                evaluate(&polynomial, is_vector, chart, block, &mut values);
                for (pixel, &value) in block.iter().zip(&values) {
                    // The cast rounds down, and takes what is negative to 0.
                    let place = (place_of_zero + 0.5 + gain * value) as usize;
                    picture.pixels[pixel.index(self.viewport.width)] =
                        colours.palette[place.min(last)];
                    if value.abs() > peak {
                        peak = value.abs();
                    }
                }
            }
        }
        picture.peak = peak;
    }
}

/// `ink` over an opaque `colour`, at an `alpha` of up to 255.
#[inline(always)]
pub fn blend(colour: u32, ink: u32, alpha: u32) -> u32 {
    // Two channels are mixed at once, each in 16 bits, where t / 255 is (t + 1 + t / 256) / 256.
    const CHANNELS: u32 = 0x00ff_00ff;
    let mix = |colour: u32, ink: u32| {
        let sums = (ink & CHANNELS) * alpha + (colour & CHANNELS) * (255 - alpha);
        ((sums + 0x0001_0001 + ((sums >> 8) & CHANNELS)) >> 8) & CHANNELS
    };
    OPAQUE | mix(colour, ink) | (mix(colour >> 8, ink >> 8) << 8)
}
