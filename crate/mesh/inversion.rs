//! Finds where a curved cell folds over itself: there the determinant of its Jacobian has changed sign, or
//! on a surface its normal has turned by a right angle.

use super::{CellMap, Lattice, Nouns};
use crate::point::{Point, between, place};

/// The determinant is sampled on a lattice with so many cuts for each order of the map.
const CUTS_PER_ORDER: usize = 3;
/// Where it falls below this share of the straight cell's, the lattice closes in on its least value.
const SUSPECT: f64 = 0.3;
const ZOOMS: i32 = 5;
/// Below this share it is zero, but for the round-off of the nodes.
const VANISHED: f64 = 1e-9;

pub const CURE_IN_GMSH: &str = "In Gmsh, set Mesh.HighOrderOptimize = 2 and mesh again, or use smaller cells \
                                where the boundary bends";

/// It keeps the lattice of the last cell's order.
#[derive(Default)]
pub struct InversionSearch {
    order: usize,
    lattice: Vec<Point>,
}

impl InversionSearch {
    /// Says what is wrong with a cell, if anything is. `name` gives what follows "triangle".
    pub fn fault_of(&mut self, map: CellMap, name: &dyn Fn() -> String) -> Option<String> {
        let fold = map.point(self.fold_of(map)?);
        Some(format!(
            "{} {} is inverted: its curved sides fold it over near {}",
            Nouns::of(map.straight.dimension()).cell,
            name(),
            place(fold, map.straight.manifold.axes())
        ))
    }

    fn fold_of(&mut self, map: CellMap) -> Option<Point> {
        map.bulge?;
        if self.order != map.order() {
            self.order = map.order();
            self.lattice =
                Lattice::new(map.straight.dimension(), CUTS_PER_ORDER * self.order).points;
        }
        let (mut least, mut lowest) = (f64::INFINITY, Point::zeros());
        for zoom in 0..=ZOOMS {
            let around = lowest;
            for &point in &self.lattice {
                let reference = between(around, point, 0.5_f64.powi(zoom));
                let share = share_of_straight(map, reference);
                if share < least {
                    (least, lowest) = (share, reference);
                }
            }
            if least > SUSPECT {
                break;
            }
        }
        (least <= VANISHED).then_some(lowest)
    }
}

/// The determinant over that of the straight cell. A surface is seen along the straight cell's normal.
fn share_of_straight(map: CellMap, reference: Point) -> f64 {
    let tangent = map.tangent(reference);
    let is_triangle = tangent.dimension() == 2;
    let cosine = if is_triangle { tangent.normal().dot(&map.straight.normal()) } else { 1.0 };
    cosine * tangent.det / map.straight.det
}
