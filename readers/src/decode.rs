//! Bytes to text, for files as people really save them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use reglet_model::{Diagnostic, Location};

type Decoded<'a> = (Cow<'a, str>, Vec<Diagnostic>);

const SAVE_AS_UTF8: &str = "save the file as UTF-8";

/// The first bytes of files that get passed by mistake, what they are, and what to do with them.
const SIGNATURES: [(&[u8], &str, &str); 8] = [
    (b"%PDF-", "a PDF file", "give the document's source; `reglet inspect` reads a PDF"),
    (b"PK\x03\x04", "a ZIP archive, such as a Word or OpenDocument file", CONVERT),
    (b"\xd0\xcf\x11\xe0", "an old Microsoft Office file", "save it as .docx and convert that with pandoc"),
    (b"{\\rtf", "an RTF file", CONVERT),
    (b"\x89PNG", "a PNG picture", EMBED),
    (b"\xff\xd8\xff", "a JPEG picture", EMBED),
    (b"GIF89a", "a GIF picture", EMBED),
    (b"\x1f\x8b", "compressed with gzip", "decompress it first"),
];
const CONVERT: &str = "give the file, with its extension, to `reglet build`, which reads it through pandoc";
const EMBED: &str = "refer to it from a document, as in `![What it shows](FILE)`";

/// Decodes UTF-8, UTF-16, UTF-32 or Windows-1252, drops byte-order marks, and makes every line end a line feed.
pub fn decode<'a>(bytes: &'a [u8], at: &Location) -> Result<(Cow<'a, str>, Vec<Diagnostic>), Diagnostic> {
    decode_declared(bytes, None, at)
}

/// As [`decode`], for a file that may name its own encoding.
pub(crate) fn decode_declared<'a>(
    bytes: &'a [u8],
    declared: Option<&'static Encoding>,
    at: &Location,
) -> Result<Decoded<'a>, Diagnostic> {
    if let Some((_, what, help)) = SIGNATURES.iter().find(|(start, ..)| bytes.starts_with(start)) {
        return Err(Diagnostic::error("binary-input", at, format!("the input is {what}, not text"), *help));
    }
    let (text, warnings) = match wide_units(bytes) {
        Some((width, big_endian)) => decode_wide(bytes, width, big_endian, at),
        None => decode_narrow(bytes, declared, at),
    };
    if is_binary(&text) {
        let help = "give Markdown, HTML or JSON, saved as UTF-8";
        return Err(Diagnostic::error("binary-input", at, "the input is binary data, not text", help));
    }
    Ok((with_line_feeds(without_marks(text)), warnings))
}

/// The width and byte order of UTF-16 or UTF-32, from a mark or from where the zero bytes fall.
fn wide_units(bytes: &[u8]) -> Option<(usize, bool)> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => return Some((4, false)),
        [0, 0, 0xfe, 0xff, ..] => return Some((4, true)),
        [0xff, 0xfe, ..] => return Some((2, false)),
        [0xfe, 0xff, ..] => return Some((2, true)),
        _ => {}
    }
    let sample = &bytes[..bytes.len().min(4096)];
    memchr::memchr(0, sample)?;
    let (quads, rest) = sample.as_chunks::<4>();
    for (big_endian, read) in [(false, u32::from_le_bytes as fn(_) -> _), (true, u32::from_be_bytes)] {
        if rest.is_empty() && quads.iter().all(|&quad| (1..=0x10ffff).contains(&read(quad))) {
            return Some((4, big_endian));
        }
    }
    // Text in any script has some spaces or line ends, whose high byte is zero.
    let zeros = |offset: usize| sample.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let (most, fewest) = (even.max(odd), even.min(odd));
    let could_be_utf8 = std::str::from_utf8(bytes).is_ok() && count_controls(sample) * 4 < sample.len();
    let enough = !could_be_utf8 && most >= 2 && most * 200 >= sample.len();
    (enough && most > 2 * fewest && (bytes.len().is_multiple_of(2) || most * 4 >= sample.len()))
        .then_some((2, even > odd))
}

fn decode_wide<'a>(bytes: &'a [u8], width: usize, big_endian: bool, at: &Location) -> Decoded<'a> {
    let (text, damaged) = if width == 2 {
        (if big_endian { UTF_16BE } else { UTF_16LE }).decode_without_bom_handling(bytes)
    } else {
        let read = if big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
        let characters = bytes.chunks(4).map(|quad| char::from_u32(read(quad.try_into().ok()?)));
        let text: String = characters.clone().map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect();
        (text.into(), characters.into_iter().any(|c| c.is_none()))
    };
    let warnings = Vec::from_iter(damaged.then(|| damage(&text, &format!("UTF-{}", width * 8), at)));
    (text, warnings)
}

fn decode_narrow<'a>(bytes: &'a [u8], declared: Option<&'static Encoding>, at: &Location) -> Decoded<'a> {
    let marked = bytes.starts_with(b"\xef\xbb\xbf");
    let legacy = declared.map(Encoding::output_encoding).filter(|&encoding| encoding != UTF_8 && !marked);
    let utf8 = std::str::from_utf8(bytes);
    // Legacy text is almost never valid UTF-8 by chance, so such a file was saved again under an old label.
    if let Some(encoding) = legacy.filter(|encoding| utf8.is_err() || !encoding.is_ascii_compatible()) {
        let (text, damaged) = encoding.decode_without_bom_handling(bytes);
        let warnings = Vec::from_iter(damaged.then(|| damage(&text, encoding.name(), at)));
        return (text, warnings);
    }
    let valid = match utf8 {
        Ok(text) => return (text.into(), Vec::new()),
        Err(error) => error.valid_up_to(),
    };
    let at = end_of(&String::from_utf8_lossy(&bytes[..valid]), at);
    let (wide, stray) = bytes.utf8_chunks().fold((0, 0), |(wide, stray), chunk| {
        (wide + chunk.valid().chars().filter(|c| !c.is_ascii()).count(), stray + chunk.invalid().len())
    });
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let (text, what) = if marked || wide >= stray {
        let pieces = bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]);
        (Cow::Owned(pieces.collect()), "such bytes were")
    } else {
        (legacy(bytes), "the file was")
    };
    let message = format!("the byte 0x{:02X} is not UTF-8, so {what} read as Windows-1252", bytes[valid]);
    (text, vec![Diagnostic::warning("encoding", &at, message, SAVE_AS_UTF8)])
}

fn damage(text: &str, encoding: &str, at: &Location) -> Diagnostic {
    let before = text.split(char::REPLACEMENT_CHARACTER).next().unwrap_or(text);
    let message = format!("some bytes are not valid {encoding}, and were read as U+FFFD");
    Diagnostic::warning("encoding", &end_of(before, at), message, SAVE_AS_UTF8)
}

fn end_of(text: &str, file: &Location) -> Location {
    let (lines, last) = text.split('\n').fold((0u32, ""), |(count, _), line| (count.saturating_add(1), line));
    file.at(lines, u32::try_from(last.chars().count() + 1).unwrap_or(u32::MAX))
}

fn count_controls(bytes: &[u8]) -> usize {
    bytes.iter().filter(|byte| matches!(byte, 0..=8 | 14..=26 | 28..=31)).count()
}

/// A few control characters are an accident; many, with few words between them, are another format.
fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(8192)];
    let prose = sample.iter().filter(|byte| byte.is_ascii_alphanumeric() || byte.is_ascii_whitespace());
    let controls = count_controls(sample);
    controls > 32 && controls * 24 > sample.len() && prose.count() * 2 < sample.len()
}

fn without_marks(text: Cow<str>) -> Cow<str> {
    match text {
        Cow::Borrowed(text) => text.trim_start_matches('\u{feff}').into(),
        Cow::Owned(mut text) => {
            text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
            text.into()
        }
    }
}

fn with_line_feeds(text: Cow<str>) -> Cow<str> {
    match memchr::memchr(b'\r', text.as_bytes()) {
        Some(_) => text.replace("\r\n", "\n").replace('\r', "\n").into(),
        None => text,
    }
}
