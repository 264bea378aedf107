//! Gauss's scheme of order 4, which `crank-nicolson-4` takes where there are losses.
//!
//! A composition of real steps of order 4 has one that runs backwards, in which losses feed the wave
//! without bound. Two Crank–Nicolson steps of the lengths Δt (½ ± i √3 / 6) have order 4 too, and
//! never gain. In real terms, the state's mean Ū and its change ΔU over the step obey
//!
//! ```text
//! ΔU = Δt · rate(Ū, F̄)        Ū = U + ΔU / 2 − (Δt / 12) · rate(ΔU, ΔF)
//! ```
//!
//! So E² changes by exactly Δt times the exchange of Ū, and Δt / 12 times that of ΔU.

use super::coupled::{CoupledSolver, Tableau};
use super::refinement::Refinement;
use super::{Exchange, Load, Stepper};
use crate::discretisation::{Discretisation, State};
use crate::error::Result;
use crate::linear::add_scaled;
use std::sync::Arc;

/// For h = Δt / 12 and the stages X = Ū − ΔU / 4 and Y = ΔU / 12, whose system is quasi-definite.
const TWO_STAGES: Tableau = Tableau {
    stages: 2,
    n: [[3.0, -3.0], [1.0, 3.0]],
    adjugate: [[3.0, 3.0], [-1.0, 3.0]],
    determinant: 12.0,
    weights: [1.0, -3.0],
};

pub struct Gauss {
    discretisation: Arc<Discretisation>,
    solver: CoupledSolver,
    refinement: Refinement,
    /// X and Y, and their loads.
    stages: [State; 2],
    loads: [Vec<f64>; 2],
}

impl Gauss {
    pub fn new(discretisation: &Arc<Discretisation>, dt: f64) -> Result<Self> {
        let zeros = discretisation.subcomplex.middle.zeros();
        Ok(Self {
            discretisation: discretisation.clone(),
            refinement: Refinement::new(discretisation, 0.5, dt)?,
            solver: CoupledSolver::new(discretisation, &TWO_STAGES, dt / 12.0)?,
            stages: [discretisation.zeros(), discretisation.zeros()],
            loads: [zeros.clone(), zeros],
        })
    }

    /// With the means F₁ and F₂ over the step's halves, F̄ = (F₁ + F₂) / 2 and ΔF = 2 (F₂ − F₁).
    fn find_loads(&mut self, t: f64, dt: f64, source: &mut dyn Load) -> Result<()> {
        let [of_x, of_y] = &mut self.loads;
        of_x.fill(0.0);
        of_y.fill(0.0);
        if let Some(first) = source.mean(t, t + dt / 2.0)? {
            add_scaled(1.0, first, of_x);
            add_scaled(-1.0 / 6.0, first, of_y);
        }
        if let Some(second) = source.mean(t + dt / 2.0, t + dt)? {
            add_scaled(1.0 / 6.0, second, of_y);
        }
        Ok(())
    }
}

impl Stepper for Gauss {
    fn step(
        &mut self,
        now: &State,
        next: &mut State,
        t: f64,
        dt: f64,
        source: &mut dyn Load,
    ) -> Result<Exchange> {
        self.find_loads(t, dt, source)?;
        let Self { discretisation, solver, refinement, stages, loads: [of_x, of_y] } = self;
        solver.solve(refinement, now, &[Some(of_x), Some(of_y)], stages);

        let [mean, y] = stages;
        mean.add_scaled(3.0, y);
        add_scaled(3.0, of_y, of_x);
        let mut exchange = Exchange::default();
        exchange.add(dt, discretisation, Some(of_x), mean);
        exchange.add(12.0 * dt, discretisation, Some(of_y), y);

        // The stages have no displacement of their own.
        next.copy_from(now);
        next.add_scaled(12.0, y);
        add_scaled(dt, &mean.mu, &mut next.displacement);
        Ok(exchange)
    }

    fn restart(&mut self, state: &State, _harmonic_part: Option<&[f64]>) {
        self.refinement.restart(&self.discretisation, state);
    }

    fn begin_refining(&mut self) {
        self.refinement.begin();
    }
}
