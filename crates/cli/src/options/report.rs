//! How a command prints its report.

use std::fmt::Display;
use std::io::{self, Write};

use serde::Serialize;

use crate::failure::Failure;

/// The option `--format` of the commands that report.
#[derive(clap::Args, Clone, Copy)]
pub struct Reporting {
    /// How to print the report. JSON has the same facts, as an object on one line
    #[arg(long, default_value = "text")]
    format: ReportFormat,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum ReportFormat {
    Text,
    Json,
}

impl Reporting {
    pub fn print(self, report: &(impl Display + Serialize)) -> Result<(), Failure> {
        let text = match self.format {
            ReportFormat::Text => report.to_string(),
            ReportFormat::Json => serde_json::to_string(report).map_err(Failure::failed)? + "\n",
        };
        Ok(io::stdout().write_all(text.as_bytes())?)
    }
}
