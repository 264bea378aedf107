//! Conditions in the coordinates, which choose the cells of a cut or the facets of a rule.

use crate::error::{Error, Result, figure};
use crate::formula::{Field, Formula, Graph};
use crate::function::POINTS_PER_BLOCK;
use crate::point::{Point, place};

pub struct Condition {
    field: Field,
    /// What it chooses: a cell or a facet.
    noun: &'static str,
}

impl Condition {
    /// Reads the formula that stands at `path` in the setup.
    pub fn read(
        graph: &mut Graph,
        path: &str,
        formula: &Formula,
        noun: &'static str,
    ) -> Result<Self> {
        let field = graph.steady_scalar(path, formula, "a mesh and its boundary do not change")?;
        Ok(Self { field, noun })
    }

    /// Whether it holds at each of the `centroids`.
    pub fn holds_at(&self, graph: &Graph, centroids: &[Point]) -> Result<Vec<bool>> {
        let mut sampler = graph.sampler(&self.field);
        let mut holds = Vec::with_capacity(centroids.len());
        for points in centroids.chunks(POINTS_PER_BLOCK) {
            sampler.run_unchecked(points, 0.0);
            for (&value, &point) in sampler.values(0).iter().zip(points) {
                if value != 0.0 && value != 1.0 {
                    return Err(self.not_a_condition(value, &place(point, graph.axes())));
                }
                holds.push(value == 1.0);
            }
        }
        Ok(holds)
    }

    fn not_a_condition(&self, value: f64, place: &str) -> Error {
        let found = if value.is_finite() { figure(value) } else { "not finite".into() };
        let cause = format!(
            "it is {found} at {place}, but it must be a condition, true or false at each {}'s \
             centroid, such as x > 0.5 && y > 0.5",
            self.noun
        );
        Error::new(cause).in_field(&self.field.name)
    }
}
