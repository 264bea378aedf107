//! Sets up the iteration of `projection` so that round-off does not spoil it, and says if it does.
//!
//! The penalty β must make β λ² large for the lowest frequency λ. At the highest, β λ² is the condition
//! number. With very fast or very thin cells no β suits both, and the iteration runs twice, in inner
//! products that make those cells slower:
//!
//! 1. Any w whose d is nearest to g. That does not depend on M, so M is raised on those cells.
//! 2. The closed part of v − w, to add to it. That does not depend on M⁺, so M⁺ is lowered on them.

use super::convergence::Convergence;
use super::projection::{AugmentedLagrangian, Nearest};
use super::quadrature::MeasuredLoad;
use super::{Complex, FiniteElementSpace, Operators, highest_wavenumber_on};
use crate::error::{Error, Result};
use crate::linear::{Ldlt, Scratch, add_scaled, dot, largest};
use std::f64::consts::PI;
use std::sync::Arc;

/// With β λ² at this for the lowest λ, a round gains three digits.
const FAST: f64 = 1e3;
/// With β λ² at this for the highest, a solve still has four.
const MOST_CONDITION: f64 = 1e12;
/// Beyond this aspect ratio of a cell, products with the assembled M lose over three digits.
const STRETCHED: f64 = 30.0;

/// The coefficients of a field.
pub struct Projected {
    pub w: Vec<f64>,
    /// Whether round-off may have left it fewer than seven digits.
    pub is_spoiled: bool,
}

/// I_h v in V(j), from the loads of v and of dv.
pub fn ih_projection(
    complex: &Complex,
    j: usize,
    v: &MeasuredLoad,
    dv: &MeasuredLoad,
) -> Result<Projected> {
    let projector = Projector::new(complex, &complex.operators(j), &complex.operators(j + 1))?;
    Ok(projector.solve(v, dv).0)
}

pub struct Projector {
    space: Arc<Operators>,
    next: Arc<Operators>,
    beta: f64,
    /// It turns the size of g into that of a field.
    highest_frequency: f64,
    error_per_correction: f64,
    /// ‖·‖² of the field whose coefficients are all 1.
    norm_squared_of_ones: f64,
    first: Pass,
    second: Option<Pass>,
}

/// One run of the iteration.
struct Pass {
    /// For each cell, what its shares of M and of M⁺ are multiplied by. Without these, the assembled
    /// matrices serve.
    scales: Option<Vec<[f64; 2]>>,
    factor: Ldlt,
}

impl Projector {
    /// On `space`, whose derivative lies in `next`.
    pub fn new(complex: &Complex, space: &Arc<Operators>, next: &Arc<Operators>) -> Result<Self> {
        let [slowest, fastest] = space.speeds.unwrap_or([1.0, 1.0]);
        let lowest_frequency = PI * slowest / complex.extent;
        let highest_frequency = fastest * complex.highest_wavenumber;
        let fast = FAST / lowest_frequency.powi(2);
        let safe = MOST_CONDITION / highest_frequency.powi(2);
        // Two passes gain no more than this where a fast region lies inside a slow one, as an island.
        let least_gain = fast.min(safe) * lowest_frequency.powi(2);

        let (beta, first, second) = match &space.space {
            Some(cells) if least_gain < 1.0 => {
                let excess = excess_condition(complex, cells, &space.next, fast);
                let raised = excess.iter().map(|&excess| [excess, 1.0]).collect();
                let lowered = excess.iter().map(|&excess| [1.0, 1.0 / excess]).collect();
                let first = Pass::by_cells(space, cells, fast, raised)?;
                (fast, first, Some(Pass::by_cells(space, cells, fast, lowered)?))
            }
            _ => {
                let beta = fast.min(safe);
                let scales =
                    is_stretched(complex).then(|| vec![[1.0; 2]; complex.mesh.cell_count()]);
                (beta, Pass { scales, factor: space.factor(beta)? }, None)
            }
        };
        Ok(Self {
            space: space.clone(),
            next: next.clone(),
            beta,
            highest_frequency,
            error_per_correction: 1.0 + 1.0 / least_gain,
            norm_squared_of_ones: norm_squared_of_ones(space),
            first,
            second,
        })
    }

    /// Takes the coefficients of any v and g. All of them may be orthogonal to what is sought.
    pub fn nearest(&self, v: &[f64], g: &[f64]) -> Result<Nearest> {
        let measured = |load: Vec<f64>, x| MeasuredLoad { norm_squared: dot(x, &load), load };
        let [mut v_load, mut g_load] = [self.space.zeros(), self.next.zeros()];
        // Each pass leaves one of the two inner products as it is.
        self.mass_product(self.second.as_ref().unwrap_or(&self.first), v, &mut v_load);
        self.next_mass_product(&self.first, g, &mut g_load);
        let (Projected { w, is_spoiled }, multiplier) =
            self.solve(&measured(v_load, v), &measured(g_load, g));
        if is_spoiled {
            let cause = "round-off spoils the Hodge decomposition, because the smallest cells are too \
                         small beside the domain, or the densities or the speeds differ too much; \
                         improve the mesh, or bring the materials nearer to each other";
            return Err(Error::new(cause).in_field("mesh"));
        }
        Ok(Nearest { w, multiplier })
    }

    /// w and p, from the loads (v, ·) on the space and (g, ·) on the next. g must be some field's d, or
    /// near to one. Their norms give the data's size, since on a coarse mesh the loads may be all round-off.
    fn solve(&self, v: &MeasuredLoad, g: &MeasuredLoad) -> (Projected, Vec<f64>) {
        let norm_squared = v.norm_squared + g.norm_squared / self.highest_frequency.powi(2);
        let data_size = (norm_squared / self.norm_squared_of_ones).sqrt();
        let Some(second) = &self.second else {
            return self.iterate(&self.first, &v.load, &g.load, data_size);
        };

        let mut rest = self.space.zeros();
        let (potential, _) = self.iterate(&self.first, &rest, &g.load, data_size);
        self.mass_product(second, &potential.w, &mut rest);
        for (rest, v) in rest.iter_mut().zip(&v.load) {
            *rest = v - *rest;
        }
        let data_size = data_size.max(largest(&potential.w));
        let (mut sum, multiplier) = self.iterate(second, &rest, &self.next.zeros(), data_size);
        add_scaled(1.0, &potential.w, &mut sum.w);
        sum.is_spoiled |= potential.is_spoiled;
        (sum, multiplier)
    }

    fn iterate(
        &self,
        pass: &Pass,
        v_load: &[f64],
        g_load: &[f64],
        data_size: f64,
    ) -> (Projected, Vec<f64>) {
        let iteration = AugmentedLagrangian {
            space: &self.space,
            mass: &|x, load| self.mass_product(pass, x, load),
            next_mass: &|x, load| self.next_mass_product(pass, x, load),
            beta: self.beta,
            factor: &pass.factor,
        };
        let mut convergence = Convergence::new(data_size, self.error_per_correction);
        let Nearest { w, multiplier } = iteration.solve(v_load, g_load, &mut convergence);
        (Projected { w, is_spoiled: convergence.is_spoiled() }, multiplier)
    }

    /// load = M x
    fn mass_product(&self, pass: &Pass, x: &[f64], load: &mut [f64]) {
        match (&pass.scales, &self.space.space) {
            (Some(scales), Some(cells)) => {
                load.fill(0.0);
                cells.add_load_by_cells(x, &|cell| scales[cell][0], load);
            }
            _ => self.space.mass.apply(x, load),
        }
    }

    /// load = M⁺ x
    fn next_mass_product(&self, pass: &Pass, x: &[f64], load: &mut [f64]) {
        let Some(scales) = &pass.scales else { return self.next.mass.apply(x, load) };
        load.fill(0.0);
        let mut start = 0;
        for next in &self.space.next {
            next.add_load_by_cells(&x[start..], &|cell| scales[cell][1], &mut load[start..]);
            start += next.dofs.len;
        }
    }
}

impl Pass {
    fn by_cells(
        operators: &Operators,
        space: &Arc<FiniteElementSpace>,
        beta: f64,
        scales: Vec<[f64; 2]>,
    ) -> Result<Self> {
        let factor = operators.system(space).factor(&|cell| {
            let [of_mass, of_next] = scales[cell];
            of_mass * operators.cell_matrix(space, cell, beta * of_next / of_mass)
        })?;
        Ok(Self { scales: Some(scales), factor })
    }
}

/// For each cell, by how many times its own highest β λ² is too large. It is at least 1.
fn excess_condition(
    complex: &Complex,
    space: &FiniteElementSpace,
    next: &[Arc<FiniteElementSpace>],
    beta: f64,
) -> Vec<f64> {
    let excess = |cell| {
        let speed = next.iter().map(|next| space.fastest_on(cell, next)).fold(0.0, f64::max);
        let lambda = speed * highest_wavenumber_on(&space.mesh.model_simplex(cell), complex.degree);
        (beta * lambda * lambda / MOST_CONDITION).max(1.0)
    };
    (0..space.mesh.cell_count()).map(excess).collect()
}

/// The field of a `space` that is nearest to v: M w = (v, ·). On stretched cells the solve is refined.
pub fn l2_projection(
    complex: &Complex,
    space: &FiniteElementSpace,
    operators: &Operators,
    v: MeasuredLoad,
) -> Result<Projected> {
    let factor = operators.factor_mass()?;
    let mut scratch = Scratch::default();
    if !space.is_vector() || !is_stretched(complex) {
        let mut w = v.load;
        factor.solve(&mut w, &mut scratch);
        return Ok(Projected { w, is_spoiled: false });
    }
    let data_size = (v.norm_squared / norm_squared_of_ones(operators)).sqrt();
    let mut convergence = Convergence::new(data_size, 1.0);
    let mut w = operators.zeros();
    while !convergence.has_ended {
        let mut e = v.load.clone();
        space.add_load_by_cells(&w, &|_cell| -1.0, &mut e);
        factor.solve(&mut e, &mut scratch);
        add_scaled(1.0, &e, &mut w);
        convergence.record(&w, &e);
    }
    Ok(Projected { w, is_spoiled: convergence.is_spoiled() })
}

fn is_stretched(complex: &Complex) -> bool {
    complex.most_stretched.aspect_ratio() > STRETCHED
}

fn norm_squared_of_ones(space: &Operators) -> f64 {
    space.norm_squared(&vec![1.0; space.len])
}
