//! STL, in which each triangle has corners of its own. Its normals are often wrong, and are not read.

use super::Model;
use crate::error::Result;
use crate::mesh::cursor::{Cursor, Encoding};

/// A binary file has any text, the number of triangles, and a record for each: the normal, the corners, and
/// two spare bytes.
const TEXT_BYTES: usize = 80;
const HEADER_BYTES: usize = TEXT_BYTES + 4;
const RECORD_BYTES: usize = 50;
const NORMAL_BYTES: usize = 12;
const SPARE_BYTES: usize = 2;
/// So many records are looked at, in a file whose length does not fit its count.
const SNIFFED_RECORDS: usize = 20;

fn stated_count(bytes: &[u8]) -> Option<u64> {
    Some(u32::from_le_bytes(*bytes.get(TEXT_BYTES..)?.first_chunk()?).into())
}

/// A binary file may begin with "solid" too, so it shows by its length.
pub fn has_length_of_binary_stl(bytes: &[u8]) -> bool {
    stated_count(bytes)
        .is_some_and(|count| (bytes.len() - HEADER_BYTES) as u64 == count * RECORD_BYTES as u64)
}

/// A binary file of the wrong length still shows by corners that are usual numbers.
pub fn has_binary_records(bytes: &[u8]) -> bool {
    let Some(records) = bytes.get(HEADER_BYTES..) else { return false };
    let is_usual = |&number: &[u8; 4]| {
        let size = f32::from_le_bytes(number).abs();
        size == 0.0 || (1e-20..1e12).contains(&size)
    };
    let has_corners = |record: &[u8]| record[NORMAL_BYTES..].as_chunks().0.iter().all(is_usual);
    // No text has a byte as low as the highest of a count.
    let is_text = bytes[HEADER_BYTES - 1] >= b'\t';
    !is_text
        && records.len() >= RECORD_BYTES
        && records.chunks_exact(RECORD_BYTES).take(SNIFFED_RECORDS).all(has_corners)
}

pub fn read_binary(file: &mut Cursor) -> Result<Model> {
    file.restart();
    file.encoding = Encoding::Binary { big_endian: false, wide_sizes: false };
    file.part = "its triangles".into();
    let room = ((file.unread().len() - HEADER_BYTES) / RECORD_BYTES) as u64;
    // A program that writes as it goes may leave the count at 0.
    let count = stated_count(file.unread()).filter(|&count| count > 0).unwrap_or(room);
    if count > room {
        return Err(file.cut_short());
    }
    file.advance(HEADER_BYTES);
    let mut model = Model::default();
    if count < room {
        model.notes.push(format!(
            "The header counts {count} triangles, and those were read. The file has room for {room}."
        ));
    }
    for _ in 0..count {
        file.advance(NORMAL_BYTES);
        for _ in 0..3 {
            model.corners.push(model.points.len());
            model.points.push(file.point(Cursor::single)?);
        }
        model.end_face();
        file.advance(SPARE_BYTES);
    }
    Ok(model)
}

pub fn is_text_in(bytes: &[u8]) -> bool {
    Cursor::new(bytes).word().get(..5).is_some_and(|word| word.eq_ignore_ascii_case(b"solid"))
}

/// Each face is `outer loop`, `vertex x y z` for each corner, and `endloop`. There may be several solids.
pub fn read_text(file: &mut Cursor) -> Result<Model> {
    file.part = "its triangles".into();
    let mut model = Model::default();
    let mut is_complete = false;
    while let word @ [_, ..] = file.word() {
        is_complete |= word.get(..8).is_some_and(|word| word.eq_ignore_ascii_case(b"endsolid"));
        if word.eq_ignore_ascii_case(b"outer") && file.word().eq_ignore_ascii_case(b"loop") {
            is_complete = false;
            read_loop(file, &mut model)?;
        }
    }
    if is_complete { Ok(model) } else { Err(file.cut_short()) }
}

fn read_loop(file: &mut Cursor, model: &mut Model) -> Result<()> {
    loop {
        let word = file.word();
        if word.eq_ignore_ascii_case(b"endloop") {
            model.end_face();
            return Ok(());
        }
        if !word.eq_ignore_ascii_case(b"vertex") {
            return Err(file.unexpected(word, "a vertex"));
        }
        model.corners.push(model.points.len());
        model.points.push(file.point(Cursor::single)?);
    }
}
