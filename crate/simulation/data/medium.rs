//! The medium as formulas, and the terms of the equation that it enters.

use super::coefficient::{Coefficient, Role};
use crate::discretisation::{self, Sampled};
use crate::error::{Result, excerpt};
use crate::formula::{Expr, Field, Formula, Graph};
use crate::setup::{self, Speed};
use crate::simulation::domain::Materials;
use std::sync::Arc;

pub type Medium = discretisation::Medium<Coefficient>;

/// Finds a coefficient's key and formula in a material, if that gives one.
type Lookup = fn(&setup::Medium) -> Option<(&'static str, &Formula)>;

impl Medium {
    pub fn read(graph: &mut Graph, medium: &setup::Medium, materials: Materials) -> Result<Self> {
        let materials = Arc::new(materials);
        let mut read = |role, lookup: Lookup, default: (&str, &str)| {
            let default_formula = default.1.into();
            let (key, formula) = lookup(medium).unwrap_or((default.0, &default_formula));
            let own = (format!("medium.{key}"), formula);
            let mut formulas = vec![own.clone()];
            for (name, material) in &medium.regions {
                formulas.push(match lookup(material) {
                    Some((key, formula)) => {
                        (format!("medium.regions.{}.{key}", excerpt(name)), formula)
                    }
                    None => own.clone(),
                });
            }
            Coefficient::read(graph, role, &materials, formulas)
        };
        Ok(Self {
            density: read(Role::Density, density, ("density", "1"))?,
            b: read(Role::Speed, speed_of_sigma, ("speed", "1"))?,
            c: read(Role::Speed, speed_of_omega, ("speed", "1"))?,
            damping: read(Role::Damping, damping, ("damping", "0"))?,
        })
    }

    /// The coefficients as functions on the mesh, once they have passed at its corners.
    pub fn sampled(&self, graph: &Graph) -> Result<discretisation::Medium<Sampled<'_>>> {
        for coefficient in self.coefficients() {
            coefficient.check_at_corners(graph)?;
        }
        Ok(self.map(|coefficient| Sampled::new(coefficient.sampler(graph))))
    }

    /// Whether the density or a speed differs from place to place.
    pub fn is_uneven(&self) -> bool {
        [&self.density, &self.b, &self.c].iter().any(|one| one.constant.is_none())
    }

    /// That of the inner product of V(j) for a wave of k-forms: ρ / b² for σ, ρ for μ, ρ c² for ω,
    /// and else 1.
    pub fn weight(&self, graph: &mut Graph, k: usize, j: usize) -> Expr {
        let density = self.density.expr();
        if j + 1 == k {
            let b_squared = self.b.squared(graph);
            graph.div(density, b_squared)
        } else if j == k {
            density
        } else if j == k + 1 {
            let c_squared = self.c.squared(graph);
            graph.mul(density, c_squared)
        } else {
            graph.constant(1.0)
        }
    }

    /// The j-form `v` times that weight.
    pub fn weighted(&self, graph: &mut Graph, k: usize, j: usize, v: &Field) -> Field {
        let weight = self.weight(graph, k, j);
        graph.scaled(weight, v)
    }

    /// (b² / ρ) δ(ρ v), for a k-form `v`. Of u it is σ.
    pub fn sigma_of(&self, graph: &mut Graph, k: usize, v: &Field) -> Result<Field> {
        let weighted = self.weighted(graph, k, k, v);
        let delta = graph.delta(k, &weighted)?;
        let b_squared = self.b.squared(graph);
        let factor = graph.div(b_squared, self.density.expr());
        Ok(graph.scaled(factor, &delta))
    }
}

fn density(material: &setup::Medium) -> Option<(&'static str, &Formula)> {
    Some(("density", material.density.as_ref()?))
}

fn speed_of_sigma(material: &setup::Medium) -> Option<(&'static str, &Formula)> {
    match material.speed.as_ref()? {
        Speed::One(both) => Some(("speed", both)),
        Speed::Two { sigma, .. } => Some(("speed.sigma", sigma)),
    }
}

fn speed_of_omega(material: &setup::Medium) -> Option<(&'static str, &Formula)> {
    match material.speed.as_ref()? {
        Speed::One(both) => Some(("speed", both)),
        Speed::Two { omega, .. } => Some(("speed.omega", omega)),
    }
}

fn damping(material: &setup::Medium) -> Option<(&'static str, &Formula)> {
    Some(("damping", material.damping.as_ref()?))
}
