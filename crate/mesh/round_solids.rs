//! The ball, the shell and the ring, as blocks that are bent.
//!
//! Each block is mirrored about its middle, so that all paths run outward. No tetrahedron then has
//! all its corners on the round boundary, where it would be all but flat.

use super::Simplices;
use super::blocks::{Block, Steps, to_point};
use super::rounds::Round;
use crate::point::{Point, Vector};
use std::f64::consts::{FRAC_PI_4, TAU};

pub const CENTRE: Point = Point::new(0.5, 0.5, 0.5);
pub const OUTER_RADIUS: f64 = 0.5;
/// Of the shell's cavity and of the ring's hole.
const INNER_RADIUS: f64 = 0.2;

pub const TUBE_RADIUS: f64 = (OUTER_RADIUS - INNER_RADIUS) / 2.0;
pub const SPHERE: Round = Round::sphere(CENTRE, OUTER_RADIUS);
pub const CAVITY: Round = Round::sphere(CENTRE, INNER_RADIUS);
pub const TORUS: Round =
    Round { centre: CENTRE, core_radius: OUTER_RADIUS - TUBE_RADIUS, radius: TUBE_RADIUS };

/// About 1 / `TUBE_RADIUS`.
pub const N_PER_LAYER: usize = 6;
const FEWEST_SEGMENTS: usize = 8;

/// The unit vector that stands for a point of a square or a cube around 0. Equal steps along a side
/// become about equal angles.
fn direction(offset: Vector) -> Vector {
    let layer = offset.amax();
    if layer == 0.0 {
        return offset;
    }
    offset.map(|step| (FRAC_PI_4 * step / layer).tan()).normalize()
}

/// A cube whose layers around its middle become spheres.
pub struct Ball {
    layers: usize,
    /// So many of the layers are left out.
    hollow_layers: usize,
}

impl Ball {
    pub fn whole(n: usize) -> Self {
        Self { layers: n.div_ceil(2), hollow_layers: 0 }
    }

    pub fn hollow(n: usize) -> Self {
        let layers = n.div_ceil(2).max(2);
        let hollow_layers = (INNER_RADIUS / OUTER_RADIUS * layers as f64).round() as usize;
        Self { layers, hollow_layers }
    }

    pub fn cube_count(&self) -> f64 {
        8.0 * ((self.layers as f64).powi(3) - (self.hollow_layers as f64).powi(3))
    }

    pub fn simplices(&self) -> Simplices {
        let Self { layers, hollow_layers } = *self;
        let inner_radius = if hollow_layers == 0 { 0.0 } else { INNER_RADIUS };
        let position = |steps: Steps| {
            let offset = to_point(steps).add_scalar(-(layers as f64));
            let share = (offset.amax() - hollow_layers as f64) / (layers - hollow_layers) as f64;
            CENTRE + (inner_radius + share * (OUTER_RADIUS - inner_radius)) * direction(offset)
        };
        let cavity = layers - hollow_layers..layers + hollow_layers;
        let block = Block {
            size: &[2 * layers; 3],
            position: &position,
            has_cube: &|cube| !cube.iter().all(|step| cavity.contains(step)),
            mirrored_before: [layers; 3],
        };
        block.simplices()
    }
}

/// A bar whose square section becomes a disc, and whose two ends are joined.
pub struct Ring {
    /// From the middle of the tube to its surface.
    layers: usize,
    segments: usize,
}

impl Ring {
    pub fn new(n: usize) -> Self {
        let around_outside = (TAU * OUTER_RADIUS * n as f64).round() as usize;
        Self { layers: n.div_ceil(N_PER_LAYER), segments: around_outside.max(FEWEST_SEGMENTS) }
    }

    pub fn cube_count(&self) -> f64 {
        (2.0 * self.layers as f64).powi(2) * self.segments as f64
    }

    pub fn simplices(&self) -> Simplices {
        let Self { layers, segments } = *self;
        let position = |[outward, upward, segment]: Steps| {
            let offset = to_point([outward, upward, layers]).add_scalar(-(layers as f64));
            let in_tube = TUBE_RADIUS * offset.amax() / layers as f64 * direction(offset);
            let from_axis = OUTER_RADIUS - TUBE_RADIUS + in_tube.x;
            let angle = TAU * segment as f64 / segments as f64;
            CENTRE + Vector::new(from_axis * angle.cos(), from_axis * angle.sin(), in_tube.y)
        };
        let block = Block {
            size: &[2 * layers, 2 * layers, segments],
            position: &position,
            has_cube: &|_cube| true,
            mirrored_before: [layers, layers, 0],
        };
        let mut bar = block.simplices();
        // The points of the last section become those of the first.
        let distinct_points = (2 * layers + 1).pow(2) * segments;
        for vertex in bar.cells.iter_mut().flatten() {
            *vertex %= distinct_points;
        }
        bar
    }
}
