//! Where a mesh comes from: a shape, or points and cells as users give them.

use super::{Blending, Curve, Manifold, ShapeMesh, Simplices, checks};
use crate::error::Result;
use crate::point::Point;
use serde::Serialize;
use std::array::from_fn;
use std::collections::BTreeMap;
use std::slice::Chunks;

/// Named sets of edges in the plane or on a surface, or of faces in a solid, each by the indices of its corners.
pub type Groups = BTreeMap<String, Vec<Vec<usize>>>;

/// Named sets of cells, each by its place among the mesh's triangles or tetrahedra.
pub type Regions = BTreeMap<String, Vec<usize>>;

/// A mesh of the plane: triangles of either orientation, and perhaps unused points.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Triangulation {
    /// The coordinates x and y.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly (readonly number[])[]"))]
    pub points: Vec<[f64; 2]>,
    /// Three indices into `points` each, counted from 0.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly (readonly number[])[]"))]
    pub triangles: Vec<[usize; 3]>,
}

/// A mesh of a surface in space, perhaps with unused points. Each connected piece takes the normal of its
/// first triangle, whose corners run anticlockwise about it.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SurfaceMesh {
    /// The coordinates x, y and z.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly (readonly number[])[]"))]
    pub points: Vec<[f64; 3]>,
    /// Three indices into `points` each, counted from 0.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly (readonly number[])[]"))]
    pub triangles: Vec<[usize; 3]>,
}

/// A mesh of a solid: tetrahedra of either orientation, and perhaps unused points.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TetrahedralMesh {
    /// The coordinates x, y and z.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly (readonly number[])[]"))]
    pub points: Vec<[f64; 3]>,
    /// Four indices into `points` each, counted from 0.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly (readonly number[])[]"))]
    pub tetrahedra: Vec<[usize; 4]>,
}

/// Where a mesh comes from.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Domain {
    /// A built-in shape.
    Shape(ShapeMesh),
    /// A given mesh of the plane.
    Triangles(Triangulation),
    /// A given mesh of a solid.
    Tetrahedra(TetrahedralMesh),
    /// A given mesh of a surface.
    Surface(SurfaceMesh),
}

impl From<ShapeMesh> for Domain {
    fn from(mesh: ShapeMesh) -> Self {
        Self::Shape(mesh)
    }
}

impl From<Triangulation> for Domain {
    fn from(mesh: Triangulation) -> Self {
        Self::Triangles(mesh)
    }
}

impl From<SurfaceMesh> for Domain {
    fn from(mesh: SurfaceMesh) -> Self {
        Self::Surface(mesh)
    }
}

impl From<TetrahedralMesh> for Domain {
    fn from(mesh: TetrahedralMesh) -> Self {
        Self::Tetrahedra(mesh)
    }
}

impl Domain {
    /// 2 for the plane or a surface, and 3 for a solid.
    pub fn dimension(&self) -> usize {
        self.manifold().dimension()
    }

    pub(crate) fn manifold(&self) -> Manifold {
        match self {
            Self::Shape(mesh) => mesh.shape.manifold(),
            Self::Triangles(_) => Manifold::Plane,
            Self::Surface(_) => Manifold::Surface,
            Self::Tetrahedra(_) => Manifold::Solid,
        }
    }

    /// About how many cells it has before any cut.
    pub(crate) fn cell_count(&self) -> f64 {
        match self {
            Self::Shape(mesh) => mesh.cell_count(),
            _ => self.lists().1.len() as f64,
        }
    }

    /// The coordinates of each point and the corners of each cell that it gives. A shape gives none.
    pub(crate) fn lists(&self) -> (Chunks<'_, f64>, Chunks<'_, usize>) {
        let (coordinates, corners): (&[f64], &[usize]) = match self {
            Self::Shape(_) => (&[], &[]),
            Self::Triangles(mesh) => (mesh.points.as_flattened(), mesh.triangles.as_flattened()),
            Self::Surface(mesh) => (mesh.points.as_flattened(), mesh.triangles.as_flattened()),
            Self::Tetrahedra(mesh) => (mesh.points.as_flattened(), mesh.tetrahedra.as_flattened()),
        };
        (coordinates.chunks(self.manifold().axes()), corners.chunks(self.dimension() + 1))
    }

    /// Meshes a shape, or checks a given mesh.
    pub(crate) fn simplices(&self) -> Result<Simplices> {
        if let Self::Shape(mesh) = self {
            return mesh.simplices();
        }
        let (points, cells) = self.lists();
        let in_space =
            |point: &[f64]| Point::new(point[0], point[1], *point.get(2).unwrap_or(&0.0));
        let mut given = Simplices {
            manifold: self.manifold(),
            points: points.map(in_space).collect(),
            cells: cells.map(|corners| corners.iter().copied().collect()).collect(),
        };
        checks::check(&given)?;
        if given.manifold == Manifold::Surface {
            given.orient()?;
        }
        Ok(given)
    }

    /// How its `simplices` are curved: a given mesh's by its `curves`, and a shape's with maps of this `order`.
    pub(crate) fn blending(
        &self,
        simplices: &Simplices,
        curves: &[Curve],
        order: usize,
    ) -> Result<Blending> {
        match self {
            Self::Shape(mesh) => Ok(Blending::onto(simplices, mesh.rounds(), order)),
            _ => Blending::through(simplices, curves),
        }
    }
}

impl Simplices {
    pub(crate) fn to_domain(&self) -> Domain {
        match self.manifold {
            Manifold::Plane => {
                Triangulation { points: self.coordinates(), triangles: self.indices() }.into()
            }
            Manifold::Surface => {
                SurfaceMesh { points: self.coordinates(), triangles: self.indices() }.into()
            }
            Manifold::Solid => {
                TetrahedralMesh { points: self.coordinates(), tetrahedra: self.indices() }.into()
            }
        }
    }

    fn coordinates<const AXES: usize>(&self) -> Vec<[f64; AXES]> {
        self.points.iter().map(|point| from_fn(|axis| point[axis])).collect()
    }

    fn indices<const CORNERS: usize>(&self) -> Vec<[usize; CORNERS]> {
        self.cells.iter().map(|cell| from_fn(|corner| cell[corner])).collect()
    }
}
