//! What a flat picture shows beside the wave: walls are solid, a slower medium is shaded, and
//! damping is hatched. It depends only on the problem and the viewport, so it is found once for each.

use super::colours::blend;
use super::viewport::{Viewport, spans};
use crate::lab::render::shading::{Shade, Shading};
use crate::lab::render::slice::fan;
use crate::mesh::Corners;
use crate::point::Point;

/// The cover of a wall's pixel. Any less is a veil over the field.
const WALL: u8 = u8::MAX;
const FULL_VEIL: f64 = 254.0;

/// The strongest veil of a shade or a hatching.
const STRONGEST: f64 = 0.6;
/// A speed that changes by this share of its largest from one pixel to the next gets a line there.
const JUMP: f64 = 0.04;
/// The lines of the hatching between two arrows, and the width of a line over their spacing.
const HATCHES_PER_ARROW: f64 = 2.5;
const HATCH_WIDTH: f64 = 0.16;

pub struct Scenery {
    /// How much ink each pixel gets, row by row. It is empty if none gets any.
    cover: Vec<u8>,
}

impl Scenery {
    pub fn new(shading: &mut Shading, walls: &[Corners], viewport: Viewport) -> Self {
        let mut scenery = Self { cover: Vec::new() };
        let has_medium = shading.has_slower_parts() || shading.has_damping();
        if has_medium || !walls.is_empty() {
            scenery.cover = vec![0; viewport.width * viewport.height];
        }
        if has_medium {
            scenery.add_medium(shading, viewport);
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

    fn add_medium(&mut self, shading: &mut Shading, viewport: Viewport) {
        let spacing = viewport.arrow_spacing / HATCHES_PER_ARROW;
        let mut row_above: Vec<Shade> = Vec::new();
        for (row, covers) in self.cover.chunks_mut(viewport.width.max(1)).enumerate() {
            let centre = |column| viewport.to_domain([column as f64 + 0.5, row as f64 + 0.5]);
            let points: Vec<Point> = (0..viewport.width).map(centre).collect();
            let shades = shading.at(&points);
            for (column, (cover, shade)) in covers.iter_mut().zip(&shades).enumerate() {
                let neighbours =
                    [&shades[column.saturating_sub(1)], row_above.get(column).unwrap_or(shade)];
                let is_edge =
                    neighbours.iter().any(|other| (other.slower - shade.slower).abs() > JUMP);

                // In pixels from the middle of the nearest line of the hatching, which has a soft edge.
                let gap = spacing * (((row + column) as f64 / spacing).fract() - 0.5).abs();
                let on_line = (HATCH_WIDTH * spacing / 2.0 + 0.5 - gap).clamp(0.0, 1.0);
                let veil = if is_edge {
                    1.0
                } else {
                    STRONGEST * shade.slower.max(on_line * shade.damped)
                };
                *cover = (FULL_VEIL * veil) as u8;
            }
            row_above = shades;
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
