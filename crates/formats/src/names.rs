//! When two names are the same, and when they only look it.

use std::collections::HashMap;
use unicode_normalization::UnicodeNormalization;

/// The composed form, so that `é` is one name however a system stored it.
pub(crate) fn normalized(name: &str) -> String {
    if name.is_ascii() {
        name.to_owned()
    } else {
        name.nfc().collect()
    }
}

/// The first two of the distinct `names` that differ only in letter case, letter width, spaces or
/// a final period, and so may be a slip.
pub fn lookalikes(names: &[String]) -> Option<[&str; 2]> {
    let mut seen = HashMap::new();
    // Two plain names cannot be alike, so only the others need a place in the table.
    let is_plain = |name: &str| {
        name.bytes()
            .all(|b| matches!(b, b'a'..=b'z' | b'0'..=b'9' | b'_'))
    };
    for name in names.iter().filter(|name| !is_plain(name)) {
        let letters = name
            .trim_end_matches('.')
            .nfkc()
            .filter(|c| !c.is_whitespace());
        let key: String = letters.flat_map(char::to_lowercase).collect();
        if let Some(first) = seen.insert(key, name) {
            return Some([first, name]);
        }
    }
    let mut plain = names.iter().filter(|name| is_plain(name));
    plain.find_map(|name| Some([name, seen.get(name)?.as_str()]))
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

/// The `1` of `[1,]` or `[,1]`, as R names the rows and columns of a matrix that it prints.
pub(crate) fn without_r_brackets(name: &str) -> &str {
    name.trim_matches(['[', ',', ']'])
}

/// A number as tables hold them. `007` is a name.
pub(crate) fn number(text: &str) -> Option<f64> {
    let is_padded = matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
    let value = text.parse().ok();
    value.filter(|value: &f64| value.is_finite() && !is_padded)
}

/// A number in plain digits.
pub(crate) fn whole_number(text: &str) -> Option<usize> {
    let is_plain = text == "0" || text.starts_with(|c| matches!(c, '1'..='9'));
    text.parse().ok().filter(|_| is_plain)
}

/// Whether a word is an arrow, an ellipsis or the like, or two names with an arrow between them.
pub(crate) fn is_syntax(word: &str) -> bool {
    let is_mark =
        |c: char| "-<>=:;|.~–—…→←↔⇒⟷\u{f3d4}\u{f3d5}".contains(c) || ('─'..='╿').contains(&c);
    let between = word.trim_matches(|c: char| c.is_alphanumeric() || c == '_');
    let is_arrow = ["->", "<-", "<->", "=>", "→", "<", ">"].contains(&between.trim())
        && !word.starts_with(between)
        && !word.ends_with(between);
    is_arrow || word == "{}" || !word.is_empty() && word.chars().all(is_mark)
}
