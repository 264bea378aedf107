//! Fields that break the boundary condition.
//!
//! ```text
//!              0-form    other 1-forms           flux                    top form
//! essential    value     tangential component    normal component        mean
//! natural      none      normal component        tangential component    value
//! ```

use super::NOTICEABLE;
use super::samples::{ROUND_OFF, Samples};
use crate::complex::{Boundary, Complex, LoadRule, Quadrature};
use crate::error::figure;
use crate::mesh::{Corners, Manifold, Mesh, Middle, distance_to_facet};
use crate::point::{Point, Vector, between, distance};
use crate::setup::Choice;

/// A curve that turns by up to 45° along a chord lies within this share of the chord's length of it.
const BULGE: f64 = 0.1;
/// Faces whose normals differ by less than 60° may stand for one smooth surface. This is the sine.
const LARGEST_TILT: f64 = 0.866;
/// Where a facet that is truly flat is looked at, along each of its axes.
const SHARES: [f64; 5] = [0.0, 0.21, 0.5, 0.74, 1.0];

/// What of a field must vanish on the boundary.
#[derive(Clone, Copy, PartialEq)]
enum Trace {
    Value,
    Normal,
    Tangential,
}

impl Trace {
    fn of(self, value: Vector, &Facet { normal, ref corners, .. }: &Facet) -> Vector {
        let along = (corners[1] - corners[0]).normalize();
        match self {
            Self::Value => value,
            Self::Normal => value.dot(&normal) * normal,
            Self::Tangential if corners.len() == 2 => value.dot(&along) * along,
            Self::Tangential => value - value.dot(&normal) * normal,
        }
    }
}

/// Says how a j-form breaks the essential or the natural condition, on some `facets` that have it.
pub fn breach(
    complex: &Complex,
    kind: Boundary,
    facets: &[usize],
    j: usize,
    samples: &mut Samples,
) -> Option<String> {
    if facets.is_empty() {
        return None;
    }
    let dimension = complex.dimension();
    let is_flux = j + 1 == dimension && complex.mesh.manifold != Manifold::Surface;
    let trace = match kind {
        Boundary::Essential if j == 0 => Trace::Value,
        Boundary::Essential if j == dimension => return nonzero_mean(complex, samples),
        Boundary::Essential if is_flux => Trace::Normal,
        Boundary::Essential => Trace::Tangential,
        Boundary::Natural if j == 0 => return None,
        Boundary::Natural if j == dimension => Trace::Value,
        Boundary::Natural if is_flux => Trace::Tangential,
        Boundary::Natural => Trace::Normal,
        // It ties the fields to each other.
        Boundary::Open => return None,
    };
    let (size, point) = largest_trace(samples, facets, trace);
    if size <= NOTICEABLE * samples.scale {
        return None;
    }
    let what = match trace {
        Trace::Value => "it",
        Trace::Normal => "its normal component",
        Trace::Tangential => "its tangential component",
    };
    Some(format!(
        "it breaks the {} boundary condition: {what} has size {} at {}, not 0, so the wave will \
         differ",
        kind.name(),
        figure(size),
        complex.mesh.place(point)
    ))
}

/// A facet of the boundary.
struct Facet {
    corners: Corners,
    /// On its curve, if it has one, and the normal there.
    middle: Point,
    normal: Vector,
    /// The sine of the angle by which a curved boundary may lean against it, over its middle.
    tilt: f64,
}

/// A curve is parallel to its chord in the middle. A surface need not be so to a face, but it leans
/// no further than the faces around do.
fn boundary_facets(mesh: &Mesh, indices: &[usize]) -> Vec<Facet> {
    let mut normals_at = vec![Vec::new(); mesh.topology.vertex_count];
    if mesh.dimension() == 3 {
        for facet in mesh.topology.boundary() {
            for &vertex in &facet.vertices {
                normals_at[vertex].push(mesh.outward_normal(facet));
            }
        }
    }
    let mut facets = Vec::new();
    for &index in indices {
        let facet = &mesh.topology.facets()[index];
        let corners = mesh.facet_corners(facet);
        let Middle { point: middle, normal, .. } = mesh.middle_in(facet.cells[0], facet);
        let neighbours = facet.vertices.iter().flat_map(|&vertex| &normals_at[vertex]);
        let tilts = neighbours.map(|other| normal.cross(other).norm());
        let tilt = tilts.filter(|&tilt| tilt < LARGEST_TILT).fold(0.0, f64::max);
        facets.push(Facet { corners, middle, normal, tilt });
    }
    facets
}

/// Its size and its place, on the facets with these `indices`.
fn largest_trace(samples: &mut Samples, indices: &[usize], trace: Trace) -> (f64, Point) {
    let may_be_round = samples.mesh.may_be_round();
    let facets = boundary_facets(samples.mesh, indices);
    let mut points = Vec::new();
    let mut facet_of_point = Vec::new();
    for facet in &facets {
        // A facet meets a curved boundary only at its corners, and is most nearly parallel to it in
        // the middle.
        if !may_be_round {
            points.extend(spread_over(&facet.corners));
        } else if trace == Trace::Value {
            points.extend(&facet.corners);
        } else {
            points.push(facet.middle);
        }
        facet_of_point.resize(points.len(), facet);
    }

    let may_bulge = may_be_round && trace != Trace::Value;
    let mut largest = (0.0, Point::zeros());
    for (index, value) in samples.at(&points).into_iter().enumerate() {
        let facet = facet_of_point[index];
        let size = trace.of(value, facet).norm();
        if size > largest.0 && !(may_bulge && vanishes_beside(samples, trace, facet)) {
            largest = (size, points[index]);
        }
    }
    largest
}

fn spread_over(corners: &[Point]) -> Vec<Point> {
    let mut points = SHARES.map(|share| between(corners[0], corners[1], share)).to_vec();
    if let Some(&third) = corners.get(2) {
        let middle = between(corners[0], corners[1], 0.5);
        points.extend(SHARES.map(|share| between(middle, third, share)));
    }
    points
}

/// Whether the trace passes through zero so near the middle of a facet that the boundary may run there.
fn vanishes_beside(samples: &mut Samples, trace: Trace, facet: &Facet) -> bool {
    let Facet { ref corners, middle, normal, tilt } = *facet;
    let radius = corners.iter().map(|&corner| distance(corner, middle)).fold(0.0, f64::max);
    let across = 2.0 * BULGE * radius * normal;
    let values = samples.at(&[middle + across, middle - across]);
    let [outer, inner] = [0, 1].map(|side| trace.of(values[side], facet));
    let size = values[0].norm().max(values[1].norm());
    distance_to_facet(Vector::zeros(), &[outer, inner]) <= (tilt + ROUND_OFF) * size
}

/// Says if a top form has a mean, which the essential condition leaves out.
pub fn nonzero_mean(complex: &Complex, samples: &mut Samples) -> Option<String> {
    let Samples { sampler: f, t, scale, .. } = samples;
    let space = &complex.spaces[complex.dimension()];
    if space.zero_means.count() == 0 {
        return None;
    }
    let mut quadrature = Quadrature::for_loads(space);
    // A source that is not finite at this time is refused by the step that gets there.
    let Ok(norm_of_mean) = quadrature.norm_of_mean(&mut f.at(*t)) else { return None };
    let Ok(norm) = quadrature.norm(&mut f.at(*t)) else { return None };
    let share = norm_of_mean / norm;
    let round_off = ROUND_OFF * *scale * complex.extent.sqrt().powi(complex.dimension() as i32);
    if share.is_nan() || share <= NOTICEABLE || norm <= round_off {
        return None;
    }
    // Round-off must not raise a whole percentage to the next.
    let percent = (100.0 * share - 1e-6).ceil().min(100.0);
    Some(format!(
        "it breaks the essential boundary condition, which asks for a zero mean, so its mean \
         ({percent:.0}% of its norm) is left out"
    ))
}
