//! The numbers in a VTU file, against fields that are known in closed form.

use crate::Simulation;
use crate::point::Point;
use crate::tests::support::*;
use nalgebra::Matrix3;
use serde_json::json;

struct Vtu(String);

impl Vtu {
    fn of(simulation: &Simulation) -> Self {
        Self(String::from_utf8(simulation.to_vtu().unwrap()).unwrap())
    }

    fn array(&self, name: &str) -> Option<Vec<f64>> {
        let (_, from_name) = self.0.split_once(&format!("Name=\"{name}\""))?;
        let (_, from_numbers) = from_name.split_once('>').unwrap();
        let (numbers, _) = from_numbers.split_once("</DataArray>").unwrap();
        Some(numbers.split_whitespace().map(|number| number.parse().unwrap()).collect())
    }

    fn points(&self) -> Vec<[f64; 3]> {
        self.array("Points").unwrap().as_chunks().0.to_vec()
    }

    /// Compares an array with `expected` at each point.
    #[track_caller]
    fn assert_field<const N: usize>(&self, name: &str, expected: impl Fn([f64; 3]) -> [f64; N]) {
        assert!(self.0.contains(&format!("Name=\"{name}\" NumberOfComponents=\"{N}\"")), "{name}");
        let at_points: Vec<f64> = self.points().into_iter().flat_map(expected).collect();
        assert_all_near(&self.array(name).unwrap(), &at_points, 1e-10, name);
    }
}

/// The run to t = ½ of an exact solution that lies in the spaces and is linear in time, so that
/// Crank–Nicolson makes no error.
fn exact_run(k: usize, boundary: &str, u: &[&str]) -> Vtu {
    let setup = json!({
        "k": k, "degree": 4, "boundary": boundary, "mesh": { "n": 2 }, "dt": 0.25,
        "exact": { "u": u },
    });
    let vtu = Vtu::of(&after(&setup, 2));
    assert_eq!(vtu.array("TimeValue").unwrap(), [0.5]);
    vtu
}

#[test]
fn a_0_form_is_written_with_its_velocity_and_its_curl() {
    let vtu = exact_run(0, "essential", &["x (1 - x) y (1 - y) (1 + 2t)"]);
    let bubble = |s: f64| s * (1.0 - s);
    let slope = |s: f64| 1.0 - 2.0 * s;
    vtu.assert_field("u", |[x, y, _]| [2.0 * bubble(x) * bubble(y)]);
    vtu.assert_field("mu", |[x, y, _]| [2.0 * bubble(x) * bubble(y)]);
    vtu.assert_field("omega", |[x, y, _]| {
        [2.0 * bubble(x) * slope(y), -2.0 * slope(x) * bubble(y), 0.0]
    });
    assert_eq!(vtu.array("sigma"), None);
}

#[test]
fn a_1_form_is_written_as_vectors_of_three_components() {
    let vtu = exact_run(1, "essential", &["x (1 - x) (1 + t)", "y^2 (1 - y) (1 - 4t)"]);
    vtu.assert_field("u", |[x, y, _]| [1.5 * x * (1.0 - x), -y * y * (1.0 - y), 0.0]);
    vtu.assert_field("mu", |[x, y, _]| [x * (1.0 - x), -4.0 * y * y * (1.0 - y), 0.0]);
    vtu.assert_field("sigma", |_| [0.0]);
    vtu.assert_field("omega", |[x, y, _]| [1.5 * (1.0 - 2.0 * x) - (2.0 * y - 3.0 * y * y)]);
}

#[test]
fn a_2_form_is_written_with_its_negative_gradient() {
    let vtu = exact_run(2, "essential", &["(3x^2 - 2x^3 - 1/2) (1 + t)"]);
    let shape = |x: f64| 3.0 * x * x - 2.0 * x * x * x - 0.5;
    vtu.assert_field("u", |[x, ..]| [1.5 * shape(x)]);
    vtu.assert_field("mu", |[x, ..]| [shape(x)]);
    vtu.assert_field("sigma", |[x, ..]| [-1.5 * 6.0 * x * (1.0 - x), 0.0, 0.0]);
    assert_eq!(vtu.array("omega"), None);
}

/// The nodes of a Lagrange triangle of each order, as multiples of 1 / order along its first and its
/// last side. They are what `vtkLagrangeTriangle::GetParametricCoords` gives in VTK 9.
const VTK_NODES: [&str; 5] = [
    "00 10 01",
    "00 20 02 10 11 01",
    "00 30 03 10 20 21 12 02 01 11",
    "00 40 04 10 20 30 31 22 13 03 02 01 11 21 12",
    "00 50 05 10 20 30 40 41 32 23 14 04 03 02 01 11 31 13 21 22 12",
];

#[test]
fn cells_are_anticlockwise_with_their_nodes_in_vtks_order() {
    for (order, nodes) in (1..).zip(VTK_NODES) {
        let nodes: Vec<&[u8]> = nodes.split(' ').map(str::as_bytes).collect();
        let elements = match order {
            5 => json!({ "degree": 4, "family": "full" }),
            _ => json!({ "degree": order }),
        };
        let setup = json!({ "k": 0, "mesh": { "shape": "l-shape", "n": 2 }, "dt": 0.1 });
        let vtu = Vtu::of(&simulate(&with(&setup, elements)));
        let points = vtu.points();
        let cells = 6;
        assert_eq!(points.len(), cells * nodes.len());
        assert!(vtu.0.contains(&format!("Points=\"{}\" NumberOfCells=\"6\"", points.len())));

        let connectivity: Vec<f64> = (0..points.len()).map(|point| point as f64).collect();
        let offsets: Vec<f64> = (1..=cells).map(|cell| (cell * nodes.len()) as f64).collect();
        assert_eq!(vtu.array("connectivity").unwrap(), connectivity);
        assert_eq!(vtu.array("offsets").unwrap(), offsets);
        // VTK_LAGRANGE_TRIANGLE
        assert_eq!(vtu.array("types").unwrap(), [69.0; 6]);

        for cell in points.chunks(nodes.len()) {
            let origin = cell[0];
            let u = [cell[1][0] - origin[0], cell[1][1] - origin[1]];
            let v = [cell[2][0] - origin[0], cell[2][1] - origin[1]];
            assert_near((u[0] * v[1] - u[1] * v[0]) / 2.0, 0.125, 1e-15, "signed area");
            for (point, node) in cell.iter().zip(&nodes) {
                let xi = f64::from(node[0] - b'0') / f64::from(order);
                let eta = f64::from(node[1] - b'0') / f64::from(order);
                let x = origin[0] + xi * u[0] + eta * v[0];
                let y = origin[1] + xi * u[1] + eta * v[1];
                assert_all_near(point, &[x, y, 0.0], 1e-15, format_args!("order {order}"));
            }
        }
    }
}

/// Likewise from `vtkLagrangeTetra`, along its three sides from the first corner.
const VTK_NODES_IN_SOLID: [&str; 4] = [
    "000 100 010 001",
    "000 200 020 002 100 110 010 001 101 011",
    "000 300 030 003 100 200 210 120 020 010 001 002 201 102 021 012 101 111 011 110",
    "000 400 040 004 100 200 300 310 220 130 030 020 010 001 002 003 301 202 103 031 022 013 \
     101 201 102 121 112 211 011 012 021 110 120 210 111",
];

#[test]
fn tetrahedra_are_right_handed_with_their_nodes_in_vtks_order() {
    for (order, nodes) in (1..).zip(VTK_NODES_IN_SOLID) {
        let nodes: Vec<&[u8]> = nodes.split(' ').map(str::as_bytes).collect();
        let vtu =
            Vtu::of(&simulate(&with(&with_n(&rough_solid(0), 1), json!({ "degree": order }))));
        let points: Vec<Point> = vtu.points().into_iter().map(Point::from).collect();
        assert_eq!(points.len(), 6 * nodes.len());
        // VTK_LAGRANGE_TETRAHEDRON
        assert_eq!(vtu.array("types").unwrap(), [71.0; 6]);

        for cell in points.chunks(nodes.len()) {
            let sides = Matrix3::from_columns(&[1, 2, 3].map(|corner| cell[corner] - cell[0]));
            assert_near(sides.determinant(), 1.0, 1e-15, "six times the signed volume");
            for (point, node) in cell.iter().zip(&nodes) {
                let steps = Point::from_fn(|axis, _| f64::from(node[axis] - b'0'));
                let expected = cell[0] + sides * steps / f64::from(order);
                assert_near((point - expected).norm(), 0.0, 1e-15, format_args!("order {order}"));
            }
        }
    }
}

#[test]
fn a_2_form_of_a_solid_is_written_with_its_divergence() {
    let setup = json!({
        "k": 2, "degree": 4, "mesh": { "shape": "cube", "n": 1 }, "dt": 0.25,
        "exact": { "u": ["x (1 - x) (1 + t)", "0", "z^2 (1 - z) (1 - 4t)"] },
    });
    let vtu = Vtu::of(&after(&setup, 2));
    vtu.assert_field("u", |[x, _, z]| [1.5 * x * (1.0 - x), 0.0, -z * z * (1.0 - z)]);
    vtu.assert_field("mu", |[x, _, z]| [x * (1.0 - x), 0.0, -4.0 * z * z * (1.0 - z)]);
    vtu.assert_field("sigma", |_| [0.0; 3]);
    vtu.assert_field("omega", |[x, _, z]| [1.5 * (1.0 - 2.0 * x) - (2.0 * z - 3.0 * z * z)]);
}

#[test]
fn a_jump_between_cells_is_kept() {
    let initial = json!({ "mu": ["sign(x - 0.5)"] });
    let setup = json!({ "k": 2, "degree": 1, "mesh": { "n": 2 }, "dt": 0.1, "initial": initial });
    let vtu = Vtu::of(&simulate(&setup));
    let mut expected = Vec::new();
    for cell in vtu.points().chunks(3) {
        let centre_x = (cell[0][0] + cell[1][0] + cell[2][0]) / 3.0;
        expected.extend([(centre_x - 0.5).signum(); 3]);
    }
    assert_all_near(&vtu.array("mu").unwrap(), &expected, 1e-13, "μ");
}

#[test]
fn a_binary_file_has_the_numbers_of_the_text() {
    use base64::prelude::{BASE64_STANDARD, Engine};
    let run = after(&rough_solid(1), 2);
    let binary = String::from_utf8(run.to_binary_vtu().unwrap()).unwrap();
    let arrays: Vec<&str> = binary.split("<DataArray ").skip(1).collect();
    assert_eq!(arrays.len(), 9);
    for array in arrays {
        let quoted: Vec<&str> = array.split('"').collect();
        let name = array.split("Name=\"").nth(1).unwrap().split('"').next().unwrap();
        let bytes = BASE64_STANDARD.decode(array.lines().nth(1).unwrap()).unwrap();
        let (size, data) = bytes.split_first_chunk().unwrap();
        assert_eq!(u32::from_le_bytes(*size) as usize, data.len());
        let numbers: Vec<f64> = match quoted[1] {
            "Float64" => data.as_chunks().0.iter().map(|&one| f64::from_le_bytes(one)).collect(),
            "Int32" => {
                data.as_chunks().0.iter().map(|&one| i32::from_le_bytes(one).into()).collect()
            }
            _ => data.iter().map(|&one| one.into()).collect(),
        };
        assert_eq!(Some(numbers), Vtu::of(&run).array(name), "{name}");
    }
}

#[test]
fn a_surface_is_written_in_space_with_its_normal_and_its_tangential_vectors() {
    // The plane z = x, whose triangles run clockwise as seen from above.
    let mesh = json!({
        "points": [[0, 0, 0], [1, 0, 1], [0, 1, 0], [1, 1, 1]], "triangles": [[0, 2, 1], [1, 2, 3]],
    });
    let initial = json!({ "mu": ["2y", "x", "0"], "omega": ["z"] });
    let setup =
        json!({ "k": 1, "dt": 0.1, "boundary": "natural", "mesh": mesh, "initial": initial });
    let vtu = Vtu::of(&simulate(&setup));
    vtu.assert_field("mu", |[x, y, _]| [y, x, y]);
    vtu.assert_field("omega", |[x, _, _]| [x]);
    let points = vtu.points();
    assert!(points.iter().all(|[x, _, z]| (x - z).abs() < 1e-15));
    for cell in points.chunks(points.len() / 2) {
        let [a, b, c] = [0, 1, 2].map(|corner| Point::from(cell[corner]));
        assert!((b - a).cross(&(c - a)).z < 0.0);
    }
}

#[test]
fn a_curved_cell_is_written_with_its_curves_and_the_probes_values() {
    let mesh = json!({ "shape": "disc", "n": 4, "curved": true });
    let simulation = after(&with(&rough(2), json!({ "mesh": mesh, "degree": 2 })), 2);
    let vtu = Vtu::of(&simulation);
    // The map has the order 3, and so ten nodes. The last lies inside the cell.
    let points = vtu.points();
    assert_eq!(points.len(), 10 * mesh_of(&simulation).cell_count());
    let radii = points.iter().map(|[x, y, _]| (x - 0.5).hypot(y - 0.5));
    assert!(radii.into_iter().all(|radius| radius < 0.47 || (radius - 0.5).abs() < 1e-4));
    for (&[x, y, _], mu) in points.iter().zip(vtu.array("mu").unwrap()).skip(9).step_by(10) {
        assert_near(mu, simulation.probe(x, y).unwrap().mu[0], 1e-12, "mu");
    }
}
