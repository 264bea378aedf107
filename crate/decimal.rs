//! Numbers as decimal text. The standard parser gives the same digits, but its tables would add 10 KB to the page.

use lexical_parse_float::FromLexical;
use std::str::FromStr;

/// An `f64` that is read by `parse`.
pub struct Decimal(pub f64);

impl FromStr for Decimal {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        f64::from_lexical(text.as_bytes()).map(Self).map_err(drop)
    }
}

/// To so many significant digits.
pub fn rounded(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().map_or(number, |Decimal(rounded)| rounded)
}
