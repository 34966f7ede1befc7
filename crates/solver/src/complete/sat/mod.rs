//! Colorings as satisfiability, solved by CaDiCaL.

mod backend;
mod circle;
mod encoding;
mod formula;
mod order;
mod plain;
mod turns;

pub use backend::{Cadical, solve_with_proof};
pub use encoding::encode;
pub use formula::{Formula, Literal};
pub use turns::Sat;
