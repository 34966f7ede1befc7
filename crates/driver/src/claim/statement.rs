//! What follows from searches, alone or together, and what that assumes.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt,
};

use gapless_generator::{Shard, connected_graphs};
use gapless_graph::Split;

use super::{
    classes::Classes,
    findings::{Findings, describe},
    state::{Found, SplitState, State},
};
use crate::words::{counted, named_splits, ranges};

/// The bipartite graphs up to this order are unions of paths, which two colors color.
const TRIVIAL_ORDER: usize = 3;

/// The result of one or more searches in plain words.
#[derive(Debug, Default)]
pub struct Statement {
    /// For each split that is searched in full, the strongest such search.
    complete: BTreeMap<Split, SplitResult>,
    /// What searches found in splits that they cover only in part.
    partial: Vec<String>,
    /// The least order of an uncolorable graph that any of the searches found.
    counterexample: Option<usize>,
    /// The searches of restricted classes count only there. Those that only limit the colors count
    /// both there and above.
    classes: Classes,
    /// The different uncolorable graphs of all the searches, and whether each is in `complete`.
    uncolorable: BTreeMap<String, bool>,
    searches_with_uncolorable: usize,
    /// Whether splits were left out, so that it cannot tell what is unsettled.
    is_excerpt: bool,
}

/// In the order of strength, strongest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct SplitResult {
    undecided: usize,
    min_degree: usize,
    uncolorable: usize,
}

impl Statement {
    pub(crate) fn of<'a>(states: impl IntoIterator<Item = &'a State>) -> Self {
        let mut statement = Self::default();
        for state in states {
            let parameters = &state.parameters;
            statement.add_search(state, &Vec::from_iter(&state.splits));
            if parameters.shard != Shard::WHOLE {
                let class = match parameters.class.is_restricted() {
                    true => format!(" ({})", parameters.class),
                    false => String::new(),
                };
                statement.partial.push(format!(
                    "Shard {} of {}{class} has {} uncolorable and {} undecided. A shard settles nothing \
                     until `gapless merge` has joined it with the others.",
                    parameters.shard,
                    parameters.target,
                    state.found(Found::Uncolorable).count(),
                    state.found(Found::Undecided).count()
                ));
            }
        }
        statement
    }

    /// What follows from only these splits of each search, and from all its uncolorable graphs.
    pub(crate) fn resting_on(searches: Vec<(&State, Vec<&SplitState>)>) -> Self {
        let mut statement = Self::default();
        for (state, mut splits) in searches {
            statement.is_excerpt |= splits.len() < state.splits.len();
            // A class is not empty just because the splits that are left are.
            let is_empty = |split: &&SplitState| split.units.units() == 0;
            if splits.len() < state.splits.len() && splits.iter().all(is_empty) {
                splits.clear();
            }
            statement.add_search(state, &splits);
        }
        statement
    }

    fn add_search(&mut self, state: &State, taken: &[&SplitState]) {
        let parameters = &state.parameters;
        taken
            .iter()
            .for_each(|split| self.classes.add(state, split));
        self.searches_with_uncolorable += state.found(Found::Uncolorable).take(1).count();
        for split in &state.splits {
            let is_complete = !parameters.class.is_restricted()
                && taken.iter().any(|taken| taken.parts == split.parts)
                && state.is_complete(split);
            for graph in split.found(Found::Uncolorable) {
                *self.uncolorable.entry(graph.to_owned()).or_default() |= is_complete;
            }
            if !parameters.class.is_restricted() {
                let result = SplitResult {
                    undecided: split.found(Found::Undecided).count(),
                    min_degree: parameters.min_degree,
                    uncolorable: split.found(Found::Uncolorable).count(),
                };
                self.add(split.parts, result, is_complete);
            }
        }
    }

    /// Searches overlap, so their counts do not add up.
    fn total(&self) -> Option<String> {
        let graphs = counted(
            self.uncolorable.len() as u128,
            "different uncolorable graph",
        );
        let above = self.uncolorable.values().filter(|is| **is).count();
        (self.searches_with_uncolorable > 1).then(|| match above {
            0 => format!("In all, the searches found {graphs}."),
            _ => {
                format!("In all, the searches found {graphs}, {above} of them in the splits above.")
            }
        })
    }

    fn add(&mut self, split: Split, result: SplitResult, complete: bool) {
        if result.uncolorable > 0 {
            let order = split.order();
            self.counterexample = Some(self.counterexample.unwrap_or(order).min(order));
        }
        if complete {
            let known = self.complete.entry(split).or_insert(result);
            *known = result.min(*known);
        }
    }

    fn splits_of(&self, order: usize) -> impl Iterator<Item = (Split, SplitResult)> {
        let all = self
            .complete
            .iter()
            .map(|(&split, &result)| (split, result));
        all.filter(move |(split, _)| split.order() == order)
    }

    fn covers(&self, order: usize) -> bool {
        Split::of_order(order).is_ok_and(|splits| splits.len() == self.splits_of(order).count())
    }

    /// Whether the order is shown to hold no smallest counterexample. Such a graph is connected
    /// and has no vertex of degree 1, since a pendant edge can take the color next to its
    /// neighbor's interval.
    fn clears(&self, order: usize) -> bool {
        let clean = |(_, found): (Split, SplitResult)| {
            found.min_degree <= 2 && found.uncolorable + found.undecided == 0
        };
        order <= TRIVIAL_ORDER
            || (self.covers(order)
                && self.splits_of(order).all(clean)
                && self.counterexample != Some(order))
    }

    /// Of the complete splits that were searched from this minimum degree on.
    fn findings(&self, min_degree: usize) -> String {
        let at = |order| {
            let (splits, results): (Vec<_>, Vec<_>) = (self.splits_of(order))
                .filter(|(_, found)| found.min_degree == min_degree)
                .unzip();
            let is_whole = self.covers(order) && splits.len() == self.splits_of(order).count();
            (!splits.is_empty()).then(|| Findings {
                order,
                graphs: Some(splits.iter().copied().map(connected_graphs).sum()),
                only: (!is_whole).then_some(splits),
                uncolorable: results.iter().map(|found| found.uncolorable).sum(),
                undecided: results.iter().map(|found| found.undecided).sum(),
                none_within: 0,
            })
        };
        let orders: Vec<_> = (1..=Split::MAX_ORDER).filter_map(at).collect();
        describe(&orders, None, |graphs| {
            let graphs = counted(graphs.unwrap_or(0), "connected bipartite graph");
            match min_degree {
                0 | 1 => format!("{graphs}, all"),
                degree => format!("{graphs}, those of minimum degree {degree} or more"),
            }
        })
    }

    /// Which of the counterexamples of the least order are known. If all smaller orders are clear,
    /// each of them is connected and has minimum degree 2 or more.
    fn reach_of_the_list(&self, order: usize) -> String {
        let is_exhausted = |found: &SplitResult| found.min_degree <= 2 && found.undecided == 0;
        let exhausted: Vec<_> = (self.splits_of(order))
            .filter_map(|(split, found)| is_exhausted(&found).then_some(split))
            .collect();
        match (1..order).all(|smaller| self.clears(smaller)) && !exhausted.is_empty() {
            true => format!(
                " Since all smaller graphs have one, that list is complete in {}.",
                named_splits(&exhausted)
            ),
            false if self.splits_of(order).next().is_none() => String::new(),
            false => " It leaves out the graphs that are disconnected or below the minimum degree."
                .to_owned(),
        }
    }

    fn conclusions(&self) -> Vec<String> {
        let mut lines = Vec::new();
        let searched = |order: &usize| self.splits_of(*order).next().is_some();
        let orders: Vec<_> = (1..=Split::MAX_ORDER).filter(searched).collect();
        let below_counterexample =
            |order: &&usize| self.counterexample.is_none_or(|least| **order < least);
        let cleared =
            (orders.iter().filter(below_counterexample)).filter(|&&order| self.clears(order));
        let unsettled_below = |order| {
            (1..order)
                .filter(|&smaller| !self.clears(smaller))
                .collect::<Vec<_>>()
        };
        let (settled, conditional): (Vec<usize>, Vec<_>) =
            cleared.partition(|&&order| unsettled_below(order).is_empty());

        if let Some(order) = settled.last() {
            lines.push(format!(
                "Every bipartite graph on at most {order} vertices has an interval coloring. This \
                 assumes no other search: a smallest counterexample would be connected and of \
                 minimum degree 2 or more, and no such graph is left."
            ));
        }
        if let Some(&order) = conditional.last() {
            lines.push(format!(
                "Every bipartite graph on at most {order} vertices has an interval coloring, \
                 assuming that there is no smallest counterexample of the smaller orders not \
                 settled here ({}). Graphs that are disconnected or below the minimum degree rest \
                 on those orders.",
                ranges(&unsettled_below(order))
            ));
        }
        let open = |order: &&usize| !self.is_excerpt && !self.clears(**order);
        for &order in orders.iter().filter(below_counterexample).filter(open) {
            let any =
                |test: fn(SplitResult) -> bool| self.splits_of(order).any(|(_, found)| test(found));
            let why = if any(|found| found.undecided > 0) {
                "the graphs in undecided.csv have no verdict; `gapless color` can try them for longer"
            } else if any(|found| found.min_degree > 2) {
                "graphs of minimum degree 2 were left out"
            } else {
                "some of its splits are unfinished or were not searched"
            };
            lines.push(format!("Order {order} is not settled: {why}."));
        }
        if let Some(order) = self.counterexample {
            lines.push(format!(
                "Not every bipartite graph on {order} vertices has an interval coloring: \
                 uncolorable.csv lists those found that have none.{}",
                self.reach_of_the_list(order)
            ));
        }
        lines
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        BTreeSet::from_iter(self.complete.values().map(|found| found.min_degree))
            .into_iter()
            .try_for_each(|min_degree| writeln!(f, "{}", self.findings(min_degree)))?;
        (self.total().iter().chain(&self.partial)).try_for_each(|line| writeln!(f, "{line}"))?;
        (self.conclusions().iter()).try_for_each(|line| writeln!(f, "\n{line}"))?;
        let is_first =
            self.complete.is_empty() && self.partial.is_empty() && self.total().is_none();
        (self.classes.sections().iter().enumerate()).try_for_each(|(index, section)| {
            writeln!(
                f,
                "{}{section}",
                if is_first && index == 0 { "" } else { "\n" }
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: SplitResult = SplitResult {
        undecided: 0,
        min_degree: 2,
        uncolorable: 0,
    };

    /// Clean searches of whole orders, but for one split with another result or none.
    fn said(
        orders: impl IntoIterator<Item = usize>,
        odd: &str,
        result: Option<SplitResult>,
    ) -> String {
        let mut statement = Statement::default();
        for split in orders
            .into_iter()
            .flat_map(|order| Split::of_order(order).unwrap())
        {
            let result = if split.to_string() == odd {
                result
            } else {
                Some(CLEAN)
            };
            statement.add(split, result.unwrap_or(CLEAN), result.is_some());
        }
        statement.to_string()
    }

    #[test]
    fn an_order_is_settled_only_with_all_smaller_ones() {
        let text = said(1..=15, "", None);
        assert!(
            text.contains("at most 15 vertices has an interval coloring. "),
            "{text}"
        );
        assert!(!text.contains("assuming"), "{text}");

        let text = said([4, 5, 6, 10, 12], "", None);
        assert!(
            text.contains("at most 6 vertices has an interval coloring. "),
            "{text}"
        );
        assert!(
            text.contains("at most 12 vertices has an interval coloring, assuming"),
            "{text}"
        );
        assert!(text.contains("(7 to 9, 11)"), "{text}");
    }

    #[test]
    fn several_orders_share_one_table() {
        let alone = said([15], "", None);
        assert!(alone.starts_with("Order 15: 575,252,112 conn"), "{alone}");
        assert!(!alone.contains("\norder"), "{alone}");

        let found = SplitResult {
            uncolorable: 2,
            ..CLEAN
        };
        let table = "Orders 6 to 8: 243 connected bipartite graphs, those of minimum degree 2 or \
                     more searched: 2 uncolorable, 0 undecided.\n\
                     order  graphs  uncolorable  undecided\n\
                     6          17            0          0\n\
                     7          44            2          0\n\
                     8         182            0          0\n\n";
        let text = said(6..=8, "3+4", Some(found));
        assert!(text.starts_with(table), "{text}");

        let text = said(6..=7, "3+4", None);
        assert!(text.starts_with("Orders 6, 7, in the splits below: 27 conn"));
        assert!(text.contains("\n6          all      17"), "{text}");
        assert!(text.contains("\n7      1+6 2+5      10"), "{text}");
    }

    #[test]
    fn a_list_of_counterexamples_is_complete_only_above_settled_orders() {
        let found = SplitResult {
            uncolorable: 1,
            ..CLEAN
        };
        let text = said(1..=7, "3+4", Some(found));
        assert!(text.contains("complete in splits 1+6, 2+5, 3+4."), "{text}");
        for unsure in [
            SplitResult {
                undecided: 1,
                ..found
            },
            SplitResult {
                min_degree: 3,
                ..found
            },
        ] {
            let text = said(1..=7, "3+4", Some(unsure));
            assert!(text.contains("complete in splits 1+6, 2+5."), "{text}");
        }
        let text = said([4, 5, 7], "3+4", Some(found));
        assert!(!text.contains("is complete"), "{text}");
    }

    #[test]
    fn any_open_split_blocks_the_claim_from_its_order_on() {
        for (result, why) in [
            (None, "Order 9 is not settled: some of its splits"),
            (
                Some(SplitResult {
                    undecided: 1,
                    ..CLEAN
                }),
                "Order 9 is not settled: the graphs in undecided",
            ),
            (
                Some(SplitResult {
                    min_degree: 3,
                    ..CLEAN
                }),
                "Order 9 is not settled: graphs of minimum degree 2",
            ),
            (
                Some(SplitResult {
                    uncolorable: 1,
                    ..CLEAN
                }),
                "Not every bipartite graph on 9 vertices",
            ),
        ] {
            let text = said(1..=10, "4+5", result);
            assert!(text.contains(why), "{text}");
            assert!(
                text.contains("at most 8 vertices has an interval coloring. "),
                "{text}"
            );
            assert_eq!(
                text.matches("has an interval coloring. ").count(),
                1,
                "{text}"
            );
            assert_eq!(
                text.contains("at most 10"),
                !why.starts_with("Not every"),
                "{text}"
            );
        }
    }
}
