//! What the page must know of the solver without a run: the defaults, the integrators, the shapes, and
//! the fields of each k. The package does not export it.

use crate::complex::Boundary;
use crate::discretisation::{FieldName, Fields, Projection};
use crate::forms::{Family, components};
use crate::mesh::{Diagonal, Manifold, Shape, file};
use crate::setup::{DEFAULT_DEGREE, has_nodal_family};
use crate::simulation::Errors;
use crate::time::Integrator;
use serde::{Serialize, Serializer};
use strum::VariantArray;
use tsify::Tsify;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(hashmap_as_object)]
pub struct Facts {
    defaults: SetupDefaults,
    #[serde(serialize_with = "as_record")]
    #[tsify(type = "Record<Integrator, IntegratorFacts>")]
    integrators: Vec<(Integrator, IntegratorFacts)>,
    #[serde(serialize_with = "as_record")]
    #[tsify(type = "Record<Shape, ShapeFacts>")]
    shapes: Vec<(Shape, ShapeFacts)>,
    /// Every k of every manifold, in ascending order.
    kinds: Vec<KindFacts>,
    most_file_megabytes: usize,
}

/// What a setup has where it leaves a key out.
#[derive(Default, Serialize, Tsify)]
pub struct SetupDefaults {
    #[tsify(type = "NonNullable<Setup[\"degree\"]>")]
    degree: usize,
    family: Family,
    boundary: Boundary,
    integrator: Integrator,
    projection: Projection,
    shape: Shape,
    diagonal: Diagonal,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct IntegratorFacts {
    order: usize,
    is_explicit: bool,
    /// Of a step, in steps of Crank–Nicolson.
    cost: usize,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ShapeFacts {
    manifold: Manifold,
    /// Whether straight cells only approach it, so that it may have curved ones.
    is_round: bool,
    /// Doubling n halves h only from a multiple of this.
    n_step: usize,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct KindFacts {
    manifold: Manifold,
    #[tsify(type = "Setup[\"k\"]")]
    k: usize,
    fields: Fields<FieldFacts>,
    has_nodal_family: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct FieldFacts {
    form_degree: usize,
    components: usize,
}

impl Facts {
    pub fn new() -> Self {
        let of_integrator = |one: Integrator| IntegratorFacts {
            order: one.order(),
            is_explicit: one.is_explicit(),
            cost: one.cost(),
        };
        let of_shape = |one: Shape| ShapeFacts {
            manifold: one.manifold(),
            is_round: !one.rounds().is_empty(),
            n_step: one.n_step(),
        };
        let kinds_of = |&manifold: &Manifold| {
            (0..=manifold.dimension()).map(move |k| KindFacts::new(manifold, k))
        };
        Self {
            defaults: SetupDefaults { degree: DEFAULT_DEGREE, ..SetupDefaults::default() },
            integrators: Integrator::VARIANTS
                .iter()
                .map(|&one| (one, of_integrator(one)))
                .collect(),
            shapes: Shape::VARIANTS.iter().map(|&one| (one, of_shape(one))).collect(),
            kinds: Manifold::VARIANTS.iter().flat_map(kinds_of).collect(),
            most_file_megabytes: file::MAX_MEGABYTES,
        }
    }
}

impl KindFacts {
    fn new(manifold: Manifold, k: usize) -> Self {
        let dimension = manifold.dimension();
        let of_degree = |j| FieldFacts { form_degree: j, components: components(manifold, j) };
        let fields = Fields {
            sigma: FieldName::Sigma.form_degree(dimension, k).map(of_degree),
            mu: of_degree(k),
            omega: FieldName::Omega.form_degree(dimension, k).map(of_degree),
        };
        Self { manifold, k, fields, has_nodal_family: has_nodal_family(manifold, k) }
    }
}

/// The order in h of each error, for a smooth solution in a complex of degree `r`.
pub fn expected_orders(dimension: usize, k: usize, family: Family, r: usize) -> Errors {
    // It is one more than the degree up to which V(j) holds all polynomials.
    let order_in = |j: usize| match family {
        Family::Full => (r + dimension - j) as f64,
        _ if j == 0 => (r + 1) as f64,
        _ => r as f64,
    };
    let sigma = FieldName::Sigma.form_degree(dimension, k);
    let omega = FieldName::Omega.form_degree(dimension, k);
    Errors {
        sigma: sigma.map(order_in),
        d_sigma: sigma.map(|_| order_in(k)),
        mu: order_in(k),
        d_mu: omega.map(order_in),
        omega: omega.map(order_in),
        // Its worst part lies in the last space that this k has.
        energy_norm: order_in(omega.unwrap_or(k)),
    }
}

fn as_record<S: Serializer>(
    entries: &[(impl Serialize, impl Serialize)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(entries.iter().map(|(key, value)| (key, value)))
}
