//! From polygons to triangles: a fan from the first corner where that is valid, and else ear by ear.

use crate::error::{Error, Result};
use crate::mesh::Vertices;
use crate::point::{Point, Vector};
use rustc_hash::FxHashSet;

/// The search for ears takes time that grows at least with the square of the corners.
const MOST_CORNERS_FOR_EARS: usize = 2000;
/// Three corners lie on one line if the sine of their angle is less.
const STRAIGHT: f64 = 1e-6;

/// Splits the polygons of one model.
pub struct Splitter<'a> {
    points: &'a [Point],
    /// The sides of all polygons, and the diagonals so far. The surface would branch at a second such edge.
    edges: FxHashSet<[usize; 2]>,
}

impl<'a> Splitter<'a> {
    pub fn new<'b>(points: &'a [Point], faces: impl Iterator<Item = &'b [usize]> + Clone) -> Self {
        let mut edges = FxHashSet::default();
        if faces.clone().any(|face| face.len() > 3) {
            edges.extend(faces.flat_map(|face| {
                (0..face.len()).map(|i| edge(face[i], face[(i + 1) % face.len()]))
            }));
        }
        Self { points, edges }
    }

    /// Adds the triangles of a `face`. One with fewer than three corners gives a degenerate one.
    pub fn split(&mut self, face: &[usize], triangles: &mut Vec<Vertices>) -> Result<()> {
        let mut corners = face.to_vec();
        corners.dedup();
        if corners.first() == corners.last() {
            corners.pop();
        }
        if corners.len() < 3 {
            triangles.extend(face.first().map(|&corner| Vertices::from_iter([corner; 3])));
            return Ok(());
        }
        let blades = (2..corners.len()).map(|last| [corners[0], corners[last - 1], corners[last]]);
        let normal: Vector = blades.clone().map(|blade| self.area(blade)).sum();
        let is_valid = |blade @ [first, _, last]: [usize; 3]| {
            self.turns_left(blade, normal)
                && (Some(&last) == corners.last() || self.is_free(first, last))
        };
        if corners.len() == 3 || blades.clone().all(is_valid) {
            blades.for_each(|blade| self.add(blade, triangles));
            return Ok(());
        }
        self.clip_ears(corners, normal, triangles)
    }

    /// An _ear_ is a triangle of three corners in a row that lies within the polygon.
    fn clip_ears(
        &mut self,
        mut corners: Vec<usize>,
        normal: Vector,
        triangles: &mut Vec<Vertices>,
    ) -> Result<()> {
        if corners.len() > MOST_CORNERS_FOR_EARS {
            return Err(Error::new(format!(
                "a face is not convex and has {} corners, and the limit is {MOST_CORNERS_FOR_EARS}. Export the \
                 model as triangles",
                corners.len()
            )));
        }
        let mut place = 0;
        while corners.len() >= 3 {
            let count = corners.len();
            let from = |place: usize| [0, 1, 2].map(|ahead| corners[(place + ahead) % count]);
            let free = (place..place + count)
                .filter(|&place| self.is_free(from(place)[0], from(place)[2]));
            // A twisted polygon may have no ear.
            let ear = free.clone().find(|&place| self.is_ear(from(place), &corners, normal));
            place = ear.or_else(|| free.min()).unwrap_or(place) % count;
            self.add(from(place), triangles);
            corners.remove((place + 1) % count);
        }
        Ok(())
    }

    fn is_ear(&self, ear @ [a, b, c]: [usize; 3], corners: &[usize], normal: Vector) -> bool {
        let is_outside = |&other: &usize| {
            ear.contains(&other)
                || [[b, a], [c, b], [a, c]]
                    .iter()
                    .any(|&[from, to]| self.turns_left([from, to, other], normal))
        };
        self.turns_left(ear, normal) && corners.iter().all(is_outside)
    }

    fn turns_left(&self, corners: [usize; 3], normal: Vector) -> bool {
        let [a, b, c] = corners.map(|corner| self.points[corner]);
        self.area(corners).dot(&normal) > STRAIGHT * (b - a).norm() * (c - a).norm() * normal.norm()
    }

    /// Twice the area, along the normal.
    fn area(&self, corners: [usize; 3]) -> Vector {
        let [a, b, c] = corners.map(|corner| self.points[corner]);
        (b - a).cross(&(c - a))
    }

    fn is_free(&self, from: usize, to: usize) -> bool {
        !self.edges.contains(&edge(from, to))
    }

    fn add(&mut self, triangle: [usize; 3], triangles: &mut Vec<Vertices>) {
        if !self.edges.is_empty() {
            self.edges.insert(edge(triangle[0], triangle[2]));
        }
        triangles.push(Vertices::from_iter(triangle));
    }
}

fn edge(from: usize, to: usize) -> [usize; 2] {
    [from.min(to), from.max(to)]
}
