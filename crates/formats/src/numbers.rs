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

/// A whole number, also as pandas, NumPy and spreadsheets write one: `2.0`, `2.00e+00`. But `2.000`
/// may be two thousand.
pub(crate) fn whole(text: &str) -> Option<usize> {
    if text.contains('+') && text.contains(['e', 'E']) {
        let is_whole = |value: &f64| value.fract() == 0.0 && (0.0..1e9).contains(value);
        return number(text).filter(is_whole).map(|value| value as usize);
    }
    digits((text.strip_suffix(".0").or(text.strip_suffix(".00"))).unwrap_or(text))
}
