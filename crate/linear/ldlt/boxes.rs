//! Finds the DOFs of each box, and which boxes are equal.
//!
//! A box lists its DOFs in the order in which its halves hand them up. So two boxes are equal if
//! their halves are, and if the halves' DOFs take the same places in both. No coordinate is read.

use crate::kinds::{Kinds, Register};
use crate::linear::DofMap;
use crate::mesh::Node;

/// A box with a smaller interior hands it up too. Eliminating it would save less than it costs to
/// gather the interface.
const SMALLEST_INTERIOR: usize = 6;
/// A box that occurs so often keeps its fixed DOFs in its interface. Then it is of one kind
/// wherever it touches the boundary.
const COMMON: usize = 8;
/// But it keeps at most so many for each free DOF, and those of a few cells more. A box at the corner of
/// a grid stays within that. One along a wall that repeats would carry the whole wall in its dense matrix.
const FIXED_PER_FREE: usize = 2;
const FEW_CELLS: usize = 4;

/// The place of a fixed DOF that a box leaves out.
pub const DROPPED: usize = usize::MAX;

pub struct BoxKind {
    pub parts: Parts,
    /// Where each DOF that the parts hand up stands in the box.
    pub places: Vec<usize>,
    /// How many DOFs it has, and how many of the first it eliminates.
    pub size: usize,
    pub interior: usize,
    /// If it has an interior: how many boxes there are of this kind.
    pub count: usize,
    /// And the entries of the first box's DOFs, then the second's, and so on.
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
        merged: Vec::new(),
        order: Vec::new(),
        key: Vec::new(),
        register: Register::default(),
        kinds: Vec::new(),
    };
    // The boxes that are not yet part of another: the kind of each, and where its interface starts.
    let mut open: Vec<(usize, usize)> = Vec::new();
    // For each kind of cell, the kind of box that it is when it hands up all its DOFs as they are.
    let mut plain_kinds: Vec<Option<usize>> = vec![None; cells.count()];
    for (&node, occurrences) in bisection.iter().zip(occurrences(bisection, cells)) {
        match node {
            Node::Cell(cell) => {
                let start = search.handed_up.len();
                let is_plain = search.hand_up_cell(cell) && occurrences >= COMMON;
                let plain_kind = &mut plain_kinds[cells.of_cell[cell]];
                let kind = match *plain_kind {
                    Some(kind) if is_plain => kind,
                    _ => search.add_box(Parts::Cell(cells.model_of(cell)), start, occurrences),
                };
                if is_plain {
                    *plain_kind = Some(kind);
                }
                open.push((kind, start));
            }
            Node::Union => {
                let [(first, start), (second, _)] = pop_two(&mut open);
                open.push((
                    search.add_box(Parts::Halves([first, second]), start, occurrences),
                    start,
                ));
            }
        }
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
struct Dof {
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
    handed_up: Vec<Dof>,
    /// Those of the box at hand: as they come, and then with its interior first.
    merged: Vec<Dof>,
    order: Vec<Dof>,
    /// All that makes it equal to another.
    key: Vec<u64>,
    register: Register,
    kinds: Vec<BoxKind>,
}

impl Search<'_> {
    /// Says whether the cell by itself eliminates nothing.
    #[inline(never)]
    fn hand_up_cell(&mut self, cell: usize) -> bool {
        let mut interior = 0;
        for &index in self.dofs.of_cell(cell) {
            self.handed_up.push(Dof { index, cells: 1 });
            interior += usize::from(self.cell_counts[index] == 1 && self.dofs.is_free[index]);
        }
        !is_worth_eliminating(interior, self.dofs.per_cell)
    }

    /// Takes what the parts have handed up from `start` on, and puts the box's interface in its
    /// place. Gives the box's kind.
    #[inline(never)]
    fn add_box(&mut self, parts: Parts, start: usize, occurrences: usize) -> usize {
        self.merge(start);
        if occurrences < COMMON || self.is_mostly_fixed() {
            self.drop_fixed();
        }
        let interior = self.put_interior_first();
        for (place, dof) in self.order.iter().enumerate() {
            self.place_of_index[dof.index] = place;
        }
        let places = self.handed_up[start..].iter().map(|dof| self.place_of_index[dof.index]);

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
        if interior > 0 {
            self.kinds[kind].count += 1;
            self.kinds[kind].indices.extend(self.order.iter().map(|dof| dof.index));
        }

        for dof in &self.order {
            self.place_of_index[dof.index] = DROPPED;
        }
        self.handed_up.truncate(start);
        self.handed_up.extend_from_slice(&self.order[interior..]);
        kind
    }

    /// Lists each DOF once.
    fn merge(&mut self, start: usize) {
        self.merged.clear();
        for &dof in &self.handed_up[start..] {
            let place = &mut self.place_of_index[dof.index];
            if *place != DROPPED {
                self.merged[*place].cells += dof.cells;
            } else {
                *place = self.merged.len();
                self.merged.push(dof);
            }
        }
    }

    fn is_mostly_fixed(&self) -> bool {
        let few = FEW_CELLS * self.dofs.per_cell;
        if self.merged.len() <= few {
            return false;
        }
        let free = self.merged.iter().filter(|dof| self.dofs.is_free[dof.index]).count();
        self.merged.len() - free > FIXED_PER_FREE * free + few
    }

    fn drop_fixed(&mut self) {
        for dof in self.merged.extract_if(.., |dof| !self.dofs.is_free[dof.index]) {
            self.place_of_index[dof.index] = DROPPED;
        }
    }

    /// Gives the size of the interior.
    fn put_interior_first(&mut self) -> usize {
        let Self { dofs, first_multiplier, cell_counts, merged, order, .. } = self;
        let is_interior = |dof: Dof| dof.cells == cell_counts[dof.index] && dofs.is_free[dof.index];
        order.clear();
        for &dof in merged.iter().filter(|&&dof| is_interior(dof)) {
            order.push(dof);
        }
        let interior = order.len();
        if !is_worth_eliminating(interior, merged.len()) {
            std::mem::swap(order, merged);
            return 0;
        }
        // Their diagonal is zero until what they constrain is eliminated.
        if *first_multiplier < dofs.len {
            let multipliers: Vec<Dof> =
                order.extract_if(.., |dof| dof.index >= *first_multiplier).collect();
            order.extend(multipliers);
        }
        for &dof in merged.iter().filter(|&&dof| !is_interior(dof)) {
            order.push(dof);
        }
        interior
    }
}

fn is_worth_eliminating(interior: usize, size: usize) -> bool {
    let has_no_interface = interior == size;
    interior >= SMALLEST_INTERIOR || has_no_interface
}
