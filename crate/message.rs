//! Warnings, and the terms that they and the refusals are written in.
//!
//! A message speaks to someone who writes a setup. Where it names a key or a change to one, it uses a
//! `Term`, so that a program with controls can name its own control in that place.

use serde::Serialize;
use std::fmt;

/// Words that suit only someone who writes a setup.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Term {
    Sigma,
    Mu,
    Omega,
    Dt,
    Ih,
    L2,
    L2Projection,
    ExactU,
    Essential,
    Natural,
    FinerMesh,
    FewerCells,
    OrFewerIntegrators,
    MoveRuleUp,
    DefineIt,
    DefineZ,
    OrDefinition,
}

const WHERE_TO_DEFINE: &str = "(under Definitions on the page, or in the setup's \"define\")";

impl Term {
    fn words(self) -> String {
        match self {
            Self::Sigma => "sigma".into(),
            Self::Mu => "mu".into(),
            Self::Omega => "omega".into(),
            Self::Dt => "dt".into(),
            Self::Ih => "I_h".into(),
            Self::L2 => "\"l2\"".into(),
            Self::L2Projection => "projection \"l2\"".into(),
            Self::ExactU => "exact.u".into(),
            Self::Essential => "boundary \"essential\"".into(),
            Self::Natural => "boundary \"natural\"".into(),
            Self::FinerMesh => "a finer mesh".into(),
            Self::FewerCells => "fewer cells".into(),
            Self::OrFewerIntegrators => ", a lower degree or fewer integrators".into(),
            Self::MoveRuleUp => "put this one before them".into(),
            Self::DefineIt => format!("define it {WHERE_TO_DEFINE}"),
            Self::DefineZ => {
                format!("Choose a solid mesh or a surface, or define z {WHERE_TO_DEFINE}")
            }
            Self::OrDefinition => format!(", and any other name a definition {WHERE_TO_DEFINE}"),
        }
    }
}

/// A stretch of a message, with the term that it is, if it is one.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Phrase {
    words: String,
    pub term: Option<Term>,
}

/// A text in which the terms can be told from the rest.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Phrases(pub Vec<Phrase>);

/// Joins strings, terms and other `Phrases`.
macro_rules! phrases {
    ($($part:expr),+ $(,)?) => {
        $crate::message::Phrases([$($crate::message::Phrases::from($part).0),+].concat())
    };
}
pub(crate) use phrases;

impl<T: Into<String>> From<T> for Phrases {
    fn from(words: T) -> Self {
        Self(vec![Phrase { words: words.into(), term: None }])
    }
}

impl From<Term> for Phrases {
    fn from(term: Term) -> Self {
        Self(vec![Phrase { words: term.words(), term: Some(term) }])
    }
}

impl fmt::Display for Phrases {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|phrase| f.write_str(&phrase.words))
    }
}

/// How a run may differ from what its setup was meant to say.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Warning {
    /// What was found. It stays the same from mesh to mesh, unlike the figures in the reason.
    pub code: &'static str,
    /// The part of the setup, such as `initial.u`.
    pub field: String,
    /// In brackets, the derivative of that part which is meant, if one is.
    pub aside: Phrases,
    pub reason: Phrases,
}

impl Warning {
    pub fn new(code: &'static str, field: &str, reason: impl Into<Phrases>) -> Self {
        Self { code, field: field.into(), aside: Phrases::default(), reason: reason.into() }
    }

    /// The same, with `more` after its reason.
    pub fn followed_by(self, more: impl Into<Phrases>) -> Self {
        Self { reason: phrases![self.reason, more.into()], ..self }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}: {}", self.field, self.aside, self.reason)
    }
}
