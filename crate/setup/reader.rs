//! A place in a JSON value that knows its own path, for messages.

use super::Choice;
use crate::error::{Error, Result, excerpt};
use serde_json::Value;
use std::ops::RangeInclusive;

enum Step<'a> {
    Key(&'a str),
    Index(usize),
}

pub struct Reader<'a> {
    /// `null` where the key is missing.
    value: &'a Value,
    /// The place that holds this one, and the step from there. The whole value has none.
    from: Option<(&'a Reader<'a>, Step<'a>)>,
}

impl<'a> Reader<'a> {
    pub fn new(value: &'a Value) -> Self {
        Self { value, from: None }
    }

    pub fn key<'b>(&'b self, key: &'b str) -> Reader<'b> {
        Reader { value: &self.value[key], from: Some((self, Step::Key(key))) }
    }

    pub fn item(&self, index: usize) -> Reader<'_> {
        Reader { value: &self.value[index], from: Some((self, Step::Index(index))) }
    }

    fn path(&self) -> String {
        let Some((parent, step)) = &self.from else { return "setup".into() };
        let is_top_level = parent.from.is_none();
        match step {
            Step::Key(key) if is_top_level => excerpt(key),
            Step::Key(key) => format!("{}.{}", parent.path(), excerpt(key)),
            Step::Index(index) => format!("{}[{index}]", parent.path()),
        }
    }

    pub fn error(&self, cause: impl Into<String>) -> Error {
        Error::new(cause).in_field(self.path())
    }

    fn refusal(&self, allowed: &str) -> Error {
        let found = match self.value {
            Value::Null => return self.error(format!("it is missing; it must be {allowed}")),
            Value::Array(items) => format!("a list of {}", items.len()),
            Value::Object(_) => "an object".into(),
            other => excerpt(&other.to_string()),
        };
        self.error(format!("{found} is not allowed; it must be {allowed}"))
    }

    pub fn is_given(&self) -> bool {
        !self.value.is_null()
    }

    pub fn is_list(&self) -> bool {
        self.value.is_array()
    }

    pub fn is_object(&self) -> bool {
        self.value.is_object()
    }

    /// The length of a list, and 0 for anything else.
    pub fn len(&self) -> usize {
        self.value.as_array().map_or(0, Vec::len)
    }

    pub fn optional<T>(&self, read: impl FnOnce(&Self) -> Result<T>) -> Result<Option<T>> {
        if self.is_given() { Ok(Some(read(self)?)) } else { Ok(None) }
    }

    /// The keys of an object. `allowed` says in words what it should be.
    pub fn keys(&self, allowed: &str) -> Result<impl Iterator<Item = &'a str> + use<'a>> {
        match self.value {
            Value::Object(entries) => Ok(entries.keys().map(String::as_str)),
            _ => Err(self.refusal(allowed)),
        }
    }

    /// Checks that this is an object with no keys but `keys`.
    pub fn object(&self, keys: &[&str]) -> Result<()> {
        let list = keys.join(", ");
        for key in self.keys(&format!("an object with keys from {list}"))? {
            if !keys.contains(&key) {
                return Err(self.key(key).error(format!("unknown key; the keys here are {list}")));
            }
        }
        Ok(())
    }

    /// A number that `fits`. `allowed` says in words which do.
    pub fn number(&self, allowed: &str, fits: impl Fn(f64) -> bool) -> Result<f64> {
        match self.value.as_f64() {
            Some(number) if fits(number) => Ok(number),
            _ => Err(self.refusal(allowed)),
        }
    }

    pub fn finite(&self) -> Result<f64> {
        self.number("a finite number", f64::is_finite)
    }

    pub fn whole(&self, range: RangeInclusive<usize>) -> Result<usize> {
        if let Some(number) = self.value.as_f64() {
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

    /// A choice by its name, or the default if none is given.
    pub fn choice<T: Choice>(&self) -> Result<T> {
        if self.is_given() { self.required_choice() } else { Ok(T::default()) }
    }

    pub fn required_choice<T: Choice>(&self) -> Result<T> {
        let given = self.value.as_str().map(usual_spelling);
        let mut names = Vec::new();
        for &choice in T::ALL {
            let name = choice.name();
            if given.as_ref() == Some(&name) {
                return Ok(choice);
            }
            names.push(format!("\"{name}\""));
        }
        Err(self.refusal(&format!("one of {}", names.join(", "))))
    }

    pub fn list<T>(&self, read: impl Fn(&Reader) -> Result<T>) -> Result<Vec<T>> {
        if !self.is_list() {
            return Err(self.refusal("a list"));
        }
        (0..self.len()).map(|index| read(&self.item(index))).collect()
    }

    /// A list of exactly `N` numbers.
    pub fn tuple<T: Copy + Default, const N: usize>(
        &self,
        read: impl Fn(&Reader) -> Result<T>,
    ) -> Result<[T; N]> {
        if self.len() != N {
            return Err(self.refusal(&format!("a list of {N} numbers")));
        }
        let mut items = [T::default(); N];
        for (index, item) in items.iter_mut().enumerate() {
            *item = read(&self.item(index))?;
        }
        Ok(items)
    }

    /// The formulas of a field that has `count` components for this `k`.
    pub fn formulas(&self, count: usize, k: usize) -> Result<Vec<String>> {
        if self.value.is_array() && self.len() == count {
            return self.list(|formula| formula.formula());
        }
        let allowed = match count {
            0 => format!("left out, because there is no such field for k = {k}"),
            1 => format!("a list of 1 formula, because the field has 1 component for k = {k}"),
            _ => format!(
                "a list of {count} formulas, because the field has {count} components for k = {k}"
            ),
        };
        Err(self.refusal(&allowed))
    }

    pub fn formula(&self) -> Result<String> {
        match self.value.as_str() {
            Some(text) if *self.value != stand_in("function") => Ok(text.to_owned()),
            _ => Err(self.refusal("a formula in quotes, such as \"sin(pi*x)\"")),
        }
    }

    pub fn formula_or_number(&self) -> Result<String> {
        match self.value.as_f64() {
            Some(number) => Ok(format!("{number:e}")),
            None => self.formula(),
        }
    }

    /// A group that Gmsh knows only by its number may be given as that.
    pub fn name(&self) -> Result<String> {
        match self.value {
            Value::String(name) => Ok(name.clone()),
            Value::Number(number) => Ok(number.to_string()),
            _ => Err(self.refusal("a name in quotes")),
        }
    }
}

/// A choice in lower case with hyphens, so that " Crank–Nicolson" is "crank-nicolson".
fn usual_spelling(choice: &str) -> String {
    choice.trim().to_lowercase().replace([' ', '_', '–'], "-")
}

/// What stands in JSON for a JavaScript value of a type that JSON lacks, to be refused by that name.
pub fn stand_in(type_name: &str) -> Value {
    Value::from(format!("<{type_name}>"))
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
