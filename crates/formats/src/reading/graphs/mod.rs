//! Graphs. A form with a graph on each line is a `stream`. Any other text is cut into a `part` for
//! each graph by its `syntax`, and the readers in `forms` must agree on each part.

mod builder;
mod forms;
mod part;
pub mod reader;
pub mod record;
mod stream;
mod string_table;
pub mod strings;
mod syntax;
