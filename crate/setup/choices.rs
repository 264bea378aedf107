//! The keys of a setup that take one of a few names.

use serde::Serialize;
use serde_json::Value;
use strum::VariantArray;

/// A refusal lists the names in the order of the enum's variants.
pub trait Choice: Copy + Default + Serialize + VariantArray {
    /// Its name in a setup. It comes from the enum's serde attributes, as its TypeScript type does.
    fn name(self) -> String {
        match serde_json::to_value(self) {
            Ok(Value::String(name)) => name,
            _ => unreachable!("a choice is an enum without data"),
        }
    }
}

impl<T: Copy + Default + Serialize + VariantArray> Choice for T {}
