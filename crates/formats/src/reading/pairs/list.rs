//! The pairs of a table.

use crate::numbers::is_number;
use crate::reading::error::{Result, excerpt, refuse};
use crate::reading::spelling::{is_total, refuse_strays, speller};
use crate::reading::{lines::before_comment, table::Row};
use std::collections::HashSet;

/// A table's own columns, such as an id, which play no part in the answer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Columns {
    /// Their headings. A column that has none gets one from its number, such as `column_3`.
    pub headings: Vec<String>,
    /// A cell under each heading, for each edge or meeting.
    pub rows: Vec<Vec<String>>,
}

/// Two names, how often they occur, and the rest of their row.
pub(crate) struct Pair(pub [String; 2], pub usize, pub Row);

#[derive(Default)]
pub(crate) struct Pairs {
    pub pairs: Vec<Pair>,
    /// Those of the names, and of the other columns.
    pub headings: Option<[String; 2]>,
    pub other_headings: Vec<String>,
    /// The number of vertices, if a first row gives it.
    pub order: Option<usize>,
    pub has_counts: bool,
}

impl Pairs {
    /// The other columns, with each row as often as its pair occurs.
    pub fn into_columns(self) -> Result<Columns> {
        let (headings, mut rows, mut bytes) = (self.other_headings, Vec::new(), 0);
        for Pair(_, count, Row { line, cells, .. }) in self.pairs {
            bytes += count * cells.iter().map(|cell| cell.len() + 32).sum::<usize>();
            if bytes > 256 << 20 {
                return refuse(line, "the other columns would take over 256 MiB in all");
            }
            rows.extend(std::iter::repeat_n(cells, count));
        }
        Ok(Columns { headings, rows })
    }

    /// Gives each name its one spelling, and refuses what is hardly meant as a name.
    pub fn settled(mut self, is_graph: bool, exact_names: bool) -> Result<Self> {
        if exact_names {
            return Ok(self);
        }
        let cells = self.pairs.iter().flat_map(|pair| &pair.0);
        let spell = speller(cells.clone().map(String::as_str));
        let known: HashSet<_> = cells.take(100_000).cloned().collect();
        for name in self.pairs.iter_mut().flat_map(|pair| &mut pair.0) {
            let start = before_comment(name).trim_end();
            *name = spell(if known.contains(start) { start } else { name });
        }
        if let Some(Pair(names, _, row)) = self.total() {
            let cause = " looks like a row of totals or a remark; remove it, or use --exact-names";
            return refuse(row.line, excerpt(&names.join(" ")) + cause);
        }
        // The two columns of a graph name the same things.
        let mut sides = [Vec::new(), Vec::new()];
        for Pair([u, v], _, row) in self.pairs.iter().filter(|pair| pair.1 > 0) {
            sides[0].push((row.line, &**u));
            sides[usize::from(!is_graph)].push((row.line, &**v));
        }
        (sides.into_iter()).try_for_each(|side| refuse_strays(side, is_graph))?;
        Ok(self)
    }

    /// A row of totals comes last or has a count. A remark may stand below nothing but numbers.
    fn total(&self) -> Option<&Pair> {
        let (last, above) = (self.pairs.split_last()).filter(|(_, above)| !above.is_empty())?;
        let is_new = |name: &String| !above.iter().any(|pair| pair.0.contains(name));
        let is_numeric = |pair: &Pair| pair.0.iter().all(|name| is_number(name));
        let is_footer = last.0.iter().any(|name| is_total(name) && is_new(name))
            || above.len() > 2 && above.iter().all(is_numeric) && !is_numeric(last);
        let is_sum = |pair: &&Pair| self.has_counts && pair.0.iter().any(|name| is_total(name));
        (self.pairs.iter().find(is_sum)).or(is_footer.then_some(last))
    }
}
