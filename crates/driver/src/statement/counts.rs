//! What finished searches found: one sentence, and a table if it is about several orders.

use gapless_generator::Shard;
use gapless_graph::Split;

use crate::state::{Found, State};
use crate::words::{aligned, findings, grouped, named_splits, ranges, spaced};

/// The finished splits of one order.
pub struct Counts {
    pub order: usize,
    /// The splits, unless they are the whole order.
    pub only: Option<Vec<Split>>,
    /// The cover does not count the graphs of a class.
    pub graphs: Option<u128>,
    pub uncolorable: usize,
    pub undecided: usize,
    pub none_within: usize,
}

/// `searched` says which graphs were searched, given their number. The orders are ascending.
pub fn describe(
    orders: &[Counts],
    max_colors: Option<u32>,
    searched: impl Fn(Option<u128>) -> String,
) -> String {
    let numbers: Vec<_> = orders.iter().map(|found| found.order).collect();
    let scope = match orders {
        [only] => match &only.only {
            Some(splits) => format!("Order {}, {} only", only.order, named_splits(splits)),
            None => format!("Order {}", only.order),
        },
        _ if is_partial(orders) => format!("Orders {}, in the splits below", ranges(&numbers)),
        _ => format!("Orders {}", ranges(&numbers)),
    };
    let total = |count: fn(&Counts) -> usize| orders.iter().map(count).sum();
    let (uncolorable, undecided) = (total(|of| of.uncolorable), total(|of| of.undecided));
    let none_within = total(|of| of.none_within);
    let found = findings(uncolorable, undecided, none_within, max_colors);
    let graphs = searched(orders.iter().map(|of| of.graphs).sum());
    let sentence = format!("{scope}: {graphs} searched: {found}.");
    match orders.len() {
        1 => sentence,
        _ => format!("{sentence}\n{}", table(orders, max_colors.is_some())),
    }
}

fn table(orders: &[Counts], is_limited: bool) -> String {
    type Cell = fn(&Counts) -> String;
    let is_counted = orders.iter().any(|found| found.graphs.is_some());
    let columns: [(_, _, Cell); 6] = [
        ("order", true, |found| found.order.to_string()),
        ("splits", is_partial(orders), |found| {
            found.only.as_ref().map_or("all".to_owned(), spaced)
        }),
        ("graphs", is_counted, |found| {
            found.graphs.map_or("uncounted".to_owned(), grouped)
        }),
        ("uncolorable", true, |found| grouped(found.uncolorable)),
        ("undecided", true, |found| grouped(found.undecided)),
        ("none within", is_limited, |found| {
            grouped(found.none_within)
        }),
    ];
    let shown = || columns.iter().filter(|(_, is_shown, _)| *is_shown);
    let row = |found| Vec::from_iter(shown().map(|(.., cell)| cell(found)));
    aligned(
        shown().map(|&(heading, ..)| heading),
        orders.iter().map(row),
    )
}

fn is_partial(orders: &[Counts]) -> bool {
    orders.iter().any(|found| found.only.is_some())
}

/// What a shard has found. `None` for a whole search.
pub fn of_shard(state: &State) -> Option<String> {
    let parameters = Some(&state.parameters).filter(|ours| ours.shard != Shard::WHOLE)?;
    let class = (parameters.class.is_restricted()).then(|| format!(" ({})", parameters.class));
    Some(format!(
        "Shard {} of {}{} has {} uncolorable and {} undecided. A shard settles nothing until \
         `gapless merge` has joined it with the others.",
        parameters.shard,
        parameters.target,
        class.unwrap_or_default(),
        state.found(Found::Uncolorable).count(),
        state.found(Found::Undecided).count()
    ))
}
