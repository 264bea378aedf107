//! Integrals of formulas over the mesh: loads (f, v), inner products and distances ‖f − x‖.

use super::FiniteElementSpace;
use crate::error::Result;
use crate::forms::{Rule, Table, pushforward};
use crate::formula::Sampler;
use crate::linear::dot;
use crate::mesh::{Point, Triangle};
use std::ops::Range;
use std::sync::Arc;

/// About how many points a formula is evaluated at in one run.
const POINTS_PER_BLOCK: usize = 512;

/// A rule on each cell of a space, with the memory that its sums need.
pub struct Quadrature {
    space: Arc<FiniteElementSpace>,
    rule: Rule,
    /// The basis at the rule's points.
    table: Table,
    /// The rule's points in a block of cells.
    points: Vec<Point>,
    /// For each component, a cell's weighted values.
    weighted: [Vec<f64>; 2],
    /// One for each connected component, where the space has zero mean.
    means: Vec<Mean>,
}

/// The load of f, and ‖f‖².
pub struct MeasuredLoad {
    pub load: Vec<f64>,
    pub norm_squared: f64,
}

/// The mean of f is `integral` / `area`.
#[derive(Clone, Copy, Default)]
struct Mean {
    integral: f64,
    area: f64,
}

/// The coarser the mesh, the more a formula varies within a cell.
fn points_for_mesh(space: &FiniteElementSpace) -> usize {
    match space.mesh.cells.len() {
        0..=8 => 20,
        9..=128 => 12,
        129..=2048 => 9,
        _ => 0,
    }
}

impl Quadrature {
    pub fn for_loads(space: &Arc<FiniteElementSpace>) -> Self {
        Self::new(space, Self::points_for_loads(space))
    }

    /// Errors are small differences, and need more points.
    pub fn for_errors(space: &Arc<FiniteElementSpace>) -> Self {
        Self::new(space, points_for_mesh(space).max(space.element.degree + 5))
    }

    /// The number of Gauss points along each side of a cell.
    pub fn points_for_loads(space: &FiniteElementSpace) -> usize {
        points_for_mesh(space).max(space.element.degree + 3)
    }

    fn new(space: &Arc<FiniteElementSpace>, points_per_side: usize) -> Self {
        let rule = Rule::triangle(points_per_side);
        let per_cell = rule.points.len();
        let means = space.zero_mean_on.as_ref().map_or(0, |components| components.count);
        Self {
            space: space.clone(),
            table: space.element.tabulate(&rule.points),
            rule,
            points: Vec::with_capacity(POINTS_PER_BLOCK + per_cell),
            weighted: [vec![0.0; per_cell], vec![0.0; per_cell]],
            means: vec![Mean::default(); means],
        }
    }

    /// All cells, in blocks that are sampled together.
    fn blocks(&self) -> impl Iterator<Item = Range<usize>> + use<> {
        let cells = self.space.mesh.cells.len();
        let per_block = POINTS_PER_BLOCK.div_ceil(self.rule.points.len());
        (0..cells).step_by(per_block).map(move |first| first..cells.min(first + per_block))
    }

    /// Evaluates `f` at the rule's points in a block of cells.
    fn sample(&mut self, f: &mut Sampler, t: f64, block: Range<usize>) -> Result<()> {
        self.points.clear();
        for cell in block {
            let triangle = self.space.mesh.triangle(cell);
            self.points.extend(self.rule.points.iter().map(|&point| triangle.point(point)));
        }
        f.run(&self.points, t)
    }

    /// One component's values on the cell at `position` in the block that was sampled last.
    fn values<'a>(&self, f: &'a Sampler, component: usize, position: usize) -> &'a [f64] {
        let per_cell = self.rule.points.len();
        &f.values(component)[position * per_cell..][..per_cell]
    }

    /// The load of `f` at time `t`.
    pub fn load(&mut self, f: &mut Sampler, t: f64) -> Result<Vec<f64>> {
        let mut load = vec![0.0; self.space.dofs.len];
        self.add_load(f, t, 1.0, &mut load)?;
        Ok(load)
    }

    /// The same, with the norm from the same sweep of the mesh.
    pub fn measured_load(&mut self, f: &mut Sampler, t: f64) -> Result<MeasuredLoad> {
        let mut load = vec![0.0; self.space.dofs.len];
        let mut norm_squared = 0.0;
        self.sweep(f, t, 1.0, &mut load, Some(&mut norm_squared))?;
        Ok(MeasuredLoad { load, norm_squared })
    }

    /// Adds `scale` · (f, v) for each basis function v to `load`. Where the space has zero mean, the
    /// load is that of f less its mean.
    pub fn add_load(
        &mut self,
        f: &mut Sampler,
        t: f64,
        scale: f64,
        load: &mut [f64],
    ) -> Result<()> {
        self.sweep(f, t, scale, load, None)
    }

    fn sweep(
        &mut self,
        f: &mut Sampler,
        t: f64,
        scale: f64,
        load: &mut [f64],
        mut norm_squared: Option<&mut f64>,
    ) -> Result<()> {
        let space = self.space.clone();
        self.means.fill(Mean::default());
        for block in self.blocks() {
            self.sample(f, t, block.clone())?;
            for (position, cell) in block.enumerate() {
                let triangle = space.mesh.triangle(cell);
                let first = self.values(f, 0, position);
                // A scalar has no second component, and its pushforward does not read one.
                let second = if space.is_vector() { self.values(f, 1, position) } else { first };
                self.add_cell_load(cell, &triangle, scale, |q| [first[q], second[q]], load);

                if let Some(sum) = &mut norm_squared {
                    for c in 0..space.element.components() {
                        let values = self.values(f, c, position);
                        let squares = values.iter().zip(&self.rule.weights).map(|(f, w)| w * f * f);
                        **sum += triangle.det.abs() * squares.sum::<f64>();
                    }
                }

                if let Some(components) = &space.zero_mean_on {
                    let mean = &mut self.means[components.of_cell[cell]];
                    mean.integral += triangle.det.abs() * dot(&self.rule.weights, first);
                    mean.area += triangle.area();
                }
            }
        }
        if let Some(components) = &space.zero_mean_on {
            for (cell, triangle) in space.mesh.triangles().enumerate() {
                let Mean { integral, area } = self.means[components.of_cell[cell]];
                self.add_cell_load(cell, &triangle, -scale, |_| [integral / area, 0.0], load);
            }
        }
        Ok(())
    }

    /// Adds `scale` · ∫ f · P v over a cell, for each reference basis function v with pushforward P.
    /// `f_at` gives f at each point of the rule.
    fn add_cell_load(
        &mut self,
        cell: usize,
        triangle: &Triangle,
        scale: f64,
        f_at: impl Fn(usize) -> [f64; 2],
        load: &mut [f64],
    ) {
        let FiniteElementSpace { element, dofs, .. } = &*self.space;
        let components = element.components();

        // f · P v = Pᵀ f · v, so f is mapped once and the basis not at all.
        let map = pushforward(element.j, triangle);
        for (c, weighted) in self.weighted[..components].iter_mut().enumerate() {
            for (q, (value, weight)) in weighted.iter_mut().zip(&self.rule.weights).enumerate() {
                let f = f_at(q);
                *value = weight * (map[0][c] * f[0] + map[1][c] * f[1]);
            }
        }

        let scale = scale * triangle.det.abs();
        for (function, &index) in self.table.chunks(components).zip(dofs.of_cell(cell)) {
            if dofs.is_free[index] {
                let products = function.iter().zip(&self.weighted).map(|(v, f)| dot(v, f));
                load[index] += scale * products.sum::<f64>();
            }
        }
    }

    /// The norm of the part of `f` that a space of zero mean leaves out.
    pub fn norm_of_mean(&mut self, f: &mut Sampler, t: f64) -> Result<f64> {
        // The means are found on the way to the load.
        self.load(f, t)?;
        let mut squared = 0.0;
        for Mean { integral, area } in &self.means {
            squared += integral * integral / area;
        }
        Ok(squared.sqrt())
    }

    pub fn norm(&mut self, f: &mut Sampler, t: f64) -> Result<f64> {
        let gram = self.gram_matrix(f, t)?;
        Ok(gram[0][0].sqrt())
    }

    /// The inner products (fᵢ, fⱼ) of several forms, whose components stand in turn in `all`.
    pub fn gram_matrix(&mut self, all: &mut Sampler, t: f64) -> Result<Vec<Vec<f64>>> {
        let components = self.space.element.components();
        let forms = all.components() / components;
        let mut gram = vec![vec![0.0; forms]; forms];
        for block in self.blocks() {
            self.sample(all, t, block.clone())?;
            for (position, cell) in block.enumerate() {
                let jacobian = self.space.mesh.triangle(cell).det.abs();
                for (i, row) in gram.iter_mut().enumerate() {
                    for c in 0..components {
                        self.weigh(self.values(all, i * components + c, position));
                        for (j, product) in row.iter_mut().enumerate() {
                            let other = self.values(all, j * components + c, position);
                            *product += jacobian * dot(&self.weighted[0], other);
                        }
                    }
                }
            }
        }
        Ok(gram)
    }

    /// Writes `values` times the rule's weights to the first of `weighted`.
    fn weigh(&mut self, values: &[f64]) {
        for (q, weighted) in self.weighted[0].iter_mut().enumerate() {
            *weighted = self.rule.weights[q] * values[q];
        }
    }

    /// ‖f − x‖ for a field `x` of the space.
    pub fn distance(&mut self, f: &mut Sampler, t: f64, x: &[f64]) -> Result<f64> {
        let components = self.space.element.components();
        let mut squared = 0.0;
        for block in self.blocks() {
            self.sample(f, t, block.clone())?;
            for (position, cell) in block.enumerate() {
                let jacobian = self.space.mesh.triangle(cell).det.abs();
                let polynomials = self.space.on_cell(x, cell);
                for (c, polynomial) in polynomials[..components].iter().enumerate() {
                    let mut on_cell = 0.0;
                    for (q, value) in self.values(f, c, position).iter().enumerate() {
                        let gap = value - polynomial.at(self.rule.points[q]);
                        on_cell += self.rule.weights[q] * gap.powi(2);
                    }
                    squared += jacobian * on_cell;
                }
            }
        }
        Ok(squared.sqrt())
    }
}
