//! Cells that touch or overlap without being joined. Waves meet an invisible wall there.
//!
//! They show by a boundary vertex in a cell that it is no corner of, or by the centre of a boundary
//! cell in another cell. Only parts that cross with none of these in each other go unseen. A k-d tree
//! of those points keeps the search near linear.

use super::geometry::{BoundingBox, Corners, Simplex, distance_to_facet};
use super::kd_tree::KdTree;
use super::topology::Entities;
use super::{Manifold, Nouns, Simplices};
use crate::point::{Point, Vector, distance, place};
use arrayvec::ArrayVec;

/// A point touches a cell within this share of the least height of the cells there. Files with six
/// digits put a hanging node about that far off its facet.
const TOUCHING: f64 = 1e-3;

/// What a point of the tree stands for.
#[derive(Clone, Copy)]
enum Landmark {
    /// With the least height of its cells.
    Vertex {
        index: usize,
        height: f64,
    },
    CentreOfCell(usize),
}

impl Simplices {
    /// A note on one such place, if there is any. The mesh must have passed its checks.
    pub(crate) fn seam_warning(&self) -> Option<String> {
        let tree = KdTree::new(&mut self.landmarks());
        // An overlap brings contacts with it, and is the greater fault. A surface may pass through itself.
        let mut any_overlap = None;
        if self.manifold != Manifold::Surface {
            any_overlap = self.search(&tree, -TOUCHING, &|_corners, point, _landmark| {
                Some(overlap(&place(point, self.manifold.axes())))
            });
        }
        any_overlap.or_else(|| {
            self.search(&tree, TOUCHING, &|corners, point, landmark| {
                contact(self.manifold, corners, point, landmark)
            })
        })
    }

    fn landmarks(&self) -> Vec<(Point, Landmark)> {
        let mut is_boundary_vertex = vec![false; self.points.len()];
        let mut is_boundary_cell = vec![false; self.cells.len()];
        let facets = Entities::new(&self.cells, self.points.len(), self.dimension() - 1).all;
        for facet in facets.iter().filter(|facet| facet.is_boundary()) {
            is_boundary_cell[facet.cells[0]] = true;
            for &vertex in &facet.vertices {
                is_boundary_vertex[vertex] = true;
            }
        }

        let mut entries = Vec::new();
        let mut heights = vec![f64::INFINITY; self.points.len()];
        for (cell, vertices) in self.cells.iter().enumerate() {
            let simplex = self.simplex(cell);
            let height = simplex.least_height();
            for &vertex in vertices {
                heights[vertex] = heights[vertex].min(height);
            }
            if is_boundary_cell[cell] {
                entries.push((simplex.centre(), Landmark::CentreOfCell(cell)));
            }
        }
        for (index, &height) in heights.iter().enumerate() {
            if is_boundary_vertex[index] {
                entries.push((self.points[index], Landmark::Vertex { index, height }));
            }
        }
        entries
    }

    /// The first note that `judge` has for a foreign landmark in the `Region` of a cell.
    fn search(
        &self,
        tree: &KdTree<Landmark>,
        margin_share: f64,
        judge: &dyn Fn(&Corners, Point, Landmark) -> Option<String>,
    ) -> Option<String> {
        (0..self.cells.len()).find_map(|cell| {
            let corners = self.corners(&self.cells[cell]);
            let region = Region::new(self.manifold, &corners, margin_share);
            tree.find(&|bounds| region.meets(bounds), &|point, landmark| {
                if self.is_foreign(landmark, cell) {
                    judge(&corners, point, landmark)
                } else {
                    None
                }
            })
        })
    }

    fn is_foreign(&self, landmark: Landmark, cell: usize) -> bool {
        match landmark {
            Landmark::Vertex { index, .. } => !self.cells[cell].contains(&index),
            Landmark::CentreOfCell(other) => other != cell,
        }
    }
}

fn overlap(place: &str) -> String {
    format!(
        "Two pieces overlap at {place}, and each carries a wave of its own. If that is not meant, \
         cut or fuse them (in Gmsh, with BooleanDifference or BooleanFragments)."
    )
}

fn contact(
    manifold: Manifold,
    corners: &Corners,
    point: Point,
    landmark: Landmark,
) -> Option<String> {
    let Landmark::Vertex { height, .. } = landmark else { return None };
    let simplex = Simplex::of_corners(manifold, corners);
    let reach = TOUCHING * height.min(simplex.least_height());
    let touches_facet_opposite = |corner: usize| {
        let mut facet = corners.clone();
        facet.remove(corner);
        distance_to_facet(point, &facet) <= reach
    };
    let Nouns { cell, cells, .. } = Nouns::of(simplex.dimension());
    let place = place(point, manifold.axes());
    if corners.iter().any(|&corner| distance(point, corner) <= reach) {
        Some(format!(
            "Two points coincide at {place}, so the {cells} there are not joined and waves see a \
             wall. If that is not meant, merge the points (in Gmsh, with Coherence)."
        ))
    } else if (0..corners.len()).any(touches_facet_opposite) {
        Some(format!(
            "The point {place} is a hanging node: it touches the side of a {cell} that is not joined \
             to it, so waves see a wall there. If that is not meant, mesh the parts together (in \
             Gmsh, with BooleanFragments)."
        ))
    } else {
        None
    }
}

/// A cell with its facets moved outward. A long slanted one meets far fewer nodes of the tree than
/// its bounding box does.
struct Region {
    /// A point of each facet, and its inward unit normal.
    facets: ArrayVec<(Point, Vector), 4>,
    bounds: BoundingBox,
    axes: usize,
    margin: f64,
}

impl Region {
    /// The margin is `share` of the least height, and negative to move the facets inward.
    fn new(manifold: Manifold, corners: &Corners, share: f64) -> Self {
        let simplex = Simplex::of_corners(manifold, corners);
        let mut facets = ArrayVec::new();
        for (corner, gradient) in simplex.barycentric_gradients().iter().enumerate() {
            let another_corner = corners[(corner + 1) % corners.len()];
            facets.push((another_corner, gradient.normalize()));
        }
        let margin = share * simplex.least_height();
        Self { facets, bounds: BoundingBox::around(corners), axes: simplex.manifold.axes(), margin }
    }

    /// Whether neither an axis nor a facet parts it from the box.
    fn meets(&self, BoundingBox { low, high }: BoundingBox) -> bool {
        for axis in 0..self.axes {
            let gap =
                f64::max(low[axis] - self.bounds.high[axis], self.bounds.low[axis] - high[axis]);
            if gap > self.margin {
                return false;
            }
        }
        self.facets.iter().all(|(on_facet, inward)| {
            let innermost =
                Point::from_fn(|axis, _| if inward[axis] > 0.0 { high[axis] } else { low[axis] });
            (innermost - on_facet).dot(inward) >= -self.margin
        })
    }
}
