//! The unit normal of a surface, as an input of its formulas.

use super::on_cells;
use crate::formula::{Graph, Input, InputKind, Interval, Site};
use crate::mesh::Mesh;
use crate::point::Vector;
use std::sync::Arc;

pub fn add_normal(graph: &mut Graph, mesh: &Arc<Mesh>) {
    graph.normal = Some([0, 1, 2].map(|axis| {
        if mesh.has_curved_cells() {
            let mesh = mesh.clone();
            let evaluate = Arc::new(move |site: Site| curved_normal(&mesh, site)[axis]);
            let range = Interval { low: -1.0, high: 1.0 };
            return graph.input(Input { evaluate, kind: InputKind::Bounded { range } });
        }
        let values: Vec<f64> = mesh.simplices().map(|cell| cell.normal()[axis]).collect();
        on_cells(graph, mesh, Interval::around(&values), move |cell| values[cell])
    }));
}

fn curved_normal(mesh: &Mesh, site: Site) -> Vector {
    let in_cell = site.cell.and_then(|cell| Some((cell, mesh.map(cell).reference(site.point)?)));
    // Away from the surface any normal will do.
    let (cell, reference) = in_cell.or_else(|| mesh.locate(site.point)).unwrap_or_default();
    mesh.map(cell).tangent(reference).normal()
}
