//! The fields as a VTK unstructured grid, in XML.
//!
//! Each cell is a Lagrange triangle with points of its own, so its polynomial and its jumps are kept.

use crate::complex::FiniteElementSpace;
use crate::discretisation::{Discretisation, FieldName, State};
use crate::mesh::{Mesh, Point};
use std::fmt::{Debug, Write};

/// VTK's number for the cell type.
const LAGRANGE_TRIANGLE: usize = 69;
const VALUES_PER_LINE: usize = 6;

/// The file for the displacement `u` and the `state` at time `t`.
pub fn write(discretisation: &Discretisation, u: &[f64], state: &State, t: f64) -> String {
    let mesh = &discretisation.complex.mesh;
    let mut fields = vec![("u", discretisation.mu_space(), u)];
    for field in FieldName::ALL {
        if let Some(space) = discretisation.space(field) {
            fields.push((field.key(), space, state.field(field)));
        }
    }
    let order = fields.iter().map(|(_, space, _)| space.element.degree).fold(1, usize::max);
    let nodes = Nodes::new(order);
    let cell_count = mesh.cells.len();
    let point_count = cell_count * nodes.per_cell();

    let mut xml = String::from("<?xml version=\"1.0\"?>\n");
    xml += "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\">\n";
    xml += "<UnstructuredGrid>\n";

    xml += "<FieldData>\n";
    data_array(&mut xml, r#"type="Float64" NumberOfTuples="1""#, "TimeValue", 1, [t]);
    xml += "</FieldData>\n";

    xml += &format!("<Piece NumberOfPoints=\"{point_count}\" NumberOfCells=\"{cell_count}\">\n");
    xml += "<Points>\n";
    data_array(&mut xml, r#"type="Float64""#, "Points", 3, coordinates(mesh, &nodes));
    xml += "</Points>\n";

    xml += "<Cells>\n";
    let offsets = (1..=cell_count).map(|cell| cell * nodes.per_cell());
    let types = std::iter::repeat_n(LAGRANGE_TRIANGLE, cell_count);
    data_array(&mut xml, r#"type="Int32""#, "connectivity", 1, 0..point_count);
    data_array(&mut xml, r#"type="Int32""#, "offsets", 1, offsets);
    data_array(&mut xml, r#"type="UInt8""#, "types", 1, types);
    xml += "</Cells>\n";

    xml += "<PointData>\n";
    for (name, space, x) in fields {
        let components = if space.is_vector() { 3 } else { 1 };
        data_array(&mut xml, r#"type="Float64""#, name, components, values(space, x, &nodes));
    }
    xml += "</PointData>\n";

    xml + "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n"
}

/// x, y and z of each node of each cell.
fn coordinates(mesh: &Mesh, nodes: &Nodes) -> Vec<f64> {
    let mut coordinates = Vec::with_capacity(3 * mesh.cells.len() * nodes.per_cell());
    for (cell, triangle) in mesh.triangles().enumerate() {
        for &node in nodes.of_cell(mesh, cell) {
            let [x, y] = triangle.point(node);
            coordinates.extend([x, y, 0.0]);
        }
    }
    coordinates
}

/// The field `x` at each node of each cell. VTK's vectors have three components.
fn values(space: &FiniteElementSpace, x: &[f64], nodes: &Nodes) -> Vec<f64> {
    let mut values = Vec::new();
    for cell in 0..space.mesh.cells.len() {
        let [first, second] = space.on_cell(x, cell);
        for &node in nodes.of_cell(&space.mesh, cell) {
            values.push(first.at(node));
            if space.is_vector() {
                values.extend([second.at(node), 0.0]);
            }
        }
    }
    values
}

/// `Debug` writes a float with the shortest digits that read back as the same number.
fn data_array(
    xml: &mut String,
    attributes: &str,
    name: &str,
    components: usize,
    values: impl IntoIterator<Item: Debug>,
) {
    *xml += &format!(
        "<DataArray {attributes} Name=\"{name}\" NumberOfComponents=\"{components}\" format=\"ascii\">\n"
    );
    for (index, value) in values.into_iter().enumerate() {
        let ends_line = (index + 1) % VALUES_PER_LINE == 0;
        let separator = if ends_line { '\n' } else { ' ' };
        write!(xml, "{value:?}{separator}").expect("a string takes any text");
    }
    *xml += "\n</DataArray>\n";
}

/// The reference coordinates of a Lagrange triangle's nodes.
struct Nodes {
    plain: Vec<Point>,
    /// With ξ and η swapped.
    mirrored: Vec<Point>,
}

impl Nodes {
    fn new(order: usize) -> Self {
        let mut plain = Vec::new();
        let mut mirrored = Vec::new();
        for [i, j] in lattice_in_vtk_order(order) {
            let xi = i as f64 / order as f64;
            let eta = j as f64 / order as f64;
            plain.push([xi, eta]);
            mirrored.push([eta, xi]);
        }
        Self { plain, mirrored }
    }

    fn per_cell(&self) -> usize {
        self.plain.len()
    }

    /// Anticlockwise in the plane, so that all cells face the same way.
    fn of_cell(&self, mesh: &Mesh, cell: usize) -> &[Point] {
        let is_clockwise = mesh.triangle(cell).det < 0.0;
        if is_clockwise { &self.mirrored } else { &self.plain }
    }
}

/// The corners, the three sides in turn, and then the triangle within in the same way.
fn lattice_in_vtk_order(order: usize) -> Vec<[usize; 2]> {
    if order == 0 {
        return vec![[0, 0]];
    }
    let mut nodes = vec![[0, 0], [order, 0], [0, order]];
    nodes.extend((1..order).map(|i| [i, 0]));
    nodes.extend((1..order).map(|i| [order - i, i]));
    nodes.extend((1..order).map(|i| [0, order - i]));
    if order >= 3 {
        for [i, j] in lattice_in_vtk_order(order - 3) {
            nodes.push([i + 1, j + 1]);
        }
    }
    nodes
}
