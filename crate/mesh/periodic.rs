//! Periodic sides: opposite points of the mesh's box are one vertex of the topology. Each cell keeps its
//! own coordinates, so its map is the same as without them.

use super::coincident::first_coincident;
use super::topology::{Entities, local_entities};
use super::union_find::UnionFind;
use super::{BoundingBox, Entity, Mesh, Nouns, Simplices, Vertices};
use crate::error::{Error, Result, figure};
use crate::point::{Axis, Point, Vector, centroid, distance, place};
use crate::reference_cell::on_part;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// Points match within this share of the mesh's size, and within this share of its thinnest cell.
const SHARE_OF_MESH: f64 = 1e-6;
const SHARE_OF_CELL: f64 = 1e-3;

/// Which points of a mesh are one vertex.
pub struct Joining {
    /// For each point, the first of those that it is joined with. That may be itself.
    pub first_points: Vec<usize>,
    /// The side of the box along each periodic axis, and 0 along the others.
    pub periods: Vector,
}

impl Joining {
    pub fn none(mesh: &Simplices) -> Self {
        Self { first_points: (0..mesh.points.len()).collect(), periods: Vector::zeros() }
    }

    /// Joins the two sides across each of the `axes`. The `mesh` must have passed its checks.
    pub fn across(mesh: &Simplices, axes: &[Axis]) -> Result<Self> {
        let mut joining = Self::none(mesh);
        if axes.is_empty() {
            return Ok(joining);
        }
        let sides = Sides::of(mesh);
        let mut vertices = UnionFind::new(mesh.points.len());
        for &axis in axes {
            sides.join(axis, &mut vertices)?;
            joining.periods[axis as usize] = sides.bounds.size()[axis as usize];
        }
        for point in &mut joining.first_points {
            *point = vertices.root(*point);
        }
        joining.check_edges(mesh, axes)?;
        Ok(joining)
    }

    /// The topology knows an edge by its two vertices. With fewer than three cells across, an edge has one
    /// vertex at both ends, or another edge joins the same two the other way round the domain.
    fn check_edges(&self, mesh: &Simplices, axes: &[Axis]) -> Result<()> {
        let mut is_joined = vec![false; mesh.points.len()];
        for (point, &first) in self.first_points.iter().enumerate() {
            is_joined[first] |= point != first;
        }
        let edges = local_entities(mesh.dimension(), 1);
        let mut steps = FxHashMap::default();
        for cell in &mesh.cells {
            for ends in &edges {
                let mut points = [cell[ends[0]], cell[ends[1]]];
                if self.first_points[points[0]] > self.first_points[points[1]] {
                    points.reverse();
                }
                let [from, to] = points.map(|point| self.first_points[point]);
                if !is_joined[from] && !is_joined[to] {
                    continue;
                }
                let step = mesh.points[points[1]] - mesh.points[points[0]];
                let earlier_step = *steps.entry([from, to]).or_insert(step);
                // The way round the loop that the edge makes by itself, or with the earlier one.
                let gap = if from == to { step } else { step - earlier_step };
                let winds =
                    |axis: &&Axis| gap[**axis as usize].abs() > self.periods[**axis as usize] / 2.0;
                if let Some(axis) = axes.iter().find(winds) {
                    return Err(Error::new(format!(
                        "the mesh has fewer than three cells across {axis}, which is too few to join its \
                         sides; use a finer mesh"
                    )));
                }
            }
        }
        Ok(())
    }
}

/// The boundary of a mesh, before any of it is joined.
struct Sides<'a> {
    mesh: &'a Simplices,
    facets: Vec<Vertices>,
    bounds: BoundingBox,
    tolerance: f64,
}

impl<'a> Sides<'a> {
    fn of(mesh: &'a Simplices) -> Self {
        let all = Entities::new(&mesh.cells, mesh.points.len(), mesh.dimension() - 1).all;
        let mut facets = Vec::new();
        let bounds = mesh.bounds();
        let mut tolerance = SHARE_OF_MESH * bounds.longest_side();
        for facet in all.into_iter().filter(|facet| facet.is_boundary()) {
            tolerance = tolerance.min(SHARE_OF_CELL * mesh.simplex(facet.cells[0]).least_height());
            facets.push(facet.vertices);
        }
        Self { mesh, facets, bounds, tolerance }
    }

    /// Each facet of one side must lie opposite a facet of the other.
    fn join(&self, axis: Axis, vertices: &mut UnionFind) -> Result<()> {
        let ends = [self.bounds.low, self.bounds.high].map(|corner| corner[axis as usize]);
        let sides = [self.facets_at(axis, ends[0])?, self.facets_at(axis, ends[1])?];

        // The corners of all these facets in turn, as they are seen along the axis.
        let corners: Vec<usize> = sides.iter().flatten().copied().flatten().copied().collect();
        let mut seen: Vec<Point> = corners.iter().map(|&corner| self.mesh.points[corner]).collect();
        for point in &mut seen {
            point[axis as usize] = 0.0;
        }
        let firsts = first_coincident(&seen, self.tolerance);

        let per_facet = self.mesh.dimension();
        let mut shadows: Vec<Vertices> =
            firsts.chunks(per_facet).map(|one| one.iter().copied().collect()).collect();
        shadows.iter_mut().for_each(|shadow| shadow.sort_unstable());
        let shadows = <[_; 2]>::from(shadows.split_at(sides[0].len()));
        for (side, other) in [(0, 1), (1, 0)] {
            let mut opposite = BTreeSet::new();
            opposite.extend(shadows[other].iter().cloned());
            if let Some(lone) = shadows[side].iter().position(|shadow| !opposite.contains(shadow)) {
                return Err(self.mismatch(axis, sides[side][lone], ends[other]));
            }
        }
        for (&corner, first) in corners.iter().zip(firsts) {
            vertices.join(corner, corners[first]);
        }
        Ok(())
    }

    fn facets_at(&self, axis: Axis, at: f64) -> Result<Vec<&Vertices>> {
        let is_there =
            |&point: &usize| (self.mesh.points[point][axis as usize] - at).abs() <= self.tolerance;
        let facets: Vec<_> =
            self.facets.iter().filter(|facet| facet.iter().all(is_there)).collect();
        if facets.is_empty() {
            return Err(Error::new(format!(
                "the sides across {axis} do not match: the domain has no flat side at {axis} = {}. Only \
                 opposite sides of a box can be joined",
                figure(at)
            )));
        }
        Ok(facets)
    }

    fn mismatch(&self, axis: Axis, facet: &Vertices, other_end: f64) -> Error {
        Error::new(format!(
            "the sides across {axis} do not match: the {} at {} has no twin at {axis} = {}. Both sides \
             must have the same mesh, which in Gmsh takes Periodic Curve or Periodic Surface",
            Nouns::of(self.mesh.dimension()).facet,
            place(centroid(&self.mesh.corners(facet)), self.mesh.manifold.axes()),
            figure(other_end)
        ))
    }
}

impl Mesh {
    /// The two facets that periodic sides join must have one curve, or the domain would not repeat.
    pub fn check_periodic_curves(&self) -> Result<()> {
        let is_curved = |facet: &&Entity| facet.cells.iter().any(|&cell| self.is_curved(cell));
        for facet in self.periodic_facets().filter(is_curved) {
            let mut at = self.scattered_reference(0);
            at.as_mut_slice()[self.dimension() - 1..].fill(0.0);
            let [one, other] = facet.cells.map(|cell| {
                self.map(cell).shift(on_part(&self.topology.corners_in(cell, facet), at))
            });
            if distance(one, other) > SHARE_OF_CELL * self.simplex(facet.cells[0]).least_height() {
                return Err(Error::new(format!(
                    "the sides do not match: the {} at {} is curved otherwise than its twin",
                    Nouns::of(self.dimension()).facet,
                    self.place(self.facet_centre(facet))
                )));
            }
        }
        Ok(())
    }
}
