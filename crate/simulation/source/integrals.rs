//! The load and the norm of one force, integrated in time.

use super::cuts::Cuts;
use super::signals::Signals;
use super::time_rule::{Shortfall, TimeRule};
use super::{MAX_TERMS, Separated, Source};
use crate::complex::LoadRule;
use crate::error::{Result, figure};
use crate::formula::{Graph, Sampler};
use crate::message::{Term, Warning, phrases};
use std::sync::Arc;

/// How many pieces of a step may be halved. A node in time costs next to nothing for a separated
/// source, and a sweep of the mesh for any other.
const HALVINGS_IF_SEPARATED: usize = 4095;
const HALVINGS_IN_GENERAL: usize = 31;

/// Integrates a force in time, and owns the memory for that.
pub struct SourceIntegrals {
    pub source: Arc<Source>,
    pub rule: TimeRule,
    /// What a force that does not separate is assembled with.
    sweep: Option<Sweep>,
}

struct Sweep {
    f: Sampler,
    /// The same times the force's `scale`.
    scaled: Sampler,
    in_space: Box<dyn LoadRule>,
}

impl SourceIntegrals {
    /// `graph` gains what the force's events are found with.
    pub fn new(source: &Arc<Source>, graph: &mut Graph) -> Self {
        let force = &source.force;
        let mut sweep = None;
        let (field, signals, max_halvings) = match &source.separated {
            Some(Separated { time_factors, gram, .. }) => {
                let norms = (0..gram.len()).map(|i| gram[i][i].sqrt()).collect();
                let signals = Signals::of_time_factors(graph, time_factors, norms);
                (time_factors, signals, HALVINGS_IF_SEPARATED)
            }
            None => {
                let scaled = force.scaled(graph, &force.field);
                let [f, scaled] = [&force.field, &scaled].map(|field| graph.sampler(field));
                sweep = Some(Sweep { f, scaled, in_space: force.load_rule() });
                (
                    &force.field,
                    Signals::new(graph, &force.field, force.points()),
                    HALVINGS_IN_GENERAL,
                )
            }
        };
        let events = graph.events(field);
        let rule = TimeRule::new(signals, Cuts::new(graph, &events, force.reach()), max_halvings);
        Self { source: source.clone(), rule, sweep }
    }

    /// Adds the mean of the load between two times to `sum`.
    pub fn add_mean(&mut self, from: f64, to: f64, sum: &mut [f64]) -> Result<()> {
        self.rule.fit(from, to)?;
        let TimeRule { nodes, signals, .. } = &mut self.rule;
        if let Some(separated) = &self.source.separated {
            let mut means = [0.0; MAX_TERMS];
            for node in nodes {
                signals.add(node.t, node.weight, &mut means[..signals.len()])?;
            }
            for (load, mean) in separated.loads.iter().zip(means) {
                load.add_to(mean, sum);
            }
        } else if let Some(Sweep { f, in_space, .. }) = &mut self.sweep {
            for node in nodes {
                in_space.add_load(&mut f.at(node.t), node.weight, sum)?;
            }
        }
        Ok(())
    }

    /// ∫ ‖f / √ρ‖ dt between two times, in whichever order, or the like for a force on facets.
    pub fn norm_integral(&mut self, from: f64, to: f64) -> Result<f64> {
        self.rule.fit(from, to)?;
        let TimeRule { nodes, signals, .. } = &mut self.rule;
        let mut mean = 0.0;
        for node in nodes {
            if let Some(separated) = &self.source.separated {
                let mut g = [0.0; MAX_TERMS];
                signals.add(node.t, 1.0, &mut g[..signals.len()])?;
                mean += node.weight * separated.norm(&g);
            } else if let Some(Sweep { scaled, in_space, .. }) = &mut self.sweep {
                mean += node.weight * in_space.norm(&mut scaled.at(node.t))?;
            }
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
        Some(Warning::new(
            "integral",
            &self.source.force.field.name,
            phrases![cause, Term::Dt, ", or smooth it."],
        ))
    }
}
