//! The lines on a solid that is cut open: the rim of the cut, the creases of what is left, a faint cage of what
//! is taken away, and the mesh.

use super::buffer::push_place;
use super::faces::Face;
use crate::lab::render::slice::Slice;
use crate::mesh::{CREASE, Cutter, Entity, Mesh};
use crate::point::{Point, Vector};
use crate::reference_cell::{barycentric, on_part, reference_centre};

/// Two faces whose normals have a smaller cross product lie in one plane.
const FLAT: f64 = 1e-6;
/// A point lies on a facet if a barycentric coordinate is less.
const ON_FACET: f64 = 1e-6;

/// How strongly each kind of line is drawn.
const OUTLINE: f32 = 1.0;
const CAGE_AT_CREASE: f32 = 0.5;
const MESH_LINE: f32 = 0.25;
const CAGE: f32 = 0.12;

pub struct Lines<'a> {
    pub mesh: &'a Mesh,
    pub cutter: &'a Cutter,
    pub slice: Slice,
    /// For each end of a line: its place, and its strength.
    pub ends: Vec<f32>,
}

/// A face of the outside, at one of its edges.
#[derive(Clone, Copy)]
struct AtEdge {
    ends: [Point; 2],
    /// The outward normals of the straight face, and of the curved one at the edge's middle.
    straight_normal: Vector,
    normal: Vector,
}

impl Lines<'_> {
    pub fn add_outline(&mut self) {
        let Self { mesh, cutter, slice, .. } = *self;
        // An edge on a periodic side lies in several places.
        let mut faces_at_edge: Vec<Vec<AtEdge>> = vec![Vec::new(); mesh.topology.edges().len()];
        for (cell, facet) in mesh.outside() {
            let (map, corners) = (mesh.map(cell), mesh.corners(cell));
            let own = mesh.topology.corners_in(cell, facet);
            for piece in cutter.part(map, &corners, &own) {
                if let Some(rim) = slice.rim(&piece.corners) {
                    self.add(rim, OUTLINE);
                }
            }
            for edge in mesh.topology.edges_of_face(facet) {
                let entity = &mesh.topology.edges()[edge];
                let ends = mesh.topology.corners_in(cell, entity);
                let this = AtEdge {
                    ends: [corners[ends[0]], corners[ends[1]]],
                    straight_normal: mesh.normal_out_of(cell, facet),
                    normal: map.tangent(on_part(&ends, reference_centre(1))).facet(&own).0,
                };
                for other in faces_at_edge[edge].iter().filter(|other| other.ends == this.ends) {
                    if this.straight_normal.cross(&other.straight_normal).norm() > FLAT {
                        self.add_edge(cell, entity, this.normal.dot(&other.normal) < CREASE);
                    }
                }
                faces_at_edge[edge].push(this);
            }
        }
    }

    fn add_edge(&mut self, cell: usize, edge: &Entity, is_crease: bool) {
        let mesh = self.mesh;
        let own = mesh.topology.corners_in(cell, edge);
        for piece in self.cutter.part(mesh.map(cell), &mesh.corners(cell), &own) {
            let [kept, open] = self.slice.parts_of_edge([piece.corners[0], piece.corners[1]]);
            if is_crease && let Some(kept) = kept {
                self.add(kept, OUTLINE);
            }
            if let Some(open) = open {
                self.add(open, if is_crease { CAGE_AT_CREASE } else { CAGE });
            }
        }
    }

    /// The sides of the `faces` that run where they meet a facet of their cell.
    pub fn add_mesh(&mut self, faces: &[Face]) {
        for Face { polygon, references, .. } in faces {
            let is_on =
                |facet: usize, corner: usize| barycentric(references[corner])[facet] < ON_FACET;
            for from in 0..polygon.len() {
                let to = (from + 1) % polygon.len();
                let meets = |facet: usize| {
                    is_on(facet, from)
                        && is_on(facet, to)
                        && !(0..polygon.len()).all(|one| is_on(facet, one))
                };
                if (0..4).any(meets) {
                    self.add([polygon[from], polygon[to]], MESH_LINE);
                }
            }
        }
    }

    fn add(&mut self, ends: [Point; 2], strength: f32) {
        for end in ends {
            push_place(&mut self.ends, self.mesh.bounds(), end);
            self.ends.push(strength);
        }
    }
}
