//! The boundary with JavaScript: the public interface in `simulation` and `mesh_files`, and the page's own
//! in `lab`, `elements`, `facts` and `typesetter`.
//!
//! Arguments of the public interface arrive as `JsValue` and are checked here, so that a wrong type
//! is refused by name and not coerced. tsify generates the TypeScript type of all that crosses.

mod elements;
mod facts;
mod lab;
mod matrices;
mod mesh_files;
mod refusal;
mod simulation;
mod typesetter;
mod values;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(start, private)]
fn start() {
    console_error_panic_hook::set_once();
}
