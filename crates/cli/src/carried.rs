//! The input's own columns, after those of an output.

use gapless_formats::text_cell;

/// Adds `carried` to the headings of an output. One that is taken gets `input_` in front.
pub fn add_headings<'a>(headings: &mut Vec<String>, carried: impl IntoIterator<Item = &'a String>) {
    let mut taken: std::collections::HashSet<_> = headings
        .iter()
        .map(|heading| heading.to_lowercase())
        .collect();
    for heading in carried {
        let mut free = heading.clone();
        if taken.contains(&free.to_lowercase()) {
            free = format!("input_{heading}");
        }
        while !taken.insert(free.to_lowercase()) {
            free = format!("{free}_{}", headings.len() + 1);
        }
        headings.push(text_cell(&free).into());
    }
}
