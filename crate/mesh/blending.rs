//! The bulge of a cell, from the curves of its edges, of its faces and of its inside, in that order.
//!
//! Each of these parts adds a term that takes it the rest of the way to its curve:
//!
//! ```text
//! b += (Π λᵢ) p(μ)        over the part's corners i
//! ```
//!
//! The product vanishes on the part's own boundary and on every facet that lacks the part, so neighbours fit
//! together. μ is the point's projection onto the part. Thus p is _blended_ into the cell as smoothly as it
//! runs along the part: the m-th derivative of b is O(hᵐ), which the optimal order of convergence needs.
//!
//! For a given curve, p interpolates its nodes. For a round shape, the gap that p leaves is orthogonal to
//! all polynomials of p's degree. A frequency feels only a smooth mean of that gap, and so at the order q its
//! error is O(h^(2q − 1)), where evenly spaced nodes would leave O(h^(q + 1)).

use super::cell_map::{Bulge, CellMap};
use super::curves::{Curve, is_negligible, key_of};
use super::rounds::Round;
use super::topology::{Entities, local_entities};
use super::{Manifold, Simplices, Vertices};
use crate::error::{Error, Result};
use crate::point::{Point, Vector, distance};
use crate::reference_cell::{
    Fit, Monomials, Polynomial, Rule, barycentric, inner_nodes, on_part, on_simplex,
};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// No node is further from its straight place than so many times the longest side of its curve.
const MOST_BULGE: f64 = 10.0;

/// Where the curved parts of a mesh run. The default has none.
#[derive(Default)]
pub struct Blending {
    /// By the parts' corners, in ascending order.
    curved_parts: FxHashMap<Vertices, CurvedPart>,
    /// The edges, the faces and the whole of a cell, by its own corners.
    parts: Vec<Vertices>,
}

struct CurvedPart {
    /// In the order of the `fit`'s coordinates.
    corners: Vertices,
    /// It finds p from its values.
    fit: Rc<Fit>,
    goal: Goal,
}

enum Goal {
    /// One for each point of the fit.
    Nodes(Vec<Point>),
    Round(Round),
}

struct Term {
    /// Those of the part, among the cell's.
    corners: Vertices,
    p: Polynomial,
}

impl Blending {
    fn for_cells_of(mesh: &Simplices) -> Self {
        Self { curved_parts: FxHashMap::default(), parts: parts_of_simplex(mesh.dimension()) }
    }

    /// For the `curves` of a given mesh.
    pub fn through(mesh: &Simplices, curves: &[Curve]) -> Result<Self> {
        let mut blending = Self::for_cells_of(mesh);
        if curves.is_empty() {
            return Ok(blending);
        }
        let refusal = |index: usize, cause: &str| {
            Err(Error::new(cause).in_field(format!("mesh.curves[{index}]")))
        };
        let mut index_of = FxHashMap::default();
        for (index, curve) in curves.iter().enumerate() {
            if let Some(first) = index_of.insert(key_of(&curve.corners), index) {
                return refusal(index, &format!("it has the corners of curve {first}; remove one"));
            }
        }
        let mut is_in_mesh = vec![false; curves.len()];
        for cell in &mesh.cells {
            for part in &blending.parts {
                if let Some(&index) = index_of.get(&key_in(cell, part)) {
                    is_in_mesh[index] = true;
                }
            }
        }

        let mut fits = FxHashMap::default();
        for (index, curve) in curves.iter().enumerate() {
            if !is_in_mesh[index] {
                return refusal(index, "its corners are not those of an edge, a face or a cell");
            }
            let corners = mesh.corners(&curve.corners);
            let length = corners.iter().map(|&one| distance(one, corners[0])).fold(0.0, f64::max);
            if curve.bulge(mesh) > MOST_BULGE * length {
                return refusal(index, "its nodes lie far away from its corners");
            }
            let [dimension, order] = [corners.len() - 1, curve.order()];
            let fit = fits.entry([dimension, order]).or_insert_with(|| {
                let nodes = inner_nodes(dimension, order);
                let weights = vec![1.0; nodes.len()];
                Rc::new(Fit::new(monomials_of_p(dimension, order), nodes, &weights))
            });
            let corners = curve.corners.iter().copied().collect();
            let curved =
                CurvedPart { corners, fit: fit.clone(), goal: Goal::Nodes(curve.points()) };
            blending.curved_parts.insert(key_of(&curve.corners), curved);
        }
        Ok(blending)
    }

    /// For maps of an `order` that follow the `rounds`: with all cells of a surface, or else with the facets of
    /// the boundary whose corners lie on one.
    pub fn onto(mesh: &Simplices, rounds: &[Round], order: usize) -> Self {
        let mut blending = Self::for_cells_of(mesh);
        if rounds.is_empty() {
            return blending;
        }
        let mut candidates = mesh.cells.clone();
        if mesh.manifold != Manifold::Surface {
            let facets = Entities::new(&mesh.cells, mesh.points.len(), mesh.dimension() - 1).all;
            candidates = facets
                .into_iter()
                .filter(|one| one.is_boundary())
                .map(|one| one.vertices)
                .collect();
        }
        let mut parts = parts_of_simplex(candidates[0].len() - 1);
        parts.retain(|part| part.len() <= order);
        let fits: Vec<_> = (1..order.min(3)).map(|m| Rc::new(fit_by_moments(m, order))).collect();
        for facet in &candidates {
            let has_facet = |round: &&Round| mesh.corners(facet).iter().all(|&one| round.has(one));
            let Some(&round) = rounds.iter().find(has_facet) else { continue };
            for part in &parts {
                let (corners, fit) = (key_in(facet, part), fits[part.len() - 2].clone());
                blending
                    .curved_parts
                    .insert(corners.clone(), CurvedPart { corners, fit, goal: Goal::Round(round) });
            }
        }
        blending
    }

    pub fn is_straight(&self) -> bool {
        self.curved_parts.is_empty()
    }

    /// What `read` makes of the map of a `cell`, with its corners in the order that the `mesh` lists them.
    pub fn on_map<T>(&self, mesh: &Simplices, cell: usize, read: impl FnOnce(CellMap) -> T) -> T {
        let bulge = self.bulge(mesh, &mesh.cells[cell]);
        read(CellMap { straight: mesh.simplex(cell), bulge: bulge.as_ref() })
    }

    /// The bulge of the cell with these `vertices` of the `mesh`, in their order. A straight cell has none.
    pub(super) fn bulge(&self, mesh: &Simplices, vertices: &Vertices) -> Option<Bulge> {
        if self.is_straight() {
            return None;
        }
        let mut terms = Vec::new();
        let mut order = 1;
        for curved in
            self.parts.iter().filter_map(|part| self.curved_parts.get(&key_in(vertices, part)))
        {
            terms.push(curved.term(mesh, vertices, &terms));
            order = order.max(curved.fit.monomials.degree + curved.corners.len());
        }
        if terms.is_empty() {
            return None;
        }
        let fit = Fit::at_nodes(Monomials::new(mesh.dimension(), order));
        let shifts: Vec<Vector> = fit.points.iter().map(|&node| sum(&terms, node)).collect();
        let largest = shifts.iter().map(Vector::norm).fold(0.0, f64::max);
        let is_straight = is_negligible(largest, &mesh.corners(vertices));
        (!is_straight).then(|| Bulge::new(&fit.polynomial(&shifts)))
    }
}

impl CurvedPart {
    /// What it adds to the `earlier` terms of the cell with these `vertices`.
    fn term(&self, mesh: &Simplices, vertices: &Vertices, earlier: &[Term]) -> Term {
        let in_cell = |vertex| vertices.iter().position(|own| own == vertex);
        let corners: Vertices = self.corners.iter().filter_map(in_cell).collect();
        let places = mesh.corners(&self.corners);
        let mut values = Vec::new();
        for (index, &at) in self.fit.points.iter().enumerate() {
            let so_far = on_simplex(&places, at) + sum(earlier, on_part(&corners, at));
            let goal = match &self.goal {
                Goal::Nodes(nodes) => nodes[index],
                Goal::Round(round) => round.over(&places, at),
            };
            values.push((goal - so_far) / bubble(corners.len() - 1, at));
        }
        Term { corners, p: self.fit.polynomial(&values) }
    }
}

/// b at a point of the cell.
fn sum(terms: &[Term], reference: Point) -> Vector {
    let lambda = barycentric(reference);
    let mut b = Vector::zeros();
    for Term { corners, p } in terms {
        let own = corners.iter().map(|&corner| lambda[corner]);
        // The part's corners share out the coordinates of the others.
        let share = (1.0 - own.clone().sum::<f64>()) / corners.len() as f64;
        let mu = |axis: usize| corners.get(axis + 1).map_or(0.0, |&corner| lambda[corner] + share);
        b += own.product::<f64>() * p.at(Point::from_fn(|axis, _| mu(axis)));
    }
    b
}

/// Π λᵢ on a reference simplex.
fn bubble(dimension: usize, reference: Point) -> f64 {
    barycentric(reference)[..=dimension].iter().product()
}

fn monomials_of_p(dimension: usize, order: usize) -> Monomials {
    Monomials::new(dimension, order - dimension - 1)
}

/// The values are the gap over the bubble. With the bubble as the weight, what is left of the gap is then orthogonal to
/// all polynomials of p's degree.
fn fit_by_moments(dimension: usize, order: usize) -> Fit {
    let Rule { points, mut weights } = Rule::new(dimension, order + 1);
    for (weight, &point) in weights.iter_mut().zip(&points) {
        *weight *= bubble(dimension, point);
    }
    Fit::new(monomials_of_p(dimension, order), points, &weights)
}

/// The edges of a simplex, then its faces, and so on up to itself.
pub(super) fn parts_of_simplex(dimension: usize) -> Vec<Vertices> {
    (1..=dimension).flat_map(|m| local_entities(dimension, m)).collect()
}

fn key_in(simplex: &Vertices, part: &Vertices) -> Vertices {
    key_of(&part.iter().map(|&corner| simplex[corner]).collect::<Vertices>())
}
