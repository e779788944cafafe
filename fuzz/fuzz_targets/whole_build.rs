//! The whole build. An input is a document in any format, and then perhaps a line `%%` and a style.

#![no_main]

use std::sync::LazyLock;

use reglet::{Engine, Input, Options, Standard, Style};

static ENGINE: LazyLock<Engine> = LazyLock::new(|| Engine::builder().system_fonts(false).build().unwrap());

const STANDARDS: [Standard; 4] = [Standard::Ua1, Standard::Ua2, Standard::A3a, Standard::A4f];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let (source, toml) = text.split_once("\n%%\n").unwrap_or((&text, ""));
    let Ok(parsed) = reglet::read(source, &Input::new().forms(true)) else { return };
    let mut options = Options::new().threads(1).standards([STANDARDS[bytes.len() % STANDARDS.len()]]);
    if !toml.is_empty() {
        let Ok(style) = Style::from_toml(toml, "style.toml") else { return };
        options = options.style(style);
    }
    match ENGINE.build(&parsed.document, &options) {
        Ok(output) => assert!(output.pages > 0 && output.pdf.ends_with(b"%%EOF\n")),
        Err(error) => assert!(error.diagnostics().iter().any(|diagnostic| diagnostic.is_error()), "{error}"),
    }
});
