//! The medium as a user writes it, and how it is read from JSON.

use super::limits;
use super::reader::Reader;
use crate::error::{Error, Result, excerpt};
use crate::formula::Formula;
use serde::Serialize;
use std::collections::BTreeMap;

/// Formulas in space for ρ (u_tt + γ u_t + dσ) + δ(ρ c² du) = f, where σ = (b² / ρ) δ(ρ u).
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[must_use]
pub struct Medium {
    /// ρ. The default is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string | number"))]
    pub(crate) density: Option<Formula>,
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
    pub(crate) damping: Option<Formula>,
    /// The materials of some of the mesh's regions. There, each key given replaces the medium's own.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(
        target_arch = "wasm32",
        tsify(optional, type = "Readonly<Record<string, Material>>")
    )]
    pub(crate) regions: BTreeMap<String, Medium>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
pub enum Speed {
    One(Formula),
    Two { sigma: Formula, omega: Formula },
}

impl Medium {
    /// Density 1, speed 1, and no damping.
    pub fn new() -> Self {
        Self::default()
    }

    /// The density ρ, which must be positive.
    pub fn density(self, density: impl Into<Formula>) -> Self {
        Self { density: Some(density.into()), ..self }
    }

    /// One speed for all waves.
    pub fn speed(self, speed: impl Into<Formula>) -> Self {
        Self { speed: Some(Speed::One(speed.into())), ..self }
    }

    /// b for the waves that trade energy with σ, and c for those that trade it with ω.
    pub fn speeds(self, sigma: impl Into<Formula>, omega: impl Into<Formula>) -> Self {
        Self { speed: Some(Speed::Two { sigma: sigma.into(), omega: omega.into() }), ..self }
    }

    /// The damping γ, which must not be negative.
    pub fn damping(self, damping: impl Into<Formula>) -> Self {
        Self { damping: Some(damping.into()), ..self }
    }

    /// In the mesh's region of this `name`, what `material` gives replaces the medium's own.
    pub fn region(mut self, name: impl Into<String>, material: Medium) -> Self {
        self.regions.insert(name.into(), material);
        self
    }

    pub(super) fn read(medium: &Reader) -> Result<Self> {
        medium.object(&["density", "speed", "damping", "regions"])?;
        let mut whole = Self::read_material(medium)?;
        let regions = medium.key("regions");
        if regions.is_given() {
            let allowed =
                r#"an object of names and materials, such as { "glass": { "density": "4" } }"#;
            for name in regions.keys(allowed)? {
                let material = regions.key(name);
                material.object(&["density", "speed", "damping"])?;
                whole.regions.insert(name.to_owned(), Self::read_material(&material)?);
            }
        }
        Ok(whole)
    }

    fn read_material(material: &Reader) -> Result<Self> {
        let speed = material.key("speed").optional(|speed| {
            if !speed.is_object() {
                return Ok(Speed::One(read_coefficient(speed)?));
            }
            speed.object(&["sigma", "omega"])?;
            let read = |key| -> Result<Formula> {
                Ok(speed.key(key).optional(read_coefficient)?.unwrap_or("1".into()))
            };
            Ok(Speed::Two { sigma: read("sigma")?, omega: read("omega")? })
        })?;
        Ok(Self {
            density: material.key("density").optional(read_coefficient)?,
            speed,
            damping: material.key("damping").optional(read_coefficient)?,
            regions: BTreeMap::new(),
        })
    }

    pub(super) fn check(&self) -> Result<()> {
        limits::check_materials(self.regions.len())?;
        for (name, material) in &self.regions {
            if !material.regions.is_empty() {
                let path = format!("medium.regions.{}.regions", excerpt(name));
                return Err(
                    Error::new("a region's material has no regions of its own").in_field(path)
                );
            }
        }
        Ok(())
    }

    /// Whether the density and each speed are written as one plain number.
    pub(super) fn is_plain(&self) -> bool {
        let speeds_are_plain = match &self.speed {
            None => true,
            Some(Speed::One(speed)) => speed.is_plain_number(),
            Some(Speed::Two { sigma, omega }) => sigma.is_plain_number() && omega.is_plain_number(),
        };
        speeds_are_plain
            && self.density.iter().all(Formula::is_plain_number)
            && self.regions.is_empty()
    }

    /// Whether it has a `key` anywhere: of its own, or in a region.
    pub(super) fn has(&self, key: impl Fn(&Self) -> &Option<Formula>) -> bool {
        self.regions.values().chain([self]).any(|material| key(material).is_some())
    }
}

fn read_coefficient(coefficient: &Reader) -> Result<Formula> {
    coefficient.formula_or_number().map(Formula::from)
}
