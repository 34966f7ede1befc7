//! `run.json`: the parameters, programs and machines, for people and scripts to read.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Present;
use crate::Parameters;
use crate::state::{State, provenance::Run};

pub const NAME: &str = "run.json";

#[derive(Serialize, Deserialize)]
struct Record {
    command: String,
    parameters: Parameters,
    runs: Vec<Run>,
}

impl Record {
    fn json(parameters: Parameters, runs: &[Run]) -> Value {
        let record = Self {
            command: format!("gapless search {}", parameters.arguments()),
            parameters,
            runs: runs.iter().map(Run::in_total).collect(),
        };
        serde_json::to_value(record).expect("a record has only text keys")
    }
}

pub fn of(state: &State) -> Vec<u8> {
    format!(
        "{:#}\n",
        Record::json(state.parameters.clone(), &state.runs)
    )
    .into()
}

/// A file is ours if we could have written it, whatever its figures.
pub fn judge(present: &[u8], wanted: &[u8]) -> Present {
    let [present, wanted] = [present, wanted].map(|bytes| serde_json::from_slice(bytes).ok());
    let is_ours = |present: &Value| {
        Record::deserialize(present)
            .is_ok_and(|record| Record::json(record.parameters, &record.runs) == *present)
    };
    match present {
        Some(present) if wanted.is_some_and(|wanted| has_all_of(&present, &wanted)) => {
            Present::Current
        }
        Some(present) if is_ours(&present) => Present::Outdated,
        _ => Present::Edited,
    }
}

fn has_all_of(present: &Value, wanted: &Value) -> bool {
    let mut fields = wanted.as_object().into_iter().flatten();
    fields.all(|(name, value)| present.get(name) == Some(value))
}
