//! Lengths of time, such as `90s`.

use std::time::Duration;

/// A century: longer than any job, and safe to add to a clock reading.
const LONGEST: Duration = Duration::from_secs(100 * 365 * 86_400);

/// Reads `90s`, `1.5h` or `1h30m`. A bare number is seconds.
pub fn parse_duration(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().or_else(|| sum_of_terms(text));
    let seconds = seconds
        .filter(|seconds| *seconds >= 0.0)
        .ok_or("write a time such as 500ms, 90s, 15m, 1h30m or 2d")?;
    Duration::try_from_secs_f64(seconds)
        .ok()
        .filter(|duration| *duration <= LONGEST)
        .ok_or_else(|| "the time must be at most 100 years".to_owned())
}

fn sum_of_terms(text: &str) -> Option<f64> {
    let (number, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.')?);
    let (unit, rest) = rest.split_at(
        rest.find(|c: char| !c.is_alphabetic())
            .unwrap_or(rest.len()),
    );
    let scale = match unit {
        "ms" => 0.001,
        "s" => 1.0,
        "m" | "min" => 60.0,
        "h" => 3600.0,
        "d" => 86_400.0,
        _ => return None,
    };
    let others = if rest.is_empty() {
        0.0
    } else {
        sum_of_terms(rest)?
    };
    Some(number.parse::<f64>().ok()? * scale + others)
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
            ("2d", 172_800_000),
        ] {
            assert_eq!(parse_duration(text), Ok(Duration::from_millis(millis)));
        }
    }

    #[test]
    fn refuses_the_rest() {
        for text in [
            "", "s", "-1", "-1s", "1h30", "1:30", "5 years", "nan", "inf", "99999d",
        ] {
            assert!(parse_duration(text).is_err(), "{text}");
        }
    }
}
