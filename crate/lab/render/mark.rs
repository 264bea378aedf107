//! What a line or a face at the edge of a picture is drawn as.

use crate::complex::Boundary;

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, tsify::Tsify))]
#[cfg_attr(target_arch = "wasm32", serde(rename_all = "lowercase"))]
pub enum Mark {
    Essential,
    Natural,
    Open,
    Periodic,
    /// Where a surface turns away from the viewer.
    Contour,
}

impl From<Boundary> for Mark {
    fn from(kind: Boundary) -> Self {
        match kind {
            Boundary::Essential => Self::Essential,
            Boundary::Natural => Self::Natural,
            Boundary::Open => Self::Open,
        }
    }
}
