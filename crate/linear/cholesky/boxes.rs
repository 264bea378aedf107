//! Finds the unknowns of each box, and which boxes are equal.
//!
//! A box lists its unknowns in the order in which its halves hand them up. So two boxes are equal if
//! their halves are, and if the halves' unknowns take the same places in both. No coordinate is read.

use crate::kinds::{Kinds, Register};
use crate::linear::DofMap;
use crate::mesh::Node;

/// A box with a smaller interior hands it up too. Eliminating it would save less than it costs to
/// gather the interface.
const SMALLEST_INTERIOR: usize = 6;
/// A box that occurs so often keeps its fixed unknowns in its interface. Then it is of one kind
/// wherever it touches the boundary.
const COMMON: usize = 8;

/// The place of a fixed unknown that a box leaves out.
pub const DROPPED: usize = usize::MAX;

pub struct BoxKind {
    pub parts: Parts,
    /// Where each unknown that the parts hand up stands in the box.
    pub places: Vec<usize>,
    /// How many unknowns it has, and how many of the first it eliminates.
    pub size: usize,
    pub interior: usize,
    /// How many boxes there are of this kind.
    pub count: usize,
    /// If it has an interior: the entries of the first box's unknowns, then the second's, and so on.
    pub indices: Vec<usize>,
}

#[derive(Clone, Copy)]
pub enum Parts {
    /// A cell of the kind.
    Cell(usize),
    /// The kinds of its halves.
    Halves([usize; 2]),
}

pub fn find_kinds(
    bisection: &[Node],
    dofs: &DofMap,
    cells: &Kinds,
    first_multiplier: usize,
) -> Vec<BoxKind> {
    let mut search = Search {
        dofs,
        first_multiplier,
        cell_counts: dofs.cell_counts(),
        place_of_index: vec![DROPPED; dofs.len],
        handed_up: Vec::new(),
        unknowns: Vec::new(),
        order: Vec::new(),
        key: Vec::new(),
        register: Register::default(),
        kinds: Vec::new(),
    };
    // The boxes that are not yet part of another: the kind of each, and where its interface starts.
    let mut open: Vec<(usize, usize)> = Vec::new();
    for (&node, occurrences) in bisection.iter().zip(occurrences(bisection, cells)) {
        let (parts, start) = match node {
            Node::Cell(cell) => {
                let start = search.handed_up.len();
                search
                    .handed_up
                    .extend(dofs.of_cell(cell).iter().map(|&index| Unknown { index, cells: 1 }));
                (Parts::Cell(cells.model_of(cell)), start)
            }
            Node::Union => {
                let [(first, start), (second, _)] = pop_two(&mut open);
                (Parts::Halves([first, second]), start)
            }
        };
        open.push((search.add_box(parts, start, occurrences), start));
    }
    search.kinds
}

/// For each box, how many are made of the same kinds of cell in the same order. No others can equal it.
fn occurrences(bisection: &[Node], cells: &Kinds) -> Vec<usize> {
    if cells.count() == cells.of_cell.len() {
        return vec![1; bisection.len()];
    }
    let mut register = Register::default();
    let mut open = Vec::new();
    let mut patterns = Vec::with_capacity(bisection.len());
    let mut counts = vec![0; cells.count() + bisection.len()];
    for &node in bisection {
        let pattern = match node {
            Node::Cell(cell) => cells.of_cell[cell],
            Node::Union => cells.count() + register.number(&pop_two(&mut open)),
        };
        open.push(pattern as u64);
        patterns.push(pattern);
        counts[pattern] += 1;
    }
    patterns.into_iter().map(|pattern| counts[pattern]).collect()
}

fn pop_two<T: Copy>(stack: &mut Vec<T>) -> [T; 2] {
    let two = *stack.last_chunk().expect("a union comes after its halves");
    stack.truncate(stack.len() - 2);
    two
}

#[derive(Clone, Copy)]
struct Unknown {
    /// Its entry in a vector.
    index: usize,
    /// How many of its cells are in the box.
    cells: usize,
}

struct Search<'a> {
    dofs: &'a DofMap,
    first_multiplier: usize,
    cell_counts: Vec<usize>,
    /// For each entry, its place in the box at hand. All are `DROPPED` between two boxes.
    place_of_index: Vec<usize>,
    /// The interfaces of the open boxes, one after the other.
    handed_up: Vec<Unknown>,
    /// Those of the box at hand: as they come, and then with its interior first.
    unknowns: Vec<Unknown>,
    order: Vec<Unknown>,
    /// All that makes it equal to another.
    key: Vec<u64>,
    register: Register,
    kinds: Vec<BoxKind>,
}

impl Search<'_> {
    /// Takes what the parts have handed up from `start` on, and puts the box's interface in its
    /// place. Gives the box's kind.
    #[inline(never)]
    fn add_box(&mut self, parts: Parts, start: usize, occurrences: usize) -> usize {
        self.merge(start, occurrences >= COMMON);
        let interior = self.put_interior_first();
        for (place, unknown) in self.order.iter().enumerate() {
            self.place_of_index[unknown.index] = place;
        }
        let places =
            self.handed_up[start..].iter().map(|unknown| self.place_of_index[unknown.index]);

        let mut kind = self.kinds.len();
        if occurrences > 1 {
            let [first, second] = match parts {
                Parts::Cell(cell) => [cell, usize::MAX],
                Parts::Halves(halves) => halves,
            };
            self.key.clear();
            self.key.extend(
                [first, second, interior].into_iter().chain(places.clone()).map(|n| n as u64),
            );
            kind = self.register.number_or(&self.key, kind);
        }
        if kind == self.kinds.len() {
            let size = self.order.len();
            self.kinds.push(BoxKind {
                parts,
                places: places.collect(),
                size,
                interior,
                count: 0,
                indices: Vec::new(),
            });
        }
        self.kinds[kind].count += 1;
        if interior > 0 {
            self.kinds[kind].indices.extend(self.order.iter().map(|unknown| unknown.index));
        }

        for unknown in &self.order {
            self.place_of_index[unknown.index] = DROPPED;
        }
        self.handed_up.truncate(start);
        self.handed_up.extend_from_slice(&self.order[interior..]);
        kind
    }

    /// Lists each unknown once.
    fn merge(&mut self, start: usize, keeps_fixed: bool) {
        self.unknowns.clear();
        for &unknown in &self.handed_up[start..] {
            let place = &mut self.place_of_index[unknown.index];
            if *place != DROPPED {
                self.unknowns[*place].cells += unknown.cells;
            } else if keeps_fixed || self.dofs.is_free[unknown.index] {
                *place = self.unknowns.len();
                self.unknowns.push(unknown);
            }
        }
    }

    /// Gives the size of the interior.
    fn put_interior_first(&mut self) -> usize {
        let Self { dofs, first_multiplier, cell_counts, unknowns, order, .. } = self;
        let is_interior = |unknown: Unknown| {
            unknown.cells == cell_counts[unknown.index] && dofs.is_free[unknown.index]
        };
        order.clear();
        for &unknown in unknowns.iter().filter(|&&unknown| is_interior(unknown)) {
            order.push(unknown);
        }
        let interior = order.len();
        if *first_multiplier < dofs.len {
            let multipliers: Vec<Unknown> =
                order.extract_if(.., |unknown| unknown.index >= *first_multiplier).collect();
            order.extend(multipliers);
        }
        for &unknown in unknowns.iter().filter(|&&unknown| !is_interior(unknown)) {
            order.push(unknown);
        }
        if interior >= SMALLEST_INTERIOR || interior == order.len() { interior } else { 0 }
    }
}
