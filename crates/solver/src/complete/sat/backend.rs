//! CaDiCaL's C interface. The `cadical` crate compiles and links the solver, with only a C++
//! compiler, but its own wrapper cannot write proofs.
#![allow(unsafe_code)]

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::io;
use std::path::Path;

use cadical as _;

use super::formula::Formula;
use crate::question::{Interrupt, Ruling};

const SATISFIABLE: c_int = 10;
const UNSATISFIABLE: c_int = 20;
const LITERALS_BETWEEN_CLOCK_READS: usize = 1 << 16;

type Terminator = extern "C" fn(state: *const c_void) -> c_int;

unsafe extern "C" {
    fn ccadical_init() -> *mut c_void;
    fn ccadical_release(solver: *mut c_void);
    fn ccadical_configure(solver: *mut c_void, name: *const c_char) -> c_int;
    fn ccadical_set_option(solver: *mut c_void, name: *const c_char, value: c_int);
    fn ccadical_limit(solver: *mut c_void, name: *const c_char, limit: c_int);
    fn ccadical_set_terminate(solver: *mut c_void, state: *const c_void, ask: Option<Terminator>);
    fn ccadical_trace_proof(
        solver: *mut c_void,
        file: *mut libc::FILE,
        name: *const c_char,
    ) -> c_int;
    fn ccadical_add(solver: *mut c_void, literal: c_int);
    fn ccadical_solve(solver: *mut c_void) -> c_int;
    fn ccadical_val(solver: *mut c_void, literal: c_int) -> c_int;
}

/// Solves a formula, and writes each step to `path` as textual DRAT.
pub fn solve_with_proof(
    formula: &Formula,
    path: &Path,
    interrupt: Interrupt,
) -> io::Result<Ruling> {
    let name = CString::new(path.as_os_str().as_encoded_bytes())?;
    // SAFETY: both arguments are C strings.
    let file = unsafe { libc::fopen(name.as_ptr(), c"w".as_ptr()) };
    if file.is_null() {
        return Err(io::Error::last_os_error());
    }
    let mut solver = Cadical::new();
    solver.set(c"binary", 0);
    // SAFETY: the solver has no clause yet, and is released while `file` and `name` live.
    // CaDiCaL does not close a file that it is handed.
    unsafe { ccadical_trace_proof(solver.0, file, name.as_ptr()) };
    let ruling = solver.resume(formula, None, interrupt);
    drop(solver);
    // SAFETY: the file is open, and is not used again.
    match unsafe { (libc::ferror(file), libc::fclose(file)) } {
        (0, 0) => Ok(ruling),
        _ => Err(io::Error::last_os_error()),
    }
}

/// A live solver, and how many literals of its formula it has been given.
pub struct Cadical(*mut c_void, usize);

impl Cadical {
    pub fn new() -> Self {
        // SAFETY: this has no precondition.
        Self(unsafe { ccadical_init() }, 0).with_defaults()
    }

    /// CaDiCaL takes any option from the environment, as in `CADICAL_LRAT=1`. That would change
    /// our proofs and our units' counts.
    fn with_defaults(self) -> Self {
        // SAFETY: a solver may be configured until the first clause.
        unsafe { ccadical_configure(self.0, c"default".as_ptr()) };
        // That skips the options for messages and timing, which do nothing in our build, and those
        // for checking. These two switch all of the latter off.
        self.set(c"check", 0);
        self.set(c"checkfrozen", 0);
        self
    }

    fn set(&self, option: &CStr, value: c_int) {
        // SAFETY: options may be set until the first clause.
        unsafe { ccadical_set_option(self.0, option.as_ptr(), value) }
    }

    /// Goes on for at most so many more `conflicts`. Each call must bring the same formula.
    pub fn resume(
        &mut self,
        formula: &Formula,
        conflicts: Option<c_int>,
        interrupt: Interrupt,
    ) -> Ruling {
        for literals in formula.literals[self.1..].chunks(LITERALS_BETWEEN_CLOCK_READS) {
            if interrupt.is_due() {
                return Ruling::Undecided;
            }
            // SAFETY: a formula holds only its own variables, and the zeros that end clauses.
            literals
                .iter()
                .for_each(|&literal| unsafe { ccadical_add(self.0, literal) });
            self.1 += literals.len();
        }
        // SAFETY: the last clause is ended, and the callback is removed while `interrupt` lives.
        let status = unsafe {
            ccadical_limit(self.0, c"conflicts".as_ptr(), conflicts.unwrap_or(-1));
            ccadical_set_terminate(self.0, (&raw const interrupt).cast(), Some(is_due));
            let status = ccadical_solve(self.0);
            ccadical_set_terminate(self.0, std::ptr::null(), None);
            status
        };
        match status {
            SATISFIABLE => {
                // SAFETY: the solver has a model.
                let holds = |literal| unsafe { ccadical_val(self.0, literal) } > 0;
                let colors = formula.edge_colors.iter().map(|has| {
                    let color = has.colors.clone().find(|&color| holds(has.get(color)));
                    color.expect("a model gives each edge a color") as u32
                });
                Ruling::Colorable(colors.collect())
            }
            UNSATISFIABLE => Ruling::None(formula.goal),
            _ => Ruling::Undecided,
        }
    }
}

impl Drop for Cadical {
    fn drop(&mut self) {
        // SAFETY: the solver is live, and is not used again.
        unsafe { ccadical_release(self.0) }
    }
}

extern "C" fn is_due(interrupt: *const c_void) -> c_int {
    // SAFETY: `Cadical::resume` registers this function with a pointer to its `Interrupt`.
    unsafe { &*interrupt.cast::<Interrupt>() }.is_due().into()
}

#[cfg(test)]
mod tests {
    use super::*;

    unsafe extern "C" {
        fn ccadical_get_option(solver: *mut c_void, name: *const c_char) -> c_int;
    }

    #[test]
    fn options_from_the_environment_are_undone() {
        for option in [c"lrat", c"check", c"checkfrozen"] {
            // SAFETY: the solver is live.
            let value = |run: &Cadical| unsafe { ccadical_get_option(run.0, option.as_ptr()) };
            let run = Cadical::new();
            run.set(option, 1);
            assert_eq!([value(&run), value(&run.with_defaults())], [1, 0]);
        }
    }
}
