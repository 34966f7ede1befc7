//! The flags that settle a doubt about an input.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use gapless_formats::{Charset, Forms, ReadOptions};

/// For any text.
#[derive(clap::Args, Clone, Copy)]
pub struct Encoded {
    /// The encoding of a text without a byte-order mark, such as cp1252 [default: utf-8]
    #[arg(long, value_name = "NAME")]
    pub charset: Option<Charset>,
}

/// For a text with names.
#[derive(clap::Args)]
pub struct Spelling {
    #[command(flatten)]
    encoded: Encoded,
    /// Take each name as it is written, even if it looks like another, like several or like none
    #[arg(long)]
    exact_names: bool,
}

impl Spelling {
    pub fn options<F: Forms>(&self) -> ReadOptions<F> {
        ReadOptions {
            charset: self.encoded.charset,
            exact_names: self.exact_names,
            ..ReadOptions::default()
        }
    }
}

/// For a table of pairs.
#[derive(clap::Args)]
pub struct Tabular {
    /// The first row holds headings or counts, whatever it says
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// The first row is data, whatever it says
    #[arg(long)]
    no_header: bool,
    /// The column of whole numbers says how often each pair occurs, whatever its heading
    #[arg(long, conflicts_with = "no_counts")]
    counts: bool,
    /// Each row is one pair, whatever its other columns say
    #[arg(long)]
    no_counts: bool,
    #[command(flatten)]
    spelling: Spelling,
}

impl Tabular {
    pub fn options(&self) -> ReadOptions {
        let either = |yes: bool, no: bool| (yes || no).then_some(yes);
        ReadOptions {
            header: either(self.header, self.no_header),
            counts: either(self.counts, self.no_counts),
            ..self.spelling.options()
        }
    }
}

/// For `--from`.
pub fn form_parser<F: Forms>() -> impl TypedValueParser<Value = F> {
    let values = (F::ALL.iter()).map(|&(_, name, help)| PossibleValue::new(name).help(help));
    PossibleValuesParser::new(values).map(|name| {
        let known = F::ALL.iter().find(|known| known.1 == name);
        known.expect("clap has checked the name").0
    })
}
