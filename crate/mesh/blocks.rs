//! Blocks of small squares or cubes, each cut into simplices.
//!
//! Kuhn's triangulation of a cube has a simplex for each path along the axes from one corner to the
//! opposite one: two triangles, or six tetrahedra. Neighbours that are shifts or mirror images of each
//! other are cut alike where they meet.

use super::{Manifold, Simplices, Vertices};
use crate::point::Point;

/// A place in a block, in steps along each axis.
pub type Steps = [usize; 3];

/// The orders in which a path can take the axes.
const PATHS_IN_SQUARE: &[&[usize]] = &[&[0, 1], &[1, 0]];
const PATHS_IN_CUBE: &[&[usize]] =
    &[&[0, 1, 2], &[0, 2, 1], &[1, 0, 2], &[1, 2, 0], &[2, 0, 1], &[2, 1, 0]];

pub struct Block<'a> {
    /// How many cubes it has along each axis. Their number is its dimension.
    pub size: &'a [usize],
    /// Where a point of the grid lies.
    pub position: &'a dyn Fn(Steps) -> Point,
    /// Whether it has the cube with this lowest corner.
    pub has_cube: &'a dyn Fn(Steps) -> bool,
    /// Along each axis, the cubes before this step are mirrored, so that their paths run backwards.
    pub mirrored_before: Steps,
}

impl Block<'_> {
    /// Points and cubes are numbered along x first, then y, then z.
    pub fn simplices(&self) -> Simplices {
        let dimension = self.size.len();
        let mut cube_counts = [1; 3];
        let mut point_counts = [1; 3];
        for (axis, &count) in self.size.iter().enumerate() {
            cube_counts[axis] = count;
            point_counts[axis] = count + 1;
        }
        let strides = [1, point_counts[0], point_counts[0] * point_counts[1]];
        let paths = if dimension == 2 { PATHS_IN_SQUARE } else { PATHS_IN_CUBE };

        let mut cells = Vec::new();
        for cube in all_steps(cube_counts).filter(|&cube| (self.has_cube)(cube)) {
            let is_mirrored = |axis: usize| cube[axis] < self.mirrored_before[axis];
            let mut start = 0;
            for axis in 0..dimension {
                start += strides[axis] * (cube[axis] + usize::from(is_mirrored(axis)));
            }
            for path in paths {
                let mut vertex = start;
                let mut vertices = Vertices::from_iter([vertex]);
                for &axis in *path {
                    let stride = strides[axis];
                    vertex = if is_mirrored(axis) { vertex - stride } else { vertex + stride };
                    vertices.push(vertex);
                }
                vertices.sort_unstable();
                cells.push(vertices);
            }
        }
        let points = all_steps(point_counts).map(self.position).collect();
        Simplices { manifold: Manifold::flat(dimension), points, cells }
    }
}

fn all_steps([columns, rows, layers]: Steps) -> impl Iterator<Item = Steps> {
    (0..columns * rows * layers).map(move |i| [i % columns, i / columns % rows, i / columns / rows])
}

pub fn to_point(steps: Steps) -> Point {
    steps.map(|step| step as f64).into()
}
