//! Graphs from a file or standard input.

use std::{io::Read, path::Path};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use gapless_formats::{Form, GraphReader, Record};

use crate::{failure::Failure, note, options::FirstRow, source::Source};

/// An input of graphs, and what settles a doubt about it.
#[derive(clap::Args)]
pub struct GraphInput {
    #[command(flatten)]
    pub source: Source,
    /// The input's form [default: told from its text]
    #[arg(long, value_name = "FORM", value_parser = form_parser())]
    from: Option<Form>,
    #[command(flatten)]
    first_row: FirstRow,
    /// Take a repeated edge for another edge, and a count for several
    #[arg(long)]
    multigraph: bool,
}

fn form_parser() -> impl TypedValueParser<Value = Form> {
    let named = |name: String| Form::ALL.iter().copied().find(|form| form.name() == name);
    PossibleValuesParser::new(Form::ALL.iter().map(|form| form.name()))
        .map(move |name| named(name).expect("clap has checked the name"))
}

impl GraphInput {
    pub fn open(&self) -> Result<Graphs, Failure> {
        let reader = GraphReader::with(self.source.open()?, self.from, self.first_row.header());
        Ok(Graphs {
            reader: if self.multigraph {
                reader.with_repeats()
            } else {
                reader
            },
            source: self.source.clone(),
            has_lookalikes: false,
        })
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

/// The graphs of an input. Its errors name the file and the line, and it prints its notes.
pub struct Graphs {
    source: Source,
    reader: GraphReader<Box<dyn Read + Send>>,
    has_lookalikes: bool,
}

impl Graphs {
    /// Opens our own output, which may have multigraphs: a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self, Failure> {
        let input = GraphInput {
            source: Source { file: path.into() },
            from: None,
            first_row: FirstRow::default(),
            multigraph: true,
        };
        input.open()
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
        let next = self.reader.next();
        note::print_all(&self.reader.take_notes());
        let record = next?.map_err(|error| self.source.reject(error));
        if let Ok(Record {
            names: Some(names), ..
        }) = &record
        {
            self.has_lookalikes = self.has_lookalikes || note::on_lookalikes(names);
        }
        Some(record)
    }
}
