//! Pixels, arrows and membranes, against fields that are known in closed form.

use crate::Axis;
use crate::lab::{DrawRequest, Drawing, Lab, Mark, Membrane, Picture, ShownField, Slice, Viewport};
use crate::tests::support::*;
use serde_json::{Value, json};
use std::collections::BTreeMap;

type Point = [f64; 2];

const RANGE: f64 = 8.0;
/// The colours are the numbers 1 to 4001, and 0 is transparent.
const PALETTE_STEPS: f64 = 4000.0;
const VIEWPORT: Viewport = Viewport {
    width: 50,
    height: 40,
    camera: None,
    slice: Slice { axis: Axis::Z, at: 0.0 },
    corner: [-0.103, 1.007],
    pixel_size: 0.025,
    line_width: 0.0,
    arrow_spacing: 5.0,
};

fn picture(lab: &mut Lab, viewport: Viewport, palette: Vec<u32>, ink: u32) -> Picture {
    let request = DrawRequest::Flat { runner: 0, range: RANGE, viewport, palette, ink };
    match lab.draw(ShownField::Mu, &request).unwrap() {
        Drawing::Flat(picture) => picture,
        _ => panic!("a flat picture was asked for"),
    }
}

fn numbered_picture(lab: &mut Lab) -> Picture {
    picture(lab, VIEWPORT, (1..=4001).collect(), 0)
}

fn membrane(lab: &mut Lab) -> Membrane {
    let request = DrawRequest::Membrane { runner: 0, range: RANGE, with_triangles: true };
    match lab.draw(ShownField::Mu, &request).unwrap() {
        Drawing::Membrane(membrane) => membrane,
        _ => panic!("a membrane was asked for"),
    }
}

fn point_at(column: f64, row: f64) -> Point {
    [-0.103 + 0.025 * column, 1.007 - 0.025 * row]
}

fn centre_of_pixel(index: usize) -> Point {
    point_at((index % 50) as f64 + 0.5, (index / 50) as f64 + 0.5)
}

/// A scalar itself, or a vector's magnitude.
fn shown_value(components: &[f64]) -> f64 {
    match *components {
        [x, y] => x.hypot(y),
        _ => components[0],
    }
}

/// The palette spans −RANGE to RANGE for a scalar, and 0 to RANGE for a vector.
fn colour_of(components: &[f64]) -> f64 {
    let value = shown_value(components) / RANGE;
    let share = if components.len() == 1 { (1.0 + value) / 2.0 } else { value };
    1.0 + PALETTE_STEPS * share
}

/// μ is `known_mu` exactly, on the L-shape.
fn known_setup(k: usize) -> Value {
    let setup = json!({
        "k": k, "degree": 3, "boundary": "natural", "mesh": { "shape": "l-shape", "n": 4 }, "dt": 0.1,
    });
    with(&setup, json!({ "initial": { "mu": k_form(&setup, "3x y - 2x^2 - 1", "2 + x - y^2") } }))
}

fn known_mu(k: usize, [x, y]: Point) -> Vec<f64> {
    let first = 3.0 * x * y - 2.0 * x * x - 1.0;
    if k == 1 { vec![first, 2.0 + x - y * y] } else { vec![first] }
}

fn is_in_l_shape([x, y]: Point) -> bool {
    let is_in_square = (0.0..=1.0).contains(&x) && (0.0..=1.0).contains(&y);
    is_in_square && (x <= 0.5 || y <= 0.5)
}

#[test]
fn each_pixel_shows_the_formula_at_its_centre_and_the_peak_is_the_largest() {
    for k in 0..=2 {
        let picture = numbered_picture(&mut lab(&known_setup(k), &[]));
        assert_eq!(picture.pixels.len(), 50 * 40);
        let mut peak: f64 = 0.0;
        for (index, &pixel) in picture.pixels.iter().enumerate() {
            let point = centre_of_pixel(index);
            if is_in_l_shape(point) {
                let mu = known_mu(k, point);
                assert_near(f64::from(pixel), colour_of(&mu), 0.501, format_args!("k = {k}"));
                peak = peak.max(shown_value(&mu).abs());
            } else {
                assert_eq!(pixel, 0, "k = {k} at {point:?}");
            }
        }
        assert_near(picture.peak, peak, 1e-10, "peak");
    }
}

#[test]
fn each_pixel_agrees_with_the_probe_in_every_space() {
    for setup in spaces_in(2) {
        let mut lab = lab(&with(&setup, json!({ "mesh": { "shape": "annulus", "n": 4 } })), &[]);
        let pixels = numbered_picture(&mut lab).pixels;
        let mut inside = 0;
        for (index, &pixel) in pixels.iter().enumerate() {
            let [x, y] = centre_of_pixel(index);
            match lab.race.runners[0].simulation.probe(x, y) {
                Some(values) => {
                    assert_near(f64::from(pixel), colour_of(&values.mu), 0.501, &setup);
                    inside += 1;
                }
                None => assert_eq!(pixel, 0, "{setup}"),
            }
        }
        // The annulus has the area 0.21 π, which is 1,056 pixels. Its polygon has a little less.
        assert!((900..=1100).contains(&inside), "{inside} pixels");
    }
}

#[test]
fn a_line_of_the_mesh_covers_as_many_pixels_as_it_is_wide() {
    let black = u32::from_le_bytes([0, 0, 0, 255]);
    let red = u32::from_le_bytes([255, 0, 0, 255]);
    let viewport = Viewport {
        width: 100,
        height: 100,
        corner: [0.0, 1.0],
        pixel_size: 0.01,
        line_width: 3.0,
        ..VIEWPORT
    };
    let mut lab = lab(&json!({ "k": 0, "mesh": { "n": 2 }, "dt": 0.1 }), &[]);
    let picture = picture(&mut lab, viewport, vec![black, black], red);
    // In row 25, no line but x = ½ comes near these columns. It spans 48.5 to 51.5.
    let across_the_line = &picture.pixels[25 * 100..][47..53];
    let reds: Vec<u8> = across_the_line.iter().map(|pixel| pixel.to_le_bytes()[0]).collect();
    assert_eq!(reds, [0, 127, 255, 255, 127, 0]);
}

#[test]
fn arrows_stand_on_a_grid_within_the_domain_and_have_the_fields_components() {
    let mut expected = Vec::new();
    for row in (0..8).map(|i| 2.5 + 5.0 * f64::from(i)) {
        for column in (0..10).map(|i| 2.5 + 5.0 * f64::from(i)) {
            let point = point_at(column, row);
            if is_in_l_shape(point) {
                let mu = known_mu(1, point);
                expected.extend([column, row]);
                let size = mu[0].hypot(mu[1]);
                expected.extend([mu[0], mu[1], -mu[1], mu[0], size, size].map(|part| part / RANGE));
            }
        }
    }
    let arrows = numbered_picture(&mut lab(&known_setup(1), &[])).arrows;
    let found: Vec<f64> = arrows.iter().copied().map(f64::from).collect();
    assert_all_near(&found, &expected, 1e-7, "arrows");

    for k in [0, 2] {
        assert!(numbered_picture(&mut lab(&known_setup(k), &[])).arrows.is_empty());
    }
}

#[test]
fn membrane_vertices_have_the_fields_height_and_slopes() {
    for k in 0..=2 {
        let membrane = membrane(&mut lab(&known_setup(k), &[]));
        let height_at = |x: f64, y: f64| shown_value(&known_mu(k, [x, y])) / RANGE;
        // 24 cells, each cut 24 times along a side.
        assert_eq!(membrane.vertices.len(), 9 * 24 * (25 * 26 / 2));
        let mut peak: f64 = 0.0;
        for vertex in membrane.vertices.as_chunks::<9>().0 {
            let [right, up, height, slope_x, slope_y, xi, eta, ..] = vertex.map(f64::from);
            let x = 0.5 + right;
            let y = 0.5 + up;
            assert_near(height, height_at(x, y), 1e-7, "height");
            peak = peak.max(RANGE * height_at(x, y).abs());

            let step = 1e-5;
            let by_x = (height_at(x + step, y) - height_at(x - step, y)) / (2.0 * step);
            let by_y = (height_at(x, y + step) - height_at(x, y - step)) / (2.0 * step);
            assert_all_near(&[slope_x, slope_y], &[by_x, by_y], 1e-4, "slopes");

            // The cells' sides lie on x, y or x + y = a multiple of ¼.
            let is_on_a_line =
                [x, y, x + y].iter().any(|c| (4.0 * c - (4.0 * c).round()).abs() < 1e-6);
            let is_on_a_side = xi.min(eta).min(1.0 - xi - eta).abs() < 1e-6;
            assert_eq!(is_on_a_side, is_on_a_line, "({x}, {y})");
        }
        assert_near(membrane.peak, peak, 1e-6, "peak");
    }
}

#[test]
fn membrane_triangles_tile_the_domain() {
    let membrane = membrane(&mut lab(&known_setup(0), &[]));
    let vertices = membrane.vertices.as_chunks::<9>().0;
    // The walls come after the cells.
    let mut triangles = membrane.triangles.as_chunks::<3>().0[..24 * 24 * 24].to_vec();
    for corners in &mut triangles {
        let [a, b, c] = corners.map(|index| vertices[index as usize].map(f64::from));
        let area = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).abs() / 2.0;
        assert_near(area, 0.75 / (24.0 * 24.0 * 24.0), 1e-9, "area");
        corners.sort_unstable();
    }
    triangles.sort_unstable();
    triangles.dedup();
    assert_eq!(triangles.len(), 24 * 24 * 24);
}

#[test]
fn walls_leave_the_membrane_no_open_rim_but_the_boundary() {
    let membrane = membrane(&mut lab(&known_setup(1), &[]));
    let vertices = membrane.vertices.as_chunks::<9>().0;
    let triangles = membrane.triangles.as_chunks::<3>().0;
    let apart = |a: u32, b: u32| {
        let [a, b] = [vertices[a as usize], vertices[b as usize]];
        f64::from((a[0] - b[0]).hypot(a[1] - b[1]))
    };

    let mut uses = BTreeMap::new();
    for &[a, b, c] in triangles {
        for (from, to) in [(a, b), (b, c), (c, a)] {
            // No side is longer than the diagonal of a 24th of a square of side ¼.
            assert!(apart(from, to) < 1.5 / 96.0);
            *uses.entry((from.min(to), from.max(to))).or_insert(0) += 1;
        }
    }
    let mut open_length = 0.0;
    for ((from, to), count) in uses {
        if count == 1 {
            open_length += apart(from, to);
        }
    }
    assert_near(open_length, 4.0, 1e-5, "the perimeter of the L");
}

#[test]
fn walls_are_solid_a_slower_medium_is_shaded_and_damping_is_hatched() {
    let setup = json!({
        "k": 0, "dt": 0.1, "mesh": { "n": 4, "cut": "x > 0.75 && y > 0.75" },
        "medium": { "speed": "1 - 0.5 (x < 0.25)", "damping": "3 (x > 0.5 && y < 0.5)" },
        "boundary": [{ "where": "x > 0.999", "kind": "open" }, { "where": "y < 0.001", "kind": "natural" }],
    });
    let [white, black] = [0xffff_ffff, 0xff00_0000];
    let viewport = Viewport { arrow_spacing: 20.0, ..VIEWPORT };
    let picture = picture(&mut lab(&setup, &[]), viewport, vec![white], black);
    let red_along = |[x, y]: Point, count: usize| -> Vec<u32> {
        let first = ((1.007 - y) / 0.025) as usize * 50 + ((x + 0.103) / 0.025) as usize;
        picture.pixels[first..first + count].iter().map(|pixel| pixel & 0xff).collect()
    };
    assert_eq!(red_along([0.3, 0.6], 20), [255; 20]);
    assert_eq!(red_along([0.8, 0.9], 5), [0; 5]);
    assert_eq!(red_along([0.05, 0.6], 5), [179; 5]);
    let hatched = red_along([0.55, 0.2], 16);
    assert_eq!(hatched.iter().filter(|&&red| red < 110).count(), 2, "{hatched:?}");
    assert_eq!(picture.pixels[0], 0, "the outside stays clear");

    // Four numbers for each edge
    let count = |kind: Mark| {
        picture.outlines.iter().find(|one| one.kind == kind).map(|one| one.lines.len() / 4)
    };
    assert_eq!([Mark::Essential, Mark::Natural, Mark::Open].map(count), [9, 4, 3].map(Some));
}
