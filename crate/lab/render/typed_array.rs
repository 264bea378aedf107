//! Lists of numbers that reach the page as the typed arrays that a canvas and WebGL take.

use std::ops::{Deref, DerefMut};

pub type Float32Array = TypedArray<f32>;
pub type Uint32Array = TypedArray<u32>;

/// It is used as a `Vec`. `wasm/values.rs` serialises it as a typed array, and not as a plain list.
#[derive(Clone, Default)]
pub struct TypedArray<T>(pub Vec<T>);

impl<T> Deref for TypedArray<T> {
    type Target = Vec<T>;

    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T> DerefMut for TypedArray<T> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}
