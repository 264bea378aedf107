//! Z = U + a · rate(Z) with losses, which keep σ and μ from being solved for one after the other.
//!
//! Write Z = (s, m, w). Putting in w = ω + a D m and negating the row of s leaves a symmetric,
//! quasi-definite system:
//!
//! ```text
//! ⎡ −M⁻ − a C⁻    a D⁻ᵀ M                ⎤ ⎡ s ⎤   ⎡ −M⁻ σ − a G            ⎤
//! ⎣  a M D⁻       M + a C + a² Dᵀ M⁺ D   ⎦ ⎣ m ⎦ = ⎣  M μ + a (F − Dᵀ M⁺ ω) ⎦
//! ```
//!
//! It is solved for the increment Z − U, from the residual of U.
//!
//! Gauss's scheme takes a complex a = h N. Then Z = X + √−3 Y has two real parts, on which N acts as a
//! 2 × 2 matrix. The system is divided by N, and the rows of Y are multiplied by −3. That leaves it real,
//! symmetric and quasi-definite.

use crate::complex::Subcomplex;
use crate::discretisation::{
    BlockCoefficients, CoupledFactor, Discretisation, Load, State, Vectors,
};
use crate::error::Result;
use crate::linear::{Sparse, add_scaled};
use std::sync::Arc;

/// What the rows of X and of Y are multiplied by.
const ROW_FACTORS: [f64; 2] = [1.0, -3.0];

/// a = h N, where N = p + q √−3. p and q are whole, so that N has no round-off. Any would be the same in
/// every step, and make the energy drift.
#[derive(Clone, Copy)]
pub struct StepLength {
    pub h: f64,
    pub p: f64,
    pub q: f64,
}

impl StepLength {
    pub fn real(a: f64) -> Self {
        Self { h: a, p: 1.0, q: 0.0 }
    }

    /// How many real parts Z has.
    pub fn parts(self) -> usize {
        if self.q == 0.0 { 1 } else { 2 }
    }

    /// The matrix of N, which takes (X, Y) to the parts of N Z.
    pub fn matrix(self) -> [[f64; 2]; 2] {
        [[self.p, -3.0 * self.q], [self.q, self.p]]
    }

    pub fn conjugate(self) -> Self {
        Self { q: -self.q, ..self }
    }

    /// |N|², by which the conjugate of N is divided to give N⁻¹.
    pub fn norm_squared(self) -> f64 {
        self.p * self.p + 3.0 * self.q * self.q
    }
}

/// y = D x or y = Dᵀ x
pub type DerivativeProduct<'a> = &'a mut dyn FnMut(&Sparse, &[f64], &mut [f64]);

pub struct CoupledSolver {
    pub(super) discretisation: Arc<Discretisation>,
    pub(super) a: StepLength,
    factor: CoupledFactor,
    /// The residuals of s and m of each part in turn. A solve turns them into corrections.
    residual: Vec<f64>,
    /// D m, or D of its correction, for each part.
    d_m: [Vec<f64>; 2],
    /// On V(k): a partial sum, and M m.
    v: Vec<f64>,
    /// On V(k + 1): M⁺ w.
    w_load: Vec<f64>,
}

impl CoupledSolver {
    pub fn new(discretisation: &Arc<Discretisation>, a: StepLength) -> Result<Self> {
        let factor =
            discretisation.factor_coupled(a.parts(), &|row, column| BlockCoefficients {
                mass: ROW_FACTORS[row] * a.conjugate().matrix()[row][column] / a.norm_squared(),
                stiffness: ROW_FACTORS[row] * a.matrix()[row][column] * a.h * a.h,
                rate: if row == column { ROW_FACTORS[row] * a.h } else { 0.0 },
            })?;
        let Subcomplex { middle, above, .. } = &discretisation.subcomplex;
        Ok(Self {
            discretisation: discretisation.clone(),
            a,
            residual: vec![0.0; factor.len],
            factor,
            d_m: [above.zeros(), above.zeros()],
            v: middle.zeros(),
            w_load: above.zeros(),
        })
    }

    /// Writes the parts of Z to `z`. Each has its own load.
    pub fn solve(&mut self, [sigma, mu, omega]: Vectors, loads: &[Load], z: &mut [State]) {
        for (part, z) in z.iter_mut().enumerate() {
            let [s, m, _] = z.split_mut(&self.discretisation.subcomplex);
            write_part(part, sigma, s);
            write_part(part, mu, m);
        }
        self.find_w(omega, z, &mut Sparse::apply);
        for (part, &load) in loads.iter().enumerate() {
            self.find_residual(part, &z[part], load, None, &mut Sparse::apply);
        }
        self.correct(z);
    }

    /// w = ω + a D m
    pub(super) fn find_w(&mut self, omega: &[f64], z: &mut [State], product: DerivativeProduct) {
        let subcomplex = &self.discretisation.subcomplex;
        for (part, z) in z.iter_mut().enumerate() {
            product(&subcomplex.middle.d, &z.mu, &mut self.d_m[part]);
            let [_, _, w] = z.split_mut(subcomplex);
            write_part(part, omega, w);
        }
        self.add_a_d_m(z);
    }

    /// w += a `d_m`
    fn add_a_d_m(&self, z: &mut [State]) {
        let subcomplex = &self.discretisation.subcomplex;
        let [first, second] = &self.d_m;
        if let [z] = z {
            let [_, _, w] = z.split_mut(subcomplex);
            return add_scaled(self.a.h * self.a.p, first, w);
        }
        for (z, [of_first, of_second]) in z.iter_mut().zip(self.a.matrix()) {
            let [_, _, w] = z.split_mut(subcomplex);
            for (w, (first, second)) in w.iter_mut().zip(first.iter().zip(second)) {
                *w += self.a.h * (of_first * first + of_second * second);
            }
        }
    }

    /// Finds the residual of one `part`'s rows, and gives that of m. `slope` has σ and μ of
    /// (Z − U) / a. It is `None` while Z is U.
    pub(super) fn find_residual(
        &mut self,
        part: usize,
        z: &State,
        load: Load,
        slope: Option<[&[f64]; 2]>,
        product: DerivativeProduct,
    ) -> &mut [f64] {
        let Self { discretisation, a, residual, v, w_load, .. } = self;
        let losses = discretisation.losses.as_ref().expect("only losses couple the solves");
        let [s, m, w] = z.split(&discretisation.subcomplex);
        let Subcomplex { below, middle, above } = &discretisation.subcomplex;
        let len = below.len + middle.len;
        let residual = &mut residual[part * len..][..len];
        let (r_s, r_m) = residual.split_at_mut(below.len);

        // −r_m = Dᵀ M⁺ w + M (D⁻ s + slope) + C m − F
        above.mass.apply(w, w_load);
        product(&middle.d_transpose, w_load, r_m);
        product(&below.d, s, v);
        if let Some([_, mu_slope]) = slope {
            add_scaled(1.0, mu_slope, v);
        }
        middle.mass.add(1.0, v, r_m);
        losses.mu.matrix.add(1.0, m, r_m);
        add_scaled(-1.0, load.mu, r_m);

        // −r_s = D⁻ᵀ M m + G − M⁻ slope − C⁻ s
        if below.len > 0 {
            middle.mass.apply(m, v);
            product(&below.d_transpose, v, r_s);
            add_scaled(1.0, load.sigma, r_s);
            if let Some([sigma_slope, _]) = slope {
                below.mass.add(-1.0, sigma_slope, r_s);
            }
            losses.sigma.matrix.add(-1.0, s, r_s);
        }

        for entry in residual.iter_mut() {
            *entry = -ROW_FACTORS[part] * *entry * a.h;
        }
        &mut residual[below.len..]
    }

    /// Solves for the correction of the residual, and adds it to Z.
    pub(super) fn correct(&mut self, z: &mut [State]) {
        let subcomplex = &self.discretisation.subcomplex;
        let len = subcomplex.below.len + subcomplex.middle.len;
        self.factor.solve(&mut self.residual, z);

        for (part, z) in z.iter_mut().enumerate() {
            let [s, m, _] = z.split_mut(subcomplex);
            let (delta_s, delta_m) = self.residual[part * len..][..len].split_at(s.len());
            add_scaled(1.0, delta_s, s);
            add_scaled(1.0, delta_m, m);
            subcomplex.middle.d.apply(delta_m, &mut self.d_m[part]);
        }
        self.add_a_d_m(z);
    }
}

/// Writes one `part` of a real `field`: the first is the field, and the second is zero.
fn write_part(part: usize, field: &[f64], result: &mut [f64]) {
    if part == 0 { result.copy_from_slice(field) } else { result.fill(0.0) }
}
