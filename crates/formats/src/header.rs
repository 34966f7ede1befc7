//! Telling a header from a first pair of names.

use crate::table::{MAX_TITLE_LINES, TableRow};

/// Words that head a column of names, in the singular.
const HEADINGS: &str = "advisor applicant buyer candidate child class client coach col column \
    company course customer destination doctor dst employee employer end examiner family first \
    from group guest head host instructor interviewee interviewer job lecturer left machine \
    manager meet mentee mentor name node nurse parent participant party patient person player \
    processor professor pupil recruiter resource right room second seller side source src staff \
    start student subject supervisor tail target task teacher team to trainer tutor u v vertex \
    visitor who whom with worker";

/// Whether the first row of names heads the columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Header {
    /// It does if it has usual headings, such as `teacher,class`, that no later row repeats.
    Detect,
    /// It does.
    Present,
    /// It does not.
    Absent,
}

/// Only rows of one cell may stand above a header, so that no pair is ever taken for a title.
pub(crate) fn locate_header(rows: &[TableRow], header: Header) -> Option<usize> {
    let index = (rows.iter().take(MAX_TITLE_LINES + 1)).position(|row| filled(row).count() >= 2)?;
    let is_heading = |cell: &String| {
        let word = stem(cell);
        let is_form_of = |heading| matches!(word.strip_prefix(heading), Some("" | "s" | "es"));
        // `teacher 1` above `teacher 2` is a name.
        HEADINGS.split(' ').any(is_form_of)
            && !(rows[index + 1..].iter().flat_map(filled).take(4096))
                .any(|later| stem(later) == word)
    };
    match header {
        Header::Detect => filled(&rows[index]).take(2).all(is_heading),
        Header::Present => true,
        Header::Absent => false,
    }
    .then_some(index)
}

/// The first word of a cell, in lower case: `teacher` for `Teacher_name` or `teacher2`.
fn stem(cell: &str) -> String {
    let letters = cell.chars().take_while(|c| c.is_alphabetic());
    letters.flat_map(char::to_lowercase).collect()
}

fn filled(row: &TableRow) -> impl Iterator<Item = &String> {
    row.cells.iter().filter(|cell| !cell.is_empty())
}
