//! The implicit integrators, which are stable at every Δt.

use super::coupled::{CoupledSolver, ONE_STAGE};
use super::midpoint::Midpoint;
use super::refinement::Refinement;
use super::{Exchange, Load, Stepper};
use crate::discretisation::{Discretisation, State};
use crate::error::Result;
use std::sync::Arc;

/// The θ of two schemes.
pub const CRANK_NICOLSON: f64 = 0.5;
pub const BACKWARD_EULER: f64 = 1.0;

/// The θ-scheme. It solves for the state a share θ of the way through the step, and goes on in a
/// straight line: U(t + Δt) = U_θ + (1/θ − 1) (U_θ − U(t)).
pub struct Implicit {
    discretisation: Arc<Discretisation>,
    theta: f64,
    solver: Solver,
    refinement: Refinement,
}

enum Solver {
    /// Two solves, without losses.
    Split(Box<Midpoint>),
    /// One, with them.
    Coupled(Box<CoupledSolver>),
}

impl Implicit {
    /// θ = ½. As 𝒜_h is skew, the step is a rotation and keeps both energies, but for the losses.
    pub fn crank_nicolson(discretisation: &Arc<Discretisation>, dt: f64) -> Result<Self> {
        Self::new(discretisation, CRANK_NICOLSON, 1.0, dt)
    }

    /// θ = 1, which damps every wave.
    pub fn backward_euler(discretisation: &Arc<Discretisation>, dt: f64) -> Result<Self> {
        Self::new(discretisation, BACKWARD_EULER, 1.0, dt)
    }

    /// For steps of `share` · `dt`.
    fn new(discretisation: &Arc<Discretisation>, theta: f64, share: f64, dt: f64) -> Result<Self> {
        let refinement = Refinement::new(discretisation, theta * share, dt)?;
        let a = theta * share * dt;
        let solver = match discretisation.losses {
            None => Solver::Split(Box::new(Midpoint::new(discretisation, a)?)),
            Some(_) => {
                Solver::Coupled(Box::new(CoupledSolver::new(discretisation, &ONE_STAGE, a)?))
            }
        };
        Ok(Self { discretisation: discretisation.clone(), theta, solver, refinement })
    }
}

impl Stepper for Implicit {
    fn step(
        &mut self,
        now: &State,
        next: &mut State,
        t: f64,
        dt: f64,
        source: &mut dyn Load,
    ) -> Result<Exchange> {
        let load = source.mean(t, t + dt)?;
        // `next` holds U_θ until it is extrapolated.
        match &mut self.solver {
            Solver::Split(solver) => {
                solver.solve(self.theta * dt, &self.refinement, now, load, next)
            }
            Solver::Coupled(solver) => {
                solver.solve(&self.refinement, now, &[load], std::slice::from_mut(next));
            }
        }
        let mut exchange = Exchange::default();
        exchange.add(dt, &self.discretisation, load, next);
        for ((after, before), mu) in
            next.displacement.iter_mut().zip(&now.displacement).zip(&next.mu)
        {
            *after = before + dt * mu;
        }

        let beyond = 1.0 / self.theta - 1.0;
        extrapolate(&now.sigma, &mut next.sigma, beyond);
        extrapolate(&now.mu, &mut next.mu, beyond);
        extrapolate(&now.omega, &mut next.omega, beyond);
        Ok(exchange)
    }

    fn restart(&mut self, state: &State, harmonic_part: Option<&[f64]>) {
        self.refinement.restart(&self.discretisation, state);
        if let Solver::Split(solver) = &mut self.solver {
            solver.deflate(if self.refinement.is_gentle() { None } else { harmonic_part });
        }
    }

    fn begin_refining(&mut self) {
        self.refinement.begin();
    }
}

/// x += beyond · (x − start)
fn extrapolate(start: &[f64], x: &mut [f64], beyond: f64) {
    for (x, start) in x.iter_mut().zip(start) {
        *x += beyond * (*x - start);
    }
}

/// Suzuki's five Crank–Nicolson steps of p, p, 1 − 4p, p, p times Δt. Their errors of third order
/// cancel if 4p³ + (1 − 4p)³ = 0, so p = 1 / (4 − ∛4). None leaves the interval of the whole step.
/// The middle one runs backwards, so it is only for waves without losses.
pub struct Composition {
    shares: Shares,
    outer: Implicit,
    middle: Implicit,
    between: State,
}

/// The lengths of the substeps, as shares of Δt.
pub struct Shares {
    outer: f64,
    /// It is negative.
    pub middle: f64,
}

impl Composition {
    pub fn shares() -> Shares {
        let p = 1.0 / (4.0 - 4f64.cbrt());
        Shares { outer: p, middle: 1.0 - 4.0 * p }
    }

    pub fn new(discretisation: &Arc<Discretisation>, dt: f64) -> Result<Self> {
        let shares = Self::shares();
        // The longer substep comes first, so that a refusal gives the true limit on Δt.
        let middle = Implicit::new(discretisation, CRANK_NICOLSON, shares.middle, dt)?;
        let outer = Implicit::new(discretisation, CRANK_NICOLSON, shares.outer, dt)?;
        Ok(Self { shares, outer, middle, between: discretisation.zeros() })
    }
}

impl Stepper for Composition {
    fn step(
        &mut self,
        now: &State,
        next: &mut State,
        mut t: f64,
        dt: f64,
        source: &mut dyn Load,
    ) -> Result<Exchange> {
        let mut exchange = Exchange::default();
        for substep in 1..=5 {
            let (stepper, length) = match substep {
                3 => (&mut self.middle, self.shares.middle * dt),
                _ => (&mut self.outer, self.shares.outer * dt),
            };
            // Each substep writes to `next`, so the result of the one before moves out of its way.
            std::mem::swap(next, &mut self.between);
            let from = if substep == 1 { now } else { &self.between };
            exchange.work += stepper.step(from, next, t, length, source)?.work;
            t += length;
        }
        Ok(exchange)
    }

    fn restart(&mut self, state: &State, harmonic_part: Option<&[f64]>) {
        self.outer.restart(state, harmonic_part);
        self.middle.restart(state, harmonic_part);
    }

    fn begin_refining(&mut self) {
        self.outer.begin_refining();
        self.middle.begin_refining();
    }
}
