//! Page masters, their slots, and the fields and marks that those print.

use reglet::document::{Block, Master, Slot};
use reglet::{Document, Length, Options, Style};
use serde_json::{Value, json};

use super::{artifacts, document, errors};
use crate::support::{ENGINE, assert_all_valid, build, markdown, prose, styled};

fn text(words: usize) -> Value {
    json!({ "type": "paragraph", "content": prose(1, words) })
}

fn page(master: &str) -> Value {
    json!({ "type": "page-break", "master": master })
}

fn letter() -> Document {
    let cells = json!([[{ "body": "IBAN {iban}" }, { "body": "Page {page} of {pages}" }]]);
    let footer = json!({ "read": true, "body": [{ "type": "table", "body": cells }] });
    document(json!({
        "fields": { "iban": "DE02 1203" },
        "masters": {
            "default": { "footer": footer, "header": { "markdown": "[**Quay**](https://example.org) {{sic}}" } },
            "first": {
                "extends": "default",
                "margin-top": "200pt",
                "header": { "read": true, "offset": "30pt", "body": [{ "type": "heading", "level": 1, "content": "Quay Ltd" }] },
                "background": { "body": "Under" },
                "foreground": { "body": "Over" },
            },
        },
        "body": [text(1500)],
    }))
}

#[test]
fn the_first_page_has_its_own_master_and_hands_on_to_the_default() {
    let built = build(&letter(), &Options::new());
    assert_eq!((built.pages.len(), built.codes()), (3, vec![]));
    let first_text = |page| built.lines(page).into_iter().find(|line| line.text.len() > 50).unwrap().y;
    assert!((200.0..215.0).contains(&first_text(0)) && (70.0..86.0).contains(&first_text(1)));
    assert!((30.0..50.0).contains(&built.find("Quay Ltd").1.y));
    assert_eq!(artifacts(&built, 1).concat().replace(' ', ""), "Quay{sic}IBANDE021203Page2of3");
    for page in 0..2 {
        let last = built.lines(page).into_iter().rfind(|line| line.text.len() > 50).unwrap();
        assert!((752.0..772.0).contains(&last.y), "page {page} ends at {}", last.y);
    }
}

#[test]
fn a_slot_that_is_read_is_in_the_tree_once_and_no_other_is() {
    let tree = build(&letter(), &Options::new()).tree;
    let all = tree.text();
    assert!(all.starts_with("Quay Ltd") && all.trim_end().ends_with("of 3"), "{all}");
    assert_eq!((all.matches("IBAN").count(), tree.find_all("Table").len()), (1, 1));
    assert!(!all.contains("Under") && !all.contains("sic") && tree.find_all("H1").is_empty());
}

fn report() -> Document {
    let link = json!({ "type": "link", "target": "#end", "content": "onward" });
    document(json!({
        "masters": {
            "cover": { "margin": "10pt", "next": "default", "footer": {} },
            "wide": { "landscape": true, "columns": 2, "numbering": "A", "first-number": 3 },
        },
        "body": [
            page("cover"), text(5), page("default"), text(20), page("wide"),
            { "type": "paragraph", "id": "wide", "content": [link] }, text(900),
            page("default"), { "type": "paragraph", "id": "end", "content": "Last" },
        ],
    }))
}

#[test]
fn a_page_break_selects_paper_columns_and_numbers() {
    let output = ENGINE.build(&report(), &Options::new()).unwrap();
    assert_eq!(Vec::from_iter(output.id_pages.clone()), [("end".into(), 5), ("wide".into(), 3)]);
    let built = crate::support::Built::from(output);
    let is_wide: Vec<bool> = built.pages.iter().map(|page| page.width > page.height).collect();
    assert_eq!(is_wide, [false, false, true, true, false]);
    let numbers: Vec<String> = (0..5).map(|page| artifacts(&built, page).concat()).collect();
    assert_eq!(numbers, ["", "2", "C", "D", "5"]);
    assert_eq!(built.lines(0)[0].left.round(), 10.0);
    let starts_at = |x: f64| built.pages[2].glyphs.iter().any(|glyph| (glyph.x - x).abs() < 1.0);
    // A4 is 841.89pt long, and the columns are 1.6em apart.
    assert!(starts_at(70.87) && starts_at(841.89 / 2.0 + 8.8));
}

#[test]
fn a_heading_selects_the_master_that_a_style_file_gives_its_level() {
    let style = "[fields]\nkind = 'Draft'\n[heading.1]\nmaster = 'opening'\n\
        [master.opening]\nmargin-top = '300pt'\nnext = 'default'\nfirst-number = 1\n\
        footer.markdown = '*{kind}* {h1} {page}/{pages}'\n[page]\nfooter.left = '{kind} {page}/{pages}'";
    let built = build(&markdown(&format!("# One\n\n{}\n\n# Two\n\nEnd.", prose(2, 700))), &styled(style));
    let feet: Vec<String> = (0..built.pages.len()).map(|page| artifacts(&built, page).concat()).collect();
    assert_eq!(feet, ["Draft One 1/2", "Draft 2/2", "Draft Two 1/1"]);
    assert!(built.find("Two").1.y > 300.0);
}

#[test]
fn a_header_prints_a_mark_as_at_the_top_of_its_page_and_a_footer_as_at_the_foot() {
    let master = Master::default().header(Slot::new("top {sum}")).footer(Slot::new("foot {sum}"));
    let document = Document::new("Marks", "en")
        .master("default", master)
        .field("sum", "0")
        .paragraph("a")
        .block(Block::paragraph("b").with_mark("sum", "1"))
        .block(Block::page_break())
        .paragraph("c")
        .block(Block::paragraph("d").with_mark("sum", "2"))
        .block(Block::page_break())
        .block(Block::heading(1, "e").with_mark("sum", "שלום 3"));
    let built = build(&document, &Options::new());
    assert_eq!([artifacts(&built, 0), artifacts(&built, 1)], [["top 0", "foot 1"], ["top 1", "foot 2"]]);
    assert!(artifacts(&built, 2).iter().all(|line| line.contains('3') && line.contains('ש')));
}

#[test]
fn markdown_has_fences_for_masters_slots_and_marks() {
    let source = "---\nreglet-fields:\n  who: Ada\nreglet-style:\n  page:\n    paper: a5\n    columns: 1\n---\n\
        ::: page-master name=wide landscape=true extends=default\n\n\
        ::: page-slot place=footer\n{who} at {stop}\n:::\n\n\
        ::: page-marks stop=Quay\n\nOne.\n\n::: page-break master=wide\n:::\n\nTwo.";
    let built = build(&markdown(source), &Options::new());
    assert_eq!(built.pages.iter().map(|page| page.width.round()).collect::<Vec<_>>(), [420.0, 595.0]);
    assert_eq!((artifacts(&built, 1), built.codes()), (vec!["Ada at Quay".into()], vec![]));
}

#[test]
fn a_documents_style_lies_over_the_file_and_under_the_callers_adjustments() {
    let document = Document::new("Own", "en")
        .style_key("font.size", "20pt")
        .style_key("page.paper", "a5")
        .paragraph("x");
    let file = Style::from_toml("[font]\nsize = '8pt'\n[page]\nmargin = '30pt'", "own.toml").unwrap();
    let look = |style: Style| {
        let page = &build(&document, &Options::new().style(style)).pages[0];
        [page.width.round(), page.glyphs[0].size.round(), page.glyphs[0].x.round()]
    };
    assert_eq!(look(file.clone()), [420.0, 20.0, 30.0]);
    assert_eq!(look(file.paper("letter").unwrap().font_size(Length::pt(9.0))), [612.0, 9.0, 30.0]);
}

#[test]
fn faults_of_page_design_are_located_and_name_the_fix() {
    let with = |master: Value| json!({ "masters": { "default": master }, "fields": { "account": "1" }, "body": "x" });
    let note = json!([{ "type": "paragraph", "content": [{ "type": "footnote", "body": "n" }] }]);
    for (keys, code, path, help) in [
        (
            with(json!({ "header": { "body": prose(1, 200) } })),
            "slot",
            "$.masters.default.header",
            "margin-top",
        ),
        (
            with(json!({ "footer": { "body": "a", "offset": "90mm" } })),
            "slot",
            "$.masters.default.footer",
            "margin-bottom",
        ),
        (
            with(json!({ "footer": { "body": note } })),
            "slot",
            "$.masters.default.footer.body[0]",
            "into the text",
        ),
        (
            with(json!({ "footer": { "body": "{acount}" } })),
            "field",
            "$.masters.default.footer.body",
            "`account`",
        ),
        (
            with(json!({ "footer": { "body": "a", "offset": "-9mm" } })),
            "slot",
            "$.masters.default.footer",
            "edge",
        ),
        (with(json!({ "next": "rest" })), "master", "$.masters.default", "default"),
        (with(json!({ "extends": "default" })), "master", "$.masters.default", "extends"),
        (with(json!({ "margin": "200mm" })), "page", "$.masters.default", "margins"),
        (json!({ "body": [page("defualt")] }), "master", "$.body[0]", "`default`"),
        (
            json!({ "style": { "font": { "sise": "9pt" } }, "body": "x" }),
            "style",
            "$.style.font.sise",
            "`size`",
        ),
    ] {
        let found = errors(keys);
        assert!(
            matches!(&found[..], [it] if (it.0, &*it.1) == (code, path) && it.2.contains(help)),
            "{found:?}"
        );
    }
    let fault = Style::from_toml("[master.a]\nlandscape = true\nhedder = 1", "own.toml").unwrap_err();
    assert_eq!(
        (fault.diagnostics()[0].location.line(), &*fault.diagnostics()[0].help),
        (Some(3), "did you mean `header`?")
    );
}

#[test]
fn masters_of_different_widths_in_one_flow_are_reported_and_never_overrun() {
    let built = build(
        &document(json!({ "masters": { "first": { "margin-right": "200pt" } }, "body": [text(900)] })),
        &Options::new(),
    );
    assert_eq!(built.codes(), ["master-width"]);
    assert!(built.lines(0).iter().all(|line| line.right < 595.3 - 200.0 + 4.0));
}

#[test]
fn a_long_running_foot_wraps_and_only_its_fields_are_shortened() {
    let (words, title) = (prose(3, 30), prose(4, 40));
    let style = format!("[page]\nfooter = {{ left = '{words}', right = '{{title}}' }}");
    let built = build(&Document::new(title, "en").paragraph("x"), &styled(&style));
    let printed = artifacts(&built, 0).join(" ");
    assert!(
        words.split(' ').all(|word| printed.contains(word)) && printed.matches('…').count() == 1,
        "{printed}"
    );
    let too_long = format!("[page]\nfooter.center = '{}'", prose(3, 200));
    assert_eq!(build(&markdown("x"), &styled(&too_long)).codes(), ["overfull-page"]);
}

#[test]
fn documents_with_masters_are_valid() {
    assert_all_valid([letter(), report()].map(|document| (document, Options::new())));
}

#[test]
fn a_slot_fills_the_fields_of_its_links_and_codes() {
    let with = |name: &str| {
        let address = format!("https://example.com/{{{name}}}");
        let content = json!([
            { "type": "link", "target": address, "content": "Pay {no}" },
            { "type": "qr-code", "text": address },
        ]);
        let footer =
            json!({ "read": true, "body": [{ "type": "paragraph", "id": "foot", "content": content }] });
        json!({
            "body": [{ "type": "paragraph", "content": "x" }, page("wide"), { "type": "paragraph", "content": "y" }],
            "fields": { "no": "4711" },
            "masters": { "default": { "margin-bottom": "50mm", "footer": footer }, "wide": { "extends": "default" } }
        })
    };
    let built = build(&document(with("no")), &Options::new());
    assert_eq!(built.codes(), [""; 0]);
    let file = lopdf::Document::load_mem(&built.pdf).unwrap();
    let link = file.get_page_annotations(file.page_iter().next().unwrap()).unwrap()[0];
    let uri = link.get_deref(b"A", &file).and_then(|action| action.as_dict()?.get(b"URI")?.as_str()).unwrap();
    assert_eq!(uri, b"https://example.com/4711");
    assert_eq!(lopdf::decode_text_string(link.get(b"Contents").unwrap()).unwrap(), "Pay 4711");
    assert_eq!(built.tree.find_all("Figure")[0].alt.as_deref(), Some("https://example.com/4711"));
    assert_eq!(errors(with("page"))[0].0, "field");
}
