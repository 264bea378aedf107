//! The operator of the search: T = (1 − τ + a² Δ_h)⁻¹, with a shift τ.
//!
//! A search begins with τ = 0. Many frequencies that are nearly equal make a cluster of eigenvalues of T,
//! which it would take very long to tell apart. A shift to just below the cluster spreads them out.
//!
//! With b = a² / (1 − τ), and since D D⁻ = 0,
//!
//! ```text
//! (1 − τ) T x = (M + b Dᵀ M⁺ D)⁻¹ M x − b D⁻ (M⁻ + b D⁻ᵀ M D⁻)⁻¹ D⁻ᵀ M x
//! ```
//!
//! If b is negative, the two matrices have one negative eigenvalue for each mode above the shift. So
//! their factors show whether a shift has passed a mode that is still to be found.

use crate::complex::{Operators, Subcomplex};
use crate::discretisation::Discretisation;
use crate::error::Result;
use crate::linear::{Ldlt, Scratch, add_scaled, divide, largest, noise};
use crate::time::Resolvent;

/// A shift that fails is tried again so many times as far from the cluster.
const RETREAT: f64 = 4.0;
/// A solve is refined until a correction is this share of it, times the shift's magnification of errors.
const ACCURACY: f64 = 1e-9;
const MOST_REFINEMENTS: usize = 3;

/// Where the eigenvalues of 1 + a² Δ_h crowd together.
#[derive(Clone, Copy)]
pub struct Cluster {
    /// About the lowest of them.
    pub edge: f64,
    /// How far below that a shift would serve best.
    pub distance: f64,
}

pub enum ShiftInvert {
    Unshifted(Box<Resolvent>),
    Shifted(Box<Shifted>),
}

impl ShiftInvert {
    /// With τ = 0.
    pub fn new(discretisation: &Discretisation, a: f64) -> Result<Self> {
        Ok(Self::Unshifted(Box::new(Resolvent::new(discretisation, a)?)))
    }

    /// τ
    pub fn shift(&self) -> f64 {
        match self {
            Self::Unshifted(_) => 0.0,
            Self::Shifted(shifted) => shifted.tau,
        }
    }

    pub fn apply(&mut self, x: &[f64], y: &mut [f64]) {
        match self {
            Self::Unshifted(resolvent) => resolvent.apply(x, y),
            Self::Shifted(shifted) => {
                shifted.apply(x, y);
            }
        }
    }

    /// Moves the shift at least halfway to the `cluster`, or leaves it if no such shift is safe. Only the
    /// lowest modes, of which so many are `found`, may lie below it.
    pub fn towards(
        self,
        cluster: Cluster,
        discretisation: &Discretisation,
        found: usize,
    ) -> Result<Self> {
        let (a, before) = match &self {
            Self::Unshifted(resolvent) => (resolvent.a, None),
            Self::Shifted(shifted) => (shifted.a, Some(shifted.cluster)),
        };
        let farthest = (cluster.edge - self.shift()) / 2.0;
        // The memory is counted for one pair of factors.
        drop(self);

        let mut trial = cluster;
        while trial.distance < farthest {
            if let Ok(shifted) = Shifted::new(discretisation, a, trial)
                && shifted.modes_below(discretisation) <= found
                && shifted.is_accurate()
            {
                return Ok(Self::Shifted(Box::new(shifted)));
            }
            trial.distance *= RETREAT;
        }
        Ok(match before {
            None => Self::new(discretisation, a)?,
            Some(cluster) => Self::Shifted(Box::new(Shifted::new(discretisation, a, cluster)?)),
        })
    }
}

pub struct Shifted {
    subcomplex: Subcomplex,
    cluster: Cluster,
    a: f64,
    tau: f64,
    b: f64,
    /// M⁻ + b D⁻ᵀ M D⁻
    sigma_factor: Ldlt,
    /// M + b Dᵀ M⁺ D
    mu_factor: Ldlt,
}

impl Shifted {
    fn new(discretisation: &Discretisation, a: f64, cluster: Cluster) -> Result<Self> {
        let subcomplex = discretisation.subcomplex.clone();
        let tau = cluster.edge - cluster.distance;
        let b = a * a / (1.0 - tau);
        let sigma_factor = subcomplex.below.factor(b)?;
        let mu_factor = subcomplex.middle.factor(b)?;
        Ok(Self { subcomplex, cluster, a, tau, b, sigma_factor, mu_factor })
    }

    fn modes_below(&self, discretisation: &Discretisation) -> usize {
        if self.b > 0.0 {
            return 0;
        }
        let above = self.sigma_factor.negative_pivots + self.mu_factor.negative_pivots;
        discretisation.mu_space().dimension().abs_diff(above)
    }

    /// The factors are made without pivoting, so they are tried on a random field.
    fn is_accurate(&self) -> bool {
        let middle = &self.subcomplex.middle;
        let x: Vec<f64> = (0..middle.len).map(|entry| noise(0, entry)).collect();
        self.apply(&x, &mut middle.zeros())
    }

    /// y = T x. Gives whether both solves have reached their accuracy.
    fn apply(&self, x: &[f64], y: &mut [f64]) -> bool {
        let Subcomplex { below, middle, above } = &self.subcomplex;
        let load = middle.load(x);
        let mut load_below = below.zeros();
        below.d_transpose.apply(&load, &mut load_below);
        let mut s = below.zeros();
        let has_y = self.solve([middle, above], &self.mu_factor, &load, y);
        let has_s = self.solve([below, middle], &self.sigma_factor, &load_below, &mut s);
        below.d.add(-self.b, &s, y);
        divide(y, 1.0 - self.tau);
        has_y && has_s
    }

    /// Solves (M + b Dᵀ M⁺ D) x = `load` on a `space`, with iterative refinement.
    fn solve(
        &self,
        [space, next]: [&Operators; 2],
        factor: &Ldlt,
        load: &[f64],
        x: &mut [f64],
    ) -> bool {
        let accuracy = ACCURACY * self.cluster.edge / self.cluster.distance;
        let mut scratch = Scratch::default();
        let mut d_x = next.zeros();
        x.copy_from_slice(load);
        factor.solve(x, &mut scratch);
        for _ in 0..MOST_REFINEMENTS {
            let mut correction = load.to_vec();
            space.mass.add(-1.0, x, &mut correction);
            space.d.apply(x, &mut d_x);
            space.d_transpose.add(-self.b, &next.load(&d_x), &mut correction);
            factor.solve(&mut correction, &mut scratch);
            add_scaled(1.0, &correction, x);
            if largest(&correction) <= accuracy * largest(x) {
                return true;
            }
        }
        false
    }
}
