//! An implicit step with losses, which keep σ and μ from being solved for one after the other.
//!
//! With one stage, (s, m, w) = (σ, μ, ω) + h · rate(s, m, w). Putting in w = ω + h D m and negating the
//! row of s leaves a symmetric, quasi-definite system:
//!
//! ```text
//! ⎡ −M⁻ − h C⁻    h D⁻ᵀ M                ⎤ ⎡ s ⎤   ⎡ −M⁻ σ                  ⎤
//! ⎣  h M D⁻       M + h C + h² Dᵀ M⁺ D   ⎦ ⎣ m ⎦ = ⎣  M μ + h (F − Dᵀ M⁺ ω) ⎦
//! ```
//!
//! With two stages, M and M⁻ on the diagonal are multiplied by N⁻¹, and Dᵀ M⁺ D by N, for the 2 × 2 matrix
//! N of the tableau. Each solve is for a correction, from the residual of all fields.

use super::refinement::Refinement;
use crate::complex::{Block, Subcomplex, System};
use crate::discretisation::{Discretisation, FieldName, Losses, PerField, State};
use crate::error::Result;
use crate::linear::{Ldlt, Scratch, WholeProducts, add_scaled};
use faer::Mat;
use std::sync::Arc;

/// The stages Z solve Z = (U, 0) + h N rate(Z). N has whole entries, so that it has no round-off.
pub struct Tableau {
    pub stages: usize,
    pub n: [[f64; 2]; 2],
    /// N⁻¹ times the determinant.
    pub adjugate: [[f64; 2]; 2],
    pub determinant: f64,
    /// Multiplying each row of N by its weight makes it symmetric.
    pub weights: [f64; 2],
}

pub const ONE_STAGE: Tableau = Tableau {
    stages: 1,
    n: [[1.0, 0.0], [0.0, 0.0]],
    adjugate: [[1.0, 0.0], [0.0, 0.0]],
    determinant: 1.0,
    weights: [1.0, 0.0],
};

pub struct CoupledSolver {
    discretisation: Arc<Discretisation>,
    tableau: &'static Tableau,
    h: f64,
    factor: Ldlt,
    scratch: Scratch,
    products: WholeProducts,
    /// The residuals of s and m of each stage in turn, and last those of the means. A solve turns them
    /// into corrections.
    residual: Vec<f64>,
    /// D m, or D of its correction, for each stage.
    d_m: [Vec<f64>; 2],
    /// A partial sum in each space, and its load.
    sums: PerField<Vec<f64>>,
    loads: PerField<Vec<f64>>,
}

impl CoupledSolver {
    pub fn new(
        discretisation: &Arc<Discretisation>,
        tableau: &'static Tableau,
        h: f64,
    ) -> Result<Self> {
        let Subcomplex { below, middle, above } = &discretisation.subcomplex;
        let factor = factor(discretisation, tableau, h)?;
        let mut scratch = Scratch::default();
        factor.reserve(&mut scratch);
        let per_stage = below.len + middle.len + discretisation.mu_space().zero_means.border_rows();
        let zeros = PerField::from_fn(|field| discretisation.operators(field).zeros());
        Ok(Self {
            discretisation: discretisation.clone(),
            tableau,
            h,
            factor,
            scratch,
            products: WholeProducts::new(below.len.max(middle.len).max(above.len)),
            residual: vec![0.0; tableau.stages * per_stage],
            d_m: [above.zeros(), above.zeros()],
            sums: zeros.clone(),
            loads: zeros,
        })
    }

    /// Writes s, m and w to each of the `stages`, which each have their own load F.
    pub fn solve(
        &mut self,
        refinement: &Refinement,
        now: &State,
        sources: &[Option<&[f64]>],
        stages: &mut [State],
    ) {
        for (index, stage) in stages.iter_mut().enumerate() {
            start_from(index, &now.sigma, &mut stage.sigma);
            start_from(index, &now.mu, &mut stage.mu);
        }
        for round in 0..=refinement.rounds {
            // A long step multiplies the round-off of each d by h λ, even where d gives nearly zero.
            self.products.is_careful = round > 0;
            self.correct(now, sources, stages, round > 0);
        }
    }

    /// Until the stages have moved from (U, 0), they imply no rate.
    fn correct(
        &mut self,
        now: &State,
        sources: &[Option<&[f64]>],
        stages: &mut [State],
        have_moved: bool,
    ) {
        let discretisation = self.discretisation.clone();
        let Subcomplex { below, middle, .. } = &discretisation.subcomplex;

        // w = ω + h N D m
        for (index, stage) in stages.iter_mut().enumerate() {
            self.products.apply(&middle.d, &stage.mu, &mut self.d_m[index]);
            start_from(index, &now.omega, &mut stage.omega);
        }
        self.add_d_m(stages);

        for (index, &load) in sources.iter().enumerate() {
            self.find_residual(now, load, stages, index, have_moved);
        }
        let len = below.len + middle.len;
        let zero_means = &discretisation.mu_space().zero_means;
        for (index, stage) in stages.iter().enumerate() {
            let first_row = stages.len() * len + index * zero_means.border_rows();
            zero_means.border_residual(&stage.mu, &mut self.residual[first_row..]);
        }
        self.factor.solve(&mut self.residual, &mut self.scratch);

        for (index, stage) in stages.iter_mut().enumerate() {
            let (delta_s, delta_m) = self.residual[index * len..][..len].split_at(below.len);
            add_scaled(1.0, delta_s, &mut stage.sigma);
            add_scaled(1.0, delta_m, &mut stage.mu);
            middle.d.apply(delta_m, &mut self.d_m[index]);
        }
        self.add_d_m(stages);
    }

    /// w += h N `d_m`
    fn add_d_m(&self, stages: &mut [State]) {
        let [first, second] = &self.d_m;
        if let [stage] = stages {
            return add_scaled(self.h * self.tableau.n[0][0], first, &mut stage.omega);
        }
        for (stage, [of_first, of_second]) in stages.iter_mut().zip(self.tableau.n) {
            for (w, (first, second)) in stage.omega.iter_mut().zip(first.iter().zip(second)) {
                *w += self.h * (of_first * first + of_second * second);
            }
        }
    }

    /// That of one stage's rows of the system.
    fn find_residual(
        &mut self,
        now: &State,
        load: Option<&[f64]>,
        stages: &[State],
        index: usize,
        have_moved: bool,
    ) {
        let Self { discretisation, tableau, h, products, residual, sums, loads, .. } = self;
        let Subcomplex { below, middle, above } = &discretisation.subcomplex;
        let losses = losses_of(discretisation);
        let State { sigma: s, mu: m, omega: w, .. } = &stages[index];
        let len = below.len + middle.len;
        let (r_s, r_m) = residual[index * len..][..len].split_at_mut(below.len);

        // sum += (h N)⁻¹ (Z − (U, 0)), which is the rate that the stages imply.
        let add_implied_rate = |field: FieldName, sum: &mut [f64]| {
            let [of_first, of_second] = tableau.adjugate[index];
            // Its reciprocal may overflow.
            let divisor = *h * tableau.determinant;
            let first = stages[0].vectors()[field].iter().zip(now.vectors()[field]);
            let second = stages[stages.len() - 1].vectors()[field];
            for (sum, ((first, start), second)) in sum.iter_mut().zip(first.zip(second)) {
                *sum += (of_first * (first - start) + of_second * second) / divisor;
            }
        };

        // r_m = F − C m − Dᵀ M⁺ w − M (D⁻ s + implied rate), held with its sign reversed
        above.mass.apply(w, &mut loads.omega);
        products.apply(&middle.d_transpose, &loads.omega, r_m);
        products.apply(&below.d, s, &mut sums.mu);
        if have_moved {
            add_implied_rate(FieldName::Mu, &mut sums.mu);
        }
        middle.mass.add(1.0, &sums.mu, r_m);
        losses.mu.matrix.add(1.0, m, r_m);
        if have_moved {
            discretisation.mu_space().zero_means.remove_from_load(r_m);
        }
        if let Some(load) = load {
            add_scaled(-1.0, load, r_m);
        }

        // r_s = C⁻ s + M⁻ implied rate − D⁻ᵀ M m, likewise
        if below.len > 0 {
            middle.mass.apply(m, &mut loads.mu);
            products.apply(&below.d_transpose, &loads.mu, r_s);
            if have_moved {
                sums.sigma.fill(0.0);
                add_implied_rate(FieldName::Sigma, &mut sums.sigma);
                below.mass.add(-1.0, &sums.sigma, r_s);
            }
            losses.sigma.matrix.add(-1.0, s, r_s);
        }

        for entry in r_s.iter_mut().chain(r_m) {
            *entry = -tableau.weights[index] * *entry * *h;
        }
    }
}

/// One field of (U, 0).
fn start_from(stage: usize, now: &[f64], field: &mut [f64]) {
    if stage == 0 { field.copy_from_slice(now) } else { field.fill(0.0) }
}

fn losses_of(discretisation: &Discretisation) -> &Losses {
    discretisation.losses.as_ref().expect("only a run with losses couples its solves")
}

/// The matrix at the top, with the rows of each stage times its weight.
fn factor(discretisation: &Discretisation, tableau: &Tableau, h: f64) -> Result<Ldlt> {
    let losses = losses_of(discretisation);
    let below = discretisation.subcomplex.below.space.as_ref();
    let middle = discretisation.mu_space();

    let mut blocks = Vec::new();
    for &weight in &tableau.weights[..tableau.stages] {
        if let Some(space) = below {
            blocks.push(Block { space, is_negative: weight > 0.0, is_bordered: false });
        }
        blocks.push(Block { space: middle, is_negative: weight < 0.0, is_bordered: true });
    }
    let mut neighbours = discretisation.subcomplex.middle.next.clone();
    neighbours.extend(below.cloned());
    let kinds =
        middle.cell_kinds(&neighbours).split_by(&losses.sigma.kinds).split_by(&losses.mu.kinds);
    System::new(&blocks, kinds).factor(&|cell| cell_matrix(discretisation, tableau, h, cell))
}

/// The lower triangle of a cell's share.
fn cell_matrix(
    discretisation: &Discretisation,
    tableau: &Tableau,
    h: f64,
    cell: usize,
) -> Mat<f64> {
    let losses = losses_of(discretisation);
    let below = discretisation.subcomplex.below.space.as_ref();
    let middle = discretisation.mu_space();
    let mass = middle.cell_mass(cell);
    let stiffness = middle.cell_stiffness(cell, &discretisation.subcomplex.middle.next);

    let sigma_len = below.map_or(0, |space| space.dofs.per_cell);
    let stage_len = sigma_len + middle.dofs.per_cell;
    let s = |stage: usize| stage * stage_len;
    let m = |stage: usize| stage * stage_len + sigma_len;
    let mut matrix = Mat::zeros(tableau.stages * stage_len, tableau.stages * stage_len);
    let mut add = |row: usize, column: usize, scale: f64, block: &Mat<f64>| {
        for j in 0..block.ncols() {
            add_scaled(
                scale,
                block.col_as_slice(j),
                &mut matrix.col_as_slice_mut(column + j)[row..],
            );
        }
    };
    for (row, &weight) in tableau.weights[..tableau.stages].iter().enumerate() {
        for column in 0..=row {
            let inverse = weight * tableau.adjugate[row][column] / tableau.determinant;
            add(m(row), m(column), inverse, &mass);
            add(m(row), m(column), weight * tableau.n[row][column] * h * h, &stiffness);
            if let Some(below) = below {
                add(s(row), s(column), -inverse, &below.cell_mass(cell));
            }
        }
        add(m(row), m(row), weight * h, &losses.mu.cell_matrix(middle, cell));
        if let Some(below) = below {
            add(s(row), s(row), -weight * h, &losses.sigma.cell_matrix(below, cell));
            add(m(row), s(row), weight * h, &(&mass * &below.element.d));
        }
    }
    matrix
}
