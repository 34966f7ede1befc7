//! A job's time limit, in our spelling or in Slurm's.

use std::{str::FromStr, time::Duration};

use gapless_driver::time_span;

use crate::options::parse_duration;

/// Slurm warns a task this long before its wall time, or up to a minute earlier.
pub const WARNING_SECONDS: u64 = 60;
/// Anything shorter could be warned as it starts, and be requeued forever.
const SHORTEST: Duration = Duration::from_secs(3 * WARNING_SECONDS);

#[derive(Clone, Debug)]
pub struct WallTime {
    /// 0 is no limit, as in Slurm.
    pub minutes: u64,
    /// How it was read, if it could have meant something else.
    pub reading: Option<String>,
}

impl FromStr for WallTime {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if ["0", "unlimited", "infinite"].contains(&text.to_lowercase().as_str()) {
            let reading = Some(format!("the wall time {text} means no limit, as in Slurm"));
            return Ok(Self {
                minutes: 0,
                reading,
            });
        }
        let (time, form) = match text.split(':').count() {
            1 if text.parse::<f64>().is_ok() => (format!("{text}m"), Some("minutes")),
            2 if !text.contains('-') => (format!("0:{text}"), Some("minutes:seconds")),
            _ => (text.to_owned(), None),
        };
        let time = parse_duration(&time)?;
        let reading = form.map(|form| {
            let span = time_span(time.as_secs_f64());
            format!("the wall time {text} is read as {form}, as in Slurm: {span}")
        });
        if time < SHORTEST {
            let reading = reading.map_or(String::new(), |reading| format!("; {reading}"));
            return Err(format!("the wall time must be at least 3m{reading}"));
        }
        let minutes = time.as_secs().div_ceil(60);
        Ok(Self { minutes, reading })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_each_form_as_slurm_does() {
        for (text, minutes, is_explained) in [
            ("240", 240, true),
            ("4:30", 5, true),
            ("04:00:00", 240, false),
            ("1-12", 2160, false),
            ("1-00:30", 1470, false),
            ("1-00:00:00", 1440, false),
            ("UNLIMITED", 0, true),
            ("0", 0, true),
            ("4h", 240, false),
            ("181s", 4, false),
        ] {
            let time: WallTime = text.parse().unwrap();
            assert_eq!(
                (time.minutes, time.reading.is_some()),
                (minutes, is_explained),
                "{text}"
            );
        }
        for text in ["2", "2:00", "0:02:59", "-5", "inf", "nan", "4:", "1e99", ""] {
            assert!(text.parse::<WallTime>().is_err(), "{text}");
        }
    }
}
