//! Reading people's files. `agreement` has the one mechanism that chooses among the readers.

/// A regular expression that is compiled once.
macro_rules! regex {
    ($pattern:literal) => {{
        use {regex::Regex, std::sync::LazyLock};
        static REGEX: LazyLock<Regex> =
            LazyLock::new(|| Regex::new($pattern).expect("it is valid"));
        &*REGEX
    }};
}

mod agreement;
pub mod error;
mod foreign;
pub mod graphs;
mod headings;
pub mod lines;
pub mod meetings;
pub mod options;
pub mod pairs;
mod sheet;
mod spelling;
pub mod table;
pub mod tasks;
