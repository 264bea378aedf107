//! The discrete Hodge decomposition of V(k): x = d p + δ_h q + h, three orthogonal parts.
//!
//! For a flux, d p is the curl part and δ_h q the gradient part. For a solid's 1-form it is the other
//! way round. h is the harmonic part.

use super::{Complex, Projector, Subcomplex};
use crate::error::Result;
use crate::linear::{Ldlt, Scratch, add_scaled, difference};

pub struct Hodge {
    subcomplex: Subcomplex,
    /// On V(k − 1).
    projector_below: Projector,
    /// On V(k).
    projector: Projector,
}

pub struct HodgeParts {
    /// d p
    pub exact: Vec<f64>,
    /// δ_h q
    pub coexact: Vec<f64>,
    pub harmonic: Vec<f64>,
}

impl Hodge {
    /// That of the middle space of a `subcomplex`.
    pub fn new(complex: &Complex, subcomplex: Subcomplex) -> Result<Self> {
        let projector_below = Projector::new(complex, &subcomplex.below, &subcomplex.middle)?;
        let projector = Projector::new(complex, &subcomplex.middle, &subcomplex.above)?;
        Ok(Self { subcomplex, projector_below, projector })
    }

    pub fn split(&self, x: &[f64]) -> Result<HodgeParts> {
        // The nearest field whose d is zero is d p + h.
        let closed = self.projector.nearest(x, &self.subcomplex.above.zeros())?.w;
        // x has the same d p. But the round-off of `closed` is mostly exact, and would be left in h.
        let exact = self.exact_part(&closed)?;

        let coexact = difference(x, &closed);
        let harmonic = difference(&closed, &exact);
        Ok(HodgeParts { exact, coexact, harmonic })
    }

    fn exact_part(&self, x: &[f64]) -> Result<Vec<f64>> {
        let Subcomplex { below, middle, .. } = &self.subcomplex;
        let p = self.projector_below.nearest(&below.zeros(), x)?.w;
        let mut exact = middle.zeros();
        below.d.apply(&p, &mut exact);
        Ok(exact)
    }

    /// The smallest u with δ_h u nearest to `sigma` and d u nearest to `omega`. `mass` is M, factored.
    pub fn potential(&self, sigma: &[f64], omega: &[f64], mass: &Ldlt) -> Result<Vec<f64>> {
        let middle = &self.subcomplex.middle;
        let mut u = self.projector.nearest(&middle.zeros(), omega)?.w;
        // Taking σ to its closed part leaves M⁻ (σ − closed) = −D⁻ᵀ p, so δ_h of −M⁻¹ p is the rest.
        let mut p = self.projector_below.nearest(sigma, &middle.zeros())?.multiplier;
        mass.solve(&mut p, &mut Scratch::default());
        // δ_h sees only its exact part.
        add_scaled(-1.0, &self.exact_part(&p)?, &mut u);
        Ok(u)
    }
}
