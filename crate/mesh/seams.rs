//! Triangles that touch or overlap without being joined. Waves meet an invisible wall there.
//!
//! They show by a boundary vertex in a triangle that it is no corner of, or by the centre of a boundary
//! cell in another cell. Only parts that cross with none of these in each other go unseen. A k-d tree
//! of those points keeps the search near linear.

use super::Triangulation;
use super::geometry::{BoundingBox, Point, Triangle, distance};
use super::kd_tree::KdTree;
use super::topology::{Side, sorted_sides};
use crate::error::place;

/// A point touches a triangle within this share of the least height of the cells there. Files with
/// six digits put a hanging node about that far off its edge.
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

impl Triangulation {
    /// A note on one such place, if there is any. The mesh must have passed its checks.
    pub(crate) fn seam_warning(&self) -> Option<String> {
        let tree = KdTree::new(&mut self.landmarks());
        // An overlap brings contacts with it, and is the greater fault.
        let any_overlap =
            self.search(&tree, -TOUCHING, |_corners, point, _landmark| Some(overlap(point)));
        any_overlap.or_else(|| self.search(&tree, TOUCHING, contact))
    }

    fn corners(&self, cell: usize) -> [Point; 3] {
        self.triangles[cell].map(|vertex| self.points[vertex])
    }

    fn landmarks(&self) -> Vec<(Point, Landmark)> {
        let mut is_boundary_vertex = vec![false; self.points.len()];
        let mut is_boundary_cell = vec![false; self.triangles.len()];
        for sides_of_edge in sorted_sides(&self.triangles).chunk_by(Side::is_same_edge) {
            if let [Side { vertices: [a, b], cell, .. }] = *sides_of_edge {
                is_boundary_vertex[a] = true;
                is_boundary_vertex[b] = true;
                is_boundary_cell[cell] = true;
            }
        }

        let mut entries = Vec::new();
        let mut heights = vec![f64::INFINITY; self.points.len()];
        for (cell, vertices) in self.triangles.iter().enumerate() {
            let triangle = Triangle::new(self.corners(cell));
            for &vertex in vertices {
                heights[vertex] = heights[vertex].min(triangle.least_height());
            }
            if is_boundary_cell[cell] {
                entries.push((triangle.centre(), Landmark::CentreOfCell(cell)));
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
        judge: impl Fn([Point; 3], Point, Landmark) -> Option<String>,
    ) -> Option<String> {
        (0..self.triangles.len()).find_map(|cell| {
            let corners = self.corners(cell);
            let region = Region::new(corners, margin_share);
            tree.find(&|bounds| region.meets(bounds), &|point, landmark| {
                if self.is_foreign(landmark, cell) { judge(corners, point, landmark) } else { None }
            })
        })
    }

    fn is_foreign(&self, landmark: Landmark, cell: usize) -> bool {
        match landmark {
            Landmark::Vertex { index, .. } => !self.triangles[cell].contains(&index),
            Landmark::CentreOfCell(other) => other != cell,
        }
    }
}

fn overlap(point: Point) -> String {
    format!(
        "Two pieces overlap at {}, and each carries a wave of its own. If that is not meant, cut or \
         fuse them (in Gmsh, with BooleanDifference or BooleanFragments).",
        place(point)
    )
}

fn contact(corners: [Point; 3], point: Point, landmark: Landmark) -> Option<String> {
    let Landmark::Vertex { height, .. } = landmark else { return None };
    let reach = TOUCHING * height.min(Triangle::new(corners).least_height());
    let [a, b, c] = corners;
    if corners.iter().any(|&corner| distance(point, corner) <= reach) {
        Some(format!(
            "Two points coincide at {}, so the triangles there are not joined and waves see a wall. \
             If that is not meant, merge the points (in Gmsh, with Coherence).",
            place(point)
        ))
    } else if [[a, b], [b, c], [c, a]].iter().any(|&side| distance_to(side, point) <= reach) {
        Some(format!(
            "The point {} is a hanging node: it touches the side of a triangle that is not joined \
             to it, so waves see a wall there. If that is not meant, mesh the parts together (in \
             Gmsh, with BooleanFragments).",
            place(point)
        ))
    } else {
        None
    }
}

fn distance_to([a, b]: [Point; 2], point: Point) -> f64 {
    let along = [b[0] - a[0], b[1] - a[1]];
    let projection = (point[0] - a[0]) * along[0] + (point[1] - a[1]) * along[1];
    let share = (projection / distance(a, b).powi(2)).clamp(0.0, 1.0);
    distance(point, [a[0] + share * along[0], a[1] + share * along[1]])
}

/// A triangle with its sides moved outward. A long slanted one meets far fewer nodes of the tree than
/// its bounding box does.
struct Region {
    /// Anticlockwise.
    corners: [Point; 3],
    bounds: BoundingBox,
    margin: f64,
}

impl Region {
    /// The margin is `share` of the least height, and negative to move the sides inward.
    fn new([a, b, c]: [Point; 3], share: f64) -> Self {
        let triangle = Triangle::new([a, b, c]);
        let corners = if triangle.det > 0.0 { [a, b, c] } else { [a, c, b] };
        let margin = share * triangle.least_height();
        Self { corners, bounds: BoundingBox::around(&corners), margin }
    }

    /// Whether neither an axis nor a side parts it from the box.
    fn meets(&self, BoundingBox { low, high }: BoundingBox) -> bool {
        for axis in 0..2 {
            let gap =
                f64::max(low[axis] - self.bounds.high[axis], self.bounds.low[axis] - high[axis]);
            if gap > self.margin {
                return false;
            }
        }
        let [a, b, c] = self.corners;
        [[a, b], [b, c], [c, a]].into_iter().all(|[from, to]| {
            // The corner of the box that lies farthest to the left of the side.
            let x = if to[1] < from[1] { high[0] } else { low[0] };
            let y = if to[0] > from[0] { high[1] } else { low[1] };
            Triangle::new([from, to, [x, y]]).det >= -self.margin * distance(from, to)
        })
    }
}
