//! The Cholesky factor of a general sparse matrix, by faer.
//!
//! It takes no square roots, so it also serves a _quasi-definite_ matrix: one with a positive and a
//! negative definite block on its diagonal. Such a matrix has this factor in any order.
//!
//! nalgebra-sparse has a Cholesky factorisation too, but it does not reorder, so its factors fill in.

use super::{Factor, Scratch, not_definite, supernodes};
use crate::error::{Error, Result};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::perm::PermRef;
use faer::sparse::linalg::SymbolicSupernodalParams;
use faer::sparse::linalg::cholesky::simplicial::SimplicialLdltRef;
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, SymbolicCholesky, SymbolicCholeskyRaw, SymmetricOrdering,
    factorize_symbolic_cholesky,
};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{ColMut, Conj, Par, Side};
use nalgebra_sparse::CscMatrix;

/// A panel of up to so many columns may have this share of zeros. faer's own shares are larger,
/// which suits one factorisation but not thousands of solves.
const PADDING: &[(usize, f64)] = &[(4, 0.5), (16, 0.15), (usize::MAX, 0.03)];

/// A = L D Lᵀ, after a reordering that keeps L sparse.
pub struct Cholesky {
    symbolic: SymbolicCholesky<usize>,
    values: Vec<f64>,
}

impl Cholesky {
    /// Factors the symmetric matrix of which `lower` is the lower triangle. The unknowns are
    /// eliminated in the given `order`, or else by approximate minimum degree. So many of its
    /// eigenvalues must be `negative`, and the rest positive.
    pub fn new(lower: &CscMatrix<f64>, order: Option<&[usize]>, negative: usize) -> Result<Self> {
        let size = lower.nrows();
        let (offsets, rows, entries) = lower.csc_data();
        let pattern = SymbolicSparseColMatRef::new_checked(size, size, offsets, None, rows);
        let symbolic = analyse(pattern, order)?;

        let mut values = Vec::new();
        values.try_reserve_exact(symbolic.len_val()).map_err(out_of_memory)?;
        values.resize(symbolic.len_val(), 0.0);
        let needs = symbolic.factorize_numeric_ldlt_scratch::<f64>(Par::Seq, Default::default());
        let mut memory = MemBuffer::try_new(needs).map_err(out_of_memory)?;
        symbolic
            .factorize_numeric_ldlt(
                &mut values,
                SparseColMatRef::new(pattern, entries),
                Side::Lower,
                Default::default(),
                Par::Seq,
                MemStack::new(&mut memory),
                Default::default(),
            )
            .map_err(|_| not_definite())?;

        // By Sylvester's law of inertia, D has the signs of the eigenvalues unless round-off has won.
        let factor = Self { symbolic, values };
        if factor.pivots().iter().filter(|&&pivot| pivot < 0.0).count() != negative {
            return Err(not_definite());
        }
        Ok(factor)
    }

    /// The diagonal of D, which is stored in place of the ones on that of L.
    fn pivots(&self) -> Vec<f64> {
        match self.symbolic.raw() {
            SymbolicCholeskyRaw::Simplicial(columns) => {
                let starts = &columns.col_ptr()[..columns.ncols()];
                starts.iter().map(|&start| self.values[start]).collect()
            }
            SymbolicCholeskyRaw::Supernodal(panels) => supernodes::pivots(panels, &self.values),
        }
    }
}

/// Finds where the factor has entries.
fn analyse(
    pattern: SymbolicSparseColMatRef<usize>,
    order: Option<&[usize]>,
) -> Result<SymbolicCholesky<usize>> {
    let mut places = vec![0; pattern.nrows()];
    let mut ordering = SymmetricOrdering::Amd;
    if let Some(order) = order {
        for (place, &unknown) in order.iter().enumerate() {
            places[unknown] = place;
        }
        ordering = SymmetricOrdering::Custom(PermRef::new_checked(order, &places, order.len()));
    }
    let parameters = CholeskySymbolicParams {
        supernodal_params: SymbolicSupernodalParams { relax: Some(PADDING) },
        ..Default::default()
    };
    factorize_symbolic_cholesky(pattern, Side::Lower, ordering, parameters).map_err(out_of_memory)
}

impl Factor for Cholesky {
    fn reserve(&self, scratch: &mut Scratch) {
        // The reordered vector, and room for the rows of the largest panel.
        let needed = 2 * self.symbolic.nrows();
        if scratch.values.len() < needed {
            scratch.values.resize(needed, 0.0);
        }
    }

    /// `x` may leave out the last rows, those of constraints. Their right-hand sides are then zero.
    fn solve(&self, x: &mut [f64], scratch: &mut Scratch) {
        self.reserve(scratch);
        let (order, _) = self.symbolic.perm().expect("the analysis reorders").arrays();
        let (reordered, room) = scratch.values.split_at_mut(order.len());
        for (entry, &unknown) in reordered.iter_mut().zip(order) {
            *entry = x.get(unknown).copied().unwrap_or(0.0);
        }
        // faer keeps a factor with little fill column by column, and any other in dense panels.
        match self.symbolic.raw() {
            SymbolicCholeskyRaw::Simplicial(columns) => {
                SimplicialLdltRef::new(columns, &self.values).solve_in_place_with_conj(
                    Conj::No,
                    ColMut::from_slice_mut(reordered).as_mat_mut(),
                    Par::Seq,
                    MemStack::new(&mut []),
                );
            }
            SymbolicCholeskyRaw::Supernodal(panels) => {
                supernodes::solve(panels, &self.values, reordered, room);
            }
        }
        for (&entry, &unknown) in reordered.iter().zip(order) {
            if unknown < x.len() {
                x[unknown] = entry;
            }
        }
    }
}

fn out_of_memory<E>(_failure: E) -> Error {
    Error::new("the matrices do not fit in memory; use fewer cells or a lower degree")
        .in_field("mesh")
}
