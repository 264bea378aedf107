//! The symbolic factorisation: each subdomain's separator and interface, and which subdomains are equal.
//!
//! A front lists its DOFs in the order in which its halves' interfaces have them. So two subdomains are
//! equal if their halves are, and if the halves' DOFs take the same places in both. No coordinate is read.

use crate::kinds::{Interner, Kinds};
use crate::linear::DofMap;
use crate::mesh::Node;

/// A smaller separator is left for the parent to eliminate. Eliminating it at once would save a solve
/// less than it costs to gather the interface.
const SMALLEST_SEPARATOR: usize = 6;
/// A subdomain that occurs so often keeps its fixed DOFs in its interface. Then those on the boundary
/// have the same front as those inside.
const COMMON: usize = 8;
/// But it keeps at most so many for each free DOF, and those of a few cells more. The corner of a grid
/// stays within that. A subdomain along a wall that repeats would carry the whole wall in its front.
const FIXED_PER_FREE: usize = 2;
const FEW_CELLS: usize = 4;

/// The place of a DOF that is not in the front.
pub const ABSENT: usize = usize::MAX;

/// The structure of a front, which equal subdomains share.
pub struct Front {
    pub children: Children,
    /// The row of this front that each DOF of the children goes to. A fixed DOF may be `ABSENT`.
    pub places: Vec<usize>,
    /// How many rows it has, and how many of the first are the separator's.
    pub size: usize,
    pub separator: usize,
    /// The DOFs of its first subdomain, then those of its second, and so on. Without a separator a solve
    /// has nothing to do here, and it lists none.
    pub dofs: Vec<usize>,
    /// How many subdomains are listed.
    pub subdomains: usize,
}

/// What a front is the sum of.
#[derive(Clone, Copy)]
pub enum Children {
    /// The matrix of this cell.
    Cell(usize),
    /// The Schur complements of these fronts.
    Halves([usize; 2]),
}

impl Front {
    /// The fronts of its halves. A cell has none.
    pub fn halves(&self) -> &[usize] {
        match &self.children {
            Children::Cell(_) => &[],
            Children::Halves(halves) => halves,
        }
    }
}

pub fn find_fronts(
    bisection: &[Node],
    dofs: &DofMap,
    cells: &Kinds,
    first_multiplier: usize,
) -> Vec<Front> {
    let mut analysis = Analysis {
        dofs,
        cells,
        first_multiplier,
        cell_counts: dofs.cell_counts(),
        interfaces: Vec::new(),
        union: Vec::new(),
        rows: Vec::new(),
        place_of_dof: vec![ABSENT; dofs.len],
        key: Vec::new(),
        interner: Interner::default(),
        whole_cell_fronts: vec![None; cells.count()],
        fronts: Vec::new(),
    };
    // The subdomains that wait for their parent: the front of each, and where its interface starts.
    let mut waiting: Vec<(usize, usize)> = Vec::new();
    for (&node, occurrences) in bisection.iter().zip(occurrences(bisection, cells)) {
        match node {
            Node::Cell(cell) => {
                let start = analysis.interfaces.len();
                let front = analysis.add_cell(cell, occurrences);
                waiting.push((front, start));
            }
            Node::Union => {
                let [(first, start), (second, _)] = pop_two(&mut waiting);
                let halves = Children::Halves([first, second]);
                let front = analysis.add_subdomain(halves, start, occurrences);
                waiting.push((front, start));
            }
        }
    }
    analysis.fronts
}

/// For each subdomain, how many are made of the same kinds of cell in the same order. No others can
/// equal it.
fn occurrences(bisection: &[Node], cells: &Kinds) -> Vec<usize> {
    if cells.all_differ() {
        return vec![1; bisection.len()];
    }
    let mut interner = Interner::default();
    let mut waiting = Vec::new();
    let mut patterns = Vec::with_capacity(bisection.len());
    let mut counts = vec![0; cells.count() + bisection.len()];
    for &node in bisection {
        let pattern = match node {
            Node::Cell(cell) => cells.of_cell[cell],
            Node::Union => {
                let halves = pop_two(&mut waiting);
                cells.count() + interner.number(&halves)
            }
        };
        waiting.push(pattern as u64);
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
    /// How many of its cells are in the subdomain.
    cells: usize,
}

/// A walk through the tree of subdomains, with each after its halves.
struct Analysis<'a> {
    dofs: &'a DofMap,
    cells: &'a Kinds,
    first_multiplier: usize,
    /// For each DOF, how many cells of the whole mesh have it.
    cell_counts: Vec<usize>,
    /// A stack of the interfaces of the subdomains that wait for their parent.
    interfaces: Vec<Dof>,
    /// The DOFs of the subdomain at hand: as its children list them, and then with the separator first.
    union: Vec<Dof>,
    rows: Vec<Dof>,
    /// For each DOF, its place in those lists. All are `ABSENT` between two subdomains.
    place_of_dof: Vec<usize>,
    /// All that makes the subdomain at hand equal to another.
    key: Vec<u64>,
    interner: Interner,
    /// For each kind of cell, the front of those cells whose DOFs all stay in the interface.
    whole_cell_fronts: Vec<Option<usize>>,
    fronts: Vec<Front>,
}

impl Analysis<'_> {
    /// Puts the cell's interface on the stack, and gives its front.
    #[inline(never)]
    fn add_cell(&mut self, cell: usize, occurrences: usize) -> usize {
        let start = self.interfaces.len();
        let dofs = self.dofs.of_cell(cell).iter().map(|&index| Dof { index, cells: 1 });
        let interior = dofs.clone().filter(|&dof| self.is_interior(dof)).count();
        self.interfaces.extend(dofs);

        // Most cells of a grid eliminate nothing and drop nothing, so their front is known at once.
        let stays_whole =
            occurrences >= COMMON && !is_worth_eliminating(interior, self.dofs.per_cell);
        let kind = self.cells.of_cell[cell];
        if stays_whole && let Some(front) = self.whole_cell_fronts[kind] {
            return front;
        }
        let front = self.add_subdomain(Children::Cell(self.cells.models[kind]), start, occurrences);
        if stays_whole {
            self.whole_cell_fronts[kind] = Some(front);
        }
        front
    }

    /// Replaces the children's DOFs, from `start` to the top of the stack, by the subdomain's interface.
    /// Gives its front.
    #[inline(never)]
    fn add_subdomain(&mut self, children: Children, start: usize, occurrences: usize) -> usize {
        self.unite(start);
        if occurrences < COMMON || self.is_mostly_fixed() {
            self.drop_fixed();
        }
        let separator = self.put_separator_first();

        for (place, dof) in self.rows.iter().enumerate() {
            self.place_of_dof[dof.index] = place;
        }
        let front = self.find_or_add_front(children, start, separator, occurrences);
        for dof in &self.rows {
            self.place_of_dof[dof.index] = ABSENT;
        }

        if separator > 0 {
            self.fronts[front].dofs.extend(self.rows.iter().map(|dof| dof.index));
            self.fronts[front].subdomains += 1;
        }
        self.interfaces.truncate(start);
        self.interfaces.extend_from_slice(&self.rows[separator..]);
        front
    }

    /// Lists each of the children's DOFs once, in `union`.
    fn unite(&mut self, start: usize) {
        self.union.clear();
        for &dof in &self.interfaces[start..] {
            let place = &mut self.place_of_dof[dof.index];
            if *place == ABSENT {
                *place = self.union.len();
                self.union.push(dof);
            } else {
                self.union[*place].cells += dof.cells;
            }
        }
    }

    fn is_mostly_fixed(&self) -> bool {
        let few = FEW_CELLS * self.dofs.per_cell;
        if self.union.len() <= few {
            return false;
        }
        let free = self.union.iter().filter(|dof| self.dofs.is_free[dof.index]).count();
        self.union.len() - free > FIXED_PER_FREE * free + few
    }

    fn drop_fixed(&mut self) {
        for dof in self.union.extract_if(.., |dof| !self.dofs.is_free[dof.index]) {
            self.place_of_dof[dof.index] = ABSENT;
        }
    }

    /// Whether it is an unknown that no cell outside the subdomain has.
    #[inline(always)]
    fn is_interior(&self, dof: Dof) -> bool {
        dof.cells == self.cell_counts[dof.index] && self.dofs.is_free[dof.index]
    }

    /// Orders the `union` into `rows`, and gives the size of the separator.
    fn put_separator_first(&mut self) -> usize {
        let mut rows = std::mem::take(&mut self.rows);
        rows.clear();
        rows.extend(self.union.iter().filter(|&&dof| self.is_interior(dof)));
        let separator = rows.len();
        if !is_worth_eliminating(separator, self.union.len()) {
            // The rows are the union as it is, and their old memory serves the next union.
            std::mem::swap(&mut rows, &mut self.union);
            self.rows = rows;
            return 0;
        }
        // A multiplier has no pivot until the unknowns that it constrains are eliminated.
        if self.first_multiplier < self.dofs.len {
            let multipliers: Vec<Dof> =
                rows.extract_if(.., |dof| dof.index >= self.first_multiplier).collect();
            rows.extend(multipliers);
        }
        rows.extend(self.union.iter().filter(|&&dof| !self.is_interior(dof)));
        self.rows = rows;
        separator
    }

    /// The front of an earlier subdomain that equals the one at hand, or else a new one.
    fn find_or_add_front(
        &mut self,
        children: Children,
        start: usize,
        separator: usize,
        occurrences: usize,
    ) -> usize {
        let places = self.interfaces[start..].iter().map(|dof| self.place_of_dof[dof.index]);
        let new = self.fronts.len();
        if occurrences > 1 {
            let [first, second] = match children {
                Children::Cell(cell) => [cell, ABSENT],
                Children::Halves(halves) => halves,
            };
            self.key.clear();
            self.key.extend([first as u64, second as u64, separator as u64]);
            self.key.extend(places.clone().map(|place| place as u64));
            let front = self.interner.number_or(&self.key, new);
            if front != new {
                return front;
            }
        }
        let places = places.collect();
        let size = self.rows.len();
        self.fronts.push(Front { children, places, size, separator, dofs: vec![], subdomains: 0 });
        new
    }
}

fn is_worth_eliminating(separator: usize, size: usize) -> bool {
    let has_no_interface = separator == size;
    separator >= SMALLEST_SEPARATOR || has_no_interface
}
