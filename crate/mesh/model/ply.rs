//! Stanford's PLY. Its header declares tables, called elements, and the columns of each, called properties.

use super::Model;
use crate::error::Result;
use crate::mesh::cursor::{Cursor, Encoding};
use crate::point::Point;

struct Element<'a> {
    name: &'a [u8],
    count: u64,
    properties: Vec<Property<'a>>,
}

struct Property<'a> {
    name: &'a [u8],
    /// That of a list's length.
    length: Option<Number>,
    value: Number,
}

/// Reads a binary number of one type.
type Number = fn(&mut Cursor) -> Result<f64>;

pub fn is_in(bytes: &[u8]) -> bool {
    Cursor::new(bytes).word().eq_ignore_ascii_case(b"ply")
}

pub fn read(file: &mut Cursor) -> Result<Model> {
    let mut model = Model::default();
    let mut values = Vec::new();
    for element in read_header(file)?.iter().filter(|element| !element.properties.is_empty()) {
        let is_vertex = element.name == b"vertex";
        let lacks = |name: &str| element.properties.iter().all(|one| one.name != name.as_bytes());
        if is_vertex && let Some(name) = ["x", "y", "z"].into_iter().find(|name| lacks(name)) {
            model.notes.push(format!("The vertices have no property {name}, so {name} is 0."));
        }
        file.part = if is_vertex { "its vertices" } else { "its faces" }.into();
        for _ in 0..element.count {
            let mut point = Point::zeros();
            for property in &element.properties {
                read_values(file, property, &mut values)?;
                match (element.name, property.name, &values[..]) {
                    (b"vertex", &[axis @ b'x'..=b'z'], &[value]) => {
                        point[usize::from(axis - b'x')] = value
                    }
                    (b"face", b"vertex_indices" | b"vertex_index", _) => {
                        add_face(&values, &mut model)
                    }
                    (b"tristrips", b"vertex_indices", _) => {
                        // The index −1 ends a strip.
                        for corners in
                            values.split(|&index| index < 0.0).flat_map(|strip| strip.windows(3))
                        {
                            add_face(corners, &mut model);
                        }
                    }
                    _ => {}
                }
            }
            if is_vertex {
                model.points.push(file.finite(point)?);
            }
        }
    }
    Ok(model)
}

fn add_face(corners: &[f64], model: &mut Model) {
    let is_index = |corner: f64| corner >= 0.0 && corner.fract() == 0.0;
    model.corners.extend(
        corners.iter().map(|&corner| if is_index(corner) { corner as usize } else { usize::MAX }),
    );
    model.end_face();
}

fn read_values(file: &mut Cursor, property: &Property, values: &mut Vec<f64>) -> Result<()> {
    let mut read = |number: Number| match file.encoding {
        Encoding::Text => file.decimal("a number"),
        Encoding::Binary { .. } => number(file),
    };
    let count = property.length.map_or(Ok(1.0), &mut read)?;
    values.clear();
    for _ in 0..count as u64 {
        values.push(read(property.value)?);
    }
    Ok(())
}

/// It sets the file's encoding.
fn read_header<'a>(file: &mut Cursor<'a>) -> Result<Vec<Element<'a>>> {
    file.part = "its header".into();
    let mut encoding = Encoding::Text;
    let mut elements = Vec::new();
    loop {
        file.skip_line();
        match (file.word(), elements.last_mut()) {
            (b"", _) => return Err(file.cut_short()),
            (b"end_header", _) => break,
            (b"format", _) => encoding = read_encoding(file)?,
            (b"element", _) => {
                elements.push(Element {
                    name: file.word(),
                    count: file.unsigned_int()?,
                    properties: Vec::new(),
                });
            }
            (b"property", Some(element)) => element.properties.push(read_property(file)?),
            _ => {}
        }
    }
    file.end_line();
    file.encoding = encoding;
    Ok(elements)
}

fn read_encoding(file: &mut Cursor) -> Result<Encoding> {
    match file.word() {
        b"ascii" => Ok(Encoding::Text),
        b"binary_little_endian" => Ok(Encoding::Binary { big_endian: false, wide_sizes: false }),
        b"binary_big_endian" => Ok(Encoding::Binary { big_endian: true, wide_sizes: false }),
        other => Err(file.unexpected(other, "a format")),
    }
}

fn read_property<'a>(file: &mut Cursor<'a>) -> Result<Property<'a>> {
    let first = file.word();
    let length = if first == b"list" { Some(read_type(file)?) } else { None };
    if length.is_none() {
        file.put_back(first);
    }
    Ok(Property { length, value: read_type(file)?, name: file.word() })
}

fn read_type(file: &mut Cursor) -> Result<Number> {
    macro_rules! number {
        ($type:ty) => {
            |file| Ok(<$type>::from_le_bytes(file.little_endian_bytes()?) as f64)
        };
    }
    Ok(match file.word() {
        b"char" | b"int8" => number!(i8),
        b"uchar" | b"uint8" => number!(u8),
        b"short" | b"int16" => number!(i16),
        b"ushort" | b"uint16" => number!(u16),
        b"int" | b"int32" => number!(i32),
        b"uint" | b"uint32" => number!(u32),
        b"int64" | b"uint64" => number!(i64),
        b"float" | b"float32" => number!(f32),
        b"double" | b"float64" => number!(f64),
        other => return Err(file.unexpected(other, "a type of number")),
    })
}
