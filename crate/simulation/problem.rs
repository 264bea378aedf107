//! What all runs of one setup share: the spaces, the source and the initial state.

use super::data::Data;
use super::forcing::Forcing;
use super::warnings;
use crate::complex::{Complex, Forms, Hodge, Quadrature};
use crate::error::{Error, Result};
use crate::formula::{Field, Graph};
use crate::mesh::Mesh;
use crate::setup::{Projection, Setup, form_degrees};
use crate::time::{State, Wave};
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

pub struct Problem {
    pub k: usize,
    pub dt: f64,
    pub complex: Complex,
    pub wave: Wave,
    pub forcing: Option<Rc<Forcing>>,
    pub start: State,
    pub warnings: Vec<String>,
    pub(super) data: RefCell<Data>,
    projection: Projection,
    /// Room for 𝒜_h U.
    rate: RefCell<State>,
    // Only some runs ask for these.
    hodge: OnceCell<Result<Hodge>>,
    first_u: OnceCell<Result<Vec<f64>>>,
    highest_frequency: OnceCell<f64>,
}

impl Problem {
    /// `report` hears the name of each stage as it begins.
    pub fn new(setup: &Setup, report: &dyn Fn(&str)) -> Result<Self> {
        let (k, mut data) = (setup.k, Data::new(setup)?);
        report("meshing");
        let mesh = Mesh::new(&setup.mesh).map_err(|error| error.in_field("mesh"))?;
        report("assembling");
        let complex = Complex::new(mesh, setup.family, setup.degree, setup.boundary)?;
        let mut wave = Wave::new(complex.around(k), complex.frequency_estimate)?;

        report("projecting");
        let mut fields = [const { Vec::new() }; 3];
        for (i, j) in form_degrees(k).into_iter().enumerate() {
            if let Some(j) = j {
                fields[i] =
                    project(&complex, &mut data.graph, j, &data.initial[i], setup.projection)?;
            }
        }
        let new_forcing = |f| Forcing::new(&complex.forms[k], &mut data.graph, f, setup.dt);
        let forcing = data.source.as_ref().map(new_forcing).transpose()?.map(Rc::new);
        wave.source = forcing.clone().map(|forcing| forcing as _);

        let problem = Self {
            k,
            dt: setup.dt,
            start: State::new(fields),
            warnings: warnings::find(setup, &complex, &mut data),
            data: RefCell::new(data),
            projection: setup.projection,
            rate: RefCell::new(wave.zeros()),
            hodge: OnceCell::new(),
            first_u: OnceCell::new(),
            highest_frequency: OnceCell::new(),
            complex,
            wave,
            forcing,
        };
        if !problem.wave.squared_norms(&problem.start).iter().all(|&square| square < 1e180) {
            let cause = "the data is too large for its energy to be finite; scale it down";
            return Err(Error::new(cause).in_field("initial"));
        }
        Ok(problem)
    }

    /// The spaces of σ, μ and ω.
    pub fn forms(&self) -> [Option<&Rc<Forms>>; 3] {
        form_degrees(self.k).map(|j| j.map(|j| &self.complex.forms[j]))
    }

    pub fn has_exact(&self) -> bool {
        self.data.borrow().exact.is_some()
    }

    pub fn h_squared(&self, state: &State) -> f64 {
        self.wave.h_squared(state, &mut self.rate.borrow_mut())
    }

    pub fn highest_frequency(&self) -> f64 {
        *self.highest_frequency.get_or_init(|| self.wave.highest_frequency())
    }

    pub fn hodge(&self) -> Result<&Hodge> {
        self.hodge.get_or_init(|| Hodge::new(&self.complex, self.k)).as_ref().map_err(Error::clone)
    }

    /// The harmonic part of μ, if it has one that stands out from round-off.
    pub(super) fn harmonic_part(&self, mu: &[f64]) -> Option<Vec<f64>> {
        let space = &self.wave.spaces[1];
        let possible = self.complex.harmonic_dimension(self.k) > 0;
        let part = possible.then(|| self.hodge().ok()?.split(mu).ok())??.harmonic;
        (space.norm_squared(&part) > 1e-14 * space.norm_squared(mu)).then_some(part)
    }

    /// u at t = 0: the one given, or else the smallest that fits σ and ω.
    pub fn first_u(&self) -> Result<&[f64]> {
        let find = || {
            let Data { graph, u, .. } = &mut *self.data.borrow_mut();
            let State { sigma, omega, .. } = &self.start;
            match u {
                Some(u) => project(&self.complex, graph, self.k, u, self.projection),
                None => self.hodge()?.potential(sigma, omega, &*self.wave.masses[1]),
            }
        };
        self.first_u.get_or_init(find).as_deref().map_err(Error::clone)
    }
}

/// The coefficients in V(j) of the j-form `v` at t = 0.
pub fn project(
    complex: &Complex,
    graph: &mut Graph,
    j: usize,
    v: &Field,
    projection: Projection,
) -> Result<Vec<f64>> {
    let spaces = complex.around(j);
    if graph.vanishes(v) {
        return Ok(spaces[1].zeros());
    }
    let mut load = Quadrature::for_loads(&complex.forms[j]).load(&mut graph.sampler(v), 0.0)?;
    match complex.forms.get(j + 1).filter(|_| projection == Projection::Commuting) {
        Some(next) => {
            let dv = graph.d(j, v)?;
            let d_load = Quadrature::for_loads(next).load(&mut graph.sampler(&dv), 0.0)?;
            Ok(complex.projector(&spaces[1..])?.nearest(&load, &d_load)?.w)
        }
        None => {
            spaces[1].factor(0.0)?.solve(&mut load);
            Ok(load)
        }
    }
}
