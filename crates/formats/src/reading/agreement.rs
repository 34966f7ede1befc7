//! The one way to choose among readings: those that accept a text must agree.

use super::error::{ReadError, Result, refuse};
use super::options::{Forms, ReadOptions};

/// The line of a fault which says only that a text is not of a reader's kind at all.
pub const NOWHERE: usize = 0;

/// What a reader makes of a text.
pub trait Meaning {
    fn agrees_with(&self, other: &Self) -> bool;
    /// Enough to tell it from another, such as its size.
    fn summary(&self) -> String;
}

/// One way to take a text.
pub struct Reading<F, T> {
    /// The flags that choose it.
    pub flags: ReadOptions<F>,
    /// The text may mean this, but is not taken so unless the flags say it.
    pub needs_flags: bool,
    pub outcome: Result<T>,
}

impl<F, T> Reading<F, T> {
    pub fn new(flags: ReadOptions<F>, needs_flags: bool, outcome: Result<T>) -> Self {
        Self {
            flags,
            needs_flags,
            outcome,
        }
    }

    pub fn and_then<U>(self, read: impl FnOnce(T) -> Result<U>) -> Reading<F, U> {
        Reading::new(self.flags, self.needs_flags, self.outcome.and_then(read))
    }

    pub fn stands(&self) -> bool {
        self.outcome.is_ok() && !self.needs_flags
    }
}

/// The meaning of a text that starts on `line`. If the readings differ, the error names each with
/// its flags. If none accepts the text, it is that of the reading which came furthest.
pub fn agreed<F: Forms, T: Meaning>(
    line: usize,
    given: ReadOptions<F>,
    read: impl Fn(ReadOptions<F>) -> Vec<Reading<F, T>>,
) -> Result<T> {
    let mut readings = read(given);
    if let Some((at, _)) = unanimous(&readings) {
        return readings.swap_remove(at).outcome;
    }
    let (mut meanings, mut ways) = (Vec::<T>::new(), String::new());
    let mut furthest = (NOWHERE, "this is in no form that --help lists".to_owned());
    for Reading { flags, outcome, .. } in readings {
        match outcome {
            Ok(meaning) if !meanings.iter().any(|known| known.agrees_with(&meaning)) => {
                // Fewer flags are advised only if they have been seen to work.
                let is_it = |(_, chosen): (_, &T)| chosen.agrees_with(&meaning);
                let works = |flags: &_| unanimous(&read(*flags)).is_some_and(is_it);
                let fewer = [flags.with_form(given.form), given.with_form(flags.form)];
                let (advice, _) = spelled(fewer.into_iter().find(works).unwrap_or(flags), given);
                let (what, size) = (spelled(flags, given).1, meaning.summary());
                ways += &format!("\n  {advice}: {what} ({size})");
                meanings.push(meaning);
            }
            Err(ReadError::Malformed { line, cause })
                if line > furthest.0 || furthest.0 == NOWHERE =>
            {
                furthest = (line, cause);
            }
            _ => {}
        }
    }
    match (meanings.len(), furthest) {
        (0, (at, cause)) => refuse(at.max(line), cause),
        (1, (NOWHERE, _)) => refuse(line, format!("say if you mean this:{ways}")),
        (1, (at, cause)) => refuse(at, format!("{cause}. Or, if you mean this:{ways}")),
        _ => refuse(line, format!("this has several readings:{ways}")),
    }
}

fn unanimous<F, T: Meaning>(readings: &[Reading<F, T>]) -> Option<(usize, &T)> {
    let at = readings.iter().position(Reading::stands)?;
    let chosen = readings[at].outcome.as_ref().ok()?;
    let mut meanings = readings.iter().flat_map(|one| &one.outcome);
    let agrees = |other: &T| std::ptr::eq(chosen, other) || chosen.agrees_with(other);
    meanings.all(agrees).then_some((at, chosen))
}

/// The flags that are not yet `given`, and what they say.
fn spelled<F: Forms>(flags: ReadOptions<F>, given: ReadOptions<F>) -> (String, String) {
    let (mut words, mut meanings) = (Vec::new(), Vec::new());
    let form = F::ALL.iter().find(|form| Some(form.0) == flags.form);
    if let (Some(&(_, name, meaning)), None) = (form, given.form) {
        words.extend(["--from", name]);
        meanings.push(meaning);
    }
    if let (Some(has), None) = (flags.header, given.header) {
        words.push(if has { "--header" } else { "--no-header" });
        meanings.push(["the first row is data", "the first row is a header"][usize::from(has)]);
    }
    if let (Some(has), None) = (flags.counts, given.counts) {
        words.push(if has { "--counts" } else { "--no-counts" });
        meanings.push(["each row is one pair", "its numbers count the pairs"][usize::from(has)]);
    }
    (words.join(" "), meanings.join("; "))
}
