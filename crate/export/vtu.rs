//! The fields as a VTK unstructured grid, in XML.
//!
//! Each cell is a Lagrange triangle or tetrahedron with points of its own, so its polynomial, its
//! jumps and its curves are kept. A field that is no polynomial on a curved cell is exact at the nodes.

use crate::complex::FiniteElementSpace;
use crate::discretisation::{Discretisation, FieldName, State};
use crate::mesh::Mesh;
use crate::point::Point;
use base64::prelude::{BASE64_STANDARD, Engine};
use std::fmt::Write;

/// VTK's numbers for the cell types.
const LAGRANGE_TRIANGLE: u8 = 69;
const LAGRANGE_TETRAHEDRON: u8 = 71;
/// The corners of a cell's edges and faces, as VTK runs through them. A triangle has the first three edges.
const EDGES: [[usize; 2]; 6] = [[0, 1], [1, 2], [2, 0], [0, 3], [1, 3], [2, 3]];
const FACES: [[usize; 3]; 4] = [[0, 1, 3], [2, 3, 1], [0, 3, 2], [0, 2, 1]];
const VALUES_PER_LINE: usize = 6;
/// ParaView takes the array of this name for the time. It belongs to no point, so it states its length.
const TIME: &str = "TimeValue";

/// How the numbers stand in the XML.
#[derive(Clone, Copy)]
pub enum Encoding {
    Text,
    /// In base 64: an array's size in bytes, and then its numbers, all little-endian.
    Binary,
}

/// The types of VTK's arrays.
#[derive(Clone, Copy, Debug)]
enum Type {
    Float64,
    Int32,
    UInt8,
}

/// The file for the displacement `u` and the `state` at time `t`.
pub fn write(
    discretisation: &Discretisation,
    u: &[f64],
    state: &State,
    t: f64,
    encoding: Encoding,
) -> String {
    let mesh = &discretisation.complex.mesh;
    let mut fields = vec![("u", discretisation.mu_space(), u)];
    for field in FieldName::ALL {
        if let Some(space) = discretisation.space(field) {
            fields.push((field.key(), space, state.fields()[field]));
        }
    }
    let order = fields.iter().map(|(_, space, _)| space.element.degree()).fold(1, usize::max);
    let order = mesh.curved_cells().map(|cell| mesh.map(cell).order()).fold(order, usize::max);
    let nodes = Nodes::new(mesh.dimension(), order);
    let cell_count = mesh.cell_count();
    let point_count = cell_count * nodes.per_cell();

    let array = |xml: &mut String, kind: Type, name: &str, components: usize, values: &[f64]| {
        data_array(xml, encoding, kind, name, components, values);
    };
    let mut xml = String::from("<?xml version=\"1.0\"?>\n");
    xml += "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\">\n";
    xml += "<UnstructuredGrid>\n";

    xml += "<FieldData>\n";
    array(&mut xml, Type::Float64, TIME, 1, &[t]);
    xml += "</FieldData>\n";

    xml += &format!("<Piece NumberOfPoints=\"{point_count}\" NumberOfCells=\"{cell_count}\">\n");
    xml += "<Points>\n";
    array(&mut xml, Type::Float64, "Points", 3, &coordinates(mesh, &nodes));
    xml += "</Points>\n";

    xml += "<Cells>\n";
    let points: Vec<f64> = (0..point_count).map(|point| point as f64).collect();
    let offsets: Vec<f64> = (1..=cell_count).map(|cell| (cell * nodes.per_cell()) as f64).collect();
    let cell_type = if mesh.dimension() == 2 { LAGRANGE_TRIANGLE } else { LAGRANGE_TETRAHEDRON };
    array(&mut xml, Type::Int32, "connectivity", 1, &points);
    array(&mut xml, Type::Int32, "offsets", 1, &offsets);
    array(&mut xml, Type::UInt8, "types", 1, &vec![cell_type.into(); cell_count]);
    xml += "</Cells>\n";

    xml += "<PointData>\n";
    for (name, space, x) in fields {
        let components = if space.is_vector() { 3 } else { 1 };
        array(&mut xml, Type::Float64, name, components, &values(space, x, &nodes));
    }
    xml += "</PointData>\n";

    xml + "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n"
}

/// x, y and z of each node of each cell.
fn coordinates(mesh: &Mesh, nodes: &Nodes) -> Vec<f64> {
    let mut coordinates = Vec::with_capacity(3 * mesh.cell_count() * nodes.per_cell());
    for cell in 0..mesh.cell_count() {
        coordinates.extend(mesh.map(cell).points(nodes.of_cell(mesh, cell)).iter().flatten());
    }
    coordinates
}

/// The field `x` at each node of each cell. VTK's vectors have three components.
fn values(space: &FiniteElementSpace, x: &[f64], nodes: &Nodes) -> Vec<f64> {
    let components = if space.is_vector() { 3 } else { 1 };
    let mut values = Vec::new();
    for cell in 0..space.mesh.cell_count() {
        let field = space.on_cell(x, cell);
        for &node in nodes.of_cell(&space.mesh, cell) {
            values.extend(&field.at(node).as_slice()[..components]);
        }
    }
    values
}

/// The `values` of a whole `kind` are whole numbers.
fn data_array(
    xml: &mut String,
    encoding: Encoding,
    kind: Type,
    name: &str,
    components: usize,
    values: &[f64],
) {
    let length = if name == TIME { " NumberOfTuples=\"1\"" } else { "" };
    *xml += &format!(
        "<DataArray type=\"{kind:?}\"{length} Name=\"{name}\" NumberOfComponents=\"{components}\" "
    );
    match encoding {
        Encoding::Text => {
            *xml += "format=\"ascii\">\n";
            write_text(xml, kind, values);
        }
        Encoding::Binary => {
            *xml += "format=\"binary\">\n";
            BASE64_STANDARD.encode_string(bytes(kind, values), xml);
        }
    }
    *xml += "\n</DataArray>\n";
}

/// A float gets the shortest digits that read back as the same number.
fn write_text(xml: &mut String, kind: Type, values: &[f64]) {
    for (index, &value) in values.iter().enumerate() {
        let ends_line = (index + 1) % VALUES_PER_LINE == 0;
        let separator = if ends_line { '\n' } else { ' ' };
        let written = match kind {
            Type::Float64 => write!(xml, "{value:?}{separator}"),
            Type::Int32 | Type::UInt8 => write!(xml, "{}{separator}", value as usize),
        };
        written.expect("a string takes any text");
    }
}

fn bytes(kind: Type, values: &[f64]) -> Vec<u8> {
    const HEADER: usize = size_of::<u32>();
    let mut bytes = vec![0; HEADER];
    for &value in values {
        match kind {
            Type::Float64 => bytes.extend(value.to_le_bytes()),
            Type::Int32 => bytes.extend((value as i32).to_le_bytes()),
            Type::UInt8 => bytes.push(value as u8),
        }
    }
    let size = (bytes.len() - HEADER) as u32;
    bytes[..HEADER].copy_from_slice(&size.to_le_bytes());
    bytes
}

/// The reference coordinates of a Lagrange cell's nodes.
struct Nodes {
    plain: Vec<Point>,
    /// With the first two coordinates swapped.
    mirrored: Vec<Point>,
}

impl Nodes {
    fn new(dimension: usize, order: usize) -> Self {
        let mut plain = Vec::new();
        let mut mirrored = Vec::new();
        for node in lattice_in_vtk_order(dimension, order) {
            let [_, xi, eta, zeta] = node.map(|steps| steps as f64 / order as f64);
            plain.push(Point::new(xi, eta, zeta));
            mirrored.push(Point::new(eta, xi, zeta));
        }
        Self { plain, mirrored }
    }

    fn per_cell(&self) -> usize {
        self.plain.len()
    }

    /// Anticlockwise or right-handed, so that every area and volume is positive.
    fn of_cell(&self, mesh: &Mesh, cell: usize) -> &[Point] {
        if mesh.simplex(cell).det < 0.0 { &self.mirrored } else { &self.plain }
    }
}

/// The barycentric coordinates of the nodes, times the order: the corners, the edges in turn, the
/// inside of each face as a triangle, and then the simplex within in the same way.
fn lattice_in_vtk_order(dimension: usize, order: usize) -> Vec<[usize; 4]> {
    if order == 0 {
        return vec![[0; 4]];
    }
    let mut nodes = Vec::new();
    let mut add_node = |corners: &[usize], steps: &[usize]| {
        let mut node = [0; 4];
        for (&corner, &steps) in corners.iter().zip(steps) {
            node[corner] = steps;
        }
        nodes.push(node);
    };
    for corner in 0..=dimension {
        add_node(&[corner], &[order]);
    }
    for edge in EDGES.iter().filter(|edge| edge[1] <= dimension) {
        for step in 1..order {
            add_node(edge, &[order - step, step]);
        }
    }
    let mut add_inside = |corners: &[usize]| {
        let Some(inner_order) = order.checked_sub(corners.len()) else { return };
        for inner in lattice_in_vtk_order(corners.len() - 1, inner_order) {
            add_node(corners, &inner.map(|steps| steps + 1));
        }
    };
    if dimension == 3 {
        FACES.iter().for_each(|face| add_inside(face));
    }
    add_inside(&[0, 1, 2, 3][..=dimension]);
    nodes
}
