//! Where the pixels of a flat picture lie, and which of them a triangle covers.

use crate::lab::Coordinates;
use crate::lab::render::slice::Slice;
use crate::mesh::{Corners, Cutter, Mesh};
use crate::order::sort_three;
use crate::point::{Point, Vector};
use nalgebra::Matrix3;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The pieces of a curved cell follow it to so many pixels, unless a picture would need more pieces than this.
const ROUNDNESS: f64 = 0.4;
const MOST_PIECES: usize = 40_000;

/// A column and a row, in pixels from the upper left corner.
pub type OnScreen = [f64; 2];

/// Where the pixels of a picture lie.
#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Viewport {
    pub width: usize,
    pub height: usize,
    /// A surface is first turned to face this camera, given by its directions right, up, and towards
    /// the viewer. Its box is then centred on 0, and has a longest side of 1.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub camera: Option<[Coordinates; 3]>,
    /// The plane of the picture. That of a flat domain or a surface is z = 0.
    pub slice: Slice,
    /// The coordinates of the upper left corner, to the right and upward in that plane.
    pub corner: [f64; 2],
    /// The side of a pixel, in the units of those coordinates.
    pub pixel_size: f64,
    /// The width in pixels of the mesh's lines, or 0 for none.
    pub line_width: f64,
    /// The distance in pixels between arrows.
    pub arrow_spacing: f64,
}

impl Viewport {
    /// A direction as the camera sees it.
    pub fn turn(&self, vector: Vector) -> Vector {
        self.camera.map_or(vector, |axes| Matrix3::from(axes).tr_mul(&vector))
    }

    /// Some points of a mesh as the camera sees them.
    pub fn seen(&self, mesh: &Mesh, points: impl IntoIterator<Item = Point>) -> Corners {
        let bounds = mesh.bounds();
        let seen = |point: Point| match self.camera {
            Some(_) => self.turn((point - bounds.centre()) / bounds.longest_side()),
            None => point,
        };
        points.into_iter().map(seen).collect()
    }

    /// The side of a pixel, in the units of a mesh.
    pub fn pixel_in(&self, mesh: &Mesh) -> f64 {
        self.pixel_size * if self.camera.is_some() { mesh.bounds().longest_side() } else { 1.0 }
    }

    /// It makes the mesh's curved cells look round.
    pub fn cutter(&self, mesh: &Mesh) -> Cutter {
        let curved_cells = mesh.curved_cells().count();
        mesh.cutter(ROUNDNESS * self.pixel_in(mesh), MOST_PIECES / curved_cells.max(1))
    }

    pub fn towards_viewer(&self) -> Vector {
        self.camera.map_or(self.slice.normal(), |[_, _, towards]| towards.into())
    }

    pub fn to_screen(self, point: Point) -> OnScreen {
        let [x, y] = self.slice.directions().map(|direction| direction.dot(&point));
        [(x - self.corner[0]) / self.pixel_size, (self.corner[1] - y) / self.pixel_size]
    }

    pub fn to_domain(self, [column, row]: OnScreen) -> Point {
        let [left, top] = self.corner;
        self.slice.point([left + column * self.pixel_size, top - row * self.pixel_size])
    }
}

/// For each row, the pixels whose centres lie in a triangle. Two triangles cut their common edge at
/// the same place to the last bit, so no pixel is missed.
pub fn spans(
    corners: [OnScreen; 3],
    width: usize,
    height: usize,
) -> impl Iterator<Item = (usize, Range<usize>)> {
    let [top, middle, bottom] = sort_three(corners, |[_, row]| row);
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
