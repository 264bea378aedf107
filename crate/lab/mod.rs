//! What the page needs beyond a `Simulation`: races, pokes, pictures and exports.
//! None of it is public interface.

mod ledger;
mod measure;
mod race;
mod raster;
mod shown;
mod surface;
mod survey;
mod vtu;

pub use measure::Wanted;
pub use race::Race;
pub use raster::{Canvas, Paint};
pub use shown::Shown;
pub use survey::Survey;
