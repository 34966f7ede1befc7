//! The half of `gapless verify` that rechecks the output of `color` and of `invariants`.

use std::{collections::BTreeMap, fmt, path::Path};

use gapless_formats::Charset;
use gapless_solver::ProofFinder;
use gapless_solver::rows::{Claim, Confirmed};
use serde::Serialize;

use crate::{failure::Failure, input::Graphs};

const FAULTS_SHOWN: usize = 20;
/// Each command's output has one of these first. It carries the other's through, after its own.
const CLAIMS: [&str; 2] = ["verdict", "colorings"];

/// The name and the words for each kind of [`Confirmed`], in its order.
#[rustfmt::skip]
const KINDS: [(&str, &str); 7] = [
    ("colorable", "colorable: the checker accepts each coloring"),
    ("uncolorable", "uncolorable: each is refuted again, without a SAT solver"),
    ("none_within", "with no coloring within their limit: each is refuted again, without a SAT solver"),
    ("none_with", "with no coloring of their number of colors: each is refuted again, without a SAT solver"),
    ("invariants", "with invariants: the checker accepts each coloring, and the rest is refuted without a SAT solver"),
    ("bounds", "with bounds for their invariants, which hold"),
    ("refuted_by_sat", "refuted again by CaDiCaL alone: --checker has their proofs checked too"),
];

/// A file whose rows all hold.
#[derive(Default, Serialize)]
pub struct Table {
    path: String,
    rows: usize,
    confirmed: BTreeMap<&'static str, usize>,
    /// `None` if no proof was to be checked.
    proofs_stored: Option<usize>,
    proofs_made: Option<usize>,
    checker: Option<String>,
    names_proofs: bool,
}

pub fn check(
    path: &Path,
    charset: Option<Charset>,
    allows_bounds: bool,
    mut proofs: Option<ProofFinder>,
) -> Result<Table, Failure> {
    let (name, mut table) = (path.display(), Table::default());
    let (mut shown, mut faults, mut is_invariants) = (String::new(), 0, None);
    let mut graphs = Graphs::open(path, charset)?;
    for record in &mut graphs {
        let record = record?;
        let row = Claim {
            graph: &record.graph,
            cell: &|heading| record.field(heading).unwrap_or(""),
            proofs: proofs.as_mut(),
        };
        table.names_proofs |= !(row.cell)("proof").is_empty();
        let is_invariants = *is_invariants.get_or_insert_with(|| {
            let mut headings = record
                .headings()
                .into_iter()
                .map(|name| name.to_lowercase());
            (headings.find(|heading| CLAIMS.contains(&heading.as_str()))) == Some(CLAIMS[1].into())
        });
        let checked = match (record.field("verdict"), record.colors()) {
            _ if is_invariants => row.check_invariants(),
            (Some(_), Ok(colors)) => row.check_verdict(&colors),
            (Some(_), Err(_)) => Err("the colors are not all whole numbers from 1 up".into()),
            (None, _) => {
                return Err(Failure::usage(format_args!(
                    "{name} has no verdict column; give the output of `color` or `invariants`, or \
                     a search's directory"
                )));
            }
        };
        table.rows += 1;
        let fault = match checked {
            Ok(Confirmed::Bounds) if !allows_bounds => {
                "its bounds hold, but values are open; --allow-incomplete accepts that".into()
            }
            Ok(kind) => {
                *table.confirmed.entry(KINDS[kind as usize].0).or_default() += 1;
                continue;
            }
            Err(fault) => fault,
        };
        faults += 1;
        if faults <= FAULTS_SHOWN {
            shown += &format!("\n  line {}: {fault}", record.line);
        }
    }
    // `color --only uncolorable` writes a header alone when all graphs are colorable.
    if table.rows == 0 && !CLAIMS.iter().any(|name| graphs.has_column(name)) {
        return Err(Failure::failed(format!("{name} has no rows to verify")));
    } else if faults > 0 {
        let rows = table.rows;
        let more = if faults > FAULTS_SHOWN { "\n  ..." } else { "" };
        return Err(Failure::failed(format!(
            "{name}: {faults} of {rows} rows fail{shown}{more}"
        )));
    }
    table.path = name.to_string();
    table.checker = (proofs.as_ref()).and_then(|found| Some(found.checker?.display().to_string()));
    (table.proofs_stored, table.proofs_made) =
        proofs.map(|found| (found.stored, found.made)).unzip();
    Ok(table)
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { path, rows, .. } = self;
        if *rows == 0 {
            return writeln!(f, "{path} has a header and no rows, so it claims nothing.");
        }
        let mut lines = vec![format!("Verified every row, {rows} in all.")];
        for (kind, words) in KINDS {
            lines.extend((self.confirmed.get(kind)).map(|count| format!("  {count} {words}")));
        }
        if let Some((stored, made)) = self.proofs_stored.zip(self.proofs_made) {
            let by = (self.checker.as_ref()).map_or(String::new(), |by| format!(" and by {by}"));
            lines.push(format!(
                "Proofs accepted by this program{by}: {stored} stored, and {made} made afresh."
            ));
        } else if self.names_proofs {
            lines.push("Their proof files were not read; --proofs DIR does that.".into());
        }
        let reach = "the verdicts of the graphs listed, and nothing about any other graph";
        writeln!(f, "{}\nThis proves {reach}.", lines.join("\n"))
    }
}
