//! One frame of the page: its actions, steps, measurements and drawings, within a budget of time.
//! Playing and single steps both come through here.

use super::raster::{Canvas, Colours, Picture};
use super::viewport::Viewport;
use super::{
    Coordinates, Lab, Measurement, ShownField, Solid, SolidOptions, Stop, Surface, Wanted,
};
use crate::discretisation::Fields;
use crate::error::{Error, Result};
use serde::Deserialize;

/// What a frame may spend on steps, in milliseconds, unless drawing it takes longer.
const STEP_BUDGET: f64 = 10.0;
/// Up to so many unknowns H is measured at every step, and beyond that in proportion less often.
const UNKNOWNS_PER_H: usize = 20_000;
const MOST_STEPS_PER_H: usize = 16;
/// After a costly measurement, the next waits so many times as long as it took.
const REST: f64 = 6.0;

/// What the page wants of the next frame.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct FrameRequest {
    /// They come before the steps.
    pub actions: Vec<Action>,
    pub steps: usize,
    /// Whether to take all steps and measure everything, however long that takes.
    pub thorough: bool,
    pub shown: ShownField,
    /// Whether to measure the energy of each family of waves.
    pub families: bool,
    /// Whether to measure the distance from the first state.
    pub from_start: bool,
    pub probe: Option<Coordinates>,
    pub drawings: Vec<DrawRequest>,
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "do", rename_all = "lowercase")]
pub enum Action {
    Reset,
    Reverse,
    Poke { at: Coordinates, sign: f64 },
    Mode { index: usize },
}

/// A drawing of one runner's shown field, in which `range` is full colour and full height.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum DrawRequest {
    Flat {
        runner: usize,
        range: f64,
        viewport: Viewport,
        /// From −range to range for a scalar, and from 0 to range for a vector's magnitude.
        palette: Vec<u32>,
        /// The colour of the mesh's lines, the walls and the medium.
        ink: u32,
    },
    Surface {
        runner: usize,
        range: f64,
        /// The triangles never change, so they need to be asked for only once.
        #[serde(rename = "withTriangles")]
        with_triangles: bool,
    },
    Solid {
        runner: usize,
        range: f64,
        options: SolidOptions,
    },
}

pub enum Drawing {
    Flat(Picture),
    Surface(Surface),
    Solid(Solid),
}

pub struct Frame {
    /// The steps taken, which are fewer than asked for if time ran out.
    pub taken: usize,
    pub measurements: Vec<Measurement>,
    pub stops: Vec<Option<Stop>>,
    pub warnings: Vec<String>,
    pub drawings: Vec<Drawing>,
}

/// What earlier frames have taught of the cost of things. Times are in milliseconds.
pub struct Pace {
    steps_per_h: u64,
    drawing_time: f64,
    /// When the next costly measurement is due.
    costly_after: f64,
}

impl Pace {
    pub fn new(unknowns: &Fields<usize>) -> Self {
        let total = unknowns.sigma.unwrap_or(0) + unknowns.mu + unknowns.omega.unwrap_or(0);
        let steps_per_h = total.div_ceil(UNKNOWNS_PER_H).clamp(1, MOST_STEPS_PER_H);
        Self { steps_per_h: steps_per_h as u64, drawing_time: 0.0, costly_after: 0.0 }
    }
}

impl FrameRequest {
    fn everything(&self) -> Wanted {
        let Self { probe, shown, families, from_start, .. } = *self;
        let probe = probe.map(Into::into);
        Wanted { probe, shown, families, from_start, h: true, costly: true }
    }
}

impl Lab {
    /// `clock` gives the time in milliseconds.
    pub fn frame(&mut self, request: &FrameRequest, clock: &dyn Fn() -> f64) -> Result<Frame> {
        let mut measurements = self.act(request, clock)?;
        let after_steps = self.take_steps(request, clock)?;
        let taken = after_steps.len();
        measurements.extend(after_steps);
        if measurements.is_empty() {
            measurements.push(self.measure_timed(request.everything(), clock)?);
        }

        let began = clock();
        let mut drawings = Vec::new();
        for drawing in &request.drawings {
            drawings.push(self.draw(request.shown, drawing)?);
        }
        self.pace.drawing_time = clock() - began;

        let stops = self.race.runners.iter().map(|runner| runner.stop.clone()).collect();
        let warnings = self.race.leader().warnings().to_vec();
        Ok(Frame { taken, measurements, stops, warnings, drawings })
    }

    /// Carries out the actions, and measures after each that changes the state.
    fn act(&mut self, request: &FrameRequest, clock: &dyn Fn() -> f64) -> Result<Vec<Measurement>> {
        let mut measurements = Vec::new();
        for action in &request.actions {
            match *action {
                Action::Reverse => {
                    self.race.leader().check_is_reversible()?;
                    self.race.reverse();
                    continue;
                }
                Action::Reset => {
                    self.reset();
                    measurements.clear();
                }
                Action::Poke { at, sign } => self.poke(at.into(), sign)?,
                Action::Mode { index } => self.show_mode(index)?,
            }
            measurements.push(self.measure_timed(request.everything(), clock)?);
        }
        Ok(measurements)
    }

    /// Gives one measurement for each step that was taken.
    fn take_steps(
        &mut self,
        request: &FrameRequest,
        clock: &dyn Fn() -> f64,
    ) -> Result<Vec<Measurement>> {
        let deadline = clock() + STEP_BUDGET.max(self.pace.drawing_time);
        let mut measurements = Vec::new();
        for step in 1..=request.steps {
            let began = clock();
            self.step();
            let now = clock();
            let next_would_be_late = now + (now - began) > deadline;
            let is_last = step == request.steps || (!request.thorough && next_would_be_late);
            let mut wanted = request.everything();
            if !request.thorough {
                wanted.h = self.race.steps.is_multiple_of(self.pace.steps_per_h);
                wanted.costly = is_last && now > self.pace.costly_after;
            }
            let measurement = self.measure_timed(wanted, clock)?;
            // A run that comes back to its start stays there to be looked at.
            let is_back = measurement.t == 0.0;
            let all_have_stopped = measurement.runs.iter().all(Option::is_none);
            measurements.push(measurement);
            if is_last || is_back || all_have_stopped {
                break;
            }
        }
        Ok(measurements)
    }

    fn measure_timed(&mut self, wanted: Wanted, clock: &dyn Fn() -> f64) -> Result<Measurement> {
        let began = clock();
        let measurement = self.measure(wanted)?;
        let now = clock();
        if wanted.costly {
            // The first measurement may factor a matrix, which says nothing of the next.
            let rest = if self.race.steps == 0 { 0.0 } else { REST * (now - began) };
            self.pace.costly_after = now + rest;
        }
        Ok(measurement)
    }

    pub fn draw(&mut self, shown: ShownField, request: &DrawRequest) -> Result<Drawing> {
        let (DrawRequest::Flat { runner, .. }
        | DrawRequest::Surface { runner, .. }
        | DrawRequest::Solid { runner, .. }) = *request;
        let Some(runner) = self.race.runners.get(runner) else {
            return Err(Error::new(format!("the race has no runner {runner}")));
        };
        let field = self.meter.gauges[runner.problem].derived.field(shown, &runner.simulation)?;
        let boundary = &self.problem.discretisation.complex.boundary;
        let shading = &mut self.shading;
        match (request, field.space.mesh.dimension) {
            (&DrawRequest::Flat { range, viewport, ref palette, ink, .. }, _) => {
                self.canvas.take_if(|canvas| canvas.viewport != viewport);
                let canvas = self
                    .canvas
                    .get_or_insert_with(|| Canvas::new(&self.problem, shading, viewport));
                Ok(Drawing::Flat(canvas.draw(&field, &Colours { palette, range, ink })))
            }
            (&DrawRequest::Surface { range, with_triangles, .. }, 2) => {
                Ok(Drawing::Surface(Surface::new(&field, shading, range, with_triangles)))
            }
            (&DrawRequest::Solid { range, options, .. }, 3) => {
                Ok(Drawing::Solid(Solid::new(&field, boundary, shading, range, options)))
            }
            (_, dimension) => Err(Error::new(format!("that is no drawing for {dimension}D"))),
        }
    }
}
