//! Tasks with precedences.

mod found;
mod make;
mod notation;
mod pairs;
pub mod reader;
mod table;
