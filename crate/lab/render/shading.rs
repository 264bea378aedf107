//! How strongly every view marks the medium at a point.

use crate::discretisation::FieldName;
use crate::formula::Sampler;
use crate::mesh::Mesh;
use crate::point::Point;
use crate::simulation::Problem;
use std::sync::Arc;

/// A point is moved this share of the way to its cell's centre, since the medium may jump on the cell's sides.
const JUST_INSIDE: f64 = 1e-6;

/// Each is from 0 to 1.
#[derive(Clone, Copy, Default)]
pub struct Shade {
    /// How far a speed is below its largest, as a share of that. A density counts as the speed that it
    /// would give a rope.
    pub slower: f64,
    /// The root of the damping over its largest, so that a faint layer still shows.
    pub damped: f64,
}

pub struct Shading {
    mesh: Arc<Mesh>,
    /// Each speed that varies, with its largest value.
    speeds: Vec<(Sampler, f64)>,
    /// If it varies, with its least value.
    density: Option<(Sampler, f64)>,
    damping: Option<(Sampler, f64)>,
}

impl Shading {
    pub fn new(problem: &Problem) -> Self {
        let discretisation = &problem.discretisation;
        let ranges = &discretisation.ranges;
        let samplers =
            problem.medium().map(|coefficient| problem.graph().sampler(&coefficient.field));
        let mut speeds = Vec::new();
        for (field, sampler, [slowest, fastest]) in
            [(FieldName::Sigma, samplers.b, ranges.b), (FieldName::Omega, samplers.c, ranges.c)]
        {
            if discretisation.space(field).is_some() && slowest < fastest {
                speeds.push((sampler, fastest));
            }
        }
        let ([lightest, densest], [_, most_damping]) = (ranges.density, ranges.damping);
        Self {
            mesh: discretisation.complex.mesh.clone(),
            speeds,
            density: (lightest < densest).then_some((samplers.density, lightest)),
            damping: (most_damping > 0.0).then_some((samplers.damping, most_damping)),
        }
    }

    pub fn has_slower_parts(&self) -> bool {
        !self.speeds.is_empty()
    }

    pub fn has_denser_parts(&self) -> bool {
        self.density.is_some()
    }

    pub fn has_damping(&self) -> bool {
        self.damping.is_some()
    }

    pub fn is_blank(&self) -> bool {
        !self.has_slower_parts() && !self.has_denser_parts() && !self.has_damping()
    }

    /// At points of a cell, which are given by their reference coordinates.
    pub fn in_cell(&mut self, cell: usize, references: &[Point]) -> Vec<Shade> {
        let mut shades = vec![Shade::default(); references.len()];
        if self.is_blank() {
            return shades;
        }
        let points = self.mesh.map(cell).points_inside(references, JUST_INSIDE);
        for (sampler, fastest) in &mut self.speeds {
            sampler.run_in_cell(cell, &points);
            for (shade, speed) in shades.iter_mut().zip(sampler.values(0)) {
                shade.slower = shade.slower.max(1.0 - speed / *fastest).min(1.0);
            }
        }
        if let Some((sampler, lightest)) = &mut self.density {
            sampler.run_in_cell(cell, &points);
            for (shade, density) in shades.iter_mut().zip(sampler.values(0)) {
                shade.slower = shade.slower.max(1.0 - (*lightest / density).sqrt());
            }
        }
        if let Some((sampler, most)) = &mut self.damping {
            sampler.run_in_cell(cell, &points);
            for (shade, damping) in shades.iter_mut().zip(sampler.values(0)) {
                shade.damped = shade.damped.max((damping / *most).sqrt()).min(1.0);
            }
        }
        shades
    }
}
