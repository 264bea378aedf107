//! The DOF map: which entry of a vector each basis function of each cell has.

use crate::forms::{BasisFunction, Element, LocalEntity};
use crate::linear::{Grid, Site};
use crate::mesh::{Mesh, local_entities, square_cell};

pub struct DofMap {
    /// The length of a vector.
    pub len: usize,
    /// The entries of the first cell's functions, then the second's, and so on.
    indices: Vec<usize>,
    per_cell: usize,
    /// Whether each entry is an unknown, and neither fixed on the boundary nor padding.
    pub is_free: Vec<bool>,
    /// Only the uniform square has one, and only if all its small squares are alike.
    pub layout: Option<GridLayout>,
}

pub struct GridLayout {
    pub grid: Grid,
    /// The sites of the basis functions of the first square's two cells.
    pub sites: [Vec<Site>; 2],
}

impl DofMap {
    /// The `essential` facets fix their functions. With a `grid` of so many squares a side, the
    /// vectors are laid out for stencils.
    pub fn new(mesh: &Mesh, element: &Element, essential: &[usize], grid: Option<usize>) -> Self {
        let layout = grid.map(|n| GridLayout::new(mesh, n, element));
        let (len, indices) = match &layout {
            Some(layout) => (layout.grid.len(), layout.number_by_shifting()),
            None => number_by_entity(mesh, element),
        };
        let mut is_free = vec![false; len];
        for &index in &indices {
            is_free[index] = true;
        }
        let mut dofs = Self { len, indices, per_cell: element.basis.len(), is_free, layout };
        if element.is_nodal_vector() {
            dofs.fix_normal_components(mesh, element, essential);
        } else {
            dofs.fix(mesh, element, essential, &|_function| true);
        }
        dofs
    }

    /// Fixes at zero each chosen basis function that has a trace on one of these facets.
    fn fix(
        &mut self,
        mesh: &Mesh,
        element: &Element,
        facets: &[usize],
        is_chosen: &dyn Fn(&BasisFunction) -> bool,
    ) {
        let is_in_closure: Vec<Vec<bool>> =
            (0..=mesh.dimension).map(|m| mesh.closure(facets, m)).collect();
        for &facet in facets {
            let cell = mesh.facets()[facet].cells[0];
            for (local, function) in element.basis.iter().enumerate() {
                let LocalEntity { m, index } = function.entity;
                if is_in_closure[m][mesh.entity_of_cell(cell, m, index)] && is_chosen(function) {
                    let entry = self.of_cell(cell)[local];
                    self.is_free[entry] = false;
                }
            }
        }
    }

    /// Each of the facets must be normal to an axis.
    fn fix_normal_components(&mut self, mesh: &Mesh, element: &Element, facets: &[usize]) {
        for axis in 0..mesh.dimension {
            let mut across_axis = facets.to_vec();
            across_axis.retain(|&index| mesh.outward_normal(&mesh.facets()[index]).iamax() == axis);
            self.fix(mesh, element, &across_axis, &|function| function.terms[0].form[axis] != 0.0);
        }
    }

    /// The entry of each of a cell's basis functions.
    pub fn of_cell(&self, cell: usize) -> &[usize] {
        &self.indices[cell * self.per_cell..][..self.per_cell]
    }

    /// The entries that are unknowns, in ascending order.
    pub fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.len).filter(|&index| self.is_free[index])
    }

    /// The entries that are always zero, in ascending order.
    pub fn fixed(&self) -> impl Iterator<Item = usize> {
        (0..self.len).filter(|&index| !self.is_free[index])
    }

    pub fn unknowns(&self) -> usize {
        self.free().count()
    }
}

/// All vertices' functions, then all edges', all faces' and all cells'. Gives their number and their
/// entries.
fn number_by_entity(mesh: &Mesh, element: &Element) -> (usize, Vec<usize>) {
    let counts = &element.dofs_per_entity;
    let mut first_of_dimension = Vec::new();
    let mut len = 0;
    for (m, count) in counts.iter().enumerate() {
        first_of_dimension.push(len);
        len += count * mesh.entity_count(m);
    }

    let mut indices = Vec::with_capacity(mesh.cells.len() * element.basis.len());
    for cell in 0..mesh.cells.len() {
        for function in &element.basis {
            let LocalEntity { m, index } = function.entity;
            let entity = mesh.entity_of_cell(cell, m, index);
            indices.push(first_of_dimension[m] + entity * counts[m] + function.index_on_entity);
        }
    }
    (len, indices)
}

impl GridLayout {
    /// Each square has one vertex, three edges and two cells of its own. Each basis function of
    /// these starts a plane, in that order.
    fn new(mesh: &Mesh, n: usize, element: &Element) -> Self {
        let [on_vertex, on_edge, on_cell] = [0, 1, 2].map(|m| element.dofs_per_entity[m]);
        let first_on_edges = on_vertex;
        let first_on_cells = first_on_edges + 3 * on_edge;
        let planes = first_on_cells + 2 * on_cell;

        let edges = local_entities(2, 1);
        let mut sites = [Vec::new(), Vec::new()];
        for (cell, sites_of_cell) in sites.iter_mut().enumerate() {
            // In half squares, a midpoint is the sum of its two ends.
            let midpoint = |a: usize, b: usize| {
                let [a, b] = [mesh.cells[cell][a], mesh.cells[cell][b]];
                [a % (n + 1) + b % (n + 1), a / (n + 1) + b / (n + 1)]
            };
            for function in &element.basis {
                let (first_plane, place) = match function.entity {
                    LocalEntity { m: 0, index } => (0, midpoint(index, index)),
                    LocalEntity { m: 1, index } => {
                        let place = midpoint(edges[index][0], edges[index][1]);
                        (first_on_edges + edge_direction(place) * on_edge, place)
                    }
                    _ => (first_on_cells + cell * on_cell, [1, 1]),
                };
                sites_of_cell.push(Site { plane: first_plane + function.index_on_entity, place });
            }
        }
        Self { grid: Grid { n, planes }, sites }
    }

    /// The entries of each cell: those of its like in the first square, shifted.
    fn number_by_shifting(&self) -> Vec<usize> {
        let grid = self.grid;
        let mut in_first_square = Vec::new();
        for sites in &self.sites {
            in_first_square.push(sites.iter().map(|&site| grid.index(site)).collect::<Vec<_>>());
        }
        let cells = 2 * grid.n * grid.n;
        let mut indices = Vec::with_capacity(cells * self.sites[0].len());
        for cell in 0..cells {
            let place = square_cell(grid.n, cell);
            let shift = grid.shift([place.column, place.row]);
            indices.extend(in_first_square[place.half].iter().map(|index| index + shift));
        }
        indices
    }
}

/// 0 for a horizontal edge, 1 for a vertical one and 2 for a diagonal, from its midpoint.
fn edge_direction([x, y]: [usize; 2]) -> usize {
    match (x % 2, y % 2) {
        (1, 0) => 0,
        (0, 1) => 1,
        _ => 2,
    }
}
