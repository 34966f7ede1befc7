//! A strict reader for each form. Each takes rows, and knows nothing of the others.

pub mod choice;
mod edges;
mod lists;
mod matrix;
mod view;
