//! Points that are equal but for round-off.

use crate::order::ascending;
use crate::point::{Point, Vector};

/// A unit vector that is normal to no row or plane of points that a mesh is likely to have.
const ASLANT: Vector = Vector::new(0.686_049_9, 0.562_003_7, 0.462_047_0);
/// A point is compared with at most so many distinct ones, which keeps the search linear.
const MOST_TRIES: usize = 64;

/// For each point, the index of the first that coincides with it, to a `tolerance` along each axis.
///
/// The points are sorted along one direction, so each need only be compared with those just before it.
pub fn first_coincident(points: &[Point], tolerance: f64) -> Vec<usize> {
    let along = |index: usize| ASLANT.dot(&points[index]);
    let mut distinct: Vec<usize> = Vec::new();
    let mut twin_of = vec![0; points.len()];
    for index in ascending((0..points.len()).map(along)) {
        let latest = distinct.iter().rev().take(MOST_TRIES);
        let mut near = latest.take_while(|&&other| along(index) - along(other) <= 2.0 * tolerance);
        let twin =
            near.find(|&&other| (points[other] - points[index]).amax() <= tolerance).copied();
        twin_of[index] = twin.unwrap_or(index);
        if twin.is_none() {
            distinct.push(index);
        }
    }

    let mut first_of_twin = vec![None; points.len()];
    (0..points.len()).map(|index| *first_of_twin[twin_of[index]].get_or_insert(index)).collect()
}
