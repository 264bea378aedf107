//! Reads words and numbers from an MSH file, in whichever encoding its header declares.

use crate::error::{Error, Result, excerpt};
use std::str::FromStr;

/// Some Windows editors put this before UTF-8 text.
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// A damaged word may be as long as the file, and a message needs only its beginning.
const MAX_QUOTED_BYTES: usize = 200;

#[derive(Clone, Copy)]
pub enum Encoding {
    Text,
    Binary {
        big_endian: bool,
        /// Whether a `size_t` has eight bytes, and not four.
        wide_sizes: bool,
    },
}

pub struct Cursor<'a> {
    bytes: &'a [u8],
    /// The index of the next byte to read.
    offset: usize,
    pub encoding: Encoding,
    /// The name of the section being read, without its `$`.
    section: String,
}

impl<'a> Cursor<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let bytes = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
        Self { bytes, offset: 0, encoding: Encoding::Text, section: String::new() }
    }

    fn unread(&self) -> &'a [u8] {
        &self.bytes[self.offset..]
    }

    fn take_while(&mut self, accepts: impl Fn(u8) -> bool) -> &'a [u8] {
        let unread = self.unread();
        let length = unread.iter().take_while(|&&byte| accepts(byte)).count();
        self.offset += length;
        &unread[..length]
    }

    /// The next run of non-blank bytes: empty at the end of the file.
    fn word(&mut self) -> &'a [u8] {
        self.take_while(|byte| byte.is_ascii_whitespace());
        self.take_while(|byte| !byte.is_ascii_whitespace())
    }

    /// Moves past the end of the line and no further, as binary data may begin with a blank's byte.
    pub fn end_line(&mut self) {
        self.take_while(|byte| byte == b' ' || byte == b'\r');
        if self.unread().starts_with(b"\n") {
            self.offset += 1;
        }
    }

    /// The lines that are left of the section, which is then closed.
    pub fn rest_of_section(&mut self) -> Result<&'a [u8]> {
        let start = self.offset;
        self.skip_to_section_end()?;
        Ok(&self.bytes[start..self.offset - self.closing_line().len()])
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
                self.section = excerpt(&String::from_utf8_lossy(name));
                self.end_line();
                return Some(name);
            }
        }
    }

    fn closing_line(&self) -> String {
        format!("$End{}", self.section)
    }

    /// Moves past the section's closing line, whatever comes before it.
    pub fn skip_to_section_end(&mut self) -> Result<()> {
        let closing_line = self.closing_line();
        let wanted = closing_line.as_bytes();
        let mut windows = self.unread().windows(wanted.len());
        let Some(distance) = windows.position(|window| window == wanted) else {
            return Err(self.cut_short());
        };
        self.offset += distance + wanted.len();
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

    /// A number written as text, as some are even in binary files. A refusal says that
    /// `description` was expected.
    pub fn text_number<T: FromStr>(&mut self, description: &str) -> Result<T> {
        let word = self.word();
        let Ok(text) = std::str::from_utf8(word) else {
            return Err(self.unexpected(word, description));
        };
        text.parse().map_err(|_| self.unexpected(word, description))
    }

    /// The next `N` bytes, in the file's order.
    pub fn raw_bytes<const N: usize>(&mut self) -> Result<[u8; N]> {
        let Some(&bytes) = self.unread().first_chunk() else {
            return Err(self.cut_short());
        };
        self.offset += N;
        Ok(bytes)
    }

    /// The bytes of a binary number, the least significant first.
    fn little_endian_bytes<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = self.raw_bytes()?;
        if let Encoding::Binary { big_endian: true, .. } = self.encoding {
            bytes.reverse();
        }
        Ok(bytes)
    }

    /// What the format calls an `int`.
    pub fn int(&mut self) -> Result<i64> {
        match self.encoding {
            Encoding::Text => self.text_number("a whole number"),
            Encoding::Binary { .. } => {
                let value = i32::from_le_bytes(self.little_endian_bytes()?);
                Ok(i64::from(value))
            }
        }
    }

    /// An `int` that counts or names something.
    pub fn unsigned_int(&mut self) -> Result<u64> {
        let value = self.int()?;
        if value < 0 {
            return Err(self.damaged(&format!("{value} cannot be negative")));
        }
        Ok(value as u64)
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
            Encoding::Text => self.text_number("a number"),
            Encoding::Binary { .. } => Ok(f64::from_le_bytes(self.little_endian_bytes()?)),
        }
    }

    /// The coordinates x, y and z.
    pub fn position(&mut self) -> Result<[f64; 3]> {
        let position = [self.real()?, self.real()?, self.real()?];
        if position.iter().any(|coordinate| !coordinate.is_finite()) {
            return Err(self.damaged("a coordinate is not finite"));
        }
        Ok(position)
    }

    /// Reads `count` values and drops them.
    pub fn skip<T>(&mut self, count: u64, read: fn(&mut Self) -> Result<T>) -> Result<()> {
        for _ in 0..count {
            read(self)?;
        }
        Ok(())
    }

    fn cut_short(&self) -> Error {
        Error::new(format!(
            "the file ends in the middle of ${}: it was cut short, so save or copy it again",
            self.section
        ))
    }

    /// The error for the `word` just read, in whose place `expected` should have stood.
    fn unexpected(&self, word: &[u8], expected: &str) -> Error {
        // A wrong word at the very end is most likely the beginning of the right one.
        if self.unread().is_empty() {
            return self.cut_short();
        }
        let quoted_length = word.len().min(MAX_QUOTED_BYTES);
        let found = excerpt(&String::from_utf8_lossy(&word[..quoted_length]));
        self.damaged(&format!("expected {expected} but found {found:?}"))
    }

    /// The error for a fault at the present place.
    pub fn damaged(&self, fault: &str) -> Error {
        let place = match self.encoding {
            Encoding::Text => {
                let already_read = &self.bytes[..self.offset];
                let line_breaks = already_read.iter().filter(|&&byte| byte == b'\n').count();
                format!("line {}", line_breaks + 1)
            }
            Encoding::Binary { .. } => format!("byte {}", self.offset),
        };
        Error::new(format!("the file is damaged in ${}, at {place}: {fault}", self.section))
    }
}
