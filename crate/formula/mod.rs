//! Formulas in x, y and t: text → tokens → syntax → graph → program.
//!
//! The parser is our own because users type `2x`, `sin²(x)` and `np.pi`, and every fault needs its
//! span. A span counts characters, not bytes. The graph shares equal subexpressions, so a derivative
//! adds only a few nodes per node.

mod code;
mod cursor;
mod derivative;
mod field;
mod gates;
mod graph;
mod names;
mod operations;
mod parser;
mod program;
mod sampler;
mod separate;
mod simplify;
mod syntax;
mod tokens;
#[cfg(target_arch = "wasm32")]
pub mod typeset;
mod wide;

pub use field::Field;
pub use graph::{Expr, Graph};
pub use operations::Variable;
pub use sampler::Sampler;
