//! The source and the driven parts of the boundary as loads, integrated over each step.
//!
//! A force Σ gᵢ(t) fᵢ(x) has its loads assembled once. Any other is assembled at each Gauss point
//! in time.

mod cuts;
mod force;
mod integrals;
mod loads;
mod signals;
mod time_rule;

pub use force::{Force, forces};
pub use loads::Loads;

use crate::error::Result;
use crate::formula::{Events, Field, Graph, Interval};
use crate::linear::add_scaled;
use crate::mesh::Mesh;
use cuts::Cuts;
use std::collections::BTreeMap;

/// Each term of a separated force keeps a load.
const MAX_TERMS: usize = 24;

/// What is known of a force before any step.
pub struct Source {
    pub force: Force,
    pub separated: Option<Separated>,
}

/// f = Σ gᵢ(t) fᵢ(x)
pub struct Separated {
    /// All gᵢ, as the components of one field.
    time_factors: Field,
    pub space_factors: Vec<Field>,
    /// The load of each fᵢ.
    loads: Vec<TermLoad>,
    /// (fᵢ, fⱼ), with the force's `scale`.
    gram: Vec<Vec<f64>>,
}

enum TermLoad {
    OnCells(Vec<f64>),
    /// The few entries that are not zero, with their places.
    OnFacets(Vec<(usize, f64)>),
}

impl Source {
    pub fn new(graph: &mut Graph, force: Force) -> Result<Self> {
        let Some((time_factors, space_factors)) = separate(graph, &force.field) else {
            return Ok(Self { force, separated: None });
        };
        let mut rule = force.load_rule();
        let mut loads = Vec::new();
        let mut all_in_turn = Field { components: Vec::new(), ..force.field.clone() };
        for factor in &space_factors {
            let mut load = vec![0.0; force.space.dofs.len];
            rule.add_load(&mut graph.sampler(factor).at(0.0), 1.0, &mut load)?;
            loads.push(if force.facets.is_some() {
                TermLoad::OnFacets((0..).zip(load).filter(|&(_, entry)| entry != 0.0).collect())
            } else {
                TermLoad::OnCells(load)
            });
            all_in_turn.components.extend(force.scaled(graph, factor).components);
        }
        let gram = rule.gram_matrix(&mut graph.sampler(&all_in_turn).at(0.0))?;
        Ok(Self { force, separated: Some(Separated { time_factors, space_factors, loads, gram }) })
    }

    /// Whether it acts on facets, and is known to have no load at any time.
    pub fn is_idle(&self) -> bool {
        let is_zero =
            |load: &TermLoad| matches!(load, TermLoad::OnFacets(entries) if entries.is_empty());
        self.separated.as_ref().is_some_and(|terms| terms.loads.iter().all(is_zero))
    }
}

impl TermLoad {
    fn add_to(&self, scale: f64, sum: &mut [f64]) {
        match self {
            Self::OnCells(load) => add_scaled(scale, load, sum),
            Self::OnFacets(entries) => {
                for &(place, entry) in entries {
                    sum[place] += scale * entry;
                }
            }
        }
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
    let mut cuts =
        Cuts::new(graph, &events, Interval::box_around(&[mesh.bounds().low, mesh.bounds().high]));
    cuts.find(span);
    cuts.times
}
