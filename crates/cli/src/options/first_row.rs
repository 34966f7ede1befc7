//! Whether the first row of a table is its header.

use gapless_formats::Header;

#[derive(clap::Args, Default)]
pub struct FirstRow {
    /// The first row holds headings or counts, whatever it says
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// The first row is data, whatever it says
    #[arg(long)]
    no_header: bool,
}

impl FirstRow {
    pub fn header(&self) -> Header {
        match (self.header, self.no_header) {
            (true, _) => Header::Present,
            (_, true) => Header::Absent,
            _ => Header::Detect,
        }
    }
}
