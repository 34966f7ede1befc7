//! The `gapless` command.

use clap::Parser;

/// Search for bipartite graphs that have no interval edge coloring.
#[derive(Parser)]
#[command(version)]
struct Cli {}

fn main() {
    Cli::parse();
}
