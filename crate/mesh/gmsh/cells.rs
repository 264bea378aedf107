//! From a file's tagged nodes to indexed points and cells.

use super::Keeps;
use super::contents::{Contents, Node};
use crate::error::{Error, Result, figure};
use crate::mesh::curves::key_of;
use crate::mesh::{BoundingBox, Manifold, Nouns, Simplices, Vertices};
use std::collections::HashMap;

/// The share of its size by which z may vary over a flat mesh, such as one rotated into the plane.
const FLATNESS_TOLERANCE: f64 = 1e-9;

/// The relative round-off in z itself, which counts for a small mesh far from z = 0.
const Z_ROUND_OFF: f64 = 1e-14;

pub struct Cells {
    /// Each cell once, and the nodes that they use, both in the file's order.
    pub mesh: Simplices,
    /// For each of the file's listings of a cell, that cell's index in the mesh.
    pub of_listing: Vec<usize>,
    node_of_tag: HashMap<u64, usize>,
    node_of_point: Vec<usize>,
}

impl Cells {
    pub fn new(contents: &Contents, keeps: Keeps) -> Result<Self> {
        let node_of_tag = index_nodes(&contents.nodes)?;
        let (cells, of_listing) = distinct_cells(contents, &node_of_tag)?;
        let points = contents.nodes.iter().map(|node| node.position.into()).collect();
        let mut mesh = Simplices { manifold: Manifold::flat(contents.dimension()), points, cells };
        // The corners of a curved surface may all lie in one plane.
        let mut bounds = mesh.bounds();
        for &tag in contents.cells().iter().flat_map(|listing| &listing.inner) {
            bounds.include(mesh.points[index_of(&node_of_tag, tag, mesh.dimension())?]);
        }
        let node_of_point = mesh.remove_unused_points();
        let bend = if mesh.dimension() == 2 { flatten(&mut mesh, bounds) } else { Ok(()) };
        if bend.is_err() && keeps == Keeps::All {
            mesh.manifold = Manifold::Surface;
        } else {
            check_has_no_quadrilaterals(contents)?;
            bend?;
        }
        Ok(Self { mesh, of_listing, node_of_tag, node_of_point })
    }

    /// The index of the node with this `tag`, which some cell uses.
    pub fn node(&self, tag: u64) -> Result<usize> {
        index_of(&self.node_of_tag, tag, self.mesh.dimension())
    }

    /// The point that the node with this `tag` has become, if some cell uses it.
    pub fn point(&self, tag: u64) -> Option<usize> {
        self.node_of_point.binary_search(self.node_of_tag.get(&tag)?).ok()
    }
}

/// The index of the first node with each tag.
fn index_nodes(nodes: &[Node]) -> Result<HashMap<u64, usize>> {
    let mut index_of_tag = HashMap::with_capacity(nodes.len());
    for (index, node) in nodes.iter().enumerate() {
        let first_index = *index_of_tag.entry(node.tag).or_insert(index);
        if nodes[first_index].position != node.position {
            let cause = format!("node {} is listed twice, at different places", node.tag);
            return Err(Error::new(cause));
        }
    }
    Ok(index_of_tag)
}

fn index_of(index_of_tag: &HashMap<u64, usize>, tag: u64, dimension: usize) -> Result<usize> {
    index_of_tag.get(&tag).copied().ok_or_else(|| {
        let cell = Nouns::of(dimension).cell;
        Error::new(format!("a {cell} uses node {tag}, which the file lacks"))
    })
}

/// Version 2.2 lists a cell once for each physical group that it is in. The first listing stays.
/// Gives the cells, and each listing's index among them.
fn distinct_cells(
    contents: &Contents,
    index_of_tag: &HashMap<u64, usize>,
) -> Result<(Vec<Vertices>, Vec<usize>)> {
    let index_of = |&tag: &u64| index_of(index_of_tag, tag, contents.dimension());
    let mut cells = Vec::new();
    let mut of_listing = Vec::new();
    let mut seen = HashMap::new();
    for listing in contents.cells() {
        let vertices: Vertices = listing.corners.iter().map(index_of).collect::<Result<_>>()?;
        let index = *seen.entry(key_of(&vertices)).or_insert(cells.len());
        if index == cells.len() {
            cells.push(vertices);
        }
        of_listing.push(index);
    }
    Ok((cells, of_listing))
}

/// Only those of a surface are split.
fn check_has_no_quadrilaterals(contents: &Contents) -> Result<()> {
    if contents.quadrilateral_count > 0 {
        return Err(Error::new(format!(
            "the file has {} quadrilaterals, and only triangles are supported. In Gmsh set \
             Mesh.RecombineAll = 0 and remove any Recombine",
            contents.quadrilateral_count
        )));
    }
    Ok(())
}

/// Moves triangles that lie in a plane of constant z to z = 0. It leaves any others as they are.
fn flatten(mesh: &mut Simplices, bounds: BoundingBox) -> Result<()> {
    let [lowest, highest] = [bounds.low.z, bounds.high.z];
    let tolerance = FLATNESS_TOLERANCE * bounds.size().xy().max() + Z_ROUND_OFF * highest.abs();
    if highest - lowest > tolerance {
        return Err(Error::new(format!(
            "the file has a surface but no volume, and the surface is not flat in the x–y plane: z \
             runs from {} to {}. For a solid, add a Volume, put it in a Physical Volume if there \
             are groups, and mesh in 3D (gmsh -3). For a flat domain, Rotate it into a plane of \
             constant z",
            figure(lowest),
            figure(highest)
        )));
    }
    mesh.points.iter_mut().for_each(|point| point.z = 0.0);
    Ok(())
}
