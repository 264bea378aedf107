//! The medium and the boundary's rules as a user writes them, and how they are read from JSON.

use super::given::Given;
use super::reader::Reader;
use crate::complex::Boundary;
use crate::error::Result;
use crate::mesh::Groups;
use serde::Serialize;

/// Formulas in space for u_tt + γ u_t + d(b² δu) + δ(c² du) = f.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[must_use]
pub struct Medium {
    /// One speed for all waves, or b for the waves of σ and c for those of ω. The default is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(
        target_arch = "wasm32",
        tsify(type = "string | number | { sigma?: string | number; omega?: string | number }")
    )]
    pub(crate) speed: Option<Speed>,
    /// γ. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string | number"))]
    pub(crate) damping: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
pub enum Speed {
    One(String),
    Two { sigma: String, omega: String },
}

impl Medium {
    /// Speed 1, and no damping.
    pub fn new() -> Self {
        Self::default()
    }

    /// One speed for all waves.
    pub fn speed(self, speed: impl Into<String>) -> Self {
        Self { speed: Some(Speed::One(speed.into())), ..self }
    }

    /// b for the waves that trade energy with σ, and c for those that trade it with ω.
    pub fn speeds(self, sigma: impl Into<String>, omega: impl Into<String>) -> Self {
        Self { speed: Some(Speed::Two { sigma: sigma.into(), omega: omega.into() }), ..self }
    }

    /// The damping γ, which must not be negative.
    pub fn damping(self, damping: impl Into<String>) -> Self {
        Self { damping: Some(damping.into()), ..self }
    }

    pub(super) fn read(medium: &Reader) -> Result<Self> {
        medium.object(&["speed", "damping"])?;
        let speed = medium.key("speed").optional(|speed| {
            if !speed.is_object() {
                return Ok(Speed::One(speed.formula_or_number()?));
            }
            speed.object(&["sigma", "omega"])?;
            let read = |key| -> Result<String> {
                Ok(speed.key(key).optional(Reader::formula_or_number)?.unwrap_or("1".into()))
            };
            Ok(Speed::Two { sigma: read("sigma")?, omega: read("omega")? })
        })?;
        Ok(Self { speed, damping: medium.key("damping").optional(Reader::formula_or_number)? })
    }

    /// Whether each speed is written as a plain number.
    pub(super) fn has_plain_speeds(&self) -> bool {
        let is_number = |text: &String| text.trim().parse::<f64>().is_ok();
        match &self.speed {
            None => true,
            Some(Speed::One(speed)) => is_number(speed),
            Some(Speed::Two { sigma, omega }) => is_number(sigma) && is_number(omega),
        }
    }
}

/// The kind of some facets of the boundary. Of several rules, the first that fits a facet counts.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[must_use]
pub struct BoundaryRule {
    /// A condition that the facet's centroid must meet.
    #[serde(rename = "where", skip_serializing_if = "Option::is_none")]
    pub(crate) condition: Option<String>,
    /// A name among the mesh's `groups`, which the facet must be in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) group: Option<String>,
    pub(crate) kind: Boundary,
}

impl BoundaryRule {
    /// For all facets that no earlier rule has taken.
    pub fn everywhere(kind: Boundary) -> Self {
        Self { condition: None, group: None, kind }
    }

    /// For the facets whose centroid meets a condition, such as `x > 0.999`.
    pub fn at(condition: impl Into<String>, kind: Boundary) -> Self {
        Self { condition: Some(condition.into()), ..Self::everywhere(kind) }
    }

    /// For the facets of one of the mesh's groups.
    pub fn on_group(name: impl Into<String>, kind: Boundary) -> Self {
        Self { group: Some(name.into()), ..Self::everywhere(kind) }
    }

    pub(crate) fn fits_everywhere(&self) -> bool {
        self.condition.is_none() && self.group.is_none()
    }
}

/// A list of rules, or one kind for the whole boundary.
pub fn read_boundary(boundary: &Reader) -> Result<Vec<BoundaryRule>> {
    if boundary.is_list() {
        super::limits::check_rules(boundary.len())?;
        return boundary.list(read_rule);
    }
    let or_rules = r#", or a list of rules such as [{ "where": "x > 0.999", "kind": "open" }]"#;
    let kind = boundary.choice().map_err(|refusal| refusal.followed_by(or_rules))?;
    Ok(vec![BoundaryRule::everywhere(kind)])
}

fn read_rule(rule: &Reader) -> Result<BoundaryRule> {
    rule.object(&["where", "group", "kind"])?;
    Ok(BoundaryRule {
        condition: rule.key("where").optional(Reader::formula)?,
        group: rule.key("group").optional(Reader::name)?,
        kind: rule.key("kind").required_choice()?,
    })
}

/// A facet has as many corners as the mesh has dimensions.
pub fn read_groups(all: &Reader, dimension: usize) -> Result<Groups> {
    let read_index = |index: &Reader| index.whole(0..=usize::MAX);
    let read_facet = |facet: &Reader| match dimension {
        2 => facet.tuple::<usize, 2>(read_index).map(Vec::from),
        _ => facet.tuple::<usize, 3>(read_index).map(Vec::from),
    };
    let mut groups = Groups::new();
    for name in all.keys(r#"an object of names and facets, such as { "inlet": [[0, 1]] }"#)? {
        groups.insert(name.to_owned(), all.key(name).list(read_facet)?);
    }
    Ok(groups)
}
