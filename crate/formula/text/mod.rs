//! Reading a formula: text → plain characters → tokens → syntax.
//!
//! The parser is our own because users type `2x`, `sin²(x)`, `np.pi` and `\frac{x}{2}`, and every
//! fault needs its span. A span counts characters, not bytes. What people read in two ways is refused
//! and not guessed.

mod advice;
mod atoms;
mod brackets;
mod calls;
mod capitals;
mod characters;
mod conditions;
mod cursor;
mod definitions;
mod latex;
mod lexer;
mod names;
mod parser;
mod syntax;
mod tokens;
#[cfg(target_arch = "wasm32")]
pub mod typeset;
mod words;

pub use capitals::Capitals;
pub use definitions::Definitions;
pub use parser::parse;
pub use syntax::{Function, Relation, Syntax};
