//! From the lines of a text to the rows of each of its graphs.

mod brackets;
pub mod cut;
mod dimacs;
mod graphml;
mod literal;
mod plain;
mod printed;
mod value;
