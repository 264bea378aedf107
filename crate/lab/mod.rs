//! What the page needs beyond a `Simulation`: races, pokes, measurements and pictures.
//! None of it is public interface.

mod arrows;
mod coverage;
mod edge;
mod frame;
mod gauge;
mod horner;
mod info;
mod known;
mod ledger;
mod levels;
mod meter;
mod modal;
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
mod viewport;

pub use edge::Edge;
pub use frame::{Drawing, Frame, FrameRequest};
pub use info::RunInfo;
pub use meter::{Measurement, Wanted};
pub use race::{Race, Rival, Stop};
pub use raster::Picture;
pub use room::InscribedBall;
pub use shown::ShownField;
pub use solid::{Solid, SolidOptions};
pub use surface::Surface;
pub use viewport::Viewport;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub use {frame::Action, frame::DrawRequest, gauge::Reading, slice::Axis, slice::Slice};

use crate::error::{Error, Result};
use crate::point::Point;
use crate::setup::{Setup, limits};
use crate::simulation::{Problem, Progress, SetupStage};
use crate::time::Integrator;
use frame::Pace;
use gauge::Gauge;
use meter::Meter;
use modal::Modal;
use raster::Canvas;
use shading::Shading;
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
    pace: Pace,
    shading: Shading,
    /// That of the last flat picture.
    canvas: Option<Canvas>,
}

impl Lab {
    /// The setup itself is the first runner. The energies of so many `modes` will be measured.
    /// `report` hears how far the set-up has come.
    pub fn new(
        setup: &Setup,
        rivals: &[Rival],
        modes: usize,
        report: &dyn Fn(Progress),
    ) -> Result<Self> {
        let (integrators, nodal) = runners(setup, rivals)?;
        let mut problems =
            vec![Arc::new(Problem::new(setup, &integrators, nodal.as_ref(), report)?)];
        if let Some(nodal) = &nodal {
            problems.push(Arc::new(Problem::new(nodal, &[setup.integrator], Some(setup), report)?));
        }
        let mut race = Race::new(&problems, setup.integrator, rivals)?;
        let mut gauges = Vec::new();
        for problem in &problems {
            gauges.push(Gauge::new(problem, Modal::new(problem, modes, report)?));
        }

        report(SetupStage::Measuring.into());
        let problem = problems.swap_remove(0);
        let meter = Meter::new(gauges, &race)?;
        let shading = Shading::new(&problem);
        let info = RunInfo::new(&problem, &mut race, &meter, &shading);
        let pace = Pace::new(&info.unknowns);
        Ok(Self { problem, race, info, meter, pace, shading, canvas: None })
    }

    /// The memory that `new` may take, as estimated.
    pub fn megabytes(setup: &Setup, rivals: &[Rival], modes: usize) -> Result<f64> {
        let (integrators, nodal) = runners(setup, rivals)?;
        Ok(limits::megabytes(setup, &integrators, nodal.as_ref(), modes))
    }

    pub fn step(&mut self) {
        if let Some(span) = self.race.step() {
            self.meter.account_for_source(span);
        }
    }

    pub fn reset(&mut self) {
        self.race.reset();
        self.meter.reset(&self.race);
    }

    /// Adds a bump to μ around a point: upward for a positive `sign`. Outside the domain it does nothing.
    pub fn poke(&mut self, point: Point, sign: f64) -> Result<()> {
        self.meter.poke(&mut self.race, point, sign)
    }

    /// Puts the first runner in a mode, counted from 0, at the size that the colours are made for.
    fn show_mode(&mut self, index: usize) -> Result<()> {
        let modal = self.meter.gauges[0].modal.as_ref();
        let Some(Modal { modes, .. }) = modal.filter(|modal| index < modal.modes.list.len()) else {
            return Err(Error::new(format!("mode {} has not been found", index + 1)));
        };
        let discretisation = &self.problem.discretisation;
        let mut state = discretisation.zeros();
        state.add_scaled(self.meter.usual_energy, &modes.state(discretisation, index));
        self.race.runners[0].simulation.state = state;
        Ok(())
    }

    /// Measures each runner, and stops those that have blown up.
    pub fn measure(&mut self, wanted: Wanted) -> Result<Measurement> {
        let measurement = self.meter.measure(&self.race, wanted)?;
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

/// The integrators that run on the setup, and the nodal rival's setup, if all are within the limits.
fn runners(setup: &Setup, rivals: &[Rival]) -> Result<(Vec<Integrator>, Option<Setup>)> {
    let mut integrators = vec![setup.integrator];
    let mut nodal = None;
    for &rival in rivals {
        match rival {
            Rival::Integrator(integrator) => integrators.push(integrator),
            Rival::Nodal => nodal = Some(setup.with_nodal_family()?),
        }
    }
    limits::check(setup, &integrators, nodal.as_ref())?;
    Ok((integrators, nodal))
}
