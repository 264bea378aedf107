//! What each key of a setup allows. The builder and the JSON reader both call these checks.

use super::formulas::Formulas;
use super::given::Found::{List, Number};
use super::given::Given;
use crate::discretisation::FieldName;
use crate::error::{Error, Result};
use crate::forms::{Family, components};
use crate::formula::Formula;
use crate::mesh::{Curve, Domain, Manifold};
use crate::point::Axis;

pub fn k(k: &impl Given, manifold: Manifold) -> Result<usize> {
    let place = if manifold == Manifold::Surface { "on a surface" } else { "in the plane" };
    let hint = match k.as_number() {
        Some(3.0) => format!(" {place}. A 3-form needs a solid mesh, such as the cube"),
        _ => String::new(),
    };
    k.whole(0..=manifold.dimension()).map_err(|refusal| refusal.followed_by(&hint))
}

pub fn degree(degree: &impl Given, family: Family, dimension: usize) -> Result<usize> {
    let r = degree.whole(1..=4)?;
    if !family.has_degree(dimension, r) {
        return Err(degree.error(format!(
            "{r} is too high for the full family in a solid; use 1 to 3, or the trimmed family"
        )));
    }
    Ok(r)
}

pub fn n(n: &impl Given) -> Result<usize> {
    n.whole(1..=usize::MAX)
}

/// Checks the lengths of their lists, and that their nodes are finite. `Blending` checks that they fit the mesh.
pub fn curves(curves: &[Curve], mesh: &Domain) -> Result<()> {
    if matches!(mesh, Domain::Shape(_)) && !curves.is_empty() {
        let cause = "they are for a mesh of points and cells. A shape has `curved` instead";
        return Err(Error::new(cause).in_field("mesh.curves"));
    }
    for (index, Curve { corners, nodes }) in curves.iter().enumerate() {
        let path = |key: &str| format!("mesh.curves[{index}].{key}");
        if !(2..=mesh.dimension() + 1).contains(&corners.len()) {
            let counts = if mesh.dimension() == 2 { "2 or 3" } else { "2, 3 or 4" };
            let allowed = format!("a list of {counts} indices of points");
            return Err((path("corners"), List(corners.len())).refusal(&allowed));
        }
        let counts = || Curve::orders(corners.len()).map(|(_order, count)| count);
        if !counts().any(|count| count == nodes.len()) {
            let counts: Vec<String> = counts().map(|count| count.to_string()).collect();
            let allowed =
                format!("a list of as many points as some order has: {}", counts.join(", "));
            return Err((path("nodes"), List(nodes.len())).refusal(&allowed));
        }
        for (place, node) in nodes.iter().enumerate() {
            let path = path(&format!("nodes[{place}]"));
            (&path, List(node.len())).check_tuple(mesh.manifold().axes())?;
            for (axis, &coordinate) in node.iter().enumerate() {
                (format_args!("{path}[{axis}]"), Number(coordinate)).finite()?;
            }
        }
    }
    Ok(())
}

pub fn periodic(axes: &[Axis], manifold: Manifold) -> Result<()> {
    if manifold == Manifold::Surface && !axes.is_empty() {
        let cause = "only the plane and solids have periodic sides, and this mesh is a surface";
        return Err(Error::new(cause).in_field("mesh.periodic"));
    }
    if let Some(index) = axes.iter().position(|&axis| axis as usize >= manifold.axes()) {
        let cause = r#""z" is not allowed; in the plane it must be "x" or "y""#;
        return Err(Error::new(cause).in_field(format!("mesh.periodic[{index}]")));
    }
    Ok(())
}

pub fn dt(dt: &impl Given) -> Result<f64> {
    dt.number("a positive number up to 1e100", |dt| dt > 0.0 && dt <= 1e100)
}

/// `given_field` is the key of the first field that `initial` has formulas for.
pub fn initial_mode(mode: &impl Given, given_field: Option<&str>) -> Result<usize> {
    if let Some(key) = given_field {
        return Err(mode.error(format!(
            "a mode is the whole initial state, but {key} is given too; give one or the other"
        )));
    }
    mode.whole(1..=usize::MAX)
}

/// Checks the length of the list of formulas of a field that has `count` components for this `k`.
pub fn components_of(field: &impl Given, count: usize, k: usize) -> Result<()> {
    if field.is_list_of(count) {
        return Ok(());
    }
    Err(field.refusal(&match count {
        0 => format!("left out, because there is no such field for k = {k}"),
        1 => format!("a list of 1 formula, because the field has 1 component for k = {k}"),
        _ => format!(
            "a list of {count} formulas, because the field has {count} components for k = {k}"
        ),
    }))
}

/// The formulas that stand at `path`. `get` gives those of a key, once it has checked their count.
pub fn formulas(
    path: &str,
    manifold: Manifold,
    k: usize,
    get: impl Fn(&str, usize) -> Result<Option<Vec<Formula>>>,
) -> Result<Formulas> {
    let u = get("u", components(manifold, k))?;
    let field = |name: FieldName| {
        // A field that this k lacks may be given as an empty list.
        let count =
            name.form_degree(manifold.dimension(), k).map_or(0, |j| components(manifold, j));
        let formulas = get(name.key(), count)?.filter(|formulas| !formulas.is_empty());
        if formulas.is_some() && name != FieldName::Mu && u.is_some() {
            let cause = "it follows from u, which is given too; give one or the other";
            return Err(Error::new(cause).in_field(format!("{path}.{}", name.key())));
        }
        Ok(formulas)
    };
    let sigma = field(FieldName::Sigma)?;
    let mu = field(FieldName::Mu)?;
    let omega = field(FieldName::Omega)?;
    Ok(Formulas { u, sigma, mu, omega })
}
