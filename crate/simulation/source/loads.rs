//! All forces together, as the integrators take them.

use super::Source;
use super::integrals::SourceIntegrals;
use crate::discretisation::{Load, LoadVectors};
use crate::error::Result;
use crate::formula::Graph;
use crate::message::Warning;
use crate::time::Forcing;
use std::sync::Arc;

pub struct Loads {
    parts: Vec<SourceIntegrals>,
    /// A field on which no force acts has an empty vector.
    sum: LoadVectors,
    /// The times that `sum` is the mean between. The stages of a step often ask for the same.
    summed_times: Option<[f64; 2]>,
}

impl Loads {
    pub fn new(sources: &[Arc<Source>], graph: &Graph, dt: f64) -> Result<Self> {
        let mut graph = graph.clone();
        let mut loads = Self { parts: Vec::new(), sum: LoadVectors::default(), summed_times: None };
        for source in sources {
            loads.sum.of(source.force.on).resize(source.force.space.dofs.len, 0.0);
            loads.parts.push(SourceIntegrals::new(source, &mut graph));
        }
        // A force that cannot take the first step is refused now. This also gives the samplers their
        // memory, so that no step allocates.
        loads.mean(0.0, dt)?;
        Ok(loads)
    }

    /// By how much they can raise E between two times, in whichever order: ∫ ‖f / √ρ‖ dt, and an
    /// estimate for the boundary.
    pub fn norm_integral(&mut self, from: f64, to: f64) -> Result<f64> {
        self.parts.iter_mut().map(|part| part.norm_integral(from, to)).sum()
    }

    /// A warning, once the integral of some step has not converged.
    pub fn warning(&self) -> Option<Warning> {
        self.parts.iter().find_map(SourceIntegrals::warning)
    }
}

impl Forcing for Loads {
    fn mean(&mut self, from: f64, to: f64) -> Result<Load<'_>> {
        if self.summed_times != Some([from, to]) {
            // A sum that fails halfway is of no times.
            self.summed_times = None;
            self.sum.clear();
            for part in &mut self.parts {
                part.add_mean(from, to, self.sum.of(part.source.force.on))?;
            }
            self.summed_times = Some([from, to]);
        }
        Ok(self.sum.as_load())
    }

    fn is_abrupt(&mut self, from: f64, to: f64) -> Result<bool> {
        for part in &mut self.parts {
            if part.rule.is_abrupt(from, to)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
