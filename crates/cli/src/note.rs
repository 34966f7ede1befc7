//! Remarks on standard error that do not end a command.

use gapless_formats::{Note, abridged, lookalikes, printable};

use crate::meter::say;

pub fn print(text: &str) {
    say(&format!("note: {}", printable(text)));
}

pub fn print_all(notes: &[Note]) {
    notes.iter().for_each(|note| print(&note.to_string()));
}

/// Points out two names that may be meant as one, and tells whether there are any.
pub fn on_lookalikes(names: &[String]) -> bool {
    let found = lookalikes(names).map(|pair| pair.map(abridged));
    if let Some([a, b]) = &found {
        print(&format!("\"{a}\" and \"{b}\" count as different names"));
    }
    found.is_some()
}
