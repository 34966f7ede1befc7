//! Which units of a split are done, and a digest of what each one found.

use bitvec::prelude::*;
use serde::{Deserialize, Serialize};

use crate::engine::Tally;

/// Stored lines are this long, so that git and people can compare checkpoints.
const BYTES_PER_LINE: usize = 64;

/// Enough of a unit's result to notice, 65,535 times in 65,536, that a rerun differs.
pub type Digest = [u8; 2];

/// A bit for each unit of a split.
pub type UnitSet = BitVec<u8, Msb0>;

pub fn digest(tally: &Tally) -> Digest {
    let mut text = format!("{} {} {}", tally.searched, tally.heads, tally.mass);
    for (decider, count) in tally.decided.iter().filter(|(_, count)| **count > 0) {
        text += &format!(" {decider} {count}");
    }
    (crc32fast::hash(text.as_bytes()) as u16).to_be_bytes()
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "HexLedger", try_from = "HexLedger")]
pub struct Ledger {
    done: UnitSet,
    digests: Vec<Digest>,
    /// The units that were done before this search's shards were dealt theirs.
    inherited: UnitSet,
}

impl Ledger {
    pub fn new(units: usize) -> Self {
        Self {
            done: bitvec![u8, Msb0; 0; units],
            digests: vec![Digest::default(); units],
            inherited: bitvec![u8, Msb0; 0; units],
        }
    }

    pub fn units(&self) -> usize {
        self.done.len()
    }

    pub fn count_done(&self) -> usize {
        self.done.count_ones()
    }

    /// The digest of a unit, if it is done.
    pub fn get(&self, unit: usize) -> Option<Digest> {
        self.done[unit].then(|| self.digests[unit])
    }

    pub fn done(&self) -> impl Iterator<Item = (usize, Digest)> {
        self.done.iter_ones().map(|unit| (unit, self.digests[unit]))
    }

    pub fn missing(&self) -> impl Iterator<Item = usize> {
        self.done.iter_zeros()
    }

    pub fn done_set(&self) -> &UnitSet {
        &self.done
    }

    /// The empty set of these units.
    pub fn none(&self) -> UnitSet {
        UnitSet::repeat(false, self.units())
    }

    pub fn inherited(&self) -> &UnitSet {
        &self.inherited
    }

    /// These must be done. With `None`, all units are dealt.
    pub fn inherit(&mut self, units: Option<&UnitSet>) {
        self.inherited.fill(false);
        for unit in units.into_iter().flat_map(|units| units.iter_ones()) {
            assert!(self.done[unit], "unit {unit} would be left out");
            self.inherited.set(unit, true);
        }
    }

    /// The units that are shared out among the shards.
    pub fn dealt(&self) -> impl Iterator<Item = usize> + Clone {
        // Every report of progress comes here, and `iter_zeros` is slow where most bits are zero.
        let bytes = self.inherited.as_raw_slice();
        (0..self.units()).filter(move |unit| bytes[unit / 8] & (0x80 >> (unit % 8)) == 0)
    }

    pub fn mark(&mut self, unit: usize, digest: Digest) {
        assert!(!self.done.replace(unit, true), "unit {unit} counted twice");
        self.digests[unit] = digest;
    }
}

/// Lines of hexadecimal: a bit for every unit, and a digest for every unit that is done.
///
/// ```text
/// bits of `done`'s first byte     7        6            0
///                            | unit 0 | unit 1 | .. | unit 7 |
/// ```
#[derive(Serialize, Deserialize)]
struct HexLedger {
    count: usize,
    done: Vec<String>,
    digests: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    inherited: Vec<String>,
}

impl From<Ledger> for HexLedger {
    fn from(ledger: Ledger) -> Self {
        let lines = |bytes: &[u8]| bytes.chunks(BYTES_PER_LINE).map(hex::encode).collect();
        let digests: Vec<u8> = ledger.done().flat_map(|(_, digest)| digest).collect();
        Self {
            count: ledger.units(),
            done: lines(ledger.done.as_raw_slice()),
            digests: lines(&digests),
            inherited: match ledger.inherited.any() {
                true => lines(ledger.inherited.as_raw_slice()),
                false => Vec::new(),
            },
        }
    }
}

impl TryFrom<HexLedger> for Ledger {
    type Error = String;

    fn try_from(stored: HexLedger) -> Result<Self, String> {
        let bytes = |lines: &[String]| hex::decode(lines.concat()).map_err(|e| e.to_string());
        let done = UnitSet::from_vec(bytes(&stored.done)?);
        let digests = bytes(&stored.digests)?;
        if done.len() / 8 != stored.count.div_ceil(8)
            || done[stored.count..].any()
            || digests.len() != size_of::<Digest>() * done.count_ones()
        {
            return Err("the units, their bits and their digests differ in number".to_owned());
        }
        let mut ledger = Self::new(stored.count);
        for (unit, &digest) in done.iter_ones().zip(digests.as_chunks().0) {
            ledger.mark(unit, digest);
        }
        let inherited = UnitSet::from_vec(bytes(&stored.inherited)?);
        if (inherited.iter_ones()).any(|unit| done.get(unit).is_none_or(|is_done| !is_done)) {
            return Err("an inherited unit is not done".to_owned());
        }
        ledger.inherit(Some(&inherited));
        Ok(ledger)
    }
}

#[cfg(test)]
mod tests {
    use gapless_graph::Random;

    use super::*;

    #[test]
    fn survives_storage() {
        let mut random = Random::new(1);
        for units in [0, 1, 7, 8, 9, 511, 513, 3000] {
            let mut ledger = Ledger::new(units);
            for unit in 0..units {
                if random.below(3) > 0 {
                    ledger.mark(unit, (random.bits() as u16).to_be_bytes());
                }
            }
            if units % 2 == 1 {
                ledger.inherit(Some(&ledger.done.clone()));
            }
            let text = serde_json::to_string(&ledger).unwrap();
            assert_eq!(serde_json::from_str::<Ledger>(&text).unwrap(), ledger);
        }
    }

    #[test]
    fn refuses_counts_that_disagree() {
        for text in [
            r#"{"count": 9, "done": ["80"], "digests": ["abcd"]}"#,
            r#"{"count": 1, "done": ["40"], "digests": ["abcd"]}"#,
            r#"{"count": 2, "done": ["c0"], "digests": ["abcd"]}"#,
            r#"{"count": 2, "done": ["80"], "digests": ["abcd"], "inherited": ["40"]}"#,
        ] {
            assert!(serde_json::from_str::<Ledger>(text).is_err(), "{text}");
        }
    }
}
