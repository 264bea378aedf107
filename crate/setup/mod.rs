//! What a simulation is made from, checked.
//!
//! A `Setup` comes from the `builder` or from `json`. Both call the same `checks`.

mod builder;
mod checks;
mod choices;
mod formulas;
pub(crate) mod given;
pub(crate) mod json;
pub(crate) mod limits;
mod medium;
pub(crate) mod memory;
pub(crate) mod reader;
mod rules;
// Only the page draws.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub(crate) mod sketch;

pub use builder::SetupBuilder;
pub(crate) use choices::Choice;
pub use formulas::Formulas;
pub use medium::Medium;
pub(crate) use medium::Speed;
pub use rules::BoundaryRule;

use crate::discretisation::Projection;
use crate::error::{Error, Result};
use crate::forms::Family;
use crate::formula::Formula;
use crate::mesh::{Curve, Domain, Groups, Manifold, Regions};
use crate::point::Axis;
use crate::time::Integrator;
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
    /// Those of a given mesh. A shape says by itself whether it is curved.
    pub(crate) curves: Vec<Curve>,
    /// The axes across which the sides of the mesh's box are joined.
    pub(crate) periodic: Vec<Axis>,
    /// A condition. The mesh loses each cell whose centroid meets it.
    pub(crate) cut: Option<Formula>,
    pub(crate) groups: Groups,
    pub(crate) regions: Regions,
    pub(crate) medium: Medium,
    pub(crate) dt: f64,
    pub(crate) integrator: Integrator,
    pub(crate) projection: Projection,
    pub(crate) define: BTreeMap<String, String>,
    pub(crate) initial: Formulas,
    /// The mode that μ starts as, counted from 1. Then `initial` has no formulas.
    pub(crate) initial_mode: Option<usize>,
    pub(crate) source: Option<Vec<Formula>>,
    pub(crate) exact: Option<Formulas>,
    /// What the page has drawn on it. A scene holds it beside the setup.
    pub(crate) sketch: Sketch,
}

impl Setup {
    /// 2 in the plane and on a surface, and 3 in a solid.
    pub fn dimension(&self) -> usize {
        self.mesh.dimension()
    }

    pub(crate) fn manifold(&self) -> Manifold {
        self.mesh.manifold()
    }

    /// The polynomial degree of a curved shape's maps. With one degree more than the elements have, they limit no order of
    /// convergence.
    pub(crate) fn order_of_maps(&self) -> usize {
        self.family.polynomial_degree(self.dimension(), 0, self.degree) + 1
    }

    /// The last checks of a new setup: its curves, its periodic sides, its rules, its medium, its family and its size.
    fn checked(mut self) -> Result<Self> {
        checks::curves(&self.curves, &self.mesh)?;
        checks::periodic(&self.periodic, self.manifold())?;
        rules::check_waves(&self.boundary)?;
        self.medium.check()?;
        if self.family == Family::Nodal {
            self = self.with_nodal_family()?;
        }
        limits::check(&self, &[self.integrator], None)?;
        Ok(self)
    }

    /// Only the plane uses a sketch.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn with_sketch(mut self, sketch: Sketch) -> Result<Self> {
        if self.manifold() == Manifold::Plane {
            self.sketch = sketch;
            limits::check(&self, &[self.integrator], None)?;
        }
        Ok(self)
    }

    /// The same setup with h halved so many times.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn refined(mut self, times: usize) -> Result<Self> {
        for _ in 0..times {
            let order = self.order_of_maps();
            let Self { mesh, groups, regions, curves, .. } = &mut self;
            *mesh = mesh.refined(groups, regions, curves, order)?;
            limits::check(&self, &[self.integrator], None)?;
        }
        Ok(self)
    }

    pub(crate) fn with_nodal_family(&self) -> Result<Self> {
        if !has_nodal_family(self.manifold(), self.k) {
            let cause = "the nodal family is only for k = 1 in the plane; use the trimmed or the \
                         full family";
            return Err(Error::new(cause).in_field("family"));
        }
        // I_h is defined by the complex, and the nodal family is none.
        Ok(Self { family: Family::Nodal, projection: Projection::L2, ..self.clone() })
    }
}

pub(crate) fn has_nodal_family(manifold: Manifold, k: usize) -> bool {
    (manifold, k) == (Manifold::Plane, 1)
}
