//! What a run hands out: its fields at points, its vectors and matrices, and files.

use super::Simulation;
use crate::discretisation::{FieldName, Fields};
use crate::error::{Error, Result};
use crate::export::vtu::{self, Encoding};
use crate::export::{self, Matrices};
use crate::linear::{Scratch, add_scaled};
use crate::mesh::Manifold;
use crate::point::Point;

impl Simulation {
    /// The components of each field at a point of the plane, or `None` outside the domain. Two
    /// coordinates name no point of a surface or a solid: see [`probe_3d`](Self::probe_3d).
    pub fn probe(&self, x: f64, y: f64) -> Option<Fields<Vec<f64>>> {
        if self.is_flat() { self.probe_3d(x, y, 0.0) } else { None }
    }

    /// The components of each field at a point in space, or `None` outside the domain.
    /// A flat domain lies in z = 0. A surface takes its nearest point, if that is within a cell's size.
    pub fn probe_3d(&self, x: f64, y: f64, z: f64) -> Option<Fields<Vec<f64>>> {
        let (cell, reference) = self.locate(x, y, z)?;
        let fields = self.state.fields();
        Some(self.discretisation().for_each_field(|field, space| {
            space.components_of(space.on_cell(fields[field], cell).at(reference))
        }))
    }

    /// The components of u = u(0) + ∫ μ dt at a point in space, or `None` outside the domain. A flat
    /// domain lies in z = 0. If the setup gives no u, then u(0) is the smallest field that fits σ and ω.
    pub fn displacement(&self, x: f64, y: f64, z: f64) -> Result<Option<Vec<f64>>> {
        let Some((cell, reference)) = self.locate(x, y, z) else { return Ok(None) };
        let space = self.discretisation().mu_space();
        let value = |part: &[f64]| space.on_cell(part, cell).at(reference);
        Ok(Some(space.components_of(value(self.first_u()?) + value(&self.state.displacement))))
    }

    /// Whether it lies in the plane, where a point has no z.
    pub(crate) fn is_flat(&self) -> bool {
        self.discretisation().complex.mesh.manifold == Manifold::Plane
    }

    fn locate(&self, x: f64, y: f64, z: f64) -> Option<(usize, Point)> {
        if self.is_flat() && z != 0.0 {
            return None;
        }
        self.discretisation().complex.mesh.locate(Point::new(x, y, z))
    }

    /// A copy of the present state: for each field, one coefficient for each unknown.
    pub fn coefficients(&self) -> Fields<Vec<f64>> {
        export::coefficients(self.discretisation(), &self.state)
    }

    /// For each unknown of each field, the vertex, edge, face or cell that it belongs to. That is given
    /// by its vertices in ascending order, as indices into the points of the setup's mesh. Of points that
    /// periodic sides join, the first stands for all.
    pub fn dofs(&self) -> Fields<Vec<Vec<usize>>> {
        export::dofs(self.discretisation())
    }

    /// The mass, derivative and loss matrices, in the order of [`coefficients`](Self::coefficients).
    pub fn matrices(&self) -> Matrices {
        export::matrices(self.discretisation())
    }

    /// The load vectors of the source and the boundary at the time `t`, in the same order. ω has none.
    pub fn loads(&self, t: f64) -> Result<Fields<Vec<f64>>> {
        if !t.is_finite() {
            return Err(
                Error::new(format!("{t} is not allowed; it must be a finite number")).in_field("t")
            );
        }
        let discretisation = self.discretisation();
        let mut loads = self.problem.loads_at(t, |_force| true)?;
        let space = discretisation.mu_space();
        if space.has_uneven_weight() && space.zero_means.count() > 0 {
            // This adds the force of the constraint, so that M⁻¹ F has zero mean for the plain M too.
            discretisation.mu_mass.solve(&mut loads.mu, &mut Scratch::default());
            loads.mu = discretisation.subcomplex.middle.load(&loads.mu);
        }
        let mut of = |field| {
            let mut load = std::mem::take(loads.of(field));
            load.resize(discretisation.space(field)?.dofs.unknowns(), 0.0);
            Some(load)
        };
        Ok(Fields {
            sigma: of(FieldName::Sigma),
            mu: of(FieldName::Mu).unwrap_or_default(),
            omega: None,
        })
    }

    /// u, σ, μ and ω at the present time, as the bytes of a `.vtu` file for ParaView. Its numbers are text.
    pub fn to_vtu(&self) -> Result<Vec<u8>> {
        self.vtu(Encoding::Text)
    }

    /// The same with binary numbers, which is smaller and quicker to write and to read.
    pub fn to_binary_vtu(&self) -> Result<Vec<u8>> {
        self.vtu(Encoding::Binary)
    }

    fn vtu(&self, encoding: Encoding) -> Result<Vec<u8>> {
        let xml = vtu::write(self.discretisation(), &self.u()?, &self.state, self.time(), encoding);
        Ok(xml.into_bytes())
    }

    /// u = u(0) + ∫ μ dt
    pub(crate) fn u(&self) -> Result<Vec<f64>> {
        let mut u = self.first_u()?.to_vec();
        add_scaled(1.0, &self.state.displacement, &mut u);
        Ok(u)
    }

    fn first_u(&self) -> Result<&[f64]> {
        let problem = &self.problem;
        let found = self.first_u.get_or_init(|| match &self.restart {
            Some(state) => problem.smallest_u(state, &*problem.hodge()?),
            None => problem.initial_u(|| problem.hodge()),
        });
        found.as_deref().map_err(Error::clone)
    }
}
