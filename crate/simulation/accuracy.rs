//! How far a state is from the exact solution.

use super::Problem;
use super::data::{SpaceDerivatives, on_cells};
use crate::complex::Quadrature;
use crate::discretisation::FieldName::{Mu, Omega, Sigma};
use crate::discretisation::{FieldName, Load, PerField, State};
use crate::error::{Error, Result};
use crate::formula::{Field, Graph, Interval};
use crate::mesh::Manifold;
use crate::point::Point;
use serde::Serialize;

/// L2 distances from the exact solution. Those that do not exist for this k are absent.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Errors {
    /// The error of σ.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sigma: Option<f64>,
    /// The error of dσ. The nodal family has none, since its σ is discontinuous.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub d_sigma: Option<f64>,
    /// The error of μ.
    pub mu: f64,
    /// The error of dμ.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub d_mu: Option<f64>,
    /// The error of ω.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub omega: Option<f64>,
    /// ‖𝒜u − 𝒜_h U_h‖, where 𝒜 includes the losses, and 𝒜_h the loads of a driven boundary.
    pub energy_norm: f64,
}

impl Problem {
    fn exact(&self) -> Result<&PerField<Field>> {
        let cause = "it is missing; errors are measured against an exact solution";
        self.data.tangential_exact.as_ref().ok_or_else(|| Error::new(cause).in_field("exact"))
    }

    pub(super) fn errors(&self, state: &State, t: f64) -> Result<Errors> {
        let exact = self.exact()?;
        let of_boundary = self.loads_at(t, |force| force.facets.is_some())?;
        let source = self.data.source.clone().unwrap_or_default();
        self.errors_from((exact, &source), self.data.graph.clone(), state, of_boundary.as_load(), t)
    }

    /// The same norms, of the difference of two states of this problem. Only the page asks for them.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn errors_between(&self, state: &State, reference: &State) -> Result<Errors> {
        let mut difference = state.clone();
        difference.add_scaled(-1.0, reference);
        let mut graph = self.data.graph.clone();
        let zero =
            super::data::or_zero(&mut graph, self.discretisation.k, "exact", PerField::default());
        self.errors_from((&zero, &Field::default()), graph, &difference, Load::default(), 0.0)
    }

    /// `source` is that of the `exact` fields.
    fn errors_from(
        &self,
        (exact, source): (&PerField<Field>, &Field),
        mut graph: Graph,
        state: &State,
        boundary_load: Load,
        t: f64,
    ) -> Result<Errors> {
        let discretisation = &self.discretisation;
        let mut derivatives =
            SpaceDerivatives::of(&mut graph, discretisation.k, &self.data.medium, exact)?;
        if graph.manifold() == Manifold::Surface {
            // δ within a cell misses the curvature, so the terms with it are taken from the equation.
            derivatives.delta_mu = graph.time_derivative(&exact.sigma)?;
            let mu_t = graph.time_derivative(&exact.mu)?;
            let per_mass = graph.divided(source, self.data.medium.density.expr());
            derivatives.resistance = graph.difference(&per_mass, &mu_t);
        }
        if discretisation.losses.is_some() && discretisation.mu_space().zero_means.count() > 0 {
            // Where μ has zero mean, so has the damping that acts on it.
            derivatives.resistance = self.without_mean(&mut graph, &derivatives.resistance, t)?;
        }

        // The same derivatives of the state. Without losses its rate is (δ_h μ, −d σ − δ_h ω, d μ).
        let mut rate = discretisation.zeros();
        discretisation.rate(state, boundary_load, &mut rate, &mut discretisation.workspace());
        let resistance_h: Vec<f64> = rate.mu.iter().map(|value| -value).collect();

        // ‖f − x‖ in the space of a field, if this k has both that space and f.
        let mut error_in = |space_of: FieldName, f: &Field, x: &[f64]| -> Result<Option<f64>> {
            match discretisation.space(space_of) {
                Some(space) if !f.components.is_empty() => {
                    let f = graph.tangential(f);
                    Ok(Some(
                        Quadrature::for_errors(space).distance(&mut graph.sampler(&f).at(t), x)?,
                    ))
                }
                _ => Ok(None),
            }
        };
        let [fields, rates] = [state.fields(), rate.fields()];
        let d_mu = error_in(Omega, &derivatives.d_mu, rates.omega)?;
        let delta_mu = error_in(Sigma, &derivatives.delta_mu, rates.sigma)?;
        let resistance = error_in(Mu, &derivatives.resistance, &resistance_h)?;

        // σ has a d only where its space lies below that of μ.
        let mut d_sigma = None;
        if discretisation.subcomplex.below.len > 0 {
            let mut d_sigma_h = discretisation.subcomplex.middle.zeros();
            discretisation.subcomplex.below.d.apply(fields.sigma, &mut d_sigma_h);
            d_sigma = error_in(Mu, &derivatives.d_sigma, &d_sigma_h)?;
        }
        let mut energy_norm: f64 = 0.0;
        for part in [delta_mu, resistance, d_mu] {
            energy_norm = energy_norm.hypot(part.unwrap_or(0.0));
        }
        Ok(Errors {
            sigma: error_in(Sigma, &exact.sigma, fields.sigma)?,
            d_sigma,
            mu: error_in(Mu, &exact.mu, fields.mu)?.expect("μ exists for every k"),
            d_mu,
            omega: error_in(Omega, &exact.omega, fields.omega)?,
            energy_norm,
        })
    }

    /// A rate of μ less the multiple of 1 / ρ that has its mean, which is what the constraint takes away.
    fn without_mean(&self, graph: &mut Graph, rate: &Field, t: f64) -> Result<Field> {
        let space = self.discretisation.mu_space();
        let lightness = self.data.medium.density.inverse(graph);
        let mut quadrature = Quadrature::for_errors(space);
        let mut factors = quadrature.means_by_cell(&mut graph.sampler(rate).at(t))?;
        let means = quadrature.means_by_cell(&mut graph.sampler(&lightness).at(t))?;
        // Where there is no constraint, both means are given as 0.
        for (factor, mean) in factors.iter_mut().zip(means).filter(|&(_, mean)| mean > 0.0) {
            *factor /= mean;
        }
        let factor =
            on_cells(graph, &space.mesh, Interval::around(&factors), move |cell| factors[cell]);
        let taken = graph.scaled(factor, &lightness);
        Ok(graph.difference(rate, &taken))
    }

    /// ‖u − U_h‖, over all three fields.
    pub fn distance_from_exact(&self, state: &State, t: f64) -> Result<f64> {
        let exact = self.exact()?;
        let mut total: f64 = 0.0;
        for field in FieldName::ALL {
            if let Some(space) = self.discretisation.space(field) {
                let mut f = self.data.graph.sampler(&exact[field]);
                let distance =
                    Quadrature::for_errors(space).distance(&mut f.at(t), state.fields()[field])?;
                total = total.hypot(distance);
            }
        }
        Ok(total)
    }

    /// The components of an exact field at a point.
    pub fn exact_value(&self, field: FieldName, point: Point, t: f64) -> Result<Vec<f64>> {
        let mut sampler = self.data.graph.sampler(&self.exact()?[field]);
        sampler.run(&[point], t)?;
        Ok((0..sampler.components()).map(|c| sampler.values(c)[0]).collect())
    }
}
