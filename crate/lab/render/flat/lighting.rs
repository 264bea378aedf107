//! The light on a surface, as on glazed porcelain. A scalar is lit as a shallow relief, but moves no point.

use super::colours::blend;
use super::coverage::Coverage;
use super::depths::Depths;
use super::light_table::{Light, LightTable};
use super::viewport::Viewport;
use crate::mesh::Mesh;
use crate::reference_cell::barycentric;
use nalgebra::Vector3;

/// A cool shadow sets off both ends of the colour maps.
const SHADOW_COLOUR: u32 = u32::from_le_bytes([14, 24, 58, 255]);
const GLOSS_COLOUR: u32 = u32::from_le_bytes([246, 249, 255, 255]);

/// A hollow is shaded by the surface within this distance, where its box has a longest side of 1.
const HOLLOW_REACH: f64 = 0.035;
/// The share of the light that the deepest hollow loses.
const DARKEST_HOLLOW: f32 = 0.5;

/// The surface at one of the coverage's pixels.
#[derive(Clone, Copy)]
struct Spot {
    /// As the camera sees it.
    normal: Vector3<f32>,
    /// How much of the light reaches it, up to 256.
    open: u32,
}

pub struct Lighting {
    spots: Vec<Spot>,
}

impl Lighting {
    /// `normals` has one for each corner of each cell.
    pub fn new(
        mesh: &Mesh,
        normals: &[Vector3<f64>],
        coverage: &Coverage,
        depths: &Depths,
        viewport: Viewport,
    ) -> Self {
        let surroundings = blurred(&depths.nearness, viewport);
        let mut spots = Vec::with_capacity(coverage.pixels.len());
        for on_screen in &coverage.cells {
            let cell = on_screen.cell;
            // Both sides of a surface are lit.
            let side = on_screen.chart.orientation() * mesh.simplex(cell).det.signum();
            let corners = [0, 1, 2].map(|corner| viewport.turn(side * normals[3 * cell + corner]));
            for &pixel in &coverage.pixels[on_screen.pixels.clone()] {
                let [a, b, c, _] = barycentric(on_screen.chart.reference(pixel));
                let normal = (a * corners[0] + b * corners[1] + c * corners[2]).normalize();
                let index = pixel.index(viewport.width);
                let behind = (surroundings[index] - depths.nearness[index]).max(0.0);
                let open = 1.0 - DARKEST_HOLLOW * behind / (behind + HOLLOW_REACH as f32);
                spots.push(Spot { normal: normal.map(|x| x as f32), open: (256.0 * open) as u32 });
            }
        }
        Self { spots }
    }

    /// `slopes` has the relief's rise to the right and upward at each of the coverage's pixels, or is empty.
    pub fn paint(
        &self,
        pixels: &mut [u32],
        coverage: &Coverage,
        width: usize,
        light_table: &LightTable,
        slopes: &[[f32; 2]],
    ) {
        for (place, (pixel, spot)) in coverage.pixels.iter().zip(&self.spots).enumerate() {
            let mut normal = spot.normal;
            if let Some(&[right, up]) = slopes.get(place) {
                // The relief's gradient is the part of that in the picture which lies in the surface.
                let in_picture = Vector3::new(right, up, 0.0);
                let gradient = in_picture - in_picture.dot(&normal) * normal;
                normal = (normal - gradient).normalize();
            }
            let Light { light, gloss } = light_table.facing(normal);
            let colour = &mut pixels[pixel.index(width)];
            let shaded = blend(*colour, SHADOW_COLOUR, 255 - spot.open * u32::from(light) / 256);
            *colour = blend(shaded, GLOSS_COLOUR, spot.open * u32::from(gloss) / 256);
        }
    }
}

/// The mean around each pixel. Two means over a box, each taken along the rows and then the columns,
/// leave no trace of the box.
fn blurred(values: &[f32], viewport: Viewport) -> Vec<f32> {
    let Viewport { width, height, pixel_size, .. } = viewport;
    let reach = (HOLLOW_REACH / pixel_size / 2.0) as usize + 1;
    let mut values = values.to_vec();
    for length in [width, height, width, height] {
        values = transposed_means(&values, length, reach);
    }
    values
}

/// The means along rows of this `length`, over so many values to each side. They come back as columns.
fn transposed_means(values: &[f32], length: usize, reach: usize) -> Vec<f32> {
    let rows = values.len() / length;
    let mut means = vec![0.0; values.len()];
    let mut sums = vec![0.0; length + 1];
    for (row, values) in values.chunks(length).enumerate() {
        for (column, value) in values.iter().enumerate() {
            sums[column + 1] = sums[column] + value;
        }
        for column in 0..length {
            let [from, to] = [column.saturating_sub(reach), length.min(column + reach + 1)];
            means[column * rows + row] = (sums[to] - sums[from]) / (to - from) as f32;
        }
    }
    means
}
