//! The complete solvers, which color or refute any graph that they have the time for.

pub mod exact;
pub mod frame;
pub mod sat;
mod twice;

pub use twice::twice;
