//! The sections of an MSH file. Counts in a file are never trusted with an allocation.

use super::cursor::{Cursor, Encoding};
use super::elements::{Kind, element};
use crate::error::{Error, Result, excerpt};
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Contents {
    pub nodes: Vec<(u64, [f64; 3])>,
    /// The tags of each triangle's corners.
    pub triangles: Vec<[u64; 3]>,
    /// Whether some triangle has more nodes than its corners.
    pub curved: bool,
    /// The surfaces that a 4.1 file declares, and those that it gives triangles for.
    pub surfaces: BTreeSet<i64>,
    pub meshed_surfaces: BTreeSet<i64>,
    quadrilaterals: usize,
}

#[derive(Clone, Copy)]
enum Version {
    Two,
    Four,
}

pub fn read(bytes: &[u8]) -> Result<Contents> {
    let mut file = Cursor::new(bytes);
    let mut contents = Contents::default();
    let mut version = None;
    loop {
        let word = file.word();
        let Some(name) = word.strip_prefix(b"$") else {
            // As in Gmsh, text between sections is a comment.
            if word.is_empty() { break } else { continue }
        };
        file.section = excerpt(&String::from_utf8_lossy(name));
        file.end_line();
        match (name, version) {
            (b"MeshFormat", _) => version = Some(format(&mut file)?),
            (b"Nodes", Some(Version::Two)) => contents.nodes_v2(&mut file, false)?,
            (b"ParametricNodes", Some(Version::Two)) => contents.nodes_v2(&mut file, true)?,
            (b"Elements", Some(Version::Two)) => contents.elements_v2(&mut file)?,
            (b"Entities", Some(Version::Four)) => contents.entities_v4(&mut file)?,
            (b"Nodes", Some(Version::Four)) => contents.nodes_v4(&mut file)?,
            (b"Elements", Some(Version::Four)) => contents.elements_v4(&mut file)?,
            (b"PartitionedEntities", _) => contents.partitions_v4(&mut file)?,
            (b"NOD", None) => return Err(unsupported("1")),
            _ if file.skip_section().is_ok() => continue,
            (_, None) => break,
            _ => file.skip_section()?,
        }
        file.close_section()?;
    }
    if version.is_none() {
        return Err(Error::new(
            "this is not a Gmsh mesh file: it has no $MeshFormat section. Mesh a .geo file first \
             (gmsh -2), and save the result as .msh",
        ));
    }
    if contents.quadrilaterals > 0 {
        return Err(Error::new(format!(
            "the file has {} quadrilaterals, and only triangles are supported. In Gmsh set \
             Mesh.RecombineAll = 0 and remove any Recombine",
            contents.quadrilaterals
        )));
    }
    Ok(contents)
}

fn unsupported(version: &str) -> Error {
    Error::new(format!(
        "MSH version {version} is not supported; save with Mesh.MshFileVersion = 4.1 or 2.2"
    ))
}

fn format(file: &mut Cursor) -> Result<Version> {
    file.encoding = Encoding::Text;
    let version = match file.text::<f64>("a version")? {
        2.0..3.0 => Version::Two,
        4.1 => Version::Four,
        other => return Err(unsupported(&format!("{other:?}"))),
    };
    let (binary, width) = (file.int()? != 0, file.int()?);
    if binary {
        file.end_line();
        let big_endian = match file.binary()? {
            [1, 0, 0, 0] => false,
            [0, 0, 0, 1] => true,
            _ => return Err(file.damaged("the binary data does not begin with the number 1")),
        };
        file.encoding = Encoding::Binary { big_endian, wide_sizes: width == 8 };
    }
    Ok(version)
}

impl Contents {
    fn element<'a>(
        &mut self,
        file: &mut Cursor<'a>,
        (kind, nodes): (Kind, u64),
        node: fn(&mut Cursor<'a>) -> Result<u64>,
    ) -> Result<()> {
        if kind != Kind::Triangle {
            self.quadrilaterals += usize::from(kind == Kind::Quadrilateral);
            return file.skip(nodes, node);
        }
        self.triangles.push([node(file)?, node(file)?, node(file)?]);
        self.curved |= nodes > 3;
        file.skip(nodes - 3, node)
    }

    fn nodes_v2(&mut self, file: &mut Cursor, parametric: bool) -> Result<()> {
        let count: u64 = file.text("the number of nodes")?;
        file.end_line();
        for _ in 0..count {
            self.nodes.push((file.count()?, file.position()?));
            if parametric {
                let (dimension, _entity) = (file.count()?, file.int()?);
                file.skip(dimension % 3, Cursor::real)?;
            }
        }
        Ok(())
    }

    fn elements_v2(&mut self, file: &mut Cursor) -> Result<()> {
        let mut left: u64 = file.text("the number of elements")?;
        file.end_line();
        while left > 0 {
            // Text gives the type on each line, after the tag; binary gives it before a block.
            let (code, count, before_nodes) = if file.encoding == Encoding::Text {
                file.int()?;
                (file.int()?, 1, file.count()?)
            } else {
                (file.int()?, file.count()?, file.count()? + 1)
            };
            for _ in 0..count {
                file.skip(before_nodes, Cursor::int)?;
                self.element(file, element(code)?, Cursor::count)?;
            }
            left = left.saturating_sub(count);
        }
        Ok(())
    }

    fn entities_v4(&mut self, file: &mut Cursor) -> Result<()> {
        self.entity_lists(file, |_| Ok(()))
    }

    /// A partitioned file's elements belong to these entities, and not to the model's.
    fn partitions_v4(&mut self, file: &mut Cursor) -> Result<()> {
        let (_partitions, ghosts) = (file.size()?, file.size()?);
        file.skip(ghosts.saturating_mul(2), Cursor::int)?;
        self.surfaces.clear();
        self.entity_lists(file, |file| {
            file.skip(2, Cursor::int)?;
            skip_list(file)
        })
    }

    fn entity_lists(
        &mut self,
        file: &mut Cursor,
        after_tag: fn(&mut Cursor) -> Result<()>,
    ) -> Result<()> {
        let counts = [file.size()?, file.size()?, file.size()?, file.size()?];
        for (dimension, count) in counts.into_iter().enumerate() {
            for _ in 0..count {
                let tag = file.int()?;
                self.surfaces.extend((dimension == 2).then_some(tag));
                after_tag(file)?;
                file.skip(if dimension == 0 { 3 } else { 6 }, Cursor::real)?;
                file.skip(if dimension == 0 { 1 } else { 2 }, skip_list)?;
            }
        }
        Ok(())
    }

    fn nodes_v4(&mut self, file: &mut Cursor) -> Result<()> {
        for _ in 0..block_count(file)? {
            let (dimension, _entity) = (file.count()?, file.int()?);
            let (parametric, count) = (file.int()? != 0, file.size()?);
            let tags = (0..count).map(|_| file.size()).collect::<Result<Vec<_>>>()?;
            for tag in tags {
                self.nodes.push((tag, file.position()?));
                file.skip(if parametric { dimension } else { 0 }, Cursor::real)?;
            }
        }
        Ok(())
    }

    fn elements_v4(&mut self, file: &mut Cursor) -> Result<()> {
        for _ in 0..block_count(file)? {
            let (dimension, entity) = (file.int()?, file.int()?);
            let (kind, count) = (element(file.int()?)?, file.size()?);
            self.meshed_surfaces.extend((dimension == 2 && count > 0).then_some(entity));
            for _ in 0..count {
                file.size()?;
                self.element(file, kind, Cursor::size)?;
            }
        }
        Ok(())
    }
}

/// The number of blocks, from a header that also gives the total and the range of the tags.
fn block_count(file: &mut Cursor) -> Result<u64> {
    let blocks = file.size()?;
    file.skip(3, Cursor::size)?;
    Ok(blocks)
}

fn skip_list(file: &mut Cursor) -> Result<()> {
    let length = file.size()?;
    file.skip(length, Cursor::int)
}
