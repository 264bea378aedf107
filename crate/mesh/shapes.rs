//! The built-in shapes. All lie in the unit square or cube, and have cells of about 1/n.
//!
//! The square, the L and the cube are blocks, and the round solids are blocks that are bent. The flat
//! shapes with a round boundary are meshed in `delaunay`, and the surfaces in `round_surfaces`.

use super::blocks::{Block, Steps, to_point};
use super::delaunay::{self, Outline, flat};
use super::round_solids::{Ball, CAVITY, Ring, SPHERE, TORUS};
use super::round_surfaces::{Sphere, Torus};
use super::rounds::Round;
use super::{Manifold, Simplices};
use crate::error::Result;
use serde::Serialize;
use strum::VariantArray;

/// A shape in the unit square or cube, about `n` cells across.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ShapeMesh {
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub(crate) shape: Shape,
    pub(crate) n: usize,
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub(crate) diagonal: Diagonal,
    /// Whether the cells follow a round boundary, or a round surface.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub(crate) curved: bool,
}

impl ShapeMesh {
    /// A mesh of `shape` with cells of about 1/n. The L rounds an odd `n` up.
    pub fn new(shape: Shape, n: usize) -> Self {
        Self { shape, n, diagonal: Diagonal::default(), curved: false }
    }

    /// How the small squares of the square and the L are cut.
    #[must_use]
    pub fn diagonal(self, diagonal: Diagonal) -> Self {
        Self { diagonal, ..self }
    }

    /// Whether the cells follow a round boundary or a round surface, with maps that suit the elements' degree.
    /// The default is straight cells. A shape that is not round has no others.
    #[must_use]
    pub fn curved(self, curved: bool) -> Self {
        Self { curved, ..self }
    }

    /// What its cells follow.
    pub(crate) fn rounds(self) -> &'static [Round] {
        if self.curved { self.shape.rounds() } else { &[] }
    }

    /// About how many cells it has: exactly so for the square, the surfaces and the solids.
    pub(crate) fn cell_count(self) -> f64 {
        let n = self.n as f64;
        // In the plane, the shape's area over a cell's. That is 1 / (2n²) on the grid, and about
        // √3 / (4n²) in the nearly equilateral meshes.
        match self.shape {
            Shape::Square => 2.0 * n * n,
            Shape::LShape | Shape::Annulus => 1.5 * n * n,
            Shape::Disc => 1.8 * n * n,
            Shape::TwoHoles => 2.1 * n * n,
            Shape::Cube => 6.0 * n * n * n,
            Shape::Ball => 6.0 * Ball::whole(self.n).cube_count(),
            Shape::Shell => 6.0 * Ball::hollow(self.n).cube_count(),
            Shape::Ring => 6.0 * Ring::new(self.n).cube_count(),
            Shape::Sphere => Sphere::new(self.n).cell_count(),
            Shape::Torus => Torus::new(self.n).cell_count(),
        }
    }

    /// Whether it is a whole block of equal squares or cubes.
    pub(crate) fn is_grid(self) -> bool {
        matches!(self.shape, Shape::Square | Shape::Cube)
    }

    /// How many small squares make a side of the unit square, if the cells are halves of such.
    pub(crate) fn squares_across(self) -> Option<usize> {
        match self.shape {
            Shape::Square => Some(self.n),
            Shape::LShape => Some(self.n.next_multiple_of(2)),
            _ => None,
        }
    }

    pub(super) fn simplices(self) -> Result<Simplices> {
        let n = self.n;
        match self.shape {
            Shape::Square => Ok(self.grid(n, &|_square| true)),
            Shape::LShape => {
                // An odd n is rounded up, so that the re-entrant corner is a point of the grid.
                let half = n.div_ceil(2);
                Ok(self.grid(2 * half, &|[column, row, _]| column < half || row < half))
            }
            Shape::Disc => delaunay::triangulate(n, Outline::Disc(DISC), &[]),
            Shape::Annulus => delaunay::triangulate(n, Outline::Disc(DISC), &[ANNULUS_HOLE]),
            Shape::TwoHoles => {
                // With no point but the square's corners, the holes would fold the thin cells beside them.
                let n = if self.curved { n.max(2) } else { n };
                delaunay::triangulate(n, Outline::UnitSquare, &[LEFT_HOLE, RIGHT_HOLE])
            }
            Shape::Cube => Ok(self.grid(n, &|_cube| true)),
            Shape::Ball => Ok(Ball::whole(n).simplices()),
            Shape::Shell => Ok(Ball::hollow(n).simplices()),
            Shape::Ring => Ok(Ring::new(n).simplices()),
            Shape::Sphere => Ok(Sphere::new(n).simplices()),
            Shape::Torus => Ok(Torus::new(n).simplices()),
        }
    }

    /// The unit square or cube, with `n` small ones along each side.
    fn grid(self, n: usize, has_cube: &dyn Fn(Steps) -> bool) -> Simplices {
        let dimension = self.shape.dimension();
        let runs_down = dimension == 2 && self.diagonal == Diagonal::Down;
        let block = Block {
            size: &[n; 3][..dimension],
            position: &|steps| to_point(steps) / n as f64,
            has_cube,
            mirrored_before: if runs_down { [n, 0, 0] } else { [0; 3] },
        };
        block.simplices()
    }
}

/// A domain that needs no mesh file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, VariantArray)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Shape {
    /// The unit square, as n² small squares of two triangles each.
    #[default]
    Square,
    /// The square without its upper right quarter.
    LShape,
    /// The disc of radius 0.5.
    Disc,
    /// The disc with a hole of radius 0.2.
    Annulus,
    /// The square with two holes of radius 0.12.
    TwoHoles,
    /// The unit cube, as n³ small cubes of six tetrahedra each.
    Cube,
    /// The ball of radius 0.5.
    Ball,
    /// A solid torus around an upright axis, between the radii 0.2 and 0.5.
    Ring,
    /// The ball with a cavity of radius 0.2.
    Shell,
    /// The surface of the ball.
    Sphere,
    /// The surface of the ring.
    Torus,
}

/// How each small square is cut into two triangles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, VariantArray)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Diagonal {
    /// From the upper left corner to the lower right.
    #[default]
    Down,
    /// From the lower left corner to the upper right.
    Up,
}

const DISC: Round = Round::sphere(flat(0.5, 0.5), 0.5);
const ANNULUS_HOLE: Round = Round::sphere(flat(0.5, 0.5), 0.2);
const LEFT_HOLE: Round = Round::sphere(flat(0.28, 0.5), 0.12);
const RIGHT_HOLE: Round = Round::sphere(flat(0.72, 0.5), 0.12);

impl Shape {
    /// 2 for a flat shape or a surface, and 3 for a solid.
    pub fn dimension(self) -> usize {
        self.manifold().dimension()
    }

    /// The round parts of its boundary, or the surface that it is.
    pub(crate) fn rounds(self) -> &'static [Round] {
        match self {
            Self::Square | Self::LShape | Self::Cube => &[],
            Self::Disc => &[DISC],
            Self::Annulus => &[DISC, ANNULUS_HOLE],
            Self::TwoHoles => &[LEFT_HOLE, RIGHT_HOLE],
            Self::Ball | Self::Sphere => &[SPHERE],
            Self::Shell => &[SPHERE, CAVITY],
            Self::Ring | Self::Torus => &[TORUS],
        }
    }

    pub(crate) fn manifold(self) -> Manifold {
        match self {
            Self::Square | Self::LShape | Self::Disc | Self::Annulus | Self::TwoHoles => {
                Manifold::Plane
            }
            Self::Sphere | Self::Torus => Manifold::Surface,
            Self::Cube | Self::Ball | Self::Ring | Self::Shell => Manifold::Solid,
        }
    }
}
