//! The boundary with JavaScript: the public interface here, and the page's own in `lab`.
//!
//! Arguments arrive as `JsValue` and are checked here, so that a wrong type is refused by name and
//! not coerced.

mod lab;
mod values;

use crate::mesh::gmsh;
use crate::setup::reader::Reader;
use crate::{Error, Setup};
use js_sys::{ArrayBuffer, Reflect, Uint8Array};
use values::{from_js, to_js};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

#[wasm_bindgen(start, private)]
fn start() {
    console_error_panic_hook::set_once();
}

/// A run of the Hodge wave equation. Call `free` when it is no longer needed.
#[wasm_bindgen]
pub struct Simulation(crate::Simulation);

#[wasm_bindgen]
impl Simulation {
    /// Throws an Error that names the field at fault and the cause.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Setup")] setup: JsValue,
    ) -> Result<Self, Error> {
        crate::Simulation::new(&read_setup(&setup)?).map(Self)
    }

    /// Takes `count` steps, or one. Any split of the same steps gives the same bits.
    pub fn step(
        &mut self,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] count: JsValue,
    ) -> Result<(), Error> {
        let count = argument("count", &count, |count| {
            count.optional(|count| count.whole(0..=1_000_000_000))
        })?;
        self.0.step(count.unwrap_or(1))
    }

    /// Makes later steps run time the other way.
    pub fn reverse(&mut self) {
        self.0.reverse();
    }

    #[wasm_bindgen(getter)]
    pub fn time(&self) -> f64 {
        self.0.time()
    }

    /// The size of each space. A mean that is constrained still counts.
    #[wasm_bindgen(getter, unchecked_return_type = "Fields<number>")]
    pub fn unknowns(&self) -> JsValue {
        to_js(&self.0.unknowns())
    }

    /// Where the run may differ from what its data was meant to say.
    #[wasm_bindgen(getter)]
    pub fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    /// Both energies, measured from the state.
    #[wasm_bindgen(unchecked_return_type = "Energies")]
    pub fn energies(&self) -> JsValue {
        to_js(&self.0.energies())
    }

    /// The distances from the setup's `exact` solution. Throws if it has none.
    #[wasm_bindgen(unchecked_return_type = "Errors")]
    pub fn errors(&self) -> Result<JsValue, Error> {
        Ok(to_js(&self.0.errors()?))
    }

    /// The components of each field at a point, or undefined outside the domain.
    #[wasm_bindgen(unchecked_return_type = "Fields<number[]> | undefined")]
    pub fn probe(
        &self,
        #[wasm_bindgen(unchecked_param_type = "number")] x: JsValue,
        #[wasm_bindgen(unchecked_param_type = "number")] y: JsValue,
    ) -> Result<JsValue, Error> {
        let coordinate =
            |name, value| argument(name, value, |x| x.number("a finite number", |_| true));
        Ok(to_js(&self.0.probe(coordinate("x", &x)?, coordinate("y", &y)?)))
    }
}

/// Reads the triangles of a Gmsh file, version 2.2 or 4.1, text or binary.
#[wasm_bindgen(js_name = readGmsh, unchecked_return_type = "GmshFile")]
pub fn read_gmsh(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer")] bytes: JsValue,
) -> Result<JsValue, Error> {
    let bytes =
        if bytes.is_instance_of::<ArrayBuffer>() { Uint8Array::new(&bytes).into() } else { bytes };
    // By its shape, since an array from another window or test sandbox is of another class.
    let width =
        ArrayBuffer::is_view(&bytes).then(|| Reflect::get(&bytes, &"BYTES_PER_ELEMENT".into()));
    if width.and_then(Result::ok).and_then(|width| width.as_f64()) != Some(1.0) {
        let cause = "it must be the file's contents, as a Uint8Array or an ArrayBuffer";
        return Err(Error::new(cause).in_field("bytes"));
    }
    let bytes: Uint8Array = bytes.unchecked_into();
    gmsh::check_size(bytes.length() as usize)?;
    Ok(to_js(&gmsh::read_gmsh(&bytes.to_vec())?))
}

fn read_setup(setup: &JsValue) -> Result<Setup, Error> {
    Setup::from_value(&from_js(setup).map_err(|error| error.in_field("setup"))?)
}

fn argument<T>(
    name: &str,
    value: &JsValue,
    read: impl Fn(&Reader) -> Result<T, Error>,
) -> Result<T, Error> {
    from_js(value)
        .and_then(|value| read(&Reader::new(&value)))
        .map_err(|error| error.in_field(name))
}
