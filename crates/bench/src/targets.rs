//! Whether a benchmark meets its targets, and on which machine.

use std::process::ExitCode;

/// The targets judged so far.
pub struct Targets {
    all_met: bool,
}

impl Targets {
    /// Prints the machine that the figures are for.
    pub fn on_this_machine() -> Self {
        println!("{}\n", gapless_driver::machine());
        Self { all_met: true }
    }

    /// Notes one, and gives the word for it.
    pub fn judge(&mut self, is_met: bool) -> &'static str {
        self.all_met &= is_met;
        if is_met { "met" } else { "MISSED" }
    }

    /// 1 if any is missed.
    pub fn status(self) -> ExitCode {
        u8::from(!self.all_met).into()
    }
}
