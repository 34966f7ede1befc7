//! GraphML, with one graph and its vertices named by their ids.

use super::builder::{ATTRIBUTES, Builder, DIRECTED};
use super::{Reading, Record};
use crate::ReadError;
use crate::error::excerpt;
use crate::note::Notes;
use crate::text::Line;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

pub(super) fn read(lines: &[Line], reading: &mut Reading) -> Result<Record, ReadError> {
    let (mut text, mut ends) = (String::new(), Vec::new());
    for line in lines {
        text.extend([&line.text, "\n"]);
        ends.push(text.len() as u64);
    }
    let mut reader = Reader::from_str(&text);
    let mut found = Found {
        builder: Builder::new(lines[0].number, reading.may_repeat),
        edges: Vec::new(),
        has_graph: false,
    };
    let notes = &mut reading.notes;
    let (mut depth, mut is_in_edge) = (0_usize, false);
    loop {
        let event = reader.read_event();
        let at = ends.partition_point(|&end| end < reader.buffer_position());
        let line = lines[at.min(lines.len() - 1)].number;
        let refuse = |cause: String| refusal(line, cause);
        match event.map_err(|error| refuse(error.to_string()))? {
            Event::Start(tag) => {
                found.add(&tag, is_in_edge, line, notes)?;
                is_in_edge |= tag.local_name().as_ref() == "edge";
                depth += 1;
            }
            Event::Empty(tag) => found.add(&tag, is_in_edge, line, notes)?,
            Event::End(tag) => {
                is_in_edge &= tag.local_name().as_ref() != "edge";
                depth = depth.saturating_sub(1);
            }
            Event::Eof if depth > 0 => return Err(refuse("the file is cut short".into())),
            Event::Eof if !found.has_graph => return Err(refuse("there is no graph".into())),
            Event::Eof => return found.finish(),
            _ => {}
        }
    }
}

/// The parser's messages quote the input, so they are cut.
fn refusal(line: usize, cause: String) -> ReadError {
    let cause = String::from_iter(cause.chars().take(200));
    ReadError::at(line, format_args!("GraphML: {cause}"))
}

fn attribute(tag: &BytesStart, name: &str) -> Result<String, String> {
    let found = tag
        .try_get_attribute(name)
        .map_err(|error| error.to_string())?;
    let found = found.ok_or_else(|| format!("a tag lacks its {name}"))?;
    let value = found.normalized_value(XmlVersion::Implicit1_0);
    Ok(value.map_err(|error| error.to_string())?.into())
}

struct Found {
    builder: Builder,
    /// They may come before their vertices.
    edges: Vec<(usize, [String; 2])>,
    has_graph: bool,
}

impl Found {
    fn add(
        &mut self,
        tag: &BytesStart,
        is_in_edge: bool,
        line: usize,
        notes: &mut Notes,
    ) -> Result<(), ReadError> {
        let value = |name| attribute(tag, name).map_err(|cause| refusal(line, cause));
        let refuse = |cause: &str| Err(refusal(line, cause.into()));
        if value("edgedefault").is_ok_and(|kind| kind == "directed")
            || value("directed").is_ok_and(|is| is == "true")
        {
            notes.add(line, DIRECTED);
        }
        match tag.local_name().as_ref() {
            "graph" if self.has_graph => {
                return refuse("a second or nested graph is not supported; give each its own file");
            }
            "graph" => self.has_graph = true,
            "hyperedge" | "locator" => return refuse("hyperedges and locators are not supported"),
            "node" => {
                let id = value("id")?;
                if self.builder.has(&id) {
                    return refuse("two nodes have one id");
                }
                self.builder.vertex(&id, line)?;
            }
            "edge" => self
                .edges
                .push((line, [value("source")?, value("target")?])),
            "data" if is_in_edge => notes.add(line, ATTRIBUTES),
            _ => {}
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Record, ReadError> {
        for (line, [source, target]) in &self.edges {
            if let Some(end) = [source, target]
                .into_iter()
                .find(|end| !self.builder.has(end))
            {
                return Err(ReadError::at(
                    *line,
                    format!("GraphML: no node has the id {}", excerpt(end)),
                ));
            }
            self.builder.edge([source, target], *line)?;
        }
        Ok(self.builder.finish())
    }
}
