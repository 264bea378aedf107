//! An exact solution that does not leave through an open boundary as the condition there says.
//!
//! With the outward normal n, the interior product ι and the trace tr, the condition is
//!
//! ```text
//! tr (μ + c ι_n ω) = 0        tr (ι_n μ − σ / b) = 0
//! ```
//!
//! Where the boundary follows a wave, the solution less that wave must meet it.

use super::{Checker, NOTICEABLE};
use crate::discretisation::PerField;
use crate::error::figure;
use crate::forms::Tangents;
use crate::formula::Field;
use crate::mesh::Simplex;
use crate::point::{Point, Vector};
use crate::simulation::data::Wave;

impl Checker<'_> {
    /// Says when, where and by how much the condition is broken, if it is on the facets with these `indices`.
    pub fn open_breach(
        &mut self,
        indices: &[usize],
        exact: &PerField<Field>,
        wave: Option<&Wave>,
    ) -> Option<String> {
        let mesh = &self.complex.mesh;
        let facets = indices.iter().map(|&index| &mesh.topology.facets()[index]);
        let middles: Vec<_> = facets.map(|facet| mesh.middle_in(facet.cells[0], facet)).collect();
        let points: Vec<Point> = middles.iter().map(|middle| middle.point).collect();
        if points.is_empty() {
            return None;
        }

        let times = self.times_for(&exact.mu);
        let mut fields = self.with_speeds(exact);
        let scale = fields.iter().map(|field| self.size(field, &times)).fold(0.0, f64::max);
        let mut remedy = "Only a wave that leaves head on meets it".to_owned();
        if let Some(wave) = wave {
            let rest =
                PerField::from_fn(|name| self.graph.difference(&exact[name], &wave.fields[name]));
            fields = self.with_speeds(&rest);
            remedy =
                format!("It may differ from {} only by a wave that leaves head on", wave.u.name);
        }
        for t in times {
            let [sigma, mu, omega] = fields.each_ref().map(|field| self.values(field, t, &points));
            for (index, middle) in middles.iter().enumerate() {
                let values = PerField { sigma: sigma[index], mu: mu[index], omega: omega[index] };
                let gap = gap(&middle.tangent, self.setup.k, middle.normal, values);
                if gap > NOTICEABLE * scale {
                    return Some(format!(
                        "at t = {} it breaks the open boundary condition, by {} at {}. {remedy}",
                        figure(t),
                        figure(gap),
                        mesh.place(points[index])
                    ));
                }
            }
        }
        None
    }

    /// σ / b, μ and c ω
    fn with_speeds(&mut self, fields: &PerField<Field>) -> [Field; 3] {
        let sigma_over_b = self.graph.divided(&fields.sigma, self.data.medium.b.expr());
        let c_omega = self.graph.scaled(self.data.medium.c.expr(), &fields.omega);
        [sigma_over_b, fields.mu.clone(), c_omega]
    }
}

/// The size of what should vanish. `values` has σ / b, μ and c ω.
fn gap(cell: &Simplex, k: usize, normal: Vector, values: PerField<Vector>) -> f64 {
    let tangents = Tangents::of(cell);
    let trace_size = |j: usize, form: Vector| tangents.wedge(normal, j, form).norm();
    let mut gap: f64 = 0.0;
    if k < cell.dimension() {
        gap = trace_size(k, values.mu + tangents.interior_product(normal, k + 1, values.omega));
    }
    if k > 0 {
        let difference = tangents.interior_product(normal, k, values.mu) - values.sigma;
        gap = gap.max(trace_size(k - 1, difference));
    }
    gap
}
