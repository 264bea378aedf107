//! The section `$Periodic`, which lists the entities that are copies of others.

use super::cells::Cells;
use super::contents::Contents;
use super::cursor::{Cursor, Encoding};
use super::sections::Version;
use crate::error::Result;
use crate::mesh::{Joining, Manifold};
use crate::point::{Axis, Vector};
use nalgebra::{Matrix3, Matrix4};
use strum::VariantArray;

/// A shift is along an axis, and as long as the mesh, to this share of that length.
const TOLERANCE: f64 = 1e-6;

/// An entity and its copy.
pub struct PeriodicLink {
    dimension: i64,
    /// The affine map between them, if the file gives it.
    map: Option<Matrix4<f64>>,
    /// The tags of each node and its copy.
    pairs: Vec<[u64; 2]>,
}

/// Each link is `dimension copy original`, perhaps 16 numbers, and the pairs with their count.
pub fn read_links(file: &mut Cursor, version: Version) -> Result<Vec<PeriodicLink>> {
    let encoding = file.encoding;
    if version == Version::Two {
        file.encoding = Encoding::Text;
    }
    let mut links = Vec::new();
    for _ in 0..file.size()? {
        let dimension = file.int()?;
        file.skip(2, Cursor::int)?;
        let mut entries = Vec::new();
        for _ in 0..read_entry_count(file, version)? {
            entries.push(file.real()?);
        }
        let mut pairs = Vec::new();
        for _ in 0..file.size()? {
            pairs.push([file.size()?, file.size()?]);
        }
        let map = (entries.len() == 16).then(|| Matrix4::from_row_slice(&entries));
        links.push(PeriodicLink { dimension, map, pairs });
    }
    file.encoding = encoding;
    Ok(links)
}

fn read_entry_count(file: &mut Cursor, version: Version) -> Result<u64> {
    if version == Version::Four {
        return file.size();
    }
    let word = file.word();
    if word == b"Affine" {
        return Ok(16);
    }
    file.put_back(word);
    Ok(0)
}

/// The axes across which the file's sides can be joined. The `notes` gain one for any that cannot.
pub fn axes(contents: &Contents, cells: &Cells, notes: &mut Vec<String>) -> Vec<Axis> {
    let mesh = &cells.mesh;
    let of_sides =
        contents.periodic_links.iter().filter(|link| link.dimension + 1 == mesh.dimension() as i64);
    let wanted: Vec<Option<Axis>> = of_sides.map(|link| link.axis(cells)).collect();
    let mut leave = |what: &str, cause: &str| {
        notes.push(format!(
            "{what} are not joined, and take the boundary condition like any other: {cause}."
        ));
    };
    if wanted.contains(&None) {
        let cause =
            "only a translation along an axis, right across a flat domain or a solid, can be kept";
        leave("Some periodic sides", cause);
    }

    let mut is_paired = vec![false; mesh.points.len()];
    let tags = contents.periodic_links.iter().flat_map(|link| link.pairs.as_flattened());
    for point in tags.filter_map(|&tag| cells.point(tag)) {
        is_paired[point] = true;
    }
    let is_all_listed = |joining: &Joining| {
        let mut joined =
            joining.first_points.iter().enumerate().filter(|(point, first)| point != *first);
        !is_paired.contains(&true) || joined.all(|(point, _)| is_paired[point])
    };

    let mut axes = Vec::new();
    for &axis in Axis::VARIANTS.iter().filter(|&&axis| wanted.contains(&Some(axis))) {
        let what = format!("The periodic sides across {axis}");
        match Joining::across(mesh, &[axis]) {
            Ok(joining) if is_all_listed(&joining) => axes.push(axis),
            Ok(_) => leave(&what, "the file pairs only a part of them"),
            Err(refusal) => leave(&what, &refusal.cause),
        }
    }
    axes
}

impl PeriodicLink {
    /// The one along which it shifts a side right across the mesh, if that is what it does.
    fn axis(&self, cells: &Cells) -> Option<Axis> {
        let shift = self.shift(cells).filter(|_| cells.mesh.manifold != Manifold::Surface)?.abs();
        let axis = shift.imax();
        let side = cells.mesh.bounds().size()[axis];
        ((shift - Vector::ith(axis, side)).amax() < TOLERANCE * side)
            .then_some(Axis::VARIANTS[axis])
    }

    /// Its shift, if it is a translation.
    fn shift(&self, cells: &Cells) -> Option<Vector> {
        if let Some(map) = self.map {
            let turn = map.fixed_view::<3, 3>(0, 0) - Matrix3::identity();
            return (turn.amax() < TOLERANCE).then(|| map.column(3).xyz());
        }
        let point = |tag| Some(cells.mesh.points[cells.point(tag)?]);
        let mut shifts =
            self.pairs.iter().filter_map(|&[copy, original]| Some(point(copy)? - point(original)?));
        let first = shifts.next()?;
        shifts.all(|shift| (shift - first).amax() < TOLERANCE * first.amax()).then_some(first)
    }
}
