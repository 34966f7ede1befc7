//! What follows from searches of a restricted class, or with a limit on the colors.
//!
//! A search covers the connected graphs of some minimum degree. The others *reduce* to smaller
//! graphs: to their components, and, unless the colors are limited, to the graph without a vertex of
//! degree 1. Those smaller graphs meet the class's upper bounds, but not always its lower ones.

use std::collections::{BTreeMap, BTreeSet};

use gapless_generator::{Class, Shard};
use gapless_graph::Split;

use super::state::{Found, State};
use crate::{
    engine::Question,
    words::{counted, grouped, listed, ranges},
};

/// The whole searches, by their question and minimum degree. Plain ones can settle smaller orders.
#[derive(Debug, Default)]
pub struct Classes(BTreeMap<(Question, usize), Results>);

type Results = BTreeMap<Split, SplitResult>;

/// In the order of strength, strongest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct SplitResult {
    is_unfinished: bool,
    undecided: usize,
    is_unaudited: bool,
    uncolorable: usize,
    none_within: usize,
    /// The cover does not count them.
    graphs: Option<u128>,
}

impl SplitResult {
    /// The graphs found that have no coloring, or none within the search's limit.
    fn refuted(&self, is_limited: bool) -> usize {
        if is_limited {
            self.none_within
        } else {
            self.uncolorable
        }
    }

    fn is_clean(&self, is_limited: bool) -> bool {
        !self.is_unfinished && self.undecided + self.refuted(is_limited) == 0
    }
}

impl Classes {
    pub fn add(&mut self, state: &State) {
        let parameters = &state.parameters;
        for split in (state.splits.iter()).filter(|_| parameters.shard == Shard::WHOLE) {
            let result = SplitResult {
                is_unfinished: !state.is_complete(split),
                undecided: split.found(Found::Undecided).count(),
                is_unaudited: split.expected_mass.is_none(),
                uncolorable: split.found(Found::Uncolorable).count(),
                none_within: split.none_within().count(),
                graphs: (split.tally.heads == 0).then_some(split.tally.searched.into()),
            };
            self.note(
                parameters.question(),
                parameters.min_degree,
                split.parts,
                result,
            );
        }
    }

    fn note(&mut self, question: Question, min_degree: usize, split: Split, result: SplitResult) {
        // Every graph of a biregular class has its lower degree.
        let is_idle = min_degree <= question.class.biregular.map_or(1, |both| both.lower());
        let results = (self
            .0
            .entry((question, if is_idle { 1 } else { min_degree })))
        .or_default();
        let known = results.entry(split).or_insert(result);
        *known = result.min(*known);
    }

    /// A text for each question that is not the plain one.
    pub fn sections(&self) -> Vec<String> {
        let asked = (self.0.iter()).filter(|((question, _), _)| *question != Question::default());
        let section = |(&(question, min_degree), results)| {
            let section = Section {
                all: self,
                question,
                min_degree,
                results,
            };
            section.paragraphs().join("\n\n")
        };
        asked.map(section).collect()
    }

    /// Whether the searches leave no graph of this order that does not reduce, among those of a
    /// class, and that lacks a coloring within `max_colors`.
    fn clear(&self, class: &Class, max_colors: Option<u32>, order: usize) -> bool {
        let irreducible = least_irreducible_degree(max_colors);
        let is_clear = |split: Split| {
            let mut searches = self.0.iter().filter(|((question, min_degree), _)| {
                *min_degree <= irreducible
                    && question.class.includes(class)
                    && max_colors
                        .is_none_or(|limit| question.max_colors.is_some_and(|own| own <= limit))
            });
            let is_clean = |result: &SplitResult| result.is_clean(max_colors.is_some());
            !class.occurs_in(split, irreducible)
                || searches.any(|(_, results)| results.get(&split).is_some_and(is_clean))
        };
        Split::restricted_of_order(order).is_some_and(|splits| splits.into_iter().all(is_clear))
    }
}

/// A pendant edge can take the color next to its neighbor's interval, but that may be a new color.
fn least_irreducible_degree(max_colors: Option<u32>) -> usize {
    if max_colors.is_some() { 1 } else { 2 }
}

/// The searches of one question at one minimum degree.
struct Section<'a> {
    all: &'a Classes,
    question: Question,
    min_degree: usize,
    results: &'a Results,
}

impl Section<'_> {
    fn paragraphs(&self) -> Vec<String> {
        let Question { class, max_colors } = self.question;
        let mut lines = vec![format!("Class: {class}.")];
        let occurring = self.splits(|_| true);
        if occurring.is_empty() {
            let all: Vec<_> = self.results.keys().copied().collect();
            lines.push(format!(
                "It has no connected graph{} {}, so nothing was searched.",
                self.degrees(),
                place(&all, |_| true)
            ));
            return vec![lines.join("\n")];
        }
        let finished = self.splits(|result| !result.is_unfinished);
        let orders: BTreeSet<_> = finished.iter().map(|split| split.order()).collect();
        lines.extend(
            orders
                .into_iter()
                .map(|order| self.findings(&finished, order)),
        );
        let unaudited = self.splits(|result| !result.is_unfinished && result.is_unaudited);
        if !unaudited.is_empty() {
            lines.push(format!(
                "The enumeration was not audited {}: the class is too large to count there. What \
                 follows assumes that it missed no graph.",
                self.place(&unaudited)
            ));
        } else if !finished.is_empty() {
            lines.push("The enumeration was audited by an independent count.".to_owned());
        }

        let mut paragraphs = vec![lines.join("\n")];
        // What holds with any number of colors may go without saying: the main statement has it if
        // there is no class, and it is implied if all graphs, of any degrees, keep the limit.
        let keeps_the_limit = self.splits(|result| result.none_within > 0).is_empty();
        let is_implied = max_colors.is_some() && keeps_the_limit && self.min_degree == 1;
        if class.is_restricted() && !is_implied {
            paragraphs.extend(self.conclusions(None));
        }
        if max_colors.is_some() {
            paragraphs.extend(self.conclusions(max_colors));
        }
        for (splits, why) in [
            (
                self.splits(|result| result.is_unfinished),
                "the search is unfinished",
            ),
            (
                self.splits(|result| result.undecided > 0),
                "the graphs in undecided.csv have no verdict",
            ),
        ] {
            if !splits.is_empty() {
                paragraphs.push(format!(
                    "The class is not settled {}: {why}.",
                    self.place(&splits)
                ));
            }
        }
        paragraphs
    }

    fn occurs_in(&self, split: Split) -> bool {
        self.question.class.occurs_in(split, self.min_degree)
    }

    /// The splits in which the class occurs, and whose results pass a test.
    fn splits(&self, test: impl Fn(&SplitResult) -> bool) -> Vec<Split> {
        let passing = self
            .results
            .iter()
            .filter(|(split, result)| self.occurs_in(**split) && test(result));
        passing.map(|(&split, _)| split).collect()
    }

    fn place(&self, splits: &[Split]) -> String {
        place(splits, |split| self.occurs_in(split))
    }

    fn degrees(&self) -> String {
        match self.min_degree {
            1 => String::new(),
            degree => format!(" with minimum degree {degree} or more"),
        }
    }

    fn findings(&self, finished: &[Split], order: usize) -> String {
        let splits: Vec<_> = (finished.iter().copied())
            .filter(|split| split.order() == order)
            .collect();
        let results = || splits.iter().map(|split| self.results[split]);
        let total =
            |count: fn(SplitResult) -> usize| grouped(results().map(count).sum::<usize>() as u128);
        let scope = match whole_orders(&splits, |split| self.occurs_in(split)).is_empty() {
            true => format!(", {} only", named(&splits)),
            false => String::new(),
        };
        let graphs = match results().map(|result| result.graphs).sum() {
            Some(count) => format!(
                "{}{}, all",
                counted(count, "connected graph"),
                self.degrees()
            ),
            None => format!("every connected graph{}", self.degrees()),
        };
        let within = self.question.max_colors.map_or(String::new(), |limit| {
            format!(
                ", {} with no coloring{}",
                total(|result| result.none_within),
                within(Some(limit))
            )
        });
        format!(
            "Order {order}{scope}: {graphs} searched: {} uncolorable, {} undecided{within}.",
            total(|result| result.uncolorable),
            total(|result| result.undecided)
        )
    }

    /// What holds of colorings within `max_colors`, which is the search's limit or none.
    fn conclusions(&self, max_colors: Option<u32>) -> Vec<String> {
        let (is_limited, within) = (max_colors.is_some(), within(max_colors));
        let clean = self.splits(|result| result.is_clean(is_limited));
        let refuted = self.splits(|result| result.refuted(is_limited) > 0);
        let mut paragraphs = Vec::new();
        if !clean.is_empty() {
            paragraphs.push(format!(
                "In this class, every connected graph{} {} has an interval coloring{within}. This assumes no other \
                 search. {}",
                self.degrees(),
                self.place(&clean),
                self.of_the_others(&clean, max_colors)
            ));
        }
        if !refuted.is_empty() {
            let orders = BTreeSet::from_iter(refuted.iter().map(|split| split.order()));
            paragraphs.push(format!(
                "In this class, some graphs {} have no interval coloring{within}: {} lists those \
                 found. It leaves out the graphs that are disconnected or below the minimum degree.",
                at_orders(&Vec::from_iter(orders)),
                if is_limited { "none-within.csv" } else { "uncolorable.csv" }
            ));
        }
        paragraphs
    }

    /// What follows for the graphs that the `clean` splits leave out.
    fn of_the_others(&self, clean: &[Split], max_colors: Option<u32>) -> String {
        let (class, within) = (self.question.class, within(max_colors));
        let orders = whole_orders(clean, |split| self.occurs_in(split));
        let last = orders
            .last()
            .filter(|_| self.min_degree <= least_irreducible_degree(max_colors));
        let Some(&last) = last else {
            return "Nothing follows for the other graphs of the class.".to_owned();
        };
        let smaller = class.without_lower_bounds();
        let open: Vec<_> = (1..last)
            .filter(|&order| !self.all.clear(&smaller, max_colors, order))
            .collect();
        let others = match self.min_degree {
            1 => "are disconnected",
            _ => "are disconnected or have a vertex of degree 1",
        };
        let reach = match smaller == class {
            true => format!("up to order {last}"),
            false => at_orders(&orders),
        };
        let among = match (smaller == class, smaller.is_restricted()) {
            (true, _) => "in the class".to_owned(),
            (false, true) => format!("in the wider class ({smaller})"),
            (false, false) => "among all bipartite graphs".to_owned(),
        };
        let claim = format!("every graph of the class {reach} has an interval coloring{within}");
        match open.is_empty() {
            true => format!(
                "The graphs that {others} reduce to smaller ones {among}, which are settled here. So {claim}."
            ),
            false => format!(
                "The graphs that {others} reduce to smaller ones {among}. So {claim}, assuming that \
                 there is no smallest counterexample {among} of the orders not settled here ({}).",
                ranges(&open)
            ),
        }
    }
}

fn within(max_colors: Option<u32>) -> String {
    max_colors.map_or(String::new(), |limit| {
        format!(" within {}", counted(limit.into(), "color"))
    })
}

/// The orders of which `splits` has all that matter.
fn whole_orders(splits: &[Split], matters: impl Fn(Split) -> bool) -> Vec<usize> {
    let orders = BTreeSet::from_iter(splits.iter().map(|split| split.order()));
    let is_whole = |&order: &usize| {
        let mut all = Split::restricted_of_order(order).into_iter().flatten();
        all.all(|split| splits.contains(&split) || !matters(split))
    };
    orders.into_iter().filter(is_whole).collect()
}

/// `at orders 4 to 9 and in split 4+6`
fn place(splits: &[Split], matters: impl Fn(Split) -> bool) -> String {
    let orders = whole_orders(splits, matters);
    let others: Vec<_> = (splits.iter().copied())
        .filter(|split| !orders.contains(&split.order()))
        .collect();
    let mut places = Vec::from_iter((!orders.is_empty()).then(|| at_orders(&orders)));
    places.extend((!others.is_empty()).then(|| format!("in {}", named(&others))));
    places.join(" and ")
}

fn at_orders(orders: &[usize]) -> String {
    format!(
        "at order{} {}",
        if orders.len() == 1 { "" } else { "s" },
        ranges(orders)
    )
}

fn named(splits: &[Split]) -> String {
    format!(
        "split{} {}",
        if splits.len() == 1 { "" } else { "s" },
        listed(splits)
    )
}
