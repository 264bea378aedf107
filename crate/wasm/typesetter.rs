//! The page's echo of what is typed. The package does not export it.

use super::values::{read_argument, to_js};
use crate::error::Result;
use crate::formula::Definitions;
use crate::formula::typeset::{MathNode, typeset};
use crate::setup::json::read_definitions;
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// @internal The page's own: it reads formulas that may use these definitions, even faulty ones.
#[wasm_bindgen]
pub struct Typesetter {
    definitions: Definitions,
}

#[wasm_bindgen]
impl Typesetter {
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "2 | 3")] axes: usize,
        #[wasm_bindgen(unchecked_param_type = "Setup[\"define\"]")] define: JsValue,
    ) -> Result<Self> {
        let formulas = read_argument("define", &define, |all| all.optional(read_definitions))?;
        Ok(Self { definitions: Definitions::new(axes, &formulas.unwrap_or_default()) })
    }

    /// A formula as a tree of MathML elements.
    pub fn typeset(&self, formula: &str) -> Result<Ts<MathNode>> {
        Ok(to_js(&typeset(formula, &self.definitions)?))
    }
}
