//! A setup as its user writes it, before it is checked. TypeScript's `Setup` is generated from it.

use super::formulas::{FIELD_KEYS, Formulas, list_of};
use super::given::Found::{List, Number, Whole};
use super::given::Given;
use super::sketch::Sketch;
use super::{BoundaryRule, DEFAULT_DEGREE, Medium, Setup, VERSION, checks, limits};
use crate::complex::Boundary;
use crate::discretisation::Projection;
use crate::error::{Result, excerpt};
use crate::forms::{Family, components};
use crate::formula::Formula;
use crate::mesh::{Curve, Domain, Groups, MeshFile, Regions};
use crate::point::Axis;
use crate::time::Integrator;
use serde::Serialize;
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
    /// In JSON these five are keys of `mesh`.
    #[serde(skip)]
    curves: Vec<Curve>,
    #[serde(skip)]
    periodic: Vec<Axis>,
    #[serde(skip)]
    cut: Option<Formula>,
    #[serde(skip)]
    groups: Option<Groups>,
    #[serde(skip)]
    regions: Option<Regions>,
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
    source: Option<Vec<Formula>>,
    /// With `u`, the fields and any missing initial data and source are derived.
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<Formulas>,
}

impl Setup {
    /// Starts a setup for a `k`-form on `mesh`, with the time step `dt`. All else has a default.
    pub fn builder(k: usize, mesh: impl Into<Domain>, dt: f64) -> SetupBuilder {
        SetupBuilder {
            version: VERSION,
            k,
            degree: None,
            family: None,
            boundary: None,
            mesh: mesh.into(),
            curves: Vec::new(),
            periodic: Vec::new(),
            cut: None,
            groups: None,
            regions: None,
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
}

impl MeshFile {
    /// As [`Setup::builder`], on this mesh with all its parts: its curves, groups, regions and periodic sides.
    pub fn builder(&self, k: usize, dt: f64) -> SetupBuilder {
        let Self { domain, curves, groups, regions, periodic, .. } = self.clone();
        Setup::builder(k, domain, dt)
            .curves(curves)
            .groups(groups)
            .regions(regions)
            .periodic(periodic)
    }
}

impl SetupBuilder {
    /// The degree r of the elements, from 1 to 4. In a solid the full family ends at 3.
    pub fn degree(self, degree: usize) -> Self {
        Self { degree: Some(degree), ..self }
    }

    /// The family of the elements. The default is the trimmed one.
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

    /// Curves some edges, faces and cells of a given mesh. A shape has [`curved`](crate::ShapeMesh::curved).
    pub fn curves(self, curves: Vec<Curve>) -> Self {
        Self { curves, ..self }
    }

    /// Names facets of the mesh for the boundary's rules. A [`MeshFile`](crate::MeshFile) has its own.
    pub fn groups(self, groups: Groups) -> Self {
        Self { groups: Some(groups), ..self }
    }

    /// Names cells of the mesh for the medium's materials. They are counted before any cut.
    pub fn regions(self, regions: Regions) -> Self {
        Self { regions: Some(regions), ..self }
    }

    /// The density, the speeds and the damping. The default is density 1, speed 1, and no damping.
    pub fn medium(self, medium: Medium) -> Self {
        Self { medium: Some(medium), ..self }
    }

    /// Joins the opposite sides of the mesh's box across these `axes`. A cut comes after that.
    pub fn periodic(self, axes: impl IntoIterator<Item = Axis>) -> Self {
        Self { periodic: axes.into_iter().collect(), ..self }
    }

    /// Takes from the mesh each cell whose centroid meets a condition, such as `x > 0.5 && y > 0.5`.
    pub fn cut(self, condition: impl Into<Formula>) -> Self {
        Self { cut: Some(condition.into()), ..self }
    }

    /// The scheme in time. The default is Crank–Nicolson.
    pub fn integrator(self, integrator: Integrator) -> Self {
        Self { integrator: Some(integrator), ..self }
    }

    /// How the initial data is put into the spaces. The default is Iₕ.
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
    pub fn source(self, components: impl IntoIterator<Item: Into<Formula>>) -> Self {
        Self { source: Some(list_of(components)), ..self }
    }

    /// What errors are measured against. With `u`, any missing initial data and source follow from it.
    pub fn exact(self, exact: Formulas) -> Self {
        Self { exact: Some(exact), ..self }
    }

    /// Checks the setup, and refuses it in the same words as if it had been given as JSON.
    pub fn build(&self) -> Result<Setup> {
        let manifold = self.mesh.manifold();
        let dimension = manifold.dimension();
        check_mesh(&self.mesh)?;
        let k = checks::k(&("k", Whole(self.k)), manifold)?;
        let family = self.family.unwrap_or_default();
        let degree = self.degree.unwrap_or(DEFAULT_DEGREE);
        checks::degree(&("degree", Whole(degree)), family, dimension)?;
        let everywhere = || vec![BoundaryRule::everywhere(Boundary::default())];
        let boundary = self.boundary.clone().unwrap_or_else(everywhere);
        limits::check_rules(boundary.len())?;
        for (index, rule) in boundary.iter().enumerate() {
            self.field(&format!("boundary[{index}].u"), &rule.u, components(manifold, k))?;
        }
        let groups = self.groups.clone().unwrap_or_default();
        check_groups(&groups, dimension)?;
        let dt = checks::dt(&("dt", Number(self.dt)))?;
        let define = self.define.clone().unwrap_or_default();
        limits::check_definitions(&define)?;
        let initial = self.formulas("initial", &self.initial)?.unwrap_or_default();
        if let Some(mode) = self.initial_mode {
            let given_field = FIELD_KEYS.into_iter().find(|key| initial.get(key).is_some());
            checks::initial_mode(&("initial.mode", Whole(mode)), given_field)?;
        }
        let setup = Setup {
            k,
            degree,
            family,
            boundary,
            mesh: self.mesh.clone(),
            curves: self.curves.clone(),
            periodic: self.periodic.clone(),
            cut: self.cut.clone(),
            groups,
            regions: self.regions.clone().unwrap_or_default(),
            medium: self.medium.clone().unwrap_or_default(),
            dt,
            integrator: self.integrator.unwrap_or_default(),
            projection: self.projection.unwrap_or_default(),
            define,
            initial,
            initial_mode: self.initial_mode,
            source: self.field("source", &self.source, components(manifold, k))?,
            exact: self.formulas("exact", &self.exact)?,
            sketch: Sketch::default(),
        };
        setup.checked()
    }

    fn formulas(&self, path: &str, given: &Option<Formulas>) -> Result<Option<Formulas>> {
        let Some(all) = given else { return Ok(None) };
        let get = |key: &str, count| self.field(&format!("{path}.{key}"), all.get(key), count);
        checks::formulas(path, self.mesh.manifold(), self.k, get).map(Some)
    }

    fn field(
        &self,
        path: &str,
        given: &Option<Vec<Formula>>,
        count: usize,
    ) -> Result<Option<Vec<Formula>>> {
        if let Some(formulas) = given {
            checks::components_of(&(path, List(formulas.len())), count, self.k)?;
        }
        Ok(given.clone())
    }
}

fn check_mesh(mesh: &Domain) -> Result<()> {
    if let Domain::Shape(shape) = mesh {
        return checks::n(&("mesh.n", Whole(shape.n))).map(drop);
    }
    let (points, cells) = mesh.lists();
    limits::check_cells(mesh.dimension(), cells.len())?;
    for (index, point) in points.enumerate() {
        for (axis, &coordinate) in point.iter().enumerate() {
            (format_args!("mesh.points[{index}][{axis}]"), Number(coordinate)).finite()?;
        }
    }
    Ok(())
}

/// A facet has as many corners as the mesh has dimensions.
fn check_groups(groups: &Groups, dimension: usize) -> Result<()> {
    for (name, facets) in groups {
        let name = excerpt(name);
        for (index, facet) in facets.iter().enumerate() {
            (format_args!("mesh.groups.{name}[{index}]"), List(facet.len()))
                .check_tuple(dimension)?;
        }
    }
    Ok(())
}
