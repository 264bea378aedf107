//! What a simulation is made from, checked.
//!
//! Every way to a `Setup` leads through `from_value`, so all are held to the same rules.

mod builder;
mod choices;
pub(crate) mod json;
pub(crate) mod limits;
pub(crate) mod memory;
pub(crate) mod reader;
// Only the page draws.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub(crate) mod sketch;
mod surroundings;

pub use builder::{Formulas, SetupBuilder};
pub(crate) use choices::Choice;
pub(crate) use surroundings::Speed;
pub use surroundings::{BoundaryRule, Medium};

use crate::discretisation::Projection;
use crate::error::{Error, Result};
use crate::forms::Family;
use crate::mesh::{Domain, Groups};
use crate::time::Integrator;
use reader::Reader;
use serde_json::Value;
use sketch::Sketch;
use std::collections::BTreeMap;

/// The newest format that can be read.
const VERSION: usize = 1;
/// The other defaults are marked in their enums.
pub(crate) const DEFAULT_DEGREE: usize = 2;

/// The description of a run, from [`Setup::builder`] or from JSON. `docs/api.md` lists its keys.
#[derive(Clone, Debug)]
pub struct Setup {
    pub(crate) k: usize,
    pub(crate) degree: usize,
    pub(crate) family: Family,
    /// A facet that none fits is essential.
    pub(crate) boundary: Vec<BoundaryRule>,
    pub(crate) mesh: Domain,
    /// A condition. The mesh loses each cell whose centroid meets it.
    pub(crate) cut: Option<String>,
    pub(crate) groups: Groups,
    pub(crate) medium: Medium,
    pub(crate) dt: f64,
    pub(crate) integrator: Integrator,
    pub(crate) projection: Projection,
    pub(crate) define: BTreeMap<String, String>,
    pub(crate) initial: Formulas,
    /// The mode that μ starts as, counted from 1. Then `initial` has no formulas.
    pub(crate) initial_mode: Option<usize>,
    pub(crate) source: Option<Vec<String>>,
    pub(crate) exact: Option<Formulas>,
    /// What the page has drawn on it. A scene holds it beside the setup.
    pub(crate) sketch: Sketch,
}

impl Setup {
    /// Starts a setup for a `k`-form on `mesh`, with the time step `dt`. All else has a default.
    pub fn builder(k: usize, mesh: impl Into<Domain>, dt: f64) -> SetupBuilder {
        SetupBuilder::new(k, mesh.into(), dt)
    }

    /// 2 in the plane, and 3 in a solid.
    pub fn dimension(&self) -> usize {
        self.mesh.dimension()
    }

    /// Reads a setup from JSON text, which may have comments and trailing commas.
    pub fn from_json(text: &str) -> Result<Self> {
        let without_byte_order_mark = text.trim_start_matches('\u{feff}');
        match serde_json_lenient::from_str(without_byte_order_mark) {
            Ok(value) => Self::from_value(&value),
            Err(error) => Err(Error::new(format!("the setup is not JSON: {error}"))),
        }
    }

    /// Reads a setup from a JSON value, such as `serde_json::json!` makes.
    pub fn from_value(value: &Value) -> Result<Self> {
        let mut setup = json::read_setup(&Reader::new(value))?;
        if setup.family == Family::Nodal {
            setup = setup.with_nodal_family()?;
        }
        limits::check(&setup, &[setup.integrator], None)?;
        Ok(setup)
    }

    /// A solid does not use a sketch.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn with_sketch(mut self, sketch: Sketch) -> Result<Self> {
        if self.dimension() == 2 {
            self.sketch = sketch;
            limits::check(&self, &[self.integrator], None)?;
        }
        Ok(self)
    }

    pub(crate) fn with_nodal_family(&self) -> Result<Self> {
        if (self.dimension(), self.k) != (2, 1) {
            let cause = "the nodal family is only for k = 1 in the plane; use the trimmed or the \
                         full family";
            return Err(Error::new(cause).in_field("family"));
        }
        // I_h is defined by the complex, and the nodal family is none.
        Ok(Self { family: Family::Nodal, projection: Projection::L2, ..self.clone() })
    }
}
