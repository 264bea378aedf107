//! A solve: up through the boxes with L and D, and down again with Lᵀ.
//!
//! A _front_ is a kind of box that has an interior. Its boxes go in batches of four, and those that
//! are left over go singly. On the way up, each leaves the values of its interior on a stack, from
//! which it takes them on the way down.

use super::boxes::BoxKind;
use super::lanes::Lanes;
use super::panels;
use crate::linear::DofMap;
use std::ops::Range;
use wide::f64x4;

#[derive(Default)]
pub struct Fronts {
    fronts: Vec<Front>,
    /// The entries of the unknowns of each batch, and of each single box.
    batches: Vec<[usize; 4]>,
    singles: Vec<usize>,
    fixed: Vec<usize>,
    /// How high the two stacks get.
    batch_height: usize,
    single_height: usize,
}

struct Front {
    size: usize,
    interior: usize,
    values: Range<usize>,
    batches: Range<usize>,
    singles: Range<usize>,
}

#[derive(Default)]
pub struct Stacks {
    batches: Stack<f64x4>,
    singles: Stack<f64>,
}

/// The box at hand works above the `top`.
#[derive(Default)]
struct Stack<T> {
    values: Vec<T>,
    top: usize,
}

impl Fronts {
    /// It takes the indices from the `kinds`.
    pub fn new(kinds: &mut [BoxKind], dofs: &DofMap) -> Self {
        let fixed = (0..dofs.len).filter(|&index| !dofs.is_free[index]).collect();
        let mut all = Self { fixed, ..Self::default() };
        let mut batch_top = 0;
        let mut single_top = 0;
        for kind in kinds.iter_mut().filter(|kind| kind.interior > 0) {
            all.push(kind);
            batch_top += kind.count / 4 * kind.interior;
            single_top += kind.count % 4 * kind.interior;
            all.batch_height = all.batch_height.max(batch_top + kind.size);
            all.single_height = all.single_height.max(single_top + kind.size);
        }
        all.batches.shrink_to_fit();
        all.singles.shrink_to_fit();
        all
    }

    fn push(&mut self, kind: &mut BoxKind) {
        let BoxKind { size, interior, .. } = *kind;
        let indices = std::mem::take(&mut kind.indices);
        let fours = indices.chunks_exact(4 * size);

        let first_single = self.singles.len();
        self.singles.extend_from_slice(fours.remainder());
        let first_batch = self.batches.len();
        for four in fours {
            self.batches
                .extend((0..size).map(|row| std::array::from_fn(|lane| four[lane * size + row])));
        }
        let first_value = self.fronts.last().map_or(0, |front| front.values.end);
        self.fronts.push(Front {
            size,
            interior,
            values: first_value..first_value.saturating_add(panels::len(size, interior)),
            batches: first_batch..self.batches.len(),
            singles: first_single..self.singles.len(),
        });
    }

    pub fn reserve(&self, stacks: &mut Stacks) {
        stacks.batches.reserve(self.batch_height);
        stacks.singles.reserve(self.single_height);
    }

    pub fn solve(&self, values: &[f64], x: &mut [f64], stacks: &mut Stacks) {
        for front in &self.fronts {
            let values = &values[front.values.clone()];
            if !front.batches.is_empty() {
                front.up(values, &self.batches[front.batches.clone()], x, &mut stacks.batches);
            }
            front.up(values, &self.singles[front.singles.clone()], x, &mut stacks.singles);
        }
        // Common boxes do not know the boundary, and have written to it.
        for &index in &self.fixed {
            x[index] = 0.0;
        }
        for front in self.fronts.iter().rev() {
            let values = &values[front.values.clone()];
            front.down(values, &self.singles[front.singles.clone()], x, &mut stacks.singles);
            if !front.batches.is_empty() {
                front.down(values, &self.batches[front.batches.clone()], x, &mut stacks.batches);
            }
        }
    }
}

impl<T: Lanes> Stack<T> {
    fn reserve(&mut self, height: usize) {
        if self.values.len() < height {
            self.values.resize(height, T::default());
        }
    }
}

impl Front {
    /// Pushes y = D⁻¹ L_II⁻¹ x_I, and takes L_ΓI D y from x_Γ.
    #[inline(never)]
    fn up<T: Lanes>(
        &self,
        values: &[f64],
        indices: &[T::Indices],
        x: &mut [f64],
        stack: &mut Stack<T>,
    ) {
        for of_box in indices.chunks_exact(self.size) {
            let (interior, interface) = of_box.split_at(self.interior);
            let rows = &mut stack.values[stack.top..][..self.size];
            for (row, &indices) in rows.iter_mut().zip(interior) {
                *row = T::gather(indices, x);
            }
            rows[self.interior..].fill(T::default());
            panels::forward(values, self.interior, rows);
            for (row, &indices) in rows[self.interior..].iter().zip(interface) {
                row.scatter_add(indices, x);
            }
            stack.top += self.interior;
        }
    }

    /// Pops y, and sets x_I = L_II⁻ᵀ (y − L_ΓIᵀ x_Γ).
    #[inline(never)]
    fn down<T: Lanes>(
        &self,
        values: &[f64],
        indices: &[T::Indices],
        x: &mut [f64],
        stack: &mut Stack<T>,
    ) {
        for of_box in indices.rchunks_exact(self.size) {
            stack.top -= self.interior;
            let (interior, interface) = of_box.split_at(self.interior);
            let rows = &mut stack.values[stack.top..][..self.size];
            for (row, &indices) in rows[self.interior..].iter_mut().zip(interface) {
                *row = T::gather(indices, x);
            }
            panels::backward(values, self.interior, rows);
            for (row, &indices) in rows.iter().zip(interior) {
                row.scatter(indices, x);
            }
        }
    }
}
