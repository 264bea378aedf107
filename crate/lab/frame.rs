//! One frame of the page: its actions, steps, measurements and drawings, within a budget of time.
//! Playing and single steps both come through here.

use super::Coordinates;
use super::info::RunInfo;
use super::race::{Measurement, Race, Rival, ShownField, Stop, Wanted};
use super::render::{DrawRequest, Drawing, Renderer};
use crate::error::Result;
use crate::message::Warning;
use crate::point::between;
use crate::setup::Setup;
use crate::simulation::Progress;
use serde::Deserialize;

/// What a frame may spend on steps, in milliseconds, unless drawing it takes longer.
const STEP_BUDGET: f64 = 10.0;
/// H is measured at every step up to this many unknowns, and less often in proportion beyond.
const UNKNOWNS_PER_H: usize = 20_000;
const MOST_STEPS_PER_H: usize = 16;
/// After a costly measurement, the next waits this many times as long as it took.
const REST: f64 = 6.0;
/// A profile divides its line into so many equal pieces.
const PROFILE_PIECES: usize = 500;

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
    /// The ends of a line along which to read the shown field.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub line: Option<[Coordinates; 2]>,
    pub drawings: Vec<DrawRequest>,
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Reset,
    Reverse,
    RestartMean,
    Poke { at: Coordinates, sign: f64 },
    Mode { index: usize },
}

/// The answer to a `FrameRequest`.
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, tsify::Tsify))]
#[cfg_attr(target_arch = "wasm32", serde(rename_all = "camelCase"))]
pub struct Frame {
    /// The steps taken, which are fewer than asked for if time ran out.
    pub taken: usize,
    pub measurements: Vec<Measurement>,
    /// For each runner, why it has stopped.
    pub stops: Vec<Option<Stop>>,
    /// Those of the set-up, and any that the steps have added.
    pub warnings: Vec<Warning>,
    pub drawings: Vec<Drawing>,
    /// One for each runner, if a line was given.
    pub profiles: Vec<Profile>,
    /// The time at which the mean energy began, while that is shown.
    pub mean_since: Option<f64>,
}

/// A field along a line.
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, tsify::Tsify))]
pub struct Profile {
    /// Its components at even steps from one end to the other, and nothing outside the domain. The
    /// energy's are its density and then its flux.
    pub values: Vec<Option<Vec<f64>>>,
}

/// A race, and the means to draw it.
pub struct Lab {
    pub race: Race,
    pub info: RunInfo,
    renderer: Renderer,
    steps_per_h: u64,
    /// How long the last frame took to draw, in milliseconds.
    drawing_time: f64,
    /// The time on the clock at which the next costly measurement is due.
    costly_after: f64,
}

impl FrameRequest {
    fn everything(&self) -> Wanted {
        let Self { probe, shown, families, from_start, .. } = *self;
        let probe = probe.map(Into::into);
        Wanted { probe, shown, families, from_start, h: true, costly: true }
    }
}

impl Lab {
    /// See `Race::new`.
    pub fn new(
        setup: &Setup,
        rivals: &[Rival],
        modes: usize,
        report: &dyn Fn(Progress),
    ) -> Result<Self> {
        let mut race = Race::new(setup, rivals, modes, report)?;
        let renderer = Renderer::new(race.problem());
        let info = RunInfo::new(&mut race, &renderer);
        let unknowns = &info.unknowns;
        let total = unknowns.sigma.unwrap_or(0) + unknowns.mu + unknowns.omega.unwrap_or(0);
        let steps_per_h = total.div_ceil(UNKNOWNS_PER_H).clamp(1, MOST_STEPS_PER_H) as u64;
        Ok(Self { race, info, renderer, steps_per_h, drawing_time: 0.0, costly_after: 0.0 })
    }

    /// `clock` gives the time in milliseconds.
    pub fn frame(&mut self, request: &FrameRequest, clock: &dyn Fn() -> f64) -> Result<Frame> {
        let mut measurements = self.act(request, clock)?;
        if request.shown == ShownField::MeanEnergy {
            self.race.keep_mean()?;
        } else {
            self.race.end_mean();
        }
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
        let mut profiles = Vec::new();
        if let Some(line) = request.line {
            for runner in 0..self.race.runners.len() {
                profiles.push(self.profile(request.shown, runner, line)?);
            }
        }
        self.drawing_time = clock() - began;

        let stops = self.race.runners.iter().map(|runner| runner.stop.clone()).collect();
        let warnings = self.race.leader().warnings.clone();
        let mean_since = self.race.mean_since;
        Ok(Frame { taken, measurements, stops, warnings, drawings, profiles, mean_since })
    }

    /// Carries out the actions, and measures after each that changes the state.
    fn act(&mut self, request: &FrameRequest, clock: &dyn Fn() -> f64) -> Result<Vec<Measurement>> {
        let mut measurements = Vec::new();
        for action in &request.actions {
            match *action {
                Action::Reverse => {
                    self.race.reverse()?;
                    continue;
                }
                Action::Reset => {
                    self.race.reset();
                    measurements.clear();
                }
                Action::RestartMean => self.race.end_mean(),
                Action::Poke { at, sign } => self.race.poke(at.into(), sign)?,
                Action::Mode { index } => self.race.show_mode(index)?,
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
        let deadline = clock() + STEP_BUDGET.max(self.drawing_time);
        let mut measurements = Vec::new();
        for step in 1..=request.steps {
            let began = clock();
            self.race.step();
            let now = clock();
            let next_would_be_late = now + (now - began) > deadline;
            let is_last = step == request.steps || (!request.thorough && next_would_be_late);
            let mut wanted = request.everything();
            if !request.thorough {
                wanted.h = self.race.steps.is_multiple_of(self.steps_per_h);
                wanted.costly = is_last && now > self.costly_after;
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
        let measurement = self.race.measure(wanted)?;
        let now = clock();
        if wanted.costly {
            // The first measurement may factor a matrix, which says nothing of the next.
            let rest = if self.race.steps == 0 { 0.0 } else { REST * (now - began) };
            self.costly_after = now + rest;
        }
        Ok(measurement)
    }

    pub fn draw(&mut self, shown: ShownField, request: &DrawRequest) -> Result<Drawing> {
        let (DrawRequest::Flat { runner, .. }
        | DrawRequest::Membrane { runner, .. }
        | DrawRequest::Solid { runner, .. }) = *request;
        self.renderer.draw(&mut self.race.field(shown, runner)?, request)
    }

    fn profile(
        &mut self,
        shown: ShownField,
        runner: usize,
        [from, to]: [Coordinates; 2],
    ) -> Result<Profile> {
        let mut field = self.race.field(shown, runner)?;
        let point = |piece| between(from.into(), to.into(), piece as f64 / PROFILE_PIECES as f64);
        let values = (0..=PROFILE_PIECES).map(|piece| field.components_at(point(piece))).collect();
        Ok(Profile { values })
    }
}
