//! Cells that one command writes and another reads.

/// The column that marks a row of `color --cyclic`. It holds the circle's colors, or `any`.
pub const CYCLIC: &str = "cyclic_colors";

/// Numbers with spaces between them.
pub fn joined(numbers: &[u32]) -> String {
    let mut digits = itoa::Buffer::new();
    let mut text = String::with_capacity(3 * numbers.len());
    for &number in numbers {
        text.extend([digits.format(number), " "]);
    }
    text.pop();
    text
}
