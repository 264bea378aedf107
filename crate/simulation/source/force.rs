//! The forces of a setup: the source f on the cells, and what each driven rule puts on its facets.
//!
//! For the fields σ_g, μ_g and ω_g of a rule's wave, the loads are
//!
//! ```text
//!                       F, tested with v              G, tested with τ
//! natural or open       ∫ tr v · ι(ρ c² ω_g)          −∫ tr τ · ι(ρ μ_g)
//! open, in addition     ∫ ρ c tr μ_g · tr v           ∫ (ρ / b) tr σ_g · tr τ
//! ```
//!
//! The first row is what integration by parts leaves on the boundary, and the second makes up for the
//! losses there. So a solution of the equation meets the condition of any rule that names it.

use crate::complex::{Boundary, BoundaryQuadrature, FiniteElementSpace, LoadRule, Quadrature};
use crate::discretisation::{Discretisation, FieldName};
use crate::formula::{Expr, Field, Graph, Interval};
use crate::mesh::BoundingBox;
use crate::point::Point;
use crate::simulation::data::{Data, Medium, Wave};
use crate::simulation::domain::rules::Ruling;
use std::sync::Arc;

/// A force on the cells is watched at a point in each, and at no fewer than these.
const FEWEST_POINTS: usize = 256;

pub struct Force {
    /// The field whose equation it enters: σ or μ.
    pub on: FieldName,
    pub space: Arc<FiniteElementSpace>,
    /// Where it acts, unless that is on the cells.
    pub facets: Option<Vec<usize>>,
    /// On facets it has the components that a `BoundaryQuadrature` takes.
    pub field: Field,
    /// Times this, its norm is the rate at which it can raise E. On facets that is only an estimate.
    scale: Expr,
}

/// The source comes first, if there is one.
pub fn forces(discretisation: &Discretisation, data: &mut Data, ruling: &Ruling) -> Vec<Force> {
    let source = data.force();
    let Data { graph, medium, waves, .. } = data;
    let mut forces = Vec::new();
    let mut add = |graph: &mut Graph, on: FieldName, facets: Option<Vec<usize>>, field: Field| {
        // A top form has no trace.
        let can_act = |space: &&Arc<FiniteElementSpace>| {
            facets.is_none() || space.element.j < space.mesh.dimension()
        };
        let Some(space) = discretisation.space(on).filter(can_act) else { return };
        // What passes through the boundary spreads over about the domain's extent.
        let depth =
            graph.constant(if facets.is_some() { discretisation.complex.extent } else { 1.0 });
        let weight = medium.weight(graph, discretisation.k, space.element.j);
        let product = graph.mul(depth, weight);
        let root = graph.sqrt(product);
        forces.push(Force {
            on,
            space: space.clone(),
            facets,
            field,
            scale: graph.reciprocal(root),
        });
    };
    if let Some(f) = source {
        add(graph, FieldName::Mu, None, f);
    }
    for wave in &*waves {
        for kind in [Boundary::Natural, Boundary::Open] {
            let facets = ruling.following(kind, Some(wave.rule));
            if !facets.is_empty() {
                let [on_sigma, on_mu] = boundary_terms(graph, medium, kind, wave);
                add(graph, FieldName::Sigma, Some(facets.clone()), on_sigma);
                add(graph, FieldName::Mu, Some(facets), on_mu);
            }
        }
    }
    forces
}

/// The pairs (p, w) for σ and for μ, where the load is ∫ tr v · (ι p + tr w).
fn boundary_terms(graph: &mut Graph, medium: &Medium, kind: Boundary, wave: &Wave) -> [Field; 2] {
    let [rho, b, c] = [&medium.density, &medium.b, &medium.c].map(|one| one.expr());
    let minus_rho = graph.neg(rho);
    let rho_over_b = graph.div(rho, b);
    let rho_c = graph.mul(rho, c);
    let rho_c_squared = graph.mul(rho_c, c);
    let is_open = graph.constant(f64::from(kind == Boundary::Open));
    let mut pair = |(weight, p): (Expr, &Field), (impedance, w): (Expr, &Field)| {
        let impedance = graph.mul(is_open, impedance);
        let mut pair = graph.scaled(weight, p);
        pair.components.extend(graph.scaled(impedance, w).components);
        pair
    };
    let fields = &wave.fields;
    [
        pair((minus_rho, &fields.mu), (rho_over_b, &fields.sigma)),
        pair((rho_c_squared, &fields.omega), (rho_c, &fields.mu)),
    ]
}

impl Force {
    /// Its field, or a term of that, as far as it acts and times its `scale`.
    pub fn scaled(&self, graph: &mut Graph, field: &Field) -> Field {
        let acting = graph.tangential(field);
        graph.scaled(self.scale, &acting)
    }

    pub fn load_rule(&self) -> Box<dyn LoadRule> {
        match &self.facets {
            Some(facets) => Box::new(BoundaryQuadrature::new(&self.space, facets)),
            None => Box::new(Quadrature::for_loads(&self.space)),
        }
    }

    /// Some points that are spread over where it acts.
    pub fn points(&self) -> Vec<Point> {
        let mesh = &self.space.mesh;
        let centre = |&index: &usize| mesh.facet_centre(&mesh.topology.facets()[index]);
        match &self.facets {
            Some(facets) => facets.iter().map(centre).collect(),
            None => mesh.scattered_points(mesh.cell_count().max(FEWEST_POINTS)),
        }
    }

    /// The ranges of x, y and z where it acts.
    pub fn reach(&self) -> [Interval; 3] {
        let mesh = &self.space.mesh;
        let ends = |&index: &usize| {
            let facet = &mesh.topology.facets()[index];
            BoundingBox::around(&mesh.facet_corners(facet))
                .grown(mesh.map(facet.cells[0]).reach())
                .ends()
        };
        Interval::box_around(&match &self.facets {
            Some(facets) => facets.iter().flat_map(ends).collect(),
            None => mesh.bounds().ends().to_vec(),
        })
    }
}
