//! A sketch's strokes of a slower medium, as a factor on the speeds.

use crate::error::Result;
use crate::formula::{Expr, Graph};
use crate::point::Point;
use crate::setup::sketch::{Pen, Stroke, USUAL_WIDTH};

/// Within half its width of a slow stroke, the factor is that stroke's `speed`. An eraser makes it 1
/// again, and the last stroke over a point counts. Without a slow stroke there is no factor.
pub fn speed_factor(graph: &mut Graph, strokes: &[Stroke]) -> Result<Option<Expr>> {
    let Some(first) = strokes.iter().position(Stroke::is_slow) else { return Ok(None) };
    let one = graph.constant(1.0);
    let mut factor = one;
    for stroke in &strokes[first..] {
        let speed = match stroke.pen {
            Pen::Wall => continue,
            Pen::Erase => one,
            Pen::Slow { speed } => graph.constant(speed),
        };
        let reach = stroke.width.unwrap_or(USUAL_WIDTH) / 2.0;
        for [from, to] in stroke.segments() {
            let inside = graph.read("sketch", &is_near_segment(from, to, reach))?;
            let outside = graph.sub(one, inside);
            let [here, elsewhere] = [graph.mul(inside, speed), graph.mul(outside, factor)];
            factor = graph.add(here, elsewhere);
        }
    }
    Ok(Some(factor))
}

/// The condition that (x, y) is within `reach` of a segment.
fn is_near_segment(from: Point, to: Point, reach: f64) -> String {
    let [x, y] = [format!("(x - ({:e}))", from.x), format!("(y - ({:e}))", from.y)];
    let length = (to - from).norm();
    let along = (to - from).try_normalize(0.0).unwrap_or(Point::x());
    let [cos, sin] = [along.x, along.y].map(|part| format!("({part:e})"));
    // The nearest point of the segment is this far along it.
    let s = format!("max(0, min({length:e}, {cos} * {x} + {sin} * {y}))");
    format!("hypot({x} - {cos} * {s}, {y} - {sin} * {s}) < {reach:e}")
}
