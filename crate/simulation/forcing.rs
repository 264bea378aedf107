//! The source as a load, integrated over each step.
//!
//! A source Σ gᵢ(t) fᵢ(x, y) has its loads assembled once. Any other is assembled at each Gauss point.

use crate::complex::{Forms, Quadrature};
use crate::error::{Error, Result, figure};
use crate::forms::{GaussPoint, gauss};
use crate::formula::{Field, Graph, Sampler};
use crate::linear::add_scaled;
use crate::mesh::Point;
use crate::time::Source;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// Enough for the terms of two components, or for both components at each watched point.
const SIGNALS: usize = 24;

pub struct Forcing {
    name: String,
    gauss: Vec<GaussPoint>,
    signals: RefCell<Signals>,
    kind: Kind,
}

/// The functions of time whose smoothness decides how finely a step is cut: the gᵢ, or else the
/// source at a few points.
struct Signals {
    sampler: Sampler,
    points: Vec<Point>,
}

enum Kind {
    /// The load of each fᵢ, and the products (fᵢ, fⱼ).
    Separable(Vec<Vec<f64>>, Vec<Vec<f64>>),
    General(Box<RefCell<(Sampler, Quadrature)>>),
}

impl Forcing {
    pub fn new(forms: &Rc<Forms>, graph: &mut Graph, f: &Field, dt: f64) -> Result<Self> {
        let mut quadrature = Quadrature::for_loads(forms);
        let (signals, kind) = match separate(graph, f) {
            Some((times, spaces)) => {
                let loads = spaces.iter().map(|f| quadrature.load(&mut graph.sampler(f), 0.0));
                let loads = loads.collect::<Result<_>>()?;
                let components = spaces.iter().flat_map(|f| f.components.clone()).collect();
                let gram = quadrature
                    .products(&mut graph.sampler(&Field { components, ..f.clone() }), 0.0)?;
                let signals = Signals { sampler: graph.sampler(&times), points: vec![[0.0; 2]] };
                (signals, Kind::Separable(loads, gram))
            }
            None => {
                let (cells, count) = (forms.mesh.cells.len(), SIGNALS / 2);
                let spread = |i: usize| (cells as f64 * (0.618_034 * i as f64).fract()) as usize;
                let points = (1..=count).map(|i| forms.mesh.triangle(spread(i)).centre()).collect();
                let signals = Signals { sampler: graph.sampler(f), points };
                (signals, Kind::General(Box::new((graph.sampler(f), quadrature).into())))
            }
        };
        let forcing = Self { name: f.name.clone(), gauss: gauss(4), signals: signals.into(), kind };
        // A source that cannot take the first step is refused now.
        forcing.mean(0.0, dt, &mut vec![0.0; forms.numbering.len])?;
        Ok(forcing)
    }

    /// ∫ ‖f‖ dt between two times, in whichever order.
    pub fn norm_integral(&self, from: f64, to: f64) -> Result<f64> {
        let mut mean = 0.0;
        self.each_node(from, to, &mut |t, weight| {
            let squared = match &self.kind {
                Kind::Separable(_, gram) => {
                    let g = self.signals_at(t)?;
                    let row = |row: &[f64]| row.iter().zip(g).map(|(p, g)| p * g).sum::<f64>();
                    gram.iter().zip(g).map(|(products, g)| g * row(products)).sum()
                }
                Kind::General(parts) => {
                    let (sampler, quadrature) = &mut *parts.borrow_mut();
                    quadrature.norm(sampler, t)?.powi(2)
                }
            };
            mean += weight * f64::max(squared, 0.0).sqrt();
            Ok(())
        })?;
        Ok(mean * (to - from).abs())
    }

    fn signals_at(&self, t: f64) -> Result<[f64; SIGNALS]> {
        let Signals { sampler, points } = &mut *self.signals.borrow_mut();
        sampler.run(points, t).map_err(|error| match self.kind {
            Kind::General(_) => error,
            Kind::Separable(..) => {
                Error::new(format!("the source is not finite at t = {}", figure(t)))
                    .in_field(&self.name)
            }
        })?;
        let mut values = (0..sampler.components()).flat_map(|c| sampler.values(c));
        Ok(std::array::from_fn(|_| values.next().copied().unwrap_or(0.0)))
    }

    /// Visits the times and weights of a rule for the mean over an interval.
    fn each_node(
        &self,
        from: f64,
        to: f64,
        visit: &mut dyn FnMut(f64, f64) -> Result<()>,
    ) -> Result<()> {
        // A node costs next to nothing in one case and a sweep of the mesh in the other.
        let halvings = if matches!(self.kind, Kind::Separable(..)) { 12 } else { 4 };
        if from == to { visit(from, 1.0) } else { self.subdivide(from, to, 1.0, halvings, visit) }
    }

    /// Uses four Gauss points if twice as many would give the same mean, and else halves the interval.
    fn subdivide(
        &self,
        from: f64,
        to: f64,
        share: f64,
        halvings: usize,
        visit: &mut dyn FnMut(f64, f64) -> Result<()>,
    ) -> Result<()> {
        let nodes = |a: f64, b: f64| self.gauss.iter().map(move |p| (a + p.at * (b - a), p.weight));
        let middle = (from + to) / 2.0;
        let (mut gap, mut size) = ([0.0; SIGNALS], 0.0f64);
        for (a, b, factor) in [(from, to, 1.0), (from, middle, -0.5), (middle, to, -0.5)] {
            for (t, weight) in nodes(a, b) {
                let values = self.signals_at(t)?;
                add_scaled(factor * weight, &values, &mut gap);
                size = values.iter().fold(size, |size, value| size.max(value.abs()));
            }
        }
        if halvings == 0 || gap.iter().all(|gap| share * gap.abs() <= 1e-11 * size) {
            return nodes(from, to).try_for_each(|(t, weight)| visit(t, share * weight));
        }
        self.subdivide(from, middle, share / 2.0, halvings - 1, visit)?;
        self.subdivide(middle, to, share / 2.0, halvings - 1, visit)
    }
}

impl Source for Forcing {
    fn mean(&self, from: f64, to: f64, load: &mut [f64]) -> Result<()> {
        load.fill(0.0);
        match &self.kind {
            Kind::Separable(loads, _) => {
                let mut means = [0.0; SIGNALS];
                self.each_node(from, to, &mut |t, weight| {
                    self.signals_at(t).map(|values| add_scaled(weight, &values, &mut means))
                })?;
                loads.iter().zip(means).for_each(|(term, mean)| add_scaled(mean, term, load));
                Ok(())
            }
            Kind::General(parts) => {
                let (sampler, quadrature) = &mut *parts.borrow_mut();
                self.each_node(from, to, &mut |t, weight| {
                    quadrature.add_load(sampler, t, weight, load)
                })
            }
        }
    }
}

/// All gᵢ as the components of one field, and each fᵢ.
fn separate(graph: &mut Graph, f: &Field) -> Option<(Field, Vec<Field>)> {
    let zero = Field { components: vec![graph.constant(0.0); f.components.len()], ..f.clone() };
    let mut terms = BTreeMap::new();
    for (c, &component) in f.components.iter().enumerate() {
        for (time, space) in graph.separate(component)? {
            terms.entry(time).or_insert_with(|| zero.clone()).components[c] = space;
        }
    }
    let times = Field { components: terms.keys().copied().collect(), ..zero };
    (terms.len() <= SIGNALS).then(|| (times, terms.into_values().collect()))
}
