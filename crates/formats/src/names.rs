//! Users' names as text that is safe to show.

/// A spreadsheet runs a cell that starts with one of these.
pub(crate) const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

/// What follows `#`, `%` or `//`, if the text starts with that.
pub(crate) fn after_comment_mark(text: &str) -> Option<&str> {
    text.strip_prefix(['#', '%']).or(text.strip_prefix("//"))
}

/// A name on one line, without the characters that steer a terminal or that XML forbids.
pub fn printable(name: &str) -> String {
    let show = |c: char| match c {
        _ if c.is_whitespace() => ' ',
        '\u{fffe}' | '\u{ffff}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ if c.is_control() => '\u{fffd}',
        _ => c,
    };
    name.chars().map(show).collect()
}

/// A name for a message: [`printable`], and cut after 40 characters.
pub fn abridged(name: &str) -> String {
    let (start, ellipsis) = shortened(name);
    printable(start) + ellipsis
}

/// As much of a text as a message shows, and `...` if there is more.
pub(crate) fn shortened(text: &str) -> (&str, &'static str) {
    match text.char_indices().nth(40) {
        Some((end, _)) => (&text[..end], "..."),
        None => (text, ""),
    }
}
