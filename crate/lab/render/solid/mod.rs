//! A solid that is cut open, as what WebGL draws. Places are about the centre of the solid's box, in
//! units of its longest side, and values are over the range.

mod buffer;
mod levels;

use super::arrows::arrows_in_space;
use super::field::DiscreteField;
use super::mark::Mark;
use super::shading::Shading;
use super::slice::{Polygon, Slice, fan};
use super::typed_array::{Float32Array, Uint32Array};
use crate::complex::{Boundary, BoundaryParts, Complex};
use crate::mesh::{CREASE, Entity, Lattice, Mesh, triangle_normal};
use crate::point::{Point, Vector};
use crate::reference_cell::barycentric;
use buffer::{push_place, push_vector};
use levels::level_surfaces;
use serde::Deserialize;
use strum::VariantArray;

/// More would not show: a cubic is smooth at a dozen cuts.
const CUTS_PER_DEGREE: usize = 4;
/// Two faces whose normals have a smaller cross product lie in one plane.
const FLAT: f64 = 1e-6;

/// How strongly each kind of line is drawn.
const OUTLINE: f32 = 1.0;
const CAGE_AT_CREASE: f32 = 0.5;
const MESH_LINE: f32 = 0.25;
const CAGE: f32 = 0.12;

/// What to draw of a solid.
#[derive(Clone, Copy, Deserialize)]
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

/// A flat piece of what is seen of one cell.
struct Face {
    cell: usize,
    polygon: Polygon,
    /// Outward.
    normal: Vector,
    /// Essential is no mark at all.
    mark: Mark,
}

impl Solid {
    pub(super) fn new(
        field: &mut DiscreteField,
        Complex { mesh, boundary, .. }: &Complex,
        shading: &mut Shading,
        range: f64,
        options: SolidOptions,
    ) -> Self {
        let SolidOptions { slice, level, with_mesh, triangles } = options;
        let faces = faces(mesh, boundary, slice);
        let mut solid = Self::default();
        solid.add_skin(field, mesh, shading, range, &faces, triangles);
        solid.add_outline(mesh, slice);
        if with_mesh {
            for Face { polygon, .. } in &faces {
                for (index, &from) in polygon.iter().enumerate() {
                    solid.add_line(mesh, [from, polygon[(index + 1) % polygon.len()]], MESH_LINE);
                }
            }
        }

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

    /// Each face is cut into small triangles of its own, so jumps between cells survive.
    fn add_skin(
        &mut self,
        field: &mut DiscreteField,
        mesh: &Mesh,
        shading: &mut Shading,
        range: f64,
        faces: &[Face],
        triangles: usize,
    ) {
        let degree = field.monomials().degree;
        // WebGL interpolates linearly, and so shows a polynomial of degree 1 as it is.
        let most_cuts = if degree <= 1 { 1 } else { CUTS_PER_DEGREE * degree };
        let cuts = (triangles / faces.len().max(1)).isqrt().clamp(1, most_cuts);
        let lattice = Lattice::new(2, cuts);
        let small_triangles = anticlockwise_corners(&lattice);

        let mut vertex_count = 0;
        for face in faces {
            let simplex = mesh.simplex(face.cell);
            for mut corners in fan(&face.polygon) {
                if triangle_normal(&corners).dot(&face.normal) < 0.0 {
                    corners.reverse();
                }
                let [first, second, third] = corners.map(|corner| simplex.reference(corner));
                let in_cell = |&on_lattice: &Point| {
                    let [a, b, c, _] = barycentric(on_lattice);
                    a * first + b * second + c * third
                };
                let references: Vec<Point> = lattice.points.iter().map(in_cell).collect();
                let values = field.values(face.cell, &references);
                let shades = shading.in_cell(face.cell, &references);
                for ((&reference, value), shade) in references.iter().zip(values).zip(shades) {
                    self.peak = self.peak.max(value.norm());
                    push_place(&mut self.vertices, mesh.bounds(), simplex.point(reference));
                    push_vector(&mut self.vertices, face.normal);
                    push_vector(&mut self.vertices, value / range);
                    let mark = f32::from(face.mark as u8);
                    self.vertices.extend([shade.slower as f32, shade.damped as f32, mark]);
                }
                self.triangles.extend(small_triangles.iter().map(|corner| vertex_count + corner));
                vertex_count += lattice.points.len() as u32;
            }
        }
    }

    /// The rim of the cut, the creases of what is left, and a faint cage of what is taken away.
    fn add_outline(&mut self, mesh: &Mesh, slice: Slice) {
        // An edge on a periodic side lies in several places.
        let mut faces_at_edge: Vec<Vec<([Point; 2], Vector)>> =
            vec![Vec::new(); mesh.topology.edges().len()];
        for (cell, facet) in mesh.outside() {
            let corners = mesh.corners_in(cell, facet);
            if let Some(rim) = slice.rim(&corners) {
                self.add_line(mesh, rim, OUTLINE);
            }
            let normal = mesh.normal_out_of(cell, facet);
            for (edge, [from, to]) in
                mesh.topology.edges_of_face(facet).into_iter().zip([[0, 1], [0, 2], [1, 2]])
            {
                let ends = [corners[from], corners[to]];
                for (other_ends, other) in &faces_at_edge[edge] {
                    if ends == *other_ends && normal.cross(other).norm() > FLAT {
                        self.add_edge(mesh, slice, ends, normal.dot(other) < CREASE);
                    }
                }
                faces_at_edge[edge].push((ends, normal));
            }
        }
    }

    fn add_edge(&mut self, mesh: &Mesh, slice: Slice, ends: [Point; 2], is_crease: bool) {
        let [kept, open] = slice.parts_of_edge(ends);
        if is_crease && let Some(kept) = kept {
            self.add_line(mesh, kept, OUTLINE);
        }
        if let Some(open) = open {
            self.add_line(mesh, open, if is_crease { CAGE_AT_CREASE } else { CAGE });
        }
    }

    fn add_line(&mut self, mesh: &Mesh, ends: [Point; 2], strength: f32) {
        for end in ends {
            push_place(&mut self.lines, mesh.bounds(), end);
            self.lines.push(strength);
        }
    }
}

/// The faces of the cut, and then those of the boundary and of the periodic sides.
fn faces(mesh: &Mesh, boundary: &BoundaryParts, slice: Slice) -> Vec<Face> {
    let mut faces = Vec::new();
    for cell in 0..mesh.cell_count() {
        if let Some(polygon) = slice.section(&mesh.corners(cell)) {
            faces.push(Face { cell, polygon, normal: slice.normal(), mark: Mark::Essential });
        }
    }
    let mut add = |cell: usize, facet: &Entity, mark: Mark| {
        if let Some(polygon) = slice.kept_part(&mesh.corners_in(cell, facet)) {
            faces.push(Face { cell, polygon, normal: mesh.normal_out_of(cell, facet), mark });
        }
    };
    for &kind in Boundary::VARIANTS {
        // A boundary that is natural all over has nothing to be told from.
        let is_only_kind = !boundary.has(Boundary::Essential) && !boundary.has(Boundary::Open);
        let mark = if is_only_kind { Mark::Essential } else { kind.into() };
        for facet in boundary.of(kind).iter().map(|&index| &mesh.topology.facets()[index]) {
            add(facet.cells[0], facet, mark);
        }
    }
    for facet in mesh.periodic_facets() {
        for cell in facet.cells {
            add(cell, facet, Mark::Periodic);
        }
    }
    faces
}

fn anticlockwise_corners(lattice: &Lattice) -> Vec<u32> {
    let mut indices = Vec::new();
    for triangle in &lattice.cells {
        let mut corners = [triangle[0], triangle[1], triangle[2]];
        if triangle_normal(&corners.map(|corner| lattice.points[corner])).z < 0.0 {
            corners.reverse();
        }
        indices.extend(corners.map(|corner| corner as u32));
    }
    indices
}
