//! Sorting cells into kinds, so that what holds for a whole kind is computed and stored once.

use rustc_hash::FxHashMap;
use std::ops::Range;
use std::rc::Rc;

/// Gives equal keys one number. It counts from 0, in the order in which it first sees them.
///
/// It looks a key up by a digest, since a map of the keys themselves hashes and compares them byte by
/// byte. In the unlikely case that two have one digest, the later gets a new number each time.
#[derive(Default)]
pub struct Interner {
    by_digest: FxHashMap<u64, Known>,
    /// The known keys, one after the other.
    words: Vec<u64>,
    count: usize,
}

struct Known {
    words: Range<usize>,
    number: usize,
}

impl Interner {
    pub fn number(&mut self, key: &[u64]) -> usize {
        let number = self.number_or(key, self.count);
        self.count = self.count.max(number + 1);
        number
    }

    /// For a caller that counts by itself: a new key gets the number `fresh`.
    pub fn number_or(&mut self, key: &[u64], fresh: usize) -> usize {
        let known = self.by_digest.entry(digest(key)).or_insert_with(|| {
            let start = self.words.len();
            self.words.extend_from_slice(key);
            Known { words: start..self.words.len(), number: fresh }
        });
        if self.words[known.words.clone()].iter().eq(key) { known.number } else { fresh }
    }
}

/// Each word is spread upwards by an odd factor, 2⁶⁴ over the golden ratio, and downwards by a rotation.
fn digest(key: &[u64]) -> u64 {
    let mix = |digest: u64, &word: &u64| {
        (digest ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29)
    };
    key.iter().fold(!(key.len() as u64), mix)
}

/// A partition of the cells into _kinds_, such as those with equal matrices.
///
/// The kinds are numbered in the order of their first cells.
#[derive(Clone, Default)]
pub struct Kinds {
    pub of_cell: Vec<usize>,
    /// The _model_ of each kind: its first cell, which stands for the rest.
    pub models: Vec<usize>,
}

impl Kinds {
    /// All cells are alike.
    pub fn single(cells: usize) -> Self {
        Self { of_cell: vec![0; cells], models: vec![0] }
    }

    /// Cells are alike if `write_key` writes the same for them.
    pub fn by_key(cells: usize, write_key: &dyn Fn(usize, &mut Vec<u64>)) -> Self {
        let mut interner = Interner::default();
        let mut kinds = Self::default();
        let mut key = Vec::new();
        for cell in 0..cells {
            key.clear();
            write_key(cell, &mut key);
            kinds.push(interner.number(&key));
        }
        kinds
    }

    /// Adds the next cell, to a known kind or to the first unused one.
    pub fn push(&mut self, kind: usize) {
        if kind == self.count() {
            self.models.push(self.of_cell.len());
        }
        self.of_cell.push(kind);
    }

    pub fn count(&self) -> usize {
        self.models.len()
    }

    pub fn all_differ(&self) -> bool {
        self.count() == self.of_cell.len()
    }

    pub fn model_of(&self, cell: usize) -> usize {
        self.models[self.of_cell[cell]]
    }

    /// Cells stay alike only if they are alike in `other` too.
    #[must_use]
    pub fn split_by(self, other: &Self) -> Self {
        if self.all_differ() || other.count() <= 1 || self.of_cell == other.of_cell {
            return self;
        }
        Self::by_key(self.of_cell.len(), &|cell, key| {
            key.extend([self.of_cell[cell] as u64, other.of_cell[cell] as u64]);
        })
    }

    /// The same, but cells that are alike in `finer` make a kind of their own if there are `enough`.
    pub fn split_by_large(&self, finer: &Self, enough: usize) -> Self {
        if finer.count() == self.count() {
            return self.clone();
        }
        let sizes = finer.sizes();
        Self::by_key(self.of_cell.len(), &|cell, key| {
            let fine = finer.of_cell[cell];
            let kind = if sizes[fine] >= enough { self.count() + fine } else { self.of_cell[cell] };
            key.push(kind as u64);
        })
    }

    /// How many cells each kind has.
    fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.count()];
        for &kind in &self.of_cell {
            sizes[kind] += 1;
        }
        sizes
    }

    /// Each cell's value in turn. It is computed for a kind's model, and kept until the kind's last cell.
    pub fn per_cell<T>(&self, compute: impl Fn(usize) -> T) -> impl Iterator<Item = Rc<T>> {
        let mut cells_left = self.sizes();
        let mut kept: Vec<Option<Rc<T>>> = vec![None; self.count()];
        self.of_cell.iter().map(move |&kind| {
            let value = kept[kind].take().unwrap_or_else(|| Rc::new(compute(self.models[kind])));
            cells_left[kind] -= 1;
            if cells_left[kind] > 0 {
                kept[kind] = Some(value.clone());
            }
            value
        })
    }

    /// The cells of each kind, in ascending order.
    pub fn members(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.count()];
        for (cell, &kind) in self.of_cell.iter().enumerate() {
            members[kind].push(cell);
        }
        members
    }
}
