//! The cells that a sketch's strokes take.
//!
//! A stroke takes each cell that it touches, so no wave gets through a wall on any mesh. It also
//! takes each cell whose centroid lies within its width. On a grid it takes whole small squares.

use crate::decimal::rounded;
use crate::mesh::{Corners, Domain, Shape, ShapeMesh, Simplices};
use crate::point::{Point, Vector, centroid};
use crate::setup::sketch::{DIGITS, Pen, Stroke, USUAL_WIDTH};

/// A small square counts as so much larger, so that a line through a corner takes all four there.
const SQUARE_WITH_MARGIN: f64 = 1.02;

/// For each cell of the `mesh` of a `domain`, the last wall or eraser that takes it.
pub fn last_strokes<'a>(
    strokes: &'a [Stroke],
    domain: &Domain,
    mesh: &Simplices,
) -> Vec<Option<&'a Stroke>> {
    let mut last = vec![None; mesh.cells.len()];
    if strokes.is_empty() {
        return last;
    }
    let grid = Grid::of(domain);
    let footprints: Vec<Footprint> =
        mesh.cells.iter().map(|cell| Footprint::new(mesh.corners(cell), grid)).collect();
    let [wall_width, eraser_width] = default_widths(domain, mesh);
    for stroke in strokes.iter().filter(|stroke| !stroke.is_slow()) {
        let usual_width = if stroke.pen == Pen::Wall { wall_width } else { eraser_width };
        let width = stroke.width.unwrap_or(usual_width);
        let pieces = pieces_of(stroke, grid);
        for (last, cell) in last.iter_mut().zip(&footprints) {
            if pieces.iter().any(|piece| piece.takes(cell, width)) {
                *last = Some(stroke);
            }
        }
    }
    last
}

/// Those of a wall and of the eraser, for a stroke that gives none. The format fixes them.
fn default_widths(domain: &Domain, mesh: &Simplices) -> [f64; 2] {
    let Domain::Shape(ShapeMesh { shape, n, .. }) = *domain else {
        let edges = (0..mesh.cells.len()).map(|cell| mesh.simplex(cell).longest_edge());
        return [1.4 * edges.fold(0.0, f64::max); 2];
    };
    let in_cells = match shape {
        Shape::Square | Shape::LShape => 0.0,
        Shape::TwoHoles => 2.3,
        _ => 1.8,
    };
    let wall = in_cells / n as f64;
    [wall, wall.max(USUAL_WIDTH)]
}

/// The unit square, divided into small ones.
#[derive(Clone, Copy)]
struct Grid {
    squares_across: f64,
}

impl Grid {
    fn of(domain: &Domain) -> Option<Self> {
        let Domain::Shape(mesh) = domain else { return None };
        mesh.squares_across().map(|count| Self { squares_across: count as f64 })
    }

    fn side(self) -> f64 {
        1.0 / self.squares_across
    }

    /// The centre of the small square that holds a point.
    fn snap(self, point: Point) -> Point {
        let snap = |at: f64| ((self.squares_across * at).floor() + 0.5) * self.side();
        Point::new(snap(point.x), snap(point.y), 0.0)
    }
}

/// What a stroke must touch to take a cell: the cell itself, or on a grid its small square.
struct Footprint {
    centre: Point,
    corners: Corners,
}

impl Footprint {
    fn new(cell: Corners, grid: Option<Grid>) -> Self {
        let Some(grid) = grid else { return Self { centre: centroid(&cell), corners: cell } };
        let centre = grid.snap(centroid(&cell));
        let half_side = SQUARE_WITH_MARGIN * grid.side() / 2.0;
        let corner = |[right, up]: [f64; 2]| centre + half_side * Vector::new(right, up, 0.0);
        let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(corner);
        Self { centre, corners: corners.into() }
    }
}

/// A straight part of a stroke.
struct Piece {
    middle: Point,
    /// A unit vector.
    along: Vector,
    half_length: f64,
}

fn pieces_of(stroke: &Stroke, grid: Option<Grid>) -> Vec<Piece> {
    let snap = |spot: Point| grid.map_or(spot, |grid| grid.snap(spot));
    stroke.segments().into_iter().map(|[from, to]| Piece::new(snap(from), snap(to))).collect()
}

impl Piece {
    fn new(from: Point, to: Point) -> Self {
        let step = to - from;
        let angle = step.y.atan2(step.x);
        Self {
            middle: ((from + to) / 2.0).map(|at| rounded(at, 2 * DIGITS)),
            along: Vector::new(angle.cos(), angle.sin(), 0.0).map(|part| rounded(part, DIGITS)),
            half_length: rounded(step.x.hypot(step.y) / 2.0, DIGITS),
        }
    }

    /// The cell must reach the piece both along it and across it.
    fn takes(&self, cell: &Footprint, width: f64) -> bool {
        let reaches = |axis: Vector, half_length: f64| {
            let offset = |point: &Point| (point - self.middle).dot(&axis);
            let is_within_width = offset(&cell.centre).abs() - half_length < width / 2.0;
            let is_all_before = cell.corners.iter().all(|corner| offset(corner) < -half_length);
            let is_all_beyond = cell.corners.iter().all(|corner| offset(corner) > half_length);
            is_within_width || !(is_all_before || is_all_beyond)
        };
        let across = Vector::new(-self.along.y, self.along.x, 0.0);
        reaches(across, 0.0) && reaches(self.along, self.half_length)
    }
}
