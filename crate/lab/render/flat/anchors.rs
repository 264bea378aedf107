//! Where a surface's arrows stand. They are fixed to it, and so turn with it.
//!
//! Each new anchor is the candidate that is farthest from all earlier ones. So the first few are spread
//! evenly however many they are, and a closer look adds arrows and moves none.

use crate::mesh::Mesh;
use crate::point::Point;

const CANDIDATES: usize = 12_000;
/// More would leave too few candidates to choose from.
const MOST_ANCHORS: usize = CANDIDATES / 4;

#[derive(Clone, Copy)]
pub struct Anchor {
    pub cell: usize,
    pub reference: Point,
    pub point: Point,
    /// The square of its distance from the nearest earlier anchor.
    gap_squared: f64,
}

pub struct Anchors {
    /// The anchors in the order of their choice, and then the other candidates.
    all: Vec<Anchor>,
    chosen: usize,
}

impl Anchors {
    pub fn new(mesh: &Mesh) -> Self {
        let share = mesh.measure() / CANDIDATES as f64;
        let mut all = Vec::with_capacity(CANDIDATES);
        let mut area = 0.0;
        for (cell, simplex) in mesh.simplices().enumerate() {
            area += simplex.measure();
            while (all.len() as f64 + 0.5) * share < area {
                let reference = mesh.scattered_reference(all.len());
                let point = mesh.map(cell).point(reference);
                all.push(Anchor { cell, reference, point, gap_squared: f64::INFINITY });
            }
        }
        Self { all, chosen: 0 }
    }

    /// Those that are at least `spacing` apart.
    pub fn spaced(&mut self, spacing: f64) -> &[Anchor] {
        let has_room = |anchor: &Anchor| anchor.gap_squared >= spacing * spacing;
        while self.chosen < MOST_ANCHORS && self.all.get(self.chosen).is_some_and(has_room) {
            self.choose_next();
        }
        &self.all[..self.all[..self.chosen].partition_point(has_room)]
    }

    /// The first candidate becomes an anchor, and the one that is then farthest becomes the first.
    fn choose_next(&mut self) {
        let newest = self.all[self.chosen].point;
        self.chosen += 1;
        let candidates = &mut self.all[self.chosen..];
        for index in 0..candidates.len() {
            let one = &mut candidates[index];
            one.gap_squared = one.gap_squared.min((one.point - newest).norm_squared());
            if one.gap_squared > candidates[0].gap_squared {
                candidates.swap(0, index);
            }
        }
    }
}
