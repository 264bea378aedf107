//! Putting a run back to its start, or into a given state.

use super::Simulation;
use super::checks::check_size;
use crate::complex::Boundary;
use crate::discretisation::{FieldName, Fields, State};
use crate::error::{Error, Result, figure};
use crate::linear::difference;
use crate::message::Warning;
use crate::time::Balance;
use std::sync::OnceLock;

/// Beyond so many steps from t = 0, the time keeps too few digits to tell where a step ends.
const MOST_TICKS: f64 = 1e12;
/// A mean with a smaller share of E² is the round-off of a run.
const NEGLIGIBLE_MEAN: f64 = 1e-20;

impl Simulation {
    /// The inverse of [`coefficients`](Self::coefficients): the run goes on from this state at this `time`.
    ///
    /// The work and the losses start again from 0, and u from the smallest field that fits σ and ω. If
    /// it fails, the run stays as it was.
    pub fn set_coefficients(&mut self, coefficients: &Fields<Vec<f64>>, time: f64) -> Result<()> {
        let dt = self.problem.dt;
        let ticks = (time / dt).round();
        if ticks.is_nan() || ticks.abs() > MOST_TICKS {
            let cause = format!(
                "{time:?} is not allowed; it must be a finite number, within 1e12 steps of 0"
            );
            return Err(Error::new(cause).in_field("time"));
        }
        let mut vectors = [
            self.read_vector(FieldName::Sigma, coefficients.sigma.as_deref())?,
            self.read_vector(FieldName::Mu, Some(&coefficients.mu))?,
            self.read_vector(FieldName::Omega, coefficients.omega.as_deref())?,
        ];
        let state_of = |[sigma, mu, omega]: &[Vec<f64>; 3]| {
            State::new(sigma.clone(), mu.clone(), omega.clone())
        };
        let discretisation = self.problem.discretisation.clone();
        let given = state_of(&vectors);
        let underflow = check_size(&discretisation, &given, "coefficients")?;

        let e_squared = discretisation.e_squared(&given, &mut discretisation.workspace());
        for (field, vector) in FieldName::ALL.into_iter().zip(&mut vectors) {
            self.remove_mean(field, vector, e_squared);
        }
        if let Some(warning) = underflow {
            self.warn(warning);
        }
        let boundary = &discretisation.complex.boundary;
        if discretisation.k > 0 && (boundary.has(Boundary::Open) || self.problem.is_driven()) {
            let reason = "they do not hold the part of u that has come through an open or driven \
                          side. So u lacks that part from here on, while the other fields are right.";
            self.warn(Warning::new("lost-u", "coefficients", reason));
        }
        self.state = state_of(&vectors);
        self.restart = Some(self.state.clone());
        self.first_u = OnceLock::new();
        // A time that the run itself could have reached keeps the bits of all later ones.
        (self.origin, self.tick) = if ticks * dt == time { (0.0, ticks as i64) } else { (time, 0) };
        self.balance = Balance::default();
        self.restart_stepper();
        Ok(())
    }

    /// The solver's vector for a field's coefficients. It ends in zeros, for the fixed unknowns.
    fn read_vector(&self, field: FieldName, given: Option<&[f64]>) -> Result<Vec<f64>> {
        let refusal = |cause: String, index: &str| {
            Err(Error::new(cause).in_field(format!("coefficients.{}{index}", field.key())))
        };
        let dofs = self.discretisation().space(field).map(|space| &space.dofs);
        let [unknowns, len] = dofs.map_or([0, 0], |dofs| [dofs.unknowns(), dofs.len]);
        let mut vector = given.unwrap_or_default().to_vec();
        if vector.len() != unknowns {
            let found = given
                .map_or("it is missing".into(), |given| format!("its length is {}", given.len()));
            let needed = match dofs {
                Some(_) => {
                    format!("it must have one number for each of the field's {unknowns} unknowns")
                }
                None => format!("there is no such field for k = {}", self.discretisation().k),
            };
            return refusal(format!("{found}, but {needed}"), "");
        }
        if let Some(index) = vector.iter().position(|value| !value.is_finite()) {
            let cause =
                format!("it is {}, but a coefficient must be finite", figure(vector[index]));
            return refusal(cause, &format!("[{index}]"));
        }
        vector.resize(len, 0.0);
        Ok(vector)
    }

    /// Takes from a field any mean that its space does not hold, and says so.
    fn remove_mean(&mut self, field: FieldName, vector: &mut Vec<f64>, e_squared: f64) {
        let discretisation = self.discretisation();
        let Some(space) = discretisation.space(field) else { return };
        let mut without_mean = vector.clone();
        space.zero_means.remove_from_field(&mut without_mean);
        let mean = difference(vector, &without_mean);
        if discretisation.operators(space.element.j).norm_squared(&mean)
            > NEGLIGIBLE_MEAN * e_squared
        {
            *vector = without_mean;
            let reason =
                "the essential boundary condition asks for a zero mean, so its mean is left out.";
            self.warn(Warning::new("mean", &format!("coefficients.{}", field.key()), reason));
        }
    }

    /// Goes back to t = 0, in a run that was never given coefficients.
    pub(crate) fn reset(&mut self) {
        self.state.copy_from(&self.problem.start);
        self.tick = 0;
        self.direction = 1;
        self.balance = Balance::default();
        self.restart_stepper();
    }
}
