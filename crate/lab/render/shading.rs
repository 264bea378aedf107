//! How strongly every view marks the medium at a point.

use crate::discretisation::FieldName;
use crate::formula::Sampler;
use crate::mesh::Simplex;
use crate::point::{Point, between};
use crate::simulation::Problem;

/// Each is from 0 to 1.
#[derive(Clone, Copy, Default)]
pub struct Shade {
    /// How far a speed is below its largest, as a share of that.
    pub slower: f64,
    /// The root of the damping over its largest, so that a faint layer still shows.
    pub damped: f64,
}

pub struct Shading {
    /// Each speed that varies, with its largest value.
    speeds: Vec<(Sampler, f64)>,
    damping: Option<(Sampler, f64)>,
}

impl Shading {
    pub fn new(problem: &Problem) -> Self {
        let discretisation = &problem.discretisation;
        let medium = problem.medium();
        let mut shading = Self { speeds: Vec::new(), damping: None };
        for (speed, field) in [(&medium.b, FieldName::Sigma), (&medium.c, FieldName::Omega)] {
            if let Some(space) = discretisation.space(field)
                && let [slowest, fastest] = space.speeds(discretisation.mu_space())
                && slowest < fastest
            {
                shading.speeds.push((problem.graph().sampler(&speed.field), fastest));
            }
        }
        if let Some(losses) = &discretisation.losses
            && losses.mu.most_damping > 0.0
        {
            let sampler = problem.graph().sampler(&medium.damping.field);
            shading.damping = Some((sampler, losses.mu.most_damping));
        }
        shading
    }

    pub fn has_slower_parts(&self) -> bool {
        !self.speeds.is_empty()
    }

    pub fn has_damping(&self) -> bool {
        self.damping.is_some()
    }

    /// Outside the domain a formula may be anything, and what is not a number gets no shade.
    pub fn at(&mut self, points: &[Point]) -> Vec<Shade> {
        let mut shades = vec![Shade::default(); points.len()];
        for (sampler, fastest) in &mut self.speeds {
            sampler.run_unchecked(points, 0.0);
            for (shade, speed) in shades.iter_mut().zip(sampler.values(0)) {
                shade.slower = shade.slower.max(1.0 - speed / *fastest).min(1.0);
            }
        }
        if let Some((sampler, most)) = &mut self.damping {
            sampler.run_unchecked(points, 0.0);
            for (shade, damping) in shades.iter_mut().zip(sampler.values(0)) {
                shade.damped = shade.damped.max((damping / *most).sqrt()).min(1.0);
            }
        }
        shades
    }

    /// The shades at points of a cell, as if just within it, since the medium may jump on its sides.
    pub fn in_cell(&mut self, cell: &Simplex, references: &[Point]) -> Vec<Shade> {
        if !self.has_slower_parts() && !self.has_damping() {
            return vec![Shade::default(); references.len()];
        }
        let centre = cell.centre();
        let within = |&reference: &Point| between(cell.point(reference), centre, 1e-6);
        self.at(&references.iter().map(within).collect::<Vec<_>>())
    }
}
