//! Bytes to lines: the one place that knows about encodings and line ends.

use crate::{ReadError, foreign};
use std::collections::VecDeque;
use std::io::{self, Read};

const CHUNK_BYTES: usize = 64 << 10;
/// For a line, and for an input that is read whole. The largest graph takes a few MiB in any form.
const MAX_BYTES: usize = 32 << 20;
const MAX_WHOLE_LINES: usize = 1_000_000;
const SAMPLE_LINES: usize = 100;
/// Enough to know a binary format by.
const OPENING_BYTES: usize = 16;
/// Stands for undecodable UTF-16, since it is never valid in UTF-8.
const INVALID: u8 = 0xff;

/// A line without its line end and byte-order mark.
#[derive(Clone)]
pub(crate) struct Line {
    pub number: usize,
    pub text: String,
    pub follows_blank: bool,
}

impl Line {
    pub fn words(&self) -> std::str::SplitWhitespace<'_> {
        self.text.split_whitespace()
    }
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// Without a byte-order mark, UTF-16 shows by the zero byte of a leading ASCII character.
    fn detect(start: &[u8]) -> Self {
        match start {
            [0xff, 0xfe, ..] | [b'\t'..=b'\r' | b' '.., 0, ..] => Self::Utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, b'\t'..=b'\r' | b' '.., ..] => Self::Utf16(u16::from_be_bytes),
            _ => Self::Utf8,
        }
    }
}

/// The lines of UTF-8 or UTF-16 text, ended by LF, CRLF or CR. It reads only when it holds no
/// whole line, so it keeps pace with a slow pipe.
pub(crate) struct Lines<R> {
    source: R,
    /// The most bytes in a line.
    pub limit: usize,
    opening: Vec<u8>,
    ended: bool,
    encoding: Option<Encoding>,
    undecoded: Vec<u8>,
    decoded: Vec<u8>,
    /// Where the next line starts in `decoded`.
    start: usize,
    after_cr: bool,
    count: usize,
    peeked: VecDeque<Line>,
}

impl<R: Read> Lines<R> {
    pub fn new(source: R) -> Self {
        Self {
            source,
            limit: MAX_BYTES,
            opening: Vec::new(),
            ended: false,
            encoding: None,
            undecoded: Vec::new(),
            decoded: Vec::new(),
            start: 0,
            after_cr: false,
            count: 0,
            peeked: VecDeque::new(),
        }
    }

    /// Takes the next line that is not blank.
    pub fn next(&mut self) -> Result<Option<Line>, ReadError> {
        match self.peeked.pop_front() {
            Some(line) => Ok(Some(line)),
            None => self.read_filled_line(),
        }
    }

    /// The line that `next` will give after `skipped` others.
    pub fn peek(&mut self, skipped: usize) -> Result<Option<&Line>, ReadError> {
        while self.peeked.len() <= skipped
            && let Some(line) = self.read_filled_line()?
        {
            self.peeked.push_back(line);
        }
        Ok(self.peeked.get(skipped))
    }

    /// The first lines that `next` will give, from which to tell a format.
    pub fn sample(&mut self) -> Result<&[Line], ReadError> {
        let mut bytes = 0;
        for skipped in 0..SAMPLE_LINES {
            bytes += self.peek(skipped)?.map_or(0, |line| line.text.len());
            if bytes > MAX_BYTES {
                break;
            }
        }
        Ok(self.peeked.make_contiguous())
    }

    /// Takes all lines that are left.
    pub fn rest(&mut self) -> Result<Vec<Line>, ReadError> {
        let (mut lines, mut bytes) = (Vec::new(), 0);
        while let Some(line) = self.next()? {
            bytes += line.text.len();
            if bytes > MAX_BYTES || lines.len() == MAX_WHOLE_LINES {
                let cause = format!(
                    "past the limit of {} MiB and {MAX_WHOLE_LINES} lines for this form; \
                     graph6 has none",
                    MAX_BYTES >> 20
                );
                return Err(ReadError::at(line.number, cause));
            }
            lines.push(line);
        }
        Ok(lines)
    }

    /// Whether `next` can answer without reading.
    pub fn is_ready(&self) -> bool {
        let rest = self.decoded[self.start..].trim_ascii_start();
        self.ended || !self.peeked.is_empty() || memchr::memchr2(b'\n', b'\r', rest).is_some()
    }

    fn read_filled_line(&mut self) -> Result<Option<Line>, ReadError> {
        let mut follows_blank = false;
        while let Some(text) = self.read_line()? {
            if !text.trim_start().is_empty() {
                return Ok(Some(Line {
                    number: self.count,
                    text,
                    follows_blank,
                }));
            }
            follows_blank = true;
        }
        Ok(None)
    }

    fn read_line(&mut self) -> Result<Option<String>, ReadError> {
        let number = self.count + 1;
        let mut scanned = 0;
        let length = loop {
            if self.after_cr && self.start < self.decoded.len() {
                self.after_cr = false;
                self.start += usize::from(self.decoded[self.start] == b'\n');
            }
            let rest = &self.decoded[self.start..];
            match memchr::memchr3(b'\n', b'\r', 0, &rest[scanned..]) {
                Some(offset) => break scanned + offset,
                None if self.ended && rest.is_empty() => return Ok(None),
                None if self.ended => break rest.len(),
                None if rest.len() > self.limit => {
                    let cause = format!("longer than the limit of {} MiB", self.limit >> 20);
                    return Err(ReadError::at(number, cause));
                }
                None => scanned = rest.len(),
            }
            self.read_chunk()?;
        };
        let (bytes, rest) = self.decoded[self.start..].split_at(length);
        let (Ok(text), None | Some(1..)) = (str::from_utf8(bytes), rest.first()) else {
            while !self.ended && self.opening.len() < OPENING_BYTES {
                self.read_chunk()?;
            }
            return Err(ReadError::at(number, foreign::binary(&self.opening)));
        };
        // Files joined end to end have byte-order marks on later lines too.
        let text = text.trim_start_matches('\u{feff}').to_owned();
        self.after_cr = rest.first() == Some(&b'\r');
        self.start += length + rest.len().min(1);
        self.count = number;
        Ok(Some(text))
    }

    fn read_chunk(&mut self) -> io::Result<()> {
        self.decoded.drain(..self.start);
        self.start = 0;
        let mut chunk = [0; CHUNK_BYTES];
        let length = match self.source.read(&mut chunk) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(()),
            result => result?,
        };
        self.ended = length == 0;
        let wanted = length.min(OPENING_BYTES - self.opening.len());
        self.opening.extend_from_slice(&chunk[..wanted]);
        self.undecoded.extend_from_slice(&chunk[..length]);
        if self.encoding.is_none() && (self.ended || self.undecoded.len() >= 2) {
            self.encoding = Some(Encoding::detect(&self.undecoded));
        }
        match self.encoding {
            None => {}
            Some(Encoding::Utf8) => self.decoded.append(&mut self.undecoded),
            Some(Encoding::Utf16(unit)) => self.decode_utf16(unit),
        }
        Ok(())
    }

    fn decode_utf16(&mut self, unit: fn([u8; 2]) -> u16) {
        let (mut units, _) = self.undecoded.as_chunks();
        // The first half of a surrogate pair waits for the second.
        if let [whole @ .., last] = units
            && (0xd800..0xdc00).contains(&unit(*last))
        {
            units = whole;
        }
        for character in char::decode_utf16(units.iter().copied().map(unit)) {
            match character {
                Ok(valid) => self.decoded.extend(valid.encode_utf8(&mut [0; 4]).bytes()),
                Err(_) => self.decoded.push(INVALID),
            }
        }
        self.undecoded.drain(..2 * units.len());
        if self.ended && !self.undecoded.is_empty() {
            self.decoded.push(INVALID);
        }
    }
}
