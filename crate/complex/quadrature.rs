//! Integrals of formulas over the mesh: loads (f, v) and distances ‖f − x‖.

use super::Forms;
use crate::error::Result;
use crate::forms::{Rule, Table, pushforward};
use crate::formula::Sampler;
use crate::linear::dot;
use crate::mesh::{Point, Triangle};
use std::rc::Rc;

/// About how many points a formula is evaluated at in one run.
const BLOCK: usize = 512;

pub struct Quadrature {
    forms: Rc<Forms>,
    rule: Rule,
    table: Table,
    points: Vec<Point>,
    /// A cell's weighted values, pulled back to the reference triangle.
    weighted: [Vec<f64>; 2],
    /// ∫ f and the area of each piece, where the mean is taken out.
    totals: Vec<[f64; 2]>,
}

/// The values of a formula at the points of one cell.
struct Values<'a> {
    f: &'a Sampler,
    start: usize,
    count: usize,
}

impl Values<'_> {
    fn of(&self, component: usize) -> &[f64] {
        &self.f.values(component)[self.start..][..self.count]
    }
}

impl Quadrature {
    /// The rule for loads. The coarser the mesh, the more a formula varies within a cell.
    pub fn for_loads(forms: &Rc<Forms>) -> Self {
        Self::new(forms, forms.element.degree + 3)
    }

    /// The rule for errors, which are small differences and need more.
    pub fn for_errors(forms: &Rc<Forms>) -> Self {
        Self::new(forms, forms.element.degree + 5)
    }

    fn new(forms: &Rc<Forms>, fewest: usize) -> Self {
        let rule = Rule::triangle(fewest.max(match forms.mesh.cells.len() {
            0..=8 => 20,
            9..=128 => 12,
            129..=2048 => 9,
            _ => 0,
        }));
        Self {
            table: forms.element.tabulate(&rule.points),
            points: Vec::with_capacity(BLOCK + rule.points.len()),
            weighted: [rule.weights.clone(), rule.weights.clone()],
            totals: vec![[0.0; 2]; forms.zero_mean_on.as_ref().map_or(0, |pieces| pieces.count)],
            forms: forms.clone(),
            rule,
        }
    }

    /// Calls `visit` with each cell and the values there of each component of `f`.
    fn sweep(
        &mut self,
        f: &mut Sampler,
        t: f64,
        mut visit: impl FnMut(&mut Self, usize, &Triangle, Values),
    ) -> Result<()> {
        let (mesh, count) = (self.forms.mesh.clone(), self.rule.points.len());
        let per_block = BLOCK.div_ceil(count);
        for first in (0..mesh.cells.len()).step_by(per_block) {
            let cells = first..mesh.cells.len().min(first + per_block);
            self.points.clear();
            for triangle in cells.clone().map(|cell| mesh.triangle(cell)) {
                self.points.extend(self.rule.points.iter().map(|&point| triangle.point(point)));
            }
            f.run(&self.points, t)?;
            for cell in cells {
                let start = (cell - first) * count;
                visit(self, cell, &mesh.triangle(cell), Values { f, start, count });
            }
        }
        Ok(())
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
        self.totals.fill([0.0; 2]);
        self.sweep(f, t, |this, cell, triangle, values| {
            let (size, weights) = (triangle.det.abs(), &this.rule.weights);
            let values = [values.of(0), values.of(values.f.components() - 1)];
            if let Some(pieces) = &this.forms.zero_mean_on {
                let [integral, area] = &mut this.totals[pieces.of_cell[cell]];
                *integral += size * dot(weights, values[0]);
                *area += size / 2.0;
            }
            this.add_cell_load(cell, triangle, scale, |q| values.map(|values| values[q]), load);
        })?;
        let forms = self.forms.clone();
        for (cell, &piece) in forms.zero_mean_on.iter().flat_map(|p| p.of_cell.iter().enumerate()) {
            let [integral, area] = self.totals[piece];
            let mean = |_| [integral / area, 0.0];
            self.add_cell_load(cell, &forms.mesh.triangle(cell), -scale, mean, load);
        }
        Ok(())
    }

    /// The norm of the means that the last load left out.
    pub fn norm_of_mean(&self) -> f64 {
        self.totals.iter().map(|[integral, area]| integral * integral / area).sum::<f64>().sqrt()
    }

    fn add_cell_load(
        &mut self,
        cell: usize,
        triangle: &Triangle,
        scale: f64,
        value: impl Fn(usize) -> [f64; 2],
        load: &mut [f64],
    ) {
        let Forms { element, numbering, .. } = &*self.forms;
        let (map, scale) = (pushforward(element.j, triangle), scale * triangle.det.abs());
        for (c, weighted) in self.weighted[..element.components()].iter_mut().enumerate() {
            for (q, (weighted, weight)) in weighted.iter_mut().zip(&self.rule.weights).enumerate() {
                *weighted = weight * (map[0][c] * value(q)[0] + map[1][c] * value(q)[1]);
            }
        }
        let functions = self.table.chunks(element.components());
        for (function, &index) in functions.zip(numbering.of_cell(cell)) {
            if numbering.free[index] {
                let parts = function.iter().zip(&self.weighted).map(|(v, f)| dot(v, f));
                load[index] += scale * parts.sum::<f64>();
            }
        }
    }

    /// The load of `f` at time `t`.
    pub fn load(&mut self, f: &mut Sampler, t: f64) -> Result<Vec<f64>> {
        let mut load = vec![0.0; self.forms.numbering.len];
        self.add_load(f, t, 1.0, &mut load)?;
        Ok(load)
    }

    pub fn norm(&mut self, f: &mut Sampler, t: f64) -> Result<f64> {
        Ok(self.products(f, t)?[0][0].sqrt())
    }

    /// The inner products (fᵢ, fⱼ) of several forms, whose components stand in turn in `all`.
    pub fn products(&mut self, all: &mut Sampler, t: f64) -> Result<Vec<Vec<f64>>> {
        let components = self.forms.element.components();
        let count = all.components() / components;
        let mut products = vec![vec![0.0; count]; count];
        self.sweep(all, t, |this, _, triangle, values| {
            for a in 0..count * components {
                let weighted = this.weighted[0].iter_mut().zip(&this.rule.weights);
                weighted.zip(values.of(a)).for_each(|((out, w), value)| *out = w * value);
                for (j, product) in products[a / components].iter_mut().enumerate() {
                    let other = values.of(j * components + a % components);
                    *product += triangle.det.abs() * dot(&this.weighted[0], other);
                }
            }
        })?;
        Ok(products)
    }

    /// ‖f − x‖ for a field `x` of the space.
    pub fn distance(&mut self, f: &mut Sampler, t: f64, x: &[f64]) -> Result<f64> {
        let mut sum = 0.0;
        self.sweep(f, t, |this, cell, triangle, values| {
            let parts = this.forms.on_cell(x, cell);
            for (c, part) in parts[..this.forms.element.components()].iter().enumerate() {
                let samples = this.rule.points.iter().zip(&this.rule.weights).zip(values.of(c));
                let squares =
                    samples.map(|((&point, w), value)| w * (value - part.at(point)).powi(2));
                sum += triangle.det.abs() * squares.sum::<f64>();
            }
        })?;
        Ok(sum.sqrt())
    }
}
