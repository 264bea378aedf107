//! The semi-discrete equation for one k: its right-hand side and its two energies.

use super::{Source, State};
use crate::complex::Space;
use crate::error::Result;
use crate::linear::{Factor, dot};
use std::cell::RefCell;
use std::rc::Rc;

pub struct Wave {
    /// V(k − 1), V(k) and V(k + 1), where σ, μ and ω lie.
    pub spaces: [Rc<Space>; 3],
    /// M⁻ and M, factored.
    pub masses: [Box<dyn Factor>; 2],
    pub source: Option<Rc<dyn Source>>,
    /// About the highest frequency, erring on the high side.
    pub frequency_estimate: f64,
    /// A load on each space.
    loads: RefCell<[Vec<f64>; 3]>,
}

impl Wave {
    pub fn new(spaces: [Rc<Space>; 3], frequency_estimate: f64) -> Result<Self> {
        Ok(Self {
            masses: [spaces[0].factor(0.0)?, spaces[1].factor(0.0)?],
            loads: RefCell::new(spaces.each_ref().map(|space| space.zeros())),
            source: None,
            frequency_estimate,
            spaces,
        })
    }

    pub fn zeros(&self) -> State {
        State::new(self.spaces.each_ref().map(|space| space.zeros()))
    }

    /// Room for the source's load: an empty vector if there is no source.
    pub(super) fn room_for_load(&self) -> Vec<f64> {
        self.source.as_ref().map_or(Vec::new(), |_| self.spaces[1].zeros())
    }

    pub(super) fn mean_load(&self, from: f64, to: f64, load: &mut [f64]) -> Result<()> {
        self.source.as_ref().map_or(Ok(()), |source| source.mean(from, to, load))
    }

    /// σ′ = δ_h μ and ω′ = d μ.
    pub(super) fn outer_rates(&self, mu: &[f64], sigma_rate: &mut [f64], omega_rate: &mut [f64]) {
        let ([below, space, _], [_, load, _]) = (&self.spaces, &mut *self.loads.borrow_mut());
        space.mass.apply(mu, load);
        below.d_transpose.apply(load, sigma_rate);
        self.masses[0].solve(sigma_rate);
        space.d.apply(mu, omega_rate);
    }

    /// μ′ = f − d σ − δ_h ω, where `force` is the load of f or empty.
    pub(super) fn mu_rate(&self, sigma: &[f64], omega: &[f64], force: &[f64], rate: &mut [f64]) {
        let ([below, space, above], [.., load]) = (&self.spaces, &mut *self.loads.borrow_mut());
        rate.fill(0.0);
        rate[..force.len()].copy_from_slice(force);
        above.mass.apply(omega, load);
        space.d_transpose.add(-1.0, load, rate);
        self.masses[1].solve(rate);
        below.d.add(-1.0, sigma, rate);
    }

    /// The time derivative of a state. Without a force it is −𝒜_h U.
    pub fn rate(&self, state: &State, force: &[f64], rate: &mut State) {
        self.outer_rates(&state.mu, &mut rate.sigma, &mut rate.omega);
        self.mu_rate(&state.sigma, &state.omega, force, &mut rate.mu);
        rate.travel.copy_from_slice(&state.mu);
    }

    /// ‖σ‖², ‖μ‖² and ‖ω‖², whose sum is E².
    pub fn squared_norms(&self, state: &State) -> [f64; 3] {
        let loads = &mut *self.loads.borrow_mut();
        [0, 1, 2].map(|i| {
            self.spaces[i].mass.apply(state.fields()[i], &mut loads[i]);
            dot(state.fields()[i], &loads[i])
        })
    }

    /// H² = ‖δ_h μ‖² + ‖d σ + δ_h ω‖² + ‖d μ‖². The two parts of the middle term are orthogonal.
    pub fn h_squared(&self, state: &State, scratch: &mut State) -> f64 {
        self.rate(state, &[], scratch);
        self.squared_norms(scratch).iter().sum()
    }
}
