//! The boundary's rules as a user writes them, and how they are read from JSON.

use super::formulas::list_of;
use super::reader::Reader;
use crate::complex::Boundary;
use crate::error::{Error, Result};
use crate::formula::Formula;
use serde::Serialize;

/// The kind of some facets of the boundary. Of several rules, the first that fits a facet counts.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[must_use]
pub struct BoundaryRule {
    /// A condition that the facet's centroid must meet.
    #[serde(rename = "where", skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    pub(crate) condition: Option<Formula>,
    /// A name among the mesh's `groups`, which the facet must be in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) group: Option<String>,
    pub(crate) kind: Boundary,
    /// The wave that these facets follow, with one formula for each component. An essential rule has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly string[]"))]
    pub(crate) u: Option<Vec<Formula>>,
}

impl BoundaryRule {
    /// For all facets that no earlier rule has taken.
    pub fn everywhere(kind: Boundary) -> Self {
        Self { condition: None, group: None, kind, u: None }
    }

    /// For the facets whose centroid meets a condition, such as `x > 0.999`.
    pub fn at(condition: impl Into<Formula>, kind: Boundary) -> Self {
        Self { condition: Some(condition.into()), ..Self::everywhere(kind) }
    }

    /// For the facets of one of the mesh's groups. An essential rule also holds those inside the domain.
    pub fn on_group(name: impl Into<String>, kind: Boundary) -> Self {
        Self { group: Some(name.into()), ..Self::everywhere(kind) }
    }

    /// Makes a natural or an open rule follow a wave u. An open one lets that wave in, and others out.
    pub fn u(self, components: impl IntoIterator<Item: Into<Formula>>) -> Self {
        Self { u: Some(list_of(components)), ..self }
    }

    pub(crate) fn fits_everywhere(&self) -> bool {
        self.condition.is_none() && self.group.is_none()
    }
}

pub fn check_waves(rules: &[BoundaryRule]) -> Result<()> {
    let is_refused = |rule: &BoundaryRule| rule.kind == Boundary::Essential && rule.u.is_some();
    if let Some(index) = rules.iter().position(is_refused) {
        let cause = "an essential rule holds the wave at zero, and cannot follow a u. Make the rule \
                     open, which lets that wave in. Or, to prescribe the value of a scalar, use a \
                     natural rule with k equal to the dimension";
        return Err(Error::new(cause).in_field(format!("boundary[{index}].u")));
    }
    super::limits::check_driven_rules(rules.iter().filter(|rule| rule.u.is_some()).count())
}

/// Reads the formulas of a k-form, if they are given.
type ReadForm<'a> = &'a dyn Fn(&Reader) -> Result<Option<Vec<Formula>>>;

/// A list of rules, or one kind for the whole boundary.
pub fn read_boundary(boundary: &Reader, read_u: ReadForm) -> Result<Vec<BoundaryRule>> {
    if boundary.is_list() {
        super::limits::check_rules(boundary.len())?;
        return boundary.list(|rule| read_rule(rule, read_u));
    }
    let or_rules = r#", or a list of rules such as [{ "where": "x > 0.999", "kind": "open" }]"#;
    let kind = boundary.choice().map_err(|refusal| refusal.followed_by(or_rules))?;
    Ok(vec![BoundaryRule::everywhere(kind)])
}

fn read_rule(rule: &Reader, read_u: ReadForm) -> Result<BoundaryRule> {
    rule.object(&["where", "group", "kind", "u"])?;
    Ok(BoundaryRule {
        condition: rule.key("where").optional(Reader::formula)?,
        group: rule.key("group").optional(Reader::name)?,
        kind: rule.key("kind").required_choice()?,
        u: read_u(&rule.key("u"))?,
    })
}
