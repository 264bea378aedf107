//! What a given mesh must satisfy before anything is built on it.

use super::geometry::{Triangle, bounds, longer_side};
use super::{Triangulation, topology};
use crate::error::{Error, Result, figure, place};

/// A triangle whose height is less than this share of its length has no area worth the name.
const FLATTEST: f64 = 1e-12;

pub fn check(mesh: &Triangulation) -> Result<()> {
    let Triangulation { points, triangles } = mesh;
    if triangles.is_empty() {
        return Err(Error::new("there are no triangles; a mesh needs at least one"));
    }
    for (index, triangle) in triangles.iter().enumerate() {
        if let Some(point) = triangle.iter().find(|&&point| point >= points.len()) {
            return Err(Error::new(format!(
                "triangle {index} uses point {point}, but there are {} points, counted from 0",
                points.len()
            )));
        }
    }
    let size = longer_side(bounds(triangles.iter().flatten().map(|&point| points[point])));
    if size != 0.0 && !(1e-30..=1e30).contains(&size) {
        let cause = format!("the mesh is {} across; use units from 1e-30 to 1e30", figure(size));
        return Err(Error::new(cause));
    }
    for (index, triangle) in triangles.iter().enumerate() {
        let corners = triangle.map(|point| points[point]);
        let shape = Triangle::new(corners);
        if shape.det.abs() <= FLATTEST * shape.longest_side().powi(2) {
            return Err(Error::new(format!(
                "triangle {index} is degenerate: its corners {} lie on one line, so it has no area",
                corners.map(place).join(", ")
            )));
        }
    }
    check_edges(mesh)
}

fn check_edges(Triangulation { points, triangles }: &Triangulation) -> Result<()> {
    for sides in topology::sides(triangles).chunk_by(|a, b| a.0 == b.0) {
        let [a, b] = sides[0].0.map(|point| points[point]);
        let on_left = |&(_, cell, local): &(_, usize, usize)| {
            Triangle::new([a, b, points[triangles[cell][2 - local]]]).det > 0.0
        };
        let edge = || format!("the edge from {} to {}", place(a), place(b));
        match sides {
            [first, second] if on_left(first) == on_left(second) => {
                let (first, second) = (first.1.min(second.1), first.1.max(second.1));
                return Err(Error::new(format!(
                    "triangles {first} and {second} overlap: both lie on one side of {}",
                    edge()
                )));
            }
            [_, _, _, ..] => {
                return Err(Error::new(format!(
                    "{} is shared by three triangles or more ({}); an edge can have at most two",
                    edge(),
                    sides[..3].iter().map(|s| s.1.to_string()).collect::<Vec<_>>().join(", ")
                )));
            }
            _ => {}
        }
    }
    Ok(())
}
