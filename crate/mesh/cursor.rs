//! Reads words and numbers from a mesh file, as text or binary, and says where a fault lies.

use crate::decimal::Decimal;
use crate::error::{Error, Result, excerpt};
use crate::point::Point;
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
    /// What is being read, for a message.
    pub part: String,
    /// Whether `#` begins a comment, and a backslash joins the next line to its own.
    pub has_comments: bool,
}

impl<'a> Cursor<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let offset = if bytes.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        Self { bytes, offset, encoding: Encoding::Text, part: String::new(), has_comments: false }
    }

    pub fn unread(&self) -> &'a [u8] {
        &self.bytes[self.offset..]
    }

    fn take_while(&mut self, accepts: impl Fn(u8) -> bool) -> &'a [u8] {
        let unread = self.unread();
        let length = unread.iter().take_while(|&&byte| accepts(byte)).count();
        self.offset += length;
        &unread[..length]
    }

    /// Goes back to the very first byte.
    pub fn restart(&mut self) {
        self.offset = 0;
    }

    /// There must be so many unread bytes.
    pub fn advance(&mut self, count: usize) {
        self.offset += count;
    }

    /// The next run of non-blank bytes: empty at the end of the file.
    pub fn word(&mut self) -> &'a [u8] {
        loop {
            self.take_while(|byte| byte.is_ascii_whitespace());
            let word = self.word_in_line();
            if !word.is_empty() || self.unread().is_empty() {
                return word;
            }
            self.skip_line();
        }
    }

    /// The same, but empty at the end of the line too.
    pub fn word_in_line(&mut self) -> &'a [u8] {
        let has_comments = self.has_comments;
        loop {
            self.take_while(|byte| byte == b' ' || byte == b'\t');
            if !(has_comments && matches!(self.unread(), [b'\\', b'\r' | b'\n', ..])) {
                break;
            }
            self.advance(1);
            self.end_line();
        }
        self.take_while(|byte| {
            !(byte.is_ascii_whitespace() || has_comments && b"#\\".contains(&byte))
        })
    }

    /// Unreads what was read last.
    pub fn put_back(&mut self, read: &[u8]) {
        self.offset -= read.len();
    }

    /// Moves to the end of the line.
    pub fn skip_line(&mut self) {
        self.take_while(|byte| byte != b'\n' && byte != b'\r');
    }

    /// Moves past the end of the line and no further, as binary data may begin with a blank's byte.
    pub fn end_line(&mut self) {
        self.take_while(|byte| byte == b' ' || byte == b'\r');
        if self.unread().starts_with(b"\n") {
            self.offset += 1;
        }
    }

    /// A number written as text, as some are even in binary files. A refusal says that
    /// `description` was expected.
    pub fn text_number<T: FromStr>(&mut self, description: &str) -> Result<T> {
        let word = self.word();
        self.parse(word, description)
    }

    pub fn decimal(&mut self, description: &str) -> Result<f64> {
        self.text_number(description).map(|Decimal(number)| number)
    }

    /// As `text_number`, for a `word` that has just been read.
    pub fn parse<T: FromStr>(&self, word: &[u8], description: &str) -> Result<T> {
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
    pub fn little_endian_bytes<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = self.raw_bytes()?;
        if let Encoding::Binary { big_endian: true, .. } = self.encoding {
            bytes.reverse();
        }
        Ok(bytes)
    }

    /// A whole number, which has four bytes if it is binary.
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

    /// A number that has single precision if it is binary.
    pub fn single(&mut self) -> Result<f64> {
        match self.encoding {
            Encoding::Text => self.decimal("a number"),
            Encoding::Binary { .. } => Ok(f32::from_le_bytes(self.little_endian_bytes()?).into()),
        }
    }

    /// The coordinates x, y and z, each of which `read` gives.
    pub fn point(&mut self, read: fn(&mut Self) -> Result<f64>) -> Result<Point> {
        let point = Point::new(read(self)?, read(self)?, read(self)?);
        self.finite(point)
    }

    pub fn finite(&self, point: Point) -> Result<Point> {
        if point.iter().any(|coordinate| !coordinate.is_finite()) {
            return Err(self.damaged("a coordinate is not finite"));
        }
        Ok(point)
    }

    /// Reads `count` values and drops them.
    pub fn skip<T>(&mut self, count: u64, read: fn(&mut Self) -> Result<T>) -> Result<()> {
        for _ in 0..count {
            read(self)?;
        }
        Ok(())
    }

    pub fn cut_short(&self) -> Error {
        Error::new(format!(
            "the file ends in the middle of {}: it was cut short, so save or copy it again",
            self.part
        ))
    }

    /// The error for the `word` just read, in whose place `expected` should have stood.
    pub fn unexpected(&self, word: &[u8], expected: &str) -> Error {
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
        Error::new(format!("the file is damaged in {}, at {place}: {fault}", self.part))
    }
}
