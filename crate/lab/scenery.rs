//! What a flat picture shows beside the wave: walls are solid, a slower medium is shaded, and
//! damping is hatched. It depends only on the problem and the viewport, so it is found once for each.

use super::raster::{Viewport, blend, spans};
use super::slice::fan;
use crate::complex::Coefficient;
use crate::point::Point;
use crate::simulation::Problem;

/// The cover of a wall's pixel. Any less is a veil over the field.
const WALL: u8 = u8::MAX;
const MOST_VEIL: f64 = 254.0;
/// The share of the way from one line of the hatching to the next that a line takes.
const HATCH_WIDTH: f64 = 0.16;
/// So many lines lie between two arrows.
const HATCHES_PER_ARROW: f64 = 2.5;
/// A speed that changes by this share of the fastest from one pixel to the next gets a line there.
const JUMP: f64 = 0.04;

/// A coefficient at one pixel.
struct Sample {
    value: f64,
    /// How much it differs from the pixel to the left or the one above.
    change: f64,
    /// The pixel's row plus its column.
    diagonal: f64,
}

pub struct Scenery {
    pub viewport: Viewport,
    /// How much ink each pixel gets, row by row. It is empty if none gets any.
    cover: Vec<u8>,
}

impl Scenery {
    pub fn new(problem: &Problem, viewport: Viewport) -> Self {
        let discretisation = &problem.discretisation;
        let medium = &discretisation.medium;
        let mut scenery = Self { viewport, cover: Vec::new() };

        let segment = &discretisation.segment;
        for (speed, space) in [(&medium.b, &segment.below), (&medium.c, &segment.middle)] {
            if let Some([slowest, fastest]) = space.speeds()
                && slowest < fastest
            {
                scenery.veil(problem, speed, &|Sample { value, change, .. }| {
                    if change > JUMP * fastest { 1.0 } else { 1.0 - value / fastest }
                });
            }
        }

        let most_damping = discretisation.losses.as_ref().map_or(0.0, |all| all.mu.most_damping);
        if most_damping > 0.0 {
            let spacing = viewport.arrow_spacing / HATCHES_PER_ARROW;
            scenery.veil(
                problem,
                &medium.damping,
                &|Sample { value: damping, diagonal, .. }| {
                    // In pixels from the middle of the nearest line, with a soft edge.
                    let gap = spacing * ((diagonal / spacing).fract() - 0.5).abs();
                    let on_line = (HATCH_WIDTH * spacing / 2.0 + 0.5 - gap).clamp(0.0, 1.0);
                    on_line * (damping / most_damping).sqrt()
                },
            );
        }

        for wall in &problem.walls {
            let Some(section) = viewport.slice.section(wall) else { continue };
            scenery.make_room();
            for triangle in fan(&section) {
                let corners = triangle.map(|corner| viewport.to_screen(corner));
                for (row, columns) in spans(corners, viewport.width, viewport.height) {
                    scenery.cover[row * viewport.width..][columns].fill(WALL);
                }
            }
        }
        scenery
    }

    fn make_room(&mut self) {
        self.cover.resize(self.viewport.width * self.viewport.height, 0);
    }

    /// `strength` is from 0 to 1.
    fn veil(&mut self, problem: &Problem, of: &Coefficient, strength: &dyn Fn(Sample) -> f64) {
        self.make_room();
        let viewport = self.viewport;
        let mut sampler = problem.graph().sampler(&of.field);
        let mut row_above = Vec::new();
        for (row, covers) in self.cover.chunks_mut(viewport.width.max(1)).enumerate() {
            let centre = |column| viewport.to_domain([column as f64 + 0.5, row as f64 + 0.5]);
            let points: Vec<Point> = (0..viewport.width).map(centre).collect();
            // Outside the domain it may be anything, and is not shown.
            sampler.run_unchecked(&points, 0.0);
            let values = sampler.values(0);
            for (column, (cover, &value)) in covers.iter_mut().zip(values).enumerate() {
                let left = values[column.saturating_sub(1)];
                let above = row_above.get(column).unwrap_or(&value);
                let change = f64::max((value - left).abs(), (value - above).abs());
                let sample = Sample { value, change, diagonal: (row + column) as f64 };
                *cover = (*cover).max((MOST_VEIL * strength(sample).clamp(0.0, 1.0)) as u8);
            }
            row_above = values.to_vec();
        }
    }

    /// Lays it over the field's `pixels`, which are 0 outside the domain.
    pub fn paint(&self, pixels: &mut [u32], ink: u32) {
        for (pixel, &cover) in pixels.iter_mut().zip(&self.cover) {
            if cover == WALL {
                *pixel = ink;
            } else if cover > 0 && *pixel != 0 {
                *pixel = blend(*pixel, ink, f64::from(cover) / MOST_VEIL);
            }
        }
    }
}
