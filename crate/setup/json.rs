//! A setup, read from JSON.
//!
//! The reader is written out, not derived, so that each refusal names the field, the value and what
//! is allowed.

use super::formulas::FIELD_KEYS;
use super::given::Given;
use super::reader::Reader;
use super::rules::read_boundary;
use super::sketch::Sketch;
use super::{DEFAULT_DEGREE, Formulas, Medium, Setup, VERSION, checks, limits};
use crate::error::{Error, Result};
use crate::forms::components;
use crate::formula::Formula;
use crate::mesh::{
    Curve, Domain, Groups, Manifold, Regions, ShapeMesh, SurfaceMesh, TetrahedralMesh,
    Triangulation,
};
use crate::point::Axis;
use serde_json::Value;
use std::collections::BTreeMap;

const KEYS: [&str; 14] = [
    "version",
    "k",
    "degree",
    "family",
    "boundary",
    "mesh",
    "medium",
    "dt",
    "integrator",
    "projection",
    "define",
    "initial",
    "source",
    "exact",
];
const INITIAL_KEYS: [&str; 5] = ["u", "sigma", "mu", "omega", "mode"];

impl Setup {
    /// Reads a setup from JSON text, which may have comments and trailing commas.
    pub fn from_json(text: &str) -> Result<Self> {
        let without_byte_order_mark = text.trim_start_matches('\u{feff}');
        match serde_json_lenient::from_str(without_byte_order_mark) {
            Ok(value) => Self::from_value(&value),
            Err(error) => Err(Error::new(format!("the setup is not JSON: {error}"))),
        }
    }

    /// Reads a setup from a JSON value, such as `serde_json::json!` makes.
    pub fn from_value(value: &Value) -> Result<Self> {
        read_setup(&Reader::new(value))?.checked()
    }
}

fn read_setup(setup: &Reader) -> Result<Setup> {
    // A newer format may have keys that this one lacks, so its version is what to complain of.
    check_version(&setup.key("version"))?;
    setup.object(&KEYS)?;
    let mesh = read_domain(&setup.key("mesh"))?;
    let manifold = mesh.manifold();
    let dimension = manifold.dimension();
    let k = checks::k(&setup.key("k"), manifold)?;
    let family = setup.key("family").choice()?;
    let read_degree = |degree: &Reader| checks::degree(degree, family, dimension);
    let read_groups = |all: &Reader| read_groups(all, dimension);
    let read_k_form = |form: &Reader| read_field(form, components(manifold, k), k);
    let read_initial = |all: &Reader| read_formulas(all, &INITIAL_KEYS, manifold, k);
    let read_exact = |all: &Reader| read_formulas(all, &FIELD_KEYS, manifold, k);
    let initial = setup.key("initial");
    let given_field = FIELD_KEYS.into_iter().find(|key| initial.key(key).len() > 0);
    let read_mode = |mode: &Reader| checks::initial_mode(mode, given_field);
    Ok(Setup {
        k,
        degree: setup.key("degree").optional(read_degree)?.unwrap_or(DEFAULT_DEGREE),
        family,
        boundary: read_boundary(&setup.key("boundary"), &read_k_form)?,
        curves: read_curves(&setup.key("mesh"), &mesh)?,
        mesh,
        periodic: setup.key("mesh").key("periodic").optional(read_axes)?.unwrap_or_default(),
        cut: setup.key("mesh").key("cut").optional(Reader::formula)?,
        groups: setup.key("mesh").key("groups").optional(read_groups)?.unwrap_or_default(),
        regions: setup.key("mesh").key("regions").optional(read_regions)?.unwrap_or_default(),
        medium: setup.key("medium").optional(Medium::read)?.unwrap_or_default(),
        dt: checks::dt(&setup.key("dt"))?,
        integrator: setup.key("integrator").choice()?,
        projection: setup.key("projection").choice()?,
        define: setup.key("define").optional(read_definitions)?.unwrap_or_default(),
        initial: initial.optional(read_initial)?.unwrap_or_default(),
        initial_mode: initial.key("mode").optional(read_mode)?,
        source: read_k_form(&setup.key("source"))?,
        exact: setup.key("exact").optional(read_exact)?,
        sketch: Sketch::default(),
    })
}

fn check_version(version: &Reader) -> Result<()> {
    if !version.is_given() {
        return Ok(());
    }
    let given = version.whole(1..=usize::MAX)?;
    if given > VERSION {
        return Err(version.error(format!(
            "{given} is from a newer version of Hodge wave; this one reads version {VERSION}"
        )));
    }
    Ok(())
}

fn read_domain(mesh: &Reader) -> Result<Domain> {
    if mesh.key("tetrahedra").is_given() {
        let (points, tetrahedra) = read_points_and_cells(mesh, "tetrahedra")?;
        return Ok(TetrahedralMesh { points, tetrahedra }.into());
    }
    if mesh.key("points").item(0).len() == 3 {
        let (points, triangles) = read_points_and_cells(mesh, "triangles")?;
        return Ok(SurfaceMesh { points, triangles }.into());
    }
    if mesh.key("points").is_given() || mesh.key("triangles").is_given() {
        let points = mesh.key("points");
        if points.len() > 0 {
            points
                .item(0)
                .check_tuple(2)
                .map_err(|error| error.followed_by(", or of 3 on a surface"))?;
        }
        let (points, triangles) = read_points_and_cells(mesh, "triangles")?;
        return Ok(Triangulation { points, triangles }.into());
    }
    mesh.object(&[
        "shape",
        "n",
        "diagonal",
        "curved",
        "points",
        "triangles",
        "tetrahedra",
        "curves",
        "cut",
        "groups",
        "regions",
        "periodic",
    ])?;
    Ok(Domain::Shape(ShapeMesh {
        shape: mesh.key("shape").choice()?,
        n: checks::n(&mesh.key("n"))?,
        diagonal: mesh.key("diagonal").choice()?,
        curved: mesh.key("curved").optional(Reader::flag)?.unwrap_or(false),
    }))
}

type PointsAndCells<const AXES: usize, const CORNERS: usize> =
    (Vec<[f64; AXES]>, Vec<[usize; CORNERS]>);

fn read_points_and_cells<const AXES: usize, const CORNERS: usize>(
    mesh: &Reader,
    cells_key: &str,
) -> Result<PointsAndCells<AXES, CORNERS>> {
    mesh.object(&[
        "points", cells_key, "curves", "curved", "cut", "groups", "regions", "periodic",
    ])?;
    limits::check_cells(CORNERS - 1, mesh.key(cells_key).len())?;
    let read_point = |point: &Reader| point.tuple(|coordinate| coordinate.finite());
    let read_cell = |cell: &Reader| cell.tuple(read_index);
    Ok((mesh.key("points").list(read_point)?, mesh.key(cells_key).list(read_cell)?))
}

/// A given mesh follows its `curves`, unless `curved` is false.
fn read_curves(mesh: &Reader, domain: &Domain) -> Result<Vec<Curve>> {
    let read_curve = |curve: &Reader| {
        curve.object(&["corners", "nodes"])?;
        let corners = curve.key("corners").list(read_index)?;
        let nodes = curve.key("nodes").list(|node| node.list(|coordinate| coordinate.finite()))?;
        Ok(Curve { corners, nodes })
    };
    let curves = mesh.key("curves").optional(|all| all.list(read_curve))?.unwrap_or_default();
    let curved = mesh.key("curved");
    match (domain, curved.optional(Reader::flag)?) {
        (Domain::Shape(_), _) | (_, None) => Ok(curves),
        (_, Some(false)) => Ok(Vec::new()),
        (_, Some(true)) if curves.is_empty() => Err(curved.error(
            "this mesh has only the corners of its cells, so nothing says where they curve. Give its \
             curves, or read a Gmsh file made with Mesh.ElementOrder = 2, 3 or 4",
        )),
        (_, Some(true)) => Ok(curves),
    }
}

/// A facet has as many corners as the mesh has dimensions.
fn read_groups(all: &Reader, dimension: usize) -> Result<Groups> {
    let read_facet = |facet: &Reader| {
        facet.check_tuple(dimension)?;
        facet.list(read_index)
    };
    let mut groups = Groups::new();
    for name in all.keys(r#"an object of names and facets, such as { "inlet": [[0, 1]] }"#)? {
        groups.insert(name.to_owned(), all.key(name).list(read_facet)?);
    }
    Ok(groups)
}

fn read_regions(all: &Reader) -> Result<Regions> {
    let mut regions = Regions::new();
    for name in all.keys(r#"an object of names and cells, such as { "glass": [0, 7] }"#)? {
        regions.insert(name.to_owned(), all.key(name).list(read_index)?);
    }
    Ok(regions)
}

fn read_axes(all: &Reader) -> Result<Vec<Axis>> {
    if !all.is_list() {
        return Err(all.refusal(r#"a list of axes, such as ["x", "y"]"#));
    }
    all.list(|axis| axis.required_choice())
}

fn read_index(index: &Reader) -> Result<usize> {
    index.whole(0..=usize::MAX)
}

pub fn read_definitions(all: &Reader) -> Result<BTreeMap<String, String>> {
    let mut definitions = BTreeMap::new();
    for name in all.keys("an object of names and formulas, such as { \"a\": \"2 pi\" }")? {
        definitions.insert(name.to_owned(), all.key(name).formula_or_number()?);
    }
    limits::check_definitions(&definitions)?;
    Ok(definitions)
}

fn read_formulas(all: &Reader, keys: &[&str], manifold: Manifold, k: usize) -> Result<Formulas> {
    all.object(keys)?;
    checks::formulas(&all.path(), manifold, k, |key, count| read_field(&all.key(key), count, k))
}

fn read_field(field: &Reader, count: usize, k: usize) -> Result<Option<Vec<Formula>>> {
    field.optional(|field| {
        checks::components_of(field, count, k)?;
        field.list(|formula| formula.formula())
    })
}
