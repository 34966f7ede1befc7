//! `gapless selftest`: does this build give right answers on this machine?

use std::{
    io::{self, Write},
    panic,
    time::Instant,
};

use gapless_driver::selftest::{CHECKS, Check};

use crate::{failure::Failure, options::Threads};

const EXAMPLES: &str = "\
Examples:
  gapless selftest
  gapless selftest && gapless search 17 --out runs/n17";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    threads: Threads,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let pool = args.threads.pool()?;
    pool.install(|| run_checks(&CHECKS, &mut io::stdout()))
}

fn run_checks(checks: &[Check], output: &mut impl Write) -> Result<(), Failure> {
    let mut failed = Vec::new();
    let mut written = Ok(());
    for &(name, check) in checks {
        let start = Instant::now();
        // A solver panics rather than hand out a wrong coloring.
        let outcome = panic::catch_unwind(check)
            .unwrap_or_else(|_| Err("an internal check failed, as reported above".to_owned()));
        let (label, text) = match outcome {
            Ok(text) => ("ok", text),
            Err(text) => {
                failed.push(name);
                ("FAILED", text)
            }
        };
        let seconds = start.elapsed().as_secs_f64();
        // Status 0 vouches for every check, so they go on even if nobody reads the lines.
        written =
            written.and_then(|()| writeln!(output, "{label:<6} {name}: {text} ({seconds:.1} s)"));
    }
    if !failed.is_empty() {
        return Err(Failure::failed(format_args!(
            "the self-test failed ({}); do not trust this build on this machine",
            failed.join(", ")
        )));
    }
    written?;
    Ok(writeln!(output, "All {} checks passed.", checks.len())?)
}

#[cfg(test)]
mod tests {
    use super::*;

    const FAULTY: [Check; 3] = [
        ("first", || Err("a wrong count".to_owned())),
        ("second", || panic!("a wrong coloring")),
        ("third", || Ok("fine".to_owned())),
    ];

    #[test]
    fn a_failed_or_panicking_check_fails_the_whole() {
        let mut output = Vec::new();
        let result = run_checks(&FAULTY, &mut output);
        assert!(matches!(result, Err(Failure::Failed(why)) if why.contains("(first, second)")));
        let output = String::from_utf8(output).unwrap();
        assert!(
            output.starts_with("FAILED first: a wrong count"),
            "{output}"
        );
        assert!(
            output.contains("ok     third") && !output.contains("passed"),
            "{output}"
        );
    }

    #[test]
    fn a_closed_pipe_hides_no_failure() {
        let (_, mut closed) = io::pipe().unwrap();
        assert!(matches!(
            run_checks(&FAULTY, &mut closed),
            Err(Failure::Failed(_))
        ));
    }
}
