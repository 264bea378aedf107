//! Several integrators that run from the same data, step for step.

use super::ledger::Ledger;
use crate::complex::Quadrature;
use crate::error::Result;
use crate::formula::Graph;
use crate::mesh::Point;
use crate::setup::{Setup, limits};
use crate::simulation::{Problem, Simulation};
use crate::time::Integrator;
use std::rc::Rc;

pub struct Race {
    pub problem: Rc<Problem>,
    pub runners: Vec<Runner>,
    pub probe: Option<Point>,
    /// The steps taken, in either direction.
    pub(super) steps: u64,
    /// The paper's bound on E: E(0) + 2 ∫ ‖f‖, where a poke counts as an impulse of f.
    pub(super) bound: f64,
    /// The size of E to expect, which sets the colour scale and the strength of a poke.
    pub(super) usual_energy: f64,
}

pub struct Runner {
    pub simulation: Simulation,
    /// Why it no longer runs.
    pub stopped: Option<String>,
    pub(super) e: Ledger,
    pub(super) h: Ledger,
    /// What pokes have added to H².
    pub(super) h_work: f64,
}

impl Race {
    /// The setup's own integrator is the first runner.
    pub fn new(setup: &Setup, rivals: &[Integrator], report: &dyn Fn(&str)) -> Result<Self> {
        let integrators = [&[setup.integrator], rivals].concat();
        limits::check(setup, &integrators)?;
        let problem = Rc::new(Problem::new(setup, report)?);
        report("factoring");
        let runner = |&integrator| Simulation::of(problem.clone(), integrator).map(Runner::new);
        let runners = integrators.iter().map(runner).collect::<Result<_>>()?;
        let bound = start_energy(&problem);
        // A source that fails later is reported when the run gets there.
        let crossing = problem.complex.extent;
        let driven = problem.forcing.as_ref().and_then(|f| f.norm_integral(0.0, crossing).ok());
        let usual_energy = if bound > 0.0 { bound } else { driven.unwrap_or(0.0) };
        let usual_energy = if usual_energy > 0.0 { usual_energy } else { crossing / 2.0 };
        Ok(Self { problem, runners, probe: None, steps: 0, bound, usual_energy })
    }

    pub fn reset(&mut self) {
        let restart = |mut runner: Runner| {
            runner.simulation.reset();
            Runner::new(runner.simulation)
        };
        self.runners = std::mem::take(&mut self.runners).into_iter().map(restart).collect();
        (self.steps, self.bound) = (0, start_energy(&self.problem));
    }

    pub fn reverse(&mut self) {
        self.runners.iter_mut().for_each(|runner| runner.simulation.reverse());
    }

    fn running(&mut self) -> impl Iterator<Item = &mut Runner> {
        self.runners.iter_mut().filter(|runner| runner.stopped.is_none())
    }

    /// The time of those that still run.
    pub fn time(&self) -> f64 {
        let leader = self.runners.iter().find(|runner| runner.stopped.is_none());
        leader.unwrap_or(&self.runners[0]).simulation.time()
    }

    /// Steps each runner once. One that fails stops, and the others go on.
    pub fn step(&mut self) {
        let mut span = None;
        for runner in self.running() {
            let from = runner.simulation.time();
            match runner.simulation.step(1) {
                Ok(()) => span = Some((from, runner.simulation.time())),
                Err(error) => runner.stopped = Some(error.to_string()),
            }
        }
        let Some((from, to)) = span else { return };
        self.steps += 1;
        if let Some(forcing) = &self.problem.forcing {
            self.bound += 2.0 * forcing.norm_integral(from, to).unwrap_or(f64::INFINITY);
        }
    }

    /// Adds a bump to μ around a point: upward for a positive `sign`. Says whether the point is in
    /// the domain.
    pub fn poke(&mut self, point: Point, sign: f64) -> Result<bool> {
        let problem = self.problem.clone();
        let (complex, forms) = (&problem.complex, &problem.complex.forms[problem.k]);
        let Some((cell, _)) = complex.mesh.locate(point) else { return Ok(false) };
        let resolved =
            complex.mesh.triangle(cell).longest_side() / complex.forms[0].element.degree as f64;
        let radius = (0.06 * complex.extent).max(1.2 * resolved);
        // Its norm is about half the usual energy.
        let height = sign.signum() * 0.4 * self.usual_energy / radius;
        let [x, y] = point;
        let bump =
            format!("({height:e}) * exp(-((x - ({x:e}))^2 + (y - ({y:e}))^2) / ({radius:e})^2)");

        let mut graph = Graph::default();
        let field = graph.field("poke", &["0".into(), bump][2 - forms.element.components()..])?;
        let mut change = Quadrature::for_loads(forms).load(&mut graph.sampler(&field), 0.0)?;
        problem.wave.masses[1].solve(&mut change);
        self.bound += 2.0 * problem.wave.spaces[1].norm_squared(&change).sqrt();
        for runner in self.running() {
            let before = problem.h_squared(&runner.simulation.state);
            runner.simulation.kick(&change);
            runner.h_work += problem.h_squared(&runner.simulation.state) - before;
        }
        Ok(true)
    }
}

fn start_energy(problem: &Problem) -> f64 {
    problem.wave.squared_norms(&problem.start).iter().sum::<f64>().sqrt()
}

impl Runner {
    fn new(simulation: Simulation) -> Self {
        let Simulation { problem, state, .. } = &simulation;
        let e = Ledger::new(problem.wave.squared_norms(state).iter().sum());
        let h = Ledger::new(problem.h_squared(state));
        Self { simulation, stopped: None, e, h, h_work: 0.0 }
    }
}
