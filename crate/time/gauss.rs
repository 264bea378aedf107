//! The Gauss–Legendre scheme with two stages, which `crank-nicolson-4` takes where there are losses.
//!
//! ```text
//! ½ − √3/6 │ ¼           ¼ − √3/6
//! ½ + √3/6 │ ¼ + √3/6    ¼
//! ─────────┼─────────────────────
//!          │ ½           ½
//! ```
//!
//! It has order 4, and no substep that runs backwards, in which losses would feed the wave. The
//! eigenvalues of its Butcher matrix are (3 ± √−3) / 12. In their eigenvectors the two stages become one
//! implicit solve with a complex length, and its conjugate:
//!
//! ```text
//! Z = U + a · rate(Z),    a = Δt (3 + √−3) / 12,    Z = X + √−3 Y
//! ```
//!
//! The mean of the stages is Ū = X + 3 Y, and the change over the step is ΔU = 12 Y. E² changes by
//! exactly the work and losses of Ū over Δt, and those of ΔU over Δt / 12. The loads enter by their
//! means over the two halves of the step, and not by their values at the nodes.

use super::coupled::StepLength;
use super::round_off::{RefinedCoupled, Refinement};
use super::{Balance, Forcing, Stepper};
use crate::discretisation::{Discretisation, LoadVectors, State};
use crate::error::Result;
use crate::linear::add_scaled;
use std::sync::Arc;

pub struct Gauss {
    discretisation: Arc<Discretisation>,
    solver: RefinedCoupled,
    refinement: Refinement,
    /// X and Y, and their loads.
    z: [State; 2],
    loads: [LoadVectors; 2],
}

impl Gauss {
    pub fn new(discretisation: &Arc<Discretisation>, dt: f64) -> Result<Self> {
        let a = StepLength { h: dt / 12.0, p: 3.0, q: 1.0 };
        Ok(Self {
            discretisation: discretisation.clone(),
            // |a| is Δt / √12, so the refinement of Crank–Nicolson's Δt / 2 is enough.
            refinement: Refinement::new(discretisation, 0.5, dt)?,
            solver: RefinedCoupled::new(discretisation, a)?,
            z: [discretisation.zeros(), discretisation.zeros()],
            loads: [discretisation.zero_load(), discretisation.zero_load()],
        })
    }

    /// With the means F₁ and F₂ over the step's halves, F̄ = (F₁ + F₂) / 2 and ΔF = 2 (F₂ − F₁). So X has
    /// the load F̄ − ΔF / 4 = F₁, and Y has ΔF / 12.
    fn find_loads(&mut self, t: f64, dt: f64, forcing: &mut dyn Forcing) -> Result<()> {
        let [x_load, y_load] = &mut self.loads;
        x_load.clear();
        y_load.clear();
        let first = forcing.mean(t, t + dt / 2.0)?;
        x_load.add_scaled(1.0, first);
        y_load.add_scaled(-1.0 / 6.0, first);
        let second = forcing.mean(t + dt / 2.0, t + dt)?;
        y_load.add_scaled(1.0 / 6.0, second);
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
        forcing: &mut dyn Forcing,
    ) -> Result<Balance> {
        self.find_loads(t, dt, forcing)?;
        let Self { discretisation, solver, refinement, z, loads: [x_load, y_load] } = self;
        let fields = now.split(&discretisation.subcomplex);
        solver.solve(refinement.rounds, fields, &[x_load.as_load(), y_load.as_load()], z);

        // X becomes Ū, and its load F̄.
        let [mean, y] = z;
        mean.add_scaled(3.0, y);
        x_load.add_scaled(3.0, y_load.as_load());
        let mut balance = Balance::over(dt, discretisation, x_load.as_load(), mean);
        balance += Balance::over(12.0 * dt, discretisation, y_load.as_load(), y);

        // Y has no displacement of its own.
        next.copy_from(now);
        next.add_scaled(12.0, y);
        add_scaled(dt, &mean.mu, &mut next.displacement);
        Ok(balance)
    }

    fn restart(&mut self, state: &State, _harmonic_part: Option<&[f64]>) {
        self.refinement.restart(&self.discretisation, state);
    }

    fn begin_refining(&mut self) {
        self.refinement.begin();
    }
}
