//! The checkpoint file: JSON with a format version and a checksum around the state.

use gapless_graph::graph6;
use serde::Deserialize;
use serde_json::value::RawValue;

use crate::state::State;
use Unreadable::Damaged;

/// Each version that was ever written has a fixture under `tests/fixtures`, and stays readable.
const FORMAT: u32 = 2;

/// A program that knows only format 1 would overlook a class, and claim too much. So such searches
/// have format 2, and the others stay readable by it.
fn format_of(state: &State) -> u32 {
    if state.parameters.is_plain() { 1 } else { 2 }
}

#[derive(Debug, thiserror::Error)]
pub enum Unreadable {
    #[error("it has format version {0}, but this program reads versions up to {FORMAT}")]
    Newer(u32),
    #[error("{0}")]
    Damaged(String),
}

impl From<serde_json::Error> for Unreadable {
    fn from(error: serde_json::Error) -> Self {
        Self::Damaged(error.to_string())
    }
}

pub fn encode(state: &State) -> Vec<u8> {
    let format = format_of(state);
    let opening =
        |checksum| format!("{{\"format\": {format}, \"crc32\": \"{checksum}\", \"state\": ");
    // All checksums are equally long, so the state, which may be large, need not be copied.
    let mut bytes = opening(checksum("")).into_bytes();
    let start = bytes.len();
    serde_json::to_writer_pretty(&mut bytes, state).expect("a state has only text keys");
    let checksum = checksum(str::from_utf8(&bytes[start..]).expect("JSON is text"));
    bytes[..start].copy_from_slice(opening(checksum).as_bytes());
    bytes.extend(b"}\n");
    bytes
}

pub fn decode(bytes: &[u8]) -> Result<State, Unreadable> {
    /// All that later formats promise to keep.
    #[derive(Deserialize)]
    struct Version {
        format: std::num::NonZeroU32,
    }
    #[derive(Deserialize)]
    struct Envelope<'a> {
        crc32: String,
        #[serde(borrow)]
        state: &'a RawValue,
    }

    let format = serde_json::from_slice::<Version>(bytes)?.format.get();
    if format > FORMAT {
        return Err(Unreadable::Newer(format));
    }
    let Envelope { crc32, state } = serde_json::from_slice(bytes)?;
    let must = |holds: bool, fault: &str| holds.then_some(()).ok_or(Damaged(fault.to_owned()));
    must(
        checksum(state.get()) == crc32,
        "the checksum does not match",
    )?;
    let state: State = serde_json::from_str(state.get())?;
    let is_counted = (state.splits.iter()).all(|split| split.expected_mass.is_some());
    let fits =
        format == format_of(&state) && (is_counted || state.parameters.class.is_restricted());
    must(fits, &format!("it is not in format {format}"))?;
    let due = state.parameters.splits().unwrap_or_default();
    let has_splits = !due.is_empty() && state.splits.iter().map(|split| split.parts).eq(due);
    must(has_splits, "its splits are not those of its parameters")?;
    for split in &state.splits {
        for name in split.findings.keys() {
            graph6::decode(name).map_err(|error| Damaged(format!("{name}: {error}")))?;
        }
        let deciders = split.findings.values().map(|finding| &finding.deciders);
        let mut names = deciders.chain(split.tally.decided.keys());
        let are_plain = names.all(|name| !name.contains(char::is_control));
        must(are_plain, "a decider's name has a control character")?;
        let is_done = |&unit: &usize| split.units.done_set().get(unit).is_some_and(|done| *done);
        let are_due = split.receipts.keys().all(is_done);
        must(are_due, "it has a receipt for a unit that is not done")?;
    }
    Ok(state)
}

/// Git may change line endings on the way to a referee, so those do not count.
fn checksum(text: &str) -> String {
    let mut hasher = crc32fast::Hasher::new();
    for (index, line) in text.split("\r\n").enumerate() {
        hasher.update(if index > 0 { b"\n" } else { b"" });
        hasher.update(line.as_bytes());
    }
    format!("{:08x}", hasher.finalize())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Parameters, Target, Work, state::SplitState};

    fn finished(order: usize) -> State {
        let parameters = Parameters::new(Target::Orders(order..=order));
        let plan = |parts| {
            let mut split = SplitState::new(&Work::new(&parameters, parts, None));
            (0..split.units.units()).for_each(|unit| split.units.mark(unit, [0xab, 0xcd]));
            split
        };
        let splits = parameters.splits().unwrap().into_iter().map(plan).collect();
        State::new(parameters, splits)
    }

    #[test]
    fn order_18_takes_under_5_megabytes() {
        let size = encode(&finished(18)).len();
        println!("{size} bytes");
        assert!(size < 5_000_000);
    }

    #[test]
    fn times_are_read_back_exactly() {
        let mut state = finished(2);
        state.splits[0].cpu_seconds = 0.000_992_346_000_000_000_3;
        let read = decode(&encode(&state)).unwrap();
        assert_eq!(read.splits[0].cpu_seconds, state.splits[0].cpu_seconds);
    }

    #[test]
    fn no_flipped_bit_and_no_cut_gives_another_state() {
        let bytes = encode(&finished(6));
        assert_eq!(encode(&decode(&bytes).unwrap()), bytes);
        for index in 0..bytes.len() - 1 {
            assert!(decode(&bytes[..index]).is_err(), "cut at {index}");
            for bit in 0..8 {
                let mut flipped = bytes.clone();
                flipped[index] ^= 1 << bit;
                assert!(decode(&flipped).is_err(), "bit {bit} of byte {index}");
            }
        }
    }
}
