//! The elimination that all boxes of one kind share.

use super::boxes::{Kinds, Role};
use super::panels::Panels;
use crate::error::Result;
use crate::linear::{Grid, Site, not_definite};
use faer::linalg::matmul::triangular::{BlockStructure, matmul};
use faer::linalg::triangular_solve::{
    solve_lower_triangular_in_place, solve_upper_triangular_in_place,
};
use faer::{Accum, Mat, Par, Side};
use std::collections::{BTreeMap, BTreeSet};

pub struct Front {
    /// What each box adds to `indices`.
    pub shifts: Vec<usize>,
    /// The own unknowns and then the rim, for a box in the lower left corner.
    indices: Vec<usize>,
    own: usize,
    /// −Gᵀ
    up: Panels,
    /// A_own⁻¹ beside −G
    down: Panels,
}

/// What is left of a box's matrix once its own unknowns are gone.
struct Remainder {
    rim: Vec<Site>,
    matrix: Mat<f64>,
}

/// The fronts of all kinds that have unknowns of their own.
pub fn eliminate(
    grid: Grid,
    kinds: &Kinds,
    sites: &[Site],
    matrix: &Mat<f64>,
) -> Result<Vec<Front>> {
    let square = Remainder { rim: sites.to_vec(), matrix: matrix.clone() };
    let (mut fronts, mut remainders) = (Vec::new(), Vec::<Remainder>::new());
    for kind in &kinds.list {
        let parts: Vec<_> = match kind.halves[..] {
            [] => vec![(&square, [0; 2])],
            _ => kind.halves.iter().map(|&(half, corner)| (&remainders[half], corner)).collect(),
        };
        let all: BTreeSet<_> = parts.iter().flat_map(|&(part, at)| part.moved(at)).collect();
        let with = |role: Role| -> Vec<Site> {
            all.iter().copied().filter(|&site| kinds.role(kind.shape, site) == role).collect()
        };
        let (own, rim) = (with(Role::Own), with(Role::Rim));
        let order = [&own[..], &rim].concat();
        let (down, matrix) = condense(&add_up(&parts, &order), own.len())?;
        if !own.is_empty() {
            fronts.push(Front {
                shifts: kind.corners.iter().map(|&corner| grid.shift(corner)).collect(),
                indices: order.iter().map(|&site| grid.index(site)).collect(),
                own: own.len(),
                up: Panels::new(down.get(.., own.len()..).transpose()),
                down: Panels::new(down.as_ref()),
            });
        }
        remainders.push(Remainder { rim, matrix });
    }
    Ok(fronts)
}

impl Remainder {
    fn moved(&self, [right, up]: [usize; 2]) -> impl Iterator<Item = Site> {
        let place = move |[x, y]: [usize; 2]| [x + 2 * right, y + 2 * up];
        self.rim.iter().map(move |&site| Site { place: place(site.place), ..site })
    }
}

/// The sum of the parts' matrices, on the unknowns in `order`.
fn add_up(parts: &[(&Remainder, [usize; 2])], order: &[Site]) -> Mat<f64> {
    let position: BTreeMap<Site, usize> = order.iter().copied().zip(0..).collect();
    let mut sum = Mat::zeros(order.len(), order.len());
    for &(part, corner) in parts {
        let sites = part.moved(corner).enumerate();
        let kept: Vec<_> = sites.filter_map(|(i, site)| Some((i, *position.get(&site)?))).collect();
        for &(from_column, column) in &kept {
            let (from, to) = (part.matrix.col_as_slice(from_column), sum.col_as_slice_mut(column));
            kept.iter().for_each(|&(from_row, row)| to[row] += from[from_row]);
        }
    }
    sum
}

/// [A_own⁻¹, −G] and the Schur complement, where the first `own` unknowns are eliminated.
fn condense(matrix: &Mat<f64>, own: usize) -> Result<(Mat<f64>, Mat<f64>)> {
    let factor = matrix.get(..own, ..own).llt(Side::Lower).map_err(|_| not_definite())?;
    let mut down = Mat::from_fn(own, matrix.ncols(), |row, column| {
        if column < own { f64::from(row == column) } else { -matrix[(row, column)] }
    });
    solve_lower_triangular_in_place(factor.L(), down.as_mut(), Par::Seq);
    let (half, mut schur) = (down.get(.., own..), matrix.get(own.., own..).to_owned());
    let (full, lower) = (BlockStructure::Rectangular, BlockStructure::TriangularLower);
    matmul(&mut schur, lower, Accum::Add, half.transpose(), full, half, full, -1.0, Par::Seq);
    mirror(&mut schur);
    solve_upper_triangular_in_place(factor.L().transpose(), down.as_mut(), Par::Seq);
    // Only a solve that is symmetric to the last bit keeps its round-off from building up.
    mirror(&mut down);
    Ok((down, schur))
}

/// Makes the leading square symmetric, from its lower triangle.
fn mirror(matrix: &mut Mat<f64>) {
    for row in 0..matrix.nrows() {
        (0..row).for_each(|column| matrix[(column, row)] = matrix[(row, column)]);
    }
}

impl Front {
    pub fn len(&self) -> usize {
        self.indices.len()
    }

    #[inline]
    pub fn upwards<const L: usize>(&self, shifts: [usize; L], x: &mut [f64], scratch: &mut [f64]) {
        let (own, rim) = self.indices.split_at(self.own);
        self.up.product(gather(own, shifts, x, scratch), rim, |index, sums| {
            (0..L).for_each(|lane| x[index + shifts[lane]] += sums[lane]);
        });
    }

    #[inline]
    pub fn downwards<const L: usize>(
        &self,
        shifts: [usize; L],
        x: &mut [f64],
        scratch: &mut [f64],
    ) {
        let own = &self.indices[..self.own];
        self.down.product(gather(&self.indices, shifts, x, scratch), own, |index, sums| {
            (0..L).for_each(|lane| x[index + shifts[lane]] = sums[lane]);
        });
    }
}

#[inline(always)]
fn gather<'a, const L: usize>(
    indices: &[usize],
    shifts: [usize; L],
    x: &[f64],
    scratch: &'a mut [f64],
) -> &'a [[f64; L]] {
    let values = &mut scratch.as_chunks_mut().0[..indices.len()];
    for (value, index) in values.iter_mut().zip(indices) {
        (0..L).for_each(|lane| value[lane] = x[index + shifts[lane]]);
    }
    values
}
