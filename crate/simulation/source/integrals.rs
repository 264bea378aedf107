//! The load and the norm of a source, integrated in time.

use super::cuts::Cuts;
use super::signals::Signals;
use super::time_rule::{Shortfall, TimeRule};
use super::{MAX_TERMS, Separated, Source};
use crate::complex::{FiniteElementSpace, Quadrature};
use crate::error::{Result, figure};
use crate::formula::{Graph, Sampler};
use crate::linear::add_scaled;
use crate::message::{Term, Warning, phrases};
use crate::time::Load;
use std::sync::Arc;

/// How many pieces of a step may be halved. A node in time costs next to nothing for a separated
/// source, and a sweep of the mesh for any other.
const HALVINGS_IF_SEPARATED: usize = 4095;
const HALVINGS_IN_GENERAL: usize = 31;

/// Integrates a source in time, and owns the memory for that.
pub struct SourceIntegrals {
    method: Method,
    /// Where the source was typed.
    name: String,
    rule: TimeRule,
    load: Vec<f64>,
    /// The times that `load` is the mean between. The stages of a step often ask for the same.
    loaded_times: Option<[f64; 2]>,
}

enum Method {
    Separated(Arc<Separated>),
    General { f: Sampler, quadrature: Box<Quadrature> },
}

impl SourceIntegrals {
    pub fn new(
        source: &Source,
        space: &Arc<FiniteElementSpace>,
        graph: &Graph,
        dt: f64,
    ) -> Result<Self> {
        let mesh = &space.mesh;
        let mut graph = graph.clone();
        let (method, field, signals, max_halvings) = match source {
            Source::Separated(separated) => {
                let Separated { time_factors, gram, .. } = &**separated;
                let norms = (0..gram.len()).map(|i| gram[i][i].sqrt()).collect();
                let signals = Signals::of_time_factors(&mut graph, time_factors, norms);
                (Method::Separated(separated.clone()), time_factors, signals, HALVINGS_IF_SEPARATED)
            }
            Source::General(f) => {
                let quadrature = Box::new(Quadrature::for_loads(space));
                let method = Method::General { f: graph.sampler(f), quadrature };
                (method, f, Signals::all_over(&mut graph, f, mesh), HALVINGS_IN_GENERAL)
            }
        };
        let events = graph.events(field);
        let mut integrals = Self {
            method,
            name: field.name.clone(),
            rule: TimeRule::new(signals, Cuts::new(&graph, &events, mesh), max_halvings),
            load: vec![0.0; space.dofs.len],
            loaded_times: None,
        };
        // A source that cannot take the first step is refused now. This also gives the samplers their
        // memory, so that no step allocates.
        integrals.mean_load(0.0, dt)?;
        Ok(integrals)
    }

    fn mean_load(&mut self, from: f64, to: f64) -> Result<&[f64]> {
        if self.loaded_times != Some([from, to]) {
            // A load that fails halfway is of no times.
            self.loaded_times = None;
            self.assemble(from, to)?;
            self.loaded_times = Some([from, to]);
        }
        Ok(&self.load)
    }

    fn assemble(&mut self, from: f64, to: f64) -> Result<()> {
        self.rule.fit(from, to)?;
        let TimeRule { nodes, signals, .. } = &mut self.rule;
        self.load.fill(0.0);
        match &mut self.method {
            Method::Separated(separated) => {
                let mut means = [0.0; MAX_TERMS];
                for node in nodes {
                    signals.add(node.t, node.weight, &mut means[..signals.len()])?;
                }
                for (load, mean) in separated.loads.iter().zip(means) {
                    add_scaled(mean, load, &mut self.load);
                }
            }
            Method::General { f, quadrature } => {
                for node in nodes {
                    quadrature.add_load(&mut f.at(node.t), node.weight, &mut self.load)?;
                }
            }
        }
        Ok(())
    }

    /// ∫ ‖f‖ dt between two times, in whichever order.
    pub fn norm_integral(&mut self, from: f64, to: f64) -> Result<f64> {
        self.rule.fit(from, to)?;
        let TimeRule { nodes, signals, .. } = &mut self.rule;
        let mut mean = 0.0;
        for node in nodes {
            let norm = match &mut self.method {
                Method::Separated(separated) => {
                    let mut g = [0.0; MAX_TERMS];
                    signals.add(node.t, 1.0, &mut g[..signals.len()])?;
                    separated.norm(&g)
                }
                Method::General { f, quadrature } => quadrature.norm(&mut f.at(node.t))?,
            };
            mean += node.weight * norm;
        }
        Ok(mean * (to - from).abs())
    }

    /// A warning, once the integral of some step has not converged.
    pub fn warning(&self) -> Option<Warning> {
        let Shortfall { step, error } = self.rule.first_shortfall?;
        let cause = format!(
            "its integral over the step from t = {} to {} has not converged, and may be off by \
             {error:.0e} of its size. It changes too fast for this step, is singular, or has a jump \
             that moves. Use a smaller ",
            figure(step.low),
            figure(step.high)
        );
        Some(Warning::new("integral", &self.name, phrases![cause, Term::Dt, ", or smooth it."]))
    }
}

impl Load for Option<SourceIntegrals> {
    fn mean(&mut self, from: f64, to: f64) -> Result<Option<&[f64]>> {
        match self {
            Some(integrals) => Ok(Some(integrals.mean_load(from, to)?)),
            None => Ok(None),
        }
    }

    fn is_abrupt(&mut self, from: f64, to: f64) -> Result<bool> {
        match self {
            Some(integrals) => integrals.rule.is_abrupt(from, to),
            None => Ok(false),
        }
    }
}
