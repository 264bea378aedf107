//! A function of cell and point. Data enters the spaces in this form, whether from a formula or not.

use crate::error::Result;
use crate::point::{Point, Vector};
use std::ops::Range;

/// About how many points a function is best evaluated at in one call.
pub const POINTS_PER_BLOCK: usize = 512;

/// It is evaluated at many points at once, which a formula does far faster than at each alone.
pub trait Function {
    fn components(&self) -> usize;

    /// Evaluates it at `points`, of which each of the `cells` in turn has as many. It refuses values
    /// that it must not have.
    fn evaluate(&mut self, cells: Range<usize>, points: &[Point]) -> Result<()>;

    /// One component's values from the last evaluation.
    fn values(&self, component: usize) -> &[f64];

    /// Its value, if it is a scalar that is known to be the same everywhere.
    fn constant(&self) -> Option<f64> {
        None
    }
}

/// The function whose values are the first `components` of `value(cell, point)`.
pub fn from_closure(components: usize, value: impl Fn(usize, Point) -> Vector) -> impl Function {
    Closure { value, by_component: vec![Vec::new(); components] }
}

struct Closure<F> {
    value: F,
    by_component: Vec<Vec<f64>>,
}

impl<F: Fn(usize, Point) -> Vector> Function for Closure<F> {
    fn components(&self) -> usize {
        self.by_component.len()
    }

    fn evaluate(&mut self, cells: Range<usize>, points: &[Point]) -> Result<()> {
        self.by_component.iter_mut().for_each(Vec::clear);
        let per_cell = points.len() / cells.len();
        for (index, &point) in points.iter().enumerate() {
            let value = (self.value)(cells.start + index / per_cell, point);
            for (values, &component) in self.by_component.iter_mut().zip(&value) {
                values.push(component);
            }
        }
        Ok(())
    }

    fn values(&self, component: usize) -> &[f64] {
        &self.by_component[component]
    }
}
