//! A place in a JSON value that knows its own path, for messages.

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
    from: Option<(&'a Reader<'a>, Step<'a>)>,
}

impl<'a> Reader<'a> {
    pub fn new(value: &'a Value) -> Self {
        Self { value, from: None }
    }

    pub fn key<'b>(&'b self, key: &'b str) -> Reader<'b> {
        Reader { value: &self.value[key], from: Some((self, Step::Key(key))) }
    }

    fn item(&self, index: usize) -> Reader<'_> {
        Reader { value: &self.value[index], from: Some((self, Step::Index(index))) }
    }

    fn path(&self) -> String {
        match &self.from {
            None => "setup".into(),
            Some((Self { from: None, .. }, Step::Key(key))) => excerpt(key),
            Some((parent, Step::Key(key))) => format!("{}.{}", parent.path(), excerpt(key)),
            Some((parent, Step::Index(index))) => format!("{}[{index}]", parent.path()),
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

    /// The length of a list, and 0 for anything else.
    pub fn len(&self) -> usize {
        self.value.as_array().map_or(0, Vec::len)
    }

    pub fn optional<T>(&self, read: impl FnOnce(&Self) -> Result<T>) -> Result<Option<T>> {
        self.is_given().then(|| read(self)).transpose()
    }

    /// Checks that this is an object with no keys but `keys`.
    pub fn object(&self, keys: &[&str]) -> Result<()> {
        let list = keys.join(", ");
        let Value::Object(entries) = self.value else {
            return Err(self.refusal(&format!("an object with keys from {list}")));
        };
        match entries.keys().find(|key| !keys.contains(&key.as_str())) {
            Some(key) => Err(self.key(key).error(format!("unknown key; the keys here are {list}"))),
            None => Ok(()),
        }
    }

    pub fn number(&self, allowed: &str, fits: impl Fn(f64) -> bool) -> Result<f64> {
        self.value.as_f64().filter(|&x| fits(x)).ok_or_else(|| self.refusal(allowed))
    }

    pub fn whole(&self, range: RangeInclusive<usize>) -> Result<usize> {
        let whole = self.value.as_f64().filter(|&x| x >= 0.0 && x.fract() == 0.0);
        whole.map(|x| x as usize).filter(|x| range.contains(x)).ok_or_else(|| {
            self.refusal(&match range.into_inner() {
                (low, usize::MAX) => format!("a whole number, {low} or more"),
                (low, high) => format!("a whole number from {low} to {high}"),
            })
        })
    }

    /// One of `options` by name. The first is the default.
    pub fn choice<T: Copy>(&self, options: &[(&str, T)]) -> Result<T> {
        let chosen = options.iter().find(|(name, _)| !self.is_given() || self.value == name);
        chosen.map(|option| option.1).ok_or_else(|| {
            let names: Vec<_> = options.iter().map(|(name, _)| format!("\"{name}\"")).collect();
            self.refusal(&format!("one of {}", names.join(", ")))
        })
    }

    pub fn list<T>(&self, read: impl Fn(&Reader) -> Result<T>) -> Result<Vec<T>> {
        let items = self.value.as_array().ok_or_else(|| self.refusal("a list"))?;
        (0..items.len()).map(|index| read(&self.item(index))).collect()
    }

    pub fn tuple<T, const N: usize>(&self, read: impl Fn(&Reader) -> Result<T>) -> Result<[T; N]> {
        let items = if self.len() == N { self.list(read)? } else { Vec::new() };
        items.try_into().map_err(|_| self.refusal(&format!("a list of {N} numbers")))
    }

    /// The formulas of a field that has `count` components for this `k`.
    pub fn formulas(&self, count: usize, k: usize) -> Result<Vec<String>> {
        if self.value.as_array().map(Vec::len) != Some(count) {
            return Err(self.refusal(&match count {
                0 => format!("left out, because there is no such field for k = {k}"),
                1 => format!("a list of 1 formula, because the field has 1 component for k = {k}"),
                _ => {
                    format!("a list of 2 formulas, because the field has 2 components for k = {k}")
                }
            }));
        }
        self.list(|formula| {
            // That is how a function arrives from JavaScript.
            let text =
                formula.value.as_str().filter(|&text| text != "<function>").map(str::to_owned);
            text.ok_or_else(|| formula.refusal("a formula in quotes, such as \"sin(pi*x)\""))
        })
    }
}
