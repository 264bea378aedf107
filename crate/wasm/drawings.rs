//! The drawings of a frame, in the arrays that a canvas and WebGL take.

use crate::error::{Error, Result};
use crate::lab::{self, Viewport};
use js_sys::{Float32Array, Uint8ClampedArray, Uint32Array};
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use tsify::Tsify;
use web_sys::ImageData;

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Drawing {
    Flat(Picture),
    Surface(Surface),
    Solid(Solid),
}

impl TryFrom<lab::Drawing> for Drawing {
    type Error = Error;

    fn try_from(drawing: lab::Drawing) -> Result<Self> {
        Ok(match drawing {
            lab::Drawing::Flat(picture) => Self::Flat(picture.try_into()?),
            lab::Drawing::Surface(surface) => Self::Surface(surface.into()),
            lab::Drawing::Solid(solid) => Self::Solid(solid.into()),
        })
    }
}

#[derive(Serialize, Tsify)]
pub struct Picture {
    viewport: Viewport,
    #[serde(with = "preserve")]
    image: ImageData,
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

impl TryFrom<lab::Picture> for Picture {
    type Error = Error;

    fn try_from(picture: lab::Picture) -> Result<Self> {
        let lab::Picture { viewport, pixels, arrows, outlines, peak } = picture;
        // The pixels are copied out, since WebAssembly's own memory cannot be handed to the page.
        let bytes = Uint8ClampedArray::new(&Uint32Array::from(pixels.as_slice()).buffer());
        let Viewport { width, height, .. } = viewport;
        let image =
            ImageData::new_with_js_u8_clamped_array(&bytes, width as u32).map_err(|_| {
                Error::new(format!(
                    "the browser cannot make a picture of {width} × {height} pixels"
                ))
            })?;
        let [essential, natural, open] = outlines.map(|numbers| numbers.as_slice().into());
        let outlines = Outlines { essential, natural, open };
        Ok(Self { viewport, image, arrows: arrows.as_slice().into(), outlines, peak })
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
