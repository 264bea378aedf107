//! `readMesh` and `readGmsh`

use crate::error::{Error, Result};
use crate::mesh::{self, MeshFile, gmsh};
use js_sys::{ArrayBuffer, Map, Object, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

/// Reads a mesh with its curves, groups, regions and periodic sides. The file is Gmsh's, OBJ, STL, PLY or OFF, as
/// text or binary.
#[wasm_bindgen(js_name = readMesh, unchecked_return_type = "MeshFile")]
pub fn read_mesh(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer")] bytes: JsValue,
) -> Result<JsValue> {
    Ok(to_object(&mesh::read_mesh(&read_bytes(bytes)?)?))
}

/// Reads the triangles or tetrahedra of a Gmsh file, version 2.2 or 4.1, text or binary.
#[wasm_bindgen(js_name = readGmsh, unchecked_return_type = "GmshFile")]
pub fn read_gmsh(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer")] bytes: JsValue,
) -> Result<JsValue> {
    Ok(to_object(&gmsh::read_plane_or_solid(&read_bytes(bytes)?)?))
}

fn read_bytes(bytes: JsValue) -> Result<Vec<u8>> {
    let bytes = if bytes.is_instance_of::<ArrayBuffer>() {
        Uint8Array::new(&bytes)
    } else if is_array_of_bytes(&bytes) {
        bytes.unchecked_into()
    } else {
        let cause = "it must be the file's contents, as a Uint8Array or an ArrayBuffer";
        return Err(Error::new(cause).in_field("bytes"));
    };
    mesh::file::check_size(bytes.length() as usize)?;
    Ok(bytes.to_vec())
}

fn to_object(file: &MeshFile) -> JsValue {
    let object =
        serde_wasm_bindgen::to_value(file).expect("a mesh holds only numbers, text and lists");
    for key in ["groups", "regions"] {
        make_object(&object, key).expect("a mesh is a plain object");
    }
    object
}

/// Named sets arrive as a `Map`. Unlike an assignment, `fromEntries` takes any name, even `__proto__`.
fn make_object(file: &JsValue, key: &str) -> std::result::Result<(), JsValue> {
    let mesh = Reflect::get(file, &"mesh".into())?;
    let named = Reflect::get(&mesh, &key.into())?;
    if named.is_instance_of::<Map>() {
        Reflect::set(&mesh, &key.into(), &Object::from_entries(&named)?.into())?;
    }
    Ok(())
}

/// It goes by shape, since an array from another window or a test's sandbox is of another class.
fn is_array_of_bytes(value: &JsValue) -> bool {
    if !ArrayBuffer::is_view(value) {
        return false;
    }
    Reflect::get(value, &"BYTES_PER_ELEMENT".into()).is_ok_and(|width| width == 1)
}

#[wasm_bindgen(typescript_custom_section)]
const RESULTS: &str = r"
/** The parts of a file's mesh that have names. A key is absent if the file has no such parts. */
export interface NamedParts {
    /** Edges or faces, each by the indices of its corners. */
    groups?: Record<string, number[][]>;
    /** Cells, each by its index. */
    regions?: Record<string, number[]>;
}

/** What `readMesh` found. */
export interface MeshFile {
    /** Fit to be a setup's `mesh`: a flat domain, a surface or a solid. */
    mesh: NamedParts & { periodic?: Axis[]; curves?: Curve[] } & (
        | { points: [number, number][]; triangles: [number, number, number][]; tetrahedra?: undefined }
        | { points: [number, number, number][]; triangles: [number, number, number][]; tetrahedra?: undefined }
        | { points: [number, number, number][]; tetrahedra: [number, number, number, number][]; triangles?: undefined }
    );
    /** What was changed or left out on the way. */
    notes: string[];
}

/** What `readGmsh` found. */
export interface GmshFile {
    /** Fit to be a setup's `mesh`. A solid has a z in each point, and `tetrahedra` for `triangles`. */
    mesh: {
        points: ([number, number] & { 2?: number })[];
        triangles: [number, number, number][];
        tetrahedra?: [number, number, number, number][];
        groups?: Record<string, number[][]>;
        regions?: Record<string, number[]>;
    };
    /** What was changed or left out on the way. */
    notes: string[];
}
";
