//! The words for all bipartite graphs, order by order.

use std::collections::BTreeSet;

use gapless_generator::connected_graphs;
use gapless_graph::Split;

use super::counts::{Counts, describe};
use super::settled::{CompleteSplit, Settled};
use super::{Conclusion, Kind};
use crate::words::{counted, named_splits, ranges};

/// What the complete splits hold, by the minimum degree from which they were searched.
pub fn counts(settled: &Settled) -> Vec<String> {
    let degrees = BTreeSet::from_iter(settled.complete().map(|complete| complete.min_degree));
    let mut lines = Vec::from_iter(degrees.into_iter().map(|least| counts_from(settled, least)));
    // Searches overlap, so their counts do not add up.
    if settled.searches_with_uncolorable > 1 {
        let graphs = counted(settled.uncolorable.len(), "different uncolorable graph");
        lines.push(
            match settled.uncolorable.values().filter(|is| **is).count() {
                0 => format!("In all, the searches found {graphs}."),
                above => format!(
                    "In all, the searches found {graphs}, {above} of them in the splits above."
                ),
            },
        );
    }
    lines
}

fn counts_from(settled: &Settled, min_degree: usize) -> String {
    let at = |order| {
        let mut complete = settled.complete_at(order);
        complete.retain(|complete| complete.min_degree == min_degree);
        let splits = Vec::from_iter(complete.iter().map(|complete| complete.split));
        (!splits.is_empty()).then(|| Counts {
            order,
            graphs: Some(splits.iter().copied().map(connected_graphs).sum()),
            only: (Split::of_order(order).as_ref() != Ok(&splits)).then_some(splits),
            uncolorable: complete.iter().map(|found| found.uncolorable).sum(),
            undecided: complete.iter().map(|found| found.undecided).sum(),
            none_within: 0,
        })
    };
    describe(
        &Vec::from_iter(settled.orders().filter_map(at)),
        None,
        |graphs| {
            let graphs = counted(graphs.unwrap_or(0), "connected bipartite graph");
            match min_degree {
                1 => format!("{graphs}, all"),
                degree => format!("{graphs}, those of minimum degree {degree} or more"),
            }
        },
    )
}

pub fn conclusions(settled: &Settled) -> Vec<Conclusion> {
    let mut lines = Vec::new();
    if let Some(order) = settled.last_clear_order(false) {
        lines.push(Kind::Colorable.says(format!(
            "Every bipartite graph on at most {order} vertices has an interval coloring. This \
             assumes no other search: a smallest counterexample would be connected and of \
             minimum degree 2 or more, and no such graph is left."
        )));
    }
    if let Some(order) = settled.last_clear_order(true) {
        lines.push(Kind::ColorableIf.says(format!(
            "Every bipartite graph on at most {order} vertices has an interval coloring, \
             assuming that there is no smallest counterexample of the smaller orders not \
             settled here ({}). Graphs that are disconnected or below the minimum degree rest \
             on those orders.",
            ranges(&settled.open_below(order))
        )));
    }
    let is_open = |&order: &usize| !settled.is_excerpt && !settled.clears_all(order);
    for order in settled.orders_without_counterexample().filter(is_open) {
        let complete = settled.complete_at(order);
        let why = if complete.iter().any(|found| found.undecided > 0) {
            "the graphs in undecided.csv have no verdict; `gapless color` can try them for longer"
        } else if complete.iter().any(|found| found.min_degree > 2) {
            "graphs of minimum degree 2 were left out"
        } else {
            "some of its splits are unfinished or were not searched"
        };
        lines.push(Kind::Unsettled.says(format!("Order {order} is not settled: {why}.")));
    }
    if let Some(order) = settled.counterexample {
        lines.push(Kind::Uncolorable.says(format!(
            "Not every bipartite graph on {order} vertices has an interval coloring: \
             uncolorable.csv lists those found that have none.{}",
            reach_of_the_list(settled, order)
        )));
    }
    lines
}

/// Which of the counterexamples of the least order are known. If all smaller orders are clear, each
/// of them is connected and has minimum degree 2 or more.
fn reach_of_the_list(settled: &Settled, order: usize) -> String {
    let complete = settled.complete_at(order);
    let is_exhausted = |found: &&CompleteSplit| found.min_degree <= 2 && found.undecided == 0;
    let exhausted = Vec::from_iter(
        complete
            .iter()
            .filter(is_exhausted)
            .map(|found| found.split),
    );
    match settled.open_below(order).is_empty() && !exhausted.is_empty() {
        true => format!(
            " Since all smaller graphs have one, that list is complete in {}.",
            named_splits(&exhausted)
        ),
        false if complete.is_empty() => String::new(),
        false => {
            " It leaves out the graphs that are disconnected or below the minimum degree.".into()
        }
    }
}
