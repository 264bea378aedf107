//! A = L D Lᵀ by nested dissection and the multifrontal method. Equal subdomains share their part of it.
//!
//! The mesh is halved again and again, which gives a tree of _subdomains_. The _separator_ s of a
//! subdomain is the unknowns between its two halves. Its _interface_ Γ is those that it shares with
//! cells outside it.
//!
//! ```text
//!   ┌───────┰───────┐
//!   │   A   ┃   C   │             ┃          separator of the whole, eliminated last
//!   ├═══════╂═══════┤           ╱   ╲
//!   │   B   ┃   D   │         ═       ═      separators of the halves, whose interface is ┃
//!   └───────┸───────┘        ╱ ╲     ╱ ╲
//!                           A   B   C   D    and so on, down to single cells
//! ```
//!
//! A subdomain's _front_ is a dense matrix on s and Γ: the sum of its halves' Schur complements, or a
//! cell's own matrix. Eliminating s gives some columns of L, and the Schur complement S for the parent:
//!
//! ```text
//!   ⎡ F_ss  F_sΓ ⎤   ⎡ L_ss    ⎤ ⎡ D   ⎤ ⎡ L_ssᵀ  L_Γsᵀ ⎤
//!   ⎣ F_Γs  F_ΓΓ ⎦ = ⎣ L_Γs  1 ⎦ ⎣   S ⎦ ⎣          1   ⎦
//! ```
//!
//! A front lists s first, and only its lower triangle is stored. The elimination overwrites it:
//!
//! ```text
//!         s      Γ
//!      ┌╲
//!    s │  ╲               D on the diagonal
//!      │L_ss╲
//!      ├─────┼╲           The columns s are copied into the factor, as `panels`.
//!    Γ │L_Γs │ S╲         S is added to the parent's front, and then freed.
//!      └─────┴────╲
//! ```
//!
//! Equal subdomains have one front. A grid has few fronts, so its factor stays in the cache, and a
//! solve takes four subdomains at a time. A general sparse solver, such as faer's, cannot know that.
//!
//! The stages are `symbolic`, which finds the fronts, `numeric`, which eliminates, and `solve`. None
//! takes a square root, so the factor also serves a _quasi-definite_ matrix: one with a positive and a
//! negative definite block on its diagonal. Such a matrix has this factor in any order of elimination.

mod batch;
mod frontal_matrix;
mod numeric;
mod panels;
mod solve;
mod symbolic;

use super::{CellMatrix, DofMap};
use crate::error::{Error, Result};
use crate::kinds::Kinds;
use crate::mesh::Node;
use crate::message::{Term, phrases};
use solve::{Stacks, Substitution};
use std::sync::Arc;
use symbolic::Front;

/// The symbolic factor: all but the numbers. Matrices with the same kinds of cell may share it.
#[derive(Default)]
pub struct Dissection {
    /// Each comes after those of its halves.
    fronts: Vec<Front>,
    substitution: Substitution,
    /// The length of a vector with its multipliers, or 0 if it has none.
    padded_len: usize,
}

/// The memory that a factor asks of the allocator.
#[derive(Clone, Copy, Debug)]
pub struct FactorBytes {
    /// What the `Dissection` holds, once for all its factors.
    pub symbolic: u64,
    /// L and D.
    pub kept: u64,
    /// The most that `Ldlt::new` holds at one time, with L and D.
    pub peak: u64,
}

impl Dissection {
    /// The unknowns from `first_multiplier` on are Lagrange multipliers, whose diagonal is zero.
    pub fn new(bisection: &[Node], dofs: &DofMap, cells: &Kinds, first_multiplier: usize) -> Self {
        let mut fronts = symbolic::find_fronts(bisection, dofs, cells, first_multiplier);
        let substitution = Substitution::new(&mut fronts, dofs);
        let padded_len = if first_multiplier < dofs.len { dofs.len } else { 0 };
        Self { fronts, substitution, padded_len }
    }

    /// The memory of a factor, known before any of its numbers is computed.
    pub fn bytes(&self) -> FactorBytes {
        let places: u64 = self.fronts.iter().map(|front| bytes_of(&front.places)).sum();
        let symbolic = bytes_of(&self.fronts) + places + self.substitution.bytes();
        let kept = size_of::<f64>() as u64 * numeric::factor_len(&self.fronts) as u64;
        FactorBytes { symbolic, kept, peak: kept + numeric::working_bytes(&self.fronts) }
    }
}

fn bytes_of<T>(vector: &Vec<T>) -> u64 {
    (vector.capacity() * size_of::<T>()) as u64
}

/// The default is that of a space beyond the ends of the complex.
#[derive(Default)]
pub struct Ldlt {
    dissection: Arc<Dissection>,
    /// The panels of each front in turn.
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
        let (values, negative_pivots) = numeric::factor(&dissection.fronts, cell_matrix)?;
        Ok(Self { dissection: dissection.clone(), values, negative_pivots })
    }

    /// Fails unless so many pivots are `negative`. Any other count is the work of round-off.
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
        self.dissection.substitution.reserve(&mut scratch.stacks);
        scratch.padded.clear();
        scratch.padded.reserve(self.dissection.padded_len);
    }

    /// x ← A⁻¹ x. If x leaves out the multipliers, their right-hand sides are zero.
    pub fn solve(&self, x: &mut [f64], scratch: &mut Scratch) {
        self.reserve(scratch);
        let Dissection { substitution, padded_len, .. } = &*self.dissection;
        let Scratch { stacks, padded } = scratch;
        if x.len() >= *padded_len {
            return substitution.solve(&self.values, x, stacks);
        }
        padded.extend_from_slice(x);
        padded.resize(*padded_len, 0.0);
        substitution.solve(&self.values, padded, stacks);
        x.copy_from_slice(&padded[..x.len()]);
    }
}

/// It names no time step, since most matrices have none.
pub fn not_definite() -> Error {
    let cause = "a matrix is singular to round-off, because some cells are extremely thin, or the \
                 densities or the speeds differ extremely; improve the mesh, or bring the materials \
                 nearer to each other";
    Error::new(cause).in_field("mesh")
}

fn out_of_memory() -> Error {
    let way_out = phrases!["use ", Term::FewerCells, " or a lower degree"];
    Error::new(phrases!["the matrices do not fit in memory; ", way_out]).in_field("mesh")
}
