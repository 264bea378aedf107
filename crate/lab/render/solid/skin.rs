//! The triangles and the lines of a solid that is cut open. Only the field's values on them move, so they are
//! found once for each slice.

use super::SolidOptions;
use super::buffer::{push_place, push_vector};
use super::faces::{Face, faces};
use super::lines::Lines;
use crate::complex::Complex;
use crate::lab::render::field::DiscreteField;
use crate::lab::render::shading::Shading;
use crate::lab::render::slice::{Slice, fan};
use crate::mesh::{Cutter, Lattice, Mesh, triangle_normal};
use crate::point::{Point, Vector, centroid};
use crate::reference_cell::on_simplex;

/// More would not show: a cubic is smooth at a dozen cuts.
const CUTS_PER_DEGREE: usize = 4;
/// The pieces of a curved cell follow it to this share of the solid's size.
const ROUNDNESS: f64 = 1e-3;
/// A vertex has its place and its normal, then the field's value, and then three more numbers.
const NUMBERS_PER_VERTEX: usize = 12;
const PLACE_OF_VALUE: usize = 6;

pub struct Skin {
    /// What it was made for. The degree is the field's.
    pub options: SolidOptions,
    pub degree: usize,
    /// Each run of vertices in one cell, by their reference coordinates.
    runs: Vec<(usize, Vec<Point>)>,
    /// As in a `Solid`, but with no field.
    vertices: Vec<f32>,
    pub triangles: Vec<u32>,
    pub lines: Vec<f32>,
}

impl Skin {
    pub fn new(
        complex: &Complex,
        shading: &mut Shading,
        options: SolidOptions,
        degree: usize,
    ) -> Self {
        let Complex { mesh, boundary, .. } = complex;
        let SolidOptions { slice, with_mesh, triangles, .. } = options;
        let outside = mesh.outside().len();
        let cutter =
            mesh.cutter(ROUNDNESS * mesh.bounds().longest_side(), triangles / outside.max(1));
        let faces = faces(mesh, boundary, &cutter, slice);

        let mut lines = Lines { mesh, cutter: &cutter, slice, ends: Vec::new() };
        lines.add_outline();
        if with_mesh {
            lines.add_mesh(&faces);
        }
        let (runs, vertices, triangles) = Default::default();
        let mut skin = Self { options, degree, runs, vertices, triangles, lines: lines.ends };
        let [whole, of_piece] = lattices(mesh, &cutter, &faces, degree, options.triangles);
        for face in &faces {
            let lattice = if mesh.is_curved(face.cell) { &of_piece } else { &whole };
            skin.add_face(mesh, shading, slice, face, lattice);
        }
        skin
    }

    /// Each face is cut into small triangles of its own, so jumps between cells survive.
    fn add_face(
        &mut self,
        mesh: &Mesh,
        shading: &mut Shading,
        slice: Slice,
        face: &Face,
        lattice: &Lattice,
    ) {
        let outward = face.normal(mesh, slice, centroid(&face.references));
        for (mut corners, mut in_cell) in fan(&face.polygon).zip(fan(&face.references)) {
            if triangle_normal(&corners).dot(&outward) < 0.0 {
                corners.reverse();
                in_cell.reverse();
            }
            let first = self.vertices.len() / NUMBERS_PER_VERTEX;
            self.triangles
                .extend(lattice.cells.iter().flatten().map(|corner| (first + corner) as u32));

            let references: Vec<Point> =
                lattice.points.iter().map(|&at| on_simplex(&in_cell, at)).collect();
            for (index, shade) in shading.in_cell(face.cell, &references).into_iter().enumerate() {
                let is_curved = mesh.is_curved(face.cell);
                let normal =
                    if is_curved { face.normal(mesh, slice, references[index]) } else { outward };
                push_place(
                    &mut self.vertices,
                    mesh.bounds(),
                    on_simplex(&corners, lattice.points[index]),
                );
                push_vector(&mut self.vertices, normal);
                push_vector(&mut self.vertices, Vector::zeros());
                self.vertices.extend([
                    shade.slower as f32,
                    shade.damped as f32,
                    f32::from(face.mark as u8),
                ]);
            }
            match self.runs.last_mut() {
                Some((cell, run)) if *cell == face.cell => run.extend(references),
                _ => self.runs.push((face.cell, references)),
            }
        }
    }

    /// Its vertices with the values of a `field` over the `range`, and the largest magnitude at any.
    pub fn vertices(&self, field: &mut DiscreteField, range: f64) -> (Vec<f32>, f64) {
        let mut vertices = self.vertices.clone();
        let mut peak: f64 = 0.0;
        let values =
            self.runs.iter().flat_map(|(cell, references)| field.values(*cell, references));
        for (vertex, value) in vertices.chunks_mut(NUMBERS_PER_VERTEX).zip(values) {
            peak = peak.max(value.norm());
            for (number, component) in vertex[PLACE_OF_VALUE..].iter_mut().zip(&value) {
                *number = (component / range) as f32;
            }
        }
        (vertices, peak)
    }
}

/// Those for a face of a straight cell and of a curved one's piece, which make about so many `triangles` in all.
/// Their triangles run anticlockwise.
fn lattices(
    mesh: &Mesh,
    cutter: &Cutter,
    faces: &[Face],
    degree: usize,
    triangles: usize,
) -> [Lattice; 2] {
    // WebGL interpolates linearly, and so shows a polynomial of degree 1 as it is.
    let most_cuts = if degree <= 1 { 1 } else { CUTS_PER_DEGREE * degree };
    let of_pieces = faces.iter().filter(|face| mesh.is_curved(face.cell)).count();
    let whole_faces = faces.len() - of_pieces + of_pieces / cutter.cuts().pow(2);
    let cuts = (triangles / whole_faces.max(1)).isqrt().clamp(1, most_cuts);
    [cuts, (cuts / cutter.cuts()).max(1)].map(|cuts| {
        let mut lattice = Lattice::new(2, cuts);
        for triangle in &mut lattice.cells {
            if triangle_normal(&[0, 1, 2].map(|corner| lattice.points[triangle[corner]])).z < 0.0 {
                triangle.reverse();
            }
        }
        lattice
    })
}
