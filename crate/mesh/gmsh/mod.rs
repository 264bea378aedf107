//! Gmsh's MSH files, versions 2.2 and 4.1, as text or binary: bytes → contents → cells.
//!
//! The reader is our own: the published ones read a single version, or lose permuted node tags.

mod cells;
mod contents;
mod cursor;
mod curves;
mod elements;
mod groups;
mod periodic;
mod sections;
mod version2;
mod version4;

use super::file::{check_size, without_utf16};
use super::{
    Domain, Groups, Manifold, MeshFile, Nouns, Regions, Simplices, TetrahedralMesh, Triangulation,
    checks, foreign,
};
use crate::error::{Error, Result};
use cells::Cells;
use contents::Contents;
use serde::{Serialize, Serializer};

/// What is read of a file.
#[derive(Clone, Copy, PartialEq)]
pub enum Keeps {
    All,
    /// What `read_gmsh` promises: a flat domain or a solid, with straight cells and no periodic sides.
    PlaneOrSolid,
}

/// What [`read_gmsh`] found. [`domain`](Self::domain) gives its mesh in either dimension.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GmshFile {
    /// The triangles of a flat domain. It is empty for a solid.
    pub mesh: Triangulation,
    /// The tetrahedra of a solid.
    pub solid: Option<TetrahedralMesh>,
    /// The physical curves of a flat domain, or the physical surfaces of a solid.
    pub groups: Groups,
    /// The physical surfaces of a flat domain, or the physical volumes of a solid.
    pub regions: Regions,
    /// What was changed or left out on the way.
    pub notes: Vec<String>,
}

impl GmshFile {
    /// A copy that is fit to be a setup's mesh.
    pub fn domain(&self) -> Domain {
        match &self.solid {
            Some(solid) => solid.clone().into(),
            None => self.mesh.clone().into(),
        }
    }
}

impl Serialize for GmshFile {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let Self { groups, regions, notes, .. } = self.clone();
        let (curves, periodic) = Default::default();
        MeshFile { domain: self.domain(), curves, groups, regions, periodic, notes }
            .serialize(serializer)
    }
}

/// Reads the triangles or tetrahedra of a Gmsh file, or says why it cannot and which Gmsh setting
/// would help.
pub fn read_gmsh(bytes: &[u8]) -> Result<GmshFile> {
    let MeshFile { domain, groups, regions, notes, .. } = read_plane_or_solid(bytes)?;
    let mut file = GmshFile { mesh: Triangulation::default(), solid: None, groups, regions, notes };
    match domain {
        Domain::Triangles(mesh) => file.mesh = mesh,
        Domain::Tetrahedra(solid) => file.solid = Some(solid),
        _ => unreachable!("it has read a flat domain or a solid"),
    }
    Ok(file)
}

pub fn read_plane_or_solid(bytes: &[u8]) -> Result<MeshFile> {
    check_size(bytes.len())?;
    let bytes = without_utf16(bytes);
    read(&bytes, Keeps::PlaneOrSolid)?.ok_or_else(|| not_a_mesh_file(&bytes))
}

/// Gives `None` for another kind of file.
pub fn read(bytes: &[u8], keeps: Keeps) -> Result<Option<MeshFile>> {
    let Some(contents) = sections::read(bytes, keeps)? else { return Ok(None) };
    check_has_cells(&contents)?;
    let mut cells = Cells::new(&contents, keeps)?;
    if let Err(error) = checks::check(&cells.mesh) {
        return Err(Error::new(format!(
            "{error}. In Gmsh, remove doubled or overlapping entities with Coherence or \
             BooleanFragments, and mesh again"
        )));
    }
    if cells.mesh.manifold == Manifold::Surface {
        cells.mesh.orient()?;
    }
    let curves = curves::read(&contents, &cells)?;
    let mut notes = notes(&contents, &cells.mesh, keeps);
    let periodic = periodic::axes(&contents, &cells, &mut notes);
    let groups = groups::of_facets(&contents, &cells, &mut notes);
    let regions = groups::of_cells(&contents, &cells, &mut notes);
    Ok(Some(MeshFile { domain: cells.mesh.to_domain(), curves, groups, regions, periodic, notes }))
}

fn not_a_mesh_file(bytes: &[u8]) -> Error {
    if bytes.trim_ascii().is_empty() {
        return Error::new("this is not a Gmsh mesh file: it is empty, so save or copy it again");
    }
    foreign::refusal("", bytes).unwrap_or_else(|| {
        Error::new(
            "this is not a Gmsh mesh file: it has no $MeshFormat section. Save the mesh from Gmsh as \
             .msh, or convert it with meshio",
        )
    })
}

fn check_has_cells(contents: &Contents) -> Result<()> {
    if contents.cells().is_empty() {
        return Err(Error::new(
            "the file has no triangles and no tetrahedra. Once there is a physical group, Gmsh saves \
             only what is in one: add a Physical Surface or Volume, and mesh in 2D or 3D (gmsh -2 \
             or gmsh -3). Mesh.SaveAll = 1 saves everything too, but keeps the groups only in MSH \
             4.1, and not in 2.2",
        ));
    }
    Ok(())
}

/// The ways in which `mesh` may differ from what the file's author meant.
fn notes(contents: &Contents, mesh: &Simplices, keeps: Keeps) -> Vec<String> {
    let cells = Nouns::of(mesh.dimension()).cells;
    let mut notes = Vec::new();
    if contents.is_straightened[mesh.dimension()] {
        let (which, way_out) = match keeps {
            Keeps::PlaneOrSolid => (format!("second-order (or higher) {cells}"), ""),
            Keeps::All => (
                String::from("cells of order 5 or more, or curved quadrilaterals"),
                " To keep the curves, mesh with triangles or tetrahedra and Mesh.ElementOrder = 2, 3 or 4.",
            ),
        };
        notes.push(format!(
            "The file has {which}. Only their corners are kept, so curved edges become straight.{way_out}"
        ));
    }

    if contents.has_unread_periodic_section {
        notes.push(String::from(
            "The file's $Periodic section is ignored: its sides are not joined, and take the \
             boundary condition like any other.",
        ));
    }

    for (dimension, entities, group) in [(2, "surfaces", "Surface"), (3, "volumes", "Volume")] {
        let declared = &contents.declared_entities[dimension];
        let empty = declared.difference(&contents.meshed_entities[dimension]).count();
        // A solid needs no triangles on its surfaces.
        if empty == 0 || dimension < mesh.dimension() {
            continue;
        }
        if dimension == 3 && mesh.manifold == Manifold::Surface {
            notes.push(String::from(
                "The file has no tetrahedra, so it is read as a surface. For the solid within, add \
                 a Physical Volume and mesh in 3D (gmsh -3).",
            ));
        } else {
            notes.push(format!(
                "{empty} of the {} {entities} in the file have no {}. If they belong to the domain, \
                 add them to a Physical {group} or set Mesh.SaveAll = 1 and keep to MSH 4.1.",
                declared.len(),
                Nouns::of(dimension).cells
            ));
        }
    }

    let repeats = contents.cells().len() - mesh.cells.len();
    if repeats > 0 {
        notes.push(format!("{repeats} repeats of {cells} in several groups were merged."));
    }

    if let Some(warning) = mesh.seam_warning() {
        notes.push(warning);
    }
    notes
}
