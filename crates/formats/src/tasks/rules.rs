//! The pairs of `tsort` and the rules of `make`.

use super::{Found, refuse_syntax};
use crate::ReadError;
use crate::error::excerpt;
use crate::text::{Line, Lines, is_comment};
use std::io::Read;

/// A rule may have many targets and many prerequisites, and so their product of precedences.
const MAX_PRECEDENCES: usize = 20_000_000;

/// The words of a line, up to a comment.
pub(super) fn words(line: &Line) -> impl Iterator<Item = &str> {
    let is_data = !is_comment(line);
    line.words()
        .take_while(move |word| is_data && !word.starts_with('#'))
}

/// Whether a line has a colon that is not part of a name such as `12:30` or `std::vec`.
pub(super) fn is_rule(line: &Line) -> bool {
    let before_lists = line.text.split(['"', '#']).next().unwrap_or("");
    let mut words = before_lists
        .split_whitespace()
        .take_while(|word| !word.contains('(') || word.contains('$'));
    !is_comment(line) && words.any(|word| word.ends_with(':') || word == ":=")
}

impl Found {
    /// Of each two words, the first comes before the second. A word twice just names a task.
    pub(super) fn read_pairs(&mut self, mut lines: Lines<impl Read>) -> Result<(), ReadError> {
        let mut first = None;
        while let Some(line) = lines.next()? {
            for word in words(&line) {
                if !self.is_sure {
                    let refuse = |cause| ReadError::at(line.number, cause);
                    refuse_syntax(word, "use --from pairs if it is one").map_err(refuse)?;
                    if word.contains(['(', ')', '"', ',']) {
                        return Err(refuse(format!(
                            "{} is no name in tsort's pairs; use --from notation or --from pairs",
                            excerpt(word)
                        )));
                    }
                }
                let task = self.task(word);
                match first.take() {
                    None => first = Some((task, line.number)),
                    Some((before, _)) => self
                        .precedences
                        .extend((before != task).then_some((task, before))),
                }
            }
        }
        first.map_or(Ok(()), |(task, line)| {
            let cause = format!(
                "{} has no partner in tsort's pairs",
                excerpt(&self.names[task])
            );
            Err(ReadError::at(line, cause))
        })
    }

    /// Each target comes after its prerequisites. Recipes and variables make no difference to that,
    /// unless a rule uses one.
    pub(super) fn read_make(&mut self, mut lines: Lines<impl Read>) -> Result<(), ReadError> {
        while let Some(Line {
            number, mut text, ..
        }) = lines.next()?
        {
            while text.ends_with('\\') && text.len() < lines.limit {
                text.pop();
                match lines.next()? {
                    Some(next) => text.extend([" ", &next.text]),
                    None => break,
                }
            }
            let rule = text.split(['#', ';']).next().unwrap_or("");
            let is_assignment = rule
                .split_once('=')
                .is_some_and(|(name, _)| !name.trim_end_matches(':').contains(':'));
            if text.starts_with('\t') {
                self.notes.add(
                    number,
                    "left out the recipes, which are the lines that start with a tab",
                );
            } else if !rule.trim().is_empty() && !is_assignment && !text.starts_with("% ") {
                self.read_rule(rule)
                    .map_err(|cause| ReadError::at(number, cause))?;
            }
        }
        Ok(())
    }

    fn read_rule(&mut self, rule: &str) -> Result<(), String> {
        let plain = rule
            .split_once(':')
            .map(|(targets, rest)| (targets, rest.trim_start_matches(':')));
        let is_plain = |(targets, rest): &(&str, &str)| {
            !targets.trim().is_empty()
                && !rule.starts_with(' ')
                && !rest.contains(':')
                && !rule.contains(['$', '%', '*', '=', '(', '[', '{', '"', '\\'])
        };
        let Some((targets, prerequisites)) = plain.filter(is_plain) else {
            return Err(format!(
                "expected a plain make rule, `target: prerequisites`, at {}; variables, patterns, \
                 directives and YAML are not supported",
                excerpt(rule.trim())
            ));
        };
        // `.PHONY` and its like are no tasks.
        if targets
            .trim()
            .strip_prefix('.')
            .is_some_and(|name| name.chars().all(|c| c.is_ascii_uppercase() || c == '_'))
        {
            return Ok(());
        }
        let mut tasks = |list: &str| {
            let names = list
                .split([' ', '\t', ','])
                .filter(|name| !["", "|", "&"].contains(name));
            Vec::from_iter(names.map(|name| self.task(name)))
        };
        let (targets, prerequisites) = (tasks(targets), tasks(prerequisites));
        if self.precedences.len() + targets.len() * prerequisites.len() > MAX_PRECEDENCES {
            return Err(format!(
                "the make rules have more precedences than the limit of {MAX_PRECEDENCES}"
            ));
        }
        for target in targets {
            self.precedences
                .extend(prerequisites.iter().map(|&before| (target, before)));
        }
        Ok(())
    }
}
