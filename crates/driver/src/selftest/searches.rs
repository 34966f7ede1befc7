//! The checks that list graphs and run work units, through the same code as a search.

use gapless_generator::{Plan, Shard, canonical_form};
use gapless_graph::{BitMatrix, Split};
use rayon::prelude::*;

use super::whole::{count, run, search, search_of, splits_up_to};
use super::{Outcome, classes};
use crate::{Backend, Engine, Work, running::prove};

/// Sides and minimum degree, for every width. A high degree keeps the units of the wide splits
/// short, and its large rows leave pairs to the cascade, whose counters must agree too.
const SAMPLED_SPLITS: [(usize, usize, usize); 9] = [
    (2, 10, 1),
    (3, 10, 1),
    (4, 9, 2),
    (5, 8, 2),
    (6, 8, 2),
    (7, 7, 2),
    (8, 8, 4),
    (9, 9, 7),
    (10, 10, 8),
];
const UNITS_PER_SPLIT: usize = 3;

/// Splits too wide to check whole, and how many pairs of how many of their units are checked.
const WIDE_SPLITS: [(usize, usize, usize); 6] = [
    (7, 8, 2),
    (8, 8, 2),
    (8, 9, 4),
    (9, 9, 2),
    (9, 9, 6),
    (10, 10, 7),
];
const WIDE_UNITS: usize = 8;
const WIDE_PAIRS: u64 = 200_000;

pub fn the_generator_meets_the_formulas() -> Outcome {
    const ORDER: usize = 13;
    let plans = (splits_up_to(ORDER).into_iter()).map(|split| Plan::graphs(split, 1));
    let graphs: u128 = (plans.map(|plan| count(&plan, |_| true))).sum::<Result<_, _>>()?;
    let classes = classes::are_listed_whole()?;
    Ok(format!(
        "{graphs} graphs up to order {ORDER}, as both formulas say, and those of {classes} small classes"
    ))
}

pub fn back_ends_agree() -> Outcome {
    let backends = Backend::available();
    let (portable, others) = backends
        .split_first()
        .expect("the portable one runs anywhere");
    let not_run = match Backend::unavailable().join(", ") {
        none if none.is_empty() => none,
        names => format!("; not run on this processor: {names}"),
    };
    if others.is_empty() {
        return Ok(format!(
            "this processor has only the {portable} one{not_run}"
        ));
    }
    let mut pairs = 0;
    for (columns, rows, min_degree) in SAMPLED_SPLITS {
        let split = split(columns, rows);
        let sample = |&backend| {
            let work = Work::new(&search_of(split, min_degree), split, Some(backend));
            run(&work, work.units().div_ceil(UNITS_PER_SPLIT))
        };
        let expected = sample(portable)?;
        for backend in others {
            if sample(backend)? != expected {
                return Err(format!("{backend} and {portable} differ on {split}"));
            }
        }
        pairs += expected.0.searched;
    }
    let names: Vec<String> = backends.iter().map(Backend::to_string).collect();
    Ok(format!(
        "{} agree on {pairs} pairs{not_run}",
        names.join(", ")
    ))
}

pub fn every_closed_pair_has_a_reason() -> Outcome {
    const ORDER: usize = 12;
    let mut total = 0;
    for min_degree in [1, 2] {
        for split in splits_up_to(ORDER) {
            let mut parameters = search_of(split, min_degree);
            parameters.check_all = true;
            let checked = search(&parameters, &[])?;
            let graphs = count(&Plan::graphs(split, min_degree), |_| true)?;
            if checked < graphs {
                return Err(format!(
                    "{checked} colorings for the {graphs} graphs of {split}"
                ));
            }
            total += checked;
        }
    }
    let wide = WIDE_SPLITS
        .into_par_iter()
        .map(|(columns, rows, min_degree)| {
            let split = split(columns, rows);
            let work = Work::new(&search_of(split, min_degree), split, None);
            let units = (1..=WIDE_UNITS).map(|step| step * work.units() / (WIDE_UNITS + 1));
            let checked = units.map(|unit| work.spot_check(unit, 0, WIDE_PAIRS));
            checked
                .sum::<Result<u64, _>>()
                .map_err(|error| error.to_string())
        });
    total += u128::from(wide.sum::<Result<u64, _>>()?);
    let classes = classes::are_covered_whole()?;
    Ok(format!(
        "every pair checked up to order {ORDER} and on some heads of 7 to 10 columns, {total} colorings in all, and in {classes} small classes"
    ))
}

pub fn the_rosette_is_found() -> Outcome {
    for engine in [Engine::Cover, Engine::Each] {
        for (rows, uncolorable) in [(14, vec![]), (15, vec![rosette()])] {
            let mut parameters = search_of(split(4, rows), 2);
            parameters.engine = engine;
            search(&parameters, &uncolorable)?;
        }
    }
    Ok("cover and each find it alone in 4+15, and nothing in 4+14".to_owned())
}

pub fn the_kernel_leaves_only_the_rosette() -> Outcome {
    const ORDER: usize = 13;
    for backend in Backend::available() {
        for split in splits_up_to(ORDER).into_iter().chain([split(4, 15)]) {
            let proved = prove(split, Shard::WHOLE, 0, Some(backend), |_, _| ());
            let open = proved.map_err(|error| error.to_string())?.open;
            let expected = (split.order() > ORDER).then(|| rosette().to_graph());
            if open != expected.as_slice() {
                return Err(format!(
                    "on {backend} it leaves {} open in {split}",
                    open.len()
                ));
            }
        }
    }
    Ok(format!(
        "nothing is open up to order {ORDER}, and only the rosette in 4+15"
    ))
}

/// A hub joined to all rows, and five rows for each pair of the three other columns.
fn rosette() -> BitMatrix {
    canonical_form(&BitMatrix::new(4, &[0b1011, 0b1101, 0b1110].repeat(5)))
}

fn split(columns: usize, rows: usize) -> Split {
    Split::new(columns, rows).expect("the checks stay within the limits")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_search_with_other_findings_than_expected_fails() {
        let missed = search(&search_of(split(3, 4), 2), &[rosette()]).unwrap_err();
        assert!(missed.contains("misses"), "{missed}");
        let unexpected = search(&search_of(split(4, 15), 3), &[]).unwrap_err();
        assert!(unexpected.contains("wrongly refutes"), "{unexpected}");
    }
}
