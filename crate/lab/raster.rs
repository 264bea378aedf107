//! A field as pixels. Each pixel shows the polynomial of the cell that its centre lies in.

use crate::complex::Forms;
use crate::forms::Polynomial;
use crate::mesh::{Point, Triangle, distance};
use serde::Deserialize;
use std::ops::Range;

/// Where the pixels lie and how values become colours.
#[derive(Clone, Copy, Deserialize)]
pub struct Paint {
    pub width: usize,
    pub height: usize,
    /// The point at the upper left corner.
    pub corner: Point,
    /// The side of a pixel, in the mesh's units.
    pub pixel: f64,
    /// The palette runs from −range to range for a scalar, and from 0 to range for a magnitude.
    pub range: f64,
    /// The width in pixels of the mesh's lines, or 0 for none.
    pub lines: f64,
    /// The distance in pixels between arrows.
    pub spacing: f64,
}

/// Colours are the bytes red, green, blue and alpha, read as a little-endian number.
pub struct Canvas<'a> {
    pub paint: &'a Paint,
    pub palette: &'a [u32],
    pub ink: u32,
    pub pixels: &'a mut Vec<u32>,
}

impl Canvas<'_> {
    /// Draws the field `x`, and returns its largest magnitude on any pixel.
    pub fn draw(&mut self, forms: &Forms, x: &[f64]) -> f64 {
        let Paint { width, height, corner, pixel, .. } = *self.paint;
        self.pixels.clear();
        self.pixels.resize(width * height, 0);
        let fill = match forms.element.degree {
            0 => Self::fill::<1>,
            1 => Self::fill::<2>,
            2 => Self::fill::<3>,
            3 => Self::fill::<4>,
            4 => Self::fill::<5>,
            _ => Self::fill::<6>,
        };
        let (mut peak, mut values) = (0.0f64, vec![0.0; width]);
        for (cell, vertices) in forms.mesh.cells.iter().enumerate() {
            let on_screen = |[x, y]: Point| [(x - corner[0]) / pixel, (corner[1] - y) / pixel];
            let corners = vertices.map(|vertex| on_screen(forms.mesh.points[vertex]));
            let parts = &forms.on_cell(x, cell)[..forms.element.components()];
            peak = peak.max(fill(self, corners, parts, &mut values));
        }
        peak
    }

    fn fill<const TERMS: usize>(
        &mut self,
        corners: [Point; 3],
        parts: &[Polynomial],
        values: &mut [f64],
    ) -> f64 {
        let (triangle, Paint { width, height, range, lines, .. }) =
            (Triangle::new(corners), *self.paint);
        let ([u, v], last) = (triangle.sides, self.palette.len() - 1);
        let per_pixel = [v[1] / triangle.det, -u[1] / triangle.det];
        let offset = if parts.len() == 1 { last as f64 / 2.0 } else { 0.0 };
        let gain = (last as f64 - offset) / range;
        let mut peak = 0.0f64;
        for (row, columns) in spans(corners, width, height) {
            let start = triangle.reference([columns.start as f64 + 0.5, row as f64 + 0.5]);
            let point = |i: usize| [0, 1].map(|c| start[c] + f64::from(i as i32) * per_pixel[c]);
            let values = &mut values[..columns.len()];
            let each = values.iter_mut().enumerate();
            match parts {
                [a, b] => each.for_each(|(i, value)| {
                    *value =
                        distance([a, b].map(|part| part.at_below::<TERMS>(point(i))), [0.0; 2]);
                }),
                _ => each.for_each(|(i, value)| *value = parts[0].at_below::<TERMS>(point(i))),
            }
            let pixels = &mut self.pixels[row * width..][columns];
            for (pixel, &value) in pixels.iter_mut().zip(&*values) {
                *pixel = self.palette[((offset + 0.5 + gain * value) as usize).min(last)];
                peak = if value.abs() > peak { value.abs() } else { peak };
            }
            if lines > 0.0 {
                let heights = [[1, 2], [0, 2], [0, 1]]
                    .map(|[a, b]| triangle.det.abs() / distance(corners[a], corners[b]));
                for (i, pixel) in pixels.iter_mut().enumerate() {
                    let [xi, eta] = point(i);
                    let gap =
                        ((1.0 - xi - eta) * heights[0]).min(xi * heights[1]).min(eta * heights[2]);
                    *pixel = blend(*pixel, self.ink, (lines / 2.0 + 0.5 - gap).min(lines).min(1.0));
                }
            }
        }
        peak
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
    let first_after = |at: f64, limit: usize| ((at - 0.5).ceil() as usize).min(limit);
    (first_after(top[1], height)..first_after(bottom[1], height)).map(move |row| {
        let y = row as f64 + 0.5;
        let cut = |a: Point, b: Point| {
            first_after(a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]), width)
        };
        let long = cut(top, bottom);
        let short = if y < middle[1] { cut(top, middle) } else { cut(middle, bottom) };
        (row, long.min(short)..long.max(short))
    })
}

/// `ink` over `colour`, at its own alpha times `cover`.
fn blend(colour: u32, ink: u32, cover: f64) -> u32 {
    if cover <= 0.0 {
        return colour;
    }
    let (colour, ink) = (colour.to_le_bytes(), ink.to_le_bytes());
    let share = (cover * f64::from(ink[3])) as u32;
    let mix =
        |c: usize| ((u32::from(ink[c]) * share + u32::from(colour[c]) * (255 - share)) / 255) as u8;
    u32::from_le_bytes([mix(0), mix(1), mix(2), 255])
}

impl Paint {
    /// The column, the row and the two components of a vector field, on a grid of pixels.
    pub fn arrows(&self, forms: &Forms, x: &[f64]) -> Vec<f32> {
        let along = |pixels: usize| {
            let count = (pixels as f64 / self.spacing).round().max(1.0);
            (0..count as usize).map(move |i| (i as f64 + 0.5) * pixels as f64 / count)
        };
        let places =
            along(self.height).flat_map(|row| along(self.width).map(move |column| [column, row]));
        let arrow = |[column, row]: Point| {
            let point = [self.corner[0] + column * self.pixel, self.corner[1] - row * self.pixel];
            let value = forms.value(x, point)?;
            Some([column, row, value[0] / self.range, value[1] / self.range].map(|v| v as f32))
        };
        places.filter(|_| forms.element.components() == 2).filter_map(arrow).flatten().collect()
    }
}
