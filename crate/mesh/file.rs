//! A mesh file as its reader leaves it: all that a setup takes from it.

use super::{Domain, Groups, Regions, gmsh};
use crate::error::Result;
use serde::{Serialize, Serializer};

/// What [`read_mesh`] found. It serialises as JavaScript's `readMesh` gives it: `{ mesh, notes }`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MeshFile {
    /// The points and the cells.
    pub domain: Domain,
    /// The named facets, for the boundary's rules.
    pub groups: Groups,
    /// The named cells, for the medium's materials.
    pub regions: Regions,
    /// What was changed or left out on the way.
    pub notes: Vec<String>,
}

/// Reads a mesh with its groups and regions, or says why it cannot and what would help. The file is
/// Gmsh's, of version 2.2 or 4.1, as text or binary.
pub fn read_mesh(bytes: &[u8]) -> Result<MeshFile> {
    gmsh::read(bytes)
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
    #[serde(skip_serializing_if = "Groups::is_empty")]
    groups: &'a Groups,
    #[serde(skip_serializing_if = "Regions::is_empty")]
    regions: &'a Regions,
}

#[derive(Serialize)]
struct FileKeys<'a> {
    mesh: MeshKeys<'a>,
    notes: &'a [String],
}

impl Serialize for MeshFile {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let Self { domain, groups, regions, notes } = self;
        let (points, cells) = domain.lists();
        let [mut triangles, mut tetrahedra] = [cells.collect(), Vec::new()];
        if domain.dimension() == 3 {
            std::mem::swap(&mut triangles, &mut tetrahedra);
        }
        let points = points.collect();
        let mesh = MeshKeys { points, triangles, tetrahedra, groups, regions };
        FileKeys { mesh, notes }.serialize(serializer)
    }
}
