//! Reads an EPUB. Changed bytes mostly break an archive's checksums, so the parts of any other input are packed.

#![no_main]

use std::io::{Cursor, Write};

const CONTAINER: &str = r#"<container><rootfiles><rootfile full-path="a.opf"/></rootfiles></container>"#;
const NAMES: [&str; 6] = ["META-INF/container.xml", "a.opf", "nav.xhtml", "a.xhtml", "b.xhtml", "a.svg"];

fn packed(parts: Vec<Vec<u8>>) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in NAMES.into_iter().zip([CONTAINER.into()].into_iter().chain(parts)) {
        archive.start_file(name, options).unwrap();
        archive.write_all(&content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let archive = if bytes.starts_with(b"PK") { bytes.into() } else { packed(reglet_fuzz::parts(bytes)) };
    reglet_fuzz::read(&archive, reglet_readers::Format::Epub);
});
