//! A plane across one axis, at which a solid is cut open to be looked into.

use crate::mesh::{Corners, Mesh, Vertices};
use crate::point::{Axis, Point, Vector, between};
use arrayvec::ArrayVec;
use serde::{Deserialize, Serialize};

/// A convex polygon, by its corners in order. None has more than four.
pub type Polygon = Corners;

/// What lies toward the usual camera is taken away: the lesser x or y, or the greater z.
#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Slice {
    pub axis: Axis,
    pub at: f64,
}

impl Slice {
    /// The unit normal, which points into the open side.
    pub fn normal(self) -> Vector {
        match self.axis {
            Axis::X => -Vector::x(),
            Axis::Y => -Vector::y(),
            Axis::Z => Vector::z(),
        }
    }

    /// To the right and upward, in a flat picture. They are axes, as in a plot, so a slice across x
    /// is seen from the side that is kept.
    pub fn directions(self) -> [Vector; 2] {
        match self.axis {
            Axis::X => [Vector::y(), Vector::z()],
            Axis::Y => [Vector::x(), Vector::z()],
            Axis::Z => [Vector::x(), Vector::y()],
        }
    }

    /// Its point with these coordinates along its `directions`.
    pub fn point(self, [across, upward]: [f64; 2]) -> Point {
        let [right, up] = self.directions();
        across * right + upward * up + Point::ith(self.axis as usize, self.at)
    }

    /// How far a point is into the open side.
    pub fn height(self, point: Point) -> f64 {
        let axis = self.axis as usize;
        (point[axis] - self.at) * self.normal()[axis]
    }

    /// The plane itself counts as open, so a face that lies in it shows the cell behind it.
    pub fn is_open(self, point: Point) -> bool {
        self.height(point) >= 0.0
    }

    /// Whether the plane meets the box around a cell. It holds every triangle.
    pub fn may_cross(self, mesh: &Mesh, cell: usize) -> bool {
        let axis = self.axis as usize;
        mesh.dimension() == 2 || {
            let bounds = mesh.bounds_of(cell);
            (bounds.low[axis]..=bounds.high[axis]).contains(&self.at)
        }
    }

    /// Where the plane crosses an edge. Both cells of the edge get the same point, to the last bit.
    fn crossing(self, open: Point, kept: Point) -> Point {
        between(open, kept, self.height(open) / (self.height(open) - self.height(kept)))
    }

    /// The plane's section of a tetrahedron, if they meet. A triangle is its own section.
    pub fn section(self, corners: &Corners) -> Option<Polygon> {
        if corners.len() == 3 {
            return Some(corners.clone());
        }
        let is_open = [0, 1, 2, 3].map(|corner| self.is_open(corners[corner]));
        let edges = crossed_edges(is_open).into_iter();
        without_repeats(edges.map(|[open, kept]| self.crossing(corners[open], corners[kept])))
    }

    /// The part of an edge that is kept, and the part that is taken away.
    pub fn parts_of_edge(self, [from, to]: [Point; 2]) -> [Option<[Point; 2]>; 2] {
        match (self.is_open(from), self.is_open(to)) {
            (false, false) => [Some([from, to]), None],
            (true, true) => [None, Some([from, to])],
            (true, false) => self.parts_of_edge([to, from]),
            (false, true) => {
                let crossing = self.crossing(to, from);
                [Some([from, crossing]), Some([crossing, to])]
            }
        }
    }

    /// The part of a triangle that is not taken away, if any.
    pub fn kept_part(self, corners: &[Point]) -> Option<Polygon> {
        let mut polygon = Polygon::new();
        for (index, &corner) in corners.iter().enumerate() {
            let next = corners[(index + 1) % corners.len()];
            match (self.is_open(corner), self.is_open(next)) {
                (false, false) => polygon.push(corner),
                (false, true) => polygon.extend([corner, self.crossing(next, corner)]),
                (true, false) => polygon.push(self.crossing(corner, next)),
                (true, true) => {}
            }
        }
        without_repeats(polygon)
    }

    /// The line in which the plane crosses a face, if it does. An edge of a flat mesh is its own.
    pub fn rim(self, corners: &[Point]) -> Option<[Point; 2]> {
        if let &[from, to] = corners {
            return Some([from, to]);
        }
        let mut crossings = Corners::new();
        for &open in corners.iter().filter(|&&corner| self.is_open(corner)) {
            for &kept in corners.iter().filter(|&&corner| !self.is_open(corner)) {
                crossings.push(self.crossing(open, kept));
            }
        }
        match crossings[..] {
            [from, to] if from != to => Some([from, to]),
            _ => None,
        }
    }
}

/// The edges of a tetrahedron from a corner that is above some level to one that is not, in their
/// order around the polygon that the level cuts out.
pub fn crossed_edges(is_above: [bool; 4]) -> ArrayVec<[usize; 2], 4> {
    let (above, below): (Vertices, Vertices) = (0..4).partition(|&corner| is_above[corner]);
    let pairs: &[[usize; 2]] = match above.len() {
        1 => &[[0, 0], [0, 1], [0, 2]],
        2 => &[[0, 0], [0, 1], [1, 1], [1, 0]],
        3 => &[[0, 0], [1, 0], [2, 0]],
        _ => &[],
    };
    pairs.iter().map(|&[from, to]| [above[from], below[to]]).collect()
}

/// A corner that lies in the plane is the crossing of several edges.
fn without_repeats(corners: impl IntoIterator<Item = Point>) -> Option<Polygon> {
    let mut polygon = Polygon::new();
    for corner in corners {
        if !polygon.contains(&corner) {
            polygon.push(corner);
        }
    }
    (polygon.len() >= 3).then_some(polygon)
}

/// The triangles that make up a polygon.
pub fn fan<T: Copy>(corners: &[T]) -> impl Iterator<Item = [T; 3]> {
    (2..corners.len()).map(|last| [corners[0], corners[last - 1], corners[last]])
}
