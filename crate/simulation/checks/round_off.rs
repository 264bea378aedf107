//! Cells and speeds so extreme that round-off shows in the wave.

use super::{Checker, aside};
use crate::discretisation::FieldName;
use crate::error::figure;
use crate::formula::Field;
use crate::message::Warning;

/// A step loses the digits of a cell's aspect ratio squared. Beyond this one, that is over half of them.
const MOST_ASPECT_RATIO: f64 = 1e4;

/// The cause and the cure, for a field that is called `name`.
pub fn spoiled_projection(name: &str) -> String {
    format!(
        "round-off spoils the projection, so {name} may start with other values. The densities or \
         the speeds differ too much, or the thinnest cells are too thin beside the domain; bring the \
         materials nearer to each other, or improve the mesh"
    )
}

pub fn spoiled_start(name: FieldName, field: &Field) -> Warning {
    let warning = Warning::new("round-off", &field.name, spoiled_projection("it") + ".");
    Warning { aside: aside(name, field), ..warning }
}

pub fn no_deflation() -> Warning {
    let reason = "The harmonic part of μ cannot be found, because the smallest cells are too small \
                  beside the domain, so the energies may drift in their last digits. Improve the mesh.";
    Warning::new("no-deflation", "mesh", reason)
}

impl Checker<'_> {
    pub fn check_stretch(&mut self) {
        let cell = &self.complex.most_stretched;
        let ratio = cell.aspect_ratio();
        if ratio > MOST_ASPECT_RATIO {
            let reason = format!(
                "The cell at {} is {} times as long as it is thick. In such a cell round-off \
                 may take half the digits of a step or more, so that the energies drift. Improve the mesh.",
                self.complex.mesh.place(cell.centre()),
                figure(ratio.round())
            );
            self.warn("thin-cell", "mesh", reason);
        }
    }
}
