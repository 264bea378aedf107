//! The domain of a setup: its mesh after the joining of periodic sides, the cut and the drawn walls, the
//! kinds of its boundary, and the material of each cell.

mod conditions;
mod materials;
mod names;
pub mod rules;
mod strokes;

pub use materials::Materials;

use crate::error::{Error, Result};
use crate::formula::Graph;
use crate::mesh::{
    CURE_IN_GMSH, Corners, Cutter, Domain, InversionSearch, Joining, Mesh, Simplices, Vertices,
    local_entities,
};
use crate::message::{Term, Warning, phrases};
use crate::point::{Point, centroid};
use crate::setup::Setup;
use crate::setup::sketch::Pen;
use conditions::Condition;
use std::collections::BTreeSet;
use std::sync::Arc;
use strokes::last_strokes;

const CUT: &str = "mesh.cut";
/// A curved cell of a wall is drawn in pieces, with so many along each side.
const WALL_CUTS: usize = 4;

pub struct Meshed {
    pub mesh: Arc<Mesh>,
    /// Of the points of the setup's mesh.
    joining: Joining,
    /// For each cell, its index in the setup's mesh.
    old_cells: Vec<usize>,
    /// The cells that the cut and the sketch have taken away, in straight pieces.
    pub walls: Vec<Corners>,
    /// Those of them that a stroke has taken, by the points of the setup's mesh.
    drawn_cells: Vec<Vertices>,
    pub warnings: Vec<Warning>,
}

impl Meshed {
    /// `graph` has the setup's definitions.
    pub fn new(setup: &Setup, graph: &mut Graph) -> Result<Self> {
        let read_cut = |formula| Condition::read(graph, CUT, formula, "cell");
        let cut = setup.cut.as_ref().map(read_cut).transpose()?;
        let mut simplices = setup.mesh.simplices().map_err(|error| error.in_field("mesh"))?;
        let blending = setup.mesh.blending(&simplices, &setup.curves, setup.order_of_maps())?;
        let joining = Joining::across(&simplices, &setup.periodic)
            .map_err(|error| error.in_field("mesh.periodic"))?;

        let mut warnings = Vec::new();
        let mut is_cut = vec![false; simplices.cells.len()];
        if let Some(condition) = cut {
            is_cut = condition.holds_at(graph, &centroids(&simplices))?;
            if !is_cut.contains(&true) {
                let cause =
                    "no cell's centroid meets it, so nothing is cut. Widen it to a cell or more";
                let reason = phrases![cause, ", or use ", Term::FinerMesh, "."];
                warnings.push(Warning::new("no-effect", CUT, reason));
            }
        }
        let strokes = last_strokes(&setup.sketch.strokes, &setup.mesh, &simplices);
        let has_walls = setup.sketch.strokes.iter().any(|stroke| !stroke.is_slow());
        if has_walls && strokes.iter().all(Option::is_none) {
            let reason = "its strokes lie outside the domain, so they do nothing.";
            warnings.push(Warning::new("no-effect", "sketch", reason));
        }

        let cutter = Cutter::new(setup.dimension(), simplices.bounds().longest_side(), WALL_CUTS);
        let mut kept = Vec::new();
        let mut walls = Vec::new();
        let mut drawn_cells = Vec::new();
        let mut old_cells = Vec::new();
        for (index, (cell, stroke)) in simplices.cells.iter().zip(strokes).enumerate() {
            let is_drawn = stroke.is_some_and(|stroke| stroke.pen == Pen::Wall);
            if is_drawn {
                drawn_cells.push(cell.clone());
            }
            if is_drawn || (is_cut[index] && stroke.is_none()) {
                let pieces = blending
                    .on_map(&simplices, index, |map| cutter.cell(map, &simplices.corners(cell)));
                walls.extend(pieces.into_iter().map(|piece| piece.corners));
            } else {
                kept.push(cell.clone());
                old_cells.push(index);
            }
        }
        if kept.is_empty() {
            return Err(nothing_left(&is_cut));
        }
        simplices.cells = kept;

        let mut whole_shape = None;
        if let Domain::Shape(shape) = setup.mesh {
            whole_shape = walls.is_empty().then_some(shape);
        } else if let Some(seam) = simplices.seam_warning() {
            warnings.push(Warning::new("seam", "mesh", seam));
        }
        let mesh = Arc::new(Mesh::new(simplices, &blending, &joining, whole_shape));
        check_is_not_inverted(&mesh, &old_cells, &setup.mesh)?;
        mesh.check_periodic_curves().map_err(|error| error.in_field("mesh.periodic"))?;
        Ok(Self { mesh, joining, old_cells, walls, drawn_cells, warnings })
    }

    /// The vertices in this mesh, in ascending order, of some points of the setup's mesh.
    pub fn new_vertices(&self, old: impl Iterator<Item = usize>) -> Option<Vertices> {
        let vertex =
            |old: usize| self.mesh.given_points.binary_search(&self.joining.first_points[old]).ok();
        let mut vertices: Vertices = old.map(vertex).collect::<Option<_>>()?;
        vertices.sort_unstable();
        Some(vertices)
    }

    /// The vertices of each facet behind which a drawn wall lies.
    fn drawn_facets(&self) -> BTreeSet<Vertices> {
        let dimension = self.mesh.dimension();
        let mut drawn = BTreeSet::new();
        for facet in local_entities(dimension, dimension - 1) {
            for cell in &self.drawn_cells {
                drawn.extend(self.new_vertices(facet.iter().map(|&corner| cell[corner])));
            }
        }
        drawn
    }
}

/// `old_cells` has the number of each cell in the `domain`.
fn check_is_not_inverted(mesh: &Mesh, old_cells: &[usize], domain: &Domain) -> Result<()> {
    let mut search = InversionSearch::default();
    let fault_of = |cell| search.fault_of(mesh.map(cell), &|| old_cells[cell].to_string());
    let Some(fault) = mesh.curved_cells().find_map(fault_of) else { return Ok(()) };
    Err(match domain {
        Domain::Shape(_) => {
            Error::new(phrases![fault, ". Use straight cells, or ", Term::FinerMesh])
                .in_field("mesh.curved")
        }
        _ => Error::new(format!(
            "{fault}. Move its nodes nearer to their straight places. {CURE_IN_GMSH}"
        ))
        .in_field("mesh"),
    })
}

fn centroids(mesh: &Simplices) -> Vec<Point> {
    mesh.cells.iter().map(|cell| centroid(&mesh.corners(cell))).collect()
}

fn nothing_left(is_cut: &[bool]) -> Error {
    if is_cut.contains(&false) {
        let cause =
            phrases!["its walls take every cell, so they leave nothing. Use ", Term::FinerMesh];
        return Error::new(cause).in_field("sketch");
    }
    let cause = "every cell's centroid meets it, so it leaves nothing. It must be true where cells \
                 are to be taken away";
    Error::new(cause).in_field(CUT)
}
