//! The exact frequencies of the shapes for which they are known.
//!
//! The waves between two neighbouring spaces have the frequencies of one classical problem:
//!
//! ```text
//!              V0 and V1    a solid's V1 and V2    the last two
//! essential    Dirichlet    Maxwell                Neumann
//! natural      Neumann      Maxwell                Dirichlet
//! ```

use crate::complex::Boundary;
use crate::discretisation::Discretisation;
use crate::mesh::{Mesh, Shape};
use crate::modes::{Mode, ModeFamily};
use crate::order::sorted_by;
use crate::simulation::Problem;
use std::f64::consts::PI;

/// The L of side 2 has these λ²: from Dauge's benchmark, and from Trefethen and Betcke.
const L_NEUMANN: [f64; 5] =
    [1.475_621_824_08, 3.534_031_366_78, PI * PI, PI * PI, 11.389_479_397_9];
const L_DIRICHLET: [f64; 1] = [9.639_723_844_021_9];

/// These bounds cover each family's lowest 100 modes: on the half waves along a side, and on λ · radius.
const MOST_HALF_WAVES: usize = 14;
const LARGEST_ROOT: usize = 25;
const RADIUS: f64 = 0.5;
/// Roots of one Bessel function lie about π apart.
const SCAN_STEP: f64 = 0.25;

#[derive(Clone, Copy, PartialEq)]
enum Classical {
    Dirichlet,
    Maxwell,
    Neumann,
}

/// For each of the `modes`, the frequency that it stands for, if that is known. The nth of a family
/// stands for the true nth. A nodal mode has no clear family, and goes by its place among all.
pub fn exact_frequencies(problem: &Problem, modes: &[Mode]) -> Vec<Option<f64>> {
    let sigma = of_family(problem, ModeFamily::Sigma);
    let omega = of_family(problem, ModeFamily::Omega);
    if !problem.discretisation.is_complex() {
        let both_known_to = sigma.last().unwrap_or(&0.0).min(*omega.last().unwrap_or(&0.0));
        let mut all = [sigma, omega].concat();
        all.retain(|&frequency| frequency <= both_known_to);
        let all = sorted_by(&all, |&frequency| frequency);
        return (0..modes.len()).map(|index| all.get(index).copied()).collect();
    }
    let [mut sigma, mut omega] = [sigma.into_iter(), omega.into_iter()];
    let mut known = Vec::new();
    for mode in modes {
        known.push(match mode.family {
            ModeFamily::Harmonic => Some(0.0),
            ModeFamily::Sigma => sigma.next(),
            ModeFamily::Omega => omega.next(),
        });
    }
    known
}

/// The exact frequencies of one family, in ascending order.
fn of_family(problem: &Problem, family: ModeFamily) -> Vec<f64> {
    let Discretisation { k, complex, .. } = &*problem.discretisation;
    let (speed, upper_space) = match family {
        ModeFamily::Sigma => (problem.medium().b.constant, *k),
        _ => (problem.medium().c.constant, k + 1),
    };
    let (Some(shape), Some(speed)) = (complex.mesh.shape(), speed) else {
        return Vec::new();
    };
    let is_inside = |&facet: &usize| !complex.mesh.topology.facets()[facet].is_boundary();
    let has_sheet = complex.boundary.of(Boundary::Essential).iter().any(is_inside);
    if complex.boundary.is_mixed() || has_sheet || problem.medium().density.constant.is_none() {
        return Vec::new();
    }
    let is_first = upper_space == 1;
    let classical = if !is_first && upper_space < complex.dimension() {
        Classical::Maxwell
    } else if is_first == complex.boundary.has(Boundary::Essential) {
        Classical::Dirichlet
    } else {
        Classical::Neumann
    };
    let frequencies = match (shape, classical) {
        (Shape::Square | Shape::Cube, _) => of_box(&complex.mesh, classical),
        (Shape::Disc | Shape::Ball, _) => of_ball(complex.dimension(), classical),
        (Shape::Sphere, _) => of_sphere(),
        (Shape::LShape, Classical::Dirichlet) => {
            L_DIRICHLET.map(|square| 2.0 * square.sqrt()).into()
        }
        (Shape::LShape, _) => L_NEUMANN.map(|square| 2.0 * square.sqrt()).into(),
        _ => Vec::new(),
    };
    sorted_by(&frequencies, |&frequency| frequency)
        .iter()
        .map(|frequency| speed * frequency)
        .collect()
}

/// λ = π |m|, for the numbers m of half waves along the axes. A periodic axis has only whole waves, and
/// both a sine and a cosine of each.
fn of_box(mesh: &Mesh, classical: Classical) -> Vec<f64> {
    let per_axis = MOST_HALF_WAVES + 1;
    let mut frequencies = Vec::new();
    for index in 1..per_axis.pow(mesh.dimension() as u32) {
        let digits = [index % per_axis, index / per_axis % per_axis, index / per_axis / per_axis];
        let m = &digits[..mesh.dimension()];
        let mut zeros = 0;
        let mut phases = 1;
        for (&count, &period) in m.iter().zip(&mesh.periods) {
            if period == 0.0 {
                zeros += usize::from(count == 0);
            } else if count > 0 {
                phases *= if count.is_multiple_of(2) { 2 } else { 0 };
            }
        }
        let copies = match (classical, zeros) {
            (Classical::Neumann, _) | (Classical::Dirichlet, 0) | (Classical::Maxwell, 1) => 1,
            // Light has two polarisations.
            (Classical::Maxwell, 0) => 2,
            _ => 0,
        };
        let squared: usize = m.iter().map(|count| count * count).sum();
        frequencies.extend(vec![PI * (squared as f64).sqrt(); phases * copies]);
    }
    frequencies
}

/// λ = √(l (l + 1)) / radius, for each of the 2l + 1 spherical harmonics of the degree l.
fn of_sphere() -> Vec<f64> {
    (1..LARGEST_ROOT)
        .flat_map(|l| vec![((l * (l + 1)) as f64).sqrt() / RADIUS; 2 * l + 1])
        .collect()
}

/// λ · radius is a root of Bessel's function of some order, or of its derivative.
fn of_ball(dimension: usize, classical: Classical) -> Vec<f64> {
    let mut frequencies = Vec::new();
    for order in 0..LARGEST_ROOT {
        let value = |x: f64| bessel(dimension, order, x);
        let slope = |x: f64| order as f64 / x * value(x) - bessel(dimension, order + 1, x);
        let found = match classical {
            Classical::Dirichlet => roots(order, &value),
            Classical::Neumann => roots(order, &slope),
            Classical::Maxwell if order == 0 => Vec::new(),
            // The transverse electric and the transverse magnetic modes.
            Classical::Maxwell => {
                [roots(order, &value), roots(order, &|x| value(x) + x * slope(x))].concat()
            }
        };
        let copies = if dimension == 3 { 2 * order + 1 } else { 2.min(order + 1) };
        for root in found {
            frequencies.extend(vec![root / RADIUS; copies]);
        }
    }
    frequencies
}

/// J in the plane, and the spherical j in a solid. Its recurrence is stable where x is beyond the order.
fn bessel(dimension: usize, order: usize, x: f64) -> f64 {
    if dimension == 2 {
        return libm::jn(order as i32, x);
    }
    let mut before = x.cos() / x;
    let mut value = x.sin() / x;
    for l in 0..order {
        (before, value) = (value, (2 * l + 1) as f64 / x * value - before);
    }
    value
}

/// The roots of a function that has none up to its `order`, by bisection.
fn roots(order: usize, f: &dyn Fn(f64) -> f64) -> Vec<f64> {
    let mut roots = Vec::new();
    let mut x = SCAN_STEP.max(order as f64);
    while x < LARGEST_ROOT as f64 {
        let [mut low, mut high] = [x, x + SCAN_STEP];
        if f(low) * f(high) < 0.0 {
            for _bit in 0..f64::MANTISSA_DIGITS {
                let middle = low.midpoint(high);
                if f(low) * f(middle) > 0.0 { low = middle } else { high = middle }
            }
            roots.push(low);
        }
        x += SCAN_STEP;
    }
    roots
}
