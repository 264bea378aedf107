//! The source f as a load F = (f, ·), integrated over each step.
//!
//! A source Σ gᵢ(t) fᵢ(x) has its loads assembled once. Any other is assembled at each Gauss point
//! in time.

mod cuts;
mod integrals;
mod signals;
mod time_rule;

pub use integrals::SourceIntegrals;

use crate::complex::{FiniteElementSpace, Quadrature};
use crate::error::Result;
use crate::formula::{Events, Field, Graph, Interval};
use crate::mesh::Mesh;
use cuts::Cuts;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Each term of a separated source keeps a load.
const MAX_TERMS: usize = 24;

/// What is known of the source before any step.
pub enum Source {
    Separated(Arc<Separated>),
    General(Field),
}

/// f = Σ gᵢ(t) fᵢ(x)
pub struct Separated {
    /// All gᵢ, as the components of one field.
    time_factors: Field,
    pub space_factors: Vec<Field>,
    /// The load of each fᵢ.
    loads: Vec<Vec<f64>>,
    /// (fᵢ, fⱼ)
    gram: Vec<Vec<f64>>,
}

impl Source {
    pub fn new(space: &Arc<FiniteElementSpace>, graph: &mut Graph, f: &Field) -> Result<Self> {
        let Some((time_factors, space_factors)) = separate(graph, f) else {
            return Ok(Self::General(f.clone()));
        };
        let mut quadrature = Quadrature::for_loads(space);
        let mut loads = Vec::new();
        let mut all_in_turn = Field { components: Vec::new(), ..f.clone() };
        for factor in &space_factors {
            loads.push(quadrature.load(&mut graph.sampler(factor).at(0.0))?);
            all_in_turn.components.extend(&factor.components);
        }
        let gram = quadrature.gram_matrix(&mut graph.sampler(&all_in_turn).at(0.0))?;
        Ok(Self::Separated(Arc::new(Separated { time_factors, space_factors, loads, gram })))
    }
}

/// All gᵢ as the components of one field, and each fᵢ, if `f` has that form with few enough terms.
fn separate(graph: &mut Graph, f: &Field) -> Option<(Field, Vec<Field>)> {
    let zero = Field { components: vec![graph.constant(0.0); f.components.len()], ..f.clone() };
    let mut terms = BTreeMap::new();
    for (c, &component) in f.components.iter().enumerate() {
        for (time_factor, space_factor) in graph.separate(component)? {
            let term = terms.entry(time_factor).or_insert_with(|| zero.clone());
            term.components[c] = space_factor;
        }
    }
    if terms.len() > MAX_TERMS {
        return None;
    }
    let time_factors = Field { components: terms.keys().copied().collect(), ..zero };
    Some((time_factors, terms.into_values().collect()))
}

impl Separated {
    /// ‖f‖ where the time factors have the values `g`: ‖f‖² = Σ gᵢ gⱼ (fᵢ, fⱼ).
    fn norm(&self, g: &[f64]) -> f64 {
        let mut squared = 0.0;
        for (row, g_i) in self.gram.iter().zip(g) {
            let row_sum: f64 = row.iter().zip(g).map(|(product, g_j)| product * g_j).sum();
            squared += g_i * row_sum;
        }
        // Where terms cancel, round-off can leave the sum just below zero.
        f64::max(squared, 0.0).sqrt()
    }
}

/// The times in `span` at which `f` is switched, or begins or ends a pulse, everywhere at once.
pub fn event_times(graph: &mut Graph, f: &Field, mesh: &Mesh, span: Interval) -> Vec<f64> {
    let events = Events { fronts: Vec::new(), ..graph.events(f) };
    let mut cuts = Cuts::new(graph, &events, mesh);
    cuts.find(span);
    cuts.times
}
