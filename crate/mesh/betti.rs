//! The Betti numbers: b₀ counts components, b₁ holes or tunnels, and b₂ cavities or closed surfaces.
//!
//! Euler's formula gives only their alternating sum, and counting the boundary's components fails
//! where cells touch at an edge or a vertex alone, as a cut may leave them. So they come from the
//! ranks of the derivatives on the entities: b(m) = count(m) − rank d(m) − rank d(m − 1).

use super::Topology;
use super::union_find::UnionFind;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

impl Topology {
    /// b₀ to b(dimension), `relative_to` some facets, whose closure takes no part.
    /// Unless cells touch as above, the whole boundary reverses the order of the numbers.
    pub fn betti(&self, relative_to: &[usize]) -> Vec<usize> {
        let is_left_out: Vec<Vec<bool>> =
            (0..=self.dimension).map(|m| self.closure(relative_to, m)).collect();

        let is_in_forest = self.spanning_forest(&is_left_out[0]);
        let mut ranks = vec![count_true(&is_in_forest)];
        if self.dimension == 3 {
            let is_zero = is_in_forest.iter().zip(&is_left_out[1]).map(|(&a, &b)| a || b);
            ranks.push(Circulations::new(self, is_zero).rank());
        }
        // The divergence is onto, except for one mean on each component that no flux can leave.
        ranks.push(self.cells.len() - self.components_bounded_by(relative_to).len());
        // A form of the top degree has no derivative.
        ranks.push(0);

        let mut betti = Vec::new();
        let mut rank_below = 0;
        for (is_left_out, rank) in is_left_out.iter().zip(ranks) {
            let count = is_left_out.len() - count_true(is_left_out);
            betti.push(count.saturating_sub(rank + rank_below));
            rank_below = rank;
        }
        betti
    }

    /// How many closed loops the boundary of a mesh of triangles has.
    pub fn rims(&self) -> usize {
        let mut paths = UnionFind::new(self.vertex_count);
        let mut rims = 0;
        for edge in self.boundary() {
            if !paths.join(edge.vertices[0], edge.vertices[1]) {
                rims += 1;
            }
        }
        rims
    }

    /// The genus of a mesh of triangles, from its `betti` numbers. Each handle has two of the loops that b₁
    /// counts. The others are the rims, less one for each piece that has any.
    pub fn handles(&self, betti: &[usize]) -> usize {
        let pieces_with_rims = self.connected_components().count() - betti[2];
        (betti[1] + pieces_with_rims).saturating_sub(self.rims()) / 2
    }

    /// For each edge, whether it is in a forest that spans the mesh, once the vertices that are left
    /// out have been made one. The forest has as many edges as the gradient has rank.
    fn spanning_forest(&self, is_left_out: &[bool]) -> Vec<bool> {
        let ground = self.vertex_count;
        let mut trees = UnionFind::new(ground + 1);
        for vertex in (0..ground).filter(|&vertex| is_left_out[vertex]) {
            trees.join(vertex, ground);
        }
        let mut is_in_forest = Vec::with_capacity(self.edges().len());
        for edge in self.edges() {
            is_in_forest.push(trees.join(edge.vertices[0], edge.vertices[1]));
        }
        is_in_forest
    }
}

fn count_true(flags: &[bool]) -> usize {
    flags.iter().filter(|&&flag| flag).count()
}

/// A sum of parameters, modulo 2. A domain in space has no torsion, so that loses nothing, unless
/// the part of the boundary that is left out winds twice around a tunnel.
type Sum = BTreeSet<usize>;

/// The equations "the circulation around each face is zero", for a value on each edge.
///
/// A face with one unknown edge gives that edge. When no face does, an edge becomes a parameter. That
/// is rare, so the equations that are left for the parameters are few.
struct Circulations {
    edges_of_face: Vec<[usize; 3]>,
    faces_of_edge: Vec<Vec<usize>>,
    values: Vec<Option<Sum>>,
}

impl Circulations {
    /// A gradient may be added to make the forest's edges zero, which leaves the rank as it is.
    fn new(topology: &Topology, is_zero: impl Iterator<Item = bool>) -> Self {
        let mut edges_of_face = Vec::new();
        let mut faces_of_edge = vec![Vec::new(); topology.edges().len()];
        for (face, facet) in topology.facets().iter().enumerate() {
            let edges = topology.edges_of_face(facet);
            for edge in edges {
                faces_of_edge[edge].push(face);
            }
            edges_of_face.push(edges);
        }
        let values = is_zero.map(|is_zero| is_zero.then(Sum::new)).collect();
        Self { edges_of_face, faces_of_edge, values }
    }

    fn rank(mut self) -> usize {
        let mut solved_edges = self.propagate((0..self.edges_of_face.len()).collect());
        for edge in 0..self.values.len() {
            if self.values[edge].is_none() {
                self.values[edge].insert(Sum::new()).insert(edge);
                solved_edges += self.propagate(self.faces_of_edge[edge].clone().into());
            }
        }

        // Gaussian elimination, with each equation filed under its last parameter.
        let mut pivots: BTreeMap<usize, Sum> = BTreeMap::new();
        for face in 0..self.edges_of_face.len() {
            let mut equation = self.known_circulation(face);
            while let Some(&last) = equation.last() {
                let Some(pivot) = pivots.get(&last) else {
                    pivots.insert(last, equation);
                    break;
                };
                equation = &equation ^ pivot;
            }
        }
        solved_edges + pivots.len()
    }

    /// Solves for all edges that follow from these faces and their neighbours, and counts them.
    fn propagate(&mut self, mut faces: VecDeque<usize>) -> usize {
        let mut solved_edges = 0;
        while let Some(face) = faces.pop_front() {
            let edges = self.edges_of_face[face];
            let mut unknown = edges.into_iter().filter(|&edge| self.values[edge].is_none());
            if let (Some(edge), None) = (unknown.next(), unknown.next()) {
                self.values[edge] = Some(self.known_circulation(face));
                faces.extend(&self.faces_of_edge[edge]);
                solved_edges += 1;
            }
        }
        solved_edges
    }

    /// The sum over those of a face's edges that are known.
    fn known_circulation(&self, face: usize) -> Sum {
        let mut sum = Sum::new();
        for edge in self.edges_of_face[face] {
            if let Some(value) = &self.values[edge] {
                sum = &sum ^ value;
            }
        }
        sum
    }
}
