//! Checks that this build gives right answers on this machine. They run on the current rayon pool.

mod classes;
mod searches;
mod solvers;
mod whole;

/// What a check established, or what it found wrong.
pub type Outcome = Result<String, String>;
/// A check and its name.
pub type Check = (&'static str, fn() -> Outcome);

/// All checks. One that meets a wrong coloring panics.
pub const CHECKS: [Check; 6] = [
    ("generator", searches::the_generator_meets_the_formulas),
    ("solvers", solvers::agree),
    ("back ends", searches::back_ends_agree),
    ("cover", searches::every_closed_pair_has_a_reason),
    ("rosette", searches::the_rosette_is_found),
    ("kernel", searches::the_kernel_leaves_only_the_rosette),
];
