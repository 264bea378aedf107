//! The normals by which a surface of flat cells is lit as a smooth one. Its creases stay sharp.

use crate::mesh::{CREASE, Mesh, UnionFind};
use crate::point::Vector;

/// For each corner of each cell, the mean normal of the cells around it that no crease parts from it.
pub fn corner_normals(mesh: &Mesh) -> Vec<Vector> {
    let normals: Vec<Vector> = mesh.simplices().map(|cell| cell.normal()).collect();
    let mut fans = UnionFind::new(3 * mesh.cell_count());
    for edge in mesh.topology.facets() {
        let [one, other] = edge.cells;
        if normals[one].dot(&normals[other]) > CREASE {
            let [ends, other_ends] = edge.cells.map(|cell| mesh.topology.corners_in(cell, edge));
            for (end, other_end) in ends.into_iter().zip(other_ends) {
                fans.join(3 * one + end, 3 * other + other_end);
            }
        }
    }
    // Weighting by area keeps a large flat face flat beside a rounded edge.
    let mut sums = vec![Vector::zeros(); 3 * mesh.cell_count()];
    for (cell, area) in mesh.cell_measures().into_iter().enumerate() {
        for corner in 3 * cell..3 * cell + 3 {
            sums[fans.root(corner)] += area * normals[cell];
        }
    }
    let mean =
        |corner: usize| sums[fans.root(corner)].try_normalize(0.0).unwrap_or(normals[corner / 3]);
    (0..3 * mesh.cell_count()).map(mean).collect()
}
