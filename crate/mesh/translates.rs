//! Finds the cells that are translates of each other, corner by corner, and so have equal matrices.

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

#[inline(never)]
fn rounded_sides(simplex: &Simplex, per_unit: f64) -> [u64; 9] {
    // Adding 0 turns −0 into 0.
    std::array::from_fn(|i| ((simplex.jacobian[i] * per_unit).round_ties_even() + 0.0).to_bits())
}

#[inline(never)]
fn are_equal(simplex: &Simplex, model: &Simplex, round_off: f64) -> bool {
    let gap = (simplex.jacobian - model.jacobian).amax();
    gap == 0.0 || (gap <= round_off && gap <= MOST_DISTORTION * model.least_height())
}
