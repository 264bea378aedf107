//! A field as pixels. Each pixel shows the polynomial of the cell that its centre lies in.

use super::arrows::arrows;
use super::shown::DiscreteField;
use crate::forms::Polynomial;
use crate::mesh::{Point, Triangle, distance};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Where the pixels of a picture lie.
#[derive(Clone, Copy, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Viewport {
    pub width: usize,
    pub height: usize,
    /// The point at the upper left corner.
    pub corner: Point,
    /// The side of a pixel, in the mesh's units.
    pub pixel_size: f64,
    /// The width in pixels of the mesh's lines, or 0 for none.
    pub line_width: f64,
    /// The distance in pixels between arrows.
    pub arrow_spacing: f64,
}

impl Viewport {
    /// A point's column and row, in pixels from the upper left corner.
    fn to_screen(self, [x, y]: Point) -> Point {
        [(x - self.corner[0]) / self.pixel_size, (self.corner[1] - y) / self.pixel_size]
    }

    pub fn to_domain(self, [column, row]: Point) -> Point {
        [self.corner[0] + column * self.pixel_size, self.corner[1] - row * self.pixel_size]
    }
}

/// A colour is the bytes red, green, blue and alpha, read as a little-endian number.
pub struct Colours<'a> {
    /// It runs from −range to range for a scalar, and from 0 to range for a vector's magnitude.
    pub palette: &'a [u32],
    pub range: f64,
    /// For the mesh's lines.
    pub ink: u32,
}

pub struct Picture {
    pub viewport: Viewport,
    /// Row by row from the top. Outside the domain they are transparent.
    pub pixels: Vec<u32>,
    pub arrows: Vec<f32>,
    /// The largest magnitude on any pixel.
    pub peak: f64,
}

impl Picture {
    pub(super) fn new(field: &DiscreteField, viewport: Viewport, colours: &Colours) -> Self {
        let mut picture = Self {
            viewport,
            pixels: vec![0; viewport.width * viewport.height],
            arrows: arrows(field, viewport, colours.range),
            peak: 0.0,
        };
        let space = field.space;
        // With the number of terms fixed at compile time, the loops of Horner's rule unroll.
        let fill_cell = match space.element.degree {
            0 => Self::fill_cell::<1>,
            1 => Self::fill_cell::<2>,
            2 => Self::fill_cell::<3>,
            3 => Self::fill_cell::<4>,
            4 => Self::fill_cell::<5>,
            _ => Self::fill_cell::<6>,
        };
        let mut row_of_values = vec![0.0; viewport.width];
        for (cell, vertices) in space.mesh.cells.iter().enumerate() {
            let corners = vertices.map(|vertex| viewport.to_screen(space.mesh.points[vertex]));
            let polynomials = space.on_cell(&field.coefficients, cell);
            let components = &polynomials[..space.element.components()];
            fill_cell(&mut picture, corners, components, colours, &mut row_of_values);
        }
        picture
    }

    /// Colours the pixels of the cell that has these `corners` on the screen.
    fn fill_cell<const TERMS: usize>(
        &mut self,
        corners: [Point; 3],
        components: &[Polynomial],
        colours: &Colours,
        row_of_values: &mut [f64],
    ) {
        let Viewport { width, height, line_width, .. } = self.viewport;
        let triangle = Triangle::new(corners);
        // What one pixel to the right adds to the reference coordinates: the first column of J⁻¹.
        let [u, v] = triangle.sides;
        let per_pixel = [v[1] / triangle.det, -u[1] / triangle.det];

        // A value's place in the palette is place_of_zero + gain · value.
        let last = colours.palette.len() - 1;
        let is_scalar = components.len() == 1;
        let place_of_zero = if is_scalar { last as f64 / 2.0 } else { 0.0 };
        let gain = (last as f64 - place_of_zero) / colours.range;

        let mut peak = self.peak;
        for (row, columns) in spans(corners, width, height) {
            let first = triangle.reference([columns.start as f64 + 0.5, row as f64 + 0.5]);
            let reference = |i: usize| {
                // SIMD converts an i32 to a float, but not a usize.
                let pixels = f64::from(i as i32);
                [first[0] + pixels * per_pixel[0], first[1] + pixels * per_pixel[1]]
            };

            let values = &mut row_of_values[..columns.len()];
            if is_scalar {
                for (i, value) in values.iter_mut().enumerate() {
                    *value = components[0].at_below::<TERMS>(reference(i));
                }
            } else {
                for (i, value) in values.iter_mut().enumerate() {
                    let x = components[0].at_below::<TERMS>(reference(i));
                    let y = components[1].at_below::<TERMS>(reference(i));
                    *value = (x * x + y * y).sqrt();
                }
            }

            let pixels = &mut self.pixels[row * width..][columns];
            for (pixel, &value) in pixels.iter_mut().zip(&*values) {
                // The cast rounds down, and takes what is negative to 0.
                let place = (place_of_zero + 0.5 + gain * value) as usize;
                *pixel = colours.palette[place.min(last)];
                if value.abs() > peak {
                    peak = value.abs();
                }
            }

            if line_width > 0.0 {
                let heights = heights(corners, triangle.det);
                for (i, pixel) in pixels.iter_mut().enumerate() {
                    let cover = line_cover(reference(i), heights, line_width);
                    *pixel = blend(*pixel, colours.ink, cover);
                }
            }
        }
        self.peak = peak;
    }
}

/// For each row, the pixels whose centres lie in a triangle. Two triangles cut their common edge at
/// the same place to the last bit, so no pixel is missed.
fn spans(
    mut corners: [Point; 3],
    width: usize,
    height: usize,
) -> impl Iterator<Item = (usize, Range<usize>)> {
    corners.sort_unstable_by(|a, b| a[1].total_cmp(&b[1]));
    let [top, middle, bottom] = corners;
    let rows = first_pixel_from(top[1], height)..first_pixel_from(bottom[1], height);
    rows.map(move |row| {
        let y = row as f64 + 0.5;
        let crossing = |from: Point, to: Point| {
            let x = from[0] + (y - from[1]) * (to[0] - from[0]) / (to[1] - from[1]);
            first_pixel_from(x, width)
        };
        let on_long_side = crossing(top, bottom);
        let on_short_side =
            if y < middle[1] { crossing(top, middle) } else { crossing(middle, bottom) };
        (row, on_long_side.min(on_short_side)..on_long_side.max(on_short_side))
    })
}

/// The first pixel whose centre lies at `coordinate` or beyond, of `count` pixels.
fn first_pixel_from(coordinate: f64, count: usize) -> usize {
    let pixel = (coordinate - 0.5).ceil() as usize;
    pixel.min(count)
}

/// The distance of each corner from the opposite side. `det` is twice the area.
fn heights([a, b, c]: [Point; 3], det: f64) -> [f64; 3] {
    [distance(b, c), distance(a, c), distance(a, b)].map(|side| det.abs() / side)
}

/// The share of a pixel that the mesh's lines cover, or less than 0 if they miss it.
fn line_cover([xi, eta]: Point, heights: [f64; 3], line_width: f64) -> f64 {
    // A barycentric coordinate times its corner's height is the distance from the opposite side.
    let gap = ((1.0 - xi - eta) * heights[0]).min(xi * heights[1]).min(eta * heights[2]);
    let overlap = line_width / 2.0 + 0.5 - gap;
    overlap.min(line_width).min(1.0)
}

/// `ink` over `colour`, at its own alpha times `cover`.
fn blend(colour: u32, ink: u32, cover: f64) -> u32 {
    if cover <= 0.0 {
        return colour;
    }
    let colour = colour.to_le_bytes();
    let ink = ink.to_le_bytes();
    let alpha = (cover * f64::from(ink[3])) as u32;
    let mut blended = [255; 4];
    for channel in 0..3 {
        let sum = u32::from(ink[channel]) * alpha + u32::from(colour[channel]) * (255 - alpha);
        blended[channel] = (sum / 255) as u8;
    }
    u32::from_le_bytes(blended)
}
