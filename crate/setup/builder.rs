//! A setup as its user writes it, before it is checked. TypeScript's `Setup` is generated from it.

use super::reader::json_number;
use super::{BoundaryRule, Medium, Setup, VERSION};
use crate::complex::Boundary;
use crate::discretisation::Projection;
use crate::error::Result;
use crate::forms::Family;
use crate::mesh::{Domain, Groups};
use crate::time::Integrator;
use serde::Serialize;
use serde_json::json;
use std::collections::BTreeMap;

/// The description of a run. What is left out has its default.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(rename = "Setup"))]
#[must_use = "a builder does nothing until `build` is called"]
pub struct SetupBuilder {
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "1"))]
    version: usize,
    /// The form degree of u, up to the dimension of the mesh.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "0 | 1 | 2 | 3"))]
    k: usize,
    /// The degree r of the elements.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "1 | 2 | 3 | 4"))]
    degree: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    family: Option<Family>,
    /// One kind, or rules of which the first that fits a facet counts. Any other facet is essential.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Boundary | readonly BoundaryRule[]"))]
    boundary: Option<Vec<BoundaryRule>>,
    mesh: Domain,
    /// In JSON these two are keys of `mesh`.
    #[serde(skip)]
    cut: Option<String>,
    #[serde(skip)]
    groups: Option<Groups>,
    #[serde(skip_serializing_if = "Option::is_none")]
    medium: Option<Medium>,
    /// The time step.
    dt: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    integrator: Option<Integrator>,
    #[serde(skip_serializing_if = "Option::is_none")]
    projection: Option<Projection>,
    /// Names that all formulas may use, each with its formula. Letter case counts.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Readonly<Record<string, string | number>>"))]
    define: Option<BTreeMap<String, String>>,
    /// The fields at t = 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "InitialData"))]
    initial: Option<Formulas>,
    /// In JSON it is a key of `initial`.
    #[serde(skip)]
    initial_mode: Option<usize>,
    /// f, with one formula for each component.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly string[]"))]
    source: Option<Vec<String>>,
    /// With `u`, the fields and any missing initial data and source are derived.
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<Formulas>,
}

impl SetupBuilder {
    pub(super) fn new(k: usize, mesh: Domain, dt: f64) -> Self {
        Self {
            version: VERSION,
            k,
            degree: None,
            family: None,
            boundary: None,
            mesh,
            cut: None,
            groups: None,
            medium: None,
            dt,
            integrator: None,
            projection: None,
            define: None,
            initial: None,
            initial_mode: None,
            source: None,
            exact: None,
        }
    }

    /// The degree r of the elements, from 1 to 4. In a solid the full family ends at 3.
    pub fn degree(self, degree: usize) -> Self {
        Self { degree: Some(degree), ..self }
    }

    pub fn family(self, family: Family) -> Self {
        Self { family: Some(family), ..self }
    }

    /// One kind for the whole boundary.
    pub fn boundary(self, kind: Boundary) -> Self {
        self.boundary_rules([BoundaryRule::everywhere(kind)])
    }

    /// The first rule that fits a facet gives its kind. A facet that none fits is essential.
    pub fn boundary_rules(self, rules: impl IntoIterator<Item = BoundaryRule>) -> Self {
        Self { boundary: Some(rules.into_iter().collect()), ..self }
    }

    /// Names facets of the mesh for the boundary's rules. A [`GmshFile`](crate::GmshFile) has its own.
    pub fn groups(self, groups: Groups) -> Self {
        Self { groups: Some(groups), ..self }
    }

    pub fn medium(self, medium: Medium) -> Self {
        Self { medium: Some(medium), ..self }
    }

    /// Takes from the mesh each cell whose centroid meets a condition, such as `x > 0.5 && y > 0.5`.
    pub fn cut(self, condition: impl Into<String>) -> Self {
        Self { cut: Some(condition.into()), ..self }
    }

    pub fn integrator(self, integrator: Integrator) -> Self {
        Self { integrator: Some(integrator), ..self }
    }

    pub fn projection(self, projection: Projection) -> Self {
        Self { projection: Some(projection), ..self }
    }

    /// Adds a name that all formulas may use, those of other names too. Letter case counts.
    pub fn define(mut self, name: impl Into<String>, formula: impl Into<String>) -> Self {
        self.define.get_or_insert_default().insert(name.into(), formula.into());
        self
    }

    /// The fields at t = 0.
    pub fn initial(self, initial: Formulas) -> Self {
        Self { initial: Some(initial), ..self }
    }

    /// In place of formulas: μ starts as this mode, counted from 1, with E = 1.
    pub fn initial_mode(self, mode: usize) -> Self {
        Self { initial_mode: Some(mode), ..self }
    }

    /// f, with one formula for each component.
    pub fn source(self, components: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { source: Some(texts(components)), ..self }
    }

    /// What errors are measured against. With `u`, any missing initial data and source follow from it.
    pub fn exact(self, exact: Formulas) -> Self {
        Self { exact: Some(exact), ..self }
    }

    /// Checks the setup, and refuses it in the same words as if it had been given as JSON.
    pub fn build(&self) -> Result<Setup> {
        let mut value = json!(self);
        value["mesh"]["cut"] = json!(self.cut);
        value["mesh"]["groups"] = json!(self.groups);
        value["initial"]["mode"] = json!(self.initial_mode);
        // serde writes a number that is not finite as null, which would be refused as missing.
        value["dt"] = json_number(self.dt);
        let coordinates: &[f64] = match &self.mesh {
            Domain::Shape(_) => &[],
            Domain::Triangles(mesh) => mesh.points.as_flattened(),
            Domain::Tetrahedra(mesh) => mesh.points.as_flattened(),
        };
        let dimension = self.mesh.dimension();
        for (index, &coordinate) in coordinates.iter().enumerate() {
            value["mesh"]["points"][index / dimension][index % dimension] = json_number(coordinate);
        }
        Setup::from_value(&value)
    }
}

/// One formula in the coordinates and t for each component. A missing field is zero.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[must_use]
pub struct Formulas {
    /// σ = b² δu and ω = du follow from it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly string[]"))]
    pub(crate) u: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly string[]"))]
    pub(crate) sigma: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly string[]"))]
    pub(crate) mu: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly string[]"))]
    pub(crate) omega: Option<Vec<String>>,
}

impl Formulas {
    /// No formulas yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// u, from which σ = b² δu and ω = du follow.
    pub fn u(self, components: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { u: Some(texts(components)), ..self }
    }

    /// σ = b² δu
    pub fn sigma(self, components: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { sigma: Some(texts(components)), ..self }
    }

    /// μ = u_t
    pub fn mu(self, components: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { mu: Some(texts(components)), ..self }
    }

    /// ω = du
    pub fn omega(self, components: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { omega: Some(texts(components)), ..self }
    }
}

fn texts(components: impl IntoIterator<Item: Into<String>>) -> Vec<String> {
    components.into_iter().map(Into::into).collect()
}
