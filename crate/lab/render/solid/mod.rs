//! A solid that is cut open, as what WebGL draws. Places are about the centre of the solid's box, in
//! units of its longest side, and values are over the range.

mod buffer;
mod faces;
mod levels;
mod lines;
mod skin;

pub use skin::Skin;

use super::arrows::arrows_in_space;
use super::field::DiscreteField;
use super::slice::Slice;
use super::typed_array::{Float32Array, TypedArray, Uint32Array};
use crate::mesh::Mesh;
use buffer::{push_place, push_vector};
use levels::level_surfaces;
use serde::Deserialize;

/// What to draw of a solid.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct SolidOptions {
    pub slice: Slice,
    /// A scalar gets surfaces where it is plus and minus this share of the range.
    pub level: Option<f64>,
    pub with_mesh: bool,
    /// The skin is cut into about this many small triangles, and level surfaces into about as many.
    pub triangles: usize,
}

#[derive(Default)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, tsify::Tsify))]
#[cfg_attr(target_arch = "wasm32", serde(rename_all = "camelCase"))]
pub struct Solid {
    /// For each vertex of the cut and of the boundary that is left: its place, its outward normal,
    /// the field's three components, the `Shade`, and the number of its face's `Mark`.
    pub vertices: Float32Array,
    /// Three indices of vertices for each small triangle, anticlockwise from outside.
    pub triangles: Uint32Array,
    /// For each end of a line: its place, and its strength from 0 to 1.
    pub lines: Float32Array,
    /// For each corner of each triangle of the level surfaces: its place, its normal and its level.
    pub levels: Float32Array,
    /// For each arrow: its place and the field's three components.
    pub arrows: Float32Array,
    /// The distance between arrows.
    pub arrow_spacing: f64,
    /// The largest magnitude at any vertex or arrow.
    pub peak: f64,
}

impl Solid {
    pub(super) fn new(field: &mut DiscreteField, mesh: &Mesh, skin: &Skin, range: f64) -> Self {
        let SolidOptions { slice, level, triangles, .. } = skin.options;
        let (vertices, peak) = skin.vertices(field, range);
        let mut solid = Self {
            vertices: TypedArray(vertices),
            triangles: TypedArray(skin.triangles.clone()),
            lines: TypedArray(skin.lines.clone()),
            peak,
            ..Self::default()
        };
        if !field.is_signed() {
            let arrows = arrows_in_space(field, slice);
            solid.arrow_spacing = arrows.spacing / mesh.bounds().longest_side();
            for (point, vector) in arrows.vectors {
                push_place(&mut solid.arrows, mesh.bounds(), point);
                push_vector(&mut solid.arrows, vector / range);
                solid.peak = solid.peak.max(vector.norm());
            }
        } else if let (DiscreteField::Form(form), Some(level)) = (field, level) {
            *solid.levels = level_surfaces(form, slice, level * range, level, triangles);
        }
        solid
    }
}
