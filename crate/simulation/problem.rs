//! What all runs of one setup share: the discretisation, the forces and the initial state.

use super::checks::{self, check_damping, check_size, nodal};
use super::data::{Data, Medium};
use super::domain::rules::{self, Ruling};
use super::domain::{Materials, Meshed};
use super::initial::{initial_state, project};
use super::source::{Force, Loads, Source, forces};
use crate::complex::{Boundary, Hodge};
use crate::discretisation::{Discretisation, LoadVectors, Method, Projection, State};
use crate::error::{Error, Result};
use crate::forms::Family;
use crate::formula::Graph;
use crate::mesh::Corners;
use crate::message::Warning;
use crate::modes::Modes;
use crate::setup::{Setup, limits};
use crate::time::{Integrator, harmonic_part};
use serde::Serialize;
use std::sync::Arc;

/// The stages of a set-up, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum SetupStage {
    Meshing,
    Assembling,
    Projecting,
    Factoring,
    /// The search for the lowest modes, if the run needs them.
    Modes,
    /// What the page is told of a run before its first step.
    Measuring,
}

/// How far a set-up has come.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Progress {
    pub stage: SetupStage,
    /// How much of the stage is done, from 0 to 1. Only the search for modes can tell.
    pub share: Option<f64>,
}

impl From<SetupStage> for Progress {
    fn from(stage: SetupStage) -> Self {
        Self { stage, share: None }
    }
}

pub struct Problem {
    pub discretisation: Arc<Discretisation>,
    pub dt: f64,
    pub start: State,
    /// The mode that `start` is, counted from 1.
    pub initial_mode: Option<usize>,
    /// The cells that the cut and the sketch have taken away.
    pub walls: Vec<Corners>,
    pub ruling: Ruling,
    pub(super) warnings: Vec<Warning>,
    pub(super) data: Data,
    sources: Vec<Arc<Source>>,
    projection: Projection,
    /// Those that were found on the way to `initial.mode`.
    modes: Option<Arc<Modes>>,
    megabytes_for_modes: f64,
    /// Only built if there are harmonic fields, and steps so long that they set those aside.
    hodge_for_deflation: Option<Result<Arc<Hodge>>>,
}

impl Problem {
    /// For runs with these `integrators`, which share the memory with any `rival`. `report` hears of
    /// each stage as it begins.
    pub fn new(
        setup: &Setup,
        integrators: &[Integrator],
        rival: Option<&Setup>,
        report: &dyn Fn(Progress),
    ) -> Result<Self> {
        let mut graph = Graph::with_definitions(setup.manifold().axes(), &setup.define)?;
        report(SetupStage::Meshing.into());
        let mut meshed = Meshed::new(setup, &mut graph)?;
        let ruling = rules::apply(setup, &mut graph, &mut meshed)?;
        let mut data = Data::new(setup, graph, Materials::new(setup, &mut meshed)?)?;
        let Meshed { mesh, walls, mut warnings, .. } = meshed;
        let boundary = ruling.parts();
        if setup.family == Family::Nodal {
            nodal::check_density(&data.medium)?;
            nodal::check_boundary(&mesh, &boundary)?;
            warnings.extend(nodal::corner_warning(&mesh, &boundary));
        }
        let essential = boundary.of(Boundary::Essential);
        let megabytes_for_modes = limits::check_mesh(setup, integrators, rival, &mesh, essential)?;

        report(SetupStage::Assembling.into());
        let method = Method { k: setup.k, family: setup.family, degree: setup.degree };
        let medium = data.medium.sampled(&data.graph)?;
        let discretisation = Arc::new(Discretisation::new(method, mesh, boundary, medium)?);
        warnings.extend(check_damping(&discretisation, setup)?);

        report(SetupStage::Projecting.into());
        let start = initial_state(&discretisation, &mut data, setup.projection, &mut warnings)?;
        let underflow_warning = check_size(&discretisation, &start, "initial")?;
        let mut sources = Vec::new();
        for force in forces(&discretisation, &mut data, &ruling) {
            sources.push(Arc::new(Source::new(&mut data.graph, force)?));
        }
        warnings.extend(checks::warnings(setup, &discretisation, &data, &ruling, &sources));
        sources.retain(|source| !source.is_idle());
        // It comes last, since a peak that the mesh misses may be its cause.
        warnings.extend(underflow_warning);

        report(SetupStage::Factoring.into());
        let deflates = |integrator: &Integrator| integrator.deflates(&discretisation, setup.dt);
        let mut hodge_for_deflation = None;
        if integrators.iter().any(deflates) && discretisation.harmonic_dimension() > 0 {
            hodge_for_deflation = Some(discretisation.hodge().map(Arc::new));
        }

        let mut problem = Self {
            discretisation,
            dt: setup.dt,
            start,
            initial_mode: setup.initial_mode,
            walls,
            ruling,
            warnings,
            data,
            sources,
            projection: setup.projection,
            modes: None,
            megabytes_for_modes,
            hodge_for_deflation,
        };
        if let Some(number) = setup.initial_mode {
            let modes = problem.modes(number, "initial.mode", report)?;
            problem.start = modes.state(&problem.discretisation, number - 1);
            problem.modes = Some(modes);
        }
        Ok(problem)
    }

    /// At least so many of the lowest modes. A refusal blames the `count` by its `name`.
    pub fn modes(&self, count: usize, name: &str, report: &dyn Fn(Progress)) -> Result<Arc<Modes>> {
        limits::check_modes(&self.discretisation, count, self.megabytes_for_modes)
            .map_err(|refusal| refusal.in_field(name))?;
        if let Some(modes) = self.modes.as_ref().filter(|modes| modes.list.len() >= count) {
            return Ok(modes.clone());
        }
        let report_share =
            |share| report(Progress { stage: SetupStage::Modes, share: Some(share) });
        report_share(0.0);
        Ok(Arc::new(Modes::new(&self.discretisation, count, &report_share)?))
    }

    /// It has all the setup's formulas.
    pub fn graph(&self) -> &Graph {
        &self.data.graph
    }

    pub fn medium(&self) -> &Medium {
        &self.data.medium
    }

    /// Whether a source or a driven boundary does work.
    pub fn has_loads(&self) -> bool {
        !self.sources.is_empty()
    }

    pub fn has_source(&self) -> bool {
        self.sources.iter().any(|source| source.force.facets.is_none())
    }

    pub fn is_driven(&self) -> bool {
        self.sources.iter().any(|source| source.force.facets.is_some())
    }

    pub fn has_exact(&self) -> bool {
        self.data.exact.is_some()
    }

    /// The means to integrate the loads in time. Each user needs its own.
    pub fn loads(&self) -> Result<Loads> {
        Loads::new(&self.sources, &self.data.graph, self.dt)
    }

    /// The loads at one time, of the forces that are `wanted`.
    pub(super) fn loads_at(&self, t: f64, wanted: fn(&Force) -> bool) -> Result<LoadVectors> {
        let mut loads = self.discretisation.zero_load();
        for force in self.sources.iter().map(|source| &source.force).filter(|force| wanted(force)) {
            let mut f = self.data.graph.sampler(&force.field);
            force.load_rule().add_load(&mut f.at(t), 1.0, loads.of(force.on))?;
        }
        Ok(loads)
    }

    /// The Hodge decomposition of V(k). It takes two factorisations, so keep it if it is needed again.
    pub fn hodge(&self) -> Result<Arc<Hodge>> {
        match &self.hodge_for_deflation {
            Some(built) => built.clone(),
            None => Ok(Arc::new(self.discretisation.hodge()?)),
        }
    }

    /// The harmonic part of μ, if the steps need it and it stands out from round-off.
    pub(super) fn part_to_deflate(&self, mu: &[f64]) -> Result<Option<Vec<f64>>> {
        if self.hodge_for_deflation.is_none() {
            return Ok(None);
        }
        harmonic_part(&*self.hodge()?, &self.discretisation.subcomplex.middle, mu)
    }

    /// u at t = 0: the one given, or else the smallest that fits σ and ω, which needs `hodge`.
    pub fn initial_u(&self, hodge: impl FnOnce() -> Result<Arc<Hodge>>) -> Result<Vec<f64>> {
        let discretisation = &self.discretisation;
        match &self.data.initial_u {
            Some(u) => {
                let mut graph = self.data.graph.clone();
                let k = discretisation.k;
                let u = project(discretisation, self.medium(), &mut graph, k, u, self.projection)?;
                if u.is_spoiled {
                    return Err(Error::new(checks::spoiled_projection("u")).in_field("mesh"));
                }
                Ok(u.w)
            }
            None => self.smallest_u(&self.start, &*hodge()?),
        }
    }

    /// The smallest u that fits the σ and ω of a `state`.
    pub(super) fn smallest_u(&self, state: &State, hodge: &Hodge) -> Result<Vec<f64>> {
        let [sigma, _, omega] = state.split(&self.discretisation.subcomplex);
        hodge.potential(sigma, omega, &self.discretisation.mu_mass)
    }
}
