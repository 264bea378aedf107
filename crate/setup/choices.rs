//! The keys of a setup that take one of a few names.

use crate::complex::Boundary;
use crate::discretisation::Projection;
use crate::forms::Family;
use crate::mesh::{Diagonal, Shape};
use crate::time::Integrator;
use serde::Serialize;
use serde_json::Value;

pub trait Choice: Copy + Default + Serialize + 'static {
    /// In the order in which a refusal lists them.
    const ALL: &[Self];

    /// Its name in a setup. It comes from the enum's serde attributes, as its TypeScript type does.
    fn name(self) -> String {
        match serde_json::to_value(self) {
            Ok(Value::String(name)) => name,
            _ => unreachable!("a choice is an enum without data"),
        }
    }
}

impl Choice for Family {
    const ALL: &[Self] = &[Self::Trimmed, Self::Full, Self::Nodal];
}

impl Choice for Boundary {
    const ALL: &[Self] = &[Self::Essential, Self::Natural, Self::Open];
}

impl Choice for Shape {
    const ALL: &[Self] = &[
        Self::Square,
        Self::LShape,
        Self::Disc,
        Self::Annulus,
        Self::TwoHoles,
        Self::Cube,
        Self::Ball,
        Self::Ring,
        Self::Shell,
    ];
}

impl Choice for Diagonal {
    const ALL: &[Self] = &[Self::Down, Self::Up];
}

impl Choice for Projection {
    const ALL: &[Self] = &[Self::Ih, Self::L2];
}

impl Choice for Integrator {
    const ALL: &[Self] = &[
        Self::CrankNicolson,
        Self::CrankNicolson4,
        Self::BackwardEuler,
        Self::ForwardEuler,
        Self::Leapfrog,
        Self::Rk4,
    ];
}
