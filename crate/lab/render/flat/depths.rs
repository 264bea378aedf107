//! The depth buffer of a surface's picture. Points are as the camera sees them: z is their nearness.

use super::coverage::Coverage;
use super::viewport::Viewport;
use crate::point::Point;

/// The nearness where no cell shows. No point of a surface is as far as this from its centre.
const BACKGROUND: f32 = -1.0;
/// Two points are apart if one is nearer by so many pixels' sides.
const APART: f64 = 3.0;

pub struct Depths {
    viewport: Viewport,
    /// That of the surface at each pixel, row by row.
    pub nearness: Vec<f32>,
}

impl Depths {
    /// Takes from each cell the pixels at which another is nearer.
    pub fn hide_in(coverage: &mut Coverage, viewport: Viewport) -> Self {
        let mut nearness = vec![BACKGROUND; viewport.width * viewport.height];
        // For each pixel, the place in the coverage's list at which its nearest cell has it.
        let mut nearest = vec![u32::MAX; nearness.len()];
        for on_screen in &coverage.cells {
            for place in on_screen.pixels.clone() {
                let pixel = coverage.pixels[place];
                let z = on_screen.seen.coordinate(2, pixel) as f32;
                let index = pixel.index(viewport.width);
                if z > nearness[index] {
                    nearness[index] = z;
                    nearest[index] = place as u32;
                }
            }
        }
        coverage.retain(|place, pixel| nearest[pixel.index(viewport.width)] == place as u32);
        Self { viewport, nearness }
    }

    /// Whether a point of the surface is in sight.
    pub fn shows(&self, point: Point) -> bool {
        self.lead(point).is_some_and(|lead| lead > -APART)
    }

    /// Whether it is in sight, and something that lies well behind it shows beside it.
    pub fn stands_out(&self, point: Point) -> bool {
        self.lead(point).is_some_and(|lead| lead > APART)
    }

    /// By how many pixels' sides a point is nearer than the farthest pixel around it, if it is on the picture.
    fn lead(&self, point: Point) -> Option<f64> {
        let Viewport { width, height, pixel_size, .. } = self.viewport;
        let [column, row] = self.viewport.to_screen(point);
        if !(0.0..width as f64).contains(&column) || !(0.0..height as f64).contains(&row) {
            return None;
        }
        let around = |at: f64, count: usize| (at - 1.0) as usize..count.min(at as usize + 2);
        let mut farthest = f32::MAX;
        for row in around(row, height) {
            for column in around(column, width) {
                farthest = farthest.min(self.nearness[row * width + column]);
            }
        }
        Some((point.z - f64::from(farthest)) / pixel_size)
    }
}
