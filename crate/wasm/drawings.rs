//! The drawings of a frame, in the arrays that a canvas and WebGL take.

use crate::lab::{self, Viewport};
use js_sys::{Float32Array, Uint8ClampedArray, Uint32Array};
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use tsify::Tsify;

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Drawing {
    Flat(Picture),
    Surface(Surface),
    Solid(Solid),
}

impl From<lab::Drawing> for Drawing {
    fn from(drawing: lab::Drawing) -> Self {
        match drawing {
            lab::Drawing::Flat(picture) => Self::Flat(picture.into()),
            lab::Drawing::Surface(surface) => Self::Surface(surface.into()),
            lab::Drawing::Solid(solid) => Self::Solid(solid.into()),
        }
    }
}

#[derive(Serialize, Tsify)]
pub struct Picture {
    viewport: Viewport,
    /// The data of an `ImageData`. A message can hand this over, but would copy that.
    #[serde(with = "preserve")]
    #[tsify(type = "Uint8ClampedArray<ArrayBuffer>")]
    pixels: Uint8ClampedArray,
    /// For each arrow: its column, its row, and its two components over the range.
    #[serde(with = "preserve")]
    arrows: Float32Array,
    outlines: Outlines,
    /// The largest magnitude on any pixel.
    peak: f64,
}

/// For each piece of the boundary of each kind, the column and the row of its two ends.
#[derive(Serialize, Tsify)]
pub struct Outlines {
    #[serde(with = "preserve")]
    essential: Float32Array,
    #[serde(with = "preserve")]
    natural: Float32Array,
    #[serde(with = "preserve")]
    open: Float32Array,
}

impl From<lab::Picture> for Picture {
    fn from(picture: lab::Picture) -> Self {
        let lab::Picture { viewport, pixels, arrows, outlines, peak } = picture;
        // The pixels are copied out, since WebAssembly's own memory cannot be handed to the page.
        let pixels = Uint8ClampedArray::new(&Uint32Array::from(pixels.as_slice()).buffer());
        let [essential, natural, open] = outlines.map(|numbers| numbers.as_slice().into());
        let outlines = Outlines { essential, natural, open };
        Self { viewport, pixels, arrows: arrows.as_slice().into(), outlines, peak }
    }
}

#[derive(Serialize, Tsify)]
pub struct Surface {
    /// For each vertex: x, y, the height, its two slopes, the two reference coordinates, and how
    /// slow and how damped the medium is.
    #[serde(with = "preserve")]
    vertices: Float32Array,
    /// Three indices of vertices each. It is empty unless the triangles were asked for.
    #[serde(with = "preserve")]
    triangles: Uint32Array,
    /// The largest magnitude at any vertex.
    peak: f64,
}

impl From<lab::Surface> for Surface {
    fn from(surface: lab::Surface) -> Self {
        Self {
            vertices: surface.vertices.as_slice().into(),
            triangles: surface.triangles.as_slice().into(),
            peak: surface.peak,
        }
    }
}

/// Places are about the centre of the solid's box, in units of its longest side.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Solid {
    /// For each vertex: its place, its outward normal, the field's three components, how slow and
    /// how damped the medium is, and its mark: 1 on a natural face and 2 on an open one.
    #[serde(with = "preserve")]
    vertices: Float32Array,
    /// Three indices of vertices each, anticlockwise from outside.
    #[serde(with = "preserve")]
    triangles: Uint32Array,
    /// For each end of a line: its place and its strength.
    #[serde(with = "preserve")]
    lines: Float32Array,
    /// For each corner of each triangle of the level surfaces: its place, its normal and its level.
    #[serde(with = "preserve")]
    levels: Float32Array,
    /// For each arrow: its place and the field's three components.
    #[serde(with = "preserve")]
    arrows: Float32Array,
    arrow_spacing: f64,
    /// The largest magnitude at any vertex or arrow.
    peak: f64,
}

impl From<lab::Solid> for Solid {
    fn from(solid: lab::Solid) -> Self {
        Self {
            vertices: solid.vertices.as_slice().into(),
            triangles: solid.triangles.as_slice().into(),
            lines: solid.lines.as_slice().into(),
            levels: solid.levels.as_slice().into(),
            arrows: solid.arrows.as_slice().into(),
            arrow_spacing: solid.arrow_spacing,
            peak: solid.peak,
        }
    }
}
