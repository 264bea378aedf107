//! Where a mesh comes from: a shape, or points and cells as users give them.

use super::{Manifold, ShapeMesh, Simplices, checks};
use crate::error::Result;
use crate::point::Point;
use serde::Serialize;
use std::collections::BTreeMap;

/// Named sets of edges in the plane, or of faces in a solid, each by the indices of its corners.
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
    /// A built-in shape, flat or solid.
    Shape(ShapeMesh),
    /// A given mesh of the plane.
    Triangles(Triangulation),
    /// A given mesh of a solid.
    Tetrahedra(TetrahedralMesh),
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

impl From<TetrahedralMesh> for Domain {
    fn from(mesh: TetrahedralMesh) -> Self {
        Self::Tetrahedra(mesh)
    }
}

impl Domain {
    /// 2 for the plane, and 3 for a solid.
    pub fn dimension(&self) -> usize {
        match self {
            Self::Shape(mesh) => mesh.shape.dimension(),
            Self::Triangles(_) => 2,
            Self::Tetrahedra(_) => 3,
        }
    }

    /// About how many cells it has before any cut.
    pub(crate) fn cell_count(&self) -> f64 {
        match self {
            Self::Shape(mesh) => mesh.cell_count(),
            Self::Triangles(mesh) => mesh.triangles.len() as f64,
            Self::Tetrahedra(mesh) => mesh.tetrahedra.len() as f64,
        }
    }

    /// Meshes a shape, or checks a given mesh.
    pub(crate) fn simplices(&self) -> Result<Simplices> {
        let given = match self {
            Self::Shape(mesh) => return mesh.simplices(),
            Self::Triangles(mesh) => Simplices::from(mesh),
            Self::Tetrahedra(mesh) => Simplices::from(mesh),
        };
        checks::check(&given)?;
        Ok(given)
    }
}

impl From<&Triangulation> for Simplices {
    fn from(mesh: &Triangulation) -> Self {
        Self {
            manifold: Manifold::Plane,
            points: mesh.points.iter().map(|&[x, y]| Point::new(x, y, 0.0)).collect(),
            cells: mesh.triangles.iter().map(|&cell| cell.into_iter().collect()).collect(),
        }
    }
}

impl From<&TetrahedralMesh> for Simplices {
    fn from(mesh: &TetrahedralMesh) -> Self {
        Self {
            manifold: Manifold::Solid,
            points: mesh.points.iter().map(|&point| point.into()).collect(),
            cells: mesh.tetrahedra.iter().map(|&cell| cell.into()).collect(),
        }
    }
}

impl Simplices {
    pub(crate) fn to_domain(&self) -> Domain {
        match self.manifold {
            Manifold::Plane => self.to_triangulation().into(),
            Manifold::Solid => self.to_tetrahedral_mesh().into(),
        }
    }

    pub(crate) fn to_triangulation(&self) -> Triangulation {
        Triangulation {
            points: self.points.iter().map(|point| [point.x, point.y]).collect(),
            triangles: self.cells.iter().map(|cell| [cell[0], cell[1], cell[2]]).collect(),
        }
    }

    pub(crate) fn to_tetrahedral_mesh(&self) -> TetrahedralMesh {
        TetrahedralMesh {
            points: self.points.iter().map(|&point| point.into()).collect(),
            tetrahedra: self
                .cells
                .iter()
                .map(|cell| [cell[0], cell[1], cell[2], cell[3]])
                .collect(),
        }
    }
}
