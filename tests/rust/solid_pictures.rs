//! A solid that is cut open, against fields that are known in closed form.

use crate::Axis;
use crate::lab::{DrawRequest, Drawing, ShownField, Slice, Solid, SolidOptions, Viewport};
use crate::point::{Point, Vector};
use crate::tests::support::*;
use serde_json::json;
use std::f64::consts::PI;

const RANGE: f64 = 2.0;
const CENTRE: Point = Point::new(0.5, 0.5, 0.5);

fn draw(k: usize, mu: &[&str], request: &DrawRequest) -> Drawing {
    let changes = json!({ "degree": 3, "boundary": "natural", "initial": { "mu": mu } });
    lab(&with(&rough_solid(k), changes), &[]).draw(ShownField::Mu, request).unwrap()
}

fn cut_open(k: usize, mu: &[&str], slice: Slice, level: Option<f64>) -> Solid {
    let options = SolidOptions { slice, level, with_mesh: false, triangles: 12_000 };
    match draw(k, mu, &DrawRequest::Solid { runner: 0, range: RANGE, options }) {
        Drawing::Solid(solid) => solid,
        _ => panic!("a solid was asked for"),
    }
}

/// The first three numbers.
fn vector_of(numbers: &[f32]) -> Vector {
    Vector::from_fn(|axis, _| f64::from(numbers[axis]))
}

/// Its length is the triangle's area.
fn area_vector([a, b, c]: [Point; 3]) -> Vector {
    (b - a).cross(&(c - a)) / 2.0
}

/// The slices at 0.5 run along the cells' faces.
#[test]
fn the_skin_closes_around_what_is_left() {
    for (axis, at, volume) in
        [(Axis::X, 0.3, 0.7), (Axis::Y, 0.5, 0.5), (Axis::Z, 0.3, 0.3), (Axis::Z, 1.0, 1.0)]
    {
        let solid = cut_open(0, &["x"], Slice { axis, at }, None);
        let vertices = solid.vertices.as_chunks::<12>().0;
        let mut total_area = 0.0;
        let mut enclosed = 0.0;
        for indices in solid.triangles.as_chunks::<3>().0 {
            let corners = indices.map(|index| vector_of(&vertices[index as usize]));
            let area = area_vector(corners);
            let normal = vector_of(&vertices[indices[0] as usize][3..]);
            total_area += area.dot(&normal);
            // The divergence theorem, for the field x / 3.
            enclosed += corners[0].dot(&area) / 3.0;
        }
        assert_near(total_area, 2.0 + 4.0 * volume, 1e-5, "area");
        assert_near(enclosed, volume, 1e-5, "volume");
    }
}

#[test]
fn the_skin_and_the_arrows_have_the_fields_values() {
    let mu = |point: Point| Vector::new(point.x * point.z, 1.0 - point.y, point.x * point.x);
    for k in [1, 2] {
        let solid = cut_open(k, &["x z", "1 - y", "x^2"], Slice { axis: Axis::Y, at: 0.4 }, None);
        for vertex in solid.vertices.as_chunks::<12>().0 {
            let error = RANGE * vector_of(&vertex[6..]) - mu(CENTRE + vector_of(vertex));
            assert_near(error.norm(), 0.0, 1e-6, "the skin");
        }
        let arrows = solid.arrows.as_chunks::<6>().0;
        assert_eq!(arrows.len(), 7 * 3 * 7);
        for arrow in arrows {
            let point = CENTRE + vector_of(arrow);
            assert!(point.y < 0.4, "an arrow is hidden in the solid");
            assert_near((RANGE * vector_of(&arrow[3..]) - mu(point)).norm(), 0.0, 1e-6, "an arrow");
        }
    }
}

#[test]
fn the_level_surfaces_of_a_radial_field_are_two_spheres() {
    // It is −1 at the radius 0.2, and 1 at 0.4.
    let mu = "(50 ((x - 0.5)^2 + (y - 0.5)^2 + (z - 0.5)^2) - 5) / 3";
    let solid = cut_open(0, &[mu], Slice { axis: Axis::Z, at: 0.0 }, Some(1.0 / RANGE));
    let triangles = solid.levels.as_chunks::<7>().0.as_chunks::<3>().0;
    for (label, radius) in [(-0.5, 0.2), (0.5, 0.4)] {
        let mut area = 0.0;
        for corners in triangles.iter().filter(|corners| corners[0][6] == label) {
            area += area_vector(corners.map(|corner| vector_of(&corner))).norm();
            let place = vector_of(&corners[0]);
            assert_near(place.norm() / radius, 1.0, 0.04, "radius");
            assert_near(vector_of(&corners[0][3..]).dot(&place.normalize()), 1.0, 1e-5, "normal");
        }
        assert_near(area / (4.0 * PI * radius * radius), 1.0, 0.04, "area");
    }
}

/// The cells' faces lie on z = ½, where μ jumps from 0 to x. It passes the level 0.3 at x = 0.3.
#[test]
fn a_jump_closes_a_level_surface_with_a_wall() {
    let solid = cut_open(3, &["x (z > 0.5)"], Slice { axis: Axis::Z, at: 0.0 }, Some(0.3 / RANGE));
    let mut areas = Vector::zeros();
    for corners in solid.levels.as_chunks::<7>().0.as_chunks::<3>().0 {
        areas += area_vector(corners.map(|corner| vector_of(&corner))).abs();
    }
    assert_all_near(areas.as_slice(), &[0.5, 0.0, 0.7], 1e-5, "the areas across each axis");
}

#[test]
fn a_flat_picture_shows_the_slice() {
    let mu = |[x, y, z]: [f64; 3]| x * y - z * z + 0.5 * x;
    for (axis, at) in [(Axis::X, 0.3), (Axis::Y, 0.5), (Axis::Z, 1.0)] {
        let viewport = Viewport {
            camera: None,
            width: 10,
            height: 10,
            slice: Slice { axis, at },
            corner: [0.0, 1.0],
            pixel_size: 0.1,
            line_width: 0.0,
            arrow_spacing: 5.0,
        };
        // The colours 0 to 4000 span the values from −2 to 2.
        let palette = (0..=4000).collect();
        let request = DrawRequest::Flat { runner: 0, range: RANGE, viewport, palette, ink: 0 };
        let Drawing::Flat(picture) = draw(3, &["x y - z^2 + x/2"], &request) else {
            panic!("a flat picture was asked for")
        };
        assert_eq!(picture.pixels.len(), 100);
        for (index, &pixel) in picture.pixels.iter().enumerate() {
            let right = 0.05 + 0.1 * (index % 10) as f64;
            let up = 0.95 - 0.1 * (index / 10) as f64;
            let point = match axis {
                Axis::X => [at, right, up],
                Axis::Y => [right, at, up],
                Axis::Z => [right, up, at],
            };
            assert_near(f64::from(pixel), 2000.0 + 1000.0 * mu(point), 0.501, index);
        }
    }
}
