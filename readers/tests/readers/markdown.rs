use serde_json::{Value, json};

use crate::{body, document, faults, outcome, p};

#[track_caller]
fn md(input: &str) -> Value {
    body("a.md", input)
}

#[test]
fn a_display_continues_its_paragraph_unless_a_blank_line_comes_between() {
    let blocks = document("a.md", "a\n- b\n\nc\n\n> d\n\ne\n```\nf\n```\ng\n$$h$$\ni\n\n$$j$$\n\nk").body;
    let continues: Vec<u8> = blocks.iter().map(|block| block.continues.into()).collect();
    assert_eq!(continues, [0, 1, 0, 0, 0, 1, 1, 1, 1, 0, 0]);
}

#[test]
fn blocks_and_links_know_their_line_and_character() {
    use reglet_model::document::{BlockKind, Inline};
    let blocks = document("a.md", "---\nlang: de\n---\n\nÄö [x](y)\n").body;
    assert_eq!(blocks[0].location.to_string(), "a.md:5:1");
    let BlockKind::Paragraph(paragraph) = &blocks[0].kind else { panic!("not a paragraph") };
    let Inline::Link(link) = &paragraph.content[1] else { panic!("not a link") };
    assert_eq!(link.location.to_string(), "a.md:5:4");
}

#[test]
fn prices_and_subscripts_stay_text() {
    for text in ["$5 and $6", "$5-$6", "H~2~O and x^2^", "a -- b ...", "one\n:word: two", "serde@1.0"] {
        assert_eq!(md(text), json!([p(text)]));
    }
}

#[test]
fn a_formula_may_hold_lines_that_look_like_blocks() {
    assert_eq!(
        md("> $$\n> x\n> + y\n> =\n> z\n> $$ {#eq:z}")[0]["body"],
        json!([{"type": "math", "tex": "x\n+ y\n=\nz", "id": "eq:z"}])
    );
}

#[test]
fn references_have_four_forms() {
    assert_eq!(
        md(r#"[](#a)[](#a "page")$\ref{a}$[](#a "title")"#)[0]["content"],
        json!([
            {"type": "reference", "target": "a"},
            {"type": "reference", "target": "a", "form": "page"},
            {"type": "reference", "target": "a", "form": "number"},
            {"type": "reference", "target": "a", "form": "title"},
        ])
    );
}

#[test]
fn headings_get_githubs_anchors() {
    let blocks = document("a.md", "# What's `new`?\n# Use\n# Use\n# Set {x}\n# Own {#set-x -}").body;
    let ids: Vec<_> = blocks.iter().map(|block| block.id.as_deref().unwrap()).collect();
    assert_eq!(ids, ["whats-new", "use", "use-1", "set-x-1", "set-x"]);
    assert_eq!(json!(blocks[4])["unnumbered"], true);
    assert_eq!(json!(blocks[3])["content"], json!(["Set {x}"]));
}

#[test]
fn quotes_follow_the_language() {
    assert_eq!(md(r#""'Tis Bo's 'own'" \"x\" 5" '90s"#), json!([p(r#"“’Tis Bo’s ‘own’” "x" 5" ’90s"#)]));
    assert_eq!(md("---\nlang: de_DE\n---\n\"Wie geht's?\""), json!([p("„Wie geht’s?“")]));
    assert_eq!(
        md(r#"["a"]{lang=ru}"#)[0]["content"],
        json!([{"type": "span", "content": ["«a»"], "lang": "ru"}])
    );
}

#[test]
fn bare_urls_are_links_without_their_punctuation() {
    let link = |target, text| json!({"type": "link", "content": [text], "target": target});
    assert_eq!(
        md("(https://a.example/_b_/c(d)), www.e.example. f@g.example")[0]["content"],
        json!([
            "(",
            link("https://a.example/_b_/c(d)", "https://a.example/_b_/c(d)"),
            "), ",
            link("http://www.e.example", "www.e.example"),
            ". ",
            link("mailto:f@g.example", "f@g.example"),
        ])
    );
}

#[test]
fn front_matter_takes_what_it_knows() {
    let input = "---\ntitle: 1.10\nauthor:\n- A\n- name: B\nlang: no\ntoc: yes\nlayout: {a: b}\nabstract: Short.\n---\n";
    let read = document("a.md", input);
    assert_eq!(
        json!(read.metadata),
        json!({"title": "1.10", "authors": ["A", "B"], "lang": "no", "title-block": true, "toc": true})
    );
    assert_eq!(json!(read.body), json!([{"type": "environment", "name": "abstract", "body": [p("Short.")]}]));
    assert_eq!(md("---\nJust words\n\n---\n"), json!([{"type": "rule"}, p("Just words"), {"type": "rule"}]));
}

#[test]
fn invalid_front_matter_is_read_by_lines() {
    let input = "---\ntitle: Tides: a study\n---\n";
    assert_eq!(faults("a.md", input), ["front-matter a.md:2:1"]);
    assert_eq!(outcome("a.md", input).0.unwrap().metadata.title.as_deref(), Some("Tides: a study"));
}

#[test]
fn fences_nest_and_route_their_keys() {
    let input =
        "::: theorem On *e* {#t leftmargin=2em para.end-skip=0pt item-label=1}\n::: proof\n- a\n:::\n:::";
    let list = json!({"type": "list", "name": "itemize", "tight": true, "items": [{"body": [p("a")]}]});
    assert_eq!(
        md(input),
        json!([{
            "type": "environment", "name": "theorem", "id": "t",
            "title": ["On ", {"type": "emphasis", "content": ["e"]}],
            "options": {"block": {"leftmargin": "2em"}, "para": {"end-skip": "0pt"}, "list": {"item-label": "1"}},
            "body": [{"type": "environment", "name": "proof", "body": [list]}],
        }])
    );
}

#[test]
fn fences_in_code_are_code() {
    let code = "::: note\n$$\n- a\n$$\n:x\n:::";
    assert_eq!(md(&format!("```\n{code}\n```")), json!([{"type": "code", "text": code}]));
    assert_eq!(md("    ::: note"), json!([{"type": "code", "text": "::: note"}]));
}

#[test]
fn faulty_fences_are_reported() {
    let input = ":::\n\n::: quote leftmargn=1em\na";
    assert_eq!(
        faults("a.md", input),
        ["stray-fence a.md:1:1", "bad-attribute a.md:3:1", "unclosed-fence a.md:3:1"]
    );
    assert_eq!(outcome("a.md", input).1[1].help, "did you mean `leftmargin`?");
}

#[test]
fn a_heading_that_a_no_break_space_spoils_is_reported() {
    assert_eq!(faults("a.md", "a\n\n##\u{a0}Tides\n\n\\#\u{a0}1"), ["no-break-space a.md:3:1"]);
}

#[test]
fn some_fences_are_not_environments() {
    assert_eq!(md("::: columns count=3\na\n:::"), json!([{"type": "group", "columns": 3, "body": [p("a")]}]));
    assert_eq!(
        md("::: galley club-penalties=\"9 0\"\na\n:::")[0]["body"],
        json!([{"type": "galley", "club-penalties": [9, 0]}, p("a")])
    );
    assert_eq!(
        md("[TOC]\n\n\\newpage\n\n::: contents depth=2\n:::"),
        json!([{"type": "contents"}, {"type": "page-break"}, {"type": "contents", "depth": 2}])
    );
    let figure = md("::: figure placement=float\n![a](a.png)\n\nKite\n:::");
    assert_eq!((&figure[0]["placement"], &figure[0]["caption"]), (&json!("float"), &json!(["Kite"])));
}

#[test]
fn tables_get_captions_and_row_headers() {
    let table = "| a | b |\n|:-|-|\n| 1 |\n";
    let fenced = md(&format!("::: table Rain {{#t header-columns=1 widths=\"20% auto\"}}\n{table}:::"));
    assert_eq!(
        fenced,
        json!([{
            "type": "table", "id": "t", "caption": ["Rain"], "header-columns": 1,
            "columns": [{"width": "20%", "align": "left"}, {}],
            "head": [[{"body": [p("a")]}, {"body": [p("b")]}]], "body": [[{"body": [p("1")]}, {}]],
        }])
    );
    let before = md(&format!("Table: Rain\n\n{table}"));
    assert_eq!(before[0]["caption"], json!(["Rain"]));
    assert_eq!(before, md(&format!("{table}\nTable: Rain")));
}

#[test]
fn a_lone_image_with_a_title_is_a_figure() {
    let image = json!({"type": "image", "src": "a.png", "alt": "Bars", "width": "50%"});
    assert_eq!(
        md("![Bars](a.png \"Sales\"){#f width=50%}\n\n![](b.png)"),
        json!([
            {"type": "figure", "id": "f", "caption": ["Sales"], "body": [{"type": "paragraph", "content": [image]}]},
            {"type": "paragraph", "content": [{"type": "image", "src": "b.png"}]},
        ])
    );
}

#[test]
fn a_footnote_is_set_once_even_in_a_cycle() {
    let again = json!({"type": "reference", "target": "fn:a"});
    let note =
        json!({"type": "footnote", "id": "fn:a", "body": [{"type": "paragraph", "content": ["n", again]}]});
    assert_eq!(md("x[^a][^A]\n\n[^a]: n[^a]")[0]["content"], json!(["x", note, again]));
    assert_eq!(faults("a.md", "x\n\n[^a]: n"), ["unused-footnote a.md:3:1"]);
}

#[test]
fn lists_keep_their_start_spacing_and_boxes() {
    assert_eq!(
        md("3. [x] a\n\n4. b\n\nTerm\n: c"),
        json!([
            {"type": "list", "name": "enumerate", "start": 3, "items": [{"checked": true, "body": [p("a")]}, {"body": [p("b")]}]},
            {"type": "list", "name": "description", "tight": true, "items": [{"label": ["Term"], "body": [p("c")]}]},
        ])
    );
}

#[test]
fn html_nests_across_markdown_blocks() {
    assert_eq!(
        md("<details><summary>More</summary>\n\n> [!TIP]\n> a\n\n</details></div>\n\nb"),
        json!([
            {"type": "environment", "name": "details", "title": ["More"],
             "body": [{"type": "environment", "name": "tip", "body": [p("a")]}]},
            p("b"),
        ])
    );
    assert_eq!(
        md("<table><td>\n\na\n\n<td>b</table>")[0]["body"],
        json!([[{"body": [p("a")]}, {"body": [p("b")]}]])
    );
}

#[test]
fn a_tag_that_is_never_closed_hides_nothing() {
    assert_eq!(md("a <style> b\n\nc </style>d"), json!([p("a  b"), p("c d")]));
    assert_eq!(md("a <b>b\n\nc")[1], p("c"));
}

#[test]
fn cells_past_the_last_column_are_reported() {
    let table = "| A | B |\n|-|-|\n| 1 | 2 | three |\na | `b` | c\n| `a\\|b` | c | |\n";
    assert_eq!(faults("a.md", table), ["extra-cells a.md:3:9", "extra-cells a.md:4:9"]);
    assert_eq!(faults("a.md", "> | A |\n> |-|\n> | 1 |\n> | 1 | 2\n"), ["extra-cells a.md:4:7"]);
}

#[test]
fn words_in_angle_brackets_stay_text() {
    let text = "The type Vec<String> and <your-name> here.";
    assert_eq!(faults("a.md", text), ["unknown-tag a.md:1:13", "unknown-tag a.md:1:26"]);
    for text in [text, "<Your name>\nsigns <<here>>"] {
        assert_eq!(json!(outcome("a.md", text).0.unwrap().body), json!([p(text)]));
    }
    assert_eq!(md("a<My-tag>b</my-Tag>c<x/>d<source>e"), json!([p("a b c d e")]));
}

#[test]
fn a_bare_environment_is_a_display() {
    let tex = "\\begin{align*}\na &= b_1 \\\\\n+ c_2\n\\end{align*}";
    assert_eq!(md(&format!("{tex}\n\nd")), json!([{"type": "math", "tex": tex}, p("d")]));
    assert_eq!(
        md(&format!("> {}", tex.replace('\n', "\n> ")))[0]["body"],
        json!([{"type": "math", "tex": tex}])
    );
    assert_eq!(md(&format!("```\n{tex}\n```")), json!([{"type": "code", "text": tex}]));
    assert_eq!(faults("a.md", r"\begin{center}a\end{center}"), ["raw-content a.md:1:1"]);
}

#[test]
fn an_undefined_footnote_is_reported() {
    assert_eq!(faults("a.md", "a[^zz] \\[^b] `[^c]` [^d](e) [^ f]"), ["missing-anchor a.md:1:2"]);
}

#[test]
fn verse_keeps_its_lines() {
    let lines = md("a\\\nb\\\nc");
    assert_eq!(md("::: verse\na\nb<br>\nc\n:::")[0]["body"], lines);
}

#[test]
fn shell_variables_stay_text() {
    for text in ["Use $HOME/$USER and $PATH:$X", "${A}-${B}"] {
        assert_eq!(md(text), json!([p(text)]));
    }
    for text in ["$n$th", "$x^-$ion", "$/$kg", "$a,$ b"] {
        assert_eq!(md(text)[0]["content"][0]["type"], "math", "{text}");
    }
}
