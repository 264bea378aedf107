//! Numbers the degrees of freedom (DOFs) of a space.
//!
//! The unknowns come first, and after them those that an essential condition fixes. One
//! function of a row of equal cells gets a row of entries, so that the matrices' rows form stencils.

use super::weight::{Weight, equal_cells};
use crate::forms::{Element, LocalEntity};
use crate::linear::DofMap;
use crate::mesh::Mesh;

/// Fewer equal cells make stencils too short to save time.
const SMALLEST_GROUP: usize = 16;

/// Cells with equal matrices, such as a column of a layer. Where the `weights` leave too few equal,
/// translates make a group, so that the matrices without a weight still have their stencils.
pub fn group_cells(mesh: &Mesh, weights: &[&Weight]) -> Vec<Vec<usize>> {
    let equal = equal_cells(mesh, weights.iter().copied());
    mesh.translates.split_by_large(&equal, SMALLEST_GROUP).members()
}

/// One basis function of one cell.
pub struct LocalFunction {
    pub cell: usize,
    pub local: usize,
}

/// The basis functions that have a trace on one of these facets.
pub fn with_trace_on(mesh: &Mesh, element: &Element, facets: &[usize]) -> Vec<LocalFunction> {
    let is_in_closure: Vec<Vec<bool>> =
        (0..=mesh.dimension()).map(|m| mesh.topology.closure(facets, m)).collect();
    let mut functions = Vec::new();
    for &facet in facets {
        let cell = mesh.topology.facets()[facet].cells[0];
        for (local, function) in element.basis.iter().enumerate() {
            let LocalEntity { m, index } = function.entity;
            if is_in_closure[m][mesh.topology.entity_of_cell(cell, m, index)] {
                functions.push(LocalFunction { cell, local });
            }
        }
    }
    functions
}

/// The `fixed` functions are no unknowns. The cells of each of the `groups` are numbered together.
pub fn number_dofs(
    mesh: &Mesh,
    element: &Element,
    fixed: &[LocalFunction],
    groups: &[Vec<usize>],
) -> DofMap {
    let mut dofs = number_by_entity(mesh, element);
    for &LocalFunction { cell, local } in fixed {
        let dof = dofs.of_cell(cell)[local];
        dofs.is_free[dof] = false;
    }
    renumber(&mut dofs, groups);
    dofs
}

/// All vertices' functions, then all edges', all faces' and all cells'.
fn number_by_entity(mesh: &Mesh, element: &Element) -> DofMap {
    let counts = &element.dofs_per_entity;
    let mut first_of_dimension = Vec::new();
    let mut len = 0;
    for (m, count) in counts.iter().enumerate() {
        first_of_dimension.push(len);
        len += count * mesh.topology.entity_count(m);
    }

    let per_cell = element.basis.len();
    let mut indices = Vec::with_capacity(mesh.cell_count() * per_cell);
    for cell in 0..mesh.cell_count() {
        for function in &element.basis {
            let LocalEntity { m, index } = function.entity;
            let entity = mesh.topology.entity_of_cell(cell, m, index);
            indices.push(first_of_dimension[m] + entity * counts[m] + function.index_on_entity);
        }
    }
    DofMap { len, indices, per_cell, is_free: vec![true; len] }
}

/// Group by group, function by function, and cell by cell, each entry where it is first met.
fn renumber(dofs: &mut DofMap, groups: &[Vec<usize>]) {
    const UNMET: usize = usize::MAX;
    let unknowns = dofs.unknowns();
    let mut next_free = 0;
    let mut next_fixed = unknowns;
    let mut new_index = vec![UNMET; dofs.len];
    for cells in groups {
        for local in 0..dofs.per_cell {
            for &cell in cells {
                let index = dofs.of_cell(cell)[local];
                if new_index[index] == UNMET {
                    let next = if dofs.is_free[index] { &mut next_free } else { &mut next_fixed };
                    new_index[index] = *next;
                    *next += 1;
                }
            }
        }
    }
    for index in &mut dofs.indices {
        *index = new_index[*index];
    }
    dofs.is_free[..unknowns].fill(true);
    dofs.is_free[unknowns..].fill(false);
}
