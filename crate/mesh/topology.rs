//! Edges, connected pieces and holes: what follows from the cells without their coordinates.

use super::Mesh;

/// The corners that each of a cell's edges joins.
pub const LOCAL_EDGES: [[usize; 2]; 3] = [[0, 1], [0, 2], [1, 2]];

pub struct Edge {
    pub vertices: [usize; 2],
    /// The cells on its two sides: the same cell twice on the boundary.
    pub cells: [usize; 2],
}

impl Edge {
    pub fn is_boundary(&self) -> bool {
        self.cells[0] == self.cells[1]
    }
}

/// Each side of each cell as (vertices, cell, local edge), with the sides of one edge adjacent.
pub(super) fn sides(cells: &[[usize; 3]]) -> Vec<([usize; 2], usize, usize)> {
    let mut sides = Vec::with_capacity(3 * cells.len());
    for (index, cell) in cells.iter().enumerate() {
        for (local, [a, b]) in LOCAL_EDGES.into_iter().enumerate() {
            sides.push(([cell[a].min(cell[b]), cell[a].max(cell[b])], index, local));
        }
    }
    sides.sort_unstable_by_key(|&([a, b], ..)| (a as u64) << 32 | b as u64);
    sides
}

/// The edges, and each cell's three.
pub(super) fn edges(cells: &[[usize; 3]]) -> (Vec<Edge>, Vec<[usize; 3]>) {
    let (mut edges, mut cell_edges) = (Vec::new(), vec![[0; 3]; cells.len()]);
    for sides in sides(cells).chunk_by(|a, b| a.0 == b.0) {
        sides.iter().for_each(|&(_, cell, local)| cell_edges[cell][local] = edges.len());
        edges.push(Edge { vertices: sides[0].0, cells: [sides[0].1, sides[sides.len() - 1].1] });
    }
    (edges, cell_edges)
}

/// The pieces in which cells are joined by edges.
pub struct ConnectedComponents {
    pub count: usize,
    pub of_cell: Vec<usize>,
}

impl Mesh {
    pub fn connected_components(&self) -> ConnectedComponents {
        let (count, of_cell) = components(self.cells.len(), self.edges.iter().map(|e| e.cells));
        ConnectedComponents { count, of_cell }
    }

    /// The Betti numbers b₀ (pieces) and b₁ (holes), by Euler's formula V − E + T = b₀ − b₁.
    pub fn betti(&self) -> [usize; 2] {
        let (pieces, _) = components(self.points.len(), self.edges.iter().map(|e| e.vertices));
        [pieces, (pieces + self.edges.len()).saturating_sub(self.points.len() + self.cells.len())]
    }
}

/// The number of connected components of a graph, and each node's.
fn components(nodes: usize, links: impl Iterator<Item = [usize; 2]>) -> (usize, Vec<usize>) {
    let mut parent: Vec<usize> = (0..nodes).collect();
    for link in links {
        let [a, b] = link.map(|mut node| {
            while parent[node] != node {
                parent[node] = parent[parent[node]];
                node = parent[node];
            }
            node
        });
        parent[a.max(b)] = a.min(b);
    }
    // A parent precedes its children, so its label is ready before they ask for it.
    let (mut count, mut labels) = (0, Vec::with_capacity(nodes));
    for (node, &parent) in parent.iter().enumerate() {
        labels.push(if parent == node { count } else { labels[parent] });
        count += usize::from(parent == node);
    }
    (count, labels)
}
