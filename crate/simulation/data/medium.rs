//! The medium's coefficients as formulas, and the values that they must not have.

use crate::discretisation;
use crate::error::{Error, Result, figure};
use crate::formula::{Expr, Field, Graph, Sampler};
use crate::function::Function;
use crate::mesh::Mesh;
use crate::point::{Point, between, place};
use std::ops::Range;

/// Within these, the squares of speeds and their ratios are far from overflow.
const SPEEDS: [f64; 2] = [1e-50, 1e50];

/// A cell is sampled this share of the way from each corner to its centre.
const JUST_INSIDE: f64 = 1e-9;
/// A coefficient that differs by this factor between there and the centre tends to 0 or to infinity.
const RUNAWAY: f64 = 100.0;

pub type Medium = discretisation::Medium<Coefficient>;

/// A scalar formula in space.
#[derive(Clone)]
pub struct Coefficient {
    /// It has one component.
    pub field: Field,
    /// Its value, if that is the same everywhere.
    pub constant: Option<f64>,
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Speed,
    Damping,
}

impl Medium {
    pub fn coefficients(&self) -> [&Coefficient; 3] {
        [&self.b, &self.c, &self.damping]
    }

    /// The coefficients as functions on the `mesh`, once they have passed at its corners.
    pub fn on_mesh(
        &self,
        graph: &Graph,
        mesh: &Mesh,
    ) -> Result<discretisation::Medium<impl Function + use<'_>>> {
        for coefficient in self.coefficients() {
            coefficient.check_at_corners(graph, mesh)?;
        }
        let [b, c, damping] = self.coefficients().map(|coefficient| coefficient.sampler(graph));
        Ok(discretisation::Medium { b, c, damping })
    }
}

impl Coefficient {
    /// Reads the formula that stands at `path` in the setup.
    pub fn read(graph: &mut Graph, role: Role, path: &str, text: &str) -> Result<Self> {
        let field = graph.steady_scalar(path, text, "a medium does not change")?;
        Ok(Self { constant: graph.constant_value(field.components[0]), field, role })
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
        let one = graph.constant(1.0);
        Field { components: vec![graph.div(one, self.expr())], ..self.field.clone() }
    }

    pub fn squared(&self, graph: &mut Graph) -> Expr {
        graph.mul(self.expr(), self.expr())
    }

    pub fn squared_times(&self, graph: &mut Graph, v: &Field) -> Field {
        let square = self.squared(graph);
        graph.scaled(square, v)
    }

    fn sampler(&self, graph: &Graph) -> CoefficientSampler<'_> {
        let sampler = graph.sampler(&self.field);
        CoefficientSampler { coefficient: self, sampler, dimension: graph.dimension() }
    }

    /// Refuses what is wrong at the cells' corners, which no rule of quadrature reaches. A jump may
    /// have any value on its very edge, so a corner counts only if the cell's values tend to its own.
    fn check_at_corners(&self, graph: &Graph, mesh: &Mesh) -> Result<()> {
        let mut sampler = self.sampler(graph);
        let cells = if self.constant.is_some() { 1 } else { mesh.cells.len() };
        for cell in 0..cells {
            let corners = mesh.corners(&mesh.cells[cell]);
            let centre = mesh.simplex(cell).centre();
            let mut inside = vec![centre];
            inside.extend(corners.iter().map(|&corner| between(corner, centre, JUST_INSIDE)));
            let values = match sampler.at(&inside) {
                Ok(values) => values.to_vec(),
                // A corner's coordinates are easier to read.
                Err(refusal) => return Err(sampler.at(&corners).err().unwrap_or(refusal)),
            };
            for (&corner, near_corner) in corners.iter().zip(&values[1..]) {
                let ratio = near_corner / values[0];
                let vanishes = self.role == Role::Speed && ratio < 1.0 / RUNAWAY;
                if vanishes || ratio > RUNAWAY {
                    sampler.at(&[corner])?;
                }
            }
        }
        Ok(())
    }

    /// What is asked of it, if `value` is not that.
    fn objection(&self, value: f64) -> Option<&'static str> {
        let [slowest, fastest] = SPEEDS;
        match self.role {
            Role::Speed if !value.is_finite() || value <= 0.0 => {
                Some("a speed must be positive and finite all over the domain")
            }
            Role::Speed if value < slowest || value > fastest => {
                Some("a speed must lie between 1e-50 and 1e50; choose other units")
            }
            Role::Damping if value < 0.0 => {
                Some("damping must not be negative, for that would feed the wave")
            }
            Role::Damping if !value.is_finite() => {
                Some("damping must be finite all over the domain")
            }
            _ => None,
        }
    }
}

/// Evaluates a coefficient, and refuses the values that no medium has.
struct CoefficientSampler<'a> {
    coefficient: &'a Coefficient,
    sampler: Sampler,
    dimension: usize,
}

impl CoefficientSampler<'_> {
    fn at(&mut self, points: &[Point]) -> Result<&[f64]> {
        self.sampler.run_unchecked(points, 0.0);
        let values = self.sampler.values(0);
        for (&value, &point) in values.iter().zip(points) {
            if let Some(objection) = self.coefficient.objection(value) {
                let found = if value.is_finite() { figure(value) } else { "not finite".into() };
                let place = place(point, self.dimension);
                let cause = format!("it is {found} at {place}, but {objection}");
                return Err(Error::new(cause).in_field(&self.coefficient.field.name));
            }
        }
        Ok(values)
    }
}

impl Function for CoefficientSampler<'_> {
    fn components(&self) -> usize {
        1
    }

    fn evaluate(&mut self, _cells: Range<usize>, points: &[Point]) -> Result<()> {
        self.at(points).map(|_values| ())
    }

    fn values(&self, component: usize) -> &[f64] {
        self.sampler.values(component)
    }

    fn constant(&self) -> Option<f64> {
        self.coefficient.constant
    }
}
