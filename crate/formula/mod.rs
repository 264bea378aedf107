//! Formulas in x, y, z and t: text → graph → code → values, or bounds on them.
//!
//! The graph shares equal subexpressions, so a derivative adds only a few nodes per node.

mod bounds;
mod code;
mod derivative;
mod events;
mod extended_range;
mod field;
mod given;
mod graph;
mod input;
mod insert;
mod interval;
mod masks;
mod operations;
mod program;
mod sampler;
mod separate;
mod simplify;
mod term_sizes;
mod text;

pub use bounds::Bounds;
pub use events::Events;
pub use field::Field;
pub use given::Formula;
pub use graph::{Expr, Graph};
pub use input::{Input, InputKind, Site};
pub use interval::Interval;
#[cfg(test)]
pub use operations::Variable;
#[cfg(test)]
pub use program::Sites;
pub use sampler::Sampler;
#[cfg(target_arch = "wasm32")]
pub use text::{Definitions, typeset};
