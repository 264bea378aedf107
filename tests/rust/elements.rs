//! The bases on two cells, from which the page draws its pictures of the elements.

use crate::forms::{Family, Tangents};
use crate::lab::{FunctionPart, TwoCells};
use crate::mesh::Manifold;
use crate::point::{Point, Vector};
use crate::tests::support::*;
use serde_json::json;

/// Each dimension, family and degree that a setup can have.
fn every_element() -> Vec<(usize, Family, usize)> {
    let highest = [
        (2, Family::Trimmed, 4),
        (2, Family::Full, 4),
        (2, Family::Nodal, 4),
        (3, Family::Trimmed, 4),
        (3, Family::Full, 3),
    ];
    let degrees = |(dimension, family, most)| (1..=most).map(move |r| (dimension, family, r));
    highest.into_iter().flat_map(degrees).collect()
}

#[test]
fn every_pictured_d_is_the_derivative_of_its_function() {
    for (dimension, family, r) in every_element() {
        let cells = TwoCells::new(Manifold::flat(dimension), family, r);
        let point = Point::new(0.45, 0.3, if dimension == 2 { 0.0 } else { 0.2 });
        for j in 0..=dimension {
            for (index, listed) in cells.functions(j).unwrap().into_iter().enumerate() {
                let Some(terms) = listed.d else { continue };
                let at = |j, index, is_d, point| {
                    cells.value(&cells.function(j, index, is_d, 0).unwrap(), 0, point)
                };
                // dφ = Σ dxᵢ ∧ ∂ᵢφ, by central differences.
                let mut expected = Vector::zeros();
                for axis in 0..dimension {
                    let step = Vector::ith(axis, 1e-5);
                    let rise =
                        at(j, index, false, point + step) - at(j, index, false, point - step);
                    expected +=
                        Tangents::flat(dimension).wedge(Vector::ith(axis, 1.0), j, rise / 2e-5);
                }
                let term = |&(next, factor): &(usize, f64)| factor * at(j + 1, next, false, point);
                for found in [at(j, index, true, point), terms.iter().map(term).sum()] {
                    let case = format_args!("{dimension}D, {family:?} {r}, V{j}");
                    assert_near((found - expected).norm(), 0.0, 1e-8, case);
                }
            }
        }
    }
}

#[test]
fn every_space_keeps_its_trace_across_a_facet_and_lets_the_rest_jump() {
    use FunctionPart::{Normal, Tangential, Value};
    for (dimension, family, r) in every_element() {
        let cells = TwoCells::new(Manifold::flat(dimension), family, r);
        for j in 0..=dimension {
            let continuous: &[FunctionPart] = match (family, j) {
                (Family::Nodal, 1) => &[Normal, Tangential],
                (Family::Nodal, _) => &[],
                (_, 0) => &[Value],
                _ if j == dimension => &[],
                _ if j == dimension - 1 => &[Normal],
                _ => &[Tangential],
            };
            let count = cells.functions(j).unwrap().len();
            let crossings: Vec<_> = (0..count).map(|i| cells.crossing(j, i).unwrap()).collect();
            for (place, part) in crossings[0].parts.iter().map(|on_path| on_path.part).enumerate() {
                let jumps = crossings.iter().map(|crossing| crossing.parts[place].jump);
                let largest = jumps.fold(0.0, f64::max);
                let is_right =
                    if continuous.contains(&part) { largest < 1e-14 } else { largest > 0.01 };
                assert!(
                    is_right,
                    "{dimension}D, {family:?} {r}, V{j}: {part:?} jumps by {largest}"
                );
            }
        }
    }
}

#[test]
fn the_lowest_elements_have_one_function_on_each_entity_of_their_degree() {
    let cells = TwoCells::new(Manifold::Solid, Family::Trimmed, 1);
    for (j, count) in [4, 6, 4, 1].into_iter().enumerate() {
        let sizes: Vec<usize> = cells.functions(j).unwrap().iter().map(|f| f.owner.len()).collect();
        assert_eq!(sizes, vec![j + 1; count]);
    }
    assert!(cells.function(3, 0, true, 0).is_err());
    assert!(cells.function(1, 6, false, 0).is_err());
}

#[test]
fn the_alternating_sums_of_the_spaces_and_of_the_harmonic_spaces_agree() {
    let alternating = |numbers: &[usize]| numbers.iter().rev().fold(0, |sum, &n| n as i64 - sum);
    let mixed = json!([{ "where": "x < 0.4", "kind": "natural" }]);
    // With a natural boundary the sum is the Euler characteristic.
    for (shape, n, euler) in
        [("square", 3, 1), ("two-holes", 8, -1), ("ring", 3, 0), ("shell", 2, 2)]
    {
        for boundary in [json!("natural"), json!("essential"), mixed.clone()] {
            let mesh = json!({ "shape": shape, "n": n });
            let setup = json!({ "k": 0, "mesh": mesh, "dt": 0.1, "boundary": boundary });
            let info = lab(&setup, &[]).info;
            let sum = alternating(&info.space_dimensions);
            assert_eq!(sum, alternating(&info.harmonic_dimensions), "{setup}");
            assert!(boundary != "natural" || sum == euler, "{setup}");
        }
    }
}
