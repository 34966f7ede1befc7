//! Graphs from a file or standard input.

use std::{io::Read, path::Path};

use gapless_formats::{GraphReader, Record};

use crate::{failure::Failure, source::Source};

/// The graphs of an input. Its errors name the file and the line.
pub struct Graphs {
    source: Source,
    reader: GraphReader<Box<dyn Read + Send>>,
}

impl Graphs {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self, Failure> {
        let source = Source {
            file: path.to_owned(),
        };
        Ok(Self {
            reader: GraphReader::new(source.open()?),
            source,
        })
    }

    /// Whether the next graph can be had without waiting.
    pub fn is_ready(&self) -> bool {
        self.reader.is_ready()
    }
}

impl Iterator for Graphs {
    type Item = Result<Record, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(
            self.reader
                .next()?
                .map_err(|error| self.source.reject(error)),
        )
    }
}
