use reglet_model::Location;
use reglet_readers::decode;
use serde_json::json;

use crate::{document, faults, p};

#[test]
fn unicode_is_read_with_or_without_a_mark() {
    for clean in ["# Café\n\nDéjà vu 😀\n", "# Привет, мир\n", "# 標題\n\n這是一段文字。\n"]
    {
        for text in [
            clean.to_owned(),
            format!("\u{feff}{clean}"),
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "\r"),
        ] {
            let variants: [Vec<u8>; 5] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
                text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            ];
            for bytes in variants {
                assert_eq!(
                    decode(&bytes, &Location::default()),
                    Ok((clean.into(), Vec::new())),
                    "{bytes:x?}"
                );
            }
        }
    }
}

#[test]
fn other_bytes_are_windows_1252_with_a_warning() {
    assert_eq!(decode(b"\x93caf\xe9\x94", &Location::default()).unwrap().0, "“café”");
    assert_eq!(decode(b"\xc3\xa9 \xe9", &Location::default()).unwrap().0, "é é");
    assert_eq!(faults("a.md", b"a\ncaf\xe9"), ["encoding a.md:2:4"]);
}

#[test]
fn html_may_declare_its_encoding() {
    assert_eq!(json!(document("a.html", b"<meta charset=windows-1251>\xe4\xe0").body), json!([p("да")]));
    assert_eq!(json!(document("a.html", "<meta charset=latin1>é").body), json!([p("é")]));
}

#[test]
fn binary_input_is_refused() {
    assert_eq!(faults("a.md", b"PK\x03\x04"), ["binary-input a.md"]);
    assert_eq!(faults("a.md", (0..=255).cycle().take(2000).collect::<Vec<u8>>()), ["binary-input a.md"]);
}
