//! Bytes to lines: the one place that decodes, and that knows line ends and comments.

use super::error::{Result, refuse};
use super::options::Charset;
use crate::names::after_comment_mark;
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};
use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read};

/// For a line, and for graphs and meetings that are read whole. The largest graph takes a few MiB.
pub const MAX_BYTES: usize = 32 << 20;
pub const MAX_LINES: usize = 1_000_000;

/// How a file that is no text starts, and what to do with it.
#[rustfmt::skip]
const BINARY: [(&[u8], &str); 9] = [
    (b"\x1f\x8b", "a gzip file; unpack it with zcat"),
    (b"BZh", "a bzip2 file; unpack it with bzcat"),
    (b"\xfd7zXZ", "an xz file; unpack it with xzcat"),
    (b"\x28\xb5\x2f\xfd", "a zstd file; unpack it with zstdcat"),
    (b"PK\x03\x04", "a zip file or an Excel workbook; unpack it, or save it as CSV"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"),
    (b"\x80", "a Python pickle; write the graph with networkx's write_graph6"),
    (b">>multi_code", "multicode; convert it to graph6"),
    (b">>planar_code", "planar code; have plantri write graph6 with -g"),
];

/// A line without its end.
#[derive(Clone)]
pub struct Line {
    pub number: usize,
    pub text: String,
}

impl Line {
    /// Whether it is neither blank nor surely a comment.
    pub fn has_data(&self) -> bool {
        !self.text.trim_start().is_empty() && !is_comment(&self.text)
    }

    /// In a form whose names never start with a comment's mark: the line without any comment.
    pub fn data(&self) -> Option<&str> {
        let text = before_comment(&self.text).trim();
        (self.has_data() && after_comment_mark(text).is_none()).then_some(text)
    }
}

/// Whether a text starts with a mark that starts no name, as in `# note`, or is Markdown's fence.
pub fn is_comment(text: &str) -> bool {
    let text = text.trim_start();
    let after = after_comment_mark(text).map(|after| after.trim_start_matches(['#', '%', '/']));
    after.is_some_and(|after| after.is_empty() || after.starts_with(' '))
        || text.starts_with("```") && text.len() < 16
}

/// A line of words, up to a comment outside quotation marks. `#word` starts one after two words.
pub fn before_comment(text: &str) -> &str {
    let mut is_quoted = false;
    for (at, mark) in text.match_indices(['#', '%', '/', '"']) {
        is_quoted ^= mark == "\"";
        let (before, rest) = text.split_at(at);
        let is_word = mark == "#" && rest[1..].starts_with(char::is_alphabetic);
        let is_start = || is_comment(rest) || is_word && before.trim().contains([' ', '\t']);
        if !is_quoted && before.ends_with([' ', '\t']) && is_start() {
            return before;
        }
    }
    text
}

/// Lines that end in LF, CRLF or CR. It reads only when it holds no whole line, so it keeps pace
/// with a slow pipe.
pub struct Lines<R> {
    source: BufReader<DecodeReaderBytes<R, Vec<u8>>>,
    /// The most bytes in a line.
    limit: usize,
    count: usize,
    is_after_cr: bool,
    peeked: VecDeque<Line>,
}

impl<R: Read> Lines<R> {
    pub(crate) fn new(source: R, charset: Option<Charset>, limit: usize) -> Self {
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(charset.map(|charset| charset.0));
        decoder.bom_override(true).utf8_passthru(charset.is_none());
        Self {
            source: BufReader::with_capacity(64 << 10, decoder.build(source)),
            limit,
            count: 0,
            is_after_cr: false,
            peeked: VecDeque::new(),
        }
    }

    /// Before any line is taken: the next that has data, of those not yet peeked at.
    pub fn peek_further(&mut self) -> Result<Option<Line>> {
        let mut bytes: usize = self.peeked.iter().map(|line| line.text.len()).sum();
        while bytes < self.limit
            && self.count < MAX_LINES
            && let Some(line) = self.read()?
        {
            bytes += line.text.len();
            self.peeked.push_back(line.clone());
            if line.has_data() {
                return Ok(Some(line));
            }
        }
        Ok(None)
    }

    /// Takes the lines up to this one, which has been peeked at.
    pub fn skip_through(&mut self, number: usize) {
        self.peeked.retain(|line| line.number > number);
    }

    /// All lines, if they are within these limits.
    pub fn whole(self, max_bytes: usize, max_lines: usize) -> Result<Vec<Line>> {
        let (mut bytes, mib) = (0, max_bytes >> 20);
        let counted = self.map(|line| {
            let line = line?;
            bytes += line.text.len();
            if bytes > max_bytes || line.number > max_lines {
                let cause =
                    format!("past the limit of {mib} MiB and {max_lines} lines for this form");
                return refuse(line.number, cause);
            }
            Ok(line)
        });
        counted.collect()
    }

    /// Whether another line can be had without waiting.
    pub fn is_ready(&self) -> bool {
        let rest = self.source.buffer().trim_ascii_start();
        !self.peeked.is_empty() || memchr::memchr2(b'\n', b'\r', rest).is_some()
    }

    fn read(&mut self) -> Result<Option<Line>> {
        let (number, mut bytes) = (self.count + 1, Vec::new());
        if std::mem::take(&mut self.is_after_cr) && self.source.fill_buf()?.starts_with(b"\n") {
            self.source.consume(1);
        }
        let end = loop {
            let buffer = self.source.fill_buf()?;
            let length = memchr::memchr3(b'\n', b'\r', 0, buffer).unwrap_or(buffer.len());
            let end = buffer.get(length).copied();
            bytes.extend_from_slice(&buffer[..length]);
            self.source.consume(length + usize::from(end.is_some()));
            if bytes.len() > self.limit {
                let mib = self.limit >> 20;
                return refuse(number, format!("longer than the limit of {mib} MiB"));
            } else if end.is_some() || length == 0 {
                break end;
            }
        };
        (self.count, self.is_after_cr) = (number, end == Some(b'\r'));
        // Files joined end to end have byte-order marks on later lines too.
        if bytes.starts_with("\u{feff}".as_bytes()) {
            bytes.drain(..3);
        }
        match (String::from_utf8(bytes), end) {
            (Ok(text), None) if text.is_empty() => Ok(None),
            (Ok(text), Some(0)) => refuse(number, not_text(text.as_bytes())),
            (Ok(text), _) => Ok(Some(Line { number, text })),
            (Err(error), _) => refuse(number, not_text(error.as_bytes())),
        }
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = Result<Line>;

    fn next(&mut self) -> Option<Self::Item> {
        let peeked = self.peeked.pop_front();
        peeked.map(Ok).or_else(|| self.read().transpose())
    }
}

fn not_text(line: &[u8]) -> String {
    match BINARY.iter().find(|(start, _)| line.starts_with(start)) {
        Some((_, form)) => format!("this looks like {form}"),
        None if matches!(line, [2..=8, ..]) => format!("this looks like {}", BINARY[7].1),
        None => {
            "not UTF-8 text; name its encoding, as in --charset cp1252 or --charset utf-16le".into()
        }
    }
}
