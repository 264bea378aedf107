//! What a poke adds to μ: a Gaussian bump.

use crate::complex::Quadrature;
use crate::discretisation::Discretisation;
use crate::error::Result;
use crate::function::from_closure;
use crate::linear::Scratch;
use crate::mesh::Manifold;
use crate::point::{Point, Vector};

/// The radius, as a share of the domain's size, unless the mesh is too coarse for that.
const RADIUS_IN_DOMAINS: f64 = 0.06;
/// The least radius, in distances between DOFs.
const RADIUS_IN_DOFS: f64 = 1.2;

/// A surface whose slope is less than this has no way up.
const LEVEL: f64 = 0.1;

/// The coefficients of a bump around `point`, if that is in the domain. A vector's bump points up,
/// along the last axis, or on a surface as nearly as it can.
pub fn bump(
    discretisation: &Discretisation,
    point: Point,
    sign: f64,
    usual_energy: f64,
) -> Result<Option<Vec<f64>>> {
    let complex = &discretisation.complex;
    let Some((cell, reference)) = complex.mesh.locate(point) else { return Ok(None) };
    let cell_size = complex.mesh.simplex(cell).longest_edge();
    let dof_distance = cell_size / complex.degree as f64;
    let radius = f64::max(RADIUS_IN_DOMAINS * complex.extent, RADIUS_IN_DOFS * dof_distance);
    // Its norm is height · (radius · √(π/2))^(dimension / 2), which this makes about half the usual
    // energy.
    let dimension = complex.dimension();
    let height = sign.signum() * 0.4 * usual_energy / radius.powi(dimension as i32).sqrt();

    let space = discretisation.mu_space();
    let components = space.element.components();
    let mut direction = Vector::ith(components - 1, 1.0);
    if complex.mesh.manifold == Manifold::Surface && space.is_vector() {
        let normal = complex.mesh.map(cell).tangent(reference).normal();
        direction = (direction - normal.z * normal).try_normalize(LEVEL).unwrap_or(Vector::y());
    }
    // The solve divides by ρ. That leaves a bump over √ρ, whose energy is the same in any material.
    let gaussian = |cell, at: Point| {
        let [density, _] = space.weight_range_on(cell);
        let fall = (-complex.mesh.way_between(point, at).norm_squared() / (radius * radius)).exp();
        height * fall * density.sqrt() * direction
    };

    // The L2 projection
    let mut bump = Quadrature::for_loads(space).load(&mut from_closure(components, gaussian))?;
    discretisation.mu_mass.solve(&mut bump, &mut Scratch::default());
    Ok(Some(bump))
}
