//! Finds the straight cells that are translates of each other, corner by corner, and so have equal matrices.

use super::{Mesh, Simplex};
use crate::kinds::{Interner, Kinds};

/// Cells are first sorted by their sides, rounded to this share of the mesh's size. It is a power of
/// two, so that no side of a grid lies where round-off could decide the rounding.
const ROUNDING: f64 = 1.0 / (1 << 24) as f64;
/// Equal sides differ by the round-off of their coordinates, but by no more than this share of the
/// cell's least height.
const MOST_DISTORTION: f64 = 1e-12;

pub fn translates(mesh: &Mesh) -> Kinds {
    let bounds = mesh.bounds();
    let per_unit = 1.0 / (ROUNDING * bounds.longest_side());
    let round_off = 4.0 * f64::EPSILON * bounds.low.amax().max(bounds.high.amax());

    let mut interner = Interner::default();
    let mut kinds = Kinds::default();
    for cell in 0..mesh.cell_count() {
        if mesh.is_curved(cell) {
            kinds.push(kinds.count());
            continue;
        }
        let simplex = mesh.simplex(cell);
        let mut kind = interner.number_or(&rounded_sides(&simplex, per_unit), kinds.count());
        if kind < kinds.count()
            && !are_equal(&simplex, &mesh.simplex(kinds.models[kind]), round_off)
        {
            kind = kinds.count();
        }
        kinds.push(kind);
    }
    kinds
}

/// The entries of J, without a triangle's normal.
fn sides(simplex: &Simplex) -> &[f64] {
    &simplex.jacobian.as_slice()[..3 * simplex.dimension()]
}

/// The last word tells the two sides of a surface apart.
#[inline(never)]
fn rounded_sides(simplex: &Simplex, per_unit: f64) -> [u64; 10] {
    let mut words = [u64::from(simplex.det > 0.0); 10];
    for (word, entry) in words.iter_mut().zip(sides(simplex)) {
        // Adding 0 turns −0 into 0.
        *word = ((entry * per_unit).round_ties_even() + 0.0).to_bits();
    }
    words
}

#[inline(never)]
fn are_equal(simplex: &Simplex, model: &Simplex, round_off: f64) -> bool {
    let gaps = sides(simplex).iter().zip(sides(model)).map(|(own, other)| (own - other).abs());
    let gap = gaps.fold(0.0, f64::max);
    gap == 0.0 || (gap <= round_off && gap <= MOST_DISTORTION * model.least_height())
}
