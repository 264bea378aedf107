//! The discrete Hodge decomposition of V(k): x = d p + δ_h q + h, three orthogonal parts.
//!
//! For k = 1, d p is the curl part, δ_h q the gradient part, and h the harmonic part.

use super::{Complex, Projector, Space};
use crate::error::Result;
use crate::linear::{Factor, add_scaled};
use std::rc::Rc;

pub struct Hodge {
    spaces: [Rc<Space>; 3],
    /// On V(k − 1) and on V(k).
    projectors: [Projector; 2],
}

pub struct Parts {
    pub exact: Vec<f64>,
    pub coexact: Vec<f64>,
    pub harmonic: Vec<f64>,
}

impl Hodge {
    pub fn new(complex: &Complex, k: usize) -> Result<Self> {
        let spaces = complex.around(k);
        let projectors = [complex.projector(&spaces[..2])?, complex.projector(&spaces[1..])?];
        Ok(Self { spaces, projectors })
    }

    pub fn split(&self, x: &[f64]) -> Result<Parts> {
        let [below, space, above] = &self.spaces;
        let load = space.load(x);
        let closed = self.projectors[1].nearest(&load, &above.zeros())?.w;
        let mut exact = space.zeros();
        below.d.apply(&self.projectors[0].nearest(&below.zeros(), &load)?.w, &mut exact);
        let minus = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a - b).collect();
        Ok(Parts { coexact: minus(x, &closed), harmonic: minus(&closed, &exact), exact })
    }

    /// The smallest u with δ_h u nearest to `sigma` and d u nearest to `omega`. `mass` is M, factored.
    pub fn potential(&self, sigma: &[f64], omega: &[f64], mass: &dyn Factor) -> Result<Vec<f64>> {
        let [below, space, above] = &self.spaces;
        let mut u = self.projectors[1].nearest(&space.zeros(), &above.load(omega))?.w;
        // Taking σ to its closed part leaves M⁻ (σ − closed) = −D⁻ᵀ p, so δ_h of −M⁻¹ p is the rest.
        let mut p = self.projectors[0].nearest(&below.load(sigma), &space.zeros())?.multiplier;
        mass.solve(&mut p);
        add_scaled(-1.0, &p, &mut u);
        Ok(u)
    }
}
