//! Graphs from a file or standard input.

use std::{io::Read, path::Path};

use gapless_formats::{Charset, Form, GraphReader, ReadOptions, Record};

use crate::options::{Tabular, form_parser};
use crate::{failure::Failure, source::Source};

/// An input of graphs, and what settles a doubt about it.
#[derive(clap::Args)]
pub struct GraphInput {
    #[command(flatten)]
    pub source: Source,
    /// The input's form [default: told from its text]
    #[arg(long, value_name = "FORM", value_parser = form_parser::<Form>())]
    from: Option<Form>,
    #[command(flatten)]
    tabular: Tabular,
    /// Take a repeated edge for another edge, and a count for several
    #[arg(long)]
    multigraph: bool,
    /// Take each arc of a directed graph for an edge
    #[arg(long)]
    undirected: bool,
}

impl GraphInput {
    pub fn open(&self) -> Result<Graphs, Failure> {
        let options = ReadOptions {
            form: self.from,
            multigraph: self.multigraph,
            undirected: self.undirected,
            ..self.tabular.options()
        };
        Graphs::with(self.source.clone(), options)
    }
}

/// The graph's name, if the input gives one.
pub fn name_of(record: &Record) -> Option<&str> {
    record.field("name").filter(|name| !name.is_empty())
}

/// The input's name for each vertex, or else its number.
pub fn vertex_names(record: &Record) -> Vec<String> {
    let numbers = || (0..record.graph.order()).map(|v| v.to_string()).collect();
    record.names.clone().unwrap_or_else(numbers)
}

/// The graphs of an input. Its errors name the file and the line.
pub struct Graphs {
    source: Source,
    reader: GraphReader<Box<dyn Read + Send>>,
}

impl Graphs {
    /// Opens our own output, which may have multigraphs: a file, or standard input for `-`.
    pub fn open(path: &Path, charset: Option<Charset>) -> Result<Self, Failure> {
        let options = ReadOptions {
            form: Some(Form::Graph6),
            multigraph: true,
            charset,
            ..ReadOptions::default()
        };
        Self::with(Source { file: path.into() }, options)
    }

    fn with(source: Source, options: ReadOptions) -> Result<Self, Failure> {
        Ok(Self {
            reader: GraphReader::with(source.open()?, options),
            source,
        })
    }

    /// Whether the input has shown itself to be a table of graphs with this column.
    pub fn has_column(&self, heading: &str) -> bool {
        self.reader.has_column(heading)
    }

    /// Whether the next graph can be had without waiting.
    pub fn is_ready(&self) -> bool {
        self.reader.is_ready()
    }
}

impl Iterator for Graphs {
    type Item = Result<Record, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        let record = self.reader.next()?;
        Some(record.map_err(|error| self.source.reject(error)))
    }
}
