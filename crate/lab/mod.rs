//! What the page needs beyond a `Simulation`. None of it is public interface.
//!
//! `race` steps and measures several runs side by side, and `render` turns a field into pixels or
//! triangles. A `Lab` does both for each frame of the page. `energy` makes a field of the energy,
//! `elements` gives the bases for their pictures, and `dispersion` the speeds of short waves.

mod dispersion;
mod edge;
mod elements;
mod energy;
mod frame;
mod info;
mod inscribed_ball;
mod race;
mod render;

pub use dispersion::{Dispersion, Speeds};
pub use edge::Edge;
pub use elements::{Crossing, ListedFunction, TwoCells};
pub use frame::{Frame, FrameRequest, Lab};
pub use info::RunInfo;
pub use inscribed_ball::InscribedBall;
pub use race::{Race, Rival};
pub use render::TypedArray;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub use {
    elements::FunctionPart,
    frame::Action,
    race::{Measurement, Reading, ShownField, Stop, Wanted},
    render::DiscreteField,
    render::{DrawRequest, Drawing, Mark, Membrane, Picture, Slice, Solid, SolidOptions, Viewport},
};

/// A point as the page has it. In the plane z is 0.
#[cfg_attr(target_arch = "wasm32", tsify::declare)]
pub type Coordinates = [f64; 3];
