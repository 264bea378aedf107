//! Integrals of functions over the mesh: loads (f, v), inner products and distances ‖f − x‖.

use super::FiniteElementSpace;
use super::point_counts::{points_for_errors, points_for_loads};
use crate::error::Result;
use crate::function::{Function, POINTS_PER_BLOCK};
use crate::linear::dot;
use crate::point::{Point, Vector};
use crate::reference_cell::Rule;
use arrayvec::ArrayVec;
use nalgebra::Matrix3;
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::Arc;

/// Turns a force into its load on a space: over the cells, or over a part of the boundary.
pub trait LoadRule: Send + Sync {
    /// Adds `scale` times the load of `f` to `load`.
    fn add_load(&mut self, f: &mut dyn Function, scale: f64, load: &mut [f64]) -> Result<()>;

    /// The inner products (fᵢ, fⱼ) of several forces, whose components stand in turn in `all`.
    fn gram_matrix(&mut self, all: &mut dyn Function) -> Result<Vec<Vec<f64>>>;

    fn norm(&mut self, f: &mut dyn Function) -> Result<f64> {
        Ok(self.gram_matrix(f)?[0][0].sqrt())
    }
}

/// A rule on each cell of a space, with the memory that its sums need.
pub struct Quadrature {
    space: Arc<FiniteElementSpace>,
    rule: Rule,
    /// For each of the element's monomials, its values at the rule's points times their weights.
    weighted_monomials: Vec<Vec<f64>>,
    /// ∫ f λ^α over the reference simplex, for each of those monomials.
    moments: Vec<Vector>,
    /// The rule's points in a block of cells.
    points: Vec<Point>,
    /// |det J| of each cell of that block that is straight.
    jacobians: Vec<Option<f64>>,
    /// By cell, the rule's points in the curved ones. A source reads them at every step, so they are all kept
    /// if they are few enough, and else only those of the last block.
    curved: FxHashMap<usize, Vec<CurvedPoint>>,
    keeps_all_curved: bool,
    /// One number for each point of the rule.
    values_on_cell: Vec<f64>,
}

/// A rule keeps at most so many `CurvedPoint`s, which take 26 MB.
const MOST_KEPT_POINTS: usize = 250_000;

/// A point of a rule in a curved cell.
struct CurvedPoint {
    point: Point,
    /// |det J|
    jacobian: f64,
    /// |det J| Pᵀ, for the pushforward P. It takes a force to the reference simplex.
    pullback: Matrix3<f64>,
}

/// The load of f, and ‖f‖².
pub struct MeasuredLoad {
    pub load: Vec<f64>,
    pub norm_squared: f64,
}

impl Quadrature {
    pub fn for_loads(space: &Arc<FiniteElementSpace>) -> Self {
        Self::new(space, points_for_loads(&space.mesh, space.element.degree()))
    }

    pub fn for_errors(space: &Arc<FiniteElementSpace>) -> Self {
        Self::new(space, points_for_errors(&space.mesh, space.element.degree()))
    }

    fn new(space: &Arc<FiniteElementSpace>, points_per_side: usize) -> Self {
        let rule = Rule::new(space.mesh.dimension(), points_per_side);
        let per_cell = rule.points.len();
        let monomials = space.element.monomials;
        let mut weighted_monomials = vec![Vec::with_capacity(per_cell); monomials.len()];
        for (&point, weight) in rule.points.iter().zip(&rule.weights) {
            for (values, value) in weighted_monomials.iter_mut().zip(monomials.at(point)) {
                values.push(weight * value);
            }
        }
        Self {
            space: space.clone(),
            rule,
            weighted_monomials,
            moments: vec![Vector::zeros(); monomials.len()],
            points: Vec::with_capacity(POINTS_PER_BLOCK + per_cell),
            curved: FxHashMap::default(),
            keeps_all_curved: per_cell * space.mesh.curved_cells().count() <= MOST_KEPT_POINTS,
            jacobians: Vec::new(),
            values_on_cell: vec![0.0; per_cell],
        }
    }

    /// All cells, in blocks that are sampled together.
    fn blocks(&self) -> impl Iterator<Item = Range<usize>> + use<> {
        let cells = self.space.mesh.cell_count();
        let per_block = POINTS_PER_BLOCK.div_ceil(self.rule.points.len());
        (0..cells).step_by(per_block).map(move |first| first..cells.min(first + per_block))
    }

    /// Evaluates `f` at the rule's points in a block of cells.
    fn sample(&mut self, f: &mut dyn Function, block: Range<usize>) -> Result<()> {
        self.points.clear();
        self.jacobians.clear();
        if !self.keeps_all_curved {
            self.curved.clear();
        }
        for cell in block.clone() {
            let map = self.space.mesh.map(cell);
            let references = &self.rule.points;
            self.jacobians.push((!map.is_curved()).then(|| map.straight.det.abs()));
            if !map.is_curved() {
                self.points.extend(references.iter().map(|&at| map.straight.point(at)));
                continue;
            }
            let curved_point = |&at: &Point| {
                let tangent = map.tangent(at);
                let jacobian = tangent.det.abs();
                let pullback = jacobian * self.space.element.pushforward(&tangent).transpose();
                CurvedPoint { point: tangent.point(at), jacobian, pullback }
            };
            let own = self
                .curved
                .entry(cell)
                .or_insert_with(|| references.iter().map(curved_point).collect());
            self.points.extend(own.iter().map(|one| one.point));
        }
        f.evaluate(block, &self.points)
    }

    /// One component's values on the cell at `position` in the block that was sampled last.
    fn values<'a>(&self, f: &'a dyn Function, component: usize, position: usize) -> &'a [f64] {
        let per_cell = self.rule.points.len();
        &f.values(component)[position * per_cell..][..per_cell]
    }

    /// The load of `f`.
    pub fn load(&mut self, f: &mut dyn Function) -> Result<Vec<f64>> {
        let mut load = vec![0.0; self.space.dofs.len];
        self.add_load(f, 1.0, &mut load)?;
        Ok(load)
    }

    /// The same for a projection, with the norm from the same sweep of the mesh.
    pub fn measured_load(&mut self, f: &mut dyn Function) -> Result<MeasuredLoad> {
        let mut load = vec![0.0; self.space.dofs.len];
        let mut norm_squared = 0.0;
        self.sweep(f, 1.0, &mut load, Some(&mut norm_squared))?;
        // Under an uneven weight, the factor holds the mean at zero. The mean of a heavy region's load
        // would swamp the load of a light one.
        if !self.space.has_uneven_weight() {
            self.space.zero_means.remove_from_load(&mut load);
        }
        Ok(MeasuredLoad { load, norm_squared })
    }

    fn sweep(
        &mut self,
        f: &mut dyn Function,
        scale: f64,
        load: &mut [f64],
        mut norm_squared: Option<&mut f64>,
    ) -> Result<()> {
        let space = self.space.clone();
        for block in self.blocks() {
            self.sample(f, block.clone())?;
            for (position, cell) in block.enumerate() {
                if let Some(sum) = &mut norm_squared {
                    for c in 0..space.element.components() {
                        let values = self.values(f, c, position);
                        **sum +=
                            self.weigh(cell, position, values) * dot(&self.values_on_cell, values);
                    }
                }
                if space.mesh.is_curved(cell) {
                    self.take_curved_moments(f, cell, position, scale);
                    space.add_reference_load(cell, &self.moments, load);
                    continue;
                }
                for c in 0..space.element.components() {
                    let values = self.values(f, c, position);
                    for (moment, monomial) in self.moments.iter_mut().zip(&self.weighted_monomials)
                    {
                        moment[c] = dot(monomial, values);
                    }
                }
                space.add_cell_load(
                    cell,
                    &space.mesh.simplex(cell),
                    scale,
                    &mut self.moments,
                    load,
                );
            }
        }
        Ok(())
    }

    /// The moments of `scale` · |det J| Pᵀ f on the curved `cell` at `position`.
    fn take_curved_moments(&mut self, f: &dyn Function, cell: usize, position: usize, scale: f64) {
        let components = self.space.element.components();
        let given: ArrayVec<&[f64], 3> =
            (0..components).map(|c| self.values(f, c, position)).collect();
        for row in 0..components {
            for (q, (pulled, point)) in
                self.values_on_cell.iter_mut().zip(&self.curved[&cell]).enumerate()
            {
                *pulled = given
                    .iter()
                    .enumerate()
                    .map(|(c, values)| point.pullback[(row, c)] * values[q])
                    .sum();
            }
            for (moment, monomial) in self.moments.iter_mut().zip(&self.weighted_monomials) {
                moment[row] = scale * dot(monomial, &self.values_on_cell);
            }
        }
    }

    /// The norm of the part of `f` that a space of zero mean leaves out.
    pub fn norm_of_mean(&mut self, f: &mut dyn Function) -> Result<f64> {
        let mut load = vec![0.0; self.space.dofs.len];
        self.sweep(f, 1.0, &mut load, None)?;
        Ok(self.space.zero_means.norm_of_means(&load))
    }

    /// For each cell, that mean of `f`.
    pub fn means_by_cell(&mut self, f: &mut dyn Function) -> Result<Vec<f64>> {
        let mut load = vec![0.0; self.space.dofs.len];
        self.sweep(f, 1.0, &mut load, None)?;
        Ok(self.space.zero_means.means_by_cell(&load))
    }

    /// Writes `values` times the rule's weights to `values_on_cell`, for the `cell` at `position` in the block. Their
    /// sum times the result is the integral. That result is |det J|, or 1 if |det J| varies and is in the weights.
    fn weigh(&mut self, cell: usize, position: usize, values: &[f64]) -> f64 {
        for (q, weighted) in self.values_on_cell.iter_mut().enumerate() {
            *weighted = self.rule.weights[q] * values[q];
        }
        self.jacobians[position].unwrap_or_else(|| {
            for (weighted, point) in self.values_on_cell.iter_mut().zip(&self.curved[&cell]) {
                *weighted *= point.jacobian;
            }
            1.0
        })
    }

    /// ‖f − x‖ for a field `x` of the space.
    pub fn distance(&mut self, f: &mut dyn Function, x: &[f64]) -> Result<f64> {
        let components = self.space.element.components();
        let table = self.space.element.monomials.tabulate(&self.rule.points);
        let space = self.space.clone();
        let mut gaps = vec![0.0; table.len()];
        let mut squared = 0.0;
        for block in self.blocks() {
            self.sample(f, block.clone())?;
            for (position, cell) in block.enumerate() {
                let field = space.on_cell(x, cell);
                let given: ArrayVec<&[f64], 3> =
                    (0..components).map(|c| self.values(f, c, position)).collect();
                for (q, monomials) in table.iter().enumerate() {
                    let mut gap = field.at_tabulated(self.rule.points[q], monomials);
                    for (c, values) in given.iter().enumerate() {
                        gap[c] -= values[q];
                    }
                    gaps[q] = gap.norm_squared();
                }
                squared +=
                    self.weigh(cell, position, &gaps) * self.values_on_cell.iter().sum::<f64>();
            }
        }
        Ok(squared.sqrt())
    }
}

impl LoadRule for Quadrature {
    /// Where the space has zero mean, the load is that of f less its mean.
    fn add_load(&mut self, f: &mut dyn Function, scale: f64, load: &mut [f64]) -> Result<()> {
        self.sweep(f, scale, load, None)?;
        self.space.zero_means.remove_from_load(load);
        Ok(())
    }

    fn gram_matrix(&mut self, all: &mut dyn Function) -> Result<Vec<Vec<f64>>> {
        let components = self.space.element.components();
        let forms = all.components() / components;
        let mut gram = vec![vec![0.0; forms]; forms];
        for block in self.blocks() {
            self.sample(all, block.clone())?;
            for (position, cell) in block.enumerate() {
                for (i, row) in gram.iter_mut().enumerate() {
                    for c in 0..components {
                        let values = self.values(all, i * components + c, position);
                        let jacobian = self.weigh(cell, position, values);
                        for (j, product) in row.iter_mut().enumerate() {
                            let other = self.values(all, j * components + c, position);
                            *product += jacobian * dot(&self.values_on_cell, other);
                        }
                    }
                }
            }
        }
        Ok(gram)
    }
}
