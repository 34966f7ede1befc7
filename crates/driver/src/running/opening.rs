//! The state that a search begins with: a new one, the stored one, or one that goes on from a merge.

use std::path::Path;

use gapless_generator::Shard;
use rayon::{ThreadPool, prelude::*};

use crate::state::{SplitState, State, Stored};
use crate::storing::{directory, shards::join};
use crate::{Backend, Caller, ErrorKind, Parameters, SearchError, Work, caller::Spelling};

/// For each split, its units, unless none of them is left to do.
pub type Works = Vec<Option<Work>>;

pub fn begin(
    parameters: &Parameters,
    backend: Option<Backend>,
) -> Result<(State, Works), SearchError> {
    let plan = |split| {
        let work = Work::new(parameters, split, backend);
        (SplitState::new(&work), Some(work))
    };
    let (splits, works) = parameters.splits()?.into_par_iter().map(plan).unzip();
    Ok((State::new(parameters.clone(), splits), works))
}

pub fn resume(mut state: State, backend: Option<Backend>) -> Result<(State, Works), SearchError> {
    state.audit()?;
    let (pending, parameters) = (state.pending(), &state.parameters);
    let plan = |(split, pending): (&mut SplitState, Vec<usize>)| {
        if pending.is_empty() {
            return Ok(None);
        }
        let work = Work::new(parameters, split.parts, backend);
        // An untouched split may be divided anew, unless other shards rely on its division.
        if split.units.count_done() == 0 && parameters.shard == Shard::WHOLE {
            *split = SplitState::new(&work);
        } else {
            split.must_have_plan_of(&work)?;
        }
        Ok(Some(work))
    };
    let works = (state.splits.par_iter_mut().zip(pending))
        .map(plan)
        .collect::<Result<_, SearchError>>()?;
    Ok((state, works))
}

/// The stored search as the shard that is wanted. A new number of shards divides what is left.
pub fn take_over(
    mut state: State,
    wanted: &Parameters,
    spelling: Spelling,
) -> Result<State, SearchError> {
    state.must_allow(wanted, spelling)?;
    let before = state.parameters.shard;
    if before != wanted.shard {
        state.set_shard(wanted.shard);
    }
    if before.count() != wanted.shard.count() {
        state.deal_after(&state.clone());
    }
    Ok(state)
}

/// Reads the search that another is to go on from.
pub fn read_start(from: &Path, wanted: &Parameters, caller: Caller) -> Result<Stored, SearchError> {
    // Running shards change, so each new shard would see other units left.
    if directory::find(&[from.to_owned()])? != [from] {
        let message = "this is a folder of searches: join them with `gapless merge` first";
        return Err(SearchError::new(ErrorKind::NoSearch, message).at(from));
    }
    let start = directory::read_stored(from, caller.notify)?;
    (start
        .state
        .parameters
        .must_be(wanted, true, caller.spelling))
    .map_err(|error| error.at(from))?;
    Ok(start)
}

/// The wanted shard of what the first part lacks, with all its work. A second part is the search
/// that is stored where the shard will be, and its work is kept too.
pub fn go_on_from(
    parts: &[Stored],
    wanted: &Parameters,
    pool: &ThreadPool,
    caller: Caller,
) -> Result<State, SearchError> {
    let stored = parts.get(1);
    if let Some(Stored { directory, state }) = stored {
        let allowed = (state.parameters).must_be(wanted, !state.is_finished(), caller.spelling);
        allowed.map_err(|error| error.at(directory))?;
    }
    let mut state = join(parts, Some(pool), caller)?;
    state.pace = stored.and_then(|stored| stored.state.pace.clone());
    state.set_shard(wanted.shard);
    state.deal_after(&parts[0].state);
    // A thousand shards should not each write these again at every save.
    for SplitState {
        units, receipts, ..
    } in &mut state.splits
    {
        receipts.retain(|&unit, _| !units.inherited()[unit]);
    }
    Ok(state)
}
