//! The pictures of surfaces and of periodic sides.

use crate::Axis;
use crate::lab::{
    DrawRequest, Drawing, InscribedBall, Lab, Mark, Picture, ShownField, Slice, SolidOptions,
    Viewport,
};
use crate::point::{Point, Vector};
use crate::tests::support::*;
use serde_json::{Value, json};
use std::f64::consts::PI;

const SIDE: usize = 60;
/// It looks along y, with x to the right and z up.
const FROM_FRONT: Viewport = Viewport {
    width: SIDE,
    height: SIDE,
    camera: Some([[1.0, 0.0, 0.0], [0.0, 0.0, 1.0], [0.0, -1.0, 0.0]]),
    slice: Slice { axis: Axis::Z, at: 0.0 },
    corner: [-0.6, 0.6],
    pixel_size: 0.02,
    line_width: 0.0,
    arrow_spacing: 6.0,
};
const GREY: u32 = 0xff80_8080;

fn on(k: usize, mesh: Value, mu: &[&str]) -> Lab {
    lab(&json!({ "k": k, "degree": 3, "mesh": mesh, "dt": 0.1, "initial": { "mu": mu } }), &[])
}

fn picture(lab: &mut Lab, viewport: Viewport, palette: Vec<u32>) -> Picture {
    let request = DrawRequest::Flat { runner: 0, range: 1.0, viewport, palette, ink: 0 };
    let Ok(Drawing::Flat(picture)) = lab.draw(ShownField::Mu, &request) else { panic!() };
    picture
}

/// The point that a pixel shows.
fn point_at(lab: &Lab, picture: &Picture, index: usize) -> Point {
    let bounds = lab.race.problem().discretisation.complex.mesh.bounds();
    let [right, down] = [index % SIDE, index / SIDE].map(|at| 0.02 * (at as f64 + 0.5) - 0.6);
    let seen = Vector::new(right, -f64::from(picture.nearness[index]), -down);
    bounds.centre() + bounds.longest_side() * seen
}

fn length_of(picture: &Picture, kind: Mark) -> f64 {
    let lines = picture.outlines.iter().filter(|one| one.kind == kind).flat_map(|one| {
        one.lines.as_chunks::<4>().0.iter().map(|[a, b, c, d]| f64::from((c - a).hypot(d - b)))
    });
    lines.sum::<f64>() * picture.viewport.pixel_size
}

#[test]
fn each_pixel_shows_the_polynomial_on_the_nearest_side() {
    let mut lab = on(0, json!({ "shape": "torus", "n": 8 }), &["x y z - y^3"]);
    let [dark, light] =
        [0xff00_0000, 0xffff_ffff].map(|ink| picture(&mut lab, FROM_FRONT, vec![ink]));
    let ramp = picture(&mut lab, FROM_FRONT, (0..=255).map(|red| 0xff00_0000 + red).collect());
    let mut shown = 0;
    for index in (0..SIDE * SIDE).filter(|&index| ramp.pixels[index] != 0) {
        let Point { data, .. } = point_at(&lab, &ramp, index);
        let [x, y, z] = data.0[0];
        assert!(y < 0.5, "the far side shows at {x}, {y}, {z}");
        // The light takes every colour to the same share of the way from lit black to lit white.
        let [dark, light, red] =
            [&dark, &light, &ramp].map(|one| f64::from(one.pixels[index] & 0xff));
        let due = dark + (light - dark) * (1.0 + x * y * z - y.powi(3)) / 2.0;
        assert_near(red, due, 2.5, index);
        shown += 1;
    }
    assert!(shown > 500, "{shown} pixels");
}

#[test]
fn a_sphere_is_lit_smoothly_from_the_upper_left_and_has_a_round_contour() {
    let mut lab = on(0, json!({ "shape": "sphere", "n": 16 }), &["0"]);
    let picture = picture(&mut lab, FROM_FRONT, vec![GREY]);
    let red = |column: usize, row: usize| f64::from(picture.pixels[row * SIDE + column] & 0xff);
    assert!(red(20, 18) > red(38, 42) + 25.0);
    for column in 15..45 {
        let bend = red(column - 1, 36) - 2.0 * red(column, 36) + red(column + 1, 36);
        assert!(bend.abs() <= 3.0, "a facet shows at column {column}");
    }
    assert_near(length_of(&picture, Mark::Contour), PI, 0.1, "contour");
}

#[test]
fn a_rim_on_the_far_side_is_hidden() {
    let rim = |cut: &str| {
        let mut lab = on(0, json!({ "shape": "sphere", "n": 16, "cut": cut }), &["0"]);
        length_of(&picture(&mut lab, FROM_FRONT, vec![GREY]), Mark::Essential)
    };
    assert!(rim("y < 0.1") > 2.0 * PI * 0.28);
    assert_eq!(rim("y > 0.9"), 0.0);
}

#[test]
fn arrows_lie_in_the_surface_keep_apart_and_stay_put_in_a_closer_look() {
    let mut lab = on(1, json!({ "shape": "sphere", "n": 16 }), &["0", "0", "1"]);
    let wide = picture(&mut lab, FROM_FRONT, vec![GREY]);
    let arrows = wide.arrows.as_chunks::<8>().0;
    assert!((40..120).contains(&arrows.len()), "{} arrows", arrows.len());
    for arrow in arrows {
        let [column, row, right, up, _, _, length, size] = arrow.map(f64::from);
        // The unit normal has these components, and the arrow is the rest of the unit vector along z.
        let [x, z] = [column - 30.0, 30.0 - row].map(|pixels| pixels / 25.0);
        assert_all_near(&[right, up], &[-z * x, 1.0 - z * z], 0.12, "components");
        assert_all_near(&[length * length, size], &[up, length], 1e-6, "length");
    }
    let close = picture(&mut lab, Viewport { arrow_spacing: 3.0, ..FROM_FRONT }, vec![GREY]);
    assert!(close.arrows.len() > 3 * wide.arrows.len());
    assert_eq!(close.arrows[..wide.arrows.len()], wide.arrows[..]);
}

#[test]
fn periodic_sides_are_drawn_on_both_sides_and_as_no_boundary() {
    let flat = Viewport { camera: None, corner: [-0.1, 1.1], ..FROM_FRONT };
    let picture =
        picture(&mut on(0, json!({ "n": 4, "periodic": ["x"] }), &["0"]), flat, vec![GREY]);
    let lengths = [Mark::Periodic, Mark::Essential].map(|kind| length_of(&picture, kind));
    assert_all_near(&lengths, &[2.0, 2.0], 1e-6, "lengths");

    let solid = |periodic: Value| {
        let mut lab = on(0, json!({ "shape": "cube", "n": 3, "periodic": periodic }), &["0"]);
        let slice = Slice { axis: Axis::Y, at: 0.4 };
        let options = SolidOptions { slice, level: None, with_mesh: false, triangles: 1 };
        let request = DrawRequest::Solid { runner: 0, range: 1.0, options };
        let Ok(Drawing::Solid(solid)) = lab.draw(ShownField::Mu, &request) else { panic!() };
        [solid.vertices.len(), solid.lines.len()]
    };
    assert_eq!(solid(json!(["x", "y", "z"])), solid(json!([])));
}

#[test]
fn a_pulse_has_room_on_the_near_side_of_a_closed_surface_and_within_periodic_sides() {
    let ball = |mesh: Value| {
        InscribedBall::new(&on(0, mesh, &["0"]).race.problem().discretisation.complex.mesh)
    };
    let on_sphere = ball(json!({ "shape": "sphere", "n": 16 }));
    assert_near(on_sphere.radius, 0.2, 0.01, "radius");
    assert!(on_sphere.centre[0] < 0.4 && on_sphere.centre[2] > 0.8);
    assert_near(ball(json!({ "n": 12, "periodic": ["x", "y"] })).radius, 0.5, 0.05, "periodic");
}

#[test]
fn handles_are_counted_whatever_holes_are_cut() {
    for (mesh, handles) in [
        (json!({ "shape": "sphere", "n": 4 }), 0),
        (json!({ "shape": "sphere", "n": 8, "cut": "max(abs(x - 0.5), abs(z - 0.5)) > 0.45" }), 0),
        (json!({ "shape": "torus", "n": 4 }), 1),
        (json!({ "shape": "torus", "n": 8, "cut": "abs(x - 0.5) > 0.3 && z > 0.55" }), 1),
        (json!({ "shape": "torus", "n": 8, "cut": "x > 0.5" }), 0),
        (json!({ "shape": "two-holes", "n": 5 }), 0),
        (json!({ "n": 3, "periodic": ["x", "y"] }), 1),
    ] {
        assert_eq!(on(0, mesh.clone(), &["0"]).info.handles, handles, "{mesh}");
    }
}

#[test]
fn each_hole_that_is_cut_leaves_a_rim() {
    for (cut, rims) in [("z > 2", 0), ("z > 0.85", 1), ("abs(z - 0.5) > 0.35", 2)] {
        let mesh = json!({ "shape": "sphere", "n": 4, "cut": cut });
        assert_eq!(on(0, mesh, &["0"]).info.rims, rims, "{cut}");
    }
}
