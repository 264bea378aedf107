//! The Rust programs that were written against each release.

#[path = "9c4cb83/program.rs"]
mod release_9c4cb83;
#[path = "c9766b4/program.rs"]
mod release_c9766b4;
