//! The field w of a space that is nearest to v among those whose d is nearest to g.
//!
//! With g = dv this is the paper's I_h v, in every space and on every domain. With g = 0 it is the
//! closed part of v, and with v = 0 a potential of g. The constraint is met by an augmented
//! Lagrangian iteration, which needs only definite solves:
//!
//! ```text
//! (M + γ Dᵀ M⁺ D) e = (v, ·) − M w + Dᵀ (p + γ c),    c = (g, ·) − M⁺ D w
//! w += e,    p += γ c
//! ```

use super::Space;
use crate::error::{Error, Result};
use crate::linear::{Factor, add_scaled, dot};
use std::rc::Rc;

const MAX_ROUNDS: usize = 2000;

pub struct Projector {
    space: Rc<Space>,
    next: Rc<Space>,
    gamma: f64,
    factor: Box<dyn Factor>,
}

pub struct Nearest {
    pub w: Vec<f64>,
    /// p, a load on the next space: M w = (v, ·) + Dᵀ p.
    pub multiplier: Vec<f64>,
}

impl Projector {
    pub(super) fn new(
        space: Rc<Space>,
        next: Rc<Space>,
        extent: f64,
        highest: f64,
    ) -> Result<Self> {
        // A round gains a factor of 1 + γ ω² at the lowest frequency ω, which is about π / extent.
        // At the highest, γ ω² is the condition number, which must leave the solve some digits.
        let gamma = (100.0 * extent * extent).min(1e12 / (highest * highest));
        Ok(Self { factor: space.factor(gamma)?, space, next, gamma })
    }

    /// Takes the loads (v, ·) on the space and (g, ·) on the next.
    pub fn nearest(&self, v: &[f64], g: &[f64]) -> Result<Nearest> {
        let Self { space, next, gamma, factor } = self;
        let (mut w, mut multiplier) = (space.zeros(), next.zeros());
        let (mut e, mut residual, mut dw) = (space.zeros(), space.zeros(), next.zeros());
        let mut pull: Vec<f64> = g.iter().map(|g| gamma * g).collect();
        let (mut first, mut last) = (None, f64::INFINITY);
        for _ in 0..MAX_ROUNDS {
            residual.copy_from_slice(v);
            space.mass.add(-1.0, &w, &mut residual);
            add_scaled(1.0, &multiplier, &mut pull);
            space.d_transpose.add(1.0, &pull, &mut residual);
            e.copy_from_slice(&residual);
            factor.solve(&mut e);
            add_scaled(1.0, &e, &mut w);

            space.d.apply(&w, &mut dw);
            next.mass.apply(&dw, &mut pull);
            pull.iter_mut().zip(g).for_each(|(pull, g)| *pull = gamma * (g - *pull));
            add_scaled(1.0, &pull, &mut multiplier);

            // The squared size of the correction falls until it meets round-off.
            let size = dot(&e, &residual).abs();
            let first = *first.get_or_insert(size);
            let stalled = size >= last && size <= 1e-16 * first;
            if size <= 1e-28 * first || stalled || !size.is_finite() {
                return Ok(Nearest { w, multiplier });
            }
            last = size;
        }
        let cause = "the projection I_h does not converge, because the smallest cells are too small \
                     beside the domain; improve the mesh, or use projection \"l2\"";
        Err(Error::new(cause).in_field("mesh"))
    }
}
