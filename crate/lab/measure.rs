//! The figures of a race: those that stay, and a row for each step. `www/solver/protocol.ts` has
//! the same shapes.

use super::{Race, Shown};
use crate::error::Result;
use crate::mesh::Point;
use crate::simulation::Fields;
use serde::{Deserialize, Serialize};
use std::f64::consts::PI;

/// A runner whose E passes the paper's bound so many times over has blown up.
const BLOWN: f64 = 1e3;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Facts {
    unknowns: Fields<usize>,
    cells: usize,
    betti: [usize; 2],
    bounds: [Point; 2],
    extent: f64,
    warnings: Vec<String>,
    has_source: bool,
    has_exact: bool,
    /// For each runner, the largest stable Δt if there is one.
    limits: Vec<Option<f64>>,
    /// About the largest value that σ, μ or ω will take, and that u will.
    ranges: [f64; 2],
}

/// What to measure beside E and the work.
#[derive(Clone, Copy, Deserialize)]
pub struct Wanted {
    /// The field that the probe reads.
    pub shown: Shown,
    /// H, which costs about as much as a step.
    pub h: bool,
    /// What costs many steps: the error, the families, and the probe of a derived field.
    pub costly: bool,
    pub families: bool,
}

#[derive(Serialize)]
pub struct Row {
    /// The time that has passed, in either direction.
    pub elapsed: f64,
    pub t: f64,
    pub bound: f64,
    /// The exact solution at the probe.
    pub exact: Option<Vec<f64>>,
    /// Absent for a runner that has stopped.
    pub runs: Vec<Option<Reading>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Reading {
    #[serde(rename = "E")]
    pub e: f64,
    /// ½‖σ‖², ½‖μ‖², ½‖ω‖²
    pub parts: [f64; 3],
    pub work: f64,
    pub drift_e: f64,
    pub probe: Option<Vec<f64>>,
    #[serde(rename = "H")]
    pub h: Option<f64>,
    /// Absent under a source, which does not keep H.
    pub drift_h: Option<f64>,
    /// The energy of the curl waves, of the gradient waves and of the harmonic part.
    pub families: Option<[f64; 3]>,
    /// The distance from the exact solution.
    pub error: Option<f64>,
    /// On coming back to t = 0, the distance from the first state over the usual size of E.
    pub from_start: Option<f64>,
}

impl Race {
    pub fn facts(&self) -> Facts {
        let (problem, mesh) = (&self.problem, &self.problem.complex.mesh);
        let area: f64 = mesh.triangles().map(|cell| cell.det.abs() / 2.0).sum();
        // A standing wave peaks at twice its root mean square, and so about does a spread-out pulse.
        let range = 2.0 * self.usual_energy / area.sqrt();
        let pace = problem.h_squared(&problem.start).sqrt() / self.usual_energy;
        Facts {
            unknowns: self.runners[0].simulation.unknowns(),
            cells: mesh.cells.len(),
            betti: mesh.betti(),
            bounds: mesh.bounds(),
            extent: problem.complex.extent,
            warnings: problem.warnings.clone(),
            has_source: problem.forcing.is_some(),
            has_exact: problem.has_exact(),
            limits: self.runners.iter().map(|runner| runner.simulation.stability_limit()).collect(),
            ranges: [range, range / pace.max(PI / problem.complex.extent)],
        }
    }

    /// Measures each runner, and stops those that have blown up.
    pub fn measure(&mut self, wanted: Wanted) -> Result<Row> {
        let t = self.time();
        let runs = (0..self.runners.len()).map(|i| self.reading(i, wanted));
        let runs = runs.collect::<Result<_>>()?;
        let exact = self
            .probe
            .zip(wanted.shown.place())
            .and_then(|(p, i)| self.problem.exact_value(i, p, t));
        let elapsed = self.steps as f64 * self.problem.dt;
        Ok(Row { elapsed, t, bound: self.bound, exact, runs })
    }

    fn reading(&mut self, index: usize, wanted: Wanted) -> Result<Option<Reading>> {
        let Wanted { shown, h, costly, families } = wanted;
        let (problem, runner) = (&self.problem, &mut self.runners[index]);
        let simulation = &runner.simulation;
        if runner.stopped.is_some() {
            return Ok(None);
        }
        let squares = problem.wave.squared_norms(&simulation.state);
        let e_squared: f64 = squares.iter().sum();
        if e_squared.sqrt() > BLOWN * self.bound.max(self.usual_energy) {
            runner.stopped = Some(simulation.blow_up_message(simulation.time()));
        }
        let h_squared = h.then(|| problem.h_squared(&simulation.state));
        let mut reading = Reading {
            e: e_squared.sqrt(),
            parts: squares.map(|square| square / 2.0),
            work: simulation.work,
            drift_e: runner.e.drift(e_squared, simulation.work),
            probe: None,
            h: h_squared.map(f64::sqrt),
            drift_h: h_squared
                .filter(|_| problem.forcing.is_none())
                .map(|h| runner.h.drift(h, runner.h_work)),
            families: None,
            error: None,
            from_start: None,
        };
        if self.steps > 0 && simulation.time() == 0.0 {
            let mut gap = simulation.state.clone();
            gap.add_scaled(-1.0, &problem.start);
            let distance = problem.wave.squared_norms(&gap).iter().sum::<f64>().sqrt();
            reading.from_start = Some(distance / self.usual_energy);
        }
        if costly && families {
            let parts = problem.hodge()?.split(&simulation.state.mu)?;
            let half = |part: &[f64]| problem.wave.spaces[1].norm_squared(part) / 2.0;
            let [sigma, _, omega] = reading.parts;
            let still = half(&parts.harmonic);
            reading.families =
                Some([sigma + half(&parts.exact), omega + half(&parts.coexact), still]);
        }
        if costly && problem.has_exact() {
            reading.error = problem.distance_from_exact(&simulation.state, simulation.time()).ok();
        }
        if let Some(point) = self.probe.filter(|_| costly || shown.place().is_some()) {
            let (forms, x) = shown.of(simulation)?;
            reading.probe = forms.value(&x, point);
        }
        Ok(Some(reading))
    }
}
