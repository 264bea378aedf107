//! General sparse matrices, by nalgebra-sparse, and their Cholesky factors, by faer.
//!
//! nalgebra-sparse has a Cholesky factorisation too, but it does not reorder, so its factors fill in.

use super::{Factor, Operator, Scratch, not_definite};
use crate::error::{Error, Result};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::cholesky::{
    LltRef, SymbolicCholesky, SymmetricOrdering, factorize_symbolic_cholesky,
};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{ColMut, Conj, Par, Side};
use nalgebra_sparse::{CooMatrix, CscMatrix, CsrMatrix};
use std::mem::MaybeUninit;

/// Adds up the entries that stand at one place.
pub fn compress(entries: CooMatrix<f64>) -> CsrMatrix<f64> {
    let matrix = CsrMatrix::from(&entries);
    drop(entries);
    // The conversion leaves its lists up to twice as much memory as they fill. A copy has none spare.
    matrix.clone()
}

impl Operator for CsrMatrix<f64> {
    // nalgebra-sparse's `spmm_csr_dense` is made for many columns, and slows a whole step with one.
    fn add(&self, scale: f64, x: &[f64], y: &mut [f64]) {
        let (offsets, columns, values) = self.csr_data();
        for (row, y) in y.iter_mut().enumerate() {
            let entries = offsets[row]..offsets[row + 1];
            let mut sum = 0.0;
            for (&column, value) in columns[entries.clone()].iter().zip(&values[entries]) {
                sum += value * x[column];
            }
            *y += scale * sum;
        }
    }
}

/// A = L Lᵀ, after a reordering that keeps L sparse.
pub struct Cholesky {
    symbolic: SymbolicCholesky<usize>,
    values: Vec<f64>,
    scratch_bytes: usize,
}

impl Cholesky {
    /// Factors the symmetric matrix of which `lower` is the lower triangle.
    pub fn new(lower: &CscMatrix<f64>) -> Result<Self> {
        let size = lower.nrows();
        let (offsets, rows, entries) = lower.csc_data();
        let pattern = SymbolicSparseColMatRef::new_checked(size, size, offsets, None, rows);
        let ordering = SymmetricOrdering::Amd;
        let symbolic =
            factorize_symbolic_cholesky(pattern, Side::Lower, ordering, Default::default())
                .map_err(out_of_memory)?;

        let mut values = Vec::new();
        values.try_reserve_exact(symbolic.len_val()).map_err(out_of_memory)?;
        values.resize(symbolic.len_val(), 0.0);
        let needs = symbolic.factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default());
        let mut memory = MemBuffer::try_new(needs).map_err(out_of_memory)?;
        symbolic
            .factorize_numeric_llt(
                &mut values,
                SparseColMatRef::new(pattern, entries),
                Side::Lower,
                Default::default(),
                Par::Seq,
                MemStack::new(&mut memory),
                Default::default(),
            )
            .map_err(|_| not_definite())?;

        let solve_needs = symbolic.solve_in_place_scratch::<f64>(1, Par::Seq);
        Ok(Self { symbolic, values, scratch_bytes: solve_needs.unaligned_bytes_required() })
    }
}

impl Factor for Cholesky {
    fn reserve(&self, scratch: &mut Scratch) {
        if scratch.bytes.len() < self.scratch_bytes {
            scratch.bytes.resize(self.scratch_bytes, MaybeUninit::uninit());
        }
    }

    fn solve(&self, x: &mut [f64], scratch: &mut Scratch) {
        self.reserve(scratch);
        LltRef::new(&self.symbolic, &self.values).solve_in_place_with_conj(
            Conj::No,
            ColMut::from_slice_mut(x).as_mat_mut(),
            Par::Seq,
            MemStack::new(&mut scratch.bytes),
        );
    }
}

fn out_of_memory<E>(_failure: E) -> Error {
    Error::new("the matrices do not fit in memory; use fewer cells or a lower degree")
        .in_field("mesh")
}
