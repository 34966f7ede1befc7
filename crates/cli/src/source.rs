//! A command's input: a file, or standard input.

use std::{
    fmt::Display,
    fs::File,
    io::{self, Read},
    path::PathBuf,
};

use crate::failure::Failure;

#[derive(clap::Args, Clone)]
pub struct Source {
    /// The input; - is standard input
    #[arg(default_value = "-", value_hint = clap::ValueHint::FilePath)]
    pub file: PathBuf,
}

impl Source {
    pub fn open(&self) -> Result<Box<dyn Read + Send>, Failure> {
        if self.is_stdin() {
            return Ok(Box::new(io::stdin()));
        }
        let file = File::open(&self.file).map_err(|error| self.reject(error))?;
        Ok(Box::new(file))
    }

    /// Blames the input, by name.
    pub fn reject(&self, cause: impl Display) -> Failure {
        if self.is_stdin() {
            Failure::usage(format_args!("standard input: {cause}"))
        } else {
            Failure::usage(format_args!("{}: {cause}", self.file.display()))
        }
    }

    fn is_stdin(&self) -> bool {
        self.file.as_os_str() == "-"
    }
}
