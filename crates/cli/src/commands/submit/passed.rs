//! The user's options for `sbatch`, sorted by what they would do to our jobs.

use super::wall_time::WallTime;

/// The options that cannot simply go to every job: the name, the letter, and whether it has a value.
const SPECIAL: [(&str, Option<char>, bool); 14] = [
    ("array", Some('a'), true),
    ("begin", Some('b'), true),
    ("clusters", Some('M'), true),
    ("dependency", Some('d'), true),
    ("help", Some('h'), false),
    ("hold", Some('H'), false),
    ("quiet", Some('Q'), false),
    ("signal", None, true),
    ("test-only", None, false),
    ("time", Some('t'), true),
    ("usage", None, false),
    ("version", Some('V'), false),
    ("wait", Some('W'), false),
    ("wrap", None, true),
];
/// The other letters that have no value, so that more may follow in one word.
const SWITCHES: &str = "Osv";

#[derive(Debug, Default)]
pub struct Passed {
    pub to_all: Vec<String>,
    pub to_arrays: Vec<String>,
    /// For the arrays. The last job waits for them.
    pub dependency: Option<String>,
    pub clusters: Option<String>,
    pub wall_time: Option<WallTime>,
    pub quiet: bool,
    pub wait: bool,
}

impl Passed {
    /// Reads the words as `sbatch` does: `--name=value`, `--name value`, any start of a name, and
    /// letters as in `-Qd singleton`.
    pub fn parse(words: &[String]) -> Result<Self, String> {
        let (mut passed, mut words) = (Self::default(), words.iter().cloned().peekable());
        while let Some(word) = words.next() {
            if let Some(option) = word.strip_prefix("--").filter(|option| !option.is_empty()) {
                let (name, value) = (option.split_once('='))
                    .map_or((option, None), |(name, value)| {
                        (name, Some(value.to_owned()))
                    });
                let mut specials = SPECIAL.iter().filter(|special| special.0.starts_with(name));
                // Shorter names may also start options that are not listed here.
                let is_too_short = name.len() < 3;
                match (specials.next(), specials.next()) {
                    (Some(&(name, _, has_value)), None) if !is_too_short => {
                        passed.take(
                            name,
                            has_value,
                            value.or_else(|| words.next_if(|_| has_value)),
                        )?;
                    }
                    (Some(_), _) => return Err(format!("write out the name of the option {word}")),
                    (None, _) => {
                        let next = words.next_if(|next| value.is_none() && !next.starts_with('-'));
                        passed.to_all.extend([word].into_iter().chain(next));
                    }
                }
            } else if let Some(letters) = word
                .strip_prefix('-')
                .filter(|rest| !["", "-"].contains(rest))
            {
                passed.take_letters(letters, &mut words)?;
            } else {
                return Err(format!(
                    "{word} is no option, so sbatch would take it for the script"
                ));
            }
        }
        Ok(passed)
    }

    fn take_letters(
        &mut self,
        letters: &str,
        words: &mut impl Iterator<Item = String>,
    ) -> Result<(), String> {
        for (at, letter) in letters.char_indices() {
            let rest = &letters[at + letter.len_utf8()..];
            match SPECIAL.iter().find(|special| special.1 == Some(letter)) {
                Some(&(name, _, false)) => self.take(name, false, None)?,
                Some(&(name, _, true)) if rest.is_empty() => {
                    return self.take(name, true, words.next());
                }
                Some(&(name, _, true)) => return self.take(name, true, Some(rest.to_owned())),
                None if SWITCHES.contains(letter) => self.to_all.push(format!("-{letter}")),
                None => {
                    self.to_all.push(format!("-{letter}{rest}"));
                    // The value of -k is optional, so it is never the next word.
                    if rest.is_empty() && letter != 'k' {
                        self.to_all
                            .push(words.next().ok_or(format!("-{letter} needs a value"))?);
                    }
                    break;
                }
            }
        }
        Ok(())
    }

    fn take(&mut self, name: &str, has_value: bool, value: Option<String>) -> Result<(), String> {
        if has_value != value.is_some() {
            return Err(format!(
                "--{name} takes {} value",
                if has_value { "a" } else { "no" }
            ));
        }
        let refuse = |why: &str| Err(format!("--{name} cannot be passed to sbatch: {why}"));
        match (name, value) {
            ("dependency", value) => self.dependency = value,
            ("clusters", value) => self.clusters = value,
            ("time", Some(time)) => self.wall_time = Some(time.parse()?),
            ("begin", Some(time)) => self.to_arrays.push(format!("--begin={time}")),
            ("hold", _) => self.to_arrays.push("--hold".to_owned()),
            // sbatch itself must still print the job's number.
            ("quiet", _) => self.quiet = true,
            ("wait", _) => self.wait = true,
            ("array", _) => {
                return refuse("--shards sets the tasks, and --throttle how many run at once");
            }
            ("signal", _) => {
                return refuse("the tasks need their own, to save before the wall time");
            }
            ("wrap", _) => return refuse("the jobs run scripts of their own"),
            _ => return refuse("no job would be submitted. --dry-run prints the commands"),
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Passed, String> {
        Passed::parse(&Vec::from_iter(text.split(' ').map(str::to_owned)))
    }

    #[test]
    fn finds_an_option_in_every_spelling() {
        for text in [
            "--dependency=after:7 --quiet -v",
            "--quiet -v --dependency after:7",
            "--dep=after:7 --qui -v",
            "-vQdafter:7",
            "-Qvd after:7",
        ] {
            let passed = parse(text).unwrap();
            assert_eq!(passed.dependency.unwrap(), "after:7");
            assert!(passed.quiet && passed.to_all == ["-v"], "{text}");
        }
    }

    #[test]
    fn leaves_the_others_and_their_values_alone() {
        let text =
            "-p long -Aad --comment array -J -Q -k --time-min=5 --wait-all-nodes=1 --exclusive";
        let passed = parse(text).unwrap();
        assert_eq!(passed.to_all.join(" "), text);
        assert!(!passed.quiet && !passed.wait && passed.wall_time.is_none());
    }

    #[test]
    fn refuses_what_would_break_the_jobs() {
        for (text, cause) in [
            ("--array=0-3%2", "--throttle"),
            ("-a 0-3", "--throttle"),
            ("--sig=USR2", "save before"),
            ("--test-only", "--dry-run"),
            ("-t 1", "at least 3m"),
            ("-d", "takes a value"),
            ("-p", "needs a value"),
            ("--mem=1G job.sh", "for the script"),
            ("--", "for the script"),
            ("--w", "write out"),
        ] {
            assert!(parse(text).unwrap_err().contains(cause), "{text}");
        }
    }
}
