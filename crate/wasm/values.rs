//! Values on their way between JavaScript and Rust.

use crate::error::{Error, Result};
use crate::lab::TypedArray;
use crate::setup::Setup;
use crate::setup::given::json_number;
use crate::setup::reader::{Reader, stand_in};
use crate::setup::sketch::Sketch;
use js_sys::{Array, Float32Array, Object, Reflect, Symbol, Uint32Array};
use serde::{Serialize, Serializer};
use serde_json::{Map, Value};
use serde_wasm_bindgen::preserve;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// A setup nests five deep. The limit ends an object that holds itself.
const MAX_DEPTH: usize = 8;
/// The largest mesh has fewer values than this.
const MAX_VALUES: usize = 8_000_000;
/// No setup within the limits has a longer list: see `setup::limits`.
const MAX_LIST: usize = 1_000_000;

pub fn to_js<T: Tsify + Serialize>(value: &T) -> Ts<T> {
    Ts::from_rust(value).expect("a result holds only numbers, text and lists")
}

// The numbers are copied out, since WebAssembly's own memory cannot be handed to the page.
impl Serialize for TypedArray<f32> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        preserve::serialize(&Float32Array::from(self.as_slice()), serializer)
    }
}

impl Serialize for TypedArray<u32> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        preserve::serialize(&Uint32Array::from(self.as_slice()), serializer)
    }
}

pub fn read_setup(setup: &JsValue) -> Result<Setup> {
    let value = to_json(setup).map_err(|error| error.in_field("setup"))?;
    Setup::from_value(&value)
}

/// A setup with what is drawn on it, if anything is.
pub fn read_sketched(setup: &JsValue, sketch: &JsValue) -> Result<Setup> {
    let setup = read_setup(setup)?;
    let sketch = read_argument("sketch", sketch, |sketch| sketch.optional(Sketch::read))?;
    setup.with_sketch(sketch.unwrap_or_default())
}

/// Reads a function's argument, and refuses it by its `name`.
pub fn read_argument<T>(
    name: &str,
    argument: &JsValue,
    read: impl Fn(&Reader) -> Result<T>,
) -> Result<T> {
    let value = to_json(argument).map_err(|error| error.in_field(name))?;
    read(&Reader::new(&value)).map_err(|error| error.in_field(name))
}

/// A copy as JSON. What JSON cannot hold, such as NaN, becomes its name, to be refused by its reader.
fn to_json(value: &JsValue) -> Result<Value> {
    Copier { values_left: MAX_VALUES }.copy(value, 0)
}

struct Copier {
    values_left: usize,
}

impl Copier {
    fn copy(&mut self, value: &JsValue, depth: usize) -> Result<Value> {
        if let Some(number) = value.as_f64() {
            return Ok(json_number(number));
        }
        if !value.is_object() {
            return Ok(copy_primitive(value));
        }
        if depth == MAX_DEPTH {
            return Ok(Value::Object(Map::new()));
        }
        // A Map or a Promise has no keys, and would pass for an empty object.
        if let Some(class) = property(value, &Symbol::to_string_tag())?.as_string() {
            return Ok(stand_in(&class));
        }
        match value.dyn_ref::<Array>() {
            Some(list) => self.copy_list(list, depth),
            None => self.copy_object(value.unchecked_ref(), depth),
        }
    }

    fn copy_list(&mut self, list: &Array, depth: usize) -> Result<Value> {
        let length = list.length();
        self.count(length as usize)?;
        let mut items = Vec::with_capacity(length as usize);
        for index in 0..length {
            items.push(self.copy(&property(list, &index.into())?, depth + 1)?);
        }
        Ok(Value::Array(items))
    }

    fn copy_object(&mut self, object: &Object, depth: usize) -> Result<Value> {
        let keys = Object::keys(object);
        self.count(keys.length() as usize)?;
        let mut entries = Map::new();
        for key in keys.iter() {
            let value = self.copy(&property(object, &key)?, depth + 1)?;
            entries.insert(key.as_string().unwrap_or_default(), value);
        }
        Ok(Value::Object(entries))
    }

    /// Refuses what is too large before it is copied.
    fn count(&mut self, entries: usize) -> Result<()> {
        if entries > MAX_LIST || entries > self.values_left {
            return Err(Error::new(format!(
                "it is too large, with a list of {entries} entries; the limit is 2 million unknowns, \
                 and so at most {MAX_LIST} points or cells"
            )));
        }
        self.values_left -= entries;
        Ok(())
    }
}

/// Any value but a number or an object.
fn copy_primitive(value: &JsValue) -> Value {
    if value.is_null_or_undefined() {
        Value::Null
    } else if let Some(text) = value.as_string() {
        Value::from(text)
    } else if let Some(truth) = value.as_bool() {
        Value::from(truth)
    } else {
        stand_in(&value.js_typeof().as_string().unwrap_or_default())
    }
}

pub fn property(object: &JsValue, key: &JsValue) -> Result<JsValue> {
    Reflect::get(object, key).map_err(|_| Error::new("reading it throws"))
}
