//! The mesh of a setup after its cut, with what its maker should know of it.

use crate::error::{Error, Result, figure};
use crate::formula::{Field, Graph};
use crate::mesh::{Domain, Mesh, Simplices};
use crate::point::{Point, centroid, place};
use crate::setup::Setup;

const CUT: &str = "mesh.cut";
const CELLS_PER_RUN: usize = 512;

pub struct Meshed {
    pub mesh: Mesh,
    pub warnings: Vec<String>,
}

impl Meshed {
    /// `graph` has the setup's definitions.
    pub fn new(setup: &Setup, graph: &mut Graph) -> Result<Self> {
        let cut = setup.cut.as_deref().map(|text| read_cut(graph, text)).transpose()?;
        let mut simplices = setup.mesh.simplices().map_err(|error| error.in_field("mesh"))?;
        let uncut_count = simplices.cells.len();

        let mut warnings = Vec::new();
        if let Some(condition) = cut {
            remove_cells(&mut simplices, graph, &condition)?;
            if simplices.cells.len() == uncut_count {
                warnings.push(format!(
                    "{CUT}: no cell's centroid meets it, so nothing is cut. Widen it to a cell or \
                     more, or use a finer mesh."
                ));
            }
        }

        let mut whole_shape = None;
        if let Domain::Shape(shape) = setup.mesh {
            whole_shape = (simplices.cells.len() == uncut_count).then_some(shape);
        } else if let Some(seam) = simplices.seam_warning() {
            warnings.push(format!("mesh: {seam}"));
        }
        Ok(Self { mesh: Mesh::new(simplices, whole_shape), warnings })
    }
}

fn read_cut(graph: &mut Graph, text: &str) -> Result<Field> {
    let condition = graph.read(CUT, text)?;
    if graph.depends_on_time(condition) {
        let cause = "it depends on t, but a mesh does not change; use only the coordinates";
        return Err(Error::new(cause).in_field(CUT));
    }
    Ok(Field { name: CUT.into(), derived: false, components: vec![condition] })
}

fn remove_cells(mesh: &mut Simplices, graph: &Graph, condition: &Field) -> Result<()> {
    let mut sampler = graph.sampler(condition);
    let mut kept = Vec::new();
    for cells in mesh.cells.chunks(CELLS_PER_RUN) {
        let centroids: Vec<Point> =
            cells.iter().map(|cell| centroid(&mesh.corners(cell))).collect();
        sampler.run_unchecked(&centroids, 0.0);
        for (index, &value) in sampler.values(0).iter().enumerate() {
            if value == 0.0 {
                kept.push(cells[index].clone());
            } else if value != 1.0 {
                return Err(not_a_condition(value, &place(centroids[index], mesh.dimension)));
            }
        }
    }
    if kept.is_empty() {
        let cause = "every cell's centroid meets it, so it leaves nothing. It must be true where \
                     cells are to be taken away";
        return Err(Error::new(cause).in_field(CUT));
    }
    mesh.cells = kept;
    Ok(())
}

fn not_a_condition(value: f64, place: &str) -> Error {
    let found = if value.is_finite() { figure(value) } else { "not finite".into() };
    let cause = format!(
        "it is {found} at {place}, but it must be a condition, true or false at each cell's centroid, \
         such as x > 0.5 && y > 0.5"
    );
    Error::new(cause).in_field(CUT)
}
