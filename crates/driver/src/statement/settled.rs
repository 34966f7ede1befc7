//! What some searches settle together.
//!
//! A search covers the connected graphs of some minimum degree. The others *reduce* to smaller
//! graphs: to their components, and, unless the colors are limited, to the graph without a vertex of
//! degree 1. Those smaller graphs meet a class's upper bounds, but not always its lower ones.

use std::collections::BTreeMap;

use gapless_generator::{Class, Shard};
use gapless_graph::Split;
use serde::Serialize;
use serde_with::{As, DisplayFromStr};

use crate::parameters::Domain;
use crate::state::{Found, SplitState, State};

#[derive(Debug, Default)]
pub struct Settled {
    /// The strongest result for each split in each domain.
    pub searches: BTreeMap<Domain, Results>,
    /// The least order at which a search of all graphs, or a shard of one, refuted a graph.
    pub counterexample: Option<usize>,
    /// The different uncolorable graphs, and whether each is in a [`CompleteSplit`].
    pub uncolorable: BTreeMap<String, bool>,
    pub searches_with_uncolorable: usize,
    /// Whether splits were left out, so that it cannot tell what is unsettled.
    pub is_excerpt: bool,
}

pub type Results = BTreeMap<Split, SplitResult>;

/// In the order of strength, strongest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct SplitResult {
    pub is_unfinished: bool,
    pub undecided: usize,
    pub is_unaudited: bool,
    pub uncolorable: usize,
    pub none_within: usize,
    /// The cover does not count them.
    pub graphs: Option<u128>,
}

/// A split that is searched in full and without a class, by its strongest search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct CompleteSplit {
    #[serde(with = "As::<DisplayFromStr>")]
    pub split: Split,
    pub undecided: usize,
    pub min_degree: usize,
    pub uncolorable: usize,
}

impl SplitResult {
    pub fn is_decided(&self) -> bool {
        !self.is_unfinished && self.undecided == 0
    }

    /// Whether a graph was found that has no coloring, or none within the search's limit.
    pub fn is_refuted(&self, is_limited: bool) -> bool {
        self.uncolorable > 0 || (is_limited && self.none_within > 0)
    }

    pub fn is_clean(&self, is_limited: bool) -> bool {
        self.is_decided() && !self.is_refuted(is_limited)
    }
}

impl Settled {
    /// Adds the `taken` splits of a search, and all its uncolorable graphs.
    pub fn add(&mut self, state: &State, mut taken: &[&SplitState]) {
        let parameters = &state.parameters;
        if taken.len() < state.splits.len() {
            self.is_excerpt = true;
            // A class is not empty just because the splits that are left are.
            if taken.iter().all(|split| split.units.units() == 0) {
                taken = &[];
            }
        }
        for split in taken.iter().filter(|_| parameters.shard == Shard::WHOLE) {
            let result = SplitResult {
                is_unfinished: !state.is_complete(split),
                undecided: split.found(Found::Undecided).count(),
                is_unaudited: split.expected_mass.is_none(),
                uncolorable: split.found(Found::Uncolorable).count(),
                none_within: split.none_within().count(),
                graphs: split.graphs_met(),
            };
            self.note(parameters.domain(), split.parts, result);
        }
        self.searches_with_uncolorable += state.found(Found::Uncolorable).take(1).count();
        let is_of_all = !parameters.class.is_restricted();
        for split in &state.splits {
            let is_taken = taken.iter().any(|taken| taken.parts == split.parts);
            let is_complete = is_of_all && is_taken && state.is_complete(split);
            for graph in split.found(Found::Uncolorable) {
                *self.uncolorable.entry(graph.to_owned()).or_default() |= is_complete;
                let order = is_of_all.then(|| split.parts.order());
                self.counterexample = self.counterexample.into_iter().chain(order).min();
            }
        }
    }

    pub fn note(&mut self, mut domain: Domain, split: Split, result: SplitResult) {
        // Every graph of a biregular class has its lower degree.
        if domain.min_degree <= domain.class.biregular.map_or(1, |both| both.lower()) {
            domain.min_degree = 1;
        }
        let known = (self.searches.entry(domain).or_default().entry(split)).or_insert(result);
        *known = result.min(*known);
    }

    pub fn complete_at(&self, order: usize) -> Vec<CompleteSplit> {
        let strongest = |split| {
            let complete = self.searches.iter().filter_map(|(domain, results)| {
                let result = results.get(&split).filter(|result| !result.is_unfinished)?;
                (!domain.class.is_restricted()).then_some(CompleteSplit {
                    split,
                    undecided: result.undecided,
                    min_degree: domain.min_degree,
                    uncolorable: result.uncolorable,
                })
            });
            complete.min()
        };
        let splits = Split::of_order(order).unwrap_or_default();
        splits.into_iter().filter_map(strongest).collect()
    }

    /// Those of every order.
    pub fn complete(&self) -> impl Iterator<Item = CompleteSplit> {
        (1..=Split::MAX_ORDER).flat_map(|order| self.complete_at(order))
    }

    /// The orders that have a complete split.
    pub fn orders(&self) -> impl Iterator<Item = usize> {
        (1..=Split::MAX_ORDER).filter(|&order| !self.complete_at(order).is_empty())
    }

    /// Those of them that lie below every counterexample.
    pub fn orders_without_counterexample(&self) -> impl Iterator<Item = usize> {
        (self.orders()).filter(|&order| self.counterexample.is_none_or(|least| order < least))
    }

    /// Whether the searches show that this order holds no smallest graph of the class that lacks a
    /// coloring within the limit. The class must have no lower bounds.
    pub fn clears(&self, class: &Class, max_colors: Option<u32>, order: usize) -> bool {
        let irreducible = least_irreducible_degree(max_colors);
        let is_clear = |split: Split| {
            let mut searches = self.searches.iter().filter(|(domain, _)| {
                domain.min_degree <= irreducible
                    && domain.class.includes(class)
                    && max_colors.is_none_or(|limit| domain.max_colors.is_some_and(|k| k <= limit))
            });
            let is_clean = |result: &SplitResult| result.is_clean(max_colors.is_some());
            !class.occurs_in(split, irreducible)
                || searches.any(|(_, results)| results.get(&split).is_some_and(is_clean))
        };
        Split::of_order(order).is_ok_and(|splits| splits.into_iter().all(is_clear))
    }

    /// [`Self::clears`] for all graphs, with any number of colors.
    pub fn clears_all(&self, order: usize) -> bool {
        self.clears(&Class::default(), None, order)
    }

    /// The orders below this one that may hold a smallest counterexample.
    pub fn open_below(&self, order: usize) -> Vec<usize> {
        Vec::from_iter((1..order).filter(|&smaller| !self.clears_all(smaller)))
    }

    /// The last order that holds none: along with every smaller order, or else `assuming` some.
    pub fn last_clear_order(&self, assuming: bool) -> Option<usize> {
        let clear = (self.orders_without_counterexample()).filter(|&order| self.clears_all(order));
        (clear.filter(|&order| self.open_below(order).is_empty() != assuming)).last()
    }

    /// The least order at which a search of the class, or of a part of it, has found a graph that
    /// lacks a coloring within the limit.
    pub fn first_refuted(&self, class: &Class, max_colors: Option<u32>) -> Option<usize> {
        let parts = (self.searches.iter()).filter(|(domain, _)| class.includes(&domain.class));
        let refuted = parts.flat_map(|(domain, results)| {
            let is_limited = max_colors.is_some() && domain.max_colors >= max_colors;
            (results.iter()).filter(move |(_, result)| result.is_refuted(is_limited))
        });
        refuted.map(|(split, _)| split.order()).min()
    }
}

/// A pendant edge can take the color next to its neighbor's interval, but that may be a new color.
pub fn least_irreducible_degree(max_colors: Option<u32>) -> usize {
    if max_colors.is_some() { 1 } else { 2 }
}
