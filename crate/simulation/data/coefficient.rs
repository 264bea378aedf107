//! One coefficient of the medium as a formula over all materials, and the values that it must not have.

use crate::error::{Error, Result, figure};
use crate::formula::{Expr, Field, Formula, Graph, Input, InputKind, Interval, Sampler, Site};
use crate::function::Function;
use crate::mesh::{Manifold, Mesh};
use crate::point::{Point, between};
use crate::simulation::domain::Materials;
use std::ops::Range;
use std::sync::Arc;

/// Within these, the squares of the weights ρ / b² and ρ c² are far from overflow.
const SPEEDS: [f64; 2] = [1e-50, 1e50];
const DENSITIES: [f64; 2] = [1e-30, 1e30];

/// A surface may reach a little beyond where a damping is positive. It may fall below zero there by this
/// share of its largest value, with a warning.
const MOST_DIP: f64 = 0.1;

/// A cell is sampled this share of the way from each corner to its centre.
const JUST_INSIDE: f64 = 1e-9;
/// A coefficient that differs by this factor between there and the centre tends to 0 or to infinity.
const RUNAWAY: f64 = 100.0;

/// A scalar formula in space.
#[derive(Clone)]
pub struct Coefficient {
    /// It has one component.
    pub field: Field,
    /// Its value, if that is the same everywhere.
    pub constant: Option<f64>,
    role: Role,
    /// The least value that a damping may have.
    floor: f64,
    materials: Arc<Materials>,
    /// For each material, where its formula stands in the setup.
    paths: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Density,
    Speed,
    Damping,
}

impl Coefficient {
    /// Reads the formula of each material, which stands at a path in the setup.
    pub fn read(
        graph: &mut Graph,
        role: Role,
        materials: &Arc<Materials>,
        formulas: Vec<(String, &Formula)>,
    ) -> Result<Self> {
        let mut exprs = Vec::new();
        let mut paths: Vec<String> = Vec::new();
        for (path, formula) in formulas {
            // Many regions may take the medium's own.
            exprs.push(match paths.first() {
                Some(first) if *first == path => exprs[0],
                _ => graph.steady_scalar(&path, formula, "a medium does not change")?.components[0],
            });
            paths.push(path);
        }
        let expr = by_material(graph, materials, &exprs);
        let mut varying =
            (0..exprs.len()).filter(|&one| graph.constant_value(exprs[one]).is_none());
        // A warning blames the first material that has more than a number.
        let name = paths[varying.next().unwrap_or(0)].clone();
        let field = Field { name, derived: false, components: vec![expr] };
        let constant = graph.constant_value(expr);
        let mut floor: f64 = 0.0;
        if role == Role::Damping
            && constant.is_none()
            && materials.mesh.manifold == Manifold::Surface
        {
            let mut sampler = graph.sampler(&field);
            for cell in 0..materials.mesh.cell_count() {
                sampler.run_in_cell(cell, &[materials.mesh.map(cell).centre()]);
                floor = floor.min(-MOST_DIP * sampler.values(0)[0]);
            }
        }
        Ok(Self { field, constant, role, floor, materials: materials.clone(), paths })
    }

    pub fn expr(&self) -> Expr {
        self.field.components[0]
    }

    pub fn multiply(&mut self, graph: &mut Graph, factor: Expr) {
        self.field = graph.scaled(factor, &self.field);
        self.constant = graph.constant_value(self.expr());
    }

    /// 1 over it. What is a dip in a speed is a peak in this.
    pub fn inverse(&self, graph: &mut Graph) -> Field {
        Field { components: vec![graph.reciprocal(self.expr())], ..self.field.clone() }
    }

    pub fn squared(&self, graph: &mut Graph) -> Expr {
        graph.mul(self.expr(), self.expr())
    }

    pub fn sampler(&self, graph: &Graph) -> CoefficientSampler<'_> {
        CoefficientSampler { coefficient: self, sampler: graph.sampler(&self.field) }
    }

    /// Refuses what is wrong at the cells' corners, which no rule of quadrature reaches. A jump may
    /// have any value on its very edge, so a corner counts only if the cell's values tend to its own.
    pub fn check_at_corners(&self, graph: &Graph) -> Result<()> {
        let mesh = &self.materials.mesh;
        let mut sampler = self.sampler(graph);
        let cells = if self.constant.is_some() { 1 } else { mesh.cell_count() };
        for cell in 0..cells {
            let corners = mesh.corners(cell);
            let centre = mesh.map(cell).centre();
            let mut inside = vec![centre];
            inside.extend(corners.iter().map(|&corner| between(corner, centre, JUST_INSIDE)));
            let values = match sampler.at(cell, &inside) {
                Ok(values) => values.to_vec(),
                // A corner's coordinates are easier to read.
                Err(refusal) => return Err(sampler.at(cell, &corners).err().unwrap_or(refusal)),
            };
            for (&corner, near_corner) in corners.iter().zip(&values[1..]) {
                let ratio = near_corner / values[0];
                let vanishes = self.role != Role::Damping && ratio < 1.0 / RUNAWAY;
                if vanishes || ratio > RUNAWAY {
                    sampler.at(cell, &[corner])?;
                }
            }
        }
        Ok(())
    }

    /// What is asked of it, if `value` is not that.
    fn objection(&self, value: f64) -> Option<&'static str> {
        let [slowest, fastest] = SPEEDS;
        let [lightest, densest] = DENSITIES;
        match self.role {
            Role::Density if !value.is_finite() || value <= 0.0 => {
                Some("a density must be positive and finite all over the domain")
            }
            Role::Density if value < lightest || value > densest => {
                Some("a density must lie between 1e-30 and 1e30; choose other units")
            }
            Role::Speed if !value.is_finite() || value <= 0.0 => {
                Some("a speed must be positive and finite all over the domain")
            }
            Role::Speed if value < slowest || value > fastest => {
                Some("a speed must lie between 1e-50 and 1e50; choose other units")
            }
            Role::Damping if value < self.floor => {
                Some("damping must not be negative, for that would feed the wave")
            }
            Role::Damping if !value.is_finite() => {
                Some("damping must be finite all over the domain")
            }
            _ => None,
        }
    }
}

/// The expression that is each material's own on that material's cells.
fn by_material(graph: &mut Graph, materials: &Arc<Materials>, exprs: &[Expr]) -> Expr {
    let mut distinct = Vec::new();
    for (expr, &is_used) in exprs.iter().zip(&materials.is_used) {
        if is_used && !distinct.contains(expr) {
            distinct.push(*expr);
        }
    }
    if let [only] = distinct[..] {
        return only;
    }
    let numbers = exprs.iter().map(|&expr| graph.constant_value(expr).unwrap_or(0.0)).collect();
    let mut sum = on_materials(graph, materials, numbers);
    distinct.retain(|&expr| graph.constant_value(expr).is_none());
    for expr in distinct {
        // A step is a mask, so the formula may be undefined outside its material.
        let signs = exprs.iter().map(|&other| if other == expr { 1.0 } else { -1.0 }).collect();
        let sign = on_materials(graph, materials, signs);
        let mask = graph.step(sign);
        let masked = graph.mul(mask, expr);
        sum = graph.add(sum, masked);
    }
    sum
}

/// The expression that has one of the `values` on each material.
fn on_materials(graph: &mut Graph, materials: &Arc<Materials>, values: Vec<f64>) -> Expr {
    let range = Interval::around(&values);
    let of_cells = materials.clone();
    on_cells(graph, &materials.mesh, range, move |cell| values[of_cells.of_cell[cell]])
}

/// The expression that has a `value` on each cell, within a `range`.
pub fn on_cells(
    graph: &mut Graph,
    mesh: &Arc<Mesh>,
    range: Interval,
    value: impl Fn(usize) -> f64 + Send + Sync + 'static,
) -> Expr {
    let mesh = mesh.clone();
    let evaluate = move |site: Site| {
        let cell = site.cell.or_else(|| Some(mesh.locate(site.point)?.0));
        // Outside the domain any value will do that the domain has.
        value(cell.unwrap_or(0))
    };
    graph.input(Input { evaluate: Arc::new(evaluate), kind: InputKind::ByCell { range } })
}

/// Evaluates a coefficient, and refuses the values that no medium has.
pub struct CoefficientSampler<'a> {
    coefficient: &'a Coefficient,
    sampler: Sampler,
}

impl CoefficientSampler<'_> {
    fn at(&mut self, cell: usize, points: &[Point]) -> Result<&[f64]> {
        self.sampler.run_in_cell(cell, points);
        let values = self.sampler.values(0);
        for (&value, &point) in values.iter().zip(points) {
            if let Some(objection) = self.coefficient.objection(value) {
                let found = if value.is_finite() { figure(value) } else { "not finite".into() };
                let Coefficient { materials, paths, .. } = self.coefficient;
                let place = materials.mesh.place(point);
                let cause = format!("it is {found} at {place}, but {objection}");
                return Err(Error::new(cause).in_field(&paths[materials.of_cell[cell]]));
            }
        }
        Ok(values)
    }
}

impl Function for CoefficientSampler<'_> {
    fn components(&self) -> usize {
        1
    }

    fn evaluate(&mut self, cells: Range<usize>, points: &[Point]) -> Result<()> {
        assert_eq!(cells.len(), 1, "a weight is integrated one cell at a time");
        self.at(cells.start, points).map(|_values| ())
    }

    fn values(&self, component: usize) -> &[f64] {
        self.sampler.values(component)
    }

    fn constant(&self) -> Option<f64> {
        self.coefficient.constant
    }
}
