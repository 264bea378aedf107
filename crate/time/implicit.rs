//! The implicit integrators, which are stable at every Δt.

use super::midpoint::Midpoint;
use super::{State, Stepper, Wave};
use crate::error::Result;
use crate::linear::dot;

/// Solves for the state a share θ of the way through the step, and goes on in a straight line.
pub struct Implicit {
    theta: f64,
    midpoint: Midpoint,
    force: Vec<f64>,
}

impl Implicit {
    /// θ = ½. As 𝒜_h is skew, the step is a rotation and keeps both energies.
    pub fn crank_nicolson(wave: &Wave, dt: f64) -> Result<Self> {
        Self::new(wave, 0.5, 1.0, dt)
    }

    /// θ = 1, which damps every wave.
    pub fn backward_euler(wave: &Wave, dt: f64) -> Result<Self> {
        Self::new(wave, 1.0, 1.0, dt)
    }

    fn new(wave: &Wave, theta: f64, share: f64, dt: f64) -> Result<Self> {
        let midpoint = Midpoint::new(wave, theta * share, dt)?;
        Ok(Self { theta, midpoint, force: wave.room_for_load() })
    }
}

impl Stepper for Implicit {
    fn step(&mut self, wave: &Wave, now: &State, next: &mut State, t: f64, dt: f64) -> Result<f64> {
        wave.mean_load(t, t + dt, &mut self.force)?;
        self.midpoint.solve(wave, self.theta * dt, now, &self.force, next);
        let work = 2.0 * dt * dot(&self.force, &next.mu[..self.force.len()]);

        let travel = next.travel.iter_mut().zip(now.travel.iter().zip(&next.mu));
        travel.for_each(|(next, (now, m))| *next = now + dt * m);
        let beyond = 1.0 / self.theta - 1.0;
        for (mid, now) in
            [&mut next.sigma, &mut next.mu, &mut next.omega].into_iter().zip(now.fields())
        {
            mid.iter_mut().zip(now).for_each(|(mid, now)| *mid += beyond * (*mid - now));
        }
        Ok(work)
    }

    fn restart(&mut self, wave: &Wave, state: &State, harmonic: &dyn Fn() -> Option<Vec<f64>>) {
        self.midpoint.restart(wave, state, harmonic);
    }
}

/// Suzuki's five Crank–Nicolson steps of p, p, 1 − 4p, p, p times Δt, with p = 1 / (4 − ∛4).
/// Their third-order errors cancel, and none leaves the interval of the whole step.
pub struct Composition {
    shares: [f64; 2],
    /// The outer and the middle step.
    steps: [Implicit; 2],
    between: State,
}

impl Composition {
    pub fn new(wave: &Wave, dt: f64) -> Result<Self> {
        let p = 1.0 / (4.0 - 4f64.cbrt());
        let shares = [p, 1.0 - 4.0 * p];
        let middle = Implicit::new(wave, 0.5, shares[1], dt)?;
        let steps = [Implicit::new(wave, 0.5, shares[0], dt)?, middle];
        Ok(Self { shares, steps, between: wave.zeros() })
    }
}

impl Stepper for Composition {
    fn step(&mut self, wave: &Wave, now: &State, next: &mut State, t: f64, dt: f64) -> Result<f64> {
        let (mut t, mut work) = (t, 0.0);
        for (stage, which) in [0, 0, 1, 0, 0].into_iter().enumerate() {
            std::mem::swap(next, &mut self.between);
            let (from, dt) =
                (if stage == 0 { now } else { &self.between }, self.shares[which] * dt);
            work += self.steps[which].step(wave, from, next, t, dt)?;
            t += dt;
        }
        Ok(work)
    }

    fn restart(&mut self, wave: &Wave, state: &State, harmonic: &dyn Fn() -> Option<Vec<f64>>) {
        self.steps.iter_mut().for_each(|step| step.restart(wave, state, harmonic));
    }
}
