//! Paragraph hooks.

use std::cell::RefCell;
use std::rc::Rc;

use reglet::galley::GalleySettings;
use reglet::hooks::{Hook, Hooks};
use reglet::{Color, Document, Length, Options, Standard, TextStyle};
use serde_json::json;

use super::read;
use crate::support::{self, Built, ENGINE, assert_valid, markdown, styled};

/// The left edge of the text in `fixtures/latex/style.toml`, whose letters are 6pt wide and lines 12pt apart.
pub const LEFT: f64 = 40.0;

/// What hooks have seen.
#[derive(Clone, Default)]
pub struct Log(Rc<RefCell<Vec<String>>>);

impl Log {
    pub fn add(&self, entry: impl ToString) {
        self.0.borrow_mut().push(entry.to_string());
    }

    /// A function that adds this entry.
    fn says(&self, entry: &'static str) -> impl Fn() + 'static {
        let log = self.clone();
        move || log.add(entry)
    }

    fn text(&self) -> String {
        self.0.borrow().join(" ")
    }
}

pub fn options() -> Options {
    styled(&read("fixtures/latex/style.toml"))
}

#[track_caller]
pub fn run(document: &Document, add: impl FnOnce(&mut Hooks, Log)) -> (Built, String) {
    let (mut hooks, log) = (Hooks::new(), Log::default());
    add(&mut hooks, log.clone());
    (ENGINE.build_with_hooks(document, &options(), hooks).unwrap().into(), log.text())
}

pub fn log_all(hooks: &mut Hooks, log: Log) {
    for (label, entries) in [
        ("a", ["before-a", "begin-a", "end-a", "after-a"]),
        ("b", ["before-b", "begin-b", "end-b", "after-b"]),
    ] {
        let [before, begin, end, after] = entries.map(|entry| log.says(entry));
        hooks.before(label, move |_| before()).begin(label, move |_| begin());
        hooks.end(label, move |_| end()).after(label, move |_| after());
    }
    let (begin, end) = (log.says("everypar"), log.says("galley-end"));
    hooks.galley_begin("a", move |_| begin()).galley_end("a", move |_| end());
}

#[track_caller]
pub fn assert_near(found: f64, wanted: f64) {
    assert!((found - wanted).abs() < 0.1, "{found} is not {wanted}");
}

fn nested() -> Document {
    let minipage = json!({ "type": "minipage", "width": "60pt", "body": "inner" });
    support::json(json!([{ "type": "paragraph", "content": ["outer ", minipage, " again"] }]))
}

#[test]
fn hooks_run_in_order_and_the_last_two_in_reverse() {
    let order = "before-a before-b begin-a begin-b everypar galley-end end-b end-a after-b after-a";
    assert_eq!(run(&markdown("Text."), log_all).1, order);
}

#[test]
fn a_raw_paragraph_runs_only_everypar_and_has_no_unit() {
    let (built, log) =
        run(&support::json(json!([{ "type": "paragraph", "content": "Raw.", "raw": true }])), log_all);
    assert_eq!((log.as_str(), built.tree.shape().as_str()), ("everypar", "Document(text)"));
}

#[test]
fn material_lands_inside_the_text_element_around_the_indent_and_the_last_glue() {
    let settings = GalleySettings::default().par_indent(Length::pt(30.0)).omit_next_indent(false);
    let (built, _) = run(&Document::new("T", "en").block(settings).paragraph("text "), |hooks, _| {
        hooks.begin("", |it| it.push("A")).galley_begin("", |it| it.push("B"));
        hooks.galley_end("", |it| it.push("C ")).end("", |it| it.push("D"));
    });
    assert_eq!(built.tree.find_all("text")[0].text(), "ABtext CD");
    let x = |letter: &str| built.pages[0].glyphs.iter().find(|glyph| glyph.text == letter).unwrap().x - LEFT;
    assert_near(x("A"), 0.0);
    assert_near(x("B"), 36.0);
}

#[test]
fn rules_order_labels_and_code_can_be_removed() {
    let (_, log) = run(&markdown("Text."), |hooks, log| {
        for (label, entry) in [("a", "a1"), ("b", "b"), ("c", "c"), ("a", "a2"), ("gone", "gone")] {
            let (begin, end) = (log.says(entry), log.says(entry));
            hooks.begin(label, move |_| begin()).end(label, move |_| end());
        }
        hooks.order(Hook::Begin, "c", "b").unwrap().order(Hook::Begin, "b", "a").unwrap();
        assert!(hooks.order(Hook::Begin, "a", "c").is_err() && hooks.order(Hook::Begin, "a", "a").is_err());
        hooks.order(Hook::End, "b", "c").unwrap();
        assert!(hooks.remove(&Hook::Begin, "gone") && hooks.remove(&Hook::End, "gone"));
        assert!(!hooks.remove(&Hook::End, "gone"));
    });
    assert_eq!(log, "c b a1 a2 b c a1 a2");
}

#[test]
fn code_for_the_next_paragraph_runs_once_and_last() {
    let (_, log) = run(&markdown("> One.\n>\n> Two."), |hooks, log| {
        let (always, close) = (log.says("always"), log.says("close"));
        hooks.end("", move |_| always()).environment_end("quote", "", move |_| close());
        hooks.environment_begin("quote", "", move |it| {
            let [before, begin, end, after] =
                ["before", "begin", "end", "after"].map(|entry| log.says(entry));
            it.next_after(move |_| after());
            it.next_end(move |_| end());
            it.next_begin(move |_| begin());
            it.next_before(move |_| before());
        });
    });
    assert_eq!(log, "before begin always end after always close");
}

#[test]
fn the_first_paragraph_of_each_list_can_be_coloured() {
    let (built, _) = run(&markdown("- A\n- B\n\nC\n\n- D"), |hooks, _| {
        let blue = || TextStyle::default().color(Color::rgb(0, 0, 255));
        hooks.environment_begin("itemize", "", move |it| it.next_begin(move |it| it.font(&blue())));
    });
    let blue = built.pages[0].glyphs.iter().filter(|glyph| glyph.color == [0, 0, 255]);
    assert_eq!(blue.map(|glyph| glyph.text.trim()).collect::<String>(), "AD");
}

#[test]
fn the_indent_box_can_be_seen_changed_and_omitted() {
    let (built, log) =
        run(&markdown("::: galley par-indent=18pt\none\n\ntwo\n\nthree\n\nfour\n:::"), |hooks, log| {
            let mut count = 0;
            hooks.begin("", move |it| {
                count += 1;
                match count {
                    3 => it.omit_indent(),
                    4 => it.set_indent(Length::pt(42.0)),
                    _ => {}
                }
                log.add(format!("{:?}", it.indent()));
            });
        });
    assert_eq!(log, "None Some(18.0) Some(18.0) Some(42.0)");
    for (word, indent) in [("one", 0.0), ("two", 18.0), ("three", 0.0), ("four", 42.0)] {
        assert_near(built.find(word).1.left, LEFT + indent);
    }
}

#[test]
fn nested_paragraphs_run_the_para_hooks_but_not_those_of_the_outer_galley() {
    let (built, log) = run(&nested(), |hooks, log| {
        let (begin, end, everypar) = (log.clone(), log.clone(), log.says("everypar"));
        hooks.begin("", move |it| {
            begin.add(format!("<{}:{}", it.position().environment, it.position().galley_width.round()))
        });
        hooks
            .end("", move |it| end.add(format!("{}>", it.position().galley_level)))
            .galley_begin("", move |_| everypar());
    });
    assert_eq!(log, "<document:240 everypar <minipage:60 1> 0>");
    assert_eq!(built.tree.shape(), "Document(text-unit(text Div(text-unit(text)) text))");
}

#[test]
fn a_paragraph_ends_at_its_own_place_and_not_at_that_of_one_inside_it() {
    let (_, log) = run(&nested(), |hooks, log| {
        hooks.end("", move |it| log.add(it.position().location.path().unwrap()));
    });
    assert_eq!(log, "$.body[0].content[1].body $.body[0]");
}

#[test]
fn a_hook_knows_its_measure_and_its_level() {
    let (_, log) =
        run(&markdown("\n\n::: quote leftmargin=30pt rightmargin=-10pt\nText.\n:::"), |hooks, log| {
            hooks.before("", move |it| {
                let at = it.position();
                log.add(format!(
                    "{} {} {} {} {:?}",
                    at.block_level,
                    at.left_margin,
                    at.right_margin,
                    at.text_width,
                    at.location.line()
                ));
            });
        });
    assert_eq!(log, "1 30 -10 220 Some(4)");
}

#[test]
fn the_previous_paragraph_counts_its_lines_with_those_of_its_displays() {
    let source = "a\\\nb\\\nc\n\nd\n::: center\ne\\\nf\n:::\ng\n\n# Head\n\nh";
    let (_, log) =
        run(&markdown(source), |hooks, log| _ = hooks.before("", move |it| log.add(it.previous_lines())));
    assert_eq!(log, "0 3 1 3 1");
    let (_, log) =
        run(&markdown(source), |hooks, log| _ = hooks.after("", move |it| log.add(it.previous_lines())));
    assert_eq!(log, "3 1 3 4 1");
}

#[test]
fn penalties_can_be_read_and_put_back() {
    let source = "::: galley club-penalties=1,2 widow-penalties=[3] display-club-penalties=[4] \
        display-widow-penalties=[5] interline-penalties=6,7 interline-penalty=8\nText.\n:::";
    let (_, log) = run(&markdown(source), |hooks, log| {
        hooks.before("", move |it| {
            let saved = it.penalties();
            it.set(&GalleySettings::default().club_penalties([9]));
            log.add(format!("{:?}", it.penalties().club_penalties.unwrap()));
            it.set(&saved);
            let now = it.penalties();
            let arrays = [
                now.club_penalties,
                now.widow_penalties,
                now.display_club_penalties,
                now.display_widow_penalties,
                now.interline_penalties,
            ];
            log.add(format!("{:?} {}", arrays.map(Option::unwrap), now.interline_penalty.unwrap()));
        });
    });
    assert_eq!(log, "[9] [[1, 2], [3], [4], [5], [6, 7]] 8");
}

#[test]
fn settings_made_in_a_paragraph_end_with_it_and_space_adds_up() {
    let (built, _) = run(&markdown("one\n\ntwo"), |hooks, _| {
        let mut margin = Some(GalleySettings::default().left_margin(Length::pt(30.0)));
        hooks.begin("", move |it| {
            if let Some(margin) = margin.take() {
                it.set(&margin);
            }
        });
        hooks.after("a", |it| it.space(Length::pt(5.0))).after("b", |it| it.space(Length::pt(2.0)));
    });
    let (one, two) = (built.find("one").1, built.find("two").1);
    assert_near(one.left, LEFT + 30.0);
    assert_near(two.left, LEFT);
    assert_near(two.y - one.y, 19.0);
}

#[test]
fn lapped_material_moves_nothing_and_an_artifact_is_not_read() {
    let (built, _) = run(&markdown("::: proof end-mark=\"\"\ntext\n:::"), |hooks, _| {
        hooks.begin("", |it| it.lap_before(|it| it.artifact(|it| it.push("12"))));
        hooks.end("", |it| it.lap_after(|it| it.element("Lbl", |it| it.push("34"))));
    });
    let x = |letter: &str| built.pages[0].glyphs.iter().find(|glyph| glyph.text == letter).unwrap().x - LEFT;
    assert_near(x("1"), -12.0);
    assert_near(x("P"), 0.0);
    assert_near(x("3") - x("x"), 12.0);
    assert_eq!(built.tree.text(), "Proof. text34");
}

#[test]
fn a_drop_cap_is_not_taken_from_what_a_hook_adds() {
    let (built, _) =
        run(&markdown("::: galley drop-cap=2\nText\n:::"), |hooks, _| _ = hooks.begin("", |it| it.push("1")));
    let large = built.pages[0].glyphs.iter().filter(|glyph| glyph.size > 20.0);
    assert_eq!(large.map(|glyph| glyph.text.trim()).collect::<String>(), "T");
}

#[test]
fn the_after_hook_may_add_paragraphs_without_running_for_them() {
    let (built, _) = run(&markdown("One.\n\nTwo."), |hooks, _| _ = hooks.after("", |it| it.push("More.")));
    assert_eq!(built.tree.reading_text(), "One.\nMore.\nTwo.\nMore.");
}

#[test]
fn misuse_is_a_located_error() {
    fn again(after: &mut reglet::hooks::After) {
        after.next_after(again);
        after.push("More.");
    }
    let code = |hooks: Hooks| {
        let error = ENGINE.build_with_hooks(&markdown("Text."), &options(), hooks).unwrap_err();
        assert_eq!(error.diagnostics()[0].location.line(), Some(1));
        error.diagnostics()[0].code
    };
    for name in ["text", "Table", "LI", "Link", "Figure", ""] {
        let mut hooks = Hooks::new();
        hooks.begin("", move |it| it.element(name, |it| it.push("x")));
        assert_eq!(code(hooks), "invalid-tag", "{name}");
    }
    let mut hooks = Hooks::new();
    hooks.environment_end("none", "", |_| {}).before("", |it| it.next_after(again));
    assert_eq!(code(hooks), "limit");
}

#[test]
fn elements_that_hooks_open_are_valid_everywhere() {
    let source = "Text[^n]\n- item\n\n| Head |\n|-|\n| cell |\n\n::: theorem\nClaim.\n:::\n\n[^n]: Note.";
    let build = |standard: Standard| {
        let mut hooks = Hooks::new();
        hooks.begin("", |it| {
            it.element("Lbl", |it| it.element("Lbl", |it| it.element("mine", |it| it.push("1"))))
        });
        hooks
            .end("", |it| it.element("Art", |it| it.push("2")))
            .after("", |it| it.push(reglet::document::Block::bullets(["3"])));
        let built: Built = ENGINE
            .build_with_hooks(&markdown(source), &Options::new().standards([standard]), hooks)
            .unwrap()
            .into();
        assert!(
            built.tree.shape().starts_with("Document(text-unit(text(Lbl(Span(mine))"),
            "{}",
            built.tree.shape()
        );
        (standard.to_string(), built.pdf)
    };
    assert_valid([Standard::Ua1, Standard::Ua2].map(build));
}
