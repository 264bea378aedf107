//! Reads lines and numbers from an MSH file, in whichever encoding its header declares.

use crate::error::{Error, Result, excerpt};
use std::str::FromStr;

#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Text,
    Binary { big_endian: bool, wide_sizes: bool },
}

pub struct Cursor<'a> {
    bytes: &'a [u8],
    at: usize,
    pub encoding: Encoding,
    /// The section being read, for messages.
    pub section: String,
}

impl<'a> Cursor<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        Self { bytes, at: 0, encoding: Encoding::Text, section: String::new() }
    }

    fn take_while(&mut self, test: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = &self.bytes[self.at..];
        let length = rest.iter().take_while(|&&byte| test(byte)).count();
        self.at += length;
        &rest[..length]
    }

    /// The next run of non-blank bytes: empty at the end of the file.
    pub fn word(&mut self) -> &'a [u8] {
        self.take_while(|byte| byte.is_ascii_whitespace());
        self.take_while(|byte| !byte.is_ascii_whitespace())
    }

    /// Moves past the end of the line, where binary data would begin.
    pub fn end_line(&mut self) {
        self.take_while(|byte| byte == b' ' || byte == b'\r');
        self.at += usize::from(self.bytes.get(self.at) == Some(&b'\n'));
    }

    /// Moves past the section's closing line, whatever comes before it.
    pub fn skip_section(&mut self) -> Result<()> {
        let end = format!("$End{}", self.section);
        let found = self.bytes[self.at..].windows(end.len()).position(|w| w == end.as_bytes());
        self.at += found.ok_or_else(|| self.cut_short())? + end.len();
        Ok(())
    }

    /// Reads the section's closing line, which must come next.
    pub fn close_section(&mut self) -> Result<()> {
        let (end, word) = (format!("$End{}", self.section), self.word());
        if word == end.as_bytes() { Ok(()) } else { Err(self.unexpected(word, &end)) }
    }

    fn cut_short(&self) -> Error {
        Error::new(format!(
            "the file ends in the middle of ${}: it was cut short, so save or copy it again",
            self.section
        ))
    }

    fn unexpected(&self, word: &[u8], wanted: &str) -> Error {
        if self.at == self.bytes.len() {
            return self.cut_short();
        }
        let word = excerpt(&String::from_utf8_lossy(&word[..word.len().min(200)]));
        self.damaged(&format!("expected {wanted} but found {word:?}"))
    }

    pub fn damaged(&self, what: &str) -> Error {
        let place = match self.encoding {
            Encoding::Text => {
                format!("line {}", self.bytes[..self.at].split(|&b| b == b'\n').count())
            }
            Encoding::Binary { .. } => format!("byte {}", self.at),
        };
        Error::new(format!("the file is damaged in ${}, at {place}: {what}", self.section))
    }

    /// A number written as text, as some are even in binary files.
    pub fn text<T: FromStr>(&mut self, wanted: &str) -> Result<T> {
        let word = self.word();
        let value = std::str::from_utf8(word).ok().and_then(|text| text.parse().ok());
        value.ok_or_else(|| self.unexpected(word, wanted))
    }

    /// The bytes of a binary number, the least significant first.
    pub fn binary<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = *self.bytes[self.at..].first_chunk().ok_or_else(|| self.cut_short())?;
        self.at += N;
        if let Encoding::Binary { big_endian: true, .. } = self.encoding {
            bytes.reverse();
        }
        Ok(bytes)
    }

    /// What the format calls an `int`.
    pub fn int(&mut self) -> Result<i64> {
        match self.encoding {
            Encoding::Text => self.text("a whole number"),
            Encoding::Binary { .. } => Ok(i32::from_le_bytes(self.binary()?).into()),
        }
    }

    /// An `int` that counts or names something.
    pub fn count(&mut self) -> Result<u64> {
        let value = self.int()?;
        u64::try_from(value).map_err(|_| self.damaged(&format!("{value} cannot be negative")))
    }

    /// What the format calls a `size_t`.
    pub fn size(&mut self) -> Result<u64> {
        match self.encoding {
            Encoding::Binary { wide_sizes: true, .. } => Ok(u64::from_le_bytes(self.binary()?)),
            _ => self.count(),
        }
    }

    pub fn real(&mut self) -> Result<f64> {
        match self.encoding {
            Encoding::Text => self.text("a number"),
            Encoding::Binary { .. } => Ok(f64::from_le_bytes(self.binary()?)),
        }
    }

    pub fn position(&mut self) -> Result<[f64; 3]> {
        let position = [self.real()?, self.real()?, self.real()?];
        let finite = position.iter().all(|x| x.is_finite());
        if finite { Ok(position) } else { Err(self.damaged("a coordinate is not finite")) }
    }

    /// Reads `count` values and drops them.
    pub fn skip<T>(&mut self, count: u64, read: fn(&mut Self) -> Result<T>) -> Result<()> {
        (0..count).try_for_each(|_| read(self).map(drop))
    }
}
