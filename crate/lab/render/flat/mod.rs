//! A field as pixels. Each pixel shows the polynomial of the cell that its centre lies in. That serves
//! the plane, a solid's slice, and a surface, which also hides its far side and is lit.

mod anchors;
mod arrows;
mod colours;
mod coverage;
mod depths;
mod horner;
mod light_table;
mod lighting;
mod normals;
mod outline;
mod scenery;
mod viewport;

pub use colours::Colours;
pub use viewport::Viewport;

use super::field::DiscreteField;
use super::shading::Shading;
use super::typed_array::{Float32Array, TypedArray, Uint32Array};
use crate::mesh::{Manifold, Mesh};
use crate::point::Vector;
use crate::simulation::Problem;
use anchors::Anchors;
use arrows::{Site, arrows};
use colours::blend;
use coverage::{CellOnScreen, Coverage};
use depths::Depths;
use horner::evaluate;
use light_table::LightTable;
use lighting::Lighting;
use outline::{Outline, outlines};
use scenery::Scenery;

/// A value at the end of the range is lit as if it stood so high, where the surface's box has a side of 1.
const RELIEF: f64 = 0.016;
/// The slopes only light the surface, so a difference over this much of a pixel is good enough.
const SLOPE_STEP: f64 = 1e-3;

#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, tsify::Tsify))]
pub struct Picture {
    pub viewport: Viewport,
    /// Row by row from the top. Outside the domain they are transparent.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint32Array<ArrayBuffer>"))]
    pub pixels: Uint32Array,
    /// For each pixel of a surface's picture, how near to the camera the surface is there.
    pub nearness: Float32Array,
    /// For each arrow: its column and row; its components to the right and upward; those of the same arrow
    /// turned by a right angle in its plane; its length; and the size of the field that gives the colour
    /// under it. All but the first two are over the range.
    pub arrows: Float32Array,
    pub outlines: Vec<Outline>,
    /// The largest magnitude on any pixel.
    pub peak: f64,
}

/// What the pictures of a surface share, from wherever it is seen.
pub struct SurfaceLook {
    normals: Vec<Vector>,
    anchors: Anchors,
    light_table: LightTable,
}

/// All of a picture that does not move.
pub struct Canvas {
    pub viewport: Viewport,
    coverage: Coverage,
    lines: Vec<u8>,
    outlines: Vec<Outline>,
    scenery: Scenery,
    /// Only a surface has these.
    lit: Option<(Depths, Lighting)>,
    /// They are found when a field first has arrows.
    sites: Option<Vec<Site>>,
}

impl SurfaceLook {
    pub fn of(mesh: &Mesh) -> Option<Self> {
        (mesh.manifold == Manifold::Surface).then(|| Self {
            normals: normals::corner_normals(mesh),
            anchors: Anchors::new(mesh),
            light_table: LightTable::new(),
        })
    }
}

impl Canvas {
    pub fn new(
        problem: &Problem,
        shading: &mut Shading,
        surface: Option<&SurfaceLook>,
        viewport: Viewport,
    ) -> Self {
        let mesh = &problem.discretisation.complex.mesh;
        let cutter = viewport.cutter(mesh);
        let mut coverage = Coverage::new(mesh, &cutter, viewport);
        let lit = surface.map(|SurfaceLook { normals, .. }| {
            let depths = Depths::hide_in(&mut coverage, viewport);
            let lighting = Lighting::new(mesh, normals, &coverage, &depths, viewport);
            (depths, lighting)
        });
        let depths = lit.as_ref().map(|(depths, _)| depths);
        // On a surface a wall is a gap.
        let walls = if lit.is_some() { &[] } else { &problem.walls[..] };
        Self {
            viewport,
            lines: coverage.lines(viewport),
            outlines: outlines(mesh, &cutter, &problem.ruling, viewport, depths),
            scenery: Scenery::new(shading, walls, &coverage, viewport),
            coverage,
            lit,
            sites: None,
        }
    }

    pub fn draw(
        &mut self,
        field: &mut DiscreteField,
        surface: Option<&mut SurfaceLook>,
        colours: &Colours,
    ) -> Picture {
        let viewport = self.viewport;
        let mut picture = Picture {
            viewport,
            pixels: TypedArray(vec![0; viewport.width * viewport.height]),
            nearness: Float32Array::default(),
            arrows: Float32Array::default(),
            outlines: self.outlines.clone(),
            peak: 0.0,
        };
        let slopes = self.paint_field(&mut picture, field, colours);

        let ink_alpha = colours.ink >> 24;
        for (pixel, &cover) in picture.pixels.iter_mut().zip(&self.lines) {
            if cover > 0 {
                *pixel = blend(*pixel, colours.ink, u32::from(cover) * ink_alpha / 255);
            }
        }
        self.scenery.paint(&mut picture.pixels, colours.ink);
        if let (Some((depths, lighting)), Some(SurfaceLook { light_table, .. })) =
            (&self.lit, &surface)
        {
            lighting.paint(
                &mut picture.pixels,
                &self.coverage,
                viewport.width,
                light_table,
                &slopes,
            );
            picture.nearness = TypedArray(depths.nearness.clone());
        }
        if !field.is_signed() {
            let sites = self.sites.get_or_insert_with(|| match (surface, &self.lit) {
                (Some(SurfaceLook { anchors, .. }), Some((depths, _))) => {
                    arrows::on_surface(field.mesh(), anchors, depths, viewport)
                }
                _ => arrows::on_grid(field.mesh(), viewport),
            });
            picture.arrows = arrows(field, sites, viewport, colours.range);
        }
        picture
    }

    /// Gives the slopes of the relief, if there is one.
    fn paint_field(
        &self,
        picture: &mut Picture,
        field: &mut DiscreteField,
        colours: &Colours,
    ) -> Vec<[f32; 2]> {
        let components = if field.is_vector() { field.mesh().manifold.axes() } else { 1 };
        // A value's place in the palette is place_of_zero + gain · value.
        let last = colours.palette.len() - 1;
        let place_of_zero = if field.is_signed() { last as f64 / 2.0 } else { 0.0 };
        let gain = (last as f64 - place_of_zero) / colours.range;

        let has_relief = self.lit.is_some() && field.is_signed();
        let steepness = RELIEF / (colours.range * self.viewport.pixel_size * SLOPE_STEP);
        let mut slopes =
            Vec::with_capacity(if has_relief { self.coverage.pixels.len() } else { 0 });
        let mut beside = [Vec::new(), Vec::new()];

        let mut values = Vec::new();
        let mut peak = 0.0;
        for CellOnScreen { cell, chart, pixels, .. } in &self.coverage.cells {
            let pixels = &self.coverage.pixels[pixels.clone()];
            values.resize(pixels.len(), 0.0);
            if let Some(polynomial) = field.polynomial_on(*cell) {
                evaluate(polynomial, components, chart, pixels, &mut values);
                if has_relief {
                    for (beside, step) in
                        beside.iter_mut().zip([[SLOPE_STEP, 0.0], [0.0, -SLOPE_STEP]])
                    {
                        beside.resize(pixels.len(), 0.0);
                        evaluate(polynomial, components, &chart.shifted(step), pixels, beside);
                    }
                    let slope = |i: usize| {
                        [0, 1].map(|way| (steepness * (beside[way][i] - values[i])) as f32)
                    };
                    slopes.extend((0..pixels.len()).map(slope));
                }
            } else {
                let references: Vec<_> = pixels.iter().map(|&one| chart.reference(one)).collect();
                values = field.values(*cell, &references).iter().map(|value| value.x).collect();
            }
            for (pixel, &value) in pixels.iter().zip(&values) {
                // The cast rounds down, and takes what is negative to 0.
                let place = (place_of_zero + 0.5 + gain * value) as usize;
                picture.pixels[pixel.index(self.viewport.width)] = colours.palette[place.min(last)];
                if value.abs() > peak {
                    peak = value.abs();
                }
            }
        }
        picture.peak = peak;
        slopes
    }
}
