//! From bytes to text, in the encodings that editors and spreadsheets save.
//!
//! `encoding_rs` would bring its East Asian tables into the page; numbers need only these.

use std::borrow::Cow;

use crate::error::{Error, Result};

/// The text without its byte-order mark.
pub(super) fn decode<'a>(bytes: &'a [u8], notes: &mut Vec<String>) -> Result<Cow<'a, str>> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(Error::new("The file is UTF-32 text: save it as UTF-8."));
        }
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes)?.into(),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes)?.into(),
        [1..=0x7f, 0, _, 0, ..] => utf16(bytes, u16::from_le_bytes)?.into(),
        [0, 1..=0x7f, 0, _, ..] => utf16(bytes, u16::from_be_bytes)?.into(),
        _ if bytes.contains(&0) => return Err(not_text()),
        _ => {
            let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
            str::from_utf8(bytes).map(Cow::Borrowed).unwrap_or_else(|_| {
                notes.push("The file is not UTF-8, so it was read as Western European text.".to_owned());
                bytes.iter().copied().map(windows_1252).collect()
            })
        }
    };
    Ok(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit));
    let text: Option<String> = characters.map(|character| character.ok().filter(|&c| c != '\0')).collect();
    text.filter(|_| rest.is_empty()).ok_or_else(not_text)
}

fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    match byte {
        0x80..0xa0 => FROM_0X80.chars().nth(usize::from(byte - 0x80)).unwrap_or('?'),
        _ => char::from(byte),
    }
}

fn not_text() -> Error {
    Error::new(
        "The file is neither text nor NPY, MAT or SigMF. If it holds raw samples, name it .cf32 or .sc16.",
    )
}

/// A piece of a file, short and harmless enough to stand in a message on a terminal.
pub(super) fn excerpt(text: &str) -> String {
    let shown = text.chars().take(40).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    format!("“{}{}”", shown.collect::<String>(), if text.chars().nth(40).is_some() { "…" } else { "" })
}
