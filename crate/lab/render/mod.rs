//! A field as pixels for a canvas, or as triangles for WebGL.

mod arrows;
mod field;
mod flat;
mod mark;
mod membrane;
mod shading;
mod slice;
mod solid;
mod typed_array;

pub use field::DiscreteField;
pub use flat::{Picture, Viewport};
pub use membrane::Membrane;
pub use solid::{Solid, SolidOptions};
pub use typed_array::TypedArray;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub use {mark::Mark, slice::Slice};

use crate::error::{Error, Result};
use crate::mesh::Manifold;
use crate::simulation::Problem;
use flat::{Canvas, Colours, SurfaceLook};
use serde::Deserialize;
use shading::Shading;
use solid::Skin;
use std::sync::Arc;

/// A drawing of one runner's shown field, in which `range` is full colour and full height.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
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
    Membrane {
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
    Membrane(Membrane),
    Solid(Solid),
}

/// Draws fields on the mesh of one problem, with its walls and its medium.
pub struct Renderer {
    problem: Arc<Problem>,
    pub shading: Shading,
    /// The canvas of the last flat picture, which the next one uses if its viewport is the same.
    canvas: Option<Canvas>,
    /// The same for the last solid and its options.
    skin: Option<Skin>,
    surface: Option<SurfaceLook>,
}

impl Renderer {
    pub fn new(problem: &Arc<Problem>) -> Self {
        Self {
            problem: problem.clone(),
            shading: Shading::new(problem),
            canvas: None,
            skin: None,
            surface: SurfaceLook::of(&problem.discretisation.complex.mesh),
        }
    }

    pub fn draw(&mut self, field: &mut DiscreteField, request: &DrawRequest) -> Result<Drawing> {
        let Self { problem, shading, canvas, skin, surface } = self;
        let complex = &problem.discretisation.complex;
        match (request, complex.mesh.manifold) {
            (&DrawRequest::Flat { range, viewport, ref palette, ink, .. }, _)
                if viewport.camera.is_some() == surface.is_some() =>
            {
                canvas.take_if(|canvas| canvas.viewport != viewport);
                let canvas = canvas.get_or_insert_with(|| {
                    Canvas::new(problem, shading, surface.as_ref(), viewport)
                });
                let colours = Colours { palette, range, ink };
                Ok(Drawing::Flat(canvas.draw(field, surface.as_mut(), &colours)))
            }
            (&DrawRequest::Membrane { range, with_triangles, .. }, Manifold::Plane) => {
                Ok(Drawing::Membrane(Membrane::new(
                    field,
                    &complex.mesh,
                    shading,
                    range,
                    with_triangles,
                )))
            }
            (&DrawRequest::Solid { range, options, .. }, Manifold::Solid) => {
                let degree = field.monomials().degree;
                skin.take_if(|skin| skin.options != options || skin.degree != degree);
                let skin = skin.get_or_insert_with(|| Skin::new(complex, shading, options, degree));
                Ok(Drawing::Solid(Solid::new(field, &complex.mesh, skin, range)))
            }
            _ => Err(Error::new("that is no drawing for this domain")),
        }
    }
}
