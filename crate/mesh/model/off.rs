//! Geomview's OFF: a keyword, the numbers of points, faces and edges, and then the points and the faces.

use super::Model;
use crate::error::Result;
use crate::mesh::cursor::{Cursor, Encoding};

/// What may stand before OFF in the keyword, and how many numbers that adds to a point: its place in a
/// texture, its colour and its normal.
const PREFIXES: [(&[u8], u64); 3] = [(b"ST", 2), (b"C", 4), (b"N", 3)];

/// Moves past the keyword, and gives how many numbers follow a point's coordinates. Some files have no blank
/// after it.
fn read_keyword(file: &mut Cursor) -> Option<u64> {
    file.has_comments = true;
    let mut word = file.word();
    let mut extra_numbers = 0;
    for (prefix, count) in PREFIXES {
        if let Some(rest) = word.strip_prefix(prefix) {
            word = rest;
            extra_numbers += count;
        }
    }
    let rest = word.strip_prefix(b"OFF").filter(|rest| rest.iter().all(u8::is_ascii_digit))?;
    file.put_back(rest);
    Some(extra_numbers)
}

pub fn is_in(bytes: &[u8]) -> bool {
    read_keyword(&mut Cursor::new(bytes)).is_some()
}

pub fn read(file: &mut Cursor) -> Result<Model> {
    let extra_numbers = read_keyword(file).unwrap_or_default();
    file.part = "its header".into();
    let next = file.word_in_line();
    let is_binary = next == b"BINARY";
    if is_binary {
        file.end_line();
        file.encoding = Encoding::Binary { big_endian: true, wide_sizes: false };
    } else {
        file.put_back(next);
    }
    // Text has what is not read at the ends of its lines.
    let skip_rest = |file: &mut Cursor, count: u64| {
        if is_binary {
            return file.skip(count, Cursor::single);
        }
        file.skip_line();
        Ok(())
    };
    let [point_count, face_count] = [file.unsigned_int()?, file.unsigned_int()?];
    skip_rest(file, 1)?;

    let mut model = Model::default();
    file.part = "its vertices".into();
    for _ in 0..point_count {
        model.points.push(file.point(Cursor::single)?);
        skip_rest(file, extra_numbers)?;
    }
    file.part = "its faces".into();
    for _ in 0..face_count {
        for _ in 0..file.unsigned_int()? {
            model.corners.push(file.unsigned_int()?.try_into().unwrap_or(usize::MAX));
        }
        model.end_face();
        let colour_numbers = if is_binary { file.unsigned_int()? } else { 0 };
        skip_rest(file, colour_numbers)?;
    }
    Ok(model)
}
