//! The sections and the types of number of an MSH file, in whichever encoding its header declares.

use crate::error::{Result, excerpt};
pub use crate::mesh::cursor::{Cursor, Encoding};

impl<'a> Cursor<'a> {
    /// The lines that are left of the section, which is then closed.
    pub fn rest_of_section(&mut self) -> Result<&'a [u8]> {
        let rest = self.unread();
        self.skip_to_section_end()?;
        Ok(&rest[..rest.len() - self.unread().len() - self.closing_line().len()])
    }

    /// Moves past the next line `$Name`, and gives the name. As in Gmsh, text between sections is a
    /// comment.
    pub fn open_next_section(&mut self) -> Option<&'a [u8]> {
        loop {
            let word = self.word();
            if word.is_empty() {
                return None;
            }
            if let Some(name) = word.strip_prefix(b"$") {
                self.part = format!("${}", excerpt(&String::from_utf8_lossy(name)));
                self.end_line();
                return Some(name);
            }
        }
    }

    fn closing_line(&self) -> String {
        self.part.replacen('$', "$End", 1)
    }

    /// Moves past the section's closing line, whatever comes before it.
    pub fn skip_to_section_end(&mut self) -> Result<()> {
        let closing_line = self.closing_line();
        let wanted = closing_line.as_bytes();
        let mut windows = self.unread().windows(wanted.len());
        let Some(distance) = windows.position(|window| window == wanted) else {
            return Err(self.cut_short());
        };
        self.advance(distance + wanted.len());
        Ok(())
    }

    /// Reads the section's closing line, which must come next.
    pub fn close_section(&mut self) -> Result<()> {
        let closing_line = self.closing_line();
        let word = self.word();
        if word != closing_line.as_bytes() {
            return Err(self.unexpected(word, &closing_line));
        }
        Ok(())
    }

    /// What the format calls a `size_t`.
    pub fn size(&mut self) -> Result<u64> {
        if let Encoding::Binary { wide_sizes: true, .. } = self.encoding {
            Ok(u64::from_le_bytes(self.little_endian_bytes()?))
        } else {
            self.unsigned_int()
        }
    }

    /// What the format calls a `double`.
    pub fn real(&mut self) -> Result<f64> {
        match self.encoding {
            Encoding::Text => self.decimal("a number"),
            Encoding::Binary { .. } => Ok(f64::from_le_bytes(self.little_endian_bytes()?)),
        }
    }

    pub fn position(&mut self) -> Result<[f64; 3]> {
        Ok(self.point(Self::real)?.into())
    }
}
