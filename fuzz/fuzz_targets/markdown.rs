//! Reads Markdown. With further parts, which are `a.md`, `b.md` and `book.toml`, it may be an mdBook's summary.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = reglet_fuzz::parts(bytes);
    let (text, name) = (parts.remove(0), ["a.md", "SUMMARY.md", "a.qmd", "a.mdx"][bytes.len() % 4]);
    let files = ["a.md", "b.md", "book.toml"].map(String::from).into_iter().zip(parts).collect();
    reglet_fuzz::read_among(&text, reglet_readers::Format::Markdown, name, files);
});
