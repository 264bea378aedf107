//! A value as its user gave it, to the builder or in JSON, and the words in which it is refused.

use crate::error::{Error, Result, excerpt};
use serde_json::Value;
use std::fmt::Display;
use std::ops::RangeInclusive;

/// As much of a value as its checks need.
#[derive(Clone, Copy)]
pub enum Found<'a> {
    Whole(usize),
    Number(f64),
    /// A list of this length.
    List(usize),
    /// Any other JSON value. `null` counts as missing.
    Json(&'a Value),
}

pub trait Given {
    fn found(&self) -> Found<'_>;

    /// Its place in the setup, such as `mesh.n`.
    fn path(&self) -> String;

    fn error(&self, cause: impl Into<String>) -> Error {
        Error::new(cause).in_field(self.path())
    }

    /// `allowed` says in words what it should have been.
    fn refusal(&self, allowed: &str) -> Error {
        let found = match self.found() {
            Found::Whole(number) => number.to_string(),
            Found::Number(number) => json_number(number).to_string(),
            Found::List(length) => format!("a list of {length}"),
            Found::Json(Value::Null) => {
                return self.error(format!("it is missing; it must be {allowed}"));
            }
            Found::Json(Value::Object(_)) => "an object".into(),
            Found::Json(other) => excerpt(&other.to_string()),
        };
        self.error(format!("{found} is not allowed; it must be {allowed}"))
    }

    fn as_number(&self) -> Option<f64> {
        match self.found() {
            Found::Whole(number) => Some(number as f64),
            Found::Number(number) => Some(number),
            Found::List(_) => None,
            Found::Json(value) => value.as_f64(),
        }
    }

    /// A number that `fits`. `allowed` says in words which do.
    fn number(&self, allowed: &str, fits: impl Fn(f64) -> bool) -> Result<f64> {
        self.as_number().filter(|&number| fits(number)).ok_or_else(|| self.refusal(allowed))
    }

    fn finite(&self) -> Result<f64> {
        self.number("a finite number", f64::is_finite)
    }

    fn whole(&self, range: RangeInclusive<usize>) -> Result<usize> {
        if let Some(number) = self.as_number() {
            let is_whole = number >= 0.0 && number.fract() == 0.0;
            if is_whole && range.contains(&(number as usize)) {
                return Ok(number as usize);
            }
        }
        let allowed = match range.into_inner() {
            (low, usize::MAX) => format!("a whole number, {low} or more"),
            (low, high) => format!("a whole number from {low} to {high}"),
        };
        Err(self.refusal(&allowed))
    }

    fn is_list_of(&self, count: usize) -> bool {
        matches!(self.found(), Found::List(length) if length == count)
    }

    /// Checks that a list of numbers has this length.
    fn check_tuple(&self, count: usize) -> Result<()> {
        if !self.is_list_of(count) {
            return Err(self.refusal(&format!("a list of {count} numbers")));
        }
        Ok(())
    }
}

/// A value that was given to the builder, after its path.
impl<Path: Display> Given for (Path, Found<'_>) {
    fn found(&self) -> Found<'_> {
        self.1
    }

    fn path(&self) -> String {
        self.0.to_string()
    }
}

/// A number as JSON. One that JSON cannot hold becomes its name, to be refused by that name.
pub fn json_number(number: f64) -> Value {
    if number.is_nan() {
        Value::from("NaN")
    } else if number == f64::INFINITY {
        Value::from("Infinity")
    } else if number == f64::NEG_INFINITY {
        Value::from("-Infinity")
    } else if number.fract() == 0.0 && number.abs() < 1e15 {
        // So that a refusal quotes 3, and not 3.0.
        Value::from(number as i64)
    } else {
        Value::from(number)
    }
}
