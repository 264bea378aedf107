//! Wavefront OBJ. Only its points `v x y z` and its faces `f corner…` count.

use super::Model;
use crate::decimal::Decimal;
use crate::error::Result;
use crate::mesh::cursor::Cursor;

/// The format has no mark, so it shows by a line with a point.
pub fn is_in(bytes: &[u8]) -> bool {
    Cursor::new(bytes).unread().split(|&byte| byte == b'\n' || byte == b'\r').any(|line| {
        let [b'v', b' ' | b'\t', rest @ ..] = line.trim_ascii_start() else { return false };
        matches!(rest.trim_ascii_start(), [b'0'..=b'9' | b'-' | b'+' | b'.', ..])
    })
}

pub fn read(file: &mut Cursor) -> Result<Model> {
    file.has_comments = true;
    let mut model = Model { ends_abruptly: !file.unread().ends_with(b"\n"), ..Model::default() };
    loop {
        match file.word() {
            b"" => return Ok(model),
            b"v" => {
                file.part = "a vertex".into();
                model.points.push(file.point(coordinate)?);
            }
            b"f" => {
                file.part = "a face".into();
                read_face(file, &mut model)?;
            }
            _ => {}
        }
        file.skip_line();
    }
}

fn coordinate(file: &mut Cursor) -> Result<f64> {
    let word = file.word_in_line();
    file.parse(word, "a number").map(|Decimal(number)| number)
}

/// A corner is `point/texture/normal`, of which the last two may be missing. Points are counted from 1, or
/// backwards from the latest if the number is negative.
fn read_face(file: &mut Cursor, model: &mut Model) -> Result<()> {
    let start = model.corners.len();
    while let corner @ [_, ..] = file.word_in_line() {
        let point = corner.split(|&byte| byte == b'/').next().unwrap_or(corner);
        let number: i64 = file.parse(point, "the index of a vertex")?;
        let index = if number < 0 { model.points.len() as i64 + number } else { number - 1 };
        let Ok(index) = index.try_into() else {
            return Err(file.damaged(&format!("no vertex has the index {number}")));
        };
        model.corners.push(index);
    }
    if model.corners.len() < start + 3 && file.unread().trim_ascii().is_empty() {
        return Err(file.cut_short());
    }
    model.end_face();
    Ok(())
}
