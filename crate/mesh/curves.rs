//! The curved edges, faces and cells of a given mesh, as users and files list them.

use super::{Simplices, Vertices};
use crate::point::{Point, distance};
use crate::reference_cell::{HIGHEST_ORDER, inner_nodes, on_simplex};
use rustc_hash::FxHashSet;
use serde::Serialize;

/// A node is in its straight place if it is nearer to that than this share of a side, or than round-off.
const STRAIGHT: f64 = 1e-9;

/// A curved edge, triangle or tetrahedron of a mesh. A face or a cell without one follows its curved edges.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Curve {
    /// Two, three or four indices into the mesh's points.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly number[]"))]
    pub corners: Vec<usize>,
    /// The coordinates of the evenly spaced nodes inside it, from the first corner on. Their number gives
    /// its order: an edge of the second order has one, which is its middle.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly (readonly number[])[]"))]
    pub nodes: Vec<Vec<f64>>,
}

impl Curve {
    pub(super) fn new(corners: &[usize], nodes: &[Point], axes: usize) -> Self {
        let nodes = nodes.iter().map(|node| node.as_slice()[..axes].to_vec()).collect();
        Self { corners: corners.to_vec(), nodes }
    }

    /// Each order that a curve with so many corners may have, with its number of nodes.
    pub(crate) fn orders(corner_count: usize) -> impl Iterator<Item = (usize, usize)> {
        (corner_count..=HIGHEST_ORDER)
            .map(move |order| (order, inner_nodes(corner_count - 1, order).len()))
    }

    /// The setup's checks have made sure that it has one.
    pub(super) fn order(&self) -> usize {
        let found = Self::orders(self.corners.len()).find(|&(_, count)| count == self.nodes.len());
        found.expect("a curve has the nodes of some order").0
    }

    pub(super) fn points(&self) -> Vec<Point> {
        let point = |node: &Vec<f64>| Point::from_fn(|axis, _| *node.get(axis).unwrap_or(&0.0));
        self.nodes.iter().map(point).collect()
    }

    /// How far its nodes are from their straight places at most.
    pub(super) fn bulge(&self, mesh: &Simplices) -> f64 {
        let corners = mesh.corners(&self.corners);
        let straight = inner_nodes(corners.len() - 1, self.order());
        let gap = |(at, node)| distance(on_simplex(&corners, at), node);
        straight.into_iter().zip(self.points()).map(gap).fold(0.0, f64::max)
    }

    fn is_straight(&self, mesh: &Simplices) -> bool {
        is_negligible(self.bulge(mesh), &mesh.corners(&self.corners))
    }
}

/// Whether a `bulge` leaves the simplex with these `corners` straight.
pub(super) fn is_negligible(bulge: f64, corners: &[Point]) -> bool {
    bulge <= STRAIGHT * distance(corners[0], corners[1]) + 16.0 * f64::EPSILON * corners[0].amax()
}

/// Some corners in ascending order, by which an edge, a face or a cell is looked up.
pub(super) fn key_of(corners: &[usize]) -> Vertices {
    let mut key: Vertices = corners.iter().copied().collect();
    key.sort_unstable();
    key
}

/// Gathers a mesh's curves cell by cell: each once, and none that says nothing.
#[derive(Default)]
pub(super) struct CurveList {
    pub curves: Vec<Curve>,
    listed: FxHashSet<Vertices>,
}

impl CurveList {
    /// Takes the edges, the faces and the inside of one cell. Nodes in their straight places still count on a
    /// face, which would otherwise follow its curved edges.
    pub fn add_cell(&mut self, mesh: &Simplices, parts: Vec<Curve>) {
        if parts.iter().all(|part| part.is_straight(mesh)) {
            return;
        }
        for part in parts {
            let is_straight_edge = part.corners.len() == 2 && part.is_straight(mesh);
            if !is_straight_edge && self.listed.insert(key_of(&part.corners)) {
                self.curves.push(part);
            }
        }
    }
}
