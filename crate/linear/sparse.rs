//! General sparse matrices and their Cholesky factors, by faer.

use super::{Factor, Operator, not_definite};
use crate::error::{Error, Result};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::cholesky::{LltRef, SymbolicCholesky, factorize_symbolic_cholesky};
use faer::sparse::linalg::matmul::sparse_dense_matmul;
use faer::sparse::{SparseColMat, Triplet};
use faer::{Accum, ColMut, ColRef, Conj, Par, Side};
use std::cell::RefCell;

/// A row, a column and a value.
pub type Entry = (usize, usize, f64);

pub struct Sparse(SparseColMat<usize, f64>);

fn out_of_memory<E>(_: E) -> Error {
    Error::new("the matrices do not fit in memory; use fewer cells or a lower degree")
        .in_field("mesh")
}

impl Sparse {
    /// Entries at one place add up.
    pub fn new(rows: usize, columns: usize, entries: impl Iterator<Item = Entry>) -> Result<Self> {
        let triplets: Vec<_> = entries.map(|(row, col, val)| Triplet { row, col, val }).collect();
        SparseColMat::try_new_from_triplets(rows, columns, &triplets)
            .map(Self)
            .map_err(out_of_memory)
    }
}

impl Operator for Sparse {
    fn add(&self, scale: f64, x: &[f64], y: &mut [f64]) {
        let (x, y) = (ColRef::from_slice(x).as_mat(), ColMut::from_slice_mut(y).as_mat_mut());
        sparse_dense_matmul(y, Accum::Add, self.0.as_ref(), x, scale, Par::Seq);
    }
}

pub struct Cholesky {
    symbolic: SymbolicCholesky<usize>,
    values: Vec<f64>,
    scratch: RefCell<MemBuffer>,
}

impl Cholesky {
    /// Reads the lower triangle, and reorders it to keep the factor sparse.
    pub fn new(Sparse(matrix): &Sparse) -> Result<Self> {
        let (ordering, parameters) = Default::default();
        let symbolic =
            factorize_symbolic_cholesky(matrix.symbolic(), Side::Lower, ordering, parameters)
                .map_err(out_of_memory)?;
        let mut values = Vec::new();
        values.try_reserve_exact(symbolic.len_val()).map_err(out_of_memory)?;
        values.resize(symbolic.len_val(), 0.0);
        let needs = symbolic.factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default());
        symbolic
            .factorize_numeric_llt(
                &mut values,
                matrix.as_ref(),
                Side::Lower,
                Default::default(),
                Par::Seq,
                MemStack::new(&mut MemBuffer::try_new(needs).map_err(out_of_memory)?),
                Default::default(),
            )
            .map_err(|_| not_definite())?;
        let scratch = MemBuffer::new(symbolic.solve_in_place_scratch::<f64>(1, Par::Seq));
        Ok(Self { symbolic, values, scratch: RefCell::new(scratch) })
    }
}

impl Factor for Cholesky {
    fn solve(&self, x: &mut [f64]) {
        LltRef::new(&self.symbolic, &self.values).solve_in_place_with_conj(
            Conj::No,
            ColMut::from_slice_mut(x).as_mat_mut(),
            Par::Seq,
            MemStack::new(&mut self.scratch.borrow_mut()),
        );
    }
}
