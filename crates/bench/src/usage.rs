//! CPU time and peak memory, as the kernel accounts them.
#![allow(unsafe_code)]

use std::{
    io, mem,
    os::unix::process::ExitStatusExt,
    process::{Child, ExitStatus},
};

/// What a piece of work cost.
#[derive(Clone, Copy, Debug)]
pub struct Usage {
    /// User and system time, over all threads.
    pub cpu_seconds: f64,
    /// The largest resident size of the process so far, in units of 10^6 bytes. For a child it is
    /// at least its parent's size at the start.
    pub peak_megabytes: f64,
}

impl Usage {
    /// What this process has used since it started.
    pub fn of_this_process() -> Self {
        let mut raw = empty_rusage();
        // SAFETY: the pointer is to a live `rusage`. The call cannot fail with these arguments.
        unsafe { libc::getrusage(libc::RUSAGE_SELF, &mut raw) };
        Self::from_raw(&raw)
    }

    fn from_raw(raw: &libc::rusage) -> Self {
        let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
        let bytes_per_unit = if cfg!(target_os = "macos") {
            1.0
        } else {
            1024.0
        };
        Self {
            cpu_seconds: seconds(raw.ru_utime) + seconds(raw.ru_stime),
            peak_megabytes: raw.ru_maxrss as f64 * bytes_per_unit / 1e6,
        }
    }
}

/// Waits for a child to end. Nothing else may have waited for it, not even `try_wait`.
pub fn wait_for(child: Child) -> io::Result<(ExitStatus, Usage)> {
    let (mut status, mut raw) = (0, empty_rusage());
    // SAFETY: both pointers are to live values of the right types.
    if unsafe { libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut raw) } < 0 {
        return Err(io::Error::last_os_error());
    }
    Ok((ExitStatus::from_raw(status), Usage::from_raw(&raw)))
}

fn empty_rusage() -> libc::rusage {
    // SAFETY: an `rusage` holds only integers.
    unsafe { mem::zeroed() }
}
