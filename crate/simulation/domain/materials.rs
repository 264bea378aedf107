//! From the mesh's regions and the medium's to the material of each cell.

use super::{Meshed, names};
use crate::error::{Error, Result, excerpt};
use crate::mesh::{Mesh, Regions};
use crate::message::Warning;
use crate::setup::Setup;
use std::sync::Arc;

/// Material 0 is the medium's own. Those of `medium.regions` follow, in the order of their names.
pub struct Materials {
    pub mesh: Arc<Mesh>,
    pub of_cell: Vec<usize>,
    /// For each material, whether some cell has it.
    pub is_used: Vec<bool>,
}

impl Materials {
    /// It adds to the warnings of `meshed`.
    pub fn new(setup: &Setup, meshed: &mut Meshed) -> Result<Self> {
        let cell_count = meshed.old_cells.len() + meshed.walls.len();
        check_regions(&setup.regions, cell_count)?;
        let names: Vec<&String> = setup.medium.regions.keys().collect();
        let mut of_old_cell = vec![0; cell_count];
        for (material, &name) in (1..).zip(&names) {
            let Some(cells) = setup.regions.get(name) else {
                return Err(unknown_region(&setup.regions, name).in_field(path(name)));
            };
            for &cell in cells {
                let earlier = std::mem::replace(&mut of_old_cell[cell], material);
                if earlier != 0 && earlier != material {
                    return Err(claimed_twice(cell, names[earlier - 1], name));
                }
            }
        }

        let of_cell: Vec<usize> = meshed.old_cells.iter().map(|&old| of_old_cell[old]).collect();
        let mut is_used = vec![false; 1 + names.len()];
        for &material in &of_cell {
            is_used[material] = true;
        }
        for (name, _) in names.iter().zip(&is_used[1..]).filter(|(_, is_used)| !**is_used) {
            let reason = "the region is empty or cut away, so its material does nothing.";
            meshed.warnings.push(Warning::new("no-effect", &path(name), reason));
        }
        Ok(Self { mesh: meshed.mesh.clone(), of_cell, is_used })
    }
}

fn path(name: &str) -> String {
    format!("medium.regions.{}", excerpt(name))
}

fn check_regions(regions: &Regions, cell_count: usize) -> Result<()> {
    for (name, cells) in regions {
        if let Some(index) = cells.iter().position(|&cell| cell >= cell_count) {
            let cause = format!(
                "it is cell {}, but the mesh has {cell_count} cells, counted from 0",
                cells[index]
            );
            return Err(
                Error::new(cause).in_field(format!("mesh.regions.{}[{index}]", excerpt(name)))
            );
        }
    }
    Ok(())
}

fn unknown_region(regions: &Regions, name: &str) -> Error {
    let advice = "In Gmsh, name parts of the domain with Physical Surface or Physical Volume, and in \
                  MSH 2.2 leave Mesh.SaveAll at 0; or write the medium with a condition, as in \
                  x < 0.5 ? 4 : 1";
    names::unknown("region", name, regions.keys().collect(), advice)
}

fn claimed_twice(cell: usize, first: &str, second: &str) -> Error {
    let cause = format!(
        "cell {cell} lies in both \"{}\" and \"{}\", and can have only one material. Give a material \
         to one of the two, or make regions that do not overlap",
        excerpt(first),
        excerpt(second)
    );
    Error::new(cause).in_field(path(second))
}
