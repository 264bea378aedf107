//! A field as pixels. Each pixel shows the polynomial of the cell that its centre lies in.

use super::arrows::arrows;
use super::horner::evaluate_row;
use super::scenery::Scenery;
use super::shown::DiscreteField;
use super::slice::{Slice, fan};
use crate::complex::{Boundary, BoundaryParts};
use crate::forms::Polynomial;
use crate::mesh::{Simplex, barycentric};
use crate::point::{Point, Vector};
use crate::setup::Choice;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A column and a row, in pixels from the upper left corner.
type OnScreen = [f64; 2];

/// Where the pixels of a picture lie.
#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Viewport {
    pub width: usize,
    pub height: usize,
    /// The plane of the picture. A flat domain lies in z = 0.
    pub slice: Slice,
    /// The coordinates of the upper left corner, to the right and upward in that plane.
    pub corner: [f64; 2],
    /// The side of a pixel, in the mesh's units.
    pub pixel_size: f64,
    /// The width in pixels of the mesh's lines, or 0 for none.
    pub line_width: f64,
    /// The distance in pixels between arrows.
    pub arrow_spacing: f64,
}

impl Viewport {
    pub fn to_screen(self, point: Point) -> OnScreen {
        let [x, y] = self.slice.directions().map(|direction| direction.dot(&point));
        [(x - self.corner[0]) / self.pixel_size, (self.corner[1] - y) / self.pixel_size]
    }

    pub fn to_domain(self, [column, row]: OnScreen) -> Point {
        let [left, top] = self.corner;
        self.slice.point([left + column * self.pixel_size, top - row * self.pixel_size])
    }
}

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

impl Picture {
    pub(super) fn new(
        field: &DiscreteField,
        boundary: &BoundaryParts,
        scenery: &Scenery,
        colours: &Colours,
    ) -> Self {
        let viewport = scenery.viewport;
        let space = field.space;
        let mesh = &space.mesh;
        let mut picture = Self {
            viewport,
            pixels: vec![0; viewport.width * viewport.height],
            arrows: arrows(field, viewport, colours.range),
            outlines: Default::default(),
            peak: 0.0,
        };
        for (outline, &kind) in picture.outlines.iter_mut().zip(Boundary::ALL) {
            for &facet in boundary.of(kind) {
                let corners = mesh.corners(&mesh.facets()[facet].vertices);
                if let Some(ends) = viewport.slice.rim(&corners) {
                    let on_screen = ends.map(|end| viewport.to_screen(end));
                    outline.extend(on_screen.as_flattened().iter().map(|&x| x as f32));
                }
            }
        }

        let mut row_of_values = vec![0.0; viewport.width];
        for cell in 0..mesh.cells.len() {
            let corners = mesh.corners(&mesh.cells[cell]);
            let Some(section) = viewport.slice.section(&corners) else { continue };
            let polynomial = space.on_cell(&field.coefficients, cell);
            let simplex = Simplex::new(&corners);
            let cell = CellOnScreen::new(viewport, &simplex, &polynomial, space.is_vector());
            for triangle in fan(&section) {
                let corners = triangle.map(|corner| viewport.to_screen(corner));
                picture.fill(corners, &cell, colours, &mut row_of_values);
            }
        }
        scenery.paint(&mut picture.pixels, colours.ink);
        picture
    }

    /// Colours the pixels of a triangle within a cell.
    fn fill(
        &mut self,
        corners: [OnScreen; 3],
        cell: &CellOnScreen,
        colours: &Colours,
        row_of_values: &mut [f64],
    ) {
        let Viewport { width, height, line_width, .. } = self.viewport;

        // A value's place in the palette is place_of_zero + gain · value.
        let last = colours.palette.len() - 1;
        let place_of_zero = if cell.is_vector { 0.0 } else { last as f64 / 2.0 };
        let gain = (last as f64 - place_of_zero) / colours.range;

        let heights = (line_width > 0.0).then(|| cell.heights());
        let mut peak = self.peak;
        for (row, columns) in spans(corners, width, height) {
            let first = cell.reference([columns.start as f64 + 0.5, row as f64 + 0.5]);
            let values = &mut row_of_values[..columns.len()];
            evaluate_row(cell.polynomial, cell.is_vector, first, cell.per_column, values);

            let pixels = &mut self.pixels[row * width..][columns];
            for (pixel, &value) in pixels.iter_mut().zip(&*values) {
                // The cast rounds down, and takes what is negative to 0.
                let place = (place_of_zero + 0.5 + gain * value) as usize;
                *pixel = colours.palette[place.min(last)];
                if value.abs() > peak {
                    peak = value.abs();
                }
            }

            if let Some(heights) = heights {
                for (i, pixel) in pixels.iter_mut().enumerate() {
                    let cover = line_cover(first + i as f64 * cell.per_column, heights, line_width);
                    *pixel = blend(*pixel, colours.ink, cover);
                }
            }
        }
        self.peak = peak;
    }
}

/// The field on one cell, with the reference coordinates of each pixel.
struct CellOnScreen<'a> {
    polynomial: &'a Polynomial,
    is_vector: bool,
    /// The reference coordinates of the upper left corner, and what a column and a row add to them.
    at_corner: Point,
    per_column: Vector,
    per_row: Vector,
}

impl<'a> CellOnScreen<'a> {
    fn new(
        viewport: Viewport,
        cell: &Simplex,
        polynomial: &'a Polynomial,
        is_vector: bool,
    ) -> Self {
        let [right, up] = viewport.slice.directions();
        let per_pixel = viewport.pixel_size / cell.det * cell.cofactors();
        Self {
            polynomial,
            is_vector,
            at_corner: cell.reference(viewport.to_domain([0.0, 0.0])),
            per_column: per_pixel.tr_mul(&right),
            per_row: -per_pixel.tr_mul(&up),
        }
    }

    fn reference(&self, [column, row]: OnScreen) -> Point {
        self.at_corner + column * self.per_column + row * self.per_row
    }

    /// For each barycentric coordinate, the pixels in which it grows by 1. One that is constant in
    /// the picture has none.
    fn heights(&self) -> [Option<f64>; 4] {
        let growth = |step: Vector| [-step.sum(), step.x, step.y, step.z];
        let [across, down] = [growth(self.per_column), growth(self.per_row)];
        let slopes = [0, 1, 2, 3].map(|corner| across[corner].hypot(down[corner]));
        let round_off = 1e-9 * self.per_column.amax();
        slopes.map(|slope| (slope > round_off).then(|| 1.0 / slope))
    }
}

/// For each row, the pixels whose centres lie in a triangle. Two triangles cut their common edge at
/// the same place to the last bit, so no pixel is missed.
pub fn spans(
    mut corners: [OnScreen; 3],
    width: usize,
    height: usize,
) -> impl Iterator<Item = (usize, Range<usize>)> {
    corners.sort_unstable_by(|a, b| a[1].total_cmp(&b[1]));
    let [top, middle, bottom] = corners;
    let rows = first_pixel_from(top[1], height)..first_pixel_from(bottom[1], height);
    rows.map(move |row| {
        let y = row as f64 + 0.5;
        let crossing = |from: OnScreen, to: OnScreen| {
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

/// The share of a pixel that the mesh's lines cover, or less than 0 if they miss it.
fn line_cover(reference: Point, heights: [Option<f64>; 4], line_width: f64) -> f64 {
    // A barycentric coordinate times its height is the distance from the line where it is zero.
    let mut gap = f64::MAX;
    for (lambda, height) in barycentric(reference).into_iter().zip(heights) {
        if let Some(height) = height {
            gap = gap.min(lambda * height);
        }
    }
    let overlap = line_width / 2.0 + 0.5 - gap;
    overlap.min(line_width).min(1.0)
}

/// `ink` over `colour`, at its own alpha times `cover`.
pub fn blend(colour: u32, ink: u32, cover: f64) -> u32 {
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
