//! What is drawn on a flat domain: walls, and an oscillator. `docs/formats.md` describes its JSON.

use super::given::Given;
use super::reader::Reader;
use crate::complex::Boundary;
use crate::error::Result;
use crate::point::Point;
use std::ops::RangeInclusive;

/// Those that an oscillator may have.
pub const PERIODS: RangeInclusive<f64> = 1e-100..=1e100;

/// The format rounds a sketch's derived numbers to so many digits, so that a stored one always takes
/// the same cells.
pub const DIGITS: usize = 5;

pub fn rounded(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().unwrap_or(number)
}

#[derive(Clone, Debug, Default)]
pub struct Sketch {
    /// In the order in which they were drawn.
    pub strokes: Vec<Stroke>,
    /// The kind of boundary that the drawn walls are. Without it, the boundary's rules decide.
    pub walls: Option<Boundary>,
    pub oscillator: Option<Oscillator>,
}

/// A line through some spots, along which a wall is built or any wall is taken down.
#[derive(Clone, Debug)]
pub struct Stroke {
    pub is_wall: bool,
    pub spots: Vec<Point>,
    /// In the mesh's units. Without it, the stroke is about as wide as the largest cell.
    pub width: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub struct Oscillator {
    pub at: Point,
    pub period: f64,
}

impl Sketch {
    pub fn read(sketch: &Reader) -> Result<Self> {
        sketch.object(&["strokes", "walls", "oscillator"])?;
        let read_strokes = |all: &Reader| all.list(read_stroke);
        Ok(Self {
            strokes: sketch.key("strokes").optional(read_strokes)?.unwrap_or_default(),
            walls: sketch.key("walls").optional(Reader::required_choice)?,
            oscillator: sketch.key("oscillator").optional(read_oscillator)?,
        })
    }
}

fn read_stroke(stroke: &Reader) -> Result<Stroke> {
    stroke.object(&["kind", "spots", "width"])?;
    let kind = stroke.key("kind");
    let is_wall = match kind.name()?.as_str() {
        "wall" => true,
        "erase" => false,
        _ => return Err(kind.error(r#"it must be "wall" or "erase""#)),
    };
    let read_width = |width: &Reader| width.number("0 or more", |width| width >= 0.0);
    Ok(Stroke {
        is_wall,
        spots: stroke.key("spots").list(read_spot)?,
        width: stroke.key("width").optional(read_width)?,
    })
}

fn read_oscillator(oscillator: &Reader) -> Result<Oscillator> {
    oscillator.object(&["at", "period"])?;
    let is_in_range = |period| PERIODS.contains(&period);
    Ok(Oscillator {
        at: read_spot(&oscillator.key("at"))?,
        period: oscillator.key("period").number("a number from 1e-100 to 1e100", is_in_range)?,
    })
}

fn read_spot(spot: &Reader) -> Result<Point> {
    let [x, y] = spot.tuple(|coordinate| coordinate.finite())?;
    Ok(Point::new(x, y, 0.0))
}
