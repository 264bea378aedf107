//! The formulas of a setup as fields, with those that follow from u worked out.

mod coefficient;
mod medium;
mod normal;
mod oscillator;
mod slow_strokes;

pub use coefficient::on_cells;
pub use medium::Medium;

use super::domain::Materials;
use crate::complex::Boundary;
use crate::discretisation::{FieldName, PerField};
use crate::error::{Error, Result};
use crate::forms::components;
use crate::formula::{Field, Formula, Graph};
use crate::mesh::Manifold;
use crate::setup::{Formulas, Setup};
use normal::add_normal;
use oscillator::oscillator_force;
use slow_strokes::speed_factor;

pub struct Data {
    /// All the expressions of the fields below.
    pub graph: Graph,
    pub medium: Medium,
    pub initial: PerField<Field>,
    /// u, if the initial σ and ω come from it.
    pub initial_u: Option<Field>,
    /// As it is typed, or follows from the exact u.
    pub source: Option<Field>,
    /// The force of each of the sketch's oscillators.
    pub oscillators: Vec<Field>,
    pub exact: Option<PerField<Field>>,
    /// The same without the normal parts that a surface drops.
    pub tangential_exact: Option<PerField<Field>>,
    /// u, if the exact fields come from it.
    pub exact_u: Option<Field>,
    pub waves: Vec<Wave>,
}

/// What a rule of the boundary follows.
pub struct Wave {
    /// The rule's place in the setup.
    pub rule: usize,
    pub u: Field,
    pub fields: PerField<Field>,
}

/// What `initial` or `exact` gives.
struct Given {
    u: Option<Field>,
    /// With u, σ and ω follow from it.
    fields: PerField<Option<Field>>,
}

impl Data {
    /// `graph` has the setup's definitions.
    pub fn new(setup: &Setup, mut graph: Graph, materials: Materials) -> Result<Self> {
        let k = setup.k;
        let periods = materials.mesh.periods;
        if materials.mesh.manifold == Manifold::Surface {
            check_exact_on_surface(setup)?;
            add_normal(&mut graph, &materials.mesh);
        }
        let mut medium = Medium::read(&mut graph, &setup.medium, materials)?;
        if let Some(factor) = speed_factor(&mut graph, &setup.sketch.strokes)? {
            medium.b.multiply(&mut graph, factor);
            medium.c.multiply(&mut graph, factor);
        }
        let mut initial = Given::read(&mut graph, k, &medium, "initial", &setup.initial)?;
        let mut source = read_field(&mut graph, "source", &setup.source)?;

        let mut exact = None;
        let mut exact_u = None;
        if let Some(formulas) = &setup.exact {
            let mut given = Given::read(&mut graph, k, &medium, "exact", formulas)?;
            if let Some(u) = &given.u
                && given.fields.mu.is_none()
            {
                given.fields.mu = Some(graph.time_derivative(u)?);
            }
            let fields = or_zero(&mut graph, k, "exact", given.fields);
            if let Some(u) = &given.u {
                if setup.initial_mode.is_none() {
                    initial.fill_gaps(u, &fields);
                }
                if source.is_none() {
                    source = Some(manufactured_source(&mut graph, k, &medium, u, &fields)?);
                }
            }
            exact = Some(fields);
            exact_u = given.u;
        }

        let tangential_exact =
            exact.as_ref().map(|all| PerField::from_fn(|field| graph.tangential(&all[field])));
        let initial_u = initial.u;
        let initial = or_zero(&mut graph, k, "initial", initial.fields);
        let source = source.filter(|source| !graph.vanishes(source));
        let mut oscillators = Vec::new();
        for (index, oscillator) in setup.sketch.oscillators.iter().enumerate() {
            let path = format!("sketch.oscillators[{index}]");
            let per_mass = oscillator_force(&mut graph, k, &path, oscillator, periods)?;
            oscillators.push(medium.weighted(&mut graph, k, k, &per_mass));
        }
        let mut waves = Vec::new();
        for (rule, given) in setup.boundary.iter().enumerate() {
            if let Some(u) = read_field(&mut graph, &format!("boundary[{rule}].u"), &given.u)? {
                // Only an open rule reads σ, which takes a derivative of the density.
                let is_open = given.kind == Boundary::Open;
                let sigma = is_open.then(|| medium.sigma_of(&mut graph, k, &u)).transpose()?;
                let mu = Some(graph.time_derivative(&u)?);
                let omega = Some(graph.d(k, &u)?);
                let fields = or_zero(&mut graph, k, &u.name, PerField { sigma, mu, omega });
                waves.push(Wave { rule, u, fields });
            }
        }
        Ok(Self {
            graph,
            medium,
            initial,
            initial_u,
            source,
            oscillators,
            exact,
            tangential_exact,
            exact_u,
            waves,
        })
    }

    /// f: the source and the oscillators together.
    pub fn force(&mut self) -> Option<Field> {
        let forces = self.source.iter().chain(&self.oscillators).cloned();
        forces.reduce(|sum, force| self.graph.sum(&sum, &force))
    }

    /// The initial u, if σ is to be δ_h of its projection. A surface's δ has parts on the edges, which no
    /// formula holds.
    pub fn u_for_discrete_delta(&self) -> Option<&Field> {
        self.initial_u.as_ref().filter(|_| self.graph.manifold() == Manifold::Surface)
    }

    /// Whether a field of the initial data was taken from the exact solution.
    pub fn is_of_exact(&self, field: &Field) -> bool {
        field.name.starts_with("exact.")
    }
}

fn check_exact_on_surface(setup: &Setup) -> Result<()> {
    if setup.exact.as_ref().is_some_and(|exact| exact.u.is_some()) {
        let cause = "on a surface the source cannot be derived from u, since that takes the curvature, which \
                     formulas lack. Give the exact fields instead, with the initial data and any source";
        return Err(Error::new(cause).in_field("exact.u"));
    }
    Ok(())
}

impl Given {
    fn read(
        graph: &mut Graph,
        k: usize,
        medium: &Medium,
        name: &str,
        formulas: &Formulas,
    ) -> Result<Self> {
        let u = read_field(graph, &format!("{name}.u"), &formulas.u)?;
        let mut fields = PerField {
            sigma: read_field(graph, &format!("{name}.sigma"), &formulas.sigma)?,
            mu: read_field(graph, &format!("{name}.mu"), &formulas.mu)?,
            omega: read_field(graph, &format!("{name}.omega"), &formulas.omega)?,
        };
        if let Some(u) = &u {
            fields.sigma = Some(medium.sigma_of(graph, k, u)?);
            fields.omega = Some(graph.d(k, u)?);
        }
        Ok(Self { u, fields })
    }

    /// Takes from an exact solution whatever was not given.
    fn fill_gaps(&mut self, exact_u: &Field, exact: &PerField<Field>) {
        if self.fields.sigma.is_none() && self.fields.omega.is_none() {
            self.u = Some(exact_u.clone());
        }
        for field in FieldName::ALL {
            if self.fields[field].is_none() {
                self.fields[field] = Some(exact[field].clone());
            }
        }
    }
}

fn read_field(
    graph: &mut Graph,
    name: &str,
    formulas: &Option<Vec<Formula>>,
) -> Result<Option<Field>> {
    match formulas {
        Some(formulas) => Ok(Some(graph.field(name, formulas)?)),
        None => Ok(None),
    }
}

/// The fields that are given, and zero for the others.
pub(super) fn or_zero(
    graph: &mut Graph,
    k: usize,
    name: &str,
    mut given: PerField<Option<Field>>,
) -> PerField<Field> {
    let manifold = graph.manifold();
    PerField::from_fn(|field| {
        given[field].take().unwrap_or_else(|| {
            let count =
                field.form_degree(manifold.dimension(), k).map_or(0, |j| components(manifold, j));
            Field {
                name: format!("{name}.{}", field.key()),
                derived: false,
                components: vec![graph.constant(0.0); count],
            }
        })
    })
}

/// f = ρ (μ_t + γ μ + d σ) + δ(ρ c² ω), the source under which the exact solution solves the equation.
fn manufactured_source(
    graph: &mut Graph,
    k: usize,
    medium: &Medium,
    u: &Field,
    exact: &PerField<Field>,
) -> Result<Field> {
    let mu_t = graph.time_derivative(&exact.mu)?;
    let resistance = SpaceDerivatives::of(graph, k, medium, exact)?.resistance;
    let per_mass = graph.sum(&mu_t, &resistance);
    Ok(Field { name: u.name.clone(), ..medium.weighted(graph, k, k, &per_mass) })
}

/// The terms of the equation that have no derivative in time. One that this k lacks has no components.
pub struct SpaceDerivatives {
    pub d_sigma: Field,
    /// (b² / ρ) δ(ρ μ), which is σ_t.
    pub delta_mu: Field,
    /// γ μ + d σ + δ(ρ c² ω) / ρ, which is f / ρ − μ_t.
    pub resistance: Field,
    pub d_mu: Field,
}

impl SpaceDerivatives {
    pub fn of(
        graph: &mut Graph,
        k: usize,
        medium: &Medium,
        fields: &PerField<Field>,
    ) -> Result<Self> {
        let d_sigma = match FieldName::Sigma.form_degree(graph.manifold().dimension(), k) {
            Some(j) => graph.d(j, &fields.sigma)?,
            None => fields.sigma.clone(),
        };
        let stress = medium.weighted(graph, k, k + 1, &fields.omega);
        let delta_stress = graph.delta(k + 1, &stress)?;
        let delta_stress = graph.divided(&delta_stress, medium.density.expr());
        let laplacian = graph.sum(&d_sigma, &delta_stress);
        let drag = graph.scaled(medium.damping.expr(), &fields.mu);
        let resistance = graph.sum(&laplacian, &drag);

        let delta_mu = medium.sigma_of(graph, k, &fields.mu)?;
        let d_mu = graph.d(k, &fields.mu)?;
        Ok(Self { d_sigma, delta_mu, resistance, d_mu })
    }
}
