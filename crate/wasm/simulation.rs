//! The class `Simulation`.

use super::matrices::{read_vectors, typed_matrices, typed_vectors};
use super::values::{read_argument, read_setup, to_js};
use crate::error::{Error, Result};
use crate::setup::Setup;
use crate::setup::given::Given;
use crate::simulation::Errors;
use js_sys::Array;
use tsify::Ts;
use wasm_bindgen::prelude::*;

const MOST_STEPS_PER_CALL: usize = 1_000_000_000;

/// A run of the Hodge wave equation. Call `free` when it is no longer needed.
#[wasm_bindgen]
pub struct Simulation {
    /// `None` once it is freed.
    run: Option<Box<crate::Simulation>>,
}

#[wasm_bindgen]
impl Simulation {
    /// Throws an Error that names the field at fault and the cause.
    #[wasm_bindgen(constructor)]
    pub fn new(#[wasm_bindgen(unchecked_param_type = "Setup")] setup: JsValue) -> Result<Self> {
        Self::of(&read_setup(&setup)?)
    }

    // It takes the place of the `free` that wasm-bindgen writes. After that one, a call would throw
    // from within WebAssembly and leak some of its stack, until none was left. This one keeps a shell
    // of a few bytes for the garbage collector, so that a later call is refused like any bad input.
    #[wasm_bindgen(js_name = free, skip_typescript)]
    pub fn release(&mut self) {
        self.run = None;
    }

    /// Takes `count` steps, or one. Any split of the same steps gives the same bits.
    pub fn step(
        &mut self,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] count: JsValue,
    ) -> Result<()> {
        let run = self.run_mut()?;
        if count.is_null_or_undefined() {
            return run.step(1);
        }
        run.step(read_argument("count", &count, |count| count.whole(0..=MOST_STEPS_PER_CALL))?)
    }

    /// Makes later steps run time the other way. Throws if the run has losses.
    pub fn reverse(&mut self) -> Result<()> {
        self.run()?.check_is_reversible()?;
        self.run_mut()?.reverse();
        Ok(())
    }

    #[wasm_bindgen(getter)]
    pub fn time(&self) -> Result<f64> {
        Ok(self.run()?.time())
    }

    /// 2 in the plane and on a surface, and 3 in a solid.
    #[wasm_bindgen(getter, unchecked_return_type = "2 | 3")]
    pub fn dimension(&self) -> Result<usize> {
        Ok(self.run()?.dimension())
    }

    /// The size of each space. A mean that is constrained still counts.
    #[wasm_bindgen(getter, unchecked_return_type = "Fields<number>")]
    pub fn unknowns(&self) -> Result<JsValue> {
        Ok(to_js(&self.run()?.unknowns()).into())
    }

    /// Where the run may differ from what its data was meant to say. A step may add one.
    #[wasm_bindgen(getter)]
    pub fn warnings(&self) -> Result<Vec<String>> {
        Ok(self.run()?.warnings().to_vec())
    }

    /// Both energies, measured from the state.
    #[wasm_bindgen(unchecked_return_type = "EnergiesWithLoss")]
    pub fn energies(&self) -> Result<JsValue> {
        Ok(to_js(&self.run()?.energies()).into())
    }

    /// The distances from the setup's `exact` solution. Throws if it has none.
    pub fn errors(&self) -> Result<Ts<Errors>> {
        Ok(to_js(&self.run()?.errors()?))
    }

    /// The components of each field at a point, or undefined outside the domain. The plane ignores `z`.
    /// A surface takes its nearest point, if that is within a cell's size.
    #[wasm_bindgen(unchecked_return_type = "Fields<number[]> | undefined")]
    pub fn probe(
        &self,
        #[wasm_bindgen(unchecked_param_type = "number")] x: JsValue,
        #[wasm_bindgen(unchecked_param_type = "number")] y: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] z: JsValue,
    ) -> Result<JsValue> {
        let run = self.run()?;
        let [x, y, z] = read_point(run, [x, y, z])?;
        match run.probe_3d(x, y, z) {
            Some(values) => Ok(to_js(&values).into()),
            None => Ok(JsValue::UNDEFINED),
        }
    }

    /// The components of u at a point, or undefined outside the domain. The plane ignores `z`.
    #[wasm_bindgen(unchecked_return_type = "number[] | undefined")]
    pub fn displacement(
        &self,
        #[wasm_bindgen(unchecked_param_type = "number")] x: JsValue,
        #[wasm_bindgen(unchecked_param_type = "number")] y: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] z: JsValue,
    ) -> Result<JsValue> {
        let run = self.run()?;
        let [x, y, z] = read_point(run, [x, y, z])?;
        let as_list = |u: Vec<f64>| u.into_iter().map(JsValue::from).collect::<Array>().into();
        Ok(run.displacement(x, y, z)?.map_or(JsValue::UNDEFINED, as_list))
    }

    /// A copy of the present state: for each field, one coefficient for each unknown.
    #[wasm_bindgen(unchecked_return_type = "Fields<Float64Array>")]
    pub fn coefficients(&self) -> Result<JsValue> {
        Ok(to_js(&typed_vectors(self.run()?.coefficients())).into())
    }

    /// The inverse of `coefficients`: the run goes on from this state, at this `time` or the present one.
    /// `work` and `lost` start again from 0. If it throws, the run stays as it was.
    #[wasm_bindgen(js_name = setCoefficients)]
    pub fn set_coefficients(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Fields<ArrayLike<number>>")] coefficients: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] time: JsValue,
    ) -> Result<()> {
        let run = self.run_mut()?;
        run.set_coefficients(&read_vectors(&coefficients)?, read_time(run, "time", &time)?)
    }

    /// For each unknown of each field, the vertices of the vertex, edge, face or cell that it belongs to.
    #[wasm_bindgen(unchecked_return_type = "Fields<number[][]>")]
    pub fn dofs(&self) -> Result<JsValue> {
        Ok(to_js(&self.run()?.dofs()).into())
    }

    /// The load vectors of the source and the boundary at the time `t`, or at the present one.
    #[wasm_bindgen(unchecked_return_type = "Omit<Fields<Float64Array>, \"omega\">")]
    pub fn loads(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] t: JsValue,
    ) -> Result<JsValue> {
        let run = self.run()?;
        Ok(to_js(&typed_vectors(run.loads(read_time(run, "t", &t)?)?)).into())
    }

    /// The mass, derivative and loss matrices, in the order of `coefficients`.
    #[wasm_bindgen(unchecked_return_type = "Matrices<SparseMatrix>")]
    pub fn matrices(&self) -> Result<JsValue> {
        Ok(to_js(&typed_matrices(self.run()?.matrices())).into())
    }

    /// The `count` lowest modes, up to 100, in ascending order. They have none of the run's losses.
    #[wasm_bindgen(unchecked_return_type = "Mode[]")]
    pub fn modes(
        &self,
        #[wasm_bindgen(unchecked_param_type = "number")] count: JsValue,
    ) -> Result<JsValue> {
        let run = self.run()?;
        let count = read_argument("count", &count, |count| count.whole(1..=usize::MAX))?;
        Ok(run
            .modes(count)?
            .iter()
            .map(|mode| JsValue::from(to_js(mode)))
            .collect::<Array>()
            .into())
    }

    /// u, σ, μ and ω at the present time, as the bytes of a `.vtu` file for ParaView.
    #[wasm_bindgen(js_name = toVtu)]
    pub fn to_vtu(&self) -> Result<Vec<u8>> {
        self.run()?.to_vtu()
    }

    /// The same with binary numbers, which is smaller and quicker to write and to read.
    #[wasm_bindgen(js_name = toBinaryVtu)]
    pub fn to_binary_vtu(&self) -> Result<Vec<u8>> {
        self.run()?.to_binary_vtu()
    }
}

impl Simulation {
    pub(super) fn of(setup: &Setup) -> Result<Self> {
        Ok(Self { run: Some(Box::new(crate::Simulation::new(setup)?)) })
    }

    pub(super) fn run(&self) -> Result<&crate::Simulation> {
        self.run.as_deref().ok_or_else(freed)
    }

    fn run_mut(&mut self) -> Result<&mut crate::Simulation> {
        self.run.as_deref_mut().ok_or_else(freed)
    }
}

fn read_point(run: &crate::Simulation, [x, y, z]: [JsValue; 3]) -> Result<[f64; 3]> {
    let x = read_argument("x", &x, |x| x.finite())?;
    let y = read_argument("y", &y, |y| y.finite())?;
    let z = if run.is_flat() { 0.0 } else { read_argument("z", &z, |z| z.finite())? };
    Ok([x, y, z])
}

/// The run's own, if none is given.
fn read_time(run: &crate::Simulation, name: &str, time: &JsValue) -> Result<f64> {
    let given = read_argument(name, time, |time| time.optional(Given::finite))?;
    Ok(given.unwrap_or(run.time()))
}

fn freed() -> Error {
    Error::new("this Simulation was freed; read what you need before free(), or make a new one")
}

// TypeScript merges these with the generated interfaces. Rust's `Triangulation` can gain no field,
// since programs write it as a literal. And `Formulas` serves `exact` too, which has no mode.
#[wasm_bindgen(typescript_custom_section)]
const FURTHER_KEYS: &str = r"
export interface MeshOptions {
    /** The axes across which the opposite sides of the mesh's box are joined. */
    periodic?: readonly Axis[];
    /** A condition in the coordinates. The mesh loses each cell whose centroid meets it. */
    cut?: string;
    /** Named edges or faces for the boundary's rules, each by the indices of its corners. */
    groups?: Readonly<Record<string, readonly (readonly number[])[]>>;
    /** Named cells for the medium's materials, each by its index before any cut. */
    regions?: Readonly<Record<string, readonly number[]>>;
}

export interface GivenMeshOptions extends MeshOptions {
    /** The edges, faces and cells that are curved. */
    curves?: readonly Curve[];
    /** With `false`, the curves are left out and all cells are straight. */
    curved?: boolean;
}

/** What fills a region of the mesh. */
export type Material = Omit<Medium, 'regions'>;
export interface ShapeMesh extends MeshOptions {}
export interface Triangulation extends GivenMeshOptions {}
export interface SurfaceMesh extends GivenMeshOptions {}
export interface TetrahedralMesh extends GivenMeshOptions {}
export interface InitialData extends Formulas {
    /** In place of formulas: μ starts as this mode, counted from 1, with E = 1. */
    mode?: number;
}
/** What `energies()` gives. An `Energies` that a program writes itself may leave `lost` out. */
export interface EnergiesWithLoss extends Energies {
    /** What damping and open boundaries have taken so far. */
    lost: number;
}
";
