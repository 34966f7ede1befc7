//! The half of `gapless verify` that rechecks the output of `color` and of `invariants`.

use std::path::Path;

use gapless_solver::Question;

use super::certificates::Certificates;
use super::claims::{Confirmed, check_invariants, check_verdict};
use crate::{failure::Failure, input::Graphs};

const FAULTS_SHOWN: usize = 20;

/// In the order of [`Confirmed`].
const CONFIRMATIONS: [&str; 7] = [
    "colorable: the checker accepts each coloring",
    "uncolorable: each is refuted again, without a SAT solver",
    "with no coloring within their limit: each is refuted again, without a SAT solver",
    "with no coloring of their number of colors: each is refuted again, without a SAT solver",
    "with invariants: the checker accepts each coloring, and the rest is refuted without a SAT solver",
    "with bounds for their invariants, which hold",
    "refuted again by CaDiCaL alone: --checker has their proofs checked too",
];

/// Gives the report on a file whose rows all hold.
pub fn check(
    path: &Path,
    allows_bounds: bool,
    mut certificates: Option<Certificates>,
) -> Result<String, Failure> {
    let name = path.display();
    let mut counts = [0; CONFIRMATIONS.len()];
    let (mut shown, mut faults) = (Vec::new(), 0);
    let mut is_invariants = None;
    let (mut graphs, mut skips_proofs) = (Graphs::open(path)?, false);
    for record in &mut graphs {
        let record = record?;
        let named = record.field("proof").unwrap_or("");
        skips_proofs |= !named.is_empty();
        let mut certify = |question: Question| {
            (certificates.as_mut()).map_or(Ok(()), |stored| stored.check(question, named))
        };
        // Either command carries the other's columns through, after its own.
        let is_invariants = *is_invariants.get_or_insert_with(|| {
            let headings = record.headings();
            let first = headings
                .iter()
                .find(|heading| ["verdict", "colorings"].contains(&heading.as_str()));
            first.is_some_and(|heading| heading == "colorings")
        });
        let checked = match record.field("verdict") {
            _ if is_invariants => check_invariants(&record, &mut certify),
            Some(verdict) => check_verdict(&record, verdict, &mut certify),
            None => {
                return Err(Failure::usage(format_args!(
                    "{name} has no verdict column; give the output of `color` or `invariants`, or \
                     a search's directory"
                )));
            }
        };
        let checked = checked.and_then(|confirmed| match confirmed {
            Confirmed::Bounds if !allows_bounds => {
                Err("its bounds hold, but values are open; --allow-incomplete accepts that".into())
            }
            _ => Ok(confirmed),
        });
        match checked {
            Ok(confirmed) => counts[confirmed as usize] += 1,
            Err(fault) => {
                faults += 1;
                shown.extend(
                    (faults <= FAULTS_SHOWN).then(|| format!("\n  line {}: {fault}", record.line)),
                );
            }
        }
    }
    let rows = faults + counts.iter().sum::<usize>();
    if rows == 0
        && ["verdict", "colorings"]
            .iter()
            .any(|name| graphs.has_column(name))
    {
        // As after `color --only uncolorable`, when all graphs are colorable.
        return Ok(format!(
            "{name} has a header and no rows, so it claims nothing.\n"
        ));
    } else if rows == 0 {
        return Err(Failure::failed(format_args!(
            "{name} has no rows to verify"
        )));
    } else if faults > 0 {
        let more = if faults > FAULTS_SHOWN { "\n  ..." } else { "" };
        let shown = shown.concat();
        return Err(Failure::failed(format_args!(
            "{name}: {faults} of {rows} rows fail{shown}{more}"
        )));
    }
    let mut report = format!("Verified every row, {rows} in all.\n");
    for (count, confirmed) in counts.iter().zip(CONFIRMATIONS) {
        report.extend((*count > 0).then(|| format!("  {count} {confirmed}\n")));
    }
    match certificates {
        Some(certificates) => report += &certificates.report(),
        None if skips_proofs => {
            report += "Their proof files were not read; --proofs DIR does that.\n"
        }
        None => {}
    }
    Ok(report
        + "This proves the verdicts of the graphs listed, and nothing about any other graph.\n")
}
