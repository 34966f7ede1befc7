//! Which graphs a command is about: an order or a range of orders, and perhaps one split.

use std::ops::RangeInclusive;

use gapless_generator::Class;
use gapless_graph::{Split, SplitError};

use crate::failure::Failure;

#[derive(clap::Args, Clone, Debug)]
pub struct Scope {
    /// The number of vertices, or a range such as 15..18, ends included
    #[arg(value_name = "N", value_parser = parse_orders, allow_negative_numbers = true)]
    pub orders: RangeInclusive<usize>,

    /// Only the graphs with A vertices on one side and B on the other
    #[arg(long, value_name = "A+B", value_parser = parse_parts)]
    pub parts: Option<Split>,
}

impl Scope {
    /// The splits asked for, by order and then narrowest first.
    pub fn splits(&self, class: &Class) -> Result<Vec<Split>, Failure> {
        let (first, last) = (*self.orders.start(), *self.orders.end());
        let splits = match self.parts {
            Some(split) if first != last => Err(Failure::usage(format_args!(
                "--parts {split} goes with one order, not with the range {first}..{last}"
            ))),
            Some(split) if split.order() != first => Err(Failure::usage(format_args!(
                "--parts {split} has {} vertices, not {first}",
                split.order()
            ))),
            Some(split) => Ok(vec![split]),
            None => Ok((first..=last)
                .filter_map(Split::restricted_of_order)
                .flatten()
                .collect()),
        }?;
        let past_limits = splits
            .iter()
            .find_map(|split| Split::new(split.columns(), split.rows()).err());
        match past_limits.filter(|_| !class.is_restricted()) {
            None => Ok(splits),
            Some(error) => Err(Failure::usage(format_args!(
                "{error}{}. Only a class restricted by --max-degree, --edges or --biregular may \
                 have any split of up to {} vertices",
                match (&error, self.parts) {
                    (SplitError::TooWide(..), None) => "; choose a narrower one with --parts",
                    _ => "",
                },
                Split::MAX_RESTRICTED_ORDER
            ))),
        }
    }
}

fn parse_orders(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let (first, last) = (parse_order(first)?, parse_order(last)?);
    if first > last {
        return Err(format!("the range is empty: write {last}..{first}"));
    }
    Ok(first..=last)
}

fn parse_order(text: &str) -> Result<usize, String> {
    match text.parse() {
        Ok(order @ 1..=Split::MAX_RESTRICTED_ORDER) => Ok(order),
        Ok(order) => Err(with_limit_of_classes(SplitError::Order(order))),
        Err(_) => Err(format!(
            "write an order from 1 to {}, or a range such as 15..18",
            Split::MAX_ORDER
        )),
    }
}

fn parse_parts(text: &str) -> Result<Split, String> {
    Split::parse_restricted(text).map_err(|error| match error {
        SplitError::Order(_) => with_limit_of_classes(error),
        _ => error.to_string(),
    })
}

fn with_limit_of_classes(error: SplitError) -> String {
    format!(
        "{error}; a restricted class may have up to {}",
        Split::MAX_RESTRICTED_ORDER
    )
}
