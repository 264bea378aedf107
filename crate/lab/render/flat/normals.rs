//! The normals by which a surface of cells is lit as a smooth one. Its creases stay sharp.

use crate::mesh::{CREASE, Mesh, UnionFind};
use crate::point::Vector;
use crate::reference_cell::reference_corner;

/// For each corner of each cell, the mean normal of the cells around it that no crease parts from it.
pub fn corner_normals(mesh: &Mesh) -> Vec<Vector> {
    let normals: Vec<Vector> = (0..3 * mesh.cell_count())
        .map(|corner| mesh.map(corner / 3).tangent(reference_corner(corner % 3)).normal())
        .collect();
    let mut fans = UnionFind::new(3 * mesh.cell_count());
    for edge in mesh.topology.facets() {
        let [one, other] = edge.cells;
        let [ends, other_ends] = edge.cells.map(|cell| mesh.topology.corners_in(cell, edge));
        for (end, other_end) in ends.into_iter().zip(other_ends) {
            let [corner, other_corner] = [3 * one + end, 3 * other + other_end];
            if normals[corner].dot(&normals[other_corner]) > CREASE {
                fans.join(corner, other_corner);
            }
        }
    }
    // Weighting by area keeps a large flat face flat beside a rounded edge.
    let mut sums = vec![Vector::zeros(); 3 * mesh.cell_count()];
    for (cell, area) in mesh.cell_measures().into_iter().enumerate() {
        for corner in 3 * cell..3 * cell + 3 {
            sums[fans.root(corner)] += area * normals[corner];
        }
    }
    let mean =
        |corner: usize| sums[fans.root(corner)].try_normalize(0.0).unwrap_or(normals[corner]);
    (0..3 * mesh.cell_count()).map(mean).collect()
}
