//! A field of a space on one cell.

use crate::forms::Element;
use crate::mesh::CellMap;
use crate::point::{Point, Vector};
use crate::reference_cell::Polynomial;

pub struct CellField<'a> {
    /// The field itself, or else its form on the reference simplex.
    pub(super) polynomial: Polynomial,
    /// What pushes that form forward, where this differs from point to point.
    pub(super) curved: Option<(&'a Element, CellMap<'a>)>,
}

impl CellField<'_> {
    pub fn at(&self, reference: Point) -> Vector {
        self.pushed(reference, self.polynomial.at(reference))
    }

    /// At a point for which `Monomials::tabulate` gave these values.
    pub fn at_tabulated(&self, reference: Point, monomials: &[f64]) -> Vector {
        self.pushed(reference, self.polynomial.at_tabulated(monomials))
    }

    #[inline]
    fn pushed(&self, reference: Point, value: Vector) -> Vector {
        match &self.curved {
            Some((element, map)) => element.pushforward(&map.tangent(reference)) * value,
            None => value,
        }
    }
}
