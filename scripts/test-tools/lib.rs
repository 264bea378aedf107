//! Cargo wants a target. The manifest says what this crate is for.
