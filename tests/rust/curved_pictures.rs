//! Curved cells are drawn round, with no gap between their pieces.

use super::curved::curved;
use crate::Axis;
use crate::lab::{DrawRequest, Drawing, Lab, Picture, ShownField, Slice, SolidOptions, Viewport};
use crate::point::Vector;
use crate::tests::support::*;
use serde_json::{Value, json};
use std::f64::consts::PI;

/// It is odd, so that rows and diagonals of pixels run exactly along some edges.
const SIDE: usize = 301;
const PIXEL: f64 = 1.0 / 256.0;
const HALF: f64 = SIDE as f64 * PIXEL / 2.0;
const WHOLE: Viewport = Viewport {
    width: SIDE,
    height: SIDE,
    camera: None,
    slice: Slice { axis: Axis::Z, at: 0.0 },
    corner: [0.5 - HALF, 0.5 + HALF],
    pixel_size: PIXEL,
    line_width: 0.0,
    arrow_spacing: 30.0,
};
/// The colours are the numbers from 1, for the values from −2 to 2.
const COLOURS: u32 = 4001;
const INK: u32 = 0xffff_ffff;

/// A form of the top degree with the value x.
fn ramp_on(mesh: Value) -> Lab {
    let k = dimension_of(&json!({ "mesh": mesh }));
    let setup = json!({ "k": k, "degree": 3, "boundary": "natural", "mesh": mesh, "dt": 0.1, "initial": { "mu": ["x"] } });
    lab(&setup, &[])
}

fn picture(lab: &mut Lab, viewport: Viewport) -> Picture {
    let request = DrawRequest::Flat {
        runner: 0,
        range: 2.0,
        viewport,
        palette: (1..=COLOURS).collect(),
        ink: INK,
    };
    let Ok(Drawing::Flat(picture)) = lab.draw(ShownField::Mu, &request) else { panic!() };
    picture
}

/// To the right and upward from the middle.
fn offset_of(index: usize) -> [f64; 2] {
    let [column, row] = [index % SIDE, index / SIDE].map(|at| (at as f64 + 0.5) * PIXEL - HALF);
    [column, -row]
}

/// The pixels fill a circle to half of one, and the outline runs along it.
fn assert_round(picture: &Picture, radius: f64) {
    for (index, &pixel) in picture.pixels.iter().enumerate() {
        let [x, y] = offset_of(index);
        let depth = (radius - x.hypot(y)) / PIXEL;
        assert!(depth.abs() < 0.5 || (pixel != 0) == (depth > 0.0), "pixel at ({x}, {y})");
    }
    let lines = picture.outlines.iter().flat_map(|outline| outline.lines.as_chunks::<4>().0);
    let length: f32 = lines.map(|[a, b, c, d]| (c - a).hypot(d - b)).sum();
    assert_near(f64::from(length) * PIXEL / (2.0 * PI * radius), 1.0, 5e-3, "outline");
}

#[test]
fn a_disc_and_each_slice_of_a_ball_are_round_and_show_the_field() {
    let mut ball = ramp_on(curved("ball", 4));
    let slice_at = |at| Viewport { slice: Slice { axis: Axis::Z, at }, ..WHOLE };
    let disc = picture(&mut ramp_on(curved("disc", 4)), WHOLE);
    for (picture, radius) in [
        (disc, 0.5),
        (picture(&mut ball, slice_at(0.5)), 0.5),
        (picture(&mut ball, slice_at(0.8)), 0.4),
    ] {
        assert_round(&picture, radius);
        for (index, &pixel) in picture.pixels.iter().enumerate().filter(|(_, pixel)| **pixel != 0) {
            let value = f64::from(pixel - 1) / 1000.0 - 2.0;
            assert_near(value, 0.5 + offset_of(index)[0], 0.02, "value");
        }
    }
}

#[test]
fn a_sphere_has_a_round_contour_and_its_depth() {
    let camera = Some([[1.0, 0.0, 0.0], [0.0, 0.6, 0.8], [0.0, -0.8, 0.6]]);
    let picture = picture(
        &mut ramp_on(curved("sphere", 4)),
        Viewport { camera, corner: [-HALF, HALF], ..WHOLE },
    );
    assert_round(&picture, 0.5);
    for (index, &z) in
        picture.nearness.iter().enumerate().filter(|&(index, _)| picture.pixels[index] != 0)
    {
        let [x, y] = offset_of(index);
        assert_near(Vector::new(x, y, z.into()).norm(), 0.5, PIXEL / 2.0, "radius");
    }
}

#[test]
fn the_lines_of_the_mesh_are_the_cells_and_not_their_pieces() {
    let [straight, round] = [json!({ "shape": "disc", "n": 4 }), curved("disc", 4)].map(|mesh| {
        let pixels = picture(&mut ramp_on(mesh), Viewport { line_width: 2.0, ..WHOLE }).pixels;
        pixels.iter().filter(|&&pixel| pixel > COLOURS).count() as f64
    });
    assert_near(round / straight, 1.0, 0.02, "inked pixels");
}

#[test]
fn a_wall_fills_the_curved_cells_that_it_has_taken() {
    let picture =
        picture(&mut ramp_on(with(&curved("disc", 4), json!({ "cut": "x < 0.4" }))), WHOLE);
    let area = picture.pixels.iter().filter(|&&pixel| pixel != 0).count() as f64 * PIXEL * PIXEL;
    assert_near(area, PI / 4.0, 3e-3, "area");
}

#[test]
fn a_membrane_and_the_skin_of_a_ball_reach_the_round_boundary() {
    let request = DrawRequest::Membrane { runner: 0, range: 1.0, with_triangles: false };
    let Ok(Drawing::Membrane(membrane)) = ramp_on(curved("disc", 4)).draw(ShownField::Mu, &request)
    else {
        panic!()
    };
    let on_rim =
        membrane.vertices.as_chunks::<9>().0.iter().filter(|one| one[0].hypot(one[1]) > 0.499);
    assert!(on_rim.count() >= 13 * 25);

    let options = SolidOptions {
        slice: Slice { axis: Axis::Z, at: 0.8 },
        level: None,
        with_mesh: true,
        triangles: 20_000,
    };
    let request = DrawRequest::Solid { runner: 0, range: 1.0, options };
    let Ok(Drawing::Solid(solid)) = ramp_on(curved("ball", 4)).draw(ShownField::Mu, &request)
    else {
        panic!()
    };
    let vertices = solid.vertices.as_chunks::<12>().0;
    let vector_of = |numbers: &[f32]| Vector::from_fn(|axis, _| f64::from(numbers[axis]));
    let mut volume = 0.0;
    for indices in solid.triangles.as_chunks::<3>().0 {
        let [a, b, c] = indices.map(|index| vector_of(&vertices[index as usize]));
        volume += a.dot(&b.cross(&c)) / 6.0;
    }
    // The cap that is taken away has the height 0.2.
    assert_near(volume, PI / 6.0 - PI * 0.04 * (0.5 - 0.2 / 3.0), 2e-3, "volume");
    for vertex in vertices.iter().filter(|vertex| vertex[5] != 1.0) {
        assert_near(
            (vector_of(&vertex[3..]) - 2.0 * vector_of(vertex)).norm(),
            0.0,
            5e-3,
            "normal",
        );
    }
}
