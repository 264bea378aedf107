//! Which cell each pixel shows, and where the mesh's lines run. It depends only on the mesh and the
//! viewport, so it is found once for each.

use super::viewport::{OnScreen, Viewport, spans};
use crate::lab::render::slice::fan;
use crate::mesh::{Corners, Cutter, Mesh, Piece, Simplex};
use crate::point::{Point, Vector, between, centroid};
use crate::reference_cell::barycentric;
use std::ops::Range;

/// A piece grows by this share. It has corners along the side of a straight neighbour, where round-off could
/// leave a pixel to neither.
const OVERLAP: f64 = 1e-6;

pub struct Coverage {
    /// The cells that hold the centre of a pixel. A curved one stands here once for each such piece of it.
    pub cells: Vec<CellOnScreen>,
    /// The first cell's, then the second's, and so on.
    pub pixels: Vec<Pixel>,
}

pub struct CellOnScreen {
    pub cell: usize,
    /// To the cell's reference coordinates.
    pub chart: Chart,
    /// To the point as the camera sees it.
    pub seen: Chart,
    pub pixels: Range<usize>,
}

/// Its row in the upper 16 bits, and its column in the lower. No canvas is larger.
#[derive(Clone, Copy)]
pub struct Pixel(u32);

/// An affine map from pixels to some coordinates.
pub struct Chart {
    /// The coordinates of the upper left pixel's centre, and what a column and a row add to them.
    at_first_pixel: Point,
    per_column: Vector,
    per_row: Vector,
}

impl Coverage {
    pub fn new(mesh: &Mesh, cutter: &Cutter, viewport: Viewport) -> Self {
        let pixels = Vec::with_capacity(viewport.width * viewport.height);
        let mut coverage = Self { cells: Vec::new(), pixels };
        for cell in (0..mesh.cell_count()).filter(|&cell| viewport.slice.may_cross(mesh, cell)) {
            for Piece { corners, references } in cutter.cell(mesh.map(cell), &mesh.corners(cell)) {
                let piece = Piece { corners: viewport.seen(mesh, corners), references };
                coverage.add_piece(cell, &piece, mesh.is_curved(cell), viewport);
            }
        }
        coverage
    }

    fn add_piece(&mut self, cell: usize, piece: &Piece, is_curved: bool, viewport: Viewport) {
        let Some(section) = viewport.slice.section(&piece.corners) else { return };
        let start = self.pixels.len();
        let overlap = if is_curved { OVERLAP } else { 0.0 };
        for triangle in fan(&section) {
            let centre = centroid(&triangle);
            let corners =
                triangle.map(|corner| viewport.to_screen(between(corner, centre, -overlap)));
            for (row, columns) in spans(corners, viewport.width, viewport.height) {
                self.pixels.extend(columns.map(|column| Pixel((row << 16 | column) as u32)));
            }
        }
        if self.pixels.len() > start {
            let in_piece = Chart::new(viewport, piece.corners.clone());
            let [chart, seen] =
                [&piece.references, &piece.corners].map(|corners| in_piece.onto(corners));
            self.cells.push(CellOnScreen { cell, chart, seen, pixels: start..self.pixels.len() });
        }
    }

    /// Keeps some of the pixels. `is_kept` takes each with its place in the list.
    pub fn retain(&mut self, is_kept: impl Fn(usize, Pixel) -> bool) {
        let mut count = 0;
        for on_screen in &mut self.cells {
            let start = count;
            for place in on_screen.pixels.clone() {
                if is_kept(place, self.pixels[place]) {
                    self.pixels[count] = self.pixels[place];
                    count += 1;
                }
            }
            on_screen.pixels = start..count;
        }
        self.pixels.truncate(count);
        self.cells.retain(|on_screen| !on_screen.pixels.is_empty());
    }

    /// How much of each pixel the mesh's lines cover, up to 255, row by row. It is empty without lines.
    pub fn lines(&self, viewport: Viewport) -> Vec<u8> {
        if viewport.line_width <= 0.0 {
            return Vec::new();
        }
        let mut lines = vec![0; viewport.width * viewport.height];
        for CellOnScreen { chart, pixels, .. } in &self.cells {
            let heights = chart.heights();
            for &pixel in &self.pixels[pixels.clone()] {
                let cover = line_cover(chart.reference(pixel), heights, viewport.line_width);
                // The cast takes what is negative to 0.
                lines[pixel.index(viewport.width)] = (255.0 * cover) as u8;
            }
        }
        lines
    }
}

impl Pixel {
    /// Its place in a picture that is stored row by row.
    #[inline(always)]
    pub fn index(self, width: usize) -> usize {
        (self.0 >> 16) as usize * width + (self.0 & 0xffff) as usize
    }
}

impl Chart {
    /// To the reference coordinates of the simplex with these `corners`.
    fn new(viewport: Viewport, mut corners: Corners) -> Self {
        if viewport.camera.is_some() {
            // A surface's cell shows as its shadow on the picture.
            corners.iter_mut().for_each(|corner| corner.z = 0.0);
        }
        let cell = Simplex::new(&corners);
        let [right, up] = viewport.slice.directions();
        let per_pixel = viewport.pixel_size / cell.det * cell.cofactors();
        Self {
            at_first_pixel: cell.reference(viewport.to_domain([0.5, 0.5])),
            per_column: per_pixel.tr_mul(&right),
            per_row: -per_pixel.tr_mul(&up),
        }
    }

    /// Such a chart, followed by the map onto another simplex.
    fn onto(&self, corners: &Corners) -> Self {
        let step = |step: Vector| -> Vector {
            corners[1..]
                .iter()
                .zip(&step)
                .map(|(corner, &share)| share * (corner - corners[0]))
                .sum()
        };
        Self {
            at_first_pixel: corners[0] + step(self.at_first_pixel),
            per_column: step(self.per_column),
            per_row: step(self.per_row),
        }
    }

    /// 1 if the reference triangle shows anticlockwise, and −1 if it shows mirrored.
    pub fn orientation(&self) -> f64 {
        self.per_row.cross(&self.per_column).z.signum()
    }

    /// It takes each pixel to the point that lies so many columns and rows further on.
    pub fn shifted(&self, [columns, rows]: OnScreen) -> Self {
        let step = columns * self.per_column + rows * self.per_row;
        Self { at_first_pixel: self.at_first_pixel + step, ..*self }
    }

    #[inline(always)]
    pub fn coordinate(&self, axis: usize, pixel: Pixel) -> f64 {
        // SIMD converts an i32 to a float quickly, but not a u32.
        let column = f64::from((pixel.0 & 0xffff) as i32);
        let row = f64::from((pixel.0 >> 16) as i32);
        self.at_first_pixel[axis] + column * self.per_column[axis] + row * self.per_row[axis]
    }

    pub fn reference(&self, pixel: Pixel) -> Point {
        Point::new(self.coordinate(0, pixel), self.coordinate(1, pixel), self.coordinate(2, pixel))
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
