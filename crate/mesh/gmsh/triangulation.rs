//! From a file's tagged nodes in space to indexed points in the plane.

use super::contents::{Contents, Node};
use crate::error::{Error, Result, figure};
use crate::mesh::Triangulation;
use std::collections::{HashMap, HashSet};

/// The share of its size by which z may vary over a flat mesh, such as one rotated into the plane.
const FLATNESS_TOLERANCE: f64 = 1e-9;

/// The relative round-off in z itself, which counts for a small mesh far from z = 0.
const Z_ROUND_OFF: f64 = 1e-14;

/// Each triangle once, and the nodes that they use, both in the file's order.
pub fn from_contents(contents: &Contents) -> Result<Triangulation> {
    let index_of_tag = index_nodes(&contents.nodes)?;
    let triangles = distinct_triangles(&contents.triangles, &index_of_tag)?;
    let points = contents.nodes.iter().map(|node| [node.position[0], node.position[1]]).collect();

    let mut mesh = Triangulation { points, triangles };
    check_flat(&mesh, &contents.nodes)?;
    mesh.remove_unused_points();
    Ok(mesh)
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

/// Version 2.2 lists a triangle once for each physical group that it is in. The first listing stays.
fn distinct_triangles(
    tagged_triangles: &[[u64; 3]],
    index_of_tag: &HashMap<u64, usize>,
) -> Result<Vec<[usize; 3]>> {
    let index_of = |tag: u64| match index_of_tag.get(&tag) {
        Some(&index) => Ok(index),
        None => Err(Error::new(format!("a triangle uses node {tag}, which the file lacks"))),
    };
    let mut triangles = Vec::new();
    let mut seen = HashSet::new();
    for &[a, b, c] in tagged_triangles {
        let mut sorted_tags = [a, b, c];
        sorted_tags.sort_unstable();
        let is_new = seen.insert(sorted_tags);
        if is_new {
            triangles.push([index_of(a)?, index_of(b)?, index_of(c)?]);
        }
    }
    Ok(triangles)
}

/// The points of `mesh` must still be `nodes`, one for one.
fn check_flat(mesh: &Triangulation, nodes: &[Node]) -> Result<()> {
    let mut lowest = f64::INFINITY;
    let mut highest = f64::NEG_INFINITY;
    for &vertex in mesh.triangles.as_flattened() {
        let [_, _, z] = nodes[vertex].position;
        lowest = lowest.min(z);
        highest = highest.max(z);
    }
    let tolerance = FLATNESS_TOLERANCE * mesh.size() + Z_ROUND_OFF * highest.abs();
    if highest - lowest > tolerance {
        return Err(Error::new(format!(
            "the surface is not flat in the x–y plane: z runs from {} to {}. Draw it in, or Rotate \
             it into, a plane of constant z",
            figure(lowest),
            figure(highest)
        )));
    }
    Ok(())
}
