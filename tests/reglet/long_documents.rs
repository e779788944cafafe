//! The short cuts that long documents take change nothing.

use std::collections::HashMap;
use std::io::{self, Write};

use reglet::document::{Block, Blocks, Image, Inline};
use reglet::{Document, Engine, Error, Input, Options, Standard};
use serde_json::{Value, json};

use crate::support::{ENGINE, Random, assert_valid, build, json, markdown, prose};

fn cell(random: &mut Random) -> Value {
    let words = prose(random.within(0..99), random.pick(&[1, 1, 1, 2, 3, 12]));
    let others = [
        "",
        "1 234 567,50 €",
        "e-mail/fax",
        "Größe",
        "שלום",
        "海角",
        "0.5",
        "12,345.678",
        "a\u{ad}b",
        "AVfi",
    ];
    match random.within(0..200) {
        0 => {
            json!({ "body": [{ "type": "paragraph", "content": [{ "type": "underline", "content": words }] }] })
        }
        1 => json!({ "body": words, "style": { "background": "#eeeeee", "vertical-align": "bottom" } }),
        2 => {
            json!({ "body": words, "marks": { "sum": random.within(0..999).to_string() }, "align": "center" })
        }
        3 if random.one_in(3) => prose(1, 150).into(),
        4..40 => random.pick(&others).into(),
        _ => words.into(),
    }
}

fn long_table(seed: u64) -> Document {
    let random = &mut Random::new(seed);
    let columns =
        [json!({}), json!({ "align": "end" }), json!({ "decimal": "." }), json!({ "align": "center" })];
    let columns =
        [&columns[..], &[json!({ "style": { "font": { "size": "14pt" }, "border-left": "1pt" } })]].concat();
    let columns =
        Vec::from_iter(columns.iter().cycle().skip(seed as usize).take(random.pick(&[2, 3, 5, 12])));
    let body = Vec::from_iter((0..90).map(|_| Vec::from_iter(columns.iter().map(|_| cell(random)))));
    let mut document = json(json!([{
        "type": "table", "columns": columns, "head": [vec!["Head"; columns.len()]], "body": body,
        "style": random.pick(&["striped", "grid", "plain"]), "header-columns": random.within(0..3),
        "continued-foot": [[{ "body": "So far {sum}", "colspan": columns.len() }]],
        "dir": random.pick(&["ltr", "ltr", "ltr", "rtl"]),
    }]));
    document.fields.insert("sum".into(), "0".into());
    document
}

/// A traced build keeps every cell as a paragraph.
#[test]
fn plain_rows_are_set_as_their_paragraphs_would_be() {
    let mut files = Vec::new();
    for seed in 0..16 {
        let [quick, full] =
            [false, true].map(|it| ENGINE.build(&long_table(seed), &Options::new().trace(it)).unwrap());
        assert!(quick.pdf == full.pdf && quick.pages > 1, "seed {seed}");
        assert_eq!(quick.diagnostics, full.diagnostics);
        files.push((format!("table-{seed}"), quick.pdf));
    }
    assert_valid(files.into_iter().take(3));
}

#[test]
fn a_warning_names_its_cell_in_a_long_table() {
    let mut rows = vec![json!(["a", { "body": "b" }]); 80];
    (rows[70], rows[71]) = (json!(["\u{e000}", "b"]), json!(["a", { "body": "\u{e001}" }]));
    let built =
        build(&json(json!([{ "type": "table", "head": [["A", "B"]], "body": rows }])), &Options::new());
    let places = Vec::from_iter(built.diagnostics.iter().map(|it| it.location.to_string()));
    assert_eq!(places, ["test.json at $.body[0].body[70][0]", "test.json at $.body[0].body[71][1].body"]);

    let text = format!("|A|B|\n|-|-|\n{}|a|\u{e000}|", "|a|b|\n".repeat(80));
    assert_eq!(build(&markdown(&text), &Options::new()).diagnostics[0].location.line(), Some(83));
}

#[test]
fn a_string_is_one_paragraph_to_whoever_looks() {
    let mut blocks = Blocks::from("Tide");
    assert_eq!((blocks.len(), blocks.is_empty(), &blocks[0]), (1, false, &Block::paragraph("Tide")));
    blocks.push(Block::paragraph("Ebb"));
    assert_eq!(Vec::from_iter(blocks), ["Tide", "Ebb"].map(Block::paragraph));
}

fn dot(radius: usize) -> Vec<u8> {
    let padding = " ".repeat(9000);
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90"><circle r="{radius}"/>{padding}</svg>"#).into()
}

#[test]
fn formulas_and_pictures_are_the_same_on_any_number_of_threads() {
    let part = |n: usize| {
        let defined = if n % 20 == 7 { format!(r"$\def\a{{y^{n}}}$") } else { String::new() };
        let (kinds, numbered) =
            (r"$\a+\text{é}$ *$x$* [$\frac12$]{lang=de} $\eqref{e3}$", format!(r"$$x\label{{e{n}}}$$"));
        format!("{defined} {kinds} ![Dot]({n}.svg)\n\n# $x$\n\n{numbered}\n\n$$\\sum_{{{n}}}$$\n\n")
    };
    let source = String::from("$\\def\\a{z}$\n\n") + &String::from_iter((0..40).map(part));
    let files: HashMap<_, _> = (0..40).map(|n| (format!("{n}.svg"), dot(n % 30 + 1))).collect();
    let document = reglet::read(source, &Input::new().lang("en")).unwrap().document;
    for standard in [Standard::Ua1, Standard::Ua2] {
        let options = Options::new().standards([standard]).resolver(files.clone()).strict(true);
        let [one, two, five] =
            [1, 2, 5].map(|it| Engine::new().build(&document, &options.clone().threads(it)).unwrap().pdf);
        assert!(one == two && one == five);
    }
}

#[test]
fn an_engine_keeps_no_picture_or_style_for_the_wrong_document() {
    let linking = br#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href="b.svg" width="9" height="9"/></svg>"#;
    let pdf = |engine: &Engine, n: usize| {
        let files = HashMap::from([("a.svg".to_owned(), linking.to_vec()), ("b.svg".to_owned(), dot(n))]);
        let pictures = ["a.svg", "b.svg"].map(|name| Inline::from(Image::new(name, "Dot")));
        let document = Document::new("Dots", "en")
            .style_key("font.size", format!("{n}pt"))
            .paragraph(pictures)
            .paragraph("Dots");
        engine.build(&document, &Options::new().resolver(files)).unwrap().pdf
    };
    let warm = Engine::new();
    for n in [10, 12, 10] {
        assert!(pdf(&warm, n) == pdf(&Engine::new(), n));
    }
}

/// Takes so many bytes, and notes the size of each write.
struct Disk(usize, Vec<usize>);

impl Write for Disk {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 = self.0.checked_sub(bytes.len()).ok_or(io::ErrorKind::StorageFull)?;
        self.1.push(bytes.len());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn pages_stream_in_pieces_and_only_from_a_sound_document() {
    let book = (0..300).fold(Document::new("Book", "en"), |book, seed| book.paragraph(prose(seed, 200)));
    let (whole, options) = (ENGINE.build(&book, &Options::new()).unwrap(), Options::new());
    let (mut bytes, mut disk) = (Vec::new(), Disk(usize::MAX, Vec::new()));
    assert_eq!(ENGINE.stream(&book, &options, &mut bytes).unwrap().pages, whole.pages);
    ENGINE.stream(book.clone(), &options, &mut disk).unwrap();
    assert!(bytes == whole.pdf && disk.1.len() > 1 && disk.1.iter().all(|&size| size <= 64 << 10));

    let full = ENGINE.stream(&book, &options, Disk(1000, Vec::new()));
    assert!(matches!(full, Err(Error::Io(error)) if error.kind() == io::ErrorKind::StorageFull));
    let (faulty, mut disk) = (book.paragraph("\u{e000}"), Disk(usize::MAX, Vec::new()));
    assert!(matches!(ENGINE.stream(faulty, &options.strict(true), &mut disk), Err(Error::Document(_))));
    assert_eq!(disk.1, [0; 0]);
}
