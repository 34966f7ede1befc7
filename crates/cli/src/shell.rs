//! Writing users' text into shell commands.

use std::borrow::Cow;

/// `text` as one argument in a POSIX shell, in which no character has a special meaning.
pub fn quoted(text: &str) -> Cow<'_, str> {
    let quote = |text| shlex::try_quote(text).expect("no argument or path holds a NUL");
    // `=` means something only in a command's first word, and options read better without quotes.
    match text.split('=').all(|part| quote(part) == part) {
        true => text.into(),
        false => quote(text),
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_shell_gives_back_the_very_text() {
        assert_eq!(quoted("--signal=B:USR1@60"), "--signal=B:USR1@60");
        for text in [
            "",
            "=",
            "a=~",
            "x=$HOME",
            "it's `a` \"b\" \\",
            "{a,b}*!",
            "é\n#",
        ] {
            let script = format!("printf '<%s>' {}", quoted(text));
            let output = std::process::Command::new("bash")
                .args(["-c", &script])
                .output();
            assert_eq!(output.unwrap().stdout, format!("<{text}>").as_bytes());
        }
    }
}
