//! What hooks add is a full part of the document, and hooks run once for a paragraph with formulas.

use std::cell::RefCell;
use std::rc::Rc;

use reglet::document::{Block, Inline};
use reglet::galley::GalleySettings;
use reglet::hooks::Hooks;
use reglet::{Color, Document, Options, Standard, TextStyle};
use reglet_audit::inspect::Kid;
use serde_json::json;

use super::hooks::{LEFT, assert_near, log_all, options, run};
use crate::support::{self, Built, ENGINE, assert_valid, markdown, prose, styled};

/// The page that each link leads to, from 1.
fn link_pages(built: &Built) -> Vec<usize> {
    let page = |kid: &Kid| match kid {
        Kid::Annotation { target_page, .. } => Some((*target_page)? + 1),
        _ => None,
    };
    built.tree.walk().flat_map(|element| &element.kids).filter_map(page).collect()
}

/// Adds blocks after the paragraph with this number, from 1, and logs each run.
fn add_after(number: usize, blocks: &str, document: &Document) -> (Built, String) {
    let blocks = markdown(blocks).body;
    run(document, |hooks, log| {
        let mut count = 0;
        hooks.after("", move |it| {
            count += 1;
            log.add(count);
            if count == number {
                it.push(blocks.clone());
            }
        });
    })
}

#[test]
fn an_added_heading_is_numbered_listed_and_linked() {
    let (heading, page) =
        (|text| json!({ "type": "heading", "level": 1, "content": text }), json!({ "type": "page-break" }));
    let text = json!({ "type": "paragraph", "content": "Text." });
    let mut document = support::json(
        json!([{ "type": "contents" }, heading("One"), text, page, page, heading("Last"), text]),
    );
    document.metadata.number_headings = Some(true);
    let (built, log) = add_after(1, &format!("{}\n\n# Added", "line\\\n".repeat(5)), &document);
    let entries: Vec<String> = built.tree.find_all("TOCI").iter().map(|entry| entry.text()).collect();
    assert_eq!(entries, ["1 One 1", "2 Added 2", "3 Last 3"]);
    assert_eq!((link_pages(&built), log.as_str()), (vec![1, 2, 3], "1 2"));
    assert!(built.lines(1).last().unwrap().text.contains("Added") && built.lines(2)[0].text.contains("Last"));
}

#[test]
fn references_count_an_added_theorem_and_reach_it() {
    let reference = |target| json!({ "type": "reference", "target": target });
    let document = support::json(json!([
        { "type": "paragraph", "content": [reference("own"), " ", reference("added")] },
        { "type": "page-break" },
        { "type": "environment", "name": "theorem", "id": "own", "body": "Own." },
    ]));
    let (built, log) = add_after(1, "::: theorem {#added}\nAdded.\n:::", &document);
    assert_eq!(built.tree.find_all("text")[0].text().replace('\u{a0}', " "), "Theorem 2 Theorem 1");
    assert_eq!((link_pages(&built), built.codes(), log.as_str()), (vec![2, 1], vec![], "1 2"));
}

#[test]
fn a_link_reaches_a_whatsit_that_a_later_hook_sets() {
    let document = markdown(&format!("[go](#late){}\n\nEnd.", "\\\nline".repeat(9)));
    let (built, _) = run(&document, |hooks, _| {
        let mut late = Some(GalleySettings::default().whatsit_next("late"));
        hooks.begin("", |it| it.element("Span", |it| it.artifact(|it| it.push("*")))).after("", move |it| {
            if let Some(settings) = late.take() {
                it.set(&settings);
            }
        });
    });
    assert_eq!((link_pages(&built), built.codes()), (vec![2], vec![]));
    assert_eq!(built.pages.iter().flat_map(|page| &page.glyphs).filter(|glyph| glyph.text == "*").count(), 2);
}

#[test]
fn a_paragraph_that_has_been_counted_keeps_its_lines() {
    let source: String =
        (0..80).map(|seed| format!("Start {}\n\n", prose(seed, 25 + seed as usize * 37 % 60))).collect();
    let page = styled("[page]\npaper = '375pt x 300pt'\nmargin = '30pt'");
    let lines = |built: Built| {
        let lines: Vec<_> = (0..built.pages.len()).flat_map(|page| built.lines(page)).collect();
        lines.chunk_by(|_, next| !next.text.starts_with("Start")).map(<[_]>::len).collect::<Vec<_>>()
    };
    let (mut hooks, told) = (Hooks::new(), Rc::new(RefCell::new(Vec::new())));
    let log = told.clone();
    hooks.after("", move |it| log.borrow_mut().push(it.previous_lines()));
    assert_eq!(
        lines(ENGINE.build_with_hooks(&markdown(&source), &page, hooks).unwrap().into()),
        *told.borrow()
    );
    // Uncounted, some are set a line longer or shorter.
    assert_ne!(lines(support::build(&markdown(&source), &page)), *told.borrow());
}

#[test]
fn hooks_run_once_for_a_paragraph_with_formulas() {
    let once = run(&markdown("Text."), log_all).1;
    for source in ["One\n$$x$$\ntwo", "One\n$$x$$", "$$x$$\ntwo", "One\n$$x$$\n$$y$$\ntwo\n$$z$$\nthree"] {
        assert_eq!(run(&markdown(source), log_all).1, once, "{source}");
    }
}

#[test]
fn what_hooks_add_goes_around_the_whole_of_a_paragraph_with_formulas() {
    let add = |hooks: &mut Hooks, _| {
        hooks.begin("", |it| it.font(&TextStyle::default().color(Color::rgb(0, 0, 255))));
        hooks.begin("", |it| it.push("<")).end("", |it| it.push(">"));
    };
    let (built, _) = run(&markdown("one\n$$1$$\ntwo"), add);
    assert_eq!(built.tree.find_all("text").iter().map(|it| it.text()).collect::<Vec<_>>(), ["<one", "two>"]);
    assert!(built.pages[0].glyphs.iter().all(|glyph| glyph.color == [0, 0, 255]));
    // As in LaTeX, a paragraph that ends in a formula gets a line for what its end hook adds.
    let (built, _) = run(&markdown("one\n$$1$$"), add);
    assert_eq!(built.lines(0).iter().map(|line| line.text.as_str()).collect::<Vec<_>>(), ["<one", "1", ">"]);
}

#[test]
fn a_formula_stays_with_its_own_paragraph() {
    let (built, _) = add_after(1, "Added.", &markdown("One\n$$1$$"));
    assert_eq!(built.tree.shape(), "Document(text-unit(text Formula) text-unit(text))");
}

#[test]
fn hooks_that_do_nothing_change_no_byte() {
    let source = "# Head\n\nText[^n]\n$$x$$\n\n| A | B |\n|-|-|\n| *c*[^m] | |\n\n> One\n$$y$$\ntwo\n\n[^n]: Note.\n\n[^m]: More.";
    let document = markdown(source);
    let mut hooks = Hooks::new();
    hooks.before("", |_| {}).begin("", |_| {}).galley_end("", |_| {}).end("", |_| {}).after("", |_| {});
    hooks.heading_begin("", |_| {}).caption_end("", |_| {});
    let hooked = ENGINE.build_with_hooks(&document, &options(), hooks).unwrap().pdf;
    assert!(hooked == ENGINE.build(&document, &options()).unwrap().pdf);
    let (built, _) = run(&markdown("| A |\n|-|\n| b |"), |hooks, _| _ = hooks.begin("", |it| it.push("+")));
    assert_eq!((built.tree.find_all("TD")[0].text(), built.tree.find_all("Div").len()), ("+b".into(), 0));
}

#[test]
fn minipages_and_figures_run_their_environment_hooks() {
    let document = support::json(json!([
        { "type": "paragraph", "content": [{ "type": "minipage", "body": "inner" }] },
        { "type": "figure", "body": "drawn" },
    ]));
    let (_, log) = run(&document, |hooks, log| {
        for name in ["minipage", "figure"] {
            let (begin, end) = (log.clone(), log.clone());
            hooks.environment_begin(name, "", move |it| begin.add(format!("<{}", it.position().environment)));
            hooks.environment_end(name, "", move |it| end.add(format!("{}>", it.position().environment)));
        }
    });
    assert_eq!(log, "<minipage minipage> <figure figure>");
}

#[test]
fn headings_and_captions_have_hooks_of_their_own() {
    let document = support::json(json!([
        { "type": "heading", "level": 1, "content": "Head" },
        { "type": "figure", "body": "drawn", "caption": "Words" },
    ]));
    let (built, _) = run(&document, |hooks, _| {
        hooks.heading_begin("", |it| it.push("a")).heading_end("", |it| it.push("b"));
        hooks.caption_begin("", |it| it.push("c")).caption_end("", |it| it.push("d"));
        hooks.begin("", |it| it.push("e"));
    });
    let text = |tag: &str| built.tree.find_all(tag)[0].text();
    assert_eq!((text("section"), text("Caption")), ("aHeadb".into(), "cFigure 1. Wordsd".into()));
    assert!(built.tree.text().contains("edrawn"));
}

#[test]
fn margin_notes_stand_beside_their_lines_and_clear_of_one_another() {
    let (built, _) = run(&markdown("one\n\ntwo\\\n\\\n\\\n\\\n\\\n\\\nend\n\nsix"), |hooks, _| {
        let mut notes = ["AA BB CC", "DD", "EE"].into_iter();
        hooks.begin("", move |it| it.margin_note(notes.next().unwrap()));
    });
    let glyph = |letter: &str| built.pages[0].glyphs.iter().find(|glyph| glyph.text == letter).unwrap();
    // The margin's 40pt keep 8pt free on each side.
    assert_near(glyph("A").x, LEFT + 248.0);
    assert_near(glyph("A").y, glyph("o").y);
    assert_near(glyph("E").y, glyph("s").y);
    assert!(glyph("D").y > glyph("C").y + 10.0);
    assert!(built.tree.shape().starts_with("Document(text-unit(text Aside(text-unit(text)))"));
}

#[test]
fn what_hooks_add_to_headings_captions_cells_and_notes_is_valid() {
    let source = "# Head\n\nText[^n]\n$$x$$\n\n| A |\n|-|\n| b |\n\n: Words\n\n> - item\n\n[^n]: Note.";
    let build = |standard: Standard| {
        let note = || Block::paragraph([Inline::text("See"), Inline::footnote("Below.")]);
        let mut hooks = Hooks::new();
        hooks.end("", move |it| it.margin_note(note())).heading_end("", |it| it.margin_note("H"));
        hooks.caption_begin("", |it| it.margin_note("C")).caption_end("", |it| it.push("."));
        let pdf =
            ENGINE.build_with_hooks(&markdown(source), &Options::new().standards([standard]), hooks).unwrap();
        let built: Built = pdf.into();
        assert_eq!(built.tree.text().matches("See").count(), built.tree.text().matches("Below.").count());
        (standard.to_string(), built.pdf)
    };
    assert_valid([Standard::Ua1, Standard::Ua2].map(build));
}
