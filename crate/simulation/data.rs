//! The formulas of a setup as fields, with those that follow from u worked out.

use crate::error::Result;
use crate::forms::components;
use crate::formula::{Field, Graph};
use crate::setup::{FIELD_NAMES, Formulas, Setup, form_degrees};

pub struct Data {
    pub graph: Graph,
    /// σ, μ and ω at t = 0.
    pub initial: [Field; 3],
    /// u at t = 0, if the initial data comes from it.
    pub u: Option<Field>,
    pub source: Option<Field>,
    pub exact: Option<[Field; 3]>,
}

impl Data {
    pub fn new(setup: &Setup) -> Result<Self> {
        let (k, mut graph) = (setup.k, Graph::default());
        let (initial_u, mut initial) = read(&mut graph, k, "initial", &setup.initial)?;
        let mut source = setup.source.as_ref().map(|f| graph.field("source", f)).transpose()?;
        let (mut u, mut exact) = (initial_u, None);
        if let Some(formulas) = &setup.exact {
            let (exact_u, mut fields) = read(&mut graph, k, "exact", formulas)?;
            if let (Some(exact_u), None) = (&exact_u, &fields[1]) {
                fields[1] = Some(graph.time_derivative(exact_u)?);
            }
            let fields = or_zero(&mut graph, k, "exact", fields);
            if let Some(exact_u) = exact_u {
                if initial[0].is_none() && initial[2].is_none() {
                    u = Some(exact_u.clone());
                }
                initial = [0, 1, 2].map(|i| initial[i].take().or_else(|| Some(fields[i].clone())));
                if source.is_none() {
                    // f = μ_t + d σ + δ ω
                    let mu_t = graph.time_derivative(&fields[1])?;
                    let [_, stiffness, _] = coupling(&mut graph, k, &fields)?;
                    source = Some(Field { name: exact_u.name, ..graph.sum(&mu_t, &stiffness) });
                }
            }
            exact = Some(fields);
        }
        let initial = or_zero(&mut graph, k, "initial", initial);
        let source = source.filter(|source| !graph.vanishes(source));
        Ok(Self { graph, initial, u, source, exact })
    }
}

/// δ μ, d σ + δ ω and d μ: the components of 𝒜u, up to their signs.
pub fn coupling(
    graph: &mut Graph,
    k: usize,
    [sigma, mu, omega]: &[Field; 3],
) -> Result<[Field; 3]> {
    let (d_sigma, delta_omega) = (graph.d(k.saturating_sub(1), sigma)?, graph.delta(k + 1, omega)?);
    Ok([graph.delta(k, mu)?, graph.sum(&d_sigma, &delta_omega), graph.d(k, mu)?])
}

/// u, and the fields that are given or follow from it as σ = δu and ω = du.
fn read(
    graph: &mut Graph,
    k: usize,
    name: &str,
    formulas: &Formulas,
) -> Result<(Option<Field>, [Option<Field>; 3])> {
    let mut field = |key: &str, texts: &Option<Vec<String>>| {
        let texts = texts.as_ref().filter(|texts| !texts.is_empty());
        texts.map(|texts| graph.field(&format!("{name}.{key}"), texts)).transpose()
    };
    let u = field("u", &formulas.u)?;
    let [sigma, mu, omega] = [0, 1, 2].map(|i| field(FIELD_NAMES[i], &formulas.fields[i]));
    let fields = match &u {
        Some(u) => [Some(graph.delta(k, u)?), mu?, Some(graph.d(k, u)?)],
        None => [sigma?, mu?, omega?],
    };
    Ok((u, fields))
}

fn or_zero(graph: &mut Graph, k: usize, name: &str, mut fields: [Option<Field>; 3]) -> [Field; 3] {
    [0, 1, 2].map(|i| {
        fields[i].take().unwrap_or_else(|| Field {
            name: format!("{name}.{}", FIELD_NAMES[i]),
            derived: false,
            components: vec![graph.constant(0.0); form_degrees(k)[i].map_or(0, components)],
        })
    })
}
