//! Polynomial differential forms on the reference triangle, and quadrature.
//!
//! A 0-form and a 2-form are scalars and a 1-form is a vector, with d = curl and then d = div.

mod basis;
mod element;
mod polynomial;
mod quadrature;

pub use basis::{Entity, Family};
pub use element::{Element, Table, components, pushforward};
pub use polynomial::Polynomial;
pub use quadrature::{Rule, gauss};
