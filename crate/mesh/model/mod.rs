//! Models of surfaces, as OBJ, STL, PLY and OFF files: bytes → polygons → a sound mesh of triangles.
//!
//! The readers are our own, on the cursor that Gmsh's has too, so that each refusal gives its line. tobj
//! takes a face that was cut short for a line, and stl_io takes a binary file that begins with "solid" for
//! text, and stops after the first solid.

mod obj;
mod off;
mod ply;
mod polygons;
mod repair;
mod stl;

pub use stl::has_length_of_binary_stl;

use super::cursor::Cursor;
use super::{MeshFile, Simplices};
use crate::error::{Error, Result};
use crate::point::Point;

/// No run fits on more.
const MOST_TRIANGLES: usize = 1_000_000;

/// The polygons of a file, as it lists them.
#[derive(Default)]
pub struct Model {
    points: Vec<Point>,
    /// The corners of all faces in turn, as indices of points, and where each face ends among them.
    corners: Vec<usize>,
    ends: Vec<usize>,
    /// Whether only the shape of the surface can show that the file was cut short.
    ends_abruptly: bool,
    notes: Vec<String>,
}

type Reader = fn(&mut Cursor) -> Result<Model>;

/// That of the file's format, if it is one of these.
pub fn reader_for(bytes: &[u8]) -> Option<Reader> {
    if has_length_of_binary_stl(bytes) {
        Some(stl::read_binary)
    } else if Cursor::new(bytes).word() == b"$MeshFormat" {
        None
    } else if ply::is_in(bytes) {
        Some(ply::read)
    } else if off::is_in(bytes) {
        Some(off::read)
    } else if stl::has_binary_records(bytes) {
        Some(stl::read_binary)
    } else if stl::is_text_in(bytes) {
        Some(stl::read_text)
    } else {
        obj::is_in(bytes).then_some(obj::read)
    }
}

impl Model {
    /// The corners since the last face make one.
    fn end_face(&mut self) {
        self.ends.push(self.corners.len());
    }

    fn faces(&self) -> impl Iterator<Item = &[usize]> + Clone {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts.zip(&self.ends).map(|(start, &end)| &self.corners[start..end])
    }

    pub fn to_file(&self) -> Result<MeshFile> {
        self.check()?;
        let mut notes = self.notes.clone();
        // Closed parts that touch along an edge would branch there, if all their equal points were one.
        let mesh: Result<Simplices> = repair::sound_mesh(self, true, &mut notes)
            .or_else(|refusal| repair::sound_mesh(self, false, &mut notes).map_err(|_| refusal));
        let mesh = mesh.map_err(|mut refusal| {
            if self.ends_abruptly {
                refusal = Error::new(format!(
                    "{}. The last line has no end, so the file may also have been cut short",
                    refusal.cause
                ));
            }
            refusal
        })?;
        Ok(MeshFile { notes, ..MeshFile::of(&mesh) })
    }

    fn check(&self) -> Result<()> {
        let point_count = self.points.len();
        if self.corners.is_empty() {
            return Err(Error::new(format!(
                "the file has {point_count} points but no faces, so it is a point cloud or was cut short. \
                 Make a surface of triangles or polygons, and export that"
            )));
        }
        if let Some(face) =
            self.faces().position(|face| face.iter().any(|&corner| corner >= point_count))
        {
            return Err(Error::new(format!(
                "face {} uses a vertex that the file lacks: its index is beyond the {point_count} points. The \
                 file is damaged or was cut short",
                face + 1
            )));
        }
        let triangles: usize = self.faces().map(|face| face.len().saturating_sub(2)).sum();
        if triangles > MOST_TRIANGLES {
            return Err(Error::new(format!(
                "the model is too large: it has {triangles} triangles, and the limit is {MOST_TRIANGLES}. \
                 Decimate it in a modelling program"
            )));
        }
        Ok(())
    }
}
