//! The fields as a VTK unstructured grid, in XML.
//!
//! Each cell is a Lagrange triangle with points of its own, so its polynomial and its jumps are kept.

use super::{Race, Shown};
use crate::error::Result;
use crate::mesh::Point;
use std::fmt::{Display, Write};

const LAGRANGE_TRIANGLE: usize = 69;
const FIELDS: [(&str, Shown); 4] =
    [("u", Shown::U), ("sigma", Shown::Sigma), ("mu", Shown::Mu), ("omega", Shown::Omega)];

impl Race {
    pub fn vtu(&self, runner: usize) -> Result<String> {
        let (simulation, mesh) = (&self.runners[runner].simulation, &self.problem.complex.mesh);
        let spaces = self.problem.forms();
        let order = spaces.iter().flatten().map(|forms| forms.element.degree).fold(1, usize::max);
        let nodes = lagrange_nodes(order, 0);
        // Cells are listed anticlockwise, so that all face the same way.
        let nodes_of = |cell: usize| {
            let (clockwise, order) = (mesh.triangle(cell).det < 0.0, order as f64);
            let turned = nodes.iter().map(move |&[i, j]| if clockwise { [j, i] } else { [i, j] });
            turned.map(move |node| -> Point { node.map(|i| i as f64 / order) })
        };
        let (cells, points) = (mesh.cells.len(), mesh.cells.len() * nodes.len());

        let mut xml = String::from("<?xml version=\"1.0\"?>\n");
        xml += "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\">\n";
        xml += "<UnstructuredGrid>\n<FieldData>\n";
        array(&mut xml, "Float64\" NumberOfTuples=\"1", "TimeValue", 1, [Exact(simulation.time())]);
        xml += &format!(
            "</FieldData>\n<Piece NumberOfPoints=\"{points}\" NumberOfCells=\"{cells}\">\n"
        );
        xml += "<Points>\n";
        let places =
            (0..cells).flat_map(|c| nodes_of(c).map(move |node| mesh.triangle(c).point(node)));
        array(&mut xml, "Float64", "Points", 3, places.flat_map(|[x, y]| [x, y, 0.0]).map(Exact));
        xml += "</Points>\n<Cells>\n";
        array(&mut xml, "Int32", "connectivity", 1, 0..points);
        array(&mut xml, "Int32", "offsets", 1, (1..=cells).map(|cell| cell * nodes.len()));
        array(&mut xml, "UInt8", "types", 1, std::iter::repeat_n(LAGRANGE_TRIANGLE, cells));
        xml += "</Cells>\n<PointData>\n";
        for (name, shown) in FIELDS {
            if shown.place().is_some_and(|i| spaces[i].is_none()) {
                continue;
            }
            let (forms, x) = shown.of(simulation)?;
            let width = if forms.element.components() == 2 { 3 } else { 1 };
            let values = (0..cells).flat_map(|cell| {
                let [a, b] = forms.on_cell(&x, cell);
                nodes_of(cell)
                    .flat_map(move |node| [a.at(node), b.at(node), 0.0].into_iter().take(width))
            });
            array(&mut xml, "Float64", name, width, values.map(Exact));
        }
        Ok(xml + "</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n")
    }
}

/// The shortest digits that read back as the same number.
struct Exact(f64);

impl Display for Exact {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{:?}", self.0)
    }
}

fn array(
    xml: &mut String,
    kind: &str,
    name: &str,
    width: usize,
    values: impl IntoIterator<Item: Display>,
) {
    *xml += &format!(
        "<DataArray type=\"{kind}\" Name=\"{name}\" NumberOfComponents=\"{width}\" format=\"ascii\">\n"
    );
    for (index, value) in values.into_iter().enumerate() {
        let gap = if index % 6 == 5 { '\n' } else { ' ' };
        write!(xml, "{value}{gap}").expect("a string takes any text");
    }
    *xml += "\n</DataArray>\n";
}

/// VTK's order: the corners, the sides in turn, and then the triangle within in the same way.
fn lagrange_nodes(order: usize, inset: usize) -> Vec<[usize; 2]> {
    let sides = (1..order).map(|i| [i, 0]).chain((1..order).map(|i| [order - i, i]));
    let sides = sides.chain((1..order).map(|i| [0, order - i]));
    let corners = [[0, 0], [order, 0], [0, order]].into_iter().take(if order == 0 { 1 } else { 3 });
    let within = order.checked_sub(3).map_or(Vec::new(), |order| lagrange_nodes(order, inset + 1));
    corners.chain(sides).map(|node| node.map(|i| i + inset)).chain(within).collect()
}
