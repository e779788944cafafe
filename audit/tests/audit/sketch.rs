//! Small PDF files written out by hand, so that each test shows the syntax that it is about.

use std::collections::BTreeMap;

use lopdf::{Dictionary, Stream};
use reglet_audit::inspect::{self, InspectError, Options, Tagged};

/// One page of 200 by 100 points whose MCID 0 is a paragraph. Any object can be replaced.
///
/// 1 catalog, 2 page tree, 3 page, 4 contents, 5 font `F` (every glyph half an em wide),
/// 6 structure tree root, 7 the paragraph. The page calls objects 8 and 9 `X` and `Y`.
pub struct Sketch(BTreeMap<u32, Vec<u8>>);

impl Sketch {
    pub fn new(content: &str) -> Self {
        let resources = "<</Font<</F 5 0 R>>/XObject<</X 8 0 R/Y 9 0 R>>/Properties<</Zero<</MCID 0>>>>>>";
        Self(BTreeMap::new())
            .catalog("")
            .object(
                2,
                &format!("<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 200 100]/Resources{resources}>>"),
            )
            .object(3, "<</Type/Page/Parent 2 0 R/Contents 4 0 R>>")
            .stream(4, "", content)
            .object(
                5,
                "<</Type/Font/Subtype/Type1/BaseFont/ABCDEF+Plain/FontDescriptor<</MissingWidth 500>>>>",
            )
            .object(6, "<</Type/StructTreeRoot/K 7 0 R>>")
            .object(7, "<</S/P/Pg 3 0 R/K 0>>")
    }

    /// A paragraph of the given text operators, at 10 points.
    pub fn showing(operators: &str) -> Self {
        Self::new(&format!("/P<</MCID 0>>BDC BT/F 10 Tf {operators} ET EMC"))
    }

    /// A page with one piece of marked content for each text, numbered from 0.
    pub fn of_pieces(texts: &[&str]) -> Self {
        let piece = |(id, text)| format!("/P<</MCID {id}>>BDC BT/F 10 Tf({text})Tj ET EMC\n");
        Self::new(&texts.iter().enumerate().map(piece).collect::<String>())
    }

    pub fn catalog(self, entries: &str) -> Self {
        self.object(1, &format!("<</Type/Catalog/Pages 2 0 R/StructTreeRoot 6 0 R{entries}>>"))
    }

    pub fn object(mut self, number: u32, source: &str) -> Self {
        self.0.insert(number, source.into());
        self
    }

    /// Adds a stream, deflated if that makes it shorter.
    pub fn stream(mut self, number: u32, entries: &str, data: impl AsRef<[u8]>) -> Self {
        let mut stream = Stream::new(Dictionary::new(), data.as_ref().to_vec());
        stream.compress().unwrap();
        let filter = if stream.is_compressed() { "/Filter/FlateDecode" } else { "" };
        let head = format!("<<{entries}{filter}/Length {}>>stream\n", stream.content.len());
        self.0.insert(number, [head.as_bytes(), &stream.content, b"\nendstream"].concat());
        self
    }

    pub fn metadata(self, descriptions: &str) -> Self {
        let rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
        let xmp = format!(r#"<rdf:RDF xmlns:rdf="{rdf}">{descriptions}</rdf:RDF>"#);
        self.catalog("/Metadata 20 0 R").stream(20, "/Type/Metadata/Subtype/XML", xmp)
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.with_trailer("")
    }

    pub fn with_trailer(&self, entries: &str) -> Vec<u8> {
        let mut pdf = b"%PDF-1.7\n".to_vec();
        let mut index = "xref\n0 1\n0000000000 65535 f \n".to_owned();
        for (number, body) in &self.0 {
            index += &format!("{number} 1\n{:010} 00000 n \n", pdf.len());
            pdf.extend([format!("{number} 0 obj\n").as_bytes(), body, b"\nendobj\n"].concat());
        }
        let (size, start) = (self.0.keys().max().unwrap() + 1, pdf.len());
        pdf.extend(
            format!("{index}trailer\n<</Size {size}/Root 1 0 R{entries}>>\nstartxref\n{start}\n%%EOF\n")
                .bytes(),
        );
        pdf
    }

    pub fn read(&self) -> Tagged {
        inspect::read(&self.bytes(), &Options { geometry: true, ..Options::default() }).unwrap()
    }

    pub fn text(&self) -> String {
        self.read().root.text()
    }

    pub fn error(&self) -> InspectError {
        inspect::read(&self.bytes(), &Options::default()).unwrap_err()
    }
}
