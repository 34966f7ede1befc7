//! What follows from searches of a restricted class, or with a limit on the colors.
//!
//! A search covers the connected graphs of some minimum degree. The others *reduce* to smaller
//! graphs: to their components, and, unless the colors are limited, to the graph without a vertex of
//! degree 1. Those smaller graphs meet the class's upper bounds, but not always its lower ones.

mod section;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use gapless_generator::{Class, Shard};
use gapless_graph::Split;

use super::state::{Found, SplitState, State};
use crate::engine::Question;
use section::Section;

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
    fn is_decided(&self) -> bool {
        !self.is_unfinished && self.undecided == 0
    }

    /// Whether a graph was found that has no coloring, or none within the search's limit.
    fn is_refuted(&self, is_limited: bool) -> bool {
        self.uncolorable > 0 || (is_limited && self.none_within > 0)
    }

    fn is_clean(&self, is_limited: bool) -> bool {
        self.is_decided() && !self.is_refuted(is_limited)
    }
}

impl Classes {
    pub fn add(&mut self, state: &State, split: &SplitState) {
        let parameters = &state.parameters;
        if parameters.shard == Shard::WHOLE {
            let result = SplitResult {
                is_unfinished: !state.is_complete(split),
                undecided: split.found(Found::Undecided).count(),
                is_unaudited: split.expected_mass.is_none(),
                uncolorable: split.found(Found::Uncolorable).count(),
                none_within: split.none_within().count(),
                graphs: split.graphs_met(),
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

    /// Whether the searches show that this order holds no smallest graph of the class that lacks a
    /// coloring within `max_colors`. The class must have no lower bounds.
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

    /// The least order at which a search of the class, or of a part of it, has found such a graph.
    fn first_refuted(&self, class: &Class, max_colors: Option<u32>) -> Option<usize> {
        let parts = (self.0.iter()).filter(|((question, _), _)| class.includes(&question.class));
        let orders = parts.flat_map(|((question, _), results)| {
            let is_limited = max_colors.is_some() && question.max_colors >= max_colors;
            let refuted = results
                .iter()
                .filter(move |(_, result)| result.is_refuted(is_limited));
            refuted.map(|(split, _)| split.order())
        });
        orders.min()
    }
}

/// A pendant edge can take the color next to its neighbor's interval, but that may be a new color.
fn least_irreducible_degree(max_colors: Option<u32>) -> usize {
    if max_colors.is_some() { 1 } else { 2 }
}
