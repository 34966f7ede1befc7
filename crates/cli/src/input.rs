//! Graphs from a file or standard input.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use gapless_formats::{GraphReader, Record};

use crate::failure::Failure;

/// The graphs of an input. Its errors name the file and the line.
pub struct Graphs {
    name: String,
    reader: GraphReader<Box<dyn Read + Send>>,
}

impl Graphs {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self, Failure> {
        let (name, source): (_, Box<dyn Read + Send>) = if path == Path::new("-") {
            ("standard input".to_owned(), Box::new(io::stdin()))
        } else {
            let name = path.display().to_string();
            let file = File::open(path)
                .map_err(|error| Failure::usage(format_args!("cannot read {name}: {error}")))?;
            (name, Box::new(file))
        };
        Ok(Self {
            name,
            reader: GraphReader::new(source),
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
        let named = |error| Failure::usage(format_args!("{}: {error}", self.name));
        Some(self.reader.next()?.map_err(named))
    }
}
