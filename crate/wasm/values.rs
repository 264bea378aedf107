//! Values and errors on their way between JavaScript and Rust.

use crate::error::{Error, Result};
use js_sys::{Array, Object, Reflect, Symbol};
use serde::Serialize;
use serde_json::Value;
use wasm_bindgen::prelude::*;

/// A setup nests four deep, and the largest mesh has fewer values than this.
const MAX_DEPTH: usize = 8;
const MAX_VALUES: usize = 8_000_000;
/// No setup within the limits has a longer list: see `setup::limits`.
const MAX_LIST: usize = 1_000_000;

pub fn to_js(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).expect("reports hold only numbers, text and lists")
}

/// A copy as JSON. What JSON cannot hold, such as NaN, becomes its name, to be refused by its reader.
pub fn from_js(value: &JsValue) -> Result<Value> {
    copy(value, MAX_DEPTH, &mut { MAX_VALUES })
}

fn copy(value: &JsValue, depth: usize, room: &mut usize) -> Result<Value> {
    if let Some(number) = value.as_f64() {
        return Ok(match number {
            f64::INFINITY => "Infinity".into(),
            f64::NEG_INFINITY => "-Infinity".into(),
            _ if number.is_nan() => "NaN".into(),
            _ if number.fract() == 0.0 && number.abs() < 1e15 => (number as i64).into(),
            _ => number.into(),
        });
    }
    if !value.is_object() {
        let other = || match value.is_null_or_undefined() {
            true => Value::Null,
            false => format!("<{}>", value.js_typeof().as_string().unwrap_or_default()).into(),
        };
        let plain = value.as_string().map(Value::from).or(value.as_bool().map(Value::from));
        return Ok(plain.unwrap_or_else(other));
    }
    let Some(depth) = depth.checked_sub(1) else { return Ok(Value::Object(Default::default())) };
    let mut take = |count: u32| {
        let left = room.checked_sub(count as usize).filter(|_| count as usize <= MAX_LIST);
        left.map(|left| *room = left).ok_or_else(|| {
            Error::new(format!(
                "it is too large, with a list of {count} entries; the limit is 2 million unknowns, \
                 and so at most {MAX_LIST} points or triangles"
            ))
        })
    };
    let get = |key: &JsValue| Reflect::get(value, key).map_err(|_| Error::new("reading it throws"));
    // A Map or a Promise has no keys, and would pass for an empty object.
    if let Some(class) = get(&Symbol::to_string_tag())?.as_string() {
        return Ok(format!("<{class}>").into());
    }
    if let Some(list) = value.dyn_ref::<Array>() {
        take(list.length())?;
        return (0..list.length()).map(|index| copy(&get(&index.into())?, depth, room)).collect();
    }
    let keys = Object::keys(value.unchecked_ref::<Object>());
    take(keys.length())?;
    let entry =
        |key: JsValue| Ok((key.as_string().unwrap_or_default(), copy(&get(&key)?, depth, room)?));
    keys.iter().map(entry).collect()
}

impl From<Error> for JsValue {
    /// An `Error`, with the `field` at fault and the `span` of a formula where they are known.
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        let span = error.span.map(|span| [span.start, span.end]);
        for (key, value) in [("field", to_js(&error.field)), ("span", to_js(&span))] {
            if !value.is_undefined() {
                Reflect::set(&thrown, &key.into(), &value).expect("a new Error takes properties");
            }
        }
        thrown.into()
    }
}
