//! Numbers and times as people read them.

use gapless_graph::Split;

/// `575,252,112`
pub fn grouped(number: impl ToString) -> String {
    let digits = number.to_string();
    let groups = digits.as_bytes().rchunks(3).rev();
    joined(groups.map(String::from_utf8_lossy), ",")
}

/// `1 graph`, `2,000 graphs`
pub fn counted(number: impl ToString, noun: &str) -> String {
    match grouped(number).as_str() {
        "1" => format!("1 {noun}"),
        number => format!("{number} {noun}s"),
    }
}

/// `2 uncolorable, 0 undecided`, and with a limit `, 5 with no coloring within 6 colors`
pub fn findings(uncolorable: usize, undecided: usize, beyond: usize, limit: Option<u32>) -> String {
    let [uncolorable, undecided, beyond] = [uncolorable, undecided, beyond].map(grouped);
    let within = |limit| {
        format!(
            ", {beyond} with no coloring within {}",
            counted(limit, "color")
        )
    };
    let within = limit.map(within).unwrap_or_default();
    format!("{uncolorable} uncolorable, {undecided} undecided{within}")
}

/// `12.3 s`, `4.0 min`, `2.5 h`, `3.2 days`
pub fn time_span(seconds: f64) -> String {
    let (scale, unit) = [(86_400.0, "days"), (3600.0, "h"), (60.0, "min")]
        .into_iter()
        .find(|(scale, _)| seconds >= 2.0 * scale)
        .unwrap_or((1.0, "s"));
    format!("{:.1} {unit}", seconds / scale)
}

/// `99.9%`, and `100.0%` only for the whole.
pub fn percent(share: f64) -> String {
    format!("{:.1}%", (share * 1000.0).floor() / 10.0)
}

/// A table with its first column flush left and the others flush right.
pub fn aligned<'a>(
    header: impl IntoIterator<Item = &'a str>,
    rows: impl Iterator<Item: IntoIterator<Item = String>>,
) -> String {
    let header = Vec::from_iter(header.into_iter().map(str::to_owned));
    let rows = Vec::from_iter([header].into_iter().chain(rows.map(Vec::from_iter)));
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths = Vec::from_iter((0..rows[0].len()).filter_map(width));
    let line = |row: &Vec<String>| {
        let first = format!("{:1$}", row[0], widths[0]);
        (1..widths.len()).fold(first, |line, column| {
            format!("{line}  {:>1$}", row[column], widths[column])
        })
    };
    joined(rows.iter().map(line), "\n")
}

/// `1, 4 to 6, 9` for ascending numbers.
pub fn ranges(numbers: &[usize]) -> String {
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, _, .., last] => format!("{first} to {last}"),
        short => listed(short),
    });
    listed(runs)
}

/// `a, b, c`
pub fn listed(items: impl IntoIterator<Item: ToString>) -> String {
    joined(items, ", ")
}

/// `split 3+4`, `splits 3+4, 4+4`
pub fn named_splits(splits: &[Split]) -> String {
    let ending = if splits.len() == 1 { "" } else { "s" };
    format!("split{ending} {}", listed(splits))
}

/// `a b c`
pub fn spaced(items: impl IntoIterator<Item: ToString>) -> String {
    joined(items, " ")
}

fn joined(items: impl IntoIterator<Item: ToString>, separator: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writes_numbers_for_people() {
        assert_eq!(grouped(14_018_009_962u64), "14,018,009,962");
        assert_eq!(
            [counted(1, "unit"), counted(1000, "unit")],
            ["1 unit", "1,000 units"]
        );
        assert_eq!([time_span(90.0), time_span(9000.0)], ["90.0 s", "2.5 h"]);
        assert_eq!(ranges(&[1, 2, 4, 5, 6, 9]), "1, 2, 4 to 6, 9");
    }
}
