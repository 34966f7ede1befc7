//! Interval edge colorers, for one graph at a time.
//!
//! A [`Question`] asks for a kind of coloring, and gets an [`Answer`]. [`color`] asks the usual one.
//!
//! ```
//! use gapless_graph::{Graph, check_coloring};
//! use gapless_solver::{Options, Verdict, color};
//!
//! let path = Graph::new(3, [(0, 1), (1, 2)])?;
//! let Verdict::Colorable(colors) = color(&path, &Options::default()).verdict else { panic!() };
//! assert!(check_coloring(&path, &colors).is_ok());
//!
//! let triangle = Graph::new(3, [(0, 1), (1, 2), (2, 0)])?;
//! assert_eq!(color(&triangle, &Options::default()).verdict, Verdict::Uncolorable);
//! # Ok::<(), gapless_graph::GraphError>(())
//! ```
//!
//! | folder | holds |
//! |---|---|
//! | `question` | what is asked, with which options, and what comes back |
//! | `cascade` | the order in which the methods below are tried. Read it first |
//! | `greedy` | the paper's greedy colorer |
//! | `heuristics` | the other methods that can only color |
//! | `obstructions` | the methods that can only refute |
//! | `complete` | the exact solver and CaDiCaL, which can do both |
//! | `proofs` | refutations for a program to check |
//! | `arguments` | refutations for a person to check |
//! | `invariants` | the spectrum and the deficiency, from many questions |
//! | [`rows`] | answers as the cells of a table, and checking such cells again |
//! | `basics` | sets of colors, and a graph seen from its vertices |

mod arguments;
mod basics;
mod cascade;
mod complete;
mod greedy;
mod heuristics;
mod invariants;
mod obstructions;
mod proofs;
mod question;
pub mod rows;

pub use arguments::{Argument, CaseAnalysis, NoAnalysis, Why, against_timetable};
pub use cascade::{Cascade, Colorability, color};
pub use greedy::{GreedyStep, PiecewisePath};
pub use heuristics::Origin;
pub use invariants::{Invariants, color_with_few_gaps};
pub use proofs::{Certificate, ProofError, ProofFinder, ProofFolder};
pub use question::{Answer, Encoding, Goal, Method, Options, Question, Ruling, Solver, Verdict};
