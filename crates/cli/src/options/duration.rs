//! Lengths of time, such as `90s`.

use std::time::Duration;

use fundu::{CustomDurationParser, CustomTimeUnit, TimeUnit};

/// A century: longer than any job, and safe to add to a clock reading.
const LONGEST: Duration = Duration::from_secs(100 * 365 * 86_400);
const UNITS: [CustomTimeUnit; 5] = [
    CustomTimeUnit::with_default(TimeUnit::MilliSecond, &["ms"]),
    CustomTimeUnit::with_default(TimeUnit::Second, &["s"]),
    CustomTimeUnit::with_default(TimeUnit::Minute, &["m", "min"]),
    CustomTimeUnit::with_default(TimeUnit::Hour, &["h"]),
    CustomTimeUnit::with_default(TimeUnit::Day, &["d"]),
];

/// Reads `90s`, `1.5h` or `1h30m`, and Slurm's `04:00:00` or `1-12`. A bare number is seconds.
pub fn parse_duration(text: &str) -> Result<Duration, String> {
    let text = &with_units(text);
    let parser = CustomDurationParser::builder()
        .time_units(&UNITS)
        .parse_multiple(None)
        .build();
    let duration = (parser.parse(text).ok())
        .and_then(|duration| Duration::try_from(duration).ok())
        .filter(|_| names_its_units(text))
        .ok_or("write a time such as 500ms, 90s, 15m, 1h30m, 2d, 04:00:00 or 1-00:00:00")?;
    match duration <= LONGEST {
        true => Ok(duration),
        false => Err("the time must be at most 100 years".to_owned()),
    }
}

/// Slurm's `H:M:S`, `D-H`, `D-H:M` and `D-H:M:S` in our spelling, and any other text as it is.
fn with_units(text: &str) -> String {
    let (days, clock) = text.split_once('-').unwrap_or(("0", text));
    let numbers: Vec<_> = [days].into_iter().chain(clock.split(':')).collect();
    let is_count = |part: &&str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let least = if text.contains('-') { 2 } else { 4 };
    if !(least..=4).contains(&numbers.len()) || !numbers.iter().all(is_count) {
        return text.to_owned();
    }
    let parts = numbers.iter().zip(["d", "h", "m", "s"]);
    parts.flat_map(|(&number, unit)| [number, unit]).collect()
}

/// The parser would take a bare number for seconds in a sum too, as in `1h30` or `1-2h`.
fn names_its_units(text: &str) -> bool {
    let is_number = |part: &str| part.parse::<f64>().is_ok();
    let mut numbers = text
        .split(char::is_alphabetic)
        .filter(|part| !part.is_empty());
    is_number(text) || (text.ends_with(char::is_alphabetic) && numbers.all(is_number))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_units_and_their_sums() {
        for (text, millis) in [
            ("90s", 90_000),
            ("90", 90_000),
            ("0", 0),
            ("250ms", 250),
            ("1.5h", 5_400_000),
            ("1h30m", 5_400_000),
            ("0.333h", 1_198_800),
            ("30min1h", 5_400_000),
            ("2d", 172_800_000),
            ("01:30:00", 5_400_000),
            ("0:90:01", 5_401_000),
            ("2-00:00:00", 172_800_000),
            ("0-1:30", 5_400_000),
            ("1-24", 172_800_000),
        ] {
            assert_eq!(parse_duration(text), Ok(Duration::from_millis(millis)));
        }
    }

    #[test]
    fn refuses_the_rest() {
        for text in [
            "",
            "s",
            "-1",
            "-1s",
            "1h30",
            "1:30",
            "5 years",
            "nan",
            "inf",
            "99999d",
            "15M",
            "1-2h",
            "1.5.2h",
            "1 30m",
            "1-",
            "1:2:3:4",
            "1-2:3:4:5",
            "1::2",
            "1-2-3",
        ] {
            assert!(parse_duration(text).is_err(), "{text}");
        }
    }
}
