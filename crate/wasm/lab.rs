//! What only the page calls. The package does not export it, and it may change at any time.

use super::values::to_js;
use super::{argument, read_setup};
use crate::Error;
use crate::formula::typeset::typeset;
use crate::lab::{Canvas, Paint, Race, Shown, Survey, Wanted};
use crate::mesh::Mesh;
use crate::time::Integrator;
use js_sys::{Float32Array, Function, Uint32Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

/// @internal The page's own: a race of integrators. It is no part of the package's interface.
#[wasm_bindgen]
pub struct Lab {
    race: Race,
    pixels: Vec<u32>,
}

#[derive(Serialize)]
struct Picture {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pixels: Uint32Array,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    arrows: Float32Array,
    peak: f64,
}

fn read<T: DeserializeOwned>(value: JsValue) -> Result<T, Error> {
    serde_wasm_bindgen::from_value(value).map_err(|error| Error::new(error.to_string()))
}

#[wasm_bindgen]
impl Lab {
    /// `report` hears the name of each stage of the set-up as it begins.
    #[wasm_bindgen(constructor)]
    pub fn new(setup: JsValue, rivals: JsValue, report: &Function) -> Result<Self, Error> {
        let rivals =
            argument("race", &rivals, |all| all.list(|one| one.choice(&Integrator::NAMES)))?;
        let report = |stage: &str| drop(report.call1(&JsValue::NULL, &stage.into()));
        Ok(Self { race: Race::new(&read_setup(&setup)?, &rivals, &report)?, pixels: Vec::new() })
    }

    pub fn survey(setup: JsValue) -> Result<JsValue, Error> {
        let mesh = Mesh::new(&read_setup(&setup)?.mesh).map_err(|error| error.in_field("mesh"))?;
        Ok(to_js(&Survey::new(&mesh)))
    }

    /// A formula as a tree of MathML elements.
    pub fn typeset(formula: &str) -> Result<JsValue, Error> {
        Ok(to_js(&typeset(formula)?))
    }

    pub fn facts(&self) -> JsValue {
        to_js(&self.race.facts())
    }

    /// The two ends of each boundary edge.
    pub fn outline(&self) -> Vec<f64> {
        let mesh = &self.race.problem.complex.mesh;
        mesh.boundary().flat_map(|edge| mesh.ends(edge)).flatten().collect()
    }

    pub fn step(&mut self) {
        self.race.step();
    }

    pub fn reset(&mut self) {
        self.race.reset();
    }

    pub fn reverse(&mut self) {
        self.race.reverse();
    }

    pub fn poke(&mut self, x: f64, y: f64, sign: f64) -> Result<bool, Error> {
        self.race.poke([x, y], sign)
    }

    #[wasm_bindgen(js_name = setProbe)]
    pub fn set_probe(&mut self, point: JsValue) -> Result<(), Error> {
        read(point).map(|point| self.race.probe = point)
    }

    pub fn measure(&mut self, wanted: JsValue) -> Result<JsValue, Error> {
        Ok(to_js(&self.race.measure(read::<Wanted>(wanted)?)?))
    }

    /// For each runner, why it has stopped.
    pub fn stopped(&self) -> JsValue {
        to_js(&self.race.runners.iter().map(|runner| &runner.stopped).collect::<Vec<_>>())
    }

    pub fn picture(
        &mut self,
        runner: usize,
        shown: JsValue,
        paint: JsValue,
        palette: &[u32],
        ink: u32,
    ) -> Result<JsValue, Error> {
        let (forms, x) = read::<Shown>(shown)?.of(&self.race.runners[runner].simulation)?;
        let paint: Paint = read(paint)?;
        let peak = Canvas { paint: &paint, palette, ink, pixels: &mut self.pixels }.draw(forms, &x);
        let (pixels, arrows) = (self.pixels[..].into(), paint.arrows(forms, &x)[..].into());
        Ok(to_js(&Picture { pixels, arrows, peak }))
    }

    pub fn surface(&self, runner: usize, shown: JsValue, range: f64) -> Result<Vec<f32>, Error> {
        let (forms, x) = read::<Shown>(shown)?.of(&self.race.runners[runner].simulation)?;
        Ok(self.race.surface(forms, &x, range))
    }

    #[wasm_bindgen(js_name = surfaceTriangles)]
    pub fn surface_triangles(&self) -> Vec<u32> {
        self.race.surface_triangles()
    }

    pub fn vtu(&self, runner: usize) -> Result<Vec<u8>, Error> {
        self.race.vtu(runner).map(String::into_bytes)
    }
}
