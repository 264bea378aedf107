//! A place in a JSON value that knows its own path, for messages.

use super::Choice;
use super::given::{Found, Given};
use crate::error::{Result, excerpt};
use crate::formula::Formula;
use serde_json::Value;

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

    /// A choice by its name, or the default if none is given.
    pub fn choice<T: Choice>(&self) -> Result<T> {
        if self.is_given() { self.required_choice() } else { Ok(T::default()) }
    }

    pub fn required_choice<T: Choice>(&self) -> Result<T> {
        let given = self.value.as_str().map(usual_spelling);
        let mut names = Vec::new();
        for &choice in T::VARIANTS {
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
        self.check_tuple(N)?;
        let mut items = [T::default(); N];
        for (index, item) in items.iter_mut().enumerate() {
            *item = read(&self.item(index))?;
        }
        Ok(items)
    }

    pub fn flag(&self) -> Result<bool> {
        self.value.as_bool().ok_or_else(|| self.refusal("true or false"))
    }

    pub fn formula(&self) -> Result<Formula> {
        self.text_of_formula().map(Formula::from)
    }

    fn text_of_formula(&self) -> Result<String> {
        match self.value.as_str() {
            Some(text) if *self.value != stand_in("function") => Ok(text.to_owned()),
            _ => Err(self.refusal("a formula in quotes, such as \"sin(pi*x)\"")),
        }
    }

    pub fn formula_or_number(&self) -> Result<String> {
        match self.value.as_f64() {
            Some(number) => Ok(format!("{number:e}")),
            None => self.text_of_formula(),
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

impl Given for Reader<'_> {
    fn found(&self) -> Found<'_> {
        match self.value {
            Value::Array(items) => Found::List(items.len()),
            other => Found::Json(other),
        }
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
}

/// A choice in lower case with hyphens, so that " Crank–Nicolson" is "crank-nicolson".
fn usual_spelling(choice: &str) -> String {
    choice.trim().to_ascii_lowercase().replace([' ', '_', '–'], "-")
}

/// What stands in JSON for a JavaScript value of a type that JSON lacks, to be refused by that name.
pub fn stand_in(type_name: &str) -> Value {
    Value::from(format!("<{type_name}>"))
}
