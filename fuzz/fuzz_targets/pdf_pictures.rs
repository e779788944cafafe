//! Reads a PDF file. Changed bytes mostly break its cross-references, so any other input is made into one: its parts
//! are a page's resources, its content, and the dictionary and the data of each stream from object 5 on.

#![no_main]

fn stream(entries: &[u8], data: &[u8]) -> Vec<u8> {
    [b"<<", entries, format!("/Length {}>>stream\n", data.len()).as_bytes(), data, b"\nendstream"].concat()
}

fn file(parts: &[Vec<u8>]) -> Option<Vec<u8>> {
    let [resources, content, streams @ ..] = parts else { return None };
    let page = [b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 4 0 R", &resources[..], b">>"].concat();
    let start = [b"<</Type/Catalog/Pages 2 0 R>>".into(), b"<</Kids[3 0 R]>>".into(), page, stream(b"", content)];
    let objects = start.into_iter().chain(streams.chunks_exact(2).map(|pair| stream(&pair[0], &pair[1])));
    let (mut file, mut table, mut size) = (b"%PDF-1.7\n".to_vec(), String::from("0000000000 65535 f \n"), 1);
    for object in objects {
        table += &format!("{:010} 00000 n \n", file.len());
        file.extend([format!("{size} 0 obj\n").as_bytes(), &object, b"\nendobj\n"].concat());
        size += 1;
    }
    let end = format!("xref\n0 {size}\n{table}trailer<</Size {size}/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n", file.len());
    Some([file, end.into()].concat())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let made = (!bytes.starts_with(b"%PDF")).then(|| file(&reglet_fuzz::parts(bytes))).flatten();
    reglet_fuzz::decode(made.as_deref().unwrap_or(bytes));
});
