//! Remarks on standard error that do not end a command.

use std::io::{self, Write};

use gapless_formats::{lookalikes, printable};

pub fn print(text: &str) {
    // A closed standard error must not stop the job.
    let _ = writeln!(io::stderr(), "note: {}", printable(text));
}

/// Points out two names that may be meant as one.
pub fn on_lookalikes(names: &[String]) {
    if let Some([a, b]) = lookalikes(names) {
        print(&format!("\"{a}\" and \"{b}\" count as different names"));
    }
}
