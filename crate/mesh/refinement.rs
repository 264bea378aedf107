//! Uniform refinement, which halves h.
//!
//! A shape is meshed afresh with twice the n, and so follows a curved boundary ever closer. In any
//! other mesh, and in a shape whose facets or cells have names, each simplex is split at the midpoints of its
//! edges. The children of a curved cell take their nodes from its map, and so fill it exactly.

use super::blending::parts_of_simplex;
use super::curves::CurveList;
use super::round_solids::N_PER_LAYER;
use super::{
    CellMap, Corners, Curve, Domain, Groups, Regions, Shape, ShapeMesh, Simplices, Vertices,
};
use crate::error::Result;
use crate::point::Point;
use crate::reference_cell::{inner_nodes, on_simplex, reference_corner};
use rustc_hash::FxHashMap;

/// A child of a simplex. Each of its corners lies midway between two corners of the parent, so `[1, 1]`
/// is the parent's corner 1.
type Child = &'static [[usize; 2]];

const CHILDREN_OF_EDGE: &[Child] = &[&[[0, 0], [0, 1]], &[[0, 1], [1, 1]]];
const CHILDREN_OF_TRIANGLE: &[Child] = &[
    &[[0, 0], [0, 1], [0, 2]],
    &[[0, 1], [1, 1], [1, 2]],
    &[[0, 2], [1, 2], [2, 2]],
    &[[0, 1], [1, 2], [0, 2]],
];
/// In Bey's order, with which a tetrahedron's descendants have at most three shapes.
const CHILDREN_OF_TETRAHEDRON: &[Child] = &[
    &[[0, 0], [0, 1], [0, 2], [0, 3]],
    &[[0, 1], [1, 1], [1, 2], [1, 3]],
    &[[0, 2], [1, 2], [2, 2], [2, 3]],
    &[[0, 3], [1, 3], [2, 3], [3, 3]],
    &[[0, 1], [0, 2], [0, 3], [1, 3]],
    &[[0, 1], [0, 2], [1, 2], [1, 3]],
    &[[0, 2], [0, 3], [1, 3], [2, 3]],
    &[[0, 2], [1, 2], [1, 3], [2, 3]],
];

impl Domain {
    /// The domain with half the h. The `groups` get the children of their facets, the `regions` those of their
    /// cells, and the `curves` their own. A curved shape has maps of this `order`.
    pub(crate) fn refined(
        &self,
        groups: &mut Groups,
        regions: &mut Regions,
        curves: &mut Vec<Curve>,
        order: usize,
    ) -> Result<Self> {
        if let Self::Shape(mesh) = *self
            && groups.is_empty()
            && regions.is_empty()
        {
            return Ok(ShapeMesh { n: 2 * mesh.n, ..mesh }.into());
        }
        let mut mesh = self.simplices()?;
        let blending = self.blending(&mesh, curves, order)?;
        let parents = mesh.clone();
        let midpoints = Midpoints::add_to(&mut mesh);
        let mut list = CurveList::default();
        for (cell, vertices) in parents.cells.iter().enumerate() {
            blending.on_map(&parents, cell, |map| {
                let children = children_of(vertices).iter().zip(midpoints.children(vertices));
                for (child, vertices) in children.filter(|_| map.is_curved()) {
                    let parts = curve_child(&mut mesh, map, child, &vertices);
                    list.add_cell(&mesh, parts);
                }
            });
        }
        *curves = list.curves;
        mesh.cells = mesh.cells.iter().flat_map(|cell| midpoints.children(cell)).collect();

        for facets in groups.values_mut() {
            let children = facets.iter().flat_map(|facet| midpoints.children(facet));
            *facets = children.map(|child| child.to_vec()).collect();
        }
        let count = children_of(&mesh.cells[0]).len();
        for cells in regions.values_mut() {
            // A cell that the mesh lacks is refused when the run is made.
            let firsts = cells.iter().map(|&cell| count * cell.min(mesh.cells.len()));
            *cells = firsts.flat_map(|first| first..first + count).collect();
        }
        Ok(mesh.to_domain())
    }
}

/// Moves the `vertices` of a `child` to where its parent's `map` has them, and gives the curves of its parts.
fn curve_child(
    mesh: &mut Simplices,
    map: CellMap,
    child: Child,
    vertices: &Vertices,
) -> Vec<Curve> {
    let references: Corners =
        child.iter().map(|&[i, j]| (reference_corner(i) + reference_corner(j)) / 2.0).collect();
    for (corner, [i, j]) in child.iter().enumerate() {
        if i != j {
            mesh.points[vertices[corner]] = map.point(references[corner]);
        }
    }
    let mut curves = Vec::new();
    for part in parts_of_simplex(mesh.dimension()).iter().filter(|part| part.len() <= map.order()) {
        let own: Corners = part.iter().map(|&corner| references[corner]).collect();
        let node = |at: Point| map.point(on_simplex(&own, at));
        let nodes: Vec<Point> =
            inner_nodes(part.len() - 1, map.order()).into_iter().map(node).collect();
        let corners: Vertices = part.iter().map(|&corner| vertices[corner]).collect();
        curves.push(Curve::new(&corners, &nodes, mesh.manifold.axes()));
    }
    curves
}

impl Shape {
    /// Some shapes have whole layers of cells, so doubling n halves h only from a multiple of this.
    pub(crate) fn n_step(self) -> usize {
        match self {
            Self::Square | Self::Disc | Self::Annulus | Self::TwoHoles | Self::Cube => 1,
            Self::LShape | Self::Ball | Self::Sphere => 2,
            Self::Shell | Self::Torus => 4,
            Self::Ring => N_PER_LAYER,
        }
    }
}

/// The index of the point midway between two vertices of a cell, by those two in ascending order.
struct Midpoints(FxHashMap<[usize; 2], usize>);

impl Midpoints {
    /// Appends the midpoint of each edge to the mesh's points.
    fn add_to(mesh: &mut Simplices) -> Self {
        let mut indices = FxHashMap::default();
        for cell in &mesh.cells {
            for &[i, j] in children_of(cell).iter().copied().flatten() {
                let [a, b] = ascending(cell[i], cell[j]);
                indices.entry([a, b]).or_insert_with(|| {
                    if a == b {
                        return a;
                    }
                    mesh.points.push((mesh.points[a] + mesh.points[b]) / 2.0);
                    mesh.points.len() - 1
                });
            }
        }
        Self(indices)
    }

    /// A group may list corners that no edge joins. A child that would need their midpoint is left out.
    fn children(&self, parent: &[usize]) -> impl Iterator<Item = Vertices> {
        let corner = |&[i, j]: &[usize; 2]| self.0.get(&ascending(parent[i], parent[j])).copied();
        children_of(parent).iter().filter_map(move |child| child.iter().map(corner).collect())
    }
}

fn children_of(simplex: &[usize]) -> &'static [Child] {
    match simplex.len() {
        2 => CHILDREN_OF_EDGE,
        3 => CHILDREN_OF_TRIANGLE,
        _ => CHILDREN_OF_TETRAHEDRON,
    }
}

fn ascending(a: usize, b: usize) -> [usize; 2] {
    [a.min(b), a.max(b)]
}
