//! Gmsh's MSH files, versions 2.2 and 4.1, as text or binary: bytes → contents → triangulation.
//!
//! The reader is our own: the published ones read a single version, or lose permuted node tags.

mod contents;
mod cursor;
mod elements;
mod sections;
mod triangulation;
mod version2;
mod version4;

use super::{Triangulation, checks, foreign};
use crate::error::{Error, Result, figure};
use contents::Contents;
use serde::Serialize;

const BYTES_PER_MEGABYTE: usize = 1024 * 1024;

/// A file is read whole, so its size bounds the memory that reading takes.
const MAX_MEGABYTES: usize = 64;

/// What [`read_gmsh`] found.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct GmshFile {
    /// Fit to be a setup's `mesh`.
    #[cfg_attr(
        target_arch = "wasm32",
        tsify(type = "{ points: [number, number][]; triangles: [number, number, number][] }")
    )]
    pub mesh: Triangulation,
    /// What was changed or left out on the way.
    pub notes: Vec<String>,
}

/// Reads the triangles of a Gmsh file, or says why it cannot and which Gmsh setting would help.
pub fn read_gmsh(bytes: &[u8]) -> Result<GmshFile> {
    check_size(bytes.len())?;
    let decoded = decode_utf16(bytes);
    let bytes = decoded.as_ref().map_or(bytes, String::as_bytes);
    let Some(contents) = sections::read(bytes)? else { return Err(not_a_mesh_file(bytes)) };
    check_element_kinds(&contents)?;

    let mesh = triangulation::from_contents(&contents)?;
    if let Err(error) = checks::check(&mesh) {
        return Err(Error::new(format!(
            "{error}. In Gmsh, remove doubled or overlapping entities with Coherence or \
             BooleanFragments, and mesh again"
        )));
    }
    let notes = notes(&contents, &mesh);
    Ok(GmshFile { mesh, notes })
}

pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MAX_MEGABYTES * BYTES_PER_MEGABYTE {
        let megabytes = bytes.div_ceil(BYTES_PER_MEGABYTE);
        return Err(Error::new(format!(
            "the file is too large: {} MB, and the limit is {MAX_MEGABYTES} MB",
            figure(megabytes as f64)
        )));
    }
    Ok(())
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

/// The text of a file that a Windows editor saved as UTF-16, or `None` for any other file.
fn decode_utf16(bytes: &[u8]) -> Option<String> {
    // Such a file begins with a byte order mark, or else with the `$` of its first section.
    let code_unit_from_bytes = match bytes {
        [0xff, 0xfe, ..] | [b'$', 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, b'$', ..] => u16::from_be_bytes,
        _ => return None,
    };
    let (pairs, _odd_byte) = bytes.as_chunks::<2>();
    let code_units: Vec<u16> = pairs.iter().copied().map(code_unit_from_bytes).collect();
    Some(String::from_utf16_lossy(&code_units))
}

fn check_element_kinds(contents: &Contents) -> Result<()> {
    if contents.quadrilateral_count > 0 {
        return Err(Error::new(format!(
            "the file has {} quadrilaterals, and only triangles are supported. In Gmsh set \
             Mesh.RecombineAll = 0 and remove any Recombine",
            contents.quadrilateral_count
        )));
    }
    if contents.triangles.is_empty() {
        return Err(Error::new(
            "the file has no triangles. Once there is a physical group, Gmsh saves only what is in \
             one: add a Physical Surface, or set Mesh.SaveAll = 1, and mesh in 2D (gmsh -2)",
        ));
    }
    Ok(())
}

/// The ways in which `mesh` may differ from what the file's author meant.
fn notes(contents: &Contents, mesh: &Triangulation) -> Vec<String> {
    let mut notes = Vec::new();
    if contents.has_curved_triangles {
        notes.push(String::from(
            "The file has second-order (or higher) triangles. Only their corners are kept, so \
             curved edges become straight.",
        ));
    }

    if contents.is_periodic {
        notes.push(String::from(
            "The file's $Periodic section is ignored: its sides are not joined, and take the \
             boundary condition like any other.",
        ));
    }

    let empty_surfaces = contents.declared_surfaces.difference(&contents.meshed_surfaces).count();
    if empty_surfaces > 0 {
        notes.push(format!(
            "{empty_surfaces} of the {} surfaces in the file have no triangles. If they belong to \
             the domain, add them to a Physical Surface or set Mesh.SaveAll = 1.",
            contents.declared_surfaces.len()
        ));
    }

    let repeats = contents.triangles.len() - mesh.triangles.len();
    if repeats > 0 {
        notes.push(format!("{repeats} repeats of triangles in several groups were merged."));
    }

    if let Some(warning) = mesh.seam_warning() {
        notes.push(warning);
    }
    notes
}
