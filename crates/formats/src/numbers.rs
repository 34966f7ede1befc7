//! Numbers as files hold them. `007` is a name.

pub(crate) fn number(text: &str) -> Option<f64> {
    let is_padded = matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
    let value = text.parse().ok();
    value.filter(|value: &f64| value.is_finite() && !is_padded)
}

pub(crate) fn is_number(text: &str) -> bool {
    number(text).is_some()
}

/// A number in plain digits.
pub(crate) fn digits(text: &str) -> Option<usize> {
    let is_plain = text == "0" || text.starts_with(|c| matches!(c, '1'..='9'));
    text.parse().ok().filter(|_| is_plain)
}

/// A whole number, also as pandas and NumPy write one: `2.0`, `2.000000e+00`. But `2.000` may be two
/// thousand.
pub(crate) fn whole(text: &str) -> Option<usize> {
    let Some((start, zeros)) = text.split_once('.') else {
        return digits(text);
    };
    match zeros {
        "0" | "00" => digits(start),
        _ if zeros.len() > 9 && zeros.contains("e+") => number(text)
            .filter(|value| value.fract() == 0.0 && (0.0..1e15).contains(value))
            .map(|value| value as usize),
        _ => None,
    }
}
