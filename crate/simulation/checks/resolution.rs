//! Data that the mesh cannot see: a narrow peak, a pole, or a ripple much shorter than a cell.
//!
//! A cell knows a field only by its values at a few Gauss points, and so by the polynomial through
//! them. The field is _unresolved_ if much of ‖f‖² lies in its distance from those polynomials. That
//! distance is integrated over patches, which are split wherever bounds on the formula leave room for
//! something between the samples.

use super::interpolant::{Interpolant, MOST_POINTS_PER_SIDE};
use super::samples::Samples;
use super::{Checker, Form};
use crate::complex::points_for_loads;
use crate::formula::{Bounds, Field, Interval};
use crate::mesh::{Corners, Lattice, Manifold, Simplex};
use crate::message::{Phrases, Term, phrases};
use crate::order::sorted_by;
use crate::point::{Point, Vector, distance};
use crate::reference_cell::{Rule, reference_corner};
use crate::worst_first::WorstFirst;

/// A field is unresolved beyond this share of ‖f‖².
const MOST_UNSEEN: f64 = 0.15;
/// A cell in which the field varies by less than this share of its root mean square hides nothing.
const GENTLE: f64 = 0.5;
/// So many cells in a row are first screened together.
const CELLS_IN_GROUP: usize = 12;
/// A patch that is still in doubt after so many splits, at 1e-9 of its cell, lies at a pole.
const MAX_DEPTH: u32 = 30;
/// Where the formula has no bound, it is taken to reach so many times its largest sample.
const REACH_IF_UNBOUNDED: f64 = 10.0;
/// A value of so many times the largest sample shows that the samples have missed something.
const FAR_BEYOND: f64 = 30.0;

/// How closely to look.
struct Effort {
    /// A finer rule still integrates the data, but no element has the degree to hold it.
    most_points_per_side: usize,
    points_per_side_of_patch: usize,
    /// A patch is split while it could hide this share of ‖f‖².
    most_hidden: f64,
    max_splits: usize,
}

const IN_PLANE: Effort = Effort {
    most_points_per_side: MOST_POINTS_PER_SIDE,
    points_per_side_of_patch: 4,
    most_hidden: 2e-3,
    max_splits: 3000,
};
/// A split makes twice as many patches here, and a peak leaves a larger bound beside its energy.
const IN_SOLID: Effort = Effort {
    most_points_per_side: 6,
    points_per_side_of_patch: 2,
    most_hidden: 2e-2,
    max_splits: 500,
};

impl Checker<'_> {
    /// Whether the formula that a field follows from has been found unresolved.
    pub fn is_unresolved(&self, field: &Field) -> bool {
        self.warnings.iter().any(|one| one.code == "unresolved" && one.field == field.name)
    }

    /// The warning calls the form `what`. A formula gets at most one.
    pub fn check_resolution(
        &mut self,
        form: &Form,
        what: impl Into<Phrases>,
        samples: &mut Samples,
    ) {
        // A surface's rot has the normal in it, whose bounds are too wide to tell anything.
        let is_rot =
            self.graph.manifold() == Manifold::Surface && form.j == 2 && form.field.derived;
        if is_rot || self.is_unresolved(form.field) {
            return;
        }
        let bounds = self.graph.bounds(&form.field.components);
        let degree = self.complex.spaces[form.j].element.degree();
        let points_per_side = points_for_loads(&self.complex.mesh, degree);
        let cause = match find(samples, bounds, points_per_side) {
            None => return,
            Some(Unresolved::Pole(point)) => phrases![
                format!(" is singular at {}", self.rough_place(point)),
                ", where no mesh resolves it and its energy may be infinite. Smooth it there, as \
                 1/sqrt(r^2 + 0.01) does 1/r.",
            ],
            Some(Unresolved::Detail(point)) => phrases![
                format!(" has detail near {}", self.rough_place(point)),
                " that is too narrow for the mesh to resolve, so the wave depends on where the cells \
                 lie. Use ",
                Term::FinerMesh,
                ", or widen the detail to a cell or more.",
            ],
        };
        self.warnings.push(form.warning("unresolved", phrases![what.into(), cause]));
    }

    /// A point that is known only roughly, to a thousandth of the domain.
    fn rough_place(&self, point: Point) -> String {
        let unit = 10f64.powf(self.complex.extent.log10().round() - 3.0);
        // Adding 0 turns −0 into 0.
        let rounded = point.map(|coordinate| (coordinate / unit).round() * unit + 0.0);
        self.complex.mesh.place(rounded)
    }
}

enum Unresolved {
    Pole(Point),
    Detail(Point),
}

/// A simplex within a cell.
struct Patch {
    cell: usize,
    /// In reference coordinates.
    corners: Corners,
    depth: u32,
    /// ∫ |f|² over it.
    energy: f64,
}

/// `bounds` has an output for each component. The loads take `points_per_side` Gauss points.
fn find(samples: &mut Samples, bounds: Bounds, points_per_side: usize) -> Option<Unresolved> {
    let dimension = samples.mesh.dimension();
    let effort = if dimension == 2 { &IN_PLANE } else { &IN_SOLID };
    let mut search = Search {
        effort,
        samples,
        bounds,
        rule: Rule::new(dimension, effort.points_per_side_of_patch),
        halved: Lattice::new(dimension, 2),
        patches: WorstFirst::with_capacity(0),
        energy: 0.0,
    };
    search.screen_cells();
    let points_per_side = points_per_side.min(effort.most_points_per_side);
    search.split_patches().or_else(|| search.unseen_detail(points_per_side).map(Unresolved::Detail))
}

struct Search<'a, 'b> {
    samples: &'a mut Samples<'b>,
    effort: &'static Effort,
    bounds: Bounds,
    rule: Rule,
    /// How a patch is split.
    halved: Lattice,
    /// By the energy that each could hide.
    patches: WorstFirst<Patch>,
    /// ‖f‖², as far as it is known.
    energy: f64,
}

impl Search<'_, '_> {
    /// Makes a patch of each cell in which the field may vary much.
    fn screen_cells(&mut self) {
        let mesh = self.samples.mesh;
        let values = self.samples.in_each_cell();
        let mut energies = mesh.cell_measures();
        for (energy, value) in energies.iter_mut().zip(values) {
            *energy *= value.norm_squared();
        }
        let energy: f64 = energies.iter().sum();
        let root_mean_square = (energy / mesh.measure()).sqrt();

        // It is turned, so that its Gauss points are not those of the interpolant.
        let mut whole_cell: Corners = (0..=mesh.dimension()).map(reference_corner).collect();
        whole_cell.rotate_left(1);
        let gentle = GENTLE * root_mean_square;
        for first in (0..mesh.cell_count()).step_by(CELLS_IN_GROUP) {
            let cells = first..mesh.cell_count().min(first + CELLS_IN_GROUP);
            let corners: Vec<Point> =
                cells.clone().flat_map(|cell| mesh.bounds_of(cell).ends()).collect();
            let all_are_gentle =
                self.bounds.variation(None, Interval::box_around(&corners), self.samples.t)
                    <= gentle;
            for cell in cells {
                if all_are_gentle || self.variation(cell, &whole_cell) <= gentle {
                    self.energy += energies[cell];
                } else {
                    self.add_patch(cell, whole_cell.clone(), 0);
                }
            }
        }
    }

    /// A bound on how much the field varies within a patch.
    fn variation(&mut self, cell: usize, corners: &Corners) -> f64 {
        let map = self.samples.mesh.map(cell);
        let points: Corners = corners.iter().map(|&corner| map.point(corner)).collect();
        self.bounds.variation(Some(cell), Interval::box_around(&points), self.samples.t)
    }

    fn add_patch(&mut self, cell: usize, corners: Corners, depth: u32) {
        let mut energy = 0.0;
        let mut measure = 0.0;
        let mut largest: f64 = 0.0;
        for node in self.nodes(cell, &corners) {
            energy += node.weight * node.value.norm_squared();
            measure += node.weight;
            largest = largest.max(node.value.norm());
        }
        let mut variation = self.variation(cell, &corners);
        if !variation.is_finite() {
            variation = REACH_IF_UNBOUNDED * largest;
        }
        self.energy += energy;
        self.patches.push(measure * variation.powi(2), Patch { cell, corners, depth, energy });
    }

    /// The patches whose edges are half as long.
    fn split(&self, corners: &Corners) -> Vec<Corners> {
        let patch = Simplex::new(corners);
        let corner_at = |&vertex: &usize| patch.point(self.halved.points[vertex]);
        self.halved.cells.iter().map(|vertices| vertices.iter().map(corner_at).collect()).collect()
    }

    /// Splits the patches that may hide much, and gives any pole or ridge that it meets on the way.
    fn split_patches(&mut self) -> Option<Unresolved> {
        for _ in 0..self.effort.max_splits {
            let may_hide_much = |hidden, _: &Patch| hidden > self.effort.most_hidden * self.energy;
            let (_, Patch { cell, corners, depth, energy }) = self.patches.pop_if(may_hide_much)?;
            if depth == MAX_DEPTH {
                return Some(Unresolved::Pole(self.samples.mesh.map(cell).point(corners[0])));
            }
            self.energy -= energy;
            for part in self.split(&corners) {
                self.add_patch(cell, part, depth + 1);
            }
        }
        self.hunt_for_ridge().map(Unresolved::Detail)
    }

    /// A ridge may be too thin for patches to cover. So this follows the bounds depth first, in search
    /// of one value far beyond all that have been seen.
    fn hunt_for_ridge(&mut self) -> Option<Point> {
        let far_beyond = FAR_BEYOND * self.samples.scale;
        let mut stack: Vec<_> = self
            .patches
            .iter()
            .map(|(_, patch)| (patch.cell, patch.corners.clone(), patch.depth))
            .collect();
        let mut splits = 0;
        while splits < self.effort.max_splits {
            let (cell, corners, depth) = stack.pop()?;
            if self.variation(cell, &corners) <= far_beyond {
                continue;
            }
            let nodes = self.nodes(cell, &corners);
            if let Some(node) = nodes.iter().find(|node| node.value.norm() > far_beyond) {
                return Some(node.point);
            }
            if depth < MAX_DEPTH {
                stack.extend(self.split(&corners).into_iter().map(|part| (cell, part, depth + 1)));
                splits += 1;
            }
        }
        None
    }

    /// Where the field is farthest from the cells' polynomials, if it is far from them on the whole.
    fn unseen_detail(&mut self, points_per_side: usize) -> Option<Point> {
        let patches: Vec<_> =
            self.patches.iter().map(|(_, patch)| (patch.cell, patch.corners.clone())).collect();
        let patches = sorted_by(&patches, |&(cell, _)| cell as f64);
        let mut interpolant = Interpolant::new(self.samples.mesh.dimension(), points_per_side);
        let mut unseen = 0.0;
        let mut widest_gap = 0.0;
        let mut worst_point = None;
        for of_cell in patches.chunk_by(|a, b| a.0 == b.0) {
            let (cell, _) = of_cell[0];
            interpolant.fit(self.samples, cell);
            for (_, corners) in of_cell {
                for node in self.nodes(cell, corners) {
                    let gap = distance(node.value, interpolant.at(node.reference));
                    unseen += node.weight * gap.powi(2);
                    if gap > widest_gap {
                        widest_gap = gap;
                        worst_point = Some(node.point);
                    }
                }
            }
        }
        if unseen > MOST_UNSEEN * self.energy { worst_point } else { None }
    }

    /// The field at the Gauss points of a patch.
    fn nodes(&mut self, cell: usize, corners: &Corners) -> Vec<Node> {
        let map = self.samples.mesh.map(cell);
        let patch = Simplex::new(corners);
        let references: Vec<Point> = self.rule.points.iter().map(|&at| patch.point(at)).collect();
        let points = map.points(&references);
        let jacobian = (map.straight.det * patch.det).abs();
        let node = |(q, value): (usize, Vector)| {
            let weight = jacobian * self.rule.weights[q];
            Node { point: points[q], reference: references[q], weight, value }
        };
        self.samples.at(&points).into_iter().enumerate().map(node).collect()
    }
}

struct Node {
    point: Point,
    /// Its coordinates in the cell.
    reference: Point,
    weight: f64,
    value: Vector,
}
