//! The library as a generator calls it.

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use reglet::document::{Block, Blocks, Cell, Figure, Group, Image, Inline, Minipage, Relationship, Table};
use reglet::hooks::Hooks;
use reglet::{Document, Engine, Error, Input, Options, Stage, Standard, Style};
use reglet_audit::inspect;

use crate::support::{ENGINE, assert_valid, build, markdown, prose, root};

fn book(paragraphs: u64) -> Document {
    (0..paragraphs).fold(Document::new("Book", "en"), |book, seed| book.paragraph(prose(seed, 30)))
}

#[test]
fn one_engine_serves_threads_at_once() {
    fn shared<T: Send + Sync + 'static>() {}
    shared::<(Engine, Options, Style, Document, Error, reglet::Output)>();

    let (engine, options) = (Engine::new(), Options::new());
    let pdf = |engine: &Engine, number| engine.build(&book(number), &options).unwrap().pdf;
    std::thread::scope(|scope| {
        let (engine, pdf) = (&engine, &pdf);
        let threads: Vec<_> =
            (1..=6).map(|number| (number, scope.spawn(move || pdf(engine, number)))).collect();
        for (number, thread) in threads {
            assert!(thread.join().unwrap() == pdf(&ENGINE, number));
        }
    });
}

#[test]
fn progress_goes_through_the_stages_and_each_can_cancel() {
    const STAGES: [Stage; 3] = [Stage::Composing, Stage::Breaking, Stage::Writing];
    let (document, heard) = (book(80), Arc::new(Mutex::new(Vec::new())));
    let log = heard.clone();
    let listening = Options::new().on_progress(move |progress| {
        assert!(progress.done <= progress.total);
        log.lock().unwrap().push(progress.stage);
        ControlFlow::Continue(())
    });
    ENGINE.build(&document, &listening).unwrap();
    heard.lock().unwrap().dedup();
    assert_eq!(*heard.lock().unwrap(), STAGES);

    for stage in STAGES {
        let stop = move |at: reglet::Progress| match at.stage == stage {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        let mut written = Vec::new();
        let result = ENGINE.write(&document, &Options::new().on_progress(stop), &mut written);
        assert!(matches!(result, Err(Error::Cancelled)) && written.is_empty(), "{stage:?}");
    }
}

#[test]
fn a_writer_that_fails_gives_its_error() {
    let mut room = [0u8; 100];
    let result = ENGINE.write(&book(1), &Options::new(), &mut room[..]);
    assert!(matches!(result, Err(Error::Io(error)) if error.kind() == io::ErrorKind::WriteZero));
    let mut buffered = io::BufWriter::new(Vec::new());
    ENGINE.write(&book(1), &Options::new(), Write::by_ref(&mut buffered)).unwrap();
    assert!(buffered.get_ref().ends_with(b"%%EOF\n"));
}

#[test]
fn no_file_is_read_without_a_resolver() {
    let picture = root().join("examples/tide.svg");
    assert!(picture.is_file());
    let document = book(0).paragraph(Inline::from(Image::new(picture.to_str().unwrap(), "A curve")));
    assert_eq!(build(&document, &Options::new()).codes(), ["missing-image"]);
}

/// Each way in which a container can hold another.
const WRAPPERS: [fn(Blocks) -> Block; 6] = [
    |body| Block::environment("quote", body),
    |body| Block::bullets([body]),
    |body| Table::default().row([Cell::from(body)]).into(),
    |body| with(Figure::default(), |figure| figure.body = body).into(),
    |body| with(Group::default(), |group| group.body = body).into(),
    |body| Block::paragraph(Inline::from(with(Minipage::default(), |page| page.body = body))),
];

fn with<T>(mut value: T, change: impl FnOnce(&mut T)) -> T {
    change(&mut value);
    value
}

fn nested(wrap: fn(Blocks) -> Block, depth: usize) -> Document {
    book(0).block((0..depth).fold(Block::paragraph("core"), |inner, _| wrap(inner.into())))
}

fn on_default_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn the_deepest_documents_build_on_a_default_stack() {
    on_default_stack(|| {
        let spans = (0..200).fold(Inline::text("core"), |inner, _| Inline::strong(inner));
        let read = [">".repeat(200) + " core", "- ".repeat(200) + "core", "<table><td>".repeat(66) + "core"];
        // The first of each pair stays on this thread. A minipage and its paragraph are two levels.
        let depths = [[22, 200], [22, 200], [22, 200], [22, 200], [22, 200], [11, 100]];
        let made = WRAPPERS.into_iter().zip(depths).flat_map(|(wrap, pair)| pair.map(|it| nested(wrap, it)));
        for (number, document) in
            made.chain([book(0).paragraph(spans)]).chain(read.map(|it| markdown(&it))).enumerate()
        {
            let output =
                ENGINE.build(&document, &Options::new()).unwrap_or_else(|error| panic!("{number}: {error}"));
            let tagged = inspect::read(&output.pdf, &inspect::Options::default()).unwrap();
            assert!(tagged.root.text().contains("core"), "{number}");
        }
    });
}

#[test]
fn a_document_made_too_deep_in_code_is_refused() {
    on_default_stack(|| {
        for wrap in WRAPPERS {
            let error = ENGINE.build(&nested(wrap, 210), &Options::new()).unwrap_err();
            assert!(error.diagnostics().iter().any(|diagnostic| diagnostic.code == "limit"));
            // Dropping it would recurse.
            let abyss = std::mem::ManuallyDrop::new(nested(wrap, 20_000));
            let error = ENGINE.build_with_hooks(&abyss, &Options::new(), Hooks::new()).unwrap_err();
            assert_eq!(error.diagnostics()[0].code, "limit");
        }
    });
}

#[test]
fn text_stays_text_wherever_it_is_written() {
    const TEXT: &str = r#"a) Tj (\ </rdf:li> ]]> &amp; <?x "' >> endobj /N#20 %é"#;
    let mut document = Document::new(TEXT, "en")
        .author(TEXT)
        .block(Block::heading(1, TEXT).with_id(TEXT))
        .paragraph([
            Inline::link(format!("https://example.org/{TEXT}"), TEXT),
            Inline::link(format!("#{TEXT}"), "up"),
        ])
        .paragraph(Inline::from(Image::new("dot.svg", TEXT)))
        .attach("dot.svg", Relationship::Source);
    (document.metadata.subject, document.metadata.keywords) = (Some(TEXT.into()), vec![TEXT.into()]);
    let file = &mut document.attachments[0];
    [file.name, file.description, file.media_type] = [TEXT; 3].map(|text| Some(text.into()));
    let dot = br#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="4"/></svg>"#;
    let toml = "[blockenv.quote]\ntag-name = 'a /b(c)#'\n[role-map]\n'a /b(c)#' = 'BlockQuote'";
    let options = Options::new()
        .resolver(HashMap::from([("dot.svg".to_owned(), dot.to_vec())]))
        .style(Style::from_toml(toml, "odd.toml").unwrap());
    let document = document.block(Block::environment("quote", "Quoted."));

    assert_valid([Standard::A3a, Standard::A4f].map(|standard| {
        let built = build(&document, &options.clone().standards([standard]));
        assert_eq!(built.diagnostics, []);
        assert_eq!(
            inspect::read(&built.pdf, &inspect::Options::default()).unwrap().title.as_deref(),
            Some(TEXT)
        );
        assert_eq!(built.tree.find_all("H1")[0].text().trim(), TEXT);
        assert_eq!(built.tree.find_all("Figure")[0].alt.as_deref(), Some(TEXT));
        assert_eq!(built.tree.find_all("a /b(c)#")[0].role, "BlockQuote");
        (standard.to_string(), built.pdf)
    }));
}

#[test]
fn a_document_written_as_json_builds_the_same_file() {
    for name in
        ["examples/report.md", "examples/paper.md", "examples/invoice.json", "fixtures/frozen/0.1.json"]
    {
        let path = root().join(name);
        let read = reglet::read(std::fs::read(&path).unwrap(), &Input::new().name(name)).unwrap().document;
        let json = serde_json::to_string(&read).unwrap();
        let again = reglet::read(&json, &Input::new()).unwrap().document;
        assert_eq!(serde_json::to_string(&again).unwrap(), json);
        assert_eq!(serde_json::to_string(&serde_json::from_str::<Document>(&json).unwrap()).unwrap(), json);
        let options = Options::new().resolver(reglet::FileResolver::new(path.parent()).unwrap());
        assert!(
            ENGINE.build(&read, &options).unwrap().pdf == ENGINE.build(&again, &options).unwrap().pdf,
            "{name}"
        );
    }
}
