//! Which graphs a command is about: an order or a range of orders, and perhaps one split.

use std::ops::RangeInclusive;

use gapless_driver::Target;
use gapless_generator::Class;
use gapless_graph::{Split, SplitError};

use crate::failure::Failure;

#[derive(clap::Args, Clone, Debug)]
pub struct Scope {
    /// The number of vertices, or a range such as 15..18, ends included
    #[arg(value_name = "N", value_parser = parse_orders, allow_negative_numbers = true)]
    pub orders: RangeInclusive<usize>,

    /// Only the graphs with A vertices on one side and B on the other
    #[arg(long, value_name = "A+B")]
    pub parts: Option<Split>,
}

impl Scope {
    pub fn target(&self) -> Target {
        (self.parts).map_or(Target::Orders(self.orders.clone()), Target::Split)
    }

    /// The splits asked for, by order and then narrowest first.
    pub fn splits(&self, class: &Class) -> Result<Vec<Split>, Failure> {
        const CLASSES: &str =
            "Only a class restricted by --max-degree, --edges or --biregular may be that large";
        let (first, last) = (*self.orders.start(), *self.orders.end());
        let refusal = match (self.parts, self.target().splits(class)) {
            (Some(split), _) if first != last => {
                format!("--parts {split} goes with one order, not with the range {first}..{last}")
            }
            (Some(split), _) if split.order() != first => {
                format!(
                    "--parts {split} has {} vertices, not {first}",
                    split.order()
                )
            }
            (_, Ok(splits)) => return Ok(splits),
            (None, Err(error @ SplitError::TooWide(..))) => {
                format!("{error}; choose a narrower one with --parts. {CLASSES}")
            }
            (_, Err(error)) => format!("{error}. {CLASSES}"),
        };
        Err(Failure::usage(refusal))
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
        Ok(order) => Err(SplitError::Order(order).to_string()),
        Err(_) => Err(format!(
            "write an order from 1 to {}, or a range such as 15..18",
            Split::MAX_ORDER
        )),
    }
}
