//! The part of a solve that all boxes of one kind share.

use super::panels::Panels;
use faer::Mat;

/// The boxes that go through a product together.
pub const LANES: usize = 4;

pub struct Front {
    /// What each box adds to `indices`.
    shifts: Vec<usize>,
    /// The interior and then the interface, for a box in the lower left corner.
    indices: Vec<usize>,
    interior_len: usize,
    /// −Gᵀ
    up: Panels,
    /// A_II⁻¹ beside −G
    down: Panels,
}

impl Front {
    /// `solver` is A_II⁻¹ beside −G.
    pub fn new(shifts: Vec<usize>, indices: Vec<usize>, solver: &Mat<f64>) -> Self {
        let interior_len = solver.nrows();
        let up = Panels::new(solver.get(.., interior_len..).transpose());
        let down = Panels::new(solver.as_ref());
        Self { shifts, indices, interior_len, up, down }
    }

    /// The unknowns of one box.
    pub fn width(&self) -> usize {
        self.indices.len()
    }

    /// b_Γ −= Gᵀ b_I in each box.
    pub fn upwards(&self, b: &mut [f64], scratch: &mut [f64]) {
        let (batches, rest) = self.shifts.as_chunks::<LANES>();
        for &shifts in batches {
            self.batch_upwards(shifts, b, scratch);
        }
        for &shift in rest {
            self.batch_upwards([shift], b, scratch);
        }
    }

    /// x_I = A_II⁻¹ b_I − G x_Γ in each box, where x_I takes the place of b_I.
    pub fn downwards(&self, x: &mut [f64], scratch: &mut [f64]) {
        let (batches, rest) = self.shifts.as_chunks::<LANES>();
        for &shifts in batches {
            self.batch_downwards(shifts, x, scratch);
        }
        for &shift in rest {
            self.batch_downwards([shift], x, scratch);
        }
    }

    #[inline]
    fn batch_upwards<const BOXES: usize>(
        &self,
        shifts: [usize; BOXES],
        b: &mut [f64],
        scratch: &mut [f64],
    ) {
        let (interior, interface) = self.indices.split_at(self.interior_len);
        let values = gather(interior, shifts, b, scratch);
        self.up.product(values, interface, |index, sums| {
            for lane in 0..BOXES {
                b[index + shifts[lane]] += sums[lane];
            }
        });
    }

    #[inline]
    fn batch_downwards<const BOXES: usize>(
        &self,
        shifts: [usize; BOXES],
        x: &mut [f64],
        scratch: &mut [f64],
    ) {
        let interior = &self.indices[..self.interior_len];
        let values = gather(&self.indices, shifts, x, scratch);
        self.down.product(values, interior, |index, sums| {
            for lane in 0..BOXES {
                x[index + shifts[lane]] = sums[lane];
            }
        });
    }
}

/// The entries of `x` at `indices`, with those of several boxes side by side.
#[inline(always)]
fn gather<'a, const BOXES: usize>(
    indices: &[usize],
    shifts: [usize; BOXES],
    x: &[f64],
    scratch: &'a mut [f64],
) -> &'a [[f64; BOXES]] {
    let (chunks, _) = scratch.as_chunks_mut::<BOXES>();
    let values = &mut chunks[..indices.len()];
    for (value, index) in values.iter_mut().zip(indices) {
        for lane in 0..BOXES {
            value[lane] = x[index + shifts[lane]];
        }
    }
    values
}
