//! The refusal of a name that the mesh does not have.

use crate::error::{Error, excerpt, quoted_list};

/// A refusal lists at most so many names.
const MOST_LISTED: usize = 30;

/// `noun` is "group" or "region". `advice` is for a mesh that has none.
pub fn unknown(noun: &str, name: &str, known: Vec<&String>, advice: &str) -> Error {
    let listed = if known.is_empty() {
        format!("it has no {noun}s. {advice}")
    } else {
        format!("its {noun}s are {}", quoted_list(known.into_iter(), MOST_LISTED))
    };
    let name = excerpt(name);
    Error::new(format!("unknown {noun} \"{name}\": the mesh has none of that name; {listed}"))
}
