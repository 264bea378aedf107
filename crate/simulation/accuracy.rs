//! How far a state is from the exact solution.

use super::data::{Data, coupling};
use super::{Errors, Problem};
use crate::complex::Quadrature;
use crate::error::{Error, Result};
use crate::formula::Field;
use crate::mesh::Point;
use crate::time::State;

fn no_exact() -> Error {
    Error::new("it is missing; errors are measured against an exact solution").in_field("exact")
}

pub fn errors(problem: &Problem, state: &State, t: f64) -> Result<Errors> {
    let Data { graph, exact, .. } = &mut *problem.data.borrow_mut();
    let exact = exact.as_ref().ok_or_else(no_exact)?;
    let d_sigma = graph.d(problem.k.saturating_sub(1), &exact[0])?;
    let [delta_mu, stiffness, d_mu] = coupling(graph, problem.k, exact)?;

    let wave = &problem.wave;
    let (mut d_sigma_h, mut rate) = (wave.spaces[1].zeros(), wave.zeros());
    wave.spaces[0].d.apply(&state.sigma, &mut d_sigma_h);
    wave.rate(state, &[], &mut rate);
    rate.mu.iter_mut().for_each(|value| *value = -*value);

    // The distance of `x` from `f` in the space of the field at place `i`, where both exist.
    let distance = |i: usize, f: &Field, x: &[f64]| {
        let forms = problem.forms()[i].filter(|_| !f.components.is_empty());
        forms.map(|v| Quadrature::for_errors(v).distance(&mut graph.sampler(f), t, x)).transpose()
    };
    let d_mu = distance(2, &d_mu, &rate.omega)?;
    let parts = [distance(0, &delta_mu, &rate.sigma)?, distance(1, &stiffness, &rate.mu)?, d_mu];
    Ok(Errors {
        sigma: distance(0, &exact[0], &state.sigma)?,
        d_sigma: distance(1, &d_sigma, &d_sigma_h)?,
        mu: distance(1, &exact[1], &state.mu)?.unwrap_or(0.0),
        d_mu,
        omega: distance(2, &exact[2], &state.omega)?,
        energy_norm: parts.into_iter().flatten().fold(0.0, f64::hypot),
    })
}

impl Problem {
    /// ‖u − U_h‖, over all three fields.
    pub fn distance_from_exact(&self, state: &State, t: f64) -> Result<f64> {
        let Data { graph, exact, .. } = &*self.data.borrow();
        let exact = exact.as_ref().ok_or_else(no_exact)?;
        let mut total: f64 = 0.0;
        for (i, forms) in self.forms().into_iter().enumerate() {
            if let Some(forms) = forms {
                let (f, x) = (&mut graph.sampler(&exact[i]), state.fields()[i]);
                total = total.hypot(Quadrature::for_errors(forms).distance(f, t, x)?);
            }
        }
        Ok(total)
    }

    /// The components of the exact field at place `i` (0 to 2), where they are known and finite.
    pub fn exact_value(&self, i: usize, point: Point, t: f64) -> Option<Vec<f64>> {
        let Data { graph, exact, .. } = &*self.data.borrow();
        let mut sampler = graph.sampler(&exact.as_ref()?[i]);
        sampler.run(&[point], t).ok()?;
        Some((0..sampler.components()).map(|c| sampler.values(c)[0]).collect())
    }
}
