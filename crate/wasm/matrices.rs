//! Matrices and vectors as typed arrays.

use super::values::property;
use crate::discretisation::FieldName;
use crate::error::{Error, Result, excerpt};
use crate::setup::limits::MAX_UNKNOWNS;
use crate::{Derivatives, Fields, Matrices};
use js_sys::{Array, ArrayBuffer, Float64Array, Int32Array, Object};
use nalgebra_sparse::CsrMatrix;
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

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
        loss: matrices.loss.map(|loss| convert(loss, SparseMatrix::from)),
    }
}

/// Serde hands it on as the `Float64Array` that it is.
#[derive(Serialize)]
pub struct TypedVector(#[serde(with = "preserve")] Float64Array);

pub fn typed_vectors(vectors: Fields<Vec<f64>>) -> Fields<TypedVector> {
    convert(vectors, |vector| TypedVector(vector.as_slice().into()))
}

/// `{ sigma, mu, omega }`, each a typed array or a list of numbers.
pub fn read_vectors(given: &JsValue) -> Result<Fields<Vec<f64>>> {
    let refusal =
        |path: &str, cause: &str| Error::new(cause).in_field(format!("coefficients{path}"));
    if !given.is_object() || is_list(given) {
        return Err(refusal("", "it must be an object, as coefficients() returns"));
    }
    for key in
        Object::keys(given.unchecked_ref::<Object>()).iter().filter_map(|key| key.as_string())
    {
        if !FieldName::ALL.iter().any(|field| field.key() == key) {
            return Err(refusal(
                &format!(".{}", excerpt(&key)),
                "unknown key; the keys here are sigma, mu, omega",
            ));
        }
    }
    let read = |key: &str| -> Result<Option<Vec<f64>>> {
        let path = format!(".{key}");
        let named = |error: Error| refusal(&path, &error.cause);
        let list = property(given, &key.into()).map_err(named)?;
        if list.is_null_or_undefined() {
            return Ok(None);
        }
        let length = if is_list(&list) {
            property(&list, &"length".into()).map_err(named)?.as_f64()
        } else {
            None
        };
        let Some(length) = length else {
            return Err(refusal(&path, "it must be a Float64Array or a list of numbers"));
        };
        if length > MAX_UNKNOWNS {
            return Err(refusal(&path, &format!("its length is {length}, which no field has")));
        }
        if let Some(typed) = list.dyn_ref::<Float64Array>().filter(|_| length > 0.0) {
            return Ok(Some(typed.to_vec()));
        }
        let number_at = |index: u32| {
            let number = property(&list, &index.into()).map_err(named)?.as_f64();
            number.ok_or_else(|| refusal(&format!("{path}[{index}]"), "it must be a finite number"))
        };
        (0..length as u32).map(number_at).collect::<Result<_>>().map(Some)
    };
    let missing = || refusal(".mu", "it is missing, but it must have one number for each unknown");
    Ok(Fields {
        sigma: read("sigma")?,
        mu: read("mu")?.ok_or_else(missing)?,
        omega: read("omega")?,
    })
}

fn is_list(value: &JsValue) -> bool {
    Array::is_array(value) || ArrayBuffer::is_view(value)
}

fn convert<T, U>(fields: Fields<T>, change: impl Fn(T) -> U) -> Fields<U> {
    Fields {
        sigma: fields.sigma.map(&change),
        mu: change(fields.mu),
        omega: fields.omega.map(&change),
    }
}
