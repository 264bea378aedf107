//! Gmsh's MSH files, versions 2.2 and 4.1, as text or binary.
//!
//! The reader is our own: the published ones read a single version, or lose permuted node tags.

mod cursor;
mod elements;
mod sections;

use super::geometry::{bounds, longer_side};
use super::{Triangulation, checks};
use crate::error::{Error, Result, figure, place};
use sections::Contents;
use serde::Serialize;
use std::collections::{HashMap, HashSet};

const MAX_BYTES: usize = 64 << 20;

/// What [`read_gmsh`] found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct GmshFile {
    /// Fit to be a setup's `mesh`.
    pub mesh: Triangulation,
    /// What was changed or left out on the way.
    pub notes: Vec<String>,
}

/// Reads the triangles of a Gmsh file, or says why it cannot and which Gmsh setting would help.
pub fn read_gmsh(bytes: &[u8]) -> Result<GmshFile> {
    check_size(bytes.len())?;
    let utf8 = from_utf16(bytes);
    let contents = sections::read(utf8.as_deref().map_or(bytes, str::as_bytes))?;
    if contents.triangles.is_empty() {
        return Err(Error::new(
            "the file has no triangles. Once there is a physical group, Gmsh saves only what is in \
             one: add a Physical Surface, or set Mesh.SaveAll = 1, and mesh in 2D (gmsh -2)",
        ));
    }
    let mut notes = Vec::new();
    if contents.curved {
        notes.push(
            "The file has second-order (or higher) triangles. Only their corners are kept, so \
             curved edges become straight."
                .into(),
        );
    }
    let unsaved = contents.surfaces.difference(&contents.meshed_surfaces).count();
    if unsaved > 0 {
        notes.push(format!(
            "{unsaved} of the {} surfaces in the file have no triangles. If they belong to the \
             domain, add them to a Physical Surface or set Mesh.SaveAll = 1.",
            contents.surfaces.len()
        ));
    }
    let mesh = triangulation(&contents, &mut notes)?;
    checks::check(&mesh).map_err(|error| {
        Error::new(format!(
            "{error}. In Gmsh, remove doubled or overlapping entities with Coherence or \
             BooleanFragments, and mesh again"
        ))
    })?;
    notes.extend(mesh.seam_warning());
    Ok(GmshFile { mesh, notes })
}

pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MAX_BYTES {
        let megabytes = figure((bytes as f64 / f64::from(1 << 20)).ceil());
        let cause = format!("the file is too large: {megabytes} MB, and the limit is 64 MB");
        return Err(Error::new(cause));
    }
    Ok(())
}

/// The text of a file that a Windows editor saved as UTF-16.
fn from_utf16(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xff, 0xfe, ..] | [b'$', 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, b'$', ..] => u16::from_be_bytes,
        _ => return None,
    };
    let units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
    Some(String::from_utf16_lossy(&units))
}

fn triangulation(contents: &Contents, notes: &mut Vec<String>) -> Result<Triangulation> {
    let mut index_of = HashMap::with_capacity(contents.nodes.len());
    for (index, &(tag, position)) in contents.nodes.iter().enumerate() {
        if contents.nodes[*index_of.entry(tag).or_insert(index)].1 != position {
            return Err(Error::new(format!("node {tag} is listed twice, at different places")));
        }
    }
    let index = |tag: u64| {
        let missing = || Error::new(format!("a triangle uses node {tag}, which the file lacks"));
        index_of.get(&tag).copied().ok_or_else(missing)
    };
    let (mut triangles, mut seen) = (Vec::new(), HashSet::new());
    for &[a, b, c] in &contents.triangles {
        let mut sorted = [a, b, c];
        sorted.sort_unstable();
        // Version 2.2 lists a triangle once for each physical group that it is in.
        if seen.insert(sorted) {
            triangles.push([index(a)?, index(b)?, index(c)?]);
        }
    }
    if triangles.len() < contents.triangles.len() {
        let repeats = contents.triangles.len() - triangles.len();
        notes.push(format!("{repeats} repeats of triangles in several groups were merged."));
    }
    let corners = triangles.iter().flatten().map(|&node| contents.nodes[node].1);
    let size = longer_side(bounds(corners.clone().map(|[x, y, _]| [x, y])));
    let [[low, _], [high, _]] = bounds(corners.map(|[_, _, z]| [z, 0.0]));
    if high - low > 1e-9 * size + 1e-14 * high.abs() {
        return Err(Error::new(format!(
            "the surface is not flat in the x–y plane: z runs from {} to {}. Draw it in, or Rotate \
             it into, a plane of constant z",
            figure(low),
            figure(high)
        )));
    }
    let points = contents.nodes.iter().map(|&(_, [x, y, _])| [x, y]).collect();
    Ok(Triangulation { points, triangles }.without_unused_points())
}

impl Triangulation {
    /// A note, if two points in use coincide: the mesh then has a cut that nobody can see.
    pub(crate) fn seam_warning(&self) -> Option<String> {
        let used = || self.triangles.iter().flatten().map(|&index| (index, self.points[index]));
        let grain = 1e-10 * longer_side(bounds(used().map(|(_, point)| point)));
        let mut first_at = HashMap::new();
        let (_, point) = used().find(|&(index, point)| {
            *first_at.entry(point.map(|x| (x / grain).round() as i64)).or_insert(index) != index
        })?;
        Some(format!(
            "Two points coincide at {}, so the triangles there are not joined and waves see a wall. \
             If that is not meant, merge the points (in Gmsh, with Coherence).",
            place(point)
        ))
    }
}
