//! The field w of a space that is nearest to v among those whose d is nearest to g.
//!
//! With g = dv this is the paper's I_h v, in every space and on every domain. With g = 0 it is the
//! closed part of v, and with v = 0 a potential of g. The constraint is met by an augmented
//! Lagrangian iteration, with the multiplier p, which needs only definite solves:
//!
//! ```text
//! (M + γ Dᵀ M⁺ D) e = (v, ·) − M w + Dᵀ (p + γ c),    c = (g, ·) − M⁺ D w
//! w += e,    p += γ c
//! ```

use super::Operators;
use super::quadrature::MeasuredLoad;
use crate::error::{Error, Result};
use crate::linear::{Cholesky, Scratch, add_scaled, dot};
use std::sync::Arc;

const MAX_ROUNDS: usize = 2000;
/// The iteration ends when the squared size of a correction is this share of the data's.
const CONVERGED: f64 = 1e-28;
/// Below this share, a correction that is no smaller than the one before has met round-off.
const MAY_STALL: f64 = 1e-16;

pub struct Projector {
    space: Arc<Operators>,
    next: Arc<Operators>,
    gamma: f64,
    factor: Cholesky,
}

pub struct Nearest {
    pub w: Vec<f64>,
    /// p, a load on the next space: M w = (v, ·) + Dᵀ p.
    pub multiplier: Vec<f64>,
}

impl Projector {
    pub(super) fn new(
        space: Arc<Operators>,
        next: Arc<Operators>,
        crossing_time: f64,
        highest_frequency: f64,
    ) -> Result<Self> {
        // A round divides the error at the frequency λ by 1 + γ λ². The lowest λ is about π over the
        // time that the slowest wave takes to cross the domain, so this γ gains three digits a round.
        let fast = 100.0 * crossing_time * crossing_time;
        // At the highest λ, γ λ² is the condition number, which must leave the solve some digits.
        let safe = 1e12 / (highest_frequency * highest_frequency);
        let gamma = fast.min(safe);
        let factor = space.factor(gamma)?;
        Ok(Self { space, next, gamma, factor })
    }

    /// Takes the loads (v, ·) on the space and (g, ·) on the next. g must be some field's d, or near to
    /// one. Their norms give the data's size, since on a coarse mesh the loads may be all round-off.
    pub fn nearest_to_loads(&self, v: &MeasuredLoad, g: &MeasuredLoad) -> Result<Nearest> {
        self.iterate(&v.load, &g.load, v.norm_squared + self.gamma * g.norm_squared)
    }

    /// Takes the coefficients of any v and g. All of them may be orthogonal to what is sought.
    pub fn nearest(&self, v: &[f64], g: &[f64]) -> Result<Nearest> {
        let v_load = self.space.load(v);
        let g_load = self.next.load(g);
        let data_size = dot(v, &v_load) + self.gamma * dot(g, &g_load);
        self.iterate(&v_load, &g_load, data_size)
    }

    /// A size is ‖·‖² + γ ‖d ·‖². That of the data is at least `data_size` and the first correction's.
    fn iterate(&self, v_load: &[f64], g_load: &[f64], mut data_size: f64) -> Result<Nearest> {
        let Self { space, next, gamma, factor } = self;
        let mut w = space.zeros();
        let mut multiplier = next.zeros();
        // γ c, which is γ (g, ·) while w = 0.
        let mut penalty: Vec<f64> = g_load.iter().map(|g| gamma * g).collect();
        let mut residual = space.zeros();
        let mut e = space.zeros();
        let mut dw = next.zeros();
        let mut scratch = Scratch::default();

        let mut last_size = f64::INFINITY;
        for round in 0..MAX_ROUNDS {
            residual.copy_from_slice(v_load);
            space.mass.add(-1.0, &w, &mut residual);
            add_scaled(1.0, &multiplier, &mut penalty);
            space.d_transpose.add(1.0, &penalty, &mut residual);
            e.copy_from_slice(&residual);
            factor.solve(&mut e, &mut scratch);
            add_scaled(1.0, &e, &mut w);

            space.d.apply(&w, &mut dw);
            next.mass.apply(&dw, &mut penalty);
            for (value, g) in penalty.iter_mut().zip(g_load) {
                *value = gamma * (g - *value);
            }
            add_scaled(1.0, &penalty, &mut multiplier);

            let size = dot(&e, &residual).abs();
            if round == 0 {
                data_size = data_size.max(size);
            }
            let has_converged = size <= CONVERGED * data_size;
            let has_stalled = size >= last_size && size <= MAY_STALL * data_size;
            // Data that overflows is refused by the caller, who can name it.
            if has_converged || has_stalled || !size.is_finite() {
                return Ok(Nearest { w, multiplier });
            }
            last_size = size;
        }
        let cause = "the projection I_h does not converge, because the smallest cells are too small \
                     beside the domain, or the speeds differ too much; improve the mesh, or use \
                     projection \"l2\"";
        Err(Error::new(cause).in_field("mesh"))
    }
}
