//! The linear system of an implicit step: (s, m, w) = (σ, μ, ω) + a · rate(s, m, w).
//!
//! As D D⁻ = 0, it splits into two positive definite solves:
//!
//! ```text
//! (M⁻ + a² D⁻ᵀ M D⁻) s = M⁻ σ + a D⁻ᵀ (M μ + a F)
//! (M  + a² Dᵀ M⁺ D)  m = M μ + a F − a M D⁻ s − a Dᵀ M⁺ ω
//!                    w = ω + a D m
//! ```
//!
//! Their condition is about (a ω)² at the highest frequency ω. So they are solved for the increments
//! s − σ and e = m − μ + a D⁻ s. Round-off in the matrices then only changes the energy that is kept
//! in its last digits, and does not build up. A long step is refined on the residual of all fields.

use super::{State, Wave};
use crate::error::{Error, Result, figure};
use crate::linear::{Factor, add_scaled, dot};

/// Up to this a ω, the increments alone keep the energies to round-off.
const GENTLE: f64 = 0.5;
/// So they do up to this one, if the waves that are present have an a ω of at most `RESOLVED`.
const MODERATE: f64 = 20.0;
const RESOLVED: f64 = 0.15;
/// Beyond this a ω, the solves keep too few digits for refinement to converge.
const STIFFEST: f64 = 1e7;

pub struct Midpoint {
    factors: [Box<dyn Factor>; 2],
    a: f64,
    refinements: usize,
    /// Scratch on V(k − 1), V(k) and V(k + 1).
    below: [Vec<f64>; 2],
    here: [Vec<f64>; 2],
    above: Vec<f64>,
    still: Option<Still>,
}

/// The direction of the harmonic part of μ, which no step changes. A long step would multiply its
/// round-off by a ω, so that part is set aside and the rest is kept orthogonal to it.
struct Still {
    direction: Vec<f64>,
    load: Vec<f64>,
    rest: Vec<f64>,
}

impl Midpoint {
    /// For a = ± `share` · `dt`.
    pub fn new(wave: &Wave, share: f64, dt: f64) -> Result<Self> {
        let ([below, space, above], a) = (&wave.spaces, (share * dt).abs());
        let stiffness = a * wave.frequency_estimate;
        if stiffness > STIFFEST {
            let cause = format!(
                "{} is too large for this mesh: beyond {}, round-off swamps the step",
                figure(dt),
                figure(dt * STIFFEST / stiffness)
            );
            return Err(Error::new(cause).in_field("dt"));
        }
        Ok(Self {
            factors: [below.factor(a * a)?, space.factor(a * a)?],
            a,
            refinements: 0,
            below: [below.zeros(), below.zeros()],
            here: [space.zeros(), space.zeros()],
            above: above.zeros(),
            still: None,
        })
    }

    /// Chooses how carefully to step from `state`. Steps leave each frequency its energy, so the
    /// choice holds until the state is changed from outside.
    pub fn restart(&mut self, wave: &Wave, state: &State, harmonic: &dyn Fn() -> Option<Vec<f64>>) {
        let (space, stiffness) = (&wave.spaces[1], self.a * wave.frequency_estimate);
        let is_resolved = || self.a * wave.frequency_of(state) <= RESOLVED;
        let is_easy = stiffness <= GENTLE || (stiffness <= MODERATE && is_resolved());
        let gain = 10.0 * f64::EPSILON * stiffness * stiffness;
        let rounds = ((1e-17 / stiffness).ln() / gain.ln()).ceil() as usize;
        self.refinements = if is_easy { 0 } else { rounds.max(2) - 1 };
        self.still = (stiffness > GENTLE).then(harmonic).flatten().map(|mut direction| {
            let norm = space.norm_squared(&direction).sqrt();
            direction.iter_mut().for_each(|value| *value /= norm);
            Still { load: space.load(&direction), rest: space.zeros(), direction }
        });
    }

    /// Writes s, m and w to `mid`. `force` is F, or empty.
    pub fn solve(&mut self, wave: &Wave, a: f64, now: &State, force: &[f64], mid: &mut State) {
        let Some(mut still) = self.still.take() else {
            return self.converge(wave, a, now.fields(), force, mid);
        };
        let Still { direction, load, rest } = &mut still;
        rest.copy_from_slice(&now.mu);
        add_scaled(-dot(load, &now.mu), direction, rest);
        self.converge(wave, a, [&now.sigma, rest, &now.omega], force, mid);
        // Only the increment is corrected, so the direction's own round-off does not build up.
        add_scaled(-1.0, rest, &mut mid.mu);
        let due = a * dot(force, &direction[..force.len()]);
        add_scaled(due - dot(load, &mid.mu), direction, &mut mid.mu);
        add_scaled(1.0, &now.mu, &mut mid.mu);
        self.still = Some(still);
    }

    fn converge(&mut self, wave: &Wave, a: f64, now: [&[f64]; 3], force: &[f64], mid: &mut State) {
        self.estimate(wave, a, now, force, mid);
        (0..self.refinements).for_each(|_| self.refine(wave, a, now, force, mid));
    }

    fn estimate(&mut self, wave: &Wave, a: f64, now: [&[f64]; 3], force: &[f64], mid: &mut State) {
        let ([below, space, above], [sigma, mu, omega]) = (&wave.spaces, now);
        let (State { sigma: s, mu: m, omega: w, .. }, [v, r]) = (mid, &mut self.here);

        // s − σ from a D⁻ᵀ (M (μ − a D⁻ σ) + a F)
        v.copy_from_slice(mu);
        below.d.add(-a, sigma, v);
        space.mass.apply(v, r);
        add_scaled(a, force, r);
        below.d_transpose.apply(r, s);
        self.factors[0].solve(s);
        s.iter_mut().zip(sigma).for_each(|(s, sigma)| *s = sigma + a * *s);

        // e from a F − a Dᵀ M⁺ (ω + a D μ)
        w.copy_from_slice(omega);
        space.d.add(a, mu, w);
        above.mass.apply(w, &mut self.above);
        space.d_transpose.apply(&self.above, m);
        add_scaled(-1.0, force, m);
        self.factors[1].solve(m);
        m.iter_mut().for_each(|e| *e *= -a);
        space.d.add(a, m, w);
        below.d.add(-a, s, m);
        add_scaled(1.0, mu, m);
    }

    /// Solves for the correction with m eliminated last, so that no large terms cancel.
    fn refine(&mut self, wave: &Wave, a: f64, now: [&[f64]; 3], force: &[f64], mid: &mut State) {
        let ([below, space, above], [sigma, mu, omega]) = (&wave.spaces, now);
        let State { sigma: s, mu: m, omega: w, .. } = mid;
        let ([gap, ds], [v, r]) = (&mut self.below, &mut self.here);
        let difference = |a: &[f64], b: &[f64], out: &mut [f64]| {
            out.iter_mut().zip(a.iter().zip(b)).for_each(|(out, (a, b))| *out = a - b);
        };

        // r = M (μ − m − a D⁻ s) + a F − a Dᵀ M⁺ w, where w = ω + a D m
        w.copy_from_slice(omega);
        space.d.add(a, m, w);
        above.mass.apply(w, &mut self.above);
        difference(mu, m, v);
        below.d.add(-a, s, v);
        space.mass.apply(v, r);
        add_scaled(a, force, r);
        space.d_transpose.add(-a, &self.above, r);

        // δs from M⁻ (σ − s) + a D⁻ᵀ (M m + r)
        space.mass.apply(m, v);
        add_scaled(1.0, r, v);
        difference(sigma, s, gap);
        below.mass.apply(gap, ds);
        below.d_transpose.add(a, v, ds);
        self.factors[0].solve(ds);
        add_scaled(1.0, ds, s);

        // δm = e − a D⁻ δs, where e comes from r
        self.factors[1].solve(r);
        space.d.add(a, r, w);
        below.d.add(-a, ds, r);
        add_scaled(1.0, r, m);
    }
}
