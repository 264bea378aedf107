//! What the page draws its pictures of the elements from. The package does not export it.

use super::values::{read_setup, to_js};
use crate::error::Result;
use crate::lab::{Crossing, ListedFunction, TwoCells};
use crate::point::Point;
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// @internal The page's own: a setup's bases on two cells. A point or a value is three numbers of a list.
#[wasm_bindgen]
pub struct Bases {
    cells: TwoCells,
}

#[wasm_bindgen]
impl Bases {
    #[wasm_bindgen(constructor)]
    pub fn new(#[wasm_bindgen(unchecked_param_type = "Setup")] setup: JsValue) -> Result<Self> {
        let setup = read_setup(&setup)?;
        Ok(Self { cells: TwoCells::new(setup.manifold(), setup.family, setup.degree) })
    }

    /// The first cell's corners, and then the far corner of the second.
    pub fn corners(&self) -> Vec<f64> {
        self.cells.corners().concat()
    }

    /// The basis of V(j) on the first cell.
    pub fn functions(&self, j: usize) -> Result<Vec<Ts<ListedFunction>>> {
        Ok(self.cells.functions(j)?.iter().map(to_js).collect())
    }

    /// The values of one of those functions, or of its d, at points of either cell.
    pub fn values(
        &self,
        j: usize,
        index: usize,
        is_d: bool,
        cell: usize,
        points: &[f64],
    ) -> Result<Vec<f64>> {
        let function = self.cells.function(j, index, is_d, cell)?;
        let mut values = Vec::with_capacity(points.len());
        for &point in points.as_chunks::<3>().0 {
            values.extend(self.cells.value(&function, cell, Point::from(point)).iter());
        }
        Ok(values)
    }

    pub fn crossing(&self, j: usize, index: usize) -> Result<Ts<Crossing>> {
        Ok(to_js(&self.cells.crossing(j, index)?))
    }
}
