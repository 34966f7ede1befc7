//! The words for one class: what was searched, what was found, and what follows.

use std::{collections::BTreeMap, collections::BTreeSet, fmt};

use gapless_graph::Split;
use serde::Serialize;
use serde_with::{As, DisplayFromStr, Same};

use super::counts::{Counts, describe};
use super::settled::{Results, Settled, SplitResult, least_irreducible_degree};
use super::{Conclusion, Kind};
use crate::parameters::Domain;
use crate::words::{counted, named_splits, ranges};

/// What follows from the searches of one class, with one limit on the colors and one minimum degree.
#[derive(Debug, Serialize)]
pub struct ClassStatement {
    class: String,
    max_colors: Option<u32>,
    min_degree: usize,
    #[serde(with = "As::<BTreeMap<DisplayFromStr, Same>>")]
    splits: Results,
    counts: String,
    /// Whether an independent count has confirmed the enumeration, if a split is finished.
    audit: Option<String>,
    conclusions: Vec<Conclusion>,
}

impl fmt::Display for ClassStatement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Class: {}.\n{}", self.class, self.counts)?;
        (self.audit.iter()).try_for_each(|audit| writeln!(f, "{audit}"))?;
        (self.conclusions.iter()).try_for_each(|each| writeln!(f, "\n{}", each.text))
    }
}

pub fn statements(all: &Settled) -> Vec<ClassStatement> {
    let sections = (all.searches.iter()).map(|(&domain, results)| Section {
        all,
        domain,
        results,
    });
    sections.filter_map(|section| section.statement()).collect()
}

struct Section<'a> {
    all: &'a Settled,
    domain: Domain,
    results: &'a Results,
}

impl Section<'_> {
    fn statement(&self) -> Option<ClassStatement> {
        let (class, max_colors) = (self.domain.class, self.domain.max_colors);
        let mut conclusions = (class.is_restricted() || max_colors.is_some()).then(Vec::new)?;
        // What holds with any number of colors may go without saying: the main statement has it if
        // there is no class, and it is implied if all graphs, of any degrees, keep the limit.
        let keeps_the_limit = self.splits(|result| result.none_within > 0).is_empty();
        let is_implied = max_colors.is_some() && keeps_the_limit && self.domain.min_degree == 1;
        if class.is_restricted() && !is_implied {
            conclusions.extend(self.conclusions(None));
        }
        if max_colors.is_some() {
            conclusions.extend(self.conclusions(max_colors));
        }
        let unfinished = self.splits(|result| result.is_unfinished);
        let undecided = self.splits(|result| result.undecided > 0);
        for (splits, why) in [
            (unfinished, "the search is unfinished"),
            (undecided, "the graphs in undecided.csv have no verdict"),
        ] {
            let text = format!("The class is not settled {}: {why}.", self.place(&splits));
            conclusions.extend((!splits.is_empty()).then(|| Kind::Unsettled.says(text)));
        }
        let (counts, audit) = self.counts();
        Some(ClassStatement {
            class: class.to_string(),
            max_colors,
            min_degree: self.domain.min_degree,
            splits: self.results.clone(),
            counts,
            audit,
            conclusions,
        })
    }

    fn counts(&self) -> (String, Option<String>) {
        if self.splits(|_| true).is_empty() {
            let all: Vec<_> = self.results.keys().copied().collect();
            let (degrees, place) = (self.degrees(), place(&all, |_| true));
            return (
                format!("It is empty: it has no connected graph{degrees} {place}."),
                None,
            );
        }
        let finished = self.splits(|result| !result.is_unfinished);
        if finished.is_empty() {
            return ("No split of it is finished.".to_owned(), None);
        }
        let orders: Vec<_> = (orders_of(&finished).into_iter())
            .map(|order| self.counts_at(&finished, order))
            .collect();
        let found = describe(&orders, self.domain.max_colors, |graphs| match graphs {
            Some(count) => {
                let graphs = counted(count, "connected graph");
                format!("{graphs}{}, all", self.degrees())
            }
            None => format!("all connected graphs{}", self.degrees()),
        });
        let unaudited = self.splits(|result| !result.is_unfinished && result.is_unaudited);
        let audit = match unaudited.is_empty() {
            true => "The enumeration was audited by an independent count.".to_owned(),
            false => format!(
                "The enumeration was not audited {}: the class is too large to count there. What \
                 follows assumes that it missed no graph.",
                self.place(&unaudited)
            ),
        };
        (found, Some(audit))
    }

    fn counts_at(&self, finished: &[Split], order: usize) -> Counts {
        let splits: Vec<_> = (finished.iter().copied())
            .filter(|split| split.order() == order)
            .collect();
        let results: Vec<_> = splits.iter().map(|split| self.results[split]).collect();
        Counts {
            order,
            only: self.whole_orders(&splits).is_empty().then_some(splits),
            graphs: results.iter().map(|result| result.graphs).sum(),
            uncolorable: results.iter().map(|result| result.uncolorable).sum(),
            undecided: results.iter().map(|result| result.undecided).sum(),
            none_within: results.iter().map(|result| result.none_within).sum(),
        }
    }

    /// What holds of colorings within `max_colors`, which is the search's limit or none.
    fn conclusions(&self, max_colors: Option<u32>) -> Option<Conclusion> {
        let (is_limited, within) = (max_colors.is_some(), within(max_colors));
        let clean = self.splits(|result| result.is_clean(is_limited));
        let refuted = self.splits(|result| result.is_refuted(is_limited));
        let mut sentences = Vec::new();
        if !clean.is_empty() {
            sentences.push(format!(
                "In this class, every connected graph{} {} has an interval coloring{within}. This \
                 assumes no other search.",
                self.degrees(),
                self.place(&clean)
            ));
        }
        let (kind, file) = match is_limited {
            true => (Kind::NoneWithin, "none-within.csv"),
            false => (Kind::Uncolorable, "uncolorable.csv"),
        };
        if !refuted.is_empty() {
            sentences.push(format!(
                "In this class, some graphs {} have no interval coloring{within}: {file} lists \
                 those found.",
                at_orders(&orders_of(&refuted)),
            ));
        }
        (!sentences.is_empty()).then(|| {
            sentences.push(self.of_the_others(max_colors));
            if refuted.is_empty() {
                Kind::Colorable
            } else {
                kind
            }
            .says(sentences.join(" "))
        })
    }

    /// What follows for the graphs that a search leaves out.
    fn of_the_others(&self, max_colors: Option<u32>) -> String {
        let (class, within) = (self.domain.class, within(max_colors));
        let smaller = class.without_lower_bounds();
        let first_refuted = self.all.first_refuted(&smaller, max_colors);
        let mut reach = self.splits(SplitResult::is_decided);
        reach.retain(|split| first_refuted.is_none_or(|first| split.order() <= first));
        let others = match self.domain.min_degree {
            1 => "are disconnected".to_owned(),
            2 => "are disconnected or have a vertex of degree 1".to_owned(),
            degree => format!("are disconnected or have a vertex of degree below {degree}"),
        };
        let do_reduce = self.domain.min_degree <= least_irreducible_degree(max_colors);
        let Some(&last) = orders_of(&reach).last().filter(|_| do_reduce) else {
            return format!("Nothing is claimed of the graphs that {others}.");
        };
        let is_whole = self.whole_orders(&reach).contains(&last) && first_refuted != Some(last);
        let subject = match smaller == class && is_whole {
            true => format!("every graph of the class up to order {last}"),
            false => format!("each graph left out {}", self.place(&reach)),
        };
        let among = match (smaller == class, smaller.is_restricted()) {
            (true, _) => "in the class".to_owned(),
            (false, true) => format!("in the wider class ({smaller})"),
            (false, false) => "among all bipartite graphs".to_owned(),
        };
        let open = Vec::from_iter((1..last).filter(|&n| !self.all.clears(&smaller, max_colors, n)));
        let ground = match open.is_empty() {
            true => "since all smaller orders are settled here".to_owned(),
            false => format!(
                "assuming that there is no smallest counterexample {among} at the orders not \
                 settled here ({})",
                ranges(&open)
            ),
        };
        format!(
            "The graphs that {others} were left out, and reduce to smaller ones. So {subject} has an \
             interval coloring{within}, {ground}."
        )
    }

    fn degrees(&self) -> String {
        match self.domain.min_degree {
            1 => String::new(),
            degree => format!(" of minimum degree {degree} or more"),
        }
    }

    fn occurs_in(&self, split: Split) -> bool {
        self.domain.class.occurs_in(split, self.domain.min_degree)
    }

    /// The splits in which the class occurs, and whose results pass a test.
    fn splits(&self, test: impl Fn(&SplitResult) -> bool) -> Vec<Split> {
        let passing =
            (self.results.iter()).filter(|(split, result)| self.occurs_in(**split) && test(result));
        passing.map(|(&split, _)| split).collect()
    }

    fn whole_orders(&self, splits: &[Split]) -> Vec<usize> {
        whole_orders(splits, |split| self.occurs_in(split))
    }

    fn place(&self, splits: &[Split]) -> String {
        place(splits, |split| self.occurs_in(split))
    }
}

fn within(max_colors: Option<u32>) -> String {
    max_colors.map_or(String::new(), |limit| {
        format!(" within {}", counted(limit, "color"))
    })
}

fn orders_of(splits: &[Split]) -> Vec<usize> {
    Vec::from_iter(BTreeSet::from_iter(
        splits.iter().map(|split| split.order()),
    ))
}

/// The orders of which `splits` has all that matter.
fn whole_orders(splits: &[Split], matters: impl Fn(Split) -> bool) -> Vec<usize> {
    let is_whole = |&order: &usize| {
        let mut all = Split::of_order(order).into_iter().flatten();
        all.all(|split| splits.contains(&split) || !matters(split))
    };
    orders_of(splits).into_iter().filter(is_whole).collect()
}

/// `at orders 4 to 9 and in split 4+6`
fn place(splits: &[Split], matters: impl Fn(Split) -> bool) -> String {
    let orders = whole_orders(splits, matters);
    let others: Vec<_> = (splits.iter().copied())
        .filter(|split| !orders.contains(&split.order()))
        .collect();
    let mut places = Vec::from_iter((!orders.is_empty()).then(|| at_orders(&orders)));
    places.extend((!others.is_empty()).then(|| format!("in {}", named_splits(&others))));
    places.join(" and ")
}

fn at_orders(orders: &[usize]) -> String {
    let ending = if orders.len() == 1 { "" } else { "s" };
    format!("at order{ending} {}", ranges(orders))
}
