//! What the driver needs from the program that calls it.

/// Receives warnings and news for the user, a line at a time.
pub type Notify<'a> = &'a dyn Fn(&str);

/// Gives the name under which the caller's users know a setting, such as `min_degree` or `checker`.
pub type Spelling = fn(&str) -> String;

/// Where messages go, and how they name settings.
#[derive(Clone, Copy)]
pub struct Caller<'a> {
    pub(crate) notify: Notify<'a>,
    pub(crate) spelling: Spelling,
}

impl<'a> Caller<'a> {
    /// A caller whose users know each setting by the name of its field.
    pub fn new(notify: Notify<'a>) -> Self {
        Self {
            notify,
            spelling: str::to_owned,
        }
    }

    /// A caller whose users know the settings as the flags of `gapless`.
    pub fn with_flags(notify: Notify<'a>) -> Self {
        let spelling = as_flag;
        Self { notify, spelling }
    }
}

pub fn as_flag(setting: &str) -> String {
    format!("--{}", setting.replace('_', "-"))
}
