//! Bytes to text.

use super::sheet::{self, Sheet};
use super::{Cell, Line, code_page};
use crate::base::world::Context;
use crate::{Error, Result};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

pub(crate) const USUAL_MEGABYTES: u64 = 32;
/// Marks of byte order and direction, and spaces without width.
pub(super) const INVISIBLE: [char; 5] =
    ['\u{feff}', '\u{200b}', '\u{200e}', '\u{200f}', '\u{2060}'];

/// How files that are not text begin, what they are, and how to get text from them.
const SIGNATURES: [(&[u8], &str, &str); 9] = [
    (b"PK\x03\x04", "a spreadsheet or a zip archive", "give a text file"),
    (b"\xd0\xcf\x11\xe0", "an old or locked Excel or Word file", "save it as .xlsx or CSV"),
    (b"{\\rtf", "rich text (RTF)", "save it as plain text"),
    (b"\x1f\x8b", "a gzip archive", "unpack it"),
    (b"%PDF-", "a PDF document", "copy what it holds into a text file"),
    (b"MATLAB 5", "a MATLAB data file", "export it as CSV"),
    (b"\x89PNG", "a PNG image", "give a text file"),
    (b"\xff\xd8\xff", "a JPEG image", "give a text file"),
    (b"GIF8", "a GIF image", "give a text file"),
];

/// A user's text file, or a spreadsheet's one sheet of numbers. Errors name the file.
pub(crate) fn read(context: &Context, path: &Path) -> Result<Sheet> {
    let mut sheets = sheets(context, path, USUAL_MEGABYTES)?;
    let is_table = |sheet: &Sheet| {
        let is_row = |line: &Line| line.loose_cells().iter().filter_map(Cell::number).count() > 1;
        sheet.lines().filter(is_row).nth(2).is_some()
    };
    if sheets.len() > 1 && sheets.iter().any(is_table) {
        sheets.retain(is_table);
        if sheets.len() > 1 {
            let names: Vec<_> = sheets.into_iter().filter_map(|sheet| sheet.name).collect();
            let cause = format!("the sheets {} all hold numbers", super::listed(&names));
            return Err(Error::input(cause, sheet::PICK).in_file(path));
        }
    }
    match sheets[0].first_uncalculated() {
        Some(line) => Err(sheet::uncalculated().at_line(line, "").in_file(path)),
        None => Ok(sheets.swap_remove(0)),
    }
}

/// The text of a file that cannot be a spreadsheet. Errors name the file.
pub(crate) fn read_plain(context: &Context, path: &Path) -> Result<String> {
    decode(bytes(context, path, USUAL_MEGABYTES)?).map_err(|error| error.in_file(path))
}

/// A spreadsheet's sheets, or a text file as the only one. `FILE#SHEET` gives just that sheet.
/// Errors name the file.
pub(crate) fn sheets(context: &Context, path: &Path, megabytes: u64) -> Result<Vec<Sheet>> {
    let (file, picked) = file_of(context, path);
    let bytes = bytes(context, &file, megabytes)?;
    let sheets = match sheet::is_archive(&bytes) {
        true => sheet::unpack(&bytes),
        false => decode(bytes).map(|text| vec![Sheet::of_text(text)]),
    };
    let sheets = match picked {
        Some(name) => sheets.and_then(|sheets| sheet::pick(sheets, name)),
        None => sheets,
    };
    sheets.map_err(|error| error.in_file(file))
}

/// The file and the sheet of `FILE#SHEET`, unless a file has that whole name.
pub(crate) fn file_of<'a>(context: &Context, path: &'a Path) -> (PathBuf, Option<&'a str>) {
    let name = path.file_name().and_then(|name| name.to_str()).unwrap_or_default();
    let cuts = name.rmatch_indices('#').filter(|_| !context.is_file(path));
    let mut parts = cuts.map(|(at, _)| (path.with_file_name(&name[..at]), Some(&name[at + 1..])));
    parts.find(|(file, _)| context.is_file(file)).unwrap_or((path.into(), None))
}

/// The bytes of a user's file, which has so many megabytes at most. Errors name the file.
pub(crate) fn bytes(context: &Context, path: &Path, megabytes: u64) -> Result<Vec<u8>> {
    bytes_of(context, path, megabytes).map_err(|error| error.in_file(path))
}

fn bytes_of(context: &Context, path: &Path, megabytes: u64) -> Result<Vec<u8>> {
    let limit = megabytes * 1_000_000;
    let too_large = || {
        let cause = format!("the file is larger than the limit of {megabytes} MB");
        Error::input(cause, "check that it is the right file, or thin out its rows")
    };
    let size = context.size(path).unwrap_or(0);
    if size > limit {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    context.open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes)).map_err(
        |error| match error.kind() {
            ErrorKind::IsADirectory => Error::input("this is a folder", "name a file in it"),
            ErrorKind::NotFound => Error::input(
                "there is no such file",
                "check the spelling; a path in a design file starts from that file's folder",
            ),
            _ => Error::input(
                format!("the file cannot be read: {error}"),
                "check its permissions, and close any program that locks it",
            ),
        },
    )?;
    if bytes.len() as u64 > limit { Err(too_large()) } else { Ok(bytes) }
}

/// Text with `\n` line ends, from UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or
/// else from a Windows code page. A clean file is not copied.
fn decode(bytes: Vec<u8>) -> Result<String> {
    if let Some((_, kind, remedy)) = SIGNATURES.iter().find(|(start, ..)| bytes.starts_with(start))
    {
        return Err(Error::input(format!("this is {kind}, not plain text"), *remedy));
    }
    let mut text = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, 1..=255, 0, 0, 0, ..] => {
            utf32(&bytes, u32::from_le_bytes)
        }
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, 0, 0, 0, 1..=255, ..] => {
            utf32(&bytes, u32::from_be_bytes)
        }
        _ => match utf16(&bytes) {
            Some(encoding) => encoding.decode(&bytes).0.into_owned(),
            None => String::from_utf8(bytes).unwrap_or_else(|error| narrow(error.as_bytes())),
        },
    };
    // Loggers pad their files with zeros, and DOS ended them with Ctrl-Z.
    text.truncate(text.trim_end_matches(['\0', '\u{1a}', '\n', '\r']).len());
    if let Some(at) = text.bytes().position(|byte| matches!(byte, 0..9 | 0xe..0x1a)) {
        let remedy =
            "export the file as CSV or plain text; if it is text already, remove this line";
        let line = 1 + text[..at].matches('\n').count();
        return Err(Error::input("here is binary data, not text", remedy).at_line(line, ""));
    }
    for end in ["\r\r\n", "\r\n", "\r"] {
        if text.contains(end) {
            text = text.replace(end, "\n");
        }
    }
    if !text.is_ascii() {
        text.retain(|c| !INVISIBLE.contains(&c));
    }
    text.push('\n');
    Ok(text)
}

/// UTF-16 shows itself by its mark, or by the zero in every ASCII character.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).take(1000);
    let mostly_zero = |i: usize| {
        2 * pairs().filter(|pair| pair[i] == 0 && pair[1 - i] != 0).count() > pairs().count()
    };
    if bytes.starts_with(b"\xff\xfe") || mostly_zero(1) {
        Some(UTF_16LE)
    } else {
        (bytes.starts_with(b"\xfe\xff") || mostly_zero(0)).then_some(UTF_16BE)
    }
}

fn utf32(bytes: &[u8], code: fn([u8; 4]) -> u32) -> String {
    let codes = bytes.as_chunks().0.iter().map(|four| code(*four));
    codes.map(|code| char::from_u32(code).unwrap_or('\0')).collect()
}

/// UTF-8 where a line is valid as such. Files that were appended to mix the two.
fn narrow(bytes: &[u8]) -> String {
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
    let lines = || bytes.split_inclusive(|&byte| byte == b'\n');
    let foreign = lines().filter(|line| str::from_utf8(line).is_err());
    let page = code_page::of(&foreign.take(100).flatten().copied().collect::<Vec<_>>());
    let text = |line| match str::from_utf8(line) {
        // Two bytes of another code page may happen to be UTF-8.
        Ok(text) if page.is_single_byte() => text.into(),
        _ => page.decode_without_bom_handling(line).0,
    };
    lines().map(text).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let saved = "Göttingen 449\r\n5°\rend";
        let marked = format!("\u{feff}{saved}");
        let mut files = vec![
            b"G\xf6ttingen 449\r\n5\xb0\rend\r\n\x1a".to_vec(),
            format!("{saved}\0\0").into_bytes(),
        ];
        for text in [saved, &marked] {
            files.push(text.into());
            files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            files.push(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
        }
        for bytes in files {
            assert_eq!(decode(bytes.clone()).unwrap(), "Göttingen 449\n5°\nend\n", "{bytes:?}");
        }
    }

    #[test]
    fn what_is_not_text_is_named() {
        for (bytes, kind) in [
            (&b"PK\x03\x04...."[..], "spreadsheet"),
            (b"\x89PNG\r\n", "PNG"),
            (b"ab\x01\x02\x00cd", "binary"),
        ] {
            assert!(decode(bytes.into()).unwrap_err().cause().contains(kind));
        }
    }

    #[test]
    fn folders_missing_files_and_huge_files_are_bad_input() {
        let folder = tempfile::tempdir().unwrap();
        let huge = folder.path().join("huge");
        std::fs::File::create(&huge).unwrap().set_len(USUAL_MEGABYTES * 1_000_001).unwrap();
        for (path, cause) in
            [(folder.path(), "folder"), (&folder.path().join("x"), "no such"), (&huge, "limit")]
        {
            let error = read(&Context::disk(), path).unwrap_err();
            assert!(error.cause().contains(cause) && error.file() == Some(path), "{error}");
        }
    }
}
