//! Matrices and vectors as typed arrays.

use crate::{Derivatives, Fields, Matrices};
use js_sys::{Float64Array, Int32Array};
use nalgebra_sparse::CsrMatrix;
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use tsify::Tsify;

/// A sparse matrix by compressed rows, as SciPy's `csr_array((data, indices, indptr))` takes it.
#[derive(Serialize, Tsify)]
pub struct SparseMatrix {
    rows: usize,
    columns: usize,
    /// The entries of row i are those from `indptr[i]` up to `indptr[i + 1]`.
    #[serde(with = "preserve")]
    indptr: Int32Array,
    /// The column of each entry, ascending within a row.
    #[serde(with = "preserve")]
    indices: Int32Array,
    #[serde(with = "preserve")]
    data: Float64Array,
}

impl From<CsrMatrix<f64>> for SparseMatrix {
    fn from(matrix: CsrMatrix<f64>) -> Self {
        Self {
            rows: matrix.nrows(),
            columns: matrix.ncols(),
            indptr: int32_array(matrix.row_offsets()),
            indices: int32_array(matrix.col_indices()),
            data: matrix.values().into(),
        }
    }
}

/// SciPy's indices are signed. No list in WebAssembly's memory is too long for them.
fn int32_array(indices: &[usize]) -> Int32Array {
    let signed: Vec<i32> = indices.iter().map(|&index| index as i32).collect();
    signed.as_slice().into()
}

pub fn typed_matrices(matrices: Matrices) -> Matrices<SparseMatrix> {
    Matrices {
        mass: convert(matrices.mass, SparseMatrix::from),
        d: Derivatives {
            sigma: matrices.d.sigma.map(SparseMatrix::from),
            mu: matrices.d.mu.map(SparseMatrix::from),
            delta: matrices.d.delta.map(SparseMatrix::from),
        },
    }
}

/// Serde hands it on as the `Float64Array` that it is.
#[derive(Serialize)]
pub struct TypedVector(#[serde(with = "preserve")] Float64Array);

pub fn typed_vectors(vectors: Fields<Vec<f64>>) -> Fields<TypedVector> {
    convert(vectors, |vector| TypedVector(vector.as_slice().into()))
}

fn convert<T, U>(fields: Fields<T>, change: impl Fn(T) -> U) -> Fields<U> {
    Fields {
        sigma: fields.sigma.map(&change),
        mu: change(fields.mu),
        omega: fields.omega.map(&change),
    }
}
