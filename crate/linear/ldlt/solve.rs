//! A solve: forward substitution up the tree of subdomains with L and D, and back down with Lᵀ.
//!
//! A _supernode_ is the columns of L that one front has eliminated. It serves all subdomains of that
//! front, in batches of four and then singly. On the way up each leaves the values of its separator
//! on a stack, and on the way down it takes them back:
//!
//! ```text
//!   │ s │ s │ s │ … │ s │  s  ┆   Γ   │
//!    earlier subdomains ↑ the one at hand
//!                      top
//! ```

use super::batch::RowValue;
use super::symbolic::Front;
use super::{bytes_of, panels};
use crate::linear::DofMap;
use std::ops::Range;
use wide::f64x4;

/// Where a solve finds each supernode's numbers, and the DOFs that they act on.
#[derive(Default)]
pub struct Substitution {
    supernodes: Vec<Supernode>,
    /// The DOFs of each batch, and of each single subdomain, in the order of the front's rows.
    batches: Vec<[usize; 4]>,
    singles: Vec<usize>,
    fixed: Vec<usize>,
    /// How high the two stacks get.
    batch_height: usize,
    single_height: usize,
}

struct Supernode {
    /// Its rows and its columns.
    size: usize,
    separator: usize,
    /// Its parts of the factor's values, and of the two lists of DOFs.
    values: Range<usize>,
    batches: Range<usize>,
    singles: Range<usize>,
}

#[derive(Default)]
pub struct Stacks {
    batches: Stack<f64x4>,
    singles: Stack<f64>,
}

#[derive(Default)]
struct Stack<T> {
    values: Vec<T>,
    top: usize,
}

impl Substitution {
    /// It moves the lists of DOFs out of the `fronts`.
    pub fn new(fronts: &mut [Front], dofs: &DofMap) -> Self {
        let fixed = (0..dofs.len).filter(|&index| !dofs.is_free[index]).collect();
        let mut all = Self { fixed, ..Self::default() };
        let mut batch_top = 0;
        let mut single_top = 0;
        for front in fronts.iter_mut().filter(|front| front.separator > 0) {
            all.add_supernode(front);
            batch_top += front.subdomains / 4 * front.separator;
            single_top += front.subdomains % 4 * front.separator;
            all.batch_height = all.batch_height.max(batch_top + front.size);
            all.single_height = all.single_height.max(single_top + front.size);
        }
        all.batches.shrink_to_fit();
        all.singles.shrink_to_fit();
        all
    }

    fn add_supernode(&mut self, front: &mut Front) {
        let Front { size, separator, .. } = *front;
        let dofs = std::mem::take(&mut front.dofs);
        let batches = dofs.chunks_exact(4 * size);

        let first_single = self.singles.len();
        self.singles.extend_from_slice(batches.remainder());
        let first_batch = self.batches.len();
        for batch in batches {
            let side_by_side = |row| std::array::from_fn(|subdomain| batch[subdomain * size + row]);
            self.batches.extend((0..size).map(side_by_side));
        }
        let first_value = self.supernodes.last().map_or(0, |last| last.values.end);
        self.supernodes.push(Supernode {
            size,
            separator,
            values: first_value..first_value.saturating_add(panels::len(size, separator)),
            batches: first_batch..self.batches.len(),
            singles: first_single..self.singles.len(),
        });
    }

    pub fn bytes(&self) -> u64 {
        let Self { supernodes, batches, singles, fixed, .. } = self;
        bytes_of(supernodes) + bytes_of(batches) + bytes_of(singles) + bytes_of(fixed)
    }

    pub fn reserve(&self, stacks: &mut Stacks) {
        stacks.batches.reserve(self.batch_height);
        stacks.singles.reserve(self.single_height);
    }

    pub fn solve(&self, values: &[f64], x: &mut [f64], stacks: &mut Stacks) {
        for node in &self.supernodes {
            let values = &values[node.values.clone()];
            if !node.batches.is_empty() {
                node.forward(values, &self.batches[node.batches.clone()], x, &mut stacks.batches);
            }
            node.forward(values, &self.singles[node.singles.clone()], x, &mut stacks.singles);
        }
        // A front that keeps its fixed DOFs has written to them, and is about to read them.
        for &index in &self.fixed {
            x[index] = 0.0;
        }
        for node in self.supernodes.iter().rev() {
            let values = &values[node.values.clone()];
            node.backward(values, &self.singles[node.singles.clone()], x, &mut stacks.singles);
            if !node.batches.is_empty() {
                node.backward(values, &self.batches[node.batches.clone()], x, &mut stacks.batches);
            }
        }
    }
}

impl<T: RowValue> Stack<T> {
    fn reserve(&mut self, height: usize) {
        if self.values.len() < height {
            self.values.resize(height, T::default());
        }
    }
}

impl Supernode {
    /// For each subdomain, pushes y = D⁻¹ L_ss⁻¹ x_s, and subtracts L_Γs D y from x_Γ.
    #[inline(never)]
    fn forward<T: RowValue>(
        &self,
        values: &[f64],
        dofs: &[T::Indices],
        x: &mut [f64],
        stack: &mut Stack<T>,
    ) {
        for subdomain in dofs.chunks_exact(self.size) {
            let (separator, interface) = subdomain.split_at(self.separator);
            let rows = &mut stack.values[stack.top..][..self.size];
            for (row, &indices) in rows.iter_mut().zip(separator) {
                *row = T::gather(indices, x);
            }
            rows[self.separator..].fill(T::default());
            panels::forward(values, self.separator, rows);
            for (row, &indices) in rows[self.separator..].iter().zip(interface) {
                row.scatter_add(indices, x);
            }
            stack.top += self.separator;
        }
    }

    /// For each subdomain, pops y, and sets x_s = L_ss⁻ᵀ (y − L_Γsᵀ x_Γ).
    #[inline(never)]
    fn backward<T: RowValue>(
        &self,
        values: &[f64],
        dofs: &[T::Indices],
        x: &mut [f64],
        stack: &mut Stack<T>,
    ) {
        for subdomain in dofs.rchunks_exact(self.size) {
            stack.top -= self.separator;
            let (separator, interface) = subdomain.split_at(self.separator);
            let rows = &mut stack.values[stack.top..][..self.size];
            for (row, &indices) in rows[self.separator..].iter_mut().zip(interface) {
                *row = T::gather(indices, x);
            }
            panels::backward(values, self.separator, rows);
            for (row, &indices) in rows.iter().zip(separator) {
                row.scatter(indices, x);
            }
        }
    }
}
