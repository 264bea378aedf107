//! Finite element differential forms on the reference simplex.
//!
//! The spaces form a discrete de Rham complex:
//!
//! ```text
//! plane      V0 ──curl──▶ V1 ──div──▶ V2                  curl v = (∂y v, −∂x v)
//! surface    V0 ──grad──▶ V1 ──rot──▶ V2                  rot v = n · curl v
//! solid      V0 ──grad──▶ V1 ──curl──▶ V2 ──div──▶ V3
//! ```
//!
//! Throughout, `j` is the degree of a form and `r` is the degree of the element.

mod algebra;
mod basis;
mod element;

pub use algebra::{Tangents, components, scalar};
pub use basis::{Family, LocalEntity, Term};
pub use element::Element;
