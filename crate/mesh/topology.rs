//! A simplicial complex: its edges, faces and connected components. It knows no coordinates.
//!
//! An _entity_ is a vertex, an edge, a face or a cell, and `m` is its dimension. A _facet_ is an
//! entity between two cells, or on the boundary: an edge in the plane, and a face in a solid.

use super::union_find::UnionFind;
use super::{Buckets, Vertices};
use crate::kinds::Kinds;

pub struct Topology {
    /// 2 for triangles, and 3 for tetrahedra.
    pub dimension: usize,
    pub vertex_count: usize,
    /// Each cell's vertices, in ascending order.
    pub cells: Vec<Vertices>,
    /// The edges, and then a solid's faces.
    entities: Vec<Entities>,
}

/// The corners of each m-dimensional entity of a simplex, in lexicographic order.
pub fn local_entities(dimension: usize, m: usize) -> Vec<Vertices> {
    let mut entities = Vec::new();
    // Corner 0 has the highest bit, so counting down gives that order.
    for bits in (0..1_u32 << (dimension + 1)).rev() {
        if bits.count_ones() as usize == m + 1 {
            entities.push(
                (0..=dimension).filter(|corner| bits >> (dimension - corner) & 1 == 1).collect(),
            );
        }
    }
    entities
}

/// An edge or a face.
pub struct Entity {
    /// In ascending order.
    pub vertices: Vertices,
    /// The first and the last cell that have it. For a facet, these are the cells on its two sides.
    pub cells: [usize; 2],
}

impl Entity {
    /// Of a facet.
    pub fn is_boundary(&self) -> bool {
        self.cells[0] == self.cells[1]
    }
}

/// An edge or a face as one cell sees it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Incidence {
    /// Its vertices in ascending order, 32 bits each. This sorts as they do, in one comparison.
    key: u128,
    cell: u32,
    /// An index into `local_entities`.
    local: u32,
}

impl Incidence {
    pub fn is_same_entity(&self, other: &Self) -> bool {
        self.key == other.key
    }

    pub fn cell(&self) -> usize {
        self.cell as usize
    }

    pub fn vertices(&self, m: usize) -> Vertices {
        (0..=m).rev().map(|place| (self.key >> (32 * place)) as u32 as usize).collect()
    }
}

/// Each m-dimensional entity of each cell, sorted so that the incidences of one entity are adjacent.
pub(super) fn sorted_incidences(
    cells: &[Vertices],
    vertex_count: usize,
    m: usize,
) -> Vec<Incidence> {
    let local_entities = local_entities(cells[0].len() - 1, m);
    let mut incidences = Vec::with_capacity(local_entities.len() * cells.len());
    let mut counts = vec![0; vertex_count];
    for (cell, vertices) in cells.iter().enumerate() {
        let mut ascending = vertices.clone();
        ascending.sort_unstable();
        for (local, corners) in local_entities.iter().enumerate() {
            let mut key = 0;
            for &corner in corners {
                key = key << 32 | ascending[corner] as u128;
            }
            incidences.push(Incidence { key, cell: cell as u32, local: local as u32 });
            counts[ascending[corners[0]]] += 1;
        }
    }

    // Only the few that have the same first vertex need to be compared.
    let mut by_first_vertex = Buckets::with_room(counts);
    for incidence in incidences {
        by_first_vertex.push((incidence.key >> (32 * m)) as usize, incidence);
    }
    by_first_vertex.into_sorted()
}

/// All edges, or all faces.
pub(super) struct Entities {
    /// In the lexicographic order of their vertices.
    pub all: Vec<Entity>,
    /// Those of the first cell in the order of `local_entities`, then those of the second, and so on.
    of_cells: Vec<usize>,
    per_cell: usize,
}

impl Entities {
    pub fn new(cells: &[Vertices], vertex_count: usize, m: usize) -> Self {
        let per_cell = local_entities(cells[0].len() - 1, m).len();
        let mut all = Vec::new();
        let mut of_cells = vec![0; per_cell * cells.len()];
        for incidences in
            sorted_incidences(cells, vertex_count, m).chunk_by(Incidence::is_same_entity)
        {
            for incidence in incidences {
                of_cells[incidence.cell() * per_cell + incidence.local as usize] = all.len();
            }
            let first = incidences[0];
            let last = incidences[incidences.len() - 1];
            all.push(Entity { vertices: first.vertices(m), cells: [first.cell(), last.cell()] });
        }
        Self { all, of_cells, per_cell }
    }
}

impl Topology {
    /// There must be a cell, and each must list its vertices in ascending order.
    pub fn new(cells: Vec<Vertices>, vertex_count: usize) -> Self {
        let dimension = cells[0].len() - 1;
        let entities = (1..dimension).map(|m| Entities::new(&cells, vertex_count, m)).collect();
        Self { dimension, vertex_count, cells, entities }
    }

    pub fn edges(&self) -> &[Entity] {
        &self.entities[0].all
    }

    pub fn facets(&self) -> &[Entity] {
        &self.entities[self.dimension - 2].all
    }

    pub fn boundary(&self) -> impl Iterator<Item = &Entity> {
        self.facets().iter().filter(|facet| facet.is_boundary())
    }

    pub fn entity_count(&self, m: usize) -> usize {
        if m == 0 {
            self.vertex_count
        } else if m == self.dimension {
            self.cells.len()
        } else {
            self.entities[m - 1].all.len()
        }
    }

    /// The number of one of a cell's entities. `local` is an index into `local_entities`.
    pub fn entity_of_cell(&self, cell: usize, m: usize, local: usize) -> usize {
        if m == 0 {
            self.cells[cell][local]
        } else if m == self.dimension {
            cell
        } else {
            let entities = &self.entities[m - 1];
            entities.of_cells[cell * entities.per_cell + local]
        }
    }

    /// Which of a cell's corners an entity has.
    pub fn corners_in(&self, cell: usize, entity: &Entity) -> Vertices {
        let has = |corner: &usize| entity.vertices.contains(&self.cells[cell][*corner]);
        (0..=self.dimension).filter(has).collect()
    }

    /// The edges between a face's first and second, first and third, and last two vertices.
    pub fn edges_of_face(&self, face: &Entity) -> [usize; 3] {
        [[0, 1], [0, 2], [1, 2]].map(|[from, to]| {
            let ends = (face.vertices[from], face.vertices[to]);
            self.edges().partition_point(|edge| (edge.vertices[0], edge.vertices[1]) < ends)
        })
    }

    /// The place among the `facets` of the one with these ascending `vertices`.
    pub fn find_facet(&self, vertices: &Vertices) -> Option<usize> {
        self.facets().binary_search_by(|facet| facet.vertices.cmp(vertices)).ok()
    }

    /// The places among the `facets` of those on the boundary.
    pub fn boundary_indices(&self) -> Vec<usize> {
        (0..self.facets().len()).filter(|&index| self.facets()[index].is_boundary()).collect()
    }

    /// For each m-dimensional entity, whether it lies in one of these facets.
    pub fn closure(&self, facets: &[usize], m: usize) -> Vec<bool> {
        let local_entities = local_entities(self.dimension, m);
        let mut is_in_closure = vec![false; self.entity_count(m)];
        for &index in facets {
            let facet = &self.facets()[index];
            let cell = facet.cells[0];
            for (local, corners) in local_entities.iter().enumerate() {
                if corners.iter().all(|&corner| facet.vertices.contains(&self.cells[cell][corner]))
                {
                    is_in_closure[self.entity_of_cell(cell, m, local)] = true;
                }
            }
        }
        is_in_closure
    }

    /// The cells of each connected component whose whole boundary is among these ascending `facets`.
    /// Those inside the domain part the cells on their two sides. A component without boundary counts too.
    pub fn components_bounded_by(&self, facets: &[usize]) -> Vec<Vec<usize>> {
        let components = self.components_parted_by(facets);
        let mut cells_of = components.members();
        for index in self.boundary_indices() {
            if facets.binary_search(&index).is_err() {
                cells_of[components.of_cell[self.facets()[index].cells[0]]].clear();
            }
        }
        cells_of.retain(|cells| !cells.is_empty());
        cells_of
    }

    /// The sets of cells that are joined by facets. Cells that share less than a facet are not joined.
    pub fn connected_components(&self) -> Kinds {
        self.components_parted_by(&[])
    }

    /// The same, where these ascending `facets` join nothing.
    fn components_parted_by(&self, facets: &[usize]) -> Kinds {
        let mut cell_sets = UnionFind::new(self.cells.len());
        let mut parting = facets.iter().peekable();
        for (index, facet) in self.facets().iter().enumerate() {
            if parting.next_if_eq(&&index).is_none() {
                cell_sets.join(facet.cells[0], facet.cells[1]);
            }
        }

        let mut components = Kinds::default();
        for cell in 0..self.cells.len() {
            let first = cell_sets.root(cell);
            let is_new = first == cell;
            components.push(if is_new { components.count() } else { components.of_cell[first] });
        }
        components
    }
}
