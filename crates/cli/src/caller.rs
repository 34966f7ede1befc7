//! How the driver speaks through the command line.

use gapless_driver::{Caller, Notify, SearchError};

use crate::failure::Failure;

/// A caller whose users know the settings as flags.
pub fn with_flags(notify: Notify) -> Caller {
    Caller::new(notify).spelling(|setting| format!("--{}", setting.replace('_', "-")))
}

impl From<SearchError> for Failure {
    fn from(error: SearchError) -> Self {
        match error.is_refusal() {
            true => Self::usage(error),
            false => Self::failed(error),
        }
    }
}
