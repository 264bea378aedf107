//! What only the page and the command call. The package does not export it, and it may change at any time.

use super::facts::{Facts, expected_orders};
use super::simulation::Simulation;
use super::values::{read_argument, read_setup, read_sketched, to_js};
use crate::error::{Error, Result};
use crate::forms::Family;
use crate::formula::Graph;
use crate::lab::{
    self, Dispersion, Edge, Frame, FrameRequest, InscribedBall, Rival, RunInfo, Speeds,
};
use crate::mesh::{file, foreign};
use crate::message::Warning;
use crate::point::Point;
use crate::setup::reader::Reader;
use crate::simulation::{Errors, Meshed, Progress};
use js_sys::{Function, Reflect};
use tsify::Ts;
use wasm_bindgen::prelude::*;
use web_sys::Performance;

/// @internal The page's own: a race of integrators. It is no part of the package's interface.
#[wasm_bindgen]
pub struct Lab {
    lab: lab::Lab,
    clock: Performance,
}

#[wasm_bindgen]
impl Lab {
    /// The energies of so many `modes` will be measured. `report` hears how far the set-up has come.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Setup")] setup: JsValue,
        #[wasm_bindgen(unchecked_param_type = "readonly (Integrator | \"nodal\")[]")]
        rivals: JsValue,
        modes: usize,
        #[wasm_bindgen(unchecked_param_type = "(progress: Progress) => void")] report: &Function,
        #[wasm_bindgen(unchecked_optional_param_type = "object")] sketch: JsValue,
    ) -> Result<Self> {
        let rivals = read_argument("race", &rivals, |all| all.list(read_rival))?;
        let report_progress = |progress: Progress| {
            // A listener that throws is no reason to give up the set-up.
            let _ = report.call1(&JsValue::NULL, &to_js(&progress).into());
        };
        let setup = read_sketched(&setup, &sketch)?;
        let lab = lab::Lab::new(&setup, &rivals, modes, &report_progress)?;
        Ok(Self { lab, clock: clock()? })
    }

    /// The memory that the constructor may take with these arguments. It builds no spaces.
    /// `level` is how often h is halved first, here and in the functions below.
    pub fn megabytes(
        #[wasm_bindgen(unchecked_param_type = "Setup")] setup: JsValue,
        #[wasm_bindgen(unchecked_param_type = "readonly (Integrator | \"nodal\")[]")]
        rivals: JsValue,
        modes: usize,
        #[wasm_bindgen(unchecked_optional_param_type = "object")] sketch: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] level: Option<usize>,
    ) -> Result<f64> {
        let rivals = read_argument("race", &rivals, |all| all.list(read_rival))?;
        let setup = read_sketched(&setup, &sketch)?.refined(level.unwrap_or(0))?;
        lab::Race::megabytes(&setup, &rivals, modes)
    }

    pub fn info(&self) -> Ts<RunInfo> {
        to_js(&self.lab.info)
    }

    pub fn frame(&mut self, request: Ts<FrameRequest>) -> Result<Ts<Frame>> {
        let request = request.to_rust().map_err(|error| Error::new(error.to_string()))?;
        Ok(to_js(&self.lab.frame(&request, &|| self.clock.now())?))
    }

    /// Takes steps without measuring them, unless every runner stops first.
    pub fn advance(&mut self, steps: usize) {
        for _ in 0..steps {
            self.lab.race.step();
        }
    }

    /// The first runner's fields, with binary numbers.
    #[wasm_bindgen(js_name = toBinaryVtu)]
    pub fn to_binary_vtu(&self) -> Result<Vec<u8>> {
        self.lab.race.runners[0].simulation.to_binary_vtu()
    }

    /// The first runner's fields.
    #[wasm_bindgen(js_name = toVtu)]
    pub fn to_vtu(&self) -> Result<Vec<u8>> {
        self.lab.race.runners[0].simulation.to_vtu()
    }

    /// Whether a point is in the domain.
    pub fn contains(&self, x: f64, y: f64, z: f64) -> bool {
        self.lab.race.problem().discretisation.complex.mesh.locate(Point::new(x, y, z)).is_some()
    }

    #[wasm_bindgen(js_name = nearestEdge)]
    pub fn nearest_edge(&self, x: f64, y: f64) -> Option<Ts<Edge>> {
        Edge::nearest(self.lab.race.problem(), Point::new(x, y, 0.0)).as_ref().map(to_js)
    }

    /// Throws if a setup is not well formed. It reads no formula, and builds nothing.
    pub fn check(#[wasm_bindgen(unchecked_param_type = "unknown")] setup: JsValue) -> Result<()> {
        read_setup(&setup).map(drop)
    }

    /// A plain run of a setup with a sketch.
    pub fn simulation(
        #[wasm_bindgen(unchecked_param_type = "Setup")] setup: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "object")] sketch: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] level: Option<usize>,
    ) -> Result<Simulation> {
        Simulation::of(&read_sketched(&setup, &sketch)?.refined(level.unwrap_or(0))?)
    }

    /// The largest stable Δt, if there is a largest.
    #[wasm_bindgen(js_name = stabilityLimit)]
    pub fn stability_limit(run: &Simulation) -> Result<Option<f64>> {
        Ok(run.run()?.stability_limit())
    }

    #[wasm_bindgen(js_name = warningsOf)]
    pub fn warnings_of(run: &Simulation) -> Result<Vec<Ts<Warning>>> {
        Ok(run.run()?.warnings.iter().map(to_js).collect())
    }

    /// The errors of one run from another, whose setup differs only in Δt and the integrator.
    #[wasm_bindgen(js_name = errorsBetween)]
    pub fn errors_between(run: &Simulation, reference: &Simulation) -> Result<Ts<Errors>> {
        let (run, reference) = (run.run()?, reference.run()?);
        if run.unknowns() != reference.unknowns() {
            return Err(Error::new("the two runs have different spaces"));
        }
        Ok(to_js(&run.problem.errors_between(&run.state, &reference.state)?))
    }

    #[wasm_bindgen(js_name = inscribedBall)]
    pub fn inscribed_ball(
        #[wasm_bindgen(unchecked_param_type = "Setup")] setup: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "object")] sketch: JsValue,
    ) -> Result<Ts<InscribedBall>> {
        let setup = read_sketched(&setup, &sketch)?;
        let mut graph = Graph::with_definitions(setup.manifold().axes(), &setup.define)?;
        let mesh = Meshed::new(&setup, &mut graph)?.mesh;
        Ok(to_js(&InscribedBall::new(&mesh)))
    }

    /// Those of waves with so many `cells` to their length, for k = 0 on a grid of n × n squares.
    pub fn speeds(
        #[wasm_bindgen(unchecked_param_type = "Setup")] setup: JsValue,
        n: f64,
        cells: &[f64],
    ) -> Result<Vec<Ts<Speeds>>> {
        let setup = read_setup(&setup)?;
        let dispersion = Dispersion::new(setup.family, setup.degree);
        let speeds = |&cells: &f64| dispersion.speeds(cells, setup.integrator, n * setup.dt);
        Ok(cells.iter().map(|cells| to_js(&speeds(cells))).collect())
    }

    /// Whether a file is OBJ, STL, PLY or OFF, sound or not.
    #[wasm_bindgen(js_name = isModel)]
    pub fn is_model(bytes: &[u8]) -> bool {
        file::is_model(bytes)
    }

    /// What to tell of a file that holds a mesh in a format that cannot be read, if it does.
    #[wasm_bindgen(js_name = foreignFormat)]
    pub fn foreign_format(name: &str, bytes: &[u8]) -> Option<String> {
        foreign::refusal(name, bytes).map(|error| error.cause)
    }

    pub fn facts() -> Ts<Facts> {
        to_js(&Facts::new())
    }

    /// The order in h of each error that a run of this kind has.
    #[wasm_bindgen(js_name = expectedOrders)]
    pub fn expected_orders(
        dimension: usize,
        k: usize,
        #[wasm_bindgen(unchecked_param_type = "Family")] family: JsValue,
        degree: usize,
    ) -> Result<Ts<Errors>> {
        let family = read_argument("family", &family, |family| family.choice())?;
        Ok(to_js(&expected_orders(dimension, k, family, degree)))
    }
}

fn read_rival(rival: &Reader) -> Result<Rival> {
    if rival.choice() == Ok(Family::Nodal) {
        return Ok(Rival::Nodal);
    }
    Ok(Rival::Integrator(rival.choice()?))
}

/// The global `performance`, which windows and workers both have.
fn clock() -> Result<Performance> {
    match Reflect::get(&js_sys::global(), &"performance".into()) {
        Ok(performance) if performance.is_object() => Ok(performance.unchecked_into()),
        _ => Err(Error::new("this JavaScript engine has no `performance` clock")),
    }
}
