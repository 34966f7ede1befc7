//! A line such as `5 6` above an edge list.

use crate::names::whole_number;
use crate::text::TableRow;
use std::collections::HashSet;

/// A first row that may hold the numbers of vertices and edges.
pub(super) struct Counts {
    /// The number of vertices, if all numbers agree with the rows below.
    pub order: Option<usize>,
    /// Whether that is more likely than an edge.
    pub are_likely: bool,
}

impl Counts {
    pub fn of(first: &TableRow, body: &[TableRow]) -> Option<Self> {
        let numbers: Vec<_> = first.filled().map(whole_number).collect::<Option<_>>()?;
        let names: HashSet<_> = body.iter().flat_map(|row| row.filled().take(2)).collect();
        let is_new = |column| !names.contains(first.cell(column));
        let holds = |order: usize| {
            let numbered = Vec::from_iter(names.iter().filter_map(|name| whole_number(name)));
            let end = order.saturating_add(usize::from(!names.contains("0")));
            names.len() <= order && numbered.iter().all(|&vertex| vertex < end)
        };
        let (order, are_likely) = match numbers[..] {
            _ if body.is_empty() => return None,
            [order] if holds(order) => (Some(order), true),
            [order, size] if size == body.len() && holds(order) => {
                let ends = [first.cell(0), first.cell(1)];
                let is_repeat =
                    |row: &TableRow| ends.contains(&row.cell(0)) && ends.contains(&row.cell(1));
                let is_no_edge = order == size || body.iter().any(is_repeat);
                // As an edge, it would have to match the rows below by chance.
                (
                    Some(order),
                    order == names.len() && size > 1 || is_new(0) && is_new(1) || is_no_edge,
                )
            }
            // The file may be cut short, or give the edges first.
            [order, size] if order == names.len() && is_new(1) && size > order => (None, false),
            [size, order] if size > 1 && size == body.len() && order == names.len() => {
                (None, false)
            }
            _ => return None,
        };
        Some(Self { order, are_likely })
    }
}
