//! Data that the spaces cannot hold as it was typed. It runs, but never silently as another wave.

use super::data::Data;
use crate::complex::{Boundary, Complex, Quadrature};
use crate::error::{figure, place};
use crate::formula::{Field, Sampler};
use crate::mesh::{Domain, Mesh, Point, distance};
use crate::setup::{Projection, Setup, form_degrees};

/// What is smaller than this share of a field's largest value passes without a word.
const NOTICEABLE: f64 = 5e-3;
/// The lines in each direction, and the samples on each, on which jumps are looked for.
const LINES: usize = 40;
const SAMPLES: usize = 200;

pub fn find(setup: &Setup, complex: &Complex, data: &mut Data) -> Vec<String> {
    let mut warnings = Vec::new();
    if let Domain::Given(mesh) = &setup.mesh {
        let found = mesh.seam_warning().into_iter().chain(overlap(&complex.mesh));
        warnings.extend(found.map(|warning| format!("mesh: {warning}")));
    }
    let (k, mesh, graph) = (setup.k, &complex.mesh, &data.graph);
    let fields = data.initial.iter().zip(form_degrees(k)).filter_map(|(f, j)| Some((f, j?, false)));
    for (field, j, is_u) in data.u.iter().map(|u| (u, k, true)).chain(fields) {
        if graph.vanishes(field) {
            continue;
        }
        let mut sampler = graph.sampler(field);
        let scale = largest(mesh, &mut sampler);
        let mut warn = |cause: String| warnings.push(format!("{}: {cause}", subject(field, j, k)));
        let sees_only_derivatives = j < 2 && setup.projection == Projection::Commuting;
        if let Some(cause) =
            (is_u || sees_only_derivatives).then(|| jump(mesh, &mut sampler, scale)).flatten()
        {
            warn(match is_u {
                true => format!(
                    "{cause}, and σ and ω are derivatives of u, which miss that. Smooth it or refine the mesh, or give sigma, mu and omega with projection \"l2\"."
                ),
                false => format!(
                    "{cause}, and the projection I_h sees only derivatives, so the wave will differ. Use projection \"l2\", or smooth the data."
                ),
            });
        }
        if setup.boundary == Boundary::Essential {
            let cause = if j < 2 {
                trace(mesh, &mut sampler, scale)
            } else {
                mean(complex, &mut sampler, 0.0)
            };
            // A 2-form's mean is not lost from u, which the equation sees only through σ.
            if let Some(cause) = cause.filter(|_| !(is_u && j == 2)) {
                let or_l2 = if sees_only_derivatives && !is_u {
                    ", or projection \"l2\" to change it only near the boundary"
                } else {
                    ""
                };
                warn(format!(
                    "{cause}. Use boundary \"natural\", or data that meets the condition{or_l2}."
                ));
            }
        }
    }
    if let Some(source) = data.source.as_ref().filter(|_| k == 2) {
        let mut sampler = graph.sampler(source);
        let times = [0.37 * setup.dt, 0.23 * complex.extent, 0.71 * complex.extent];
        if let Some(cause) = times.into_iter().find_map(|t| mean(complex, &mut sampler, t)) {
            warnings
                .push(format!("{}: {cause}. Use boundary \"natural\" to keep it.", source.name));
        }
    }
    warnings
}

/// Says where one piece lies on top of another, as when a hole was drawn but not cut out.
fn overlap(mesh: &Mesh) -> Option<String> {
    let pieces = Some(mesh.connected_components()).filter(|pieces| pieces.count > 1)?;
    let (centre, _) = mesh.triangles().map(|cell| cell.centre()).zip(&pieces.of_cell).find(
        |&(centre, &piece)| mesh.locate(centre).is_some_and(|(at, _)| pieces.of_cell[at] != piece),
    )?;
    Some(format!(
        "Two pieces overlap at {}, and each carries a wave of its own. If that is not meant, cut or \
         fuse them (in Gmsh, with BooleanDifference or BooleanFragments).",
        place(centre)
    ))
}

/// The name of a field, and which derivative of it is meant.
fn subject(field: &Field, j: usize, k: usize) -> String {
    let which = ["sigma = δu", "mu = ∂u/∂t", "omega = du"][j + 1 - k];
    if field.derived { format!("{} ({which})", field.name) } else { field.name.clone() }
}

/// The components at `points`. What is not finite there counts as zero.
fn sample(sampler: &mut Sampler, points: &[Point]) -> Vec<[f64; 2]> {
    let mut samples = Vec::with_capacity(points.len());
    for block in points.chunks(512) {
        sampler.run_unchecked(block, 0.0);
        let value = |c: usize, i: usize| {
            let value = (c < sampler.components()).then(|| sampler.values(c)[i]);
            value.filter(|value| value.is_finite()).unwrap_or(0.0)
        };
        samples.extend((0..block.len()).map(|i| [value(0, i), value(1, i)]));
    }
    samples
}

/// About the largest magnitude in the domain.
fn largest(mesh: &Mesh, sampler: &mut Sampler) -> f64 {
    let count = mesh.cells.len().max(4000);
    let point = |i: usize| {
        let [xi, eta] = [0.754_877_666, 0.569_840_291].map(|step| (0.5 + step * i as f64).fract());
        let inside = if xi + eta > 1.0 { [1.0 - xi, 1.0 - eta] } else { [xi, eta] };
        mesh.triangle(i % mesh.cells.len()).point(inside)
    };
    let samples = sample(sampler, &(0..count).map(point).collect::<Vec<_>>());
    samples.into_iter().map(|value| distance(value, [0.0; 2])).fold(0.0, f64::max)
}

fn between(a: Point, b: Point, share: f64) -> Point {
    [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]))
}

/// Says where a scalar, or a vector's normal component, does not vanish on the boundary.
fn trace(mesh: &Mesh, sampler: &mut Sampler, scale: f64) -> Option<String> {
    let is_vector = sampler.components() == 2;
    // A chord leaves a curved boundary between its ends, and is parallel to it only in the middle.
    let shares: &[f64] = match (mesh.grid, is_vector) {
        (Some(_), _) => &[0.0, 0.21, 0.5, 0.74, 1.0],
        (None, true) => &[0.5],
        (None, false) => &[0.0, 1.0],
    };
    let edges = mesh.boundary().map(|edge| mesh.ends(edge));
    let (points, edges): (Vec<_>, Vec<_>) =
        edges.flat_map(|[a, b]| shares.iter().map(move |&s| (between(a, b, s), [a, b]))).unzip();
    let traces =
        sample(sampler, &points).into_iter().zip(edges).map(|(v, [a, b])| match is_vector {
            true => (v[0] * (b[1] - a[1]) - v[1] * (b[0] - a[0])).abs() / distance(a, b),
            false => v[0].abs(),
        });
    let (worst, point) = traces.zip(points).max_by(|a, b| a.0.total_cmp(&b.0))?;
    let what = if is_vector { "its normal component" } else { "it" };
    (worst > NOTICEABLE * scale).then(|| {
        format!(
            "it breaks the essential boundary condition: {what} has size {} at {}, not 0, so the \
             wave will differ",
            figure(worst),
            place(point)
        )
    })
}

/// Says if a 2-form has a mean that its space leaves out.
fn mean(complex: &Complex, sampler: &mut Sampler, t: f64) -> Option<String> {
    complex.forms[2].zero_mean_on.as_ref()?;
    let mut quadrature = Quadrature::for_loads(&complex.forms[2]);
    quadrature.load(sampler, t).ok()?;
    let share = quadrature.norm_of_mean() / quadrature.norm(sampler, t).ok()?;
    (share > NOTICEABLE).then(|| {
        format!(
            "it breaks the essential boundary condition, which asks for a zero mean, so its mean \
             ({:.0}% of its norm) is left out",
            (100.0 * share).ceil().min(100.0)
        )
    })
}

/// Says where the field jumps, or changes too fast for quadrature to follow.
fn jump(mesh: &Mesh, sampler: &mut Sampler, scale: f64) -> Option<String> {
    let mut suspects = suspects(mesh, sampler, scale);
    let mut steep = None;
    // Each round keeps the eighth of each interval whose change is least like the others'.
    for round in 0..12 {
        let eighths =
            |&[a, b]: &[Point; 2]| (0..=8).map(move |i| between(a, b, f64::from(i) / 8.0));
        let points: Vec<Point> = suspects.iter().flat_map(eighths).collect();
        let values = sample(sampler, &points);
        for (suspect, (points, values)) in
            suspects.iter_mut().zip(points.chunks(9).zip(values.chunks(9)))
        {
            let usual = [0, 1].map(|c| (values[8][c] - values[0][c]) / 8.0);
            let oddness =
                |&i: &usize| distance([0, 1].map(|c| values[i + 1][c] - values[i][c]), usual);
            let i = (0..8).max_by(|a, b| oddness(a).total_cmp(&oddness(b)))?;
            *suspect = [points[i], points[i + 1]];
            let change = distance(values[i], values[i + 1]) / scale;
            let Some((cell, _)) = (change > NOTICEABLE).then(|| mesh.locate(points[i])).flatten()
            else {
                continue;
            };
            if round == 11 {
                return Some(format!("it jumps at {}", place(points[i])));
            }
            let cells = distance(points[i], points[i + 1]) / mesh.triangle(cell).longest_side();
            steep = steep.or((change > 0.05 && change / cells > 12.0).then_some(points[i]));
        }
    }
    steep.map(|point| format!("it is as good as a jump on this mesh at {}", place(point)))
}

/// The short intervals within the domain over which the field changes least smoothly.
fn suspects(mesh: &Mesh, sampler: &mut Sampler, scale: f64) -> Vec<[Point; 2]> {
    let [low, high] = mesh.bounds();
    let mut found = Vec::new();
    for (axis, line) in (0..2).flat_map(|axis| (0..LINES).map(move |line| (axis, line))) {
        let point = |i: usize| {
            let mut shares = [(line as f64 + 0.47) / LINES as f64; 2];
            shares[axis] = (i as f64 + 0.013) / (SAMPLES as f64 - 0.97);
            [0, 1].map(|axis| low[axis] + shares[axis] * (high[axis] - low[axis]))
        };
        let points: Vec<Point> = (0..SAMPLES).map(point).collect();
        let values = sample(sampler, &points);
        let change = |i: usize| [0, 1].map(|c| values[i + 1][c] - values[i][c]);
        for i in 0..SAMPLES - 1 {
            let neighbours = [i.checked_sub(1), Some(i + 1).filter(|&next| next < SAMPLES - 1)];
            let unlike = neighbours.into_iter().flatten().map(|n| distance(change(i), change(n)));
            let oddness = unlike.fold(f64::MAX, f64::min);
            let inside = |i: usize| mesh.locate(points[i]).is_some();
            if oddness > 0.5 * NOTICEABLE * scale && inside(i) && inside(i + 1) {
                found.push((oddness, [points[i], points[i + 1]]));
            }
        }
    }
    found.sort_by(|a, b| b.0.total_cmp(&a.0));
    found.into_iter().take(56).map(|(_, interval)| interval).collect()
}
