//! An MSH file as a series of sections, each from `$Name` to `$EndName`.
//!
//! The section `$MeshFormat` gives the version and the encoding of those after it. A count in a
//! file is never trusted with an allocation: a false one only makes the file end too soon.

use super::contents::Contents;
use super::cursor::{Cursor, Encoding};
use super::{Keeps, curves, groups, periodic, version2, version4};
use crate::error::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum Version {
    Two,
    Four,
}

/// Gives `None` for another kind of file.
pub fn read(bytes: &[u8], keeps: Keeps) -> Result<Option<Contents>> {
    let mut file = Cursor::new(bytes);
    let highest_kept_order = if keeps == Keeps::All { curves::HIGHEST_KEPT_ORDER } else { 1 };
    let mut contents = Contents { highest_kept_order, ..Contents::default() };
    let mut version = None;
    while let Some(name) = file.open_next_section() {
        contents.has_unread_periodic_section |= name == b"Periodic" && keeps != Keeps::All;
        match (name, version) {
            (b"MeshFormat", _) => version = Some(read_format(&mut file)?),
            // Version 1 has no `$MeshFormat`, and begins with its nodes.
            (b"NOD", None) => return Err(unsupported_version("1")),
            (b"PhysicalNames", Some(_)) => {
                groups::read_names(file.rest_of_section()?, &mut contents);
                continue;
            }

            (b"Nodes" | b"ParametricNodes", Some(Version::Two)) => {
                version2::read_nodes(&mut file, &mut contents, name == b"ParametricNodes")?;
            }
            (b"Elements", Some(Version::Two)) => version2::read_elements(&mut file, &mut contents)?,

            (b"Entities", Some(Version::Four)) | (b"PartitionedEntities", _) => {
                version4::read_entities(&mut file, &mut contents, name == b"PartitionedEntities")?;
            }
            (b"Nodes", Some(Version::Four)) => version4::read_nodes(&mut file, &mut contents)?,
            (b"Elements", Some(Version::Four)) => {
                version4::read_elements(&mut file, &mut contents)?;
            }

            (b"Periodic", Some(version)) if keeps == Keeps::All => {
                contents.periodic_links.extend(periodic::read_links(&mut file, version)?);
            }

            _ => match file.skip_to_section_end() {
                Ok(()) => continue,
                // Before any `$MeshFormat`, a `$` that is never closed marks another kind of file.
                Err(_) if version.is_none() => return Ok(None),
                Err(cut_short) => return Err(cut_short),
            },
        }
        file.close_section()?;
    }
    Ok(version.is_some().then_some(contents))
}

/// Reads `version file-type data-size`, and sets the encoding of the file.
fn read_format(file: &mut Cursor) -> Result<Version> {
    file.encoding = Encoding::Text;
    let version_number = file.decimal("a version")?;
    let is_binary = file.int()? != 0;
    let version = match version_number {
        2.0..3.0 => Version::Two,
        4.1 => Version::Four,
        _ => return Err(unsupported_version(&format!("{version_number:?}"))),
    };
    let size_bytes = file.int()?;
    if is_binary {
        file.end_line();
        // The `int` 1 comes next, to show the byte order.
        let big_endian = match file.raw_bytes()? {
            [1, 0, 0, 0] => false,
            [0, 0, 0, 1] => true,
            _ => return Err(file.damaged("the binary data does not begin with the number 1")),
        };
        file.encoding = Encoding::Binary { big_endian, wide_sizes: size_bytes == 8 };
    }
    Ok(version)
}

fn unsupported_version(version: &str) -> Error {
    Error::new(format!(
        "MSH version {version} is not supported; save with Mesh.MshFileVersion = 4.1 or 2.2"
    ))
}
