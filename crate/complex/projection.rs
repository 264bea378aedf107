//! The paper's projection I_h v: the field w nearest to v, among those whose d is nearest to g = dv.
//!
//! The same problem gives the closed part of v for g = 0, and a potential of g for v = 0. It is solved
//! in every space and on every domain by an augmented Lagrangian iteration, with the multiplier p and
//! the penalty β. With c(w) = (g, ·) − M⁺ D w, a round is
//!
//! ```text
//! (M + β Dᵀ M⁺ D) e = (v, ·) − M w + Dᵀ (p + β c(w))
//! w += e,    and then    p += β c(w)
//! ```
//!
//! The matrix is positive definite. A round divides the error at the frequency λ by 1 + β λ².
//! `projector` chooses β, and factors the matrix.

use super::Operators;
use super::convergence::Convergence;
use crate::linear::{AccurateProduct, Ldlt, Scratch, add_scaled};

/// y = A x
type Product<'a> = &'a dyn Fn(&[f64], &mut [f64]);

/// The matrices of the iteration.
pub struct AugmentedLagrangian<'a> {
    /// It has D.
    pub space: &'a Operators,
    /// M and M⁺
    pub mass: Product<'a>,
    pub next_mass: Product<'a>,
    pub beta: f64,
    /// M + β Dᵀ M⁺ D
    pub factor: &'a Ldlt,
}

pub struct Nearest {
    pub w: Vec<f64>,
    /// p, a load on the next space: M w = (v, ·) + Dᵀ p.
    pub multiplier: Vec<f64>,
}

impl AugmentedLagrangian<'_> {
    /// Takes the loads (v, ·) on the space and (g, ·) on the next, and iterates until `convergence` ends.
    pub fn solve(&self, v_load: &[f64], g_load: &[f64], convergence: &mut Convergence) -> Nearest {
        let Self { space, mass, next_mass, beta, factor } = self;
        let [mut w, mut mass_w, mut e] = [(); 3].map(|()| space.zeros());
        let [mut p, mut d_w, mut sum] = [(); 3].map(|()| vec![0.0; g_load.len()]);
        let mut c = g_load.to_vec();
        let mut scratch = Scratch::default();
        // p grows with the part of g that no d reaches. Dᵀ must cancel that to the last digit.
        let mut product = AccurateProduct::new(g_load.len());
        loop {
            // (M + β Dᵀ M⁺ D) e = Dᵀ (p + β c) + (v, ·) − M w
            sum.copy_from_slice(&p);
            add_scaled(*beta, &c, &mut sum);
            product.apply(&space.d_transpose, &sum, &mut e);
            for ((e, v), mass_w) in e.iter_mut().zip(v_load).zip(&mass_w) {
                *e += v - mass_w;
            }
            factor.solve(&mut e, &mut scratch);

            add_scaled(1.0, &e, &mut w);
            convergence.record(&w, &e);
            if convergence.has_ended {
                return Nearest { w, multiplier: p };
            }

            // c = (g, ·) − M⁺ D w, and p += β c
            mass(&w, &mut mass_w);
            space.d.apply(&w, &mut d_w);
            next_mass(&d_w, &mut c);
            for (c, g) in c.iter_mut().zip(g_load) {
                *c = g - *c;
            }
            add_scaled(*beta, &c, &mut p);
        }
    }
}
