//! An error on its way to JavaScript.

use super::values::to_js;
use crate::error::Error;
use crate::message::Phrases;
use js_sys::Object;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// What an Error that the solver throws holds beside its message.
#[derive(Serialize, Tsify)]
pub struct Refusal {
    /// The part of the setup at fault, such as `mesh.n` or `initial.mu[0]`.
    #[serde(skip_serializing_if = "Option::is_none")]
    field: Option<String>,
    /// In a formula, the first faulty character and the one after the last, counted in code points.
    #[serde(skip_serializing_if = "Option::is_none")]
    span: Option<[usize; 2]>,
    /// The message without the field's name.
    reason: String,
}

/// Describes a property that is not listed among its object's keys.
#[derive(Serialize, Tsify)]
struct Unlisted {
    value: Phrases,
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        // Only the page reads them. They are no part of the package's interface.
        if let Some(value) = error.phrases {
            let descriptor = to_js(&Unlisted { value }).js_value().unchecked_into();
            Object::define_property(&thrown, &"phrases".into(), &descriptor);
        }
        let refusal = Refusal {
            field: error.field,
            span: error.span.map(|span| [span.start, span.end]),
            reason: error.cause,
        };
        let properties: Object = to_js(&refusal).js_value().unchecked_into();
        Object::assign(&thrown, &properties).into()
    }
}
