//! `readGmsh`

use super::values::to_js;
use crate::error::{Error, Result};
use crate::mesh::gmsh::{self, SerialisedGmshFile};
use js_sys::{ArrayBuffer, Object, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

/// Reads the triangles or tetrahedra of a Gmsh file, version 2.2 or 4.1, text or binary.
#[wasm_bindgen(js_name = readGmsh, unchecked_return_type = "GmshFile")]
pub fn read_gmsh(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer")] bytes: JsValue,
) -> Result<JsValue> {
    let bytes = if bytes.is_instance_of::<ArrayBuffer>() {
        Uint8Array::new(&bytes)
    } else if is_array_of_bytes(&bytes) {
        bytes.unchecked_into()
    } else {
        let cause = "it must be the file's contents, as a Uint8Array or an ArrayBuffer";
        return Err(Error::new(cause).in_field("bytes"));
    };
    gmsh::check_size(bytes.length() as usize)?;
    let file = gmsh::read_gmsh(&bytes.to_vec())?;
    let result: JsValue = to_js(&SerialisedGmshFile::from(&file)).into();
    if !file.groups.is_empty() {
        make_groups_an_object(&result).expect("a mesh is a plain object");
    }
    Ok(result)
}

/// They arrive as a `Map`. Unlike an assignment, `fromEntries` takes any name, even `__proto__`.
fn make_groups_an_object(file: &JsValue) -> std::result::Result<bool, JsValue> {
    let key = JsValue::from("groups");
    let mesh = Reflect::get(file, &"mesh".into())?;
    let groups = Object::from_entries(&Reflect::get(&mesh, &key)?)?;
    Reflect::set(&mesh, &key, &groups)
}

/// It goes by shape, since an array from another window or a test's sandbox is of another class.
fn is_array_of_bytes(value: &JsValue) -> bool {
    if !ArrayBuffer::is_view(value) {
        return false;
    }
    Reflect::get(value, &"BYTES_PER_ELEMENT".into()).is_ok_and(|width| width == 1)
}
