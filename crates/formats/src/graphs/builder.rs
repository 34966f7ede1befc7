//! From named vertices and edges to a graph. Every form but graph6 ends here.

use super::Record;
use super::record::Origin;
use crate::error::excerpt;
use crate::names::{normalized, whole_number};

use crate::{Columns, ReadError};
use gapless_graph::Graph;
use indexmap::IndexSet;
use std::collections::HashMap;

/// The most edges at one vertex of a multigraph.
pub(super) const MAX_DEGREE: usize = Graph::MAX_ORDER;

pub(super) struct Builder {
    line: usize,
    names: IndexSet<String>,
    may_repeat: bool,
    edges: Vec<Listing>,
    /// The places in `edges`, by their ends in increasing order.
    copies: HashMap<(usize, usize), Vec<usize>>,
    degrees: Vec<usize>,
    /// What stands beside the edges.
    pub columns: Columns,
}

struct Listing {
    ends: (usize, usize),
    line: usize,
    /// Whether the edge was listed from its other end too.
    is_mirrored: bool,
}

impl Builder {
    /// For a graph that starts on `line`.
    pub fn new(line: usize, may_repeat: bool) -> Self {
        Self {
            line,
            names: IndexSet::new(),
            may_repeat,
            edges: Vec::new(),
            copies: HashMap::new(),
            degrees: vec![0; Graph::MAX_ORDER],
            columns: Columns::default(),
        }
    }

    pub fn order(&self) -> usize {
        self.names.len()
    }

    pub fn size(&self) -> usize {
        self.edges.len()
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.contains(&normalized(name))
    }

    /// The number of a vertex, which is added if it is new.
    pub fn vertex(&mut self, name: &str, line: usize) -> Result<usize, ReadError> {
        let vertex = (self.names.get_index_of(name))
            .unwrap_or_else(|| self.names.insert_full(normalized(name)).0);
        if vertex >= Graph::MAX_ORDER {
            let cause = format!("more vertices than the limit of {}", Graph::MAX_ORDER);
            return Err(ReadError::at(line, cause));
        }
        Ok(vertex)
    }

    /// Adds the vertices that a count of `order` implies: from 0 if that is a name, else from 1.
    pub fn fill(&mut self, order: usize) -> Result<(), ReadError> {
        let mut next = usize::from(!self.has("0"));
        while self.order() < order {
            self.vertex(&next.to_string(), self.line)?;
            next += 1;
        }
        Ok(())
    }

    /// Numbers that start at 0 are the vertices' own, so a number left out is an isolated vertex.
    pub fn fill_gaps(&mut self) -> Result<(), ReadError> {
        match self.numbers().as_deref() {
            Some(&[0, .., last @ 0..Graph::MAX_ORDER]) => self.fill(last + 1),
            _ => Ok(()),
        }
    }

    /// Adds an edge of a form that lists each once.
    pub fn edge(&mut self, ends: [&str; 2], line: usize) -> Result<(), ReadError> {
        self.add(ends, line, false)
    }

    /// Adds an edge of a form that may list each from both ends.
    pub fn arc(&mut self, ends: [&str; 2], line: usize) -> Result<(), ReadError> {
        self.add(ends, line, true)
    }

    fn add(&mut self, names: [&str; 2], line: usize, may_mirror: bool) -> Result<(), ReadError> {
        let ends @ (u, v) = (self.vertex(names[0], line)?, self.vertex(names[1], line)?);
        let quoted = || names.map(excerpt);
        if u == v {
            return Err(ReadError::at(
                line,
                format!("vertex {} has a loop", quoted()[0]),
            ));
        }
        let copies = self.copies.entry((u.min(v), u.max(v))).or_default();
        let is_mirror = |edge: &Listing| edge.ends != ends && !edge.is_mirrored;
        let mirror = copies.iter().find(|&&copy| is_mirror(&self.edges[copy]));
        if let (Some(&copy), true) = (mirror, may_mirror) {
            self.edges[copy].is_mirrored = true;
            return Ok(());
        } else if let (Some(&first), false) = (copies.first(), self.may_repeat) {
            let way_out = match mirror {
                Some(_) => "if each edge is listed from both ends, use --from adjlist; or ",
                None => "",
            };
            let [u, v] = quoted();
            let cause = format!(
                "the edge between {u} and {v} is already on line {}; {way_out}{IF_REPEATED}",
                self.edges[first].line
            );
            return Err(ReadError::at(line, cause));
        }
        copies.push(self.edges.len());
        self.edges.push(Listing {
            ends,
            line,
            is_mirrored: false,
        });
        for (end, name) in [u, v].into_iter().zip(names) {
            self.degrees[end] += 1;
            if self.degrees[end] > MAX_DEGREE {
                return Err(ReadError::at(line, too_many_edges(&excerpt(name))));
            }
        }
        Ok(())
    }

    /// Adds an edge as often as a count or a matrix's entry says.
    pub fn edges(&mut self, ends: [&str; 2], count: usize, line: usize) -> Result<(), ReadError> {
        if count > 1 && !self.may_repeat {
            let cause = format!(
                "the edge has the count {count}, so this is a multigraph; use --multigraph, or \
                 remove that column to ask about the simple graph"
            );
            return Err(ReadError::at(line, cause));
        }
        (0..count).try_for_each(|_| self.edge(ends, line))
    }

    /// How many edges were listed from both ends.
    pub fn mirrored(&self) -> usize {
        self.edges.iter().filter(|edge| edge.is_mirrored).count()
    }

    /// The first edge that was listed from one end only: its line, and a sentence about it.
    pub fn unmirrored(&self) -> Option<(usize, String)> {
        let edge = self.edges.iter().find(|edge| !edge.is_mirrored)?;
        let [u, v] = [edge.ends.0, edge.ends.1].map(|end| excerpt(&self.names[end]));
        Some((
            edge.line,
            format!("{u} lists {v}, but {v} does not list {u}"),
        ))
    }

    /// Whole numbers are sorted, and other names keep the order in which they came.
    pub fn finish(self) -> Record {
        let names = match self.numbers() {
            Some(numbers) => numbers.iter().map(usize::to_string).collect(),
            None => self.names.clone(),
        };
        let places = Vec::from_iter(
            self.names
                .iter()
                .filter_map(|name| names.get_index_of(name)),
        );
        let edges = Vec::from_iter(
            self.edges
                .iter()
                .map(|edge| (places[edge.ends.0], places[edge.ends.1])),
        );
        let graph =
            Graph::with_repeats(names.len(), edges.iter().copied()).expect("each edge was checked");
        let mut record = Record::new(self.line, graph, Origin::List(edges, self.columns));
        record.names = Some(names.into_iter().collect());
        record
    }

    /// The names in increasing order, if all are whole numbers.
    fn numbers(&self) -> Option<Vec<usize>> {
        let mut numbers: Vec<_> = self
            .names
            .iter()
            .map(|name| whole_number(name))
            .collect::<Option<_>>()?;
        numbers.sort_unstable();
        Some(numbers)
    }
}

pub(super) fn too_many_edges(vertex: &str) -> String {
    format!("vertex {vertex} has more edges than the limit of {MAX_DEGREE}")
}

/// The way out of a refusal of parallel edges.
pub(super) const IF_REPEATED: &str = "use --multigraph if these are parallel edges";
/// The note for a graph whose edges are arrows.
pub(super) const DIRECTED: &str = "left out the directions of the edges";
/// The note for edges that have data, in a form that has no columns.
pub(super) const ATTRIBUTES: &str = "left the attributes of the edges out of the graph";
