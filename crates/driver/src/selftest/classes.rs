//! The checks of restricted classes. The count that audits a class shares its bounds with the walk,
//! so these compare both with the definition.

use gapless_generator::{Class, Plan};
use gapless_graph::Split;
use rayon::prelude::*;

use super::whole::{count, search, search_of, splits_up_to};

const ORDER: usize = 11;
/// The maximum degree, the edges, and the degrees of a biregular class.
const CLASSES: [[&str; 3]; 6] = [
    ["..3", "..", ""],
    ["5..", "..", ""],
    ["..", "..14", ""],
    ["..", "22..", ""],
    ["4..5", "15..17", ""],
    ["..", "..", "2,3"],
];

fn each_case(check: fn(Class, Split) -> Result<(), String>) -> Result<usize, String> {
    CLASSES
        .par_iter()
        .try_for_each(|[max_degree, edges, biregular]| {
            let class = Class {
                max_degree: max_degree.parse().expect("a range"),
                edges: edges.parse().expect("a range"),
                biregular: biregular.parse().ok(),
            };
            splits_up_to(ORDER).into_iter().try_for_each(|split| {
                check(class, split).map_err(|fault| format!("{fault} ({class}, {split})"))
            })
        })?;
    Ok(CLASSES.len())
}

/// By testing every graph of the split.
fn members(class: Class, split: Split, min_degree: usize) -> Result<u128, String> {
    count(&Plan::graphs(split, min_degree), |matrix| {
        class.contains(&matrix.to_graph())
    })
}

/// Gives the number of classes.
pub fn are_listed_whole() -> Result<usize, String> {
    each_case(|class, split| {
        let listed = count(&Plan::graphs_in(&class, split, 1), |_| true)?;
        match members(class, split, 1)? {
            members if members == listed => Ok(()),
            members => Err(format!("{listed} graphs are listed, not {members}")),
        }
    })
}

/// Gives the number of classes.
pub fn are_covered_whole() -> Result<usize, String> {
    each_case(|class, split| {
        let mut parameters = search_of(split, 2);
        (parameters.class, parameters.check_all) = (class, true);
        match search(&parameters, &[])? < members(class, split, 2)? {
            true => Err("there are fewer colorings than graphs".to_owned()),
            false => Ok(()),
        }
    })
}
