//! A mesh file of any format, and all that a setup takes from it.

use super::cursor::Cursor;
use super::gmsh::{self, Keeps};
use super::{Curve, Domain, Groups, Regions, Simplices, foreign, model};
use crate::error::{Error, Result, figure};
use crate::point::Axis;
use serde::{Serialize, Serializer};
use std::borrow::Cow;

const BYTES_PER_MEGABYTE: usize = 1024 * 1024;

/// A file is read whole, so its size bounds the memory that reading takes.
pub const MAX_MEGABYTES: usize = 64;

/// What [`read_mesh`] found. It serialises as JavaScript's `readMesh` gives it: `{ mesh, notes }`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MeshFile {
    /// The points and the cells.
    pub domain: Domain,
    /// Where its cells are curved.
    pub curves: Vec<Curve>,
    /// The named facets, for the boundary's rules.
    pub groups: Groups,
    /// The named cells, for the medium's materials.
    pub regions: Regions,
    /// The axes across which its sides are joined.
    pub periodic: Vec<Axis>,
    /// What was changed or left out on the way.
    pub notes: Vec<String>,
}

impl MeshFile {
    pub(super) fn of(mesh: &Simplices) -> Self {
        let (curves, groups, regions, periodic, notes) = Default::default();
        Self { domain: mesh.to_domain(), curves, groups, regions, periodic, notes }
    }
}

/// Reads a mesh with all that a setup can take from it, or says why it cannot and what would help. The file
/// is Gmsh's, OBJ, STL, PLY or OFF, as text or binary, and is told by its contents.
pub fn read_mesh(bytes: &[u8]) -> Result<MeshFile> {
    check_size(bytes.len())?;
    let bytes = without_utf16(bytes);
    if let Some(read) = model::reader_for(&bytes) {
        return read(&mut Cursor::new(&bytes))?.to_file();
    }
    gmsh::read(&bytes, Keeps::All)?.ok_or_else(|| {
        let cause = "this is not a Gmsh mesh file, nor OBJ, STL, PLY or OFF";
        let way_out = if bytes.trim_ascii().is_empty() {
            ": it is empty, so save or copy it again"
        } else {
            ". Export it as one of those"
        };
        foreign::refusal("", &bytes).unwrap_or_else(|| Error::new(format!("{cause}{way_out}")))
    })
}

/// Whether a file is OBJ, STL, PLY or OFF, sound or not.
#[cfg(target_arch = "wasm32")]
pub fn is_model(bytes: &[u8]) -> bool {
    model::reader_for(&without_utf16(bytes)).is_some()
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

/// The file in UTF-8, if a Windows editor has saved it as UTF-16. Any other stays as it is.
pub(super) fn without_utf16(bytes: &[u8]) -> Cow<'_, [u8]> {
    // Such a file begins with a byte order mark, or else with some ASCII characters.
    let code_unit_from_bytes = match bytes {
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=127, 0, 1..=127, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=127, 0, 1..=127, ..] => u16::from_be_bytes,
        _ => return bytes.into(),
    };
    if model::has_length_of_binary_stl(bytes) {
        return bytes.into();
    }
    let (pairs, _odd_byte) = bytes.as_chunks::<2>();
    let code_units: Vec<u16> = pairs.iter().copied().map(code_unit_from_bytes).collect();
    String::from_utf16_lossy(&code_units).into_bytes().into()
}

/// The keys of a setup's `mesh`. The public types for one can gain no field, as programs write their
/// literals.
#[derive(Serialize)]
struct MeshKeys<'a> {
    points: Vec<&'a [f64]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    triangles: Vec<&'a [usize]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    tetrahedra: Vec<&'a [usize]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    curves: &'a Vec<Curve>,
    #[serde(skip_serializing_if = "Groups::is_empty")]
    groups: &'a Groups,
    #[serde(skip_serializing_if = "Regions::is_empty")]
    regions: &'a Regions,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    periodic: &'a Vec<Axis>,
}

#[derive(Serialize)]
struct FileKeys<'a> {
    mesh: MeshKeys<'a>,
    notes: &'a [String],
}

impl Serialize for MeshFile {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let Self { domain, curves, groups, regions, periodic, notes } = self;
        let (points, cells) = domain.lists();
        let [mut triangles, mut tetrahedra] = [cells.collect(), Vec::new()];
        if domain.dimension() == 3 {
            std::mem::swap(&mut triangles, &mut tetrahedra);
        }
        let points = points.collect();
        let mesh = MeshKeys { points, triangles, tetrahedra, curves, groups, regions, periodic };
        FileKeys { mesh, notes }.serialize(serializer)
    }
}
