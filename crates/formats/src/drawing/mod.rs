//! Pictures of a graph with its coloring or its obstruction, as SVG, TikZ and DOT, and timetables
//! as text. Nothing here reads.

mod canvas;
mod diagram;
mod dot;
pub mod figure;
pub mod grid;
mod layers;
mod page;
mod palette;
mod panel;
mod placement;
mod svg;
mod tikz;
