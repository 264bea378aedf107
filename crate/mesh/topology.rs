//! Edges, connected components and Betti numbers: what follows from the cells without their
//! coordinates.

use super::Mesh;

/// The corners that each of a cell's edges joins.
pub const LOCAL_EDGES: [[usize; 2]; 3] = [[0, 1], [0, 2], [1, 2]];

/// The corner that lies opposite each of `LOCAL_EDGES`.
pub(super) const OPPOSITE_CORNERS: [usize; 3] = [2, 1, 0];

pub struct Edge {
    /// In ascending order.
    pub vertices: [usize; 2],
    /// The cells on its two sides: the same cell twice on the boundary.
    pub cells: [usize; 2],
}

impl Edge {
    pub fn is_boundary(&self) -> bool {
        self.cells[0] == self.cells[1]
    }
}

/// An edge as one cell sees it. An interior edge is a side of two cells, and a boundary edge of one.
#[derive(Clone, Copy)]
pub(super) struct Side {
    /// In ascending order.
    pub vertices: [usize; 2],
    pub cell: usize,
    /// An index into `LOCAL_EDGES`.
    pub local_edge: usize,
}

impl Side {
    pub fn is_same_edge(&self, other: &Self) -> bool {
        self.vertices == other.vertices
    }

    /// Both vertices in one number, which sorts as the pair does but takes one comparison.
    fn sort_key(&self) -> u64 {
        let [first, second] = self.vertices;
        ((first as u64) << 32) | second as u64
    }
}

/// Each side of each cell, sorted by its vertices so that the sides of one edge are adjacent.
pub(super) fn sorted_sides(cells: &[[usize; 3]]) -> Vec<Side> {
    let mut sides = Vec::with_capacity(3 * cells.len());
    for (cell, cell_vertices) in cells.iter().enumerate() {
        for (local_edge, [from, to]) in LOCAL_EDGES.into_iter().enumerate() {
            let a = cell_vertices[from];
            let b = cell_vertices[to];
            sides.push(Side { vertices: [a.min(b), a.max(b)], cell, local_edge });
        }
    }
    sides.sort_unstable_by_key(Side::sort_key);
    sides
}

pub(super) struct EdgeNumbering {
    /// In the lexicographic order of their vertices.
    pub edges: Vec<Edge>,
    /// Each cell's edges, in the order of `LOCAL_EDGES`.
    pub cell_edges: Vec<[usize; 3]>,
}

pub(super) fn number_edges(cells: &[[usize; 3]]) -> EdgeNumbering {
    let mut edges = Vec::new();
    let mut cell_edges = vec![[0; 3]; cells.len()];
    for sides_of_edge in sorted_sides(cells).chunk_by(Side::is_same_edge) {
        let edge = edges.len();
        for side in sides_of_edge {
            cell_edges[side.cell][side.local_edge] = edge;
        }
        // On the boundary, the only side is both the first and the last.
        let first = sides_of_edge[0];
        let last = sides_of_edge[sides_of_edge.len() - 1];
        edges.push(Edge { vertices: first.vertices, cells: [first.cell, last.cell] });
    }
    EdgeNumbering { edges, cell_edges }
}

/// The sets of cells that are joined by edges. Cells that share only a vertex are not joined.
pub struct ConnectedComponents {
    pub count: usize,
    /// Each cell's component. Components are numbered in the order of their first cells.
    pub of_cell: Vec<usize>,
}

impl Mesh {
    pub fn connected_components(&self) -> ConnectedComponents {
        let mut cell_sets = UnionFind::new(self.cells.len());
        for edge in &self.edges {
            cell_sets.join(edge.cells);
        }

        let mut count = 0;
        let mut of_cell = Vec::with_capacity(self.cells.len());
        for cell in 0..self.cells.len() {
            let first_cell = cell_sets.root(cell);
            if first_cell == cell {
                of_cell.push(count);
                count += 1;
            } else {
                of_cell.push(of_cell[first_cell]);
            }
        }
        ConnectedComponents { count, of_cell }
    }

    /// The Betti numbers: b₀ counts the components, here joined by vertices too, and b₁ the holes.
    ///
    /// The Euler characteristic of V vertices, E edges and T triangles in the plane is
    /// V − E + T = b₀ − b₁, so b₁ = (b₀ + E) − (V + T).
    pub fn betti(&self) -> [usize; 2] {
        let mut vertex_sets = UnionFind::new(self.points.len());
        for edge in &self.edges {
            vertex_sets.join(edge.vertices);
        }
        let b0 = vertex_sets.set_count();
        let b1 = (b0 + self.edges.len()).saturating_sub(self.points.len() + self.cells.len());
        [b0, b1]
    }
}

/// Disjoint sets of the numbers from 0, each a tree whose root is its least member.
struct UnionFind {
    /// A root is its own parent.
    parent: Vec<usize>,
}

impl UnionFind {
    fn new(members: usize) -> Self {
        Self { parent: (0..members).collect() }
    }

    fn root(&mut self, mut member: usize) -> usize {
        while self.parent[member] != member {
            // Path halving keeps the trees shallow.
            let grandparent = self.parent[self.parent[member]];
            self.parent[member] = grandparent;
            member = grandparent;
        }
        member
    }

    fn join(&mut self, [a, b]: [usize; 2]) {
        let root_a = self.root(a);
        let root_b = self.root(b);
        self.parent[root_a.max(root_b)] = root_a.min(root_b);
    }

    fn set_count(&self) -> usize {
        (0..self.parent.len()).filter(|&member| self.parent[member] == member).count()
    }
}
