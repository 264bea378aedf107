//! What a flat picture shows beside the wave: walls are solid, a slower or denser medium is shaded, and
//! damping is hatched. It depends only on the problem and the viewport, so it is found once for each.

use super::colours::blend;
use super::coverage::{CellOnScreen, Coverage};
use super::viewport::{Viewport, spans};
use crate::lab::render::shading::Shading;
use crate::lab::render::slice::fan;
use crate::mesh::Corners;
use crate::point::Point;

/// The cover of a wall's pixel. Any less is a veil over the field.
const WALL: u8 = u8::MAX;
const FULL_VEIL: f64 = 254.0;

/// The strongest veil of a shade or a hatching.
const STRONGEST: f64 = 0.6;
/// A speed that changes by this share of its largest from one pixel to the next gets a line there.
const JUMP: f32 = 0.04;
/// The lines of the hatching between two arrows, and the width of a line over their spacing.
const HATCHES_PER_ARROW: f64 = 2.5;
const HATCH_WIDTH: f64 = 0.16;

pub struct Scenery {
    /// How much ink each pixel gets, row by row. It is empty if none gets any.
    cover: Vec<u8>,
}

impl Scenery {
    pub fn new(
        shading: &mut Shading,
        walls: &[Corners],
        coverage: &Coverage,
        viewport: Viewport,
    ) -> Self {
        let mut scenery = Self { cover: Vec::new() };
        let has_medium = !shading.is_blank();
        if has_medium || !walls.is_empty() {
            scenery.cover = vec![0; viewport.width * viewport.height];
        }
        if has_medium {
            scenery.add_medium(shading, coverage, viewport);
        }
        for section in walls.iter().filter_map(|wall| viewport.slice.section(wall)) {
            for triangle in fan(&section) {
                let corners = triangle.map(|corner| viewport.to_screen(corner));
                for (row, columns) in spans(corners, viewport.width, viewport.height) {
                    scenery.cover[row * viewport.width..][columns].fill(WALL);
                }
            }
        }
        scenery
    }

    fn add_medium(&mut self, shading: &mut Shading, coverage: &Coverage, viewport: Viewport) {
        let spacing = viewport.arrow_spacing / HATCHES_PER_ARROW;
        let width = viewport.width;
        // Outside the domain it is no number, and so differs from no neighbour.
        let mut slower = vec![f32::NAN; self.cover.len()];
        for CellOnScreen { cell, chart, pixels, .. } in &coverage.cells {
            let pixels = &coverage.pixels[pixels.clone()];
            let references: Vec<Point> =
                pixels.iter().map(|&pixel| chart.reference(pixel)).collect();
            for (pixel, shade) in pixels.iter().zip(shading.in_cell(*cell, &references)) {
                let index = pixel.index(width);
                let diagonal = (index / width + index % width) as f64;
                // In pixels from the middle of the nearest line of the hatching, which has a soft edge.
                let gap = spacing * ((diagonal / spacing).fract() - 0.5).abs();
                let on_line = (HATCH_WIDTH * spacing / 2.0 + 0.5 - gap).clamp(0.0, 1.0);
                self.cover[index] =
                    (FULL_VEIL * STRONGEST * shade.slower.max(on_line * shade.damped)) as u8;
                slower[index] = shade.slower as f32;
            }
        }
        for (index, cover) in self.cover.iter_mut().enumerate() {
            let left = if index % width > 0 { index - 1 } else { index };
            let above = index.checked_sub(width).unwrap_or(index);
            if [left, above].iter().any(|&other| (slower[other] - slower[index]).abs() > JUMP) {
                *cover = FULL_VEIL as u8;
            }
        }
    }

    /// Lays it over the field's `pixels`, which are 0 outside the domain.
    pub fn paint(&self, pixels: &mut [u32], ink: u32) {
        for (pixel, &cover) in pixels.iter_mut().zip(&self.cover) {
            if cover == WALL {
                *pixel = ink;
            } else if cover > 0 && *pixel != 0 {
                *pixel = blend(*pixel, ink, cover.into());
            }
        }
    }
}
