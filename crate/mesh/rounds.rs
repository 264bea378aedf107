//! The circles, spheres and tori that bound the built-in shapes.

use super::Corners;
use crate::point::{Point, Vector};
use crate::reference_cell::on_simplex;
use nalgebra::Vector2;
use std::f64::consts::TAU;

/// A shape's points lie on its rounds to round-off, or else a cell's size away.
const ON_ROUND: f64 = 1e-12;

/// The points at a `radius` from a core. That is a level circle about the `centre`, or the centre itself.
#[derive(Clone, Copy)]
pub struct Round {
    pub centre: Point,
    pub core_radius: f64,
    pub radius: f64,
}

impl Round {
    /// In the plane, that is a circle.
    pub const fn sphere(centre: Point, radius: f64) -> Self {
        Self { centre, core_radius: 0.0, radius }
    }

    pub fn has(self, point: Point) -> bool {
        (self.in_section(point).norm() - self.radius).abs() < ON_ROUND
    }

    /// Its point over a segment or a triangle whose `corners` lie on it, at some reference coordinates there.
    pub fn over(self, corners: &[Point], at: Point) -> Point {
        if self.core_radius == 0.0 {
            return self.centre + self.radius * (on_simplex(corners, at) - self.centre).normalize();
        }
        // A coarse triangle of a torus passes near the core, from where its shadow would fold. So the two angles
        // are interpolated instead, each the short way round from the first corner.
        let first = self.angles(corners[0]);
        let turn_to =
            |&corner: &Point| (self.angles(corner) - first).map(|a| a - TAU * (a / TAU).round());
        let turns: Corners = corners.iter().map(turn_to).collect();
        let [around_axis, around_core, _] = (first + on_simplex(&turns, at)).into();
        let from_axis = self.core_radius + self.radius * around_core.cos();
        let height = self.radius * around_core.sin();
        self.centre
            + Vector::new(from_axis * around_axis.cos(), from_axis * around_axis.sin(), height)
    }

    /// How far a point lies outward and upward from the core.
    fn in_section(self, point: Point) -> Vector2<f64> {
        let offset = point - self.centre;
        Vector2::new(offset.xy().norm() - self.core_radius, offset.z)
    }

    /// Around the axis, and around the core.
    fn angles(self, point: Point) -> Vector {
        let (offset, in_section) = (point - self.centre, self.in_section(point));
        Vector::new(offset.y.atan2(offset.x), in_section.y.atan2(in_section.x), 0.0)
    }
}
