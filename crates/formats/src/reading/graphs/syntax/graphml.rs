//! GraphML, with the vertices named by their ids.

use crate::reading::error::{Result, excerpt, refuse};
use crate::reading::graphs::part::{DIRECTED, Part};
use crate::reading::{options::Form, table::Row};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{NsReader, XmlVersion::Implicit1_0, name::ResolveResult};
use std::collections::HashMap;

type Parsed<T> = Result<T, Box<dyn std::error::Error>>;

/// Whether a text starts with a declaration, a comment, or a tag that is closed later.
pub fn is_xml(text: &str) -> bool {
    let tag = text.trim_start().strip_prefix('<').unwrap_or("");
    tag.starts_with(['?', '!']) || tag.contains("</") || tag.contains("/>")
}

/// The elements that make a graph. What is in any other is no part of it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Element {
    Root,
    Graph { is_directed: bool },
    NodeOrEdge,
    Other,
}

#[derive(Default)]
struct Parser {
    parts: Vec<Part>,
    open: Vec<Element>,
    line: usize,
    undirected: bool,
}

pub fn parts(text: &str, undirected: bool) -> Result<Vec<Part>> {
    let mut parser = Parser::default();
    (parser.line, parser.undirected) = (1, undirected);
    match parser
        .read(text.trim_end())
        .map_err(|error| error.to_string())
    {
        Ok(()) => Ok(parser.parts),
        // The XML parser's messages quote the input, so they are cut.
        Err(cause) => refuse(parser.line, format!("GraphML: {cause:.200}")),
    }
}

impl Parser {
    fn read(&mut self, text: &str) -> Parsed<()> {
        let (mut reader, mut counted) = (NsReader::from_str(text), 0);
        reader.config_mut().expand_empty_elements = true;
        loop {
            let end = text.len().min(reader.buffer_position() as usize);
            self.line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..end]).count();
            counted = end;
            let (namespace, event) = reader.read_resolved_event()?;
            let ours = regex!(r"graphdrawing\.org/xmlns(/graphml)?/?$");
            let is_ours = match namespace {
                ResolveResult::Bound(name) => ours.is_match(name.as_ref()),
                ResolveResult::Unbound => true,
                ResolveResult::Unknown(_) => Err("a prefix has no namespace")?,
            };
            let is_aside = self.open.last() == Some(&Element::Other);
            match event {
                Event::Start(_) if self.open.len() > 255 => Err("this is nested too deeply")?,
                Event::Start(tag) => self.start(&tag, is_ours).map(|new| self.open.push(new))?,
                Event::End(_) => self.open.truncate(self.open.len().saturating_sub(1)),
                Event::GeneralRef(_) if !is_aside => Err("entities cannot stand for elements")?,
                Event::Eof if self.open.is_empty() && !self.parts.is_empty() => return Ok(()),
                Event::Eof => Err("the file has no graph, or is cut short")?,
                _ => {}
            }
        }
    }

    fn start(&mut self, tag: &BytesStart, is_ours: bool) -> Parsed<Element> {
        let mut attributes = HashMap::new();
        for attribute in tag.attributes().collect::<Result<Vec<_>, _>>()? {
            attributes.insert(attribute.key.0, attribute.normalized_value(Implicit1_0)?);
        }
        let get = |name: &str| attributes.get(name).map(|value| &**value);
        let need = |name| get(name).ok_or_else(|| format!("a tag lacks its {name}"));
        let (name, parent) = (tag.local_name(), self.open.last().copied());
        match (parent, name.as_ref(), self.parts.last_mut()) {
            (None, "graphml", _) if is_ours => return Ok(Element::Root),
            (None, ..) => Err("this is other XML; convert it to graph6, GraphML or an edge list")?,
            (Some(Element::Other), ..) | (_, "data" | "desc" | "key" | "port", _) => {
                return Ok(Element::Other);
            }
            (_, name, _) if !is_ours && name != "include" => return Ok(Element::Other),
            (Some(Element::Root), "graph", _) => {
                let (vertices, part) = (Some(vec![]), Part::new(self.line, vec![], &[Form::Edges]));
                self.parts.push(Part { vertices, ..part });
                let is_directed = get("edgedefault") == Some("directed");
                return Ok(Element::Graph { is_directed });
            }
            (Some(Element::Graph { .. }), "node", Some(Part { vertices, .. })) => {
                vertices.get_or_insert_default().push(need("id")?.into());
            }
            (Some(Element::Graph { is_directed }), "edge", Some(Part { rows, .. })) => {
                let is_arc = get("directed").map_or(is_directed, |is| is == "true" || is == "1");
                (self.undirected || !is_arc).then_some(()).ok_or(DIRECTED)?;
                rows.push(Row::new(self.line, [need("source")?, need("target")?]));
            }
            (_, name, _) => Err(format!("a nested {} is not supported", excerpt(name)))?,
        }
        Ok(Element::NodeOrEdge)
    }
}
