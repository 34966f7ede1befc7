//! From bytes to lines, and from lines to rows of cells.

mod comments;
mod dialect;
mod lines;
mod table;

pub(crate) use comments::{COMMENT_MARKS, is_comment, without_comment_lines, without_comments};
pub(crate) use dialect::{choose_delimiter, has_dictionary, rows};
pub(crate) use lines::{Line, Lines};
pub(crate) use table::{
    DELIMITERS, FORMULA_STARTS, MAX_TITLE_LINES, SPACES, Splitter, TableRow, find_header,
};

/// The most cells, or values in brackets, that an input which is read whole may have.
pub(crate) const MAX_CELLS: usize = 4_000_000;
