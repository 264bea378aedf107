//! Which entry of a vector each basis function of each cell has.

use crate::forms::{Element, Entity};
use crate::linear::{Grid, Site};
use crate::mesh::{LOCAL_EDGES, Mesh, SquareCell, square_cell};

pub struct Numbering {
    pub len: usize,
    /// The entries of the first cell's functions, then the second's, and so on.
    indices: Vec<usize>,
    per_cell: usize,
    /// Whether each entry is an unknown, and neither clamped nor padding.
    pub free: Vec<bool>,
    /// On the uniform square: the layout, and the sites of the first two cells' functions.
    pub uniform: Option<(Grid, [Vec<Site>; 2])>,
}

impl Numbering {
    /// `slots` counts the functions on each vertex, edge and cell. With `clamped`, those on the
    /// boundary are fixed at zero.
    pub fn new(mesh: &Mesh, element: &Element, slots: [usize; 3], clamped: bool) -> Self {
        let uniform = mesh.grid.map(|n| sites(mesh, n, element, slots));
        let (len, indices) = match &uniform {
            Some((grid, sites)) => (grid.len(), by_shifting(*grid, sites)),
            None => by_entity(mesh, element, slots),
        };
        let mut free = vec![false; len];
        indices.iter().for_each(|&index| free[index] = true);
        let per_cell = element.basis.len();
        for (edge, cell) in mesh.boundary().map(|edge| (edge, edge.cells[0])).filter(|_| clamped) {
            let on_edge = |corner: usize| edge.vertices.contains(&mesh.cells[cell][corner]);
            for (function, &index) in element.basis.iter().zip(&indices[cell * per_cell..]) {
                free[index] &= match function.entity {
                    Entity::Vertex(corner) => !on_edge(corner),
                    Entity::Edge(local) => !LOCAL_EDGES[local].into_iter().all(on_edge),
                    Entity::Cell => true,
                };
            }
        }
        Self { len, indices, per_cell, free, uniform }
    }

    pub fn of_cell(&self, cell: usize) -> &[usize] {
        &self.indices[cell * self.per_cell..][..self.per_cell]
    }

    pub fn fixed(&self) -> impl Iterator<Item = usize> {
        (0..self.len).filter(|&index| !self.free[index])
    }
}

/// All vertices' functions, then all edges', then all cells'.
fn by_entity(mesh: &Mesh, element: &Element, slots: [usize; 3]) -> (usize, Vec<usize>) {
    let first_edge = mesh.points.len() * slots[0];
    let first_cell = first_edge + mesh.edges.len() * slots[1];
    let of_cell = |cell: usize| {
        element.basis.iter().map(move |function| {
            let first = match function.entity {
                Entity::Vertex(corner) => mesh.cells[cell][corner] * slots[0],
                Entity::Edge(local) => first_edge + mesh.cell_edges[cell][local] * slots[1],
                Entity::Cell => first_cell + cell * slots[2],
            };
            first + function.index_on_entity
        })
    };
    (first_cell + mesh.cells.len() * slots[2], (0..mesh.cells.len()).flat_map(of_cell).collect())
}

/// The planes are those of the vertex, of the three directions of edge and of the two cells.
fn sites(mesh: &Mesh, n: usize, element: &Element, slots: [usize; 3]) -> (Grid, [Vec<Site>; 2]) {
    let first_cell = slots[0] + 3 * slots[1];
    let of_cell = |cell: usize| {
        let corners = mesh.cells[cell].map(|vertex| [vertex % (n + 1), vertex / (n + 1)]);
        let between = |[a, b]: [usize; 2]| [0, 1].map(|axis| corners[a][axis] + corners[b][axis]);
        let site = |entity: Entity, slot: usize| match entity {
            Entity::Vertex(corner) => Site { plane: slot, place: between([corner; 2]) },
            Entity::Edge(local) => {
                let place = between(LOCAL_EDGES[local]);
                let direction = place[0] % 2 + 2 * (place[1] % 2) - 1;
                Site { plane: slots[0] + direction * slots[1] + slot, place }
            }
            Entity::Cell => Site { plane: first_cell + cell * slots[2] + slot, place: [1, 1] },
        };
        element
            .basis
            .iter()
            .map(|function| site(function.entity, function.index_on_entity))
            .collect()
    };
    (Grid { n, planes: first_cell + 2 * slots[2] }, [0, 1].map(of_cell))
}

fn by_shifting(grid: Grid, sites: &[Vec<Site>; 2]) -> Vec<usize> {
    let first = sites.each_ref().map(|s| s.iter().map(|&s| grid.index(s)).collect::<Vec<_>>());
    let mut indices = Vec::with_capacity(2 * grid.n * grid.n * sites[0].len());
    for SquareCell { column: i, row: j, half } in
        (0..2 * grid.n * grid.n).map(|cell| square_cell(grid.n, cell))
    {
        indices.extend(first[half].iter().map(|index| index + grid.shift([i, j])));
    }
    indices
}
