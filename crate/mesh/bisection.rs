//! Recursive bisection: the mesh is halved again and again, where the halves share few vertices.
//!
//! This gives the tree of subdomains for nested dissection. A cut depends only on the cells that it
//! parts, so equal subdomains of a grid are cut alike.

use super::{Mesh, Topology};
use crate::order::ascending;
use crate::point::centroid;
use std::ops::Range;

/// Each half has at least one in so many of the cells.
const WORST_BALANCE: usize = 4;
/// A smaller subdomain is cut by a plane, however poor that cut is.
const FEWEST_TO_SEARCH: usize = 200;

/// A subdomain. The tree is listed in postorder: each comes after its two halves.
#[derive(Clone, Copy)]
pub enum Node {
    Cell(usize),
    /// The union of the last two subdomains that are not yet part of another.
    Union,
}

impl Mesh {
    pub fn bisection(&self) -> &[Node] {
        self.bisection.get_or_init(|| {
            let mut bisection = Bisection::new(self);
            bisection.halve(0..self.cell_count());
            bisection.nodes
        })
    }

    fn cells_along(&self, axis: usize) -> Vec<usize> {
        ascending((0..self.cell_count()).map(|cell| centroid(&self.corners(cell))[axis]))
    }
}

struct Bisection<'a> {
    topology: &'a Topology,
    /// For each axis, the cells by their centroids. A subdomain has the same range in each list.
    along_axis: Vec<Vec<usize>>,
    /// For each vertex, how many cells of the subdomain have it, and how many a sweep has passed.
    in_subdomain: Vec<u32>,
    passed: Vec<u32>,
    /// For each cell. All are false between two uses.
    is_marked: Vec<bool>,
    set_aside: Vec<usize>,
    nodes: Vec<Node>,
}

/// A cut through a list of cells.
#[derive(Clone, Copy)]
struct Cut {
    /// The cells before it.
    first_half: usize,
    shared_vertices: usize,
    /// The fewer vertices and the more even the halves, the lower.
    cost: f64,
}

impl<'a> Bisection<'a> {
    fn new(mesh: &'a Mesh) -> Self {
        let topology = &mesh.topology;
        Self {
            topology,
            along_axis: (0..mesh.manifold.axes()).map(|axis| mesh.cells_along(axis)).collect(),
            in_subdomain: vec![0; topology.vertex_count],
            passed: vec![0; topology.vertex_count],
            is_marked: vec![false; topology.cells.len()],
            set_aside: Vec::new(),
            nodes: Vec::with_capacity(2 * topology.cells.len()),
        }
    }

    fn halve(&mut self, range: Range<usize>) {
        if range.len() <= 2 {
            self.nodes
                .extend(self.along_axis[0][range.clone()].iter().map(|&cell| Node::Cell(cell)));
        } else {
            let middle = range.start + self.mark_first_half(range.clone());
            self.move_marked_to_front(range.clone());
            for &cell in &self.along_axis[0][range.start..middle] {
                self.is_marked[cell] = false;
            }
            self.halve(range.start..middle);
            self.halve(middle..range.end);
        }
        if range.len() > 1 {
            self.nodes.push(Node::Union);
        }
    }

    /// Chooses the cut, and gives the number of cells that it has marked.
    fn mark_first_half(&mut self, range: Range<usize>) -> usize {
        let Self { topology, along_axis, in_subdomain, passed, is_marked, .. } = self;
        let cells = &along_axis[0][range.clone()];
        for &cell in cells {
            for &vertex in &topology.cells[cell] {
                in_subdomain[vertex] += 1;
            }
        }

        let mut order = cells;
        let mut cut = best_cut(topology, order, in_subdomain, passed);
        for other in &along_axis[1..] {
            let other_cut = best_cut(topology, &other[range.clone()], in_subdomain, passed);
            if other_cut.cost < cut.cost {
                (order, cut) = (&other[range.clone()], other_cut);
            }
        }
        // Every plane cuts many long cells that lie aslant. The levels of a search follow them.
        let by_level;
        if cells.len() >= FEWEST_TO_SEARCH && is_poor(cut, cells.len(), topology.dimension) {
            let far_end = breadth_first(topology, cells, cells[0], is_marked)[cells.len() - 1];
            by_level = breadth_first(topology, cells, far_end, is_marked);
            let other_cut = best_cut(topology, &by_level, in_subdomain, passed);
            if other_cut.cost < cut.cost {
                (order, cut) = (&by_level, other_cut);
            }
        }

        for &cell in cells {
            for &vertex in &topology.cells[cell] {
                in_subdomain[vertex] = 0;
            }
        }
        for &cell in &order[..cut.first_half] {
            is_marked[cell] = true;
        }
        cut.first_half
    }

    /// Both halves stay sorted.
    fn move_marked_to_front(&mut self, range: Range<usize>) {
        for order in &mut self.along_axis {
            let cells = &mut order[range.clone()];
            let mut kept = 0;
            self.set_aside.clear();
            for position in 0..cells.len() {
                if self.is_marked[cells[position]] {
                    cells[kept] = cells[position];
                    kept += 1;
                } else {
                    self.set_aside.push(cells[position]);
                }
            }
            cells[kept..].copy_from_slice(&self.set_aside);
        }
    }
}

/// Sweeps the `cells` in their order. A vertex is shared from its first cell until its last.
fn best_cut(topology: &Topology, cells: &[usize], in_subdomain: &[u32], passed: &mut [u32]) -> Cut {
    let fewest = cells.len().div_ceil(WORST_BALANCE);
    let mut best = Cut { first_half: 0, shared_vertices: 0, cost: f64::INFINITY };
    let mut shared_vertices = 0;
    for (position, &cell) in cells.iter().enumerate() {
        for &vertex in &topology.cells[cell] {
            shared_vertices += usize::from(passed[vertex] == 0);
            passed[vertex] += 1;
            if passed[vertex] == in_subdomain[vertex] {
                shared_vertices -= 1;
                passed[vertex] = 0;
            }
        }
        let first_half = position + 1;
        let second_half = cells.len() - first_half;
        if first_half.min(second_half) >= fewest {
            let cost = (shared_vertices + 1) as f64 / (first_half as f64 * second_half as f64);
            if cost < best.cost {
                best = Cut { first_half, shared_vertices, cost };
            }
        }
    }
    best
}

/// Whether it has over twice the vertices of a cut through a square or a cube of so many cells.
fn is_poor(cut: Cut, cells: usize, dimension: usize) -> bool {
    let cells = cells as f64;
    let usual =
        if dimension == 2 { (cells / 2.0).sqrt() } else { ((cells / 6.0).cbrt() + 1.0).powi(2) };
    cut.shared_vertices as f64 > 2.0 * usual
}

/// The `cells` in the order of a breadth-first search through facets. It starts at `source`, and anew in
/// each part that it has not reached.
fn breadth_first(
    topology: &Topology,
    cells: &[usize],
    source: usize,
    is_new: &mut [bool],
) -> Vec<usize> {
    for &cell in cells {
        is_new[cell] = true;
    }
    let mut reach = |cell: usize, reached: &mut Vec<usize>| {
        if is_new[cell] {
            is_new[cell] = false;
            reached.push(cell);
        }
    };
    let mut reached = Vec::with_capacity(cells.len());
    let mut next = 0;
    for &start in [source].iter().chain(cells) {
        reach(start, &mut reached);
        while let Some(&cell) = reached.get(next) {
            for local in 0..=topology.dimension {
                let facet = topology.entity_of_cell(cell, topology.dimension - 1, local);
                for neighbour in topology.facets()[facet].cells {
                    reach(neighbour, &mut reached);
                }
            }
            next += 1;
        }
    }
    reached
}
