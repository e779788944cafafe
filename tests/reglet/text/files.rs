//! Files as people save them give the same bytes as the clean file.

use std::fs;

use reglet::{FileResolver, Input, Options};

use crate::support::ENGINE;

const MARKDOWN: &str = "---\ntitle: Café\nlang: en-US\nauthor: [Zoë]\n---\n# Café\n\nA “naïve” [façade](https://example.org)\n\
    costs €5.\n\n- one\n\n    two\n\n```\nif x:\n    é\n```\n";
const HTML: &str =
    "<html lang=en-US><title>Café</title>\n<h1>Café</h1>\n<p>A “naïve” one\ncosts €5.<pre>a\n é</pre>";
const JSON: &str = "{\"version\": 1,\n\"metadata\": {\"title\": \"Café\", \"lang\": \"en-US\"},\n\"body\": \"A “naïve” €5\"}";

/// The PDF, and the codes of all warnings.
#[track_caller]
fn convert(name: &str, bytes: &[u8], options: &Options) -> (Vec<u8>, Vec<&'static str>) {
    let parsed = reglet::read(bytes, &Input::new().name(name)).unwrap();
    let output = ENGINE.build(&parsed.document, options).unwrap();
    (output.pdf, parsed.diagnostics.iter().chain(&output.diagnostics).map(|it| it.code).collect())
}

fn windows_1252(text: &str) -> Vec<u8> {
    let byte = |c| match c {
        '€' => 0x80,
        '“' => 0x93,
        '”' => 0x94,
        _ => u8::try_from(c).unwrap(),
    };
    text.chars().map(byte).collect()
}

fn utf_16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn encodings_line_ends_and_spellings_make_no_difference() {
    for (name, source) in [("a.md", MARKDOWN), ("a.html", HTML), ("a.json", JSON)] {
        let clean = convert(name, source.as_bytes(), &Options::new());
        assert_eq!(clean.1, [""; 0]);
        let marked = format!("\u{feff}{source}");
        let accents = [("é", "e\u{301}"), ("ï", "i\u{308}"), ("ë", "e\u{308}"), ("ç", "c\u{327}")];
        let decomposed = accents.iter().fold(source.to_owned(), |text, (one, two)| text.replace(one, two));
        for (variant, bytes) in [
            ("byte-order mark", marked.clone().into_bytes()),
            ("UTF-16LE", utf_16(&marked, u16::to_le_bytes)),
            ("UTF-16BE", utf_16(&marked, u16::to_be_bytes)),
            ("unmarked UTF-16", utf_16(source, u16::to_le_bytes)),
            ("CRLF", source.replace('\n', "\r\n").into_bytes()),
            ("CR", source.replace('\n', "\r").into_bytes()),
            ("decomposed", decomposed.into_bytes()),
            ("POSIX locale", source.replace("en-US", "en_US").into_bytes()),
        ] {
            assert!(convert(name, &bytes, &Options::new()) == clean, "{name}: {variant}");
        }
        assert!(convert(&name.to_uppercase(), source.as_bytes(), &Options::new()) == clean, "{name}");
        let (pdf, codes) = convert(name, &windows_1252(source), &Options::new());
        assert!(pdf == clean.0 && codes.len() == 1, "{name}: {codes:?}");
    }
}

#[test]
fn a_declared_charset_needs_no_warning() {
    let declared = HTML.replace("<title>", "<meta charset=windows-1252><title>");
    let convert = |bytes: &[u8]| convert("a.html", bytes, &Options::new());
    assert!(convert(&windows_1252(&declared)) == convert(HTML.as_bytes()));
}

#[test]
fn tabs_unknown_keys_and_control_characters_make_no_difference() {
    let convert = |source: &str| convert("a.md", source.as_bytes(), &Options::new());
    let clean = convert(MARKDOWN);
    for (old, new) in
        [("    two", "\ttwo"), ("costs ", "costs\t"), ("    é", "\té"), ("lang:", "layout: post\nlang:")]
    {
        assert!(convert(&MARKDOWN.replace(old, new)) == clean, "{new:?}");
    }
    assert!(convert(&MARKDOWN.replace('€', "\u{80}")) == (clean.0.clone(), vec!["control-character"]));
    assert!(convert(&MARKDOWN.replace("costs", "co\u{7}sts")) == (clean.0, vec!["control-character"]));
}

#[test]
fn a_path_may_have_spaces_or_escapes() {
    let folder = tempfile::tempdir().unwrap();
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="9"/></svg>"#;
    for name in ["dot.svg", "my döt.SVG"].iter() {
        fs::write(folder.path().join(name), svg).unwrap();
    }
    let options = Options::new().lang("en").resolver(FileResolver::new([folder.path()]).unwrap());
    let convert = |path: &str| convert("a.md", format!("![A dot]({path})").as_bytes(), &options);
    let clean = convert("dot.svg");
    assert_eq!(clean.1, [""; 0]);
    for path in ["<my döt.SVG>", "my%20d%C3%B6t.SVG", "./my%20döt.SVG"] {
        assert!(convert(path) == clean, "{path}");
    }
}
