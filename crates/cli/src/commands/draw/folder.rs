//! The folder of `draw --out`, where a user's own files may have the names of our pictures.

use std::path::Path;

use crate::{failure::Failure, picture::Format};

/// Writes a picture, unless that would replace anything but an unedited picture of ours.
pub fn store(path: &Path, picture: &str, format: Format) -> Result<(), Failure> {
    let text = picture.to_owned() + &stamp(picture.as_bytes(), format);
    // The start of this very picture is ours too, as a full disk may leave it.
    let is_ours = |present: &[u8]| {
        let length = present.len().saturating_sub(stamp(b"", format).len());
        let (body, last_line) = present.split_at(length);
        text.as_bytes().starts_with(present) || last_line == stamp(body, format).as_bytes()
    };
    let present = gapless_files::read(path).map_err(|error| Failure::unwritable(path, error))?;
    if present.is_some_and(|present| !is_ours(&present)) {
        return Err(Failure::usage(format_args!(
            "{} is not a picture as `draw` left it, and would be lost; move it, or choose another \
             --out",
            path.display()
        )));
    }
    gapless_files::retry(|| std::fs::write(path, &text))
        .map_err(|error| Failure::unwritable(path, error))
}

/// A comment with a checksum of the picture above it.
fn stamp(picture: &[u8], format: Format) -> String {
    let words = format!("gapless draw {:08x}", crc32fast::hash(picture));
    match format {
        Format::Svg => format!("<!-- {words} -->\n"),
        Format::Dot => format!("// {words}\n"),
        Format::Tikz => format!("% {words}\n"),
    }
}
