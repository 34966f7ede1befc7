//! Remarks on standard error that do not end a command.

use gapless_formats::printable;

use crate::meter::say;

pub fn print(text: &str) {
    say(&format!("note: {}", printable(text)));
}
