//! What is drawn on a flat domain: walls, a slower medium, and oscillators. `docs/formats.md` describes its JSON.

use super::given::Given;
use super::reader::Reader;
use crate::complex::Boundary;
use crate::error::Result;
use crate::point::Point;
use std::ops::RangeInclusive;

/// Those that an oscillator may have.
const PERIODS: RangeInclusive<f64> = 1e-100..=1e100;
/// Each takes a load vector of its own.
const MOST_OSCILLATORS: usize = 16;
/// The width of a slow stroke that gives none, and the least of an eraser.
pub const USUAL_WIDTH: f64 = 0.05;

/// The format rounds a sketch's derived numbers to so many digits, so that a stored one always takes
/// the same cells.
pub const DIGITS: usize = 5;

#[derive(Clone, Debug, Default)]
pub struct Sketch {
    /// In the order in which they were drawn.
    pub strokes: Vec<Stroke>,
    /// The kind of boundary that the drawn walls are. Without it, the boundary's rules decide.
    pub walls: Option<Boundary>,
    pub oscillators: Vec<Oscillator>,
}

/// A line through some spots.
#[derive(Clone, Debug)]
pub struct Stroke {
    pub pen: Pen,
    pub spots: Vec<Point>,
    /// In the mesh's units. Without it, a wall is about as wide as the largest cell.
    pub width: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pen {
    Wall,
    /// It takes down any wall, and takes away what the slow pen drew.
    Erase,
    /// It multiplies the medium's speeds by this.
    Slow {
        speed: f64,
    },
}

#[derive(Clone, Debug)]
pub struct Oscillator {
    pub at: Point,
    pub period: f64,
    /// How far it lags, in degrees. It is a formula, so that a definition can give it.
    pub phase: String,
}

impl Stroke {
    pub fn is_slow(&self) -> bool {
        matches!(self.pen, Pen::Slow { .. })
    }

    /// The ends of its straight parts. A single spot is a part of no length.
    pub fn segments(&self) -> Vec<[Point; 2]> {
        match self.spots[..] {
            [spot] => vec![[spot, spot]],
            _ => self.spots.windows(2).map(|ends| [ends[0], ends[1]]).collect(),
        }
    }
}

impl Sketch {
    pub fn read(sketch: &Reader) -> Result<Self> {
        sketch.object(&["strokes", "walls", "oscillators"])?;
        let read_strokes = |all: &Reader| all.list(read_stroke);
        Ok(Self {
            strokes: sketch.key("strokes").optional(read_strokes)?.unwrap_or_default(),
            walls: sketch.key("walls").optional(Reader::required_choice)?,
            oscillators: sketch.key("oscillators").optional(read_oscillators)?.unwrap_or_default(),
        })
    }
}

fn read_stroke(stroke: &Reader) -> Result<Stroke> {
    stroke.object(&["kind", "spots", "width", "speed"])?;
    let kind = stroke.key("kind");
    let is_slower = |speed| (0.01..=1.0).contains(&speed);
    let pen = match kind.name()?.as_str() {
        "wall" => Pen::Wall,
        "erase" => Pen::Erase,
        "slow" => Pen::Slow { speed: stroke.key("speed").number("from 0.01 to 1", is_slower)? },
        _ => return Err(kind.error(r#"it must be "wall", "erase" or "slow""#)),
    };
    let read_width = |width: &Reader| width.number("0 or more", |width| width >= 0.0);
    Ok(Stroke {
        pen,
        spots: stroke.key("spots").list(read_spot)?,
        width: stroke.key("width").optional(read_width)?,
    })
}

fn read_oscillators(all: &Reader) -> Result<Vec<Oscillator>> {
    if all.len() > MOST_OSCILLATORS {
        let cause =
            format!("it has {} oscillators, and the limit is {MOST_OSCILLATORS}", all.len());
        return Err(all.error(cause));
    }
    all.list(read_oscillator)
}

fn read_oscillator(oscillator: &Reader) -> Result<Oscillator> {
    oscillator.object(&["at", "period", "phase"])?;
    let is_in_range = |period| PERIODS.contains(&period);
    Ok(Oscillator {
        at: read_spot(&oscillator.key("at"))?,
        period: oscillator.key("period").number("a number from 1e-100 to 1e100", is_in_range)?,
        phase: oscillator.key("phase").optional(Reader::formula_or_number)?.unwrap_or("0".into()),
    })
}

fn read_spot(spot: &Reader) -> Result<Point> {
    let [x, y] = spot.tuple(|coordinate| coordinate.finite())?;
    Ok(Point::new(x, y, 0.0))
}
