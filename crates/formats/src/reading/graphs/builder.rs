//! From named vertices and edges to a graph.

use super::record::{Origin, Record};
use crate::numbers::digits;
use crate::reading::error::{Result, excerpt, refuse};
use crate::reading::{pairs::list::Columns, spelling::normalized};
use gapless_graph::Graph;
use indexmap::IndexSet;
use std::collections::HashMap;

/// The most edges at one vertex of a multigraph.
pub const MAX_DEGREE: usize = Graph::MAX_ORDER;
/// The way out of a refusal of parallel edges.
pub const IF_REPEATED: &str = "use --multigraph if these are parallel edges";

#[derive(Default)]
pub struct Builder {
    /// Where the graph starts.
    line: usize,
    may_repeat: bool,
    /// What stands beside the edges.
    pub columns: Columns,
    pub names: IndexSet<String>,
    /// As they were listed, each with its line.
    arcs: Vec<(usize, usize, usize)>,
}

impl Builder {
    pub fn new(line: usize, may_repeat: bool) -> Self {
        let mut builder = Self::default();
        (builder.line, builder.may_repeat) = (line, may_repeat);
        builder
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.contains(&*normalized(name))
    }

    /// The number of a vertex, which is added if it is new.
    pub fn vertex(&mut self, name: &str, line: usize) -> Result<usize> {
        let known = self.names.get_index_of(name);
        let vertex = known.unwrap_or_else(|| self.names.insert_full(normalized(name).into()).0);
        match Graph::MAX_ORDER {
            limit if vertex < limit => Ok(vertex),
            limit => refuse(line, format!("more vertices than the limit of {limit}")),
        }
    }

    /// Adds the vertices that a count of `order` implies: from 0 if that is a name, else from 1.
    pub fn fill(&mut self, order: usize) -> Result<()> {
        let mut next = usize::from(!self.has("0"));
        while self.names.len() < order {
            self.vertex(&next.to_string(), self.line)?;
            next += 1;
        }
        Ok(())
    }

    /// The names in increasing order, if all are whole numbers.
    pub fn numbers(&self) -> Option<Vec<usize>> {
        let numbers = self.names.iter().map(|name| digits(name));
        let mut numbers: Vec<_> = numbers.collect::<Option<_>>()?;
        numbers.sort_unstable();
        Some(numbers)
    }

    pub fn add(&mut self, [from, to]: [&str; 2], count: usize, line: usize) -> Result<()> {
        let (u, v) = (self.vertex(from, line)?, self.vertex(to, line)?);
        if u == v && count > 0 {
            return refuse(line, format!("vertex {} has a loop", excerpt(from)));
        } else if count > MAX_DEGREE || self.arcs.len() > Graph::MAX_ORDER * MAX_DEGREE {
            return refuse(line, too_many_edges());
        }
        self.arcs.extend(std::iter::repeat_n((u, v, line), count));
        Ok(())
    }

    /// Makes one edge of each two opposite arcs. Returns whether there were any, and the refusal of
    /// an arc that has no opposite.
    pub fn pair_arcs(&mut self) -> (bool, Result<()>) {
        let (mut waiting, listed) = (HashMap::<_, Vec<usize>>::new(), self.arcs.len());
        self.arcs.retain(|&(u, v, line)| {
            let is_new = waiting.get_mut(&(v, u)).and_then(Vec::pop).is_none();
            let lines = waiting.entry((u, v)).or_default();
            lines.extend(is_new.then_some(line));
            is_new
        });
        let lone = (waiting.iter()).filter_map(|(&ends, lines)| Some((*lines.first()?, ends)));
        let refusal = lone.min().map_or(Ok(()), |(line, ends)| {
            let [u, v] = [ends.0, ends.1].map(|end| excerpt(&self.names[end]));
            refuse(line, format!("{u} lists {v}, but {v} does not list {u}"))
        });
        (self.arcs.len() < listed, refusal)
    }

    /// Whole numbers are sorted, and other names keep the order in which they came.
    pub fn finish(self) -> Result<Record> {
        let mut lines = HashMap::new();
        for &(u, v, line) in self.arcs.iter().filter(|_| !self.may_repeat) {
            if let Some(first) = lines.insert((u.min(v), u.max(v)), line) {
                let [u, v] = [u, v].map(|end| excerpt(&self.names[end]));
                let cause = format!("the edge between {u} and {v} is already on line {first}");
                return refuse(line, format!("{cause}; {IF_REPEATED}"));
            }
        }
        let spelled = |numbers: Vec<usize>| numbers.iter().map(usize::to_string).collect();
        let names = (self.numbers()).map_or_else(|| self.names.clone(), spelled);
        let place = |vertex| names.get_index_of(&self.names[vertex]).unwrap_or(vertex);
        let edges = Vec::from_iter(self.arcs.iter().map(|&(u, v, _)| (place(u), place(v))));
        let at_start = |cause| refuse(self.line, cause);
        let graph = numbered(names.len(), edges.clone()).or_else(at_start)?;
        let mut record = Record::new(self.line, graph, Origin::List(edges, self.columns));
        record.names = Some(names.into_iter().collect());
        Ok(record)
    }
}

fn too_many_edges() -> String {
    format!("a vertex has more edges than the limit of {MAX_DEGREE}")
}

/// A multigraph without names, within the limits.
pub fn numbered(order: usize, edges: Vec<(usize, usize)>) -> Result<Graph, String> {
    let graph = Graph::with_repeats(order, edges).map_err(|error| error.to_string())?;
    let is_within = graph.degrees().iter().all(|&degree| degree <= MAX_DEGREE);
    is_within.then_some(graph).ok_or_else(too_many_edges)
}
