//! A field as pixels for a canvas, or as triangles for WebGL.

mod arrows;
mod field;
mod flat;
mod shading;
mod slice;
mod solid;
mod surface;
mod typed_array;

pub use field::DiscreteField;
pub use flat::{Picture, Viewport};
#[cfg(all(test, not(target_arch = "wasm32")))]
pub use slice::Slice;
pub use solid::{Solid, SolidOptions};
pub use surface::Surface;
pub use typed_array::TypedArray;

use crate::error::{Error, Result};
use crate::simulation::Problem;
use flat::{Canvas, Colours};
use serde::Deserialize;
use shading::Shading;
use std::sync::Arc;

/// A drawing of one runner's shown field, in which `range` is full colour and full height.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum DrawRequest {
    Flat {
        runner: usize,
        range: f64,
        viewport: Viewport,
        /// From −range to range for a signed scalar, and from 0 to range for any other field.
        palette: Vec<u32>,
        /// The colour of the mesh's lines, the walls and the medium.
        ink: u32,
    },
    Surface {
        runner: usize,
        range: f64,
        /// The triangles never change, so they need to be asked for only once.
        #[serde(rename = "withTriangles")]
        with_triangles: bool,
    },
    Solid {
        runner: usize,
        range: f64,
        options: SolidOptions,
    },
}

#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, tsify::Tsify))]
#[cfg_attr(target_arch = "wasm32", serde(tag = "kind", rename_all = "lowercase"))]
pub enum Drawing {
    Flat(Picture),
    Surface(Surface),
    Solid(Solid),
}

/// Draws fields on the mesh of one problem, with its walls and its medium.
pub struct Renderer {
    problem: Arc<Problem>,
    pub shading: Shading,
    /// The canvas of the last flat picture, which the next one uses if its viewport is the same.
    canvas: Option<Canvas>,
}

impl Renderer {
    pub fn new(problem: &Arc<Problem>) -> Self {
        Self { problem: problem.clone(), shading: Shading::new(problem), canvas: None }
    }

    pub fn draw(&mut self, field: &mut DiscreteField, request: &DrawRequest) -> Result<Drawing> {
        let Self { problem, shading, canvas } = self;
        let complex = &problem.discretisation.complex;
        match (request, complex.dimension()) {
            (&DrawRequest::Flat { range, viewport, ref palette, ink, .. }, _) => {
                canvas.take_if(|canvas| canvas.viewport != viewport);
                let canvas = canvas.get_or_insert_with(|| Canvas::new(problem, shading, viewport));
                Ok(Drawing::Flat(canvas.draw(field, &Colours { palette, range, ink })))
            }
            (&DrawRequest::Surface { range, with_triangles, .. }, 2) => Ok(Drawing::Surface(
                Surface::new(field, &complex.mesh, shading, range, with_triangles),
            )),
            (&DrawRequest::Solid { range, options, .. }, 3) => {
                Ok(Drawing::Solid(Solid::new(field, complex, shading, range, options)))
            }
            (_, dimension) => Err(Error::new(format!("that is no drawing for {dimension}D"))),
        }
    }
}
