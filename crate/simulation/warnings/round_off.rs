//! Cells and speeds so extreme that round-off shows in the wave.

use super::Checker;
use crate::error::figure;
use crate::point::place;

/// A step loses the digits of a cell's aspect ratio squared. Beyond this one, that is over half of them.
const MOST_ASPECT_RATIO: f64 = 1e4;

/// The cause and the cure, for a field that is called `name`.
pub fn spoiled_projection(name: &str) -> String {
    format!(
        "round-off spoils the projection, so {name} may start with other values. The speeds differ \
         too much, or the thinnest cells are too thin beside the domain; bring the speeds nearer to \
         each other, or improve the mesh"
    )
}

impl Checker<'_> {
    pub fn check_stretch(&mut self) {
        let cell = &self.complex.most_stretched;
        let ratio = cell.aspect_ratio();
        if ratio > MOST_ASPECT_RATIO {
            self.warnings.push(format!(
                "mesh: The cell at {} is {} times as long as it is thick. In such a cell round-off \
                 may take half the digits of a step or more, so that the energies drift. Improve the mesh.",
                place(cell.centre(), cell.dimension),
                figure(ratio.round())
            ));
        }
    }
}
