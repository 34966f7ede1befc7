//! The plain rules of GNU make: each target comes after its prerequisites. Recipes and variables
//! make no difference to that, unless a rule uses one.

use super::found::{Found, Options, TaskReading};
use crate::reading::error::{Result, excerpt, refuse};
use crate::reading::{agreement::Reading, headings::is_among, lines::Line, options::TaskForm};
use itertools::{Itertools, iproduct};

/// A rule may have many targets and many prerequisites, and so their product of precedences.
const MAX_PRECEDENCES: usize = 20_000_000;
const SPECIAL: &str = "DEFAULT DELETE_ON_ERROR EXPORT_ALL_VARIABLES IGNORE INTERMEDIATE NOTPARALLEL \
    LOW_RESOLUTION_TIME NOTINTERMEDIATE ONESHELL PHONY POSIX PRECIOUS SECONDARY SECONDEXPANSION \
    SILENT SUFFIXES";
const DIRECTIVES: &str = "-include define export ifdef ifndef include load sinclude vpath";
const UNSUPPORTED: &str = " is no plain make rule, `target: prerequisites`; variables, patterns, \
    directives, commas and YAML are not supported";

/// Unless the form is named, some line must have a colon before any parenthesis.
pub fn reading(lines: &[Line], given: Options) -> Option<TaskReading> {
    let is_rule = |line: &Line| line.text.matches([':', '#', '(', '"']).next() == Some(":");
    let is_wanted = given.form.is_some() || lines.iter().any(is_rule);
    is_wanted.then(|| Reading::new(given.with_form(TaskForm::Make), false, read(lines, given)))
}

/// An odd number of backslashes joins the next line, even to a comment or a recipe.
fn goes_on(Line { text, .. }: &Line) -> bool {
    (text.len() - text.trim_end_matches('\\').len()) % 2 == 1
}

fn read(lines: &[Line], given: Options) -> Result<Found> {
    let assignment = regex!(r"^\s*((export|override|private)\s+)*[\w.-]+\s*(:{0,3}|[+?!])=");
    // With these, an assignment can add rules or prerequisites.
    let power = regex!(r"\.RECIPEPREFIX|\.EXTRA_PREREQS|\$[({]eval\s");
    let (mut found, mut is_in_rule) = (Found::default(), false);
    for joined in lines.chunk_by(|line, _| goes_on(line)) {
        let cut = |line: &Line| line.text.len() - usize::from(goes_on(line));
        let text = joined.iter().map(|line| &line.text[..cut(line)]).join(" ");
        let (line, text) = (joined[0].number, text.split('#').next().unwrap_or(""));
        if text.trim().is_empty() || is_in_rule && text.starts_with('\t') {
            continue;
        }
        is_in_rule = !text.contains('=') || !assignment.is_match(text) || power.is_match(text);
        let Some(rule) = (if is_in_rule {
            rule(text, given)
        } else {
            Some([vec![], vec![]])
        }) else {
            return refuse(line, excerpt(text.trim()) + UNSUPPORTED);
        };
        let mut task = |name: &&str| found.task(name, line);
        let [tasks, befores] = rule.map(|names| names.iter().map(&mut task).collect_vec());
        if found.precedences.len() + tasks.len() * befores.len() > MAX_PRECEDENCES {
            return refuse(line, format!("more precedences than {MAX_PRECEDENCES}"));
        }
        found.precedences.extend(iproduct!(tasks, befores));
    }
    Ok(found)
}

/// The targets and the prerequisites.
fn rule(text: &str, given: Options) -> Option<[Vec<&str>; 2]> {
    let (targets, rest) = text.split(';').next()?.split_once(':')?;
    // `a b &: c` makes both in one go, `a:: b` may come again, and `b | c` only orders c.
    let mut targets = names(targets.strip_suffix('&').unwrap_or(targets));
    let lists = rest.strip_prefix(':').unwrap_or(rest).splitn(2, '|');
    let mut befores = lists.flat_map(names).collect_vec();
    let is_sign = |c| "$%*?=([{\"\\:|".contains(c) || c == ',' && !given.exact_names;
    let is_odd = |name: &&str| name.contains(is_sign) || name.starts_with('~') || *name == ".WAIT";
    let is_indented = text.starts_with('\t') || text.starts_with(' ') && given.form.is_none();
    let is_directive = is_among(targets.first()?, DIRECTIVES) && targets.len() > 1;
    let is_plain = !(is_indented || is_directive || targets.iter().chain(&befores).any(is_odd));
    // `.PHONY` and its like are no tasks, and `.c.o:` is a pattern.
    targets.retain(|name| !name.starts_with('.') || !is_among(&name[1..], SPECIAL));
    befores.retain(|_| !targets.is_empty());
    let is_suffix = |name: &&str| name.starts_with('.') && !name.contains('/');
    let is_pattern = befores.is_empty() && targets.iter().any(is_suffix);
    (is_plain && !is_pattern).then_some([targets, befores])
}

/// To make, `./a` is `a`.
fn names(list: &str) -> Vec<&str> {
    let mut names = list.split_ascii_whitespace().collect_vec();
    for name in names.iter_mut().filter(|name| name.starts_with("./")) {
        let dots = regex!(r"^(\./+)+").find(name).map_or(0, |dots| dots.end());
        *name = &name[if dots < name.len() { dots } else { 0 }..];
    }
    names
}
