//! The load that a wave puts on a space V(j) through some facets of the boundary:
//!
//! ```text
//! ∫ tr v · (ι p + tr w)        for each basis function v
//! ```
//!
//! p is a (j + 1)-form, and w a j-form. With the outward normal n, ι p is the interior product of n and p.
//! It is the boundary term in (dv, p) − (v, δp) = ∫ tr v · ι p. And tr w is ι (n ∧ w).

use super::facet_rule::FacetRule;
use super::{FiniteElementSpace, LoadRule, points_for_loads};
use crate::error::Result;
use crate::forms::{Tangents, components};
use crate::function::Function;
use crate::mesh::Simplex;
use crate::point::{Point, Vector};
use crate::reference_cell::Rule;
use std::sync::Arc;

/// The functions that it takes have the components of p, and then those of w.
pub struct BoundaryQuadrature {
    space: Arc<FiniteElementSpace>,
    weights: Vec<f64>,
    facets: Vec<Facet>,
    /// ∫ (ι p + tr w) λ^α over the reference facet, for each of the element's monomials.
    moments: Vec<Vector>,
}

struct Facet {
    rule: FacetRule,
    /// One for each point, or on a straight cell one for all.
    frames: Vec<Frame>,
}

/// The cell's tangent, and the facet's outward normal and Jacobian.
struct Frame {
    tangent: Simplex,
    normal: Vector,
    jacobian: f64,
}

impl BoundaryQuadrature {
    /// On the facets with these `indices`. The `space` must not be the last, which has no trace.
    pub fn new(space: &Arc<FiniteElementSpace>, indices: &[usize]) -> Self {
        let FiniteElementSpace { mesh, element, .. } = &**space;
        let rule = Rule::new(mesh.dimension() - 1, points_for_loads(mesh, element.degree()));
        let facet_at = |&index: &usize| {
            let facet = &mesh.topology.facets()[index];
            let rule = FacetRule::new(mesh, index, &rule);
            let map = mesh.map(rule.cell);
            let frame_at = |&reference: &Point| {
                let tangent = map.tangent(reference);
                let (normal, jacobian) = tangent.facet(&rule.corners);
                Frame { tangent, normal, jacobian }
            };
            let frames = if map.is_curved() {
                rule.references.iter().map(frame_at).collect()
            } else {
                let jacobian = map.straight.facet_jacobian(&mesh.facet_corners(facet));
                vec![Frame { tangent: map.straight, normal: mesh.outward_normal(facet), jacobian }]
            };
            Facet { rule, frames }
        };
        let facets = indices.iter().map(facet_at).collect();
        let moments = vec![Vector::zeros(); element.monomials.len()];
        Self { space: space.clone(), weights: rule.weights, facets, moments }
    }

    /// The numbers of components of p and of w.
    fn components(&self) -> [usize; 2] {
        let j = self.space.element.j;
        [j + 1, j].map(|degree| components(self.space.mesh.manifold, degree))
    }
}

impl Facet {
    fn frame(&self, q: usize) -> &Frame {
        self.frames.get(q).unwrap_or(&self.frames[0])
    }

    fn sample(&self, f: &mut dyn Function) -> Result<()> {
        f.evaluate(self.rule.cell..self.rule.cell + 1, &self.rule.points)
    }
}

impl LoadRule for BoundaryQuadrature {
    fn add_load(&mut self, f: &mut dyn Function, scale: f64, load: &mut [f64]) -> Result<()> {
        let [of_p, of_w] = self.components();
        let FiniteElementSpace { mesh, element, .. } = &*self.space;
        for facet in &self.facets {
            let cell = facet.rule.cell;
            let is_curved = mesh.is_curved(cell);
            facet.sample(f)?;
            self.moments.fill(Vector::zeros());
            for (q, &reference) in facet.rule.references.iter().enumerate() {
                let form = |first: usize, count: usize| {
                    Vector::from_fn(|c, _| if c < count { f.values(first + c)[q] } else { 0.0 })
                };
                let [p, w] = [form(0, of_p), form(of_p, of_w)];
                let Frame { tangent, normal, jacobian } = facet.frame(q);
                let tangents = Tangents::of(tangent);
                let sum = p + tangents.wedge(*normal, element.j, w);
                let mut force = tangents.interior_product(*normal, element.j + 1, sum);
                if is_curved {
                    force = scale * jacobian * element.pushforward(tangent).tr_mul(&force);
                }
                for (moment, monomial) in
                    self.moments.iter_mut().zip(element.monomials.at(reference))
                {
                    *moment += self.weights[q] * monomial * force;
                }
            }
            if is_curved {
                self.space.add_reference_load(cell, &self.moments, load);
            } else {
                let Frame { tangent, jacobian, .. } = facet.frame(0);
                let scale = scale * jacobian / tangent.det.abs();
                self.space.add_cell_load(cell, tangent, scale, &mut self.moments, load);
            }
        }
        Ok(())
    }

    fn gram_matrix(&mut self, all: &mut dyn Function) -> Result<Vec<Vec<f64>>> {
        let components: usize = self.components().iter().sum();
        let count = all.components() / components;
        let mut gram = vec![vec![0.0; count]; count];
        for facet in &self.facets {
            facet.sample(all)?;
            for (i, row) in gram.iter_mut().enumerate() {
                for (j, product) in row.iter_mut().enumerate() {
                    for c in 0..components {
                        let [left, right] = [i, j].map(|one| all.values(one * components + c));
                        for (q, weight) in self.weights.iter().enumerate() {
                            *product += facet.frame(q).jacobian * weight * left[q] * right[q];
                        }
                    }
                }
            }
        }
        Ok(gram)
    }
}
