//! The kernel against plain arithmetic, through the interface that a helper has.
//!
//! Every small graph is colorable, so "closed implies colorable" could not fail here. These tests
//! ask for more: the kernel must accept exactly what a suggestion shows.

mod bundles;
mod families;
mod plain;
mod size;
mod walks;
