//! The one error type. Its message is written for the person who made the input.

use crate::decimal::rounded;
use crate::message::{Phrases, phrases};
use std::fmt;
use std::ops::Range;

/// Why something was refused.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Error {
    /// The part of the setup at fault, such as `mesh.n` or `initial.mu[0]`.
    pub field: Option<String>,
    /// The faulty characters, when the fault lies in a formula.
    pub span: Option<Range<usize>>,
    /// What is wrong and, where there is one, the way out.
    pub cause: String,
    /// The cause again, if it has terms. Use `followed_by` to add to a cause, so that the two agree.
    pub(crate) phrases: Option<Phrases>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(cause: impl Into<Phrases>) -> Self {
        let cause: Phrases = cause.into();
        let has_terms = cause.0.iter().any(|phrase| phrase.term.is_some());
        Self {
            field: None,
            span: None,
            cause: cause.to_string(),
            phrases: has_terms.then_some(cause),
        }
    }

    pub(crate) fn at(span: Range<usize>, cause: impl Into<Phrases>) -> Self {
        Self { span: Some(span), ..Self::new(cause) }
    }

    pub(crate) fn in_field(self, field: impl Into<String>) -> Self {
        Self { field: Some(field.into()), ..self }
    }

    /// The same error, with `more` after its cause.
    pub(crate) fn followed_by(self, more: &str) -> Self {
        let cause = self.phrases.unwrap_or(self.cause.into());
        Self { field: self.field, span: self.span, ..Self::new(phrases![cause, more]) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(field) = &self.field {
            write!(f, "{field}: ")?;
        }
        f.write_str(&self.cause)
    }
}

impl std::error::Error for Error {}

/// Users' text, cut to a length that fits in a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The first of some users' names, in quotes.
pub(crate) fn quoted_list<'a>(mut names: impl Iterator<Item = &'a String>, most: usize) -> String {
    let quoted = |name: &String| format!("\"{}\"", excerpt(name));
    let mut listed: Vec<String> = names.by_ref().take(most).map(quoted).collect();
    if names.next().is_some() {
        listed.push("…".into());
    }
    listed.join(", ")
}

/// A number with six significant digits, for a message.
pub(crate) fn figure(value: f64) -> String {
    let rounded = rounded(value, 6);
    let is_short_in_full = rounded == 0.0 || (1e-4..1e9).contains(&rounded.abs());
    if is_short_in_full { format!("{rounded}") } else { format!("{rounded:e}") }
}
