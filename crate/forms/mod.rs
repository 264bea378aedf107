//! Finite element differential forms on the reference triangle, and quadrature.
//!
//! The three spaces form a discrete de Rham complex:
//!
//! ```text
//! V0 ──curl──▶ V1 ──div──▶ V2        curl v = (∂y v, −∂x v)
//! ```
//!
//! A 0-form and a 2-form are scalars, and a 1-form is a vector. Throughout, `j` is the degree of a
//! form and `r` is the degree of the element.

mod basis;
mod element;
mod polynomial;
mod quadrature;

pub use basis::{DofsPerEntity, Entity, Family};
pub use element::{Element, Table, components, pushforward};
pub use polynomial::Polynomial;
pub use quadrature::{GaussPoint, Rule, gauss};
