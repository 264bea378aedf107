//! What the page needs beyond a `Simulation`: races, pokes, measurements and pictures.
//! None of it is public interface.

mod arrows;
mod frame;
mod horner;
mod info;
mod ledger;
mod levels;
mod meter;
mod poke;
mod race;
mod raster;
mod room;
mod scenery;
mod shading;
mod shown;
mod slice;
mod solid;
mod surface;

pub use frame::{Drawing, Frame, FrameRequest};
pub use info::RunInfo;
pub use meter::{Measurement, Wanted};
pub use race::{Race, Stop};
pub use raster::{Picture, Viewport};
pub use room::InscribedBall;
pub use shown::ShownField;
pub use solid::{Solid, SolidOptions};
pub use surface::Surface;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub use {frame::Action, frame::DrawRequest, meter::Reading, slice::Axis, slice::Slice};

use crate::error::Result;
use crate::point::Point;
use crate::setup::{Setup, limits};
use crate::simulation::{Problem, Progress, SetupStage};
use crate::time::Integrator;
use frame::Pace;
use meter::Meter;
use scenery::Scenery;
use shading::Shading;
use shown::DerivedFields;
use std::sync::Arc;

/// A point as the page has it. In the plane z is 0.
#[cfg_attr(target_arch = "wasm32", tsify::declare)]
pub type Coordinates = [f64; 3];

/// A race of integrators on one problem, with the instruments that watch it.
pub struct Lab {
    pub problem: Arc<Problem>,
    pub race: Race,
    pub info: RunInfo,
    meter: Meter,
    derived: DerivedFields,
    pace: Pace,
    shading: Shading,
    /// That of the last flat picture.
    scenery: Option<Scenery>,
}

impl Lab {
    /// The setup's own integrator is the first runner. `report` hears of each stage as it begins.
    pub fn new(setup: &Setup, rivals: &[Integrator], report: &dyn Fn(Progress)) -> Result<Self> {
        let mut integrators = vec![setup.integrator];
        integrators.extend(rivals);
        limits::check(setup, &integrators)?;
        let problem = Arc::new(Problem::new(setup, &integrators, report)?);
        let race = Race::new(&problem, &integrators)?;

        report(SetupStage::Measuring.into());
        let meter = Meter::new(&problem, integrators.len())?;
        let shading = Shading::new(&problem);
        let info = RunInfo::new(&problem, &race, &meter, &shading);
        let derived = DerivedFields::new(&problem);
        let pace = Pace::new(&info.unknowns);
        Ok(Self { problem, race, info, meter, derived, pace, shading, scenery: None })
    }

    pub fn step(&mut self) {
        if let Some(span) = self.race.step() {
            self.meter.account_for_source(span);
        }
    }

    pub fn reset(&mut self) {
        self.race.reset();
        self.meter.reset();
    }

    /// Adds a bump to μ around a point: upward for a positive `sign`. Outside the domain it does nothing.
    pub fn poke(&mut self, point: Point, sign: f64) -> Result<()> {
        let usual_energy = self.meter.usual_energy;
        if let Some(bump) = poke::bump(&self.problem.discretisation, point, sign, usual_energy)? {
            self.meter.apply_poke(&mut self.race, &bump);
        }
        Ok(())
    }

    /// Measures each runner, and stops those that have blown up.
    pub fn measure(&mut self, wanted: Wanted) -> Result<Measurement> {
        let measurement = self.meter.measure(&self.race, &mut self.derived, wanted)?;
        for (runner, reading) in self.race.runners.iter_mut().zip(&measurement.runs) {
            if let Some(reading) = reading
                && self.meter.has_blown_up(reading)
            {
                runner.stop = Some(Stop::BlowUp { t: runner.simulation.time() });
            }
        }
        Ok(measurement)
    }
}
