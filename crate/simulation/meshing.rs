//! The mesh of a setup after its cut, with what its maker should know of it.

use super::conditions::Condition;
use crate::error::{Error, Result};
use crate::formula::Graph;
use crate::mesh::{Corners, Domain, Mesh, Simplices};
use crate::point::{Point, centroid};
use crate::setup::Setup;

const CUT: &str = "mesh.cut";

pub struct Meshed {
    pub mesh: Mesh,
    /// For each point of the setup's mesh, its index in this one, if some cell still has it.
    pub new_indices: Vec<Option<usize>>,
    /// The cells that the cut has taken away.
    pub walls: Vec<Corners>,
    pub warnings: Vec<String>,
}

impl Meshed {
    /// `graph` has the setup's definitions.
    pub fn new(setup: &Setup, graph: &mut Graph) -> Result<Self> {
        let read_cut = |text| Condition::read(graph, CUT, text, "cell");
        let cut = setup.cut.as_deref().map(read_cut).transpose()?;
        let mut simplices = setup.mesh.simplices().map_err(|error| error.in_field("mesh"))?;

        let mut warnings = Vec::new();
        let mut walls = Vec::new();
        if let Some(condition) = cut {
            walls = remove_cells(&mut simplices, graph, &condition)?;
            if walls.is_empty() {
                warnings.push(format!(
                    "{CUT}: no cell's centroid meets it, so nothing is cut. Widen it to a cell or \
                     more, or use a finer mesh."
                ));
            }
        }

        let mut whole_shape = None;
        if let Domain::Shape(shape) = setup.mesh {
            whole_shape = walls.is_empty().then_some(shape);
        } else if let Some(seam) = simplices.seam_warning() {
            warnings.push(format!("mesh: {seam}"));
        }
        let new_indices = simplices.remove_unused_points();
        Ok(Self { mesh: Mesh::new(simplices, whole_shape), new_indices, walls, warnings })
    }
}

/// Gives the cells that it takes away.
fn remove_cells(
    mesh: &mut Simplices,
    graph: &Graph,
    condition: &Condition,
) -> Result<Vec<Corners>> {
    let centroids: Vec<Point> =
        mesh.cells.iter().map(|cell| centroid(&mesh.corners(cell))).collect();
    let mut kept = Vec::new();
    let mut removed = Vec::new();
    for (cell, is_cut) in mesh.cells.iter().zip(condition.holds_at(graph, &centroids)?) {
        if is_cut {
            removed.push(mesh.corners(cell));
        } else {
            kept.push(cell.clone());
        }
    }
    if kept.is_empty() {
        let cause = "every cell's centroid meets it, so it leaves nothing. It must be true where \
                     cells are to be taken away";
        return Err(Error::new(cause).in_field(CUT));
    }
    mesh.cells = kept;
    Ok(removed)
}
