//! From the bytes of a goal file, however an editor saved them, to its text.

use crate::{Error, ErrorKind, Result};
use std::io::Read;

/// The largest goal file, in bytes.
const MAX_FILE_BYTES: u64 = 64 << 20;

/// Formats that may start with readable text, so that nothing else gives them away.
const OTHER_FORMATS: [(&[u8], &str); 4] = [
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "an RTF document"),
    (b"PK\x03\x04", "a zip archive or an office document"),
    (b"\x1f\x8b", "a gzip archive"),
];

/// Reads all of `reader`, which is the file called `label`, as text.
///
/// Bytes that the encoding does not allow become U+FFFD. That is harmless in a comment and an error
/// anywhere else, so a legacy code page is never guessed.
pub(crate) fn read_text(label: &str, reader: impl Read) -> Result<String> {
    let refuse = |kind: ErrorKind, cause: &str| Error::new(kind, format!("{label}: {cause}"));
    let mut bytes = Vec::new();
    reader
        .take(MAX_FILE_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| refuse(ErrorKind::File, &error.to_string()))?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        let cause = format!(
            "larger than the limit of {} MiB; split it into several files",
            MAX_FILE_BYTES >> 20
        );
        return Err(refuse(ErrorKind::Limit, &cause));
    }
    if let Some((_, format)) = OTHER_FORMATS.iter().find(|it| bytes.starts_with(it.0)) {
        let cause = format!("this is {format}; a goal file is plain text");
        return Err(refuse(ErrorKind::File, &cause));
    }
    let mut text = decode(bytes);
    // DOS ends a file with Ctrl-Z, and some transfers pad it with zeros.
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    if text.contains('\0') {
        let cause = "this is a binary file; a goal file is plain text, in UTF-8 or UTF-16";
        return Err(refuse(ErrorKind::File, cause));
    }
    Ok(text)
}

/// `text` without byte-order marks, which joining files leaves anywhere, and with `\n` line ends.
pub(crate) fn normalise(mut text: String) -> String {
    if text.contains('\u{feff}') {
        text = text.replace('\u{feff}', "");
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    text
}

/// Goes by the byte-order mark, or else by where the zero bytes of the first character are.
fn decode(bytes: Vec<u8>) -> String {
    match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => utf32(&bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(&bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(&bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes).unwrap_or_else(|error| legacy(error.as_bytes())),
    }
}

/// The ISO and Windows code pages of one byte agree on the non-breaking space, so it is kept.
fn legacy(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().first().map(|&byte| match byte {
            0xa0 => '\u{a0}',
            _ => char::REPLACEMENT_CHARACTER,
        }));
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks(2).map(|it| it.try_into().map_or(0xfffd, unit));
    char::decode_utf16(units)
        .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.chunks(4).map(|it| it.try_into().map_or(0xfffd, unit));
    units
        .map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}
