//! A = L D Lᵀ by nested dissection, in which equal boxes of cells share their part of the factor.
//!
//! The mesh is halved again and again. Each part is called a _box_, whatever its shape: a subdomain, or
//! a node of the elimination tree. Its _interior_ I is the separator of its halves: the unknowns left
//! that no cell outside it has. Unless they are very few it eliminates them, and leaves a Schur
//! complement on its _interface_ Γ to the box that it is half of:
//!
//! ```text
//! ⎡ A_II  A_IΓ ⎤   ⎡ L_II    ⎤ ⎡ D   ⎤ ⎡ L_IIᵀ  L_ΓIᵀ ⎤
//! ⎣ A_ΓI  A_ΓΓ ⎦ = ⎣ L_ΓI  1 ⎦ ⎣   S ⎦ ⎣          1   ⎦
//! ```
//!
//! A grid has few kinds of box, so its factor stays in the cache, and a solve takes several boxes at
//! a time. A general sparse solver, such as faer's, cannot know that. Where no boxes are equal, this
//! is the usual multifrontal method.
//!
//! It takes no square roots, so it also serves a _quasi-definite_ matrix: one with a positive and a
//! negative definite block on its diagonal. Such a matrix has this factor in any order.

mod boxes;
mod elimination;
mod fronts;
mod lanes;
mod panels;
mod triangle;

use super::{CellMatrix, DofMap};
use crate::error::{Error, Result};
use crate::kinds::Kinds;
use crate::mesh::Node;
use boxes::BoxKind;
use fronts::{Fronts, Stacks};
use std::sync::Arc;

/// All that a factor needs but the numbers. Matrices with the same kinds of cell may share it.
#[derive(Default)]
pub struct Dissection {
    /// Halves come before the boxes made of them.
    kinds: Vec<BoxKind>,
    fronts: Fronts,
    /// The length of a vector with its multipliers, or 0 if it has none.
    padded_len: usize,
}

impl Dissection {
    /// The unknowns from `first_multiplier` on have no pivot until those that they constrain are
    /// eliminated.
    pub fn new(bisection: &[Node], dofs: &DofMap, cells: &Kinds, first_multiplier: usize) -> Self {
        let mut kinds = boxes::find_kinds(bisection, dofs, cells, first_multiplier);
        let fronts = Fronts::new(&mut kinds, dofs);
        let padded_len = if first_multiplier < dofs.len { dofs.len } else { 0 };
        Self { kinds, fronts, padded_len }
    }
}

/// The default is that of a space beyond the ends of the complex.
#[derive(Default)]
pub struct Ldlt {
    dissection: Arc<Dissection>,
    /// The panels of each front.
    values: Vec<f64>,
    /// By Sylvester's law of inertia, the matrix has as many eigenvalues below zero.
    pub negative_pivots: usize,
}

/// The memory that a solve works in. Nothing in it outlasts the solve, so factors may share one.
#[derive(Default)]
pub struct Scratch {
    stacks: Stacks,
    padded: Vec<f64>,
}

impl Ldlt {
    /// It reads the lower triangle of each cell's matrix. It does not pivot, so the factor of a matrix
    /// that is not quasi-definite may have lost digits.
    pub fn new(dissection: &Arc<Dissection>, cell_matrix: CellMatrix) -> Result<Self> {
        let (values, negative_pivots) = elimination::factor(&dissection.kinds, cell_matrix)?;
        Ok(Self { dissection: dissection.clone(), values, negative_pivots })
    }

    /// For a matrix with so many eigenvalues below zero. Any other count shows that round-off has won.
    pub fn with_inertia(self, negative: usize) -> Result<Self> {
        if self.negative_pivots == negative { Ok(self) } else { Err(not_definite()) }
    }

    /// How many numbers it stores.
    #[cfg(test)]
    pub fn stored(&self) -> usize {
        self.values.len()
    }

    /// Makes `scratch` large enough, so that `solve` need not allocate.
    pub fn reserve(&self, scratch: &mut Scratch) {
        self.dissection.fronts.reserve(&mut scratch.stacks);
        scratch.padded.clear();
        scratch.padded.reserve(self.dissection.padded_len);
    }

    /// x ← A⁻¹ x. It may leave out the last rows, of multipliers. Their right-hand sides are then zero.
    pub fn solve(&self, x: &mut [f64], scratch: &mut Scratch) {
        self.reserve(scratch);
        let Dissection { fronts, padded_len, .. } = &*self.dissection;
        let Scratch { stacks, padded } = scratch;
        if x.len() >= *padded_len {
            return fronts.solve(&self.values, x, stacks);
        }
        padded.extend_from_slice(x);
        padded.resize(*padded_len, 0.0);
        fronts.solve(&self.values, padded, stacks);
        x.copy_from_slice(&padded[..x.len()]);
    }
}

/// It names no time step, since most matrices have none.
pub fn not_definite() -> Error {
    let cause = "a matrix is singular to round-off, because some cells are extremely thin, or the \
                 speeds differ extremely; improve the mesh, or bring the speeds nearer to each other";
    Error::new(cause).in_field("mesh")
}

fn out_of_memory() -> Error {
    Error::new("the matrices do not fit in memory; use fewer cells or a lower degree")
        .in_field("mesh")
}
