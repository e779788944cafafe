//! Whole HTML pages: their style sheets, their roles, and the conventions of the programs that write them.

use std::io;
use std::sync::Arc;

use reglet_model::Resolver;
use reglet_readers::{ClassUse, Files, ReadOptions, read};
use serde_json::{Value, json};

use crate::{body, document, faults, outcome, p};

#[track_caller]
fn html(input: &str) -> Value {
    body("a.html", input)
}

#[track_caller]
fn same(page: &str, plain: &str) {
    assert_eq!(html(page), html(plain));
}

fn with(options: ReadOptions, input: &str) -> (Value, Vec<&'static str>) {
    let (document, found) = read(input.as_bytes(), &ReadOptions { name: Some("a.html".into()), ..options });
    (json!(document.unwrap().body), found.iter().map(|fault| fault.code).collect())
}

fn noted(before: &str, id: &str, note: &str) -> Value {
    json!({"type": "paragraph", "content": [before, {"type": "footnote", "id": id, "body": [p(note)]}]})
}

#[test]
fn style_attributes_carry_meaning_in_a_page_and_in_markdown() {
    let styled = "a <span style='font-weight:700'>b</span> <span style='font-style:italic'>c</span> \
        <span style='text-decoration:line-through'>d</span><span style='vertical-align:super'>2</span>\
        <span style='display:none'>e</span>";
    let plain = html("a <b>b</b> <i>c</i> <s>d</s><sup>2</sup>");
    assert_eq!(html(styled), plain);
    assert_eq!(body("a.md", styled), plain);
    same("<b style='font-weight:normal'><p>a</p></b>", "a");
}

#[test]
fn white_space_keeps_lines_and_spaces() {
    same("<div style='white-space:pre-line'>a\n b</div>", "<div align=left>a<br>b</div>");
    same("<span style='white-space:pre-wrap'>a   b</span>", "a &nbsp;&nbsp;b");
}

#[test]
fn the_cascade_goes_by_importance_then_specificity_then_order() {
    let (bold, plain) = ("font-weight:bold", "font-weight:normal");
    for (sheet, own, is_bold) in [
        (format!(".c{{{bold}}} span{{{plain}}}"), "", true),
        (format!("#i{{{plain}}} span.c.c.c{{{bold}}}"), "", false),
        (format!(".c{{{plain}}} .c{{{bold}}}"), "", true),
        (format!("#i{{{bold}}}"), plain, false),
        (format!("span{{{bold} !important}}"), plain, true),
        (format!("@media screen{{.c{{{bold}}}}}"), "", false),
        (format!("@media screen{{p{{}}}} @media print,tv{{.c{{{bold}}}}}"), "", true),
        (format!("@font-face{{src:url('}}')}} /* .c{{ */ p > :first-child:not(.d){{{bold}}}"), "", true),
        (format!(".c:hover, .c::before, div .c, b + .c{{{bold}}}"), "", false),
        (":root{--w:bold} [id^=i]{font-weight:var(--w)}".into(), "", true),
    ] {
        let read = html(&format!("<style>{sheet}</style><p><span id=i class=c style='{own}'>a</span>"));
        assert_eq!(read.to_string().contains("strong"), is_bold, "{sheet}");
    }
}

#[test]
fn classes_hide_align_number_and_break_pages() {
    same(
        "<style>.x{display:none} .r{text-align:right} ol{list-style:upper-roman} .v{position:absolute;left:-999em}\
         </style><p class=x>a<p class=r>b<ol><li>c<span class=v>d</span></ol><h2 class=v>e</h2>",
        "<p align=right>b<ol type=I><li>c</ol><h2>e</h2>",
    );
    let read = html("<style>p{page-break-before:always;break-after:page}</style><p>a<p>b");
    assert_eq!(read, json!([p("a"), {"type": "page-break"}, p("b")]));
}

struct Site;

impl Resolver for Site {
    fn read(&self, path: &str, _: Option<&str>, _: u64) -> io::Result<Vec<u8>> {
        match path {
            "css/a.css" => Ok("@import 'a.css'; @import url(b.css); p{float:left}".into()),
            "css/b.css" => Ok(".x{display:none}".into()),
            _ => Err(io::ErrorKind::NotFound.into()),
        }
    }
}

#[test]
fn linked_sheets_are_read_and_layout_is_reported_once() {
    let options = ReadOptions { files: Files(Some(Arc::new(Site))), ..ReadOptions::default() };
    let page = "<link rel=stylesheet href=css/a.css?1><link rel=stylesheet href=c.css><p>a<p class=x>b<p>c";
    assert_eq!(with(options, page), (json!([p("a"), p("c")]), vec!["missing-style-sheet", "css"]));
}

#[test]
fn matching_is_bounded() {
    let page = format!("<style>i {}{{color:red}}</style>{}a", "div ".repeat(14), "<div>".repeat(60));
    assert_eq!(faults("a.html", page), ["css a.html:1:1"]);
}

#[test]
fn cells_keep_their_colours() {
    let row =
        &html("<table><tr bgcolor=#ffff00><td>a<td style='background:rgb(0 0 128)'><b style='color:white'>b")
            [0]["body"][0];
    assert_eq!(row[0]["style"]["background"], "#ffff00");
    assert_eq!(row[1]["style"]["background"], "#000080");
    assert_eq!(row[1]["body"][0]["content"][0]["font"]["color"], "#ffffff");
}

#[test]
fn a_class_may_stand_for_an_environment_or_a_table_style() {
    let class = ClassUse { environment: Some("tip".into()), table_style: Some("grid".into()) };
    let options = ReadOptions { classes: [("c".into(), class)].into(), ..ReadOptions::default() };
    let (read, _) = with(options, "<p class=c>a</p><table class=c><tr><td>b</table>");
    assert_eq!(read[0], json!({"type": "environment", "name": "tip", "body": [p("a")]}));
    assert_eq!(read[1]["style"], "grid");
}

#[test]
fn roles_are_read_as_their_elements() {
    same(
        "<div role=list><div role=listitem>a</div></div><div role=table><div role=row><span role=cell>b</span></div></div>\
         <p>c<span role=doc-pagebreak>7</span>d<i aria-hidden=true>★</i><object data=e.svg aria-label=E></object>\
         <img src=f aria-labelledby=g><img srcset='h.png, i.png 2x' title=H><p id=g>G",
        "<ul><li>a</ul><table><tr><td>b</table><p>c d<img src=e.svg alt=E><img src=f alt=G><img src=h.png alt=H><p id=g>G",
    );
    assert_eq!(html("<span role=img aria-label=good>★</span>")[0]["content"][0]["expansion"], "good");
    assert_eq!(html("<nav role=doc-toc><a href=#a>A</a></nav>"), json!([{"type": "contents"}]));
    same("<bdo dir=rtl>ab</bdo>", "<span dir=rtl>\u{202e}ab\u{202c}</span>");
}

#[test]
fn notes_become_footnotes_and_leave_nothing_behind() {
    for page in [
        "<p>a<a href=#n epub:type=noteref>1</a></p><aside id=n epub:type=footnote hidden><p>b</aside>",
        "<p>a<a href=#n class=footnote-ref id=r><sup>1</sup></a></p><section><hr><ol><li id=n><p>b<a href=#r>↩</a></ol></section>",
        "<p>a<sup id=fnref:1><a href=#n>1</a></sup></p><div><hr><ol><li id=n><p>b <a class=footnote-backref href=#x>↩</a></ol></div>",
        "<p>a<a class=footnote-reference href=#n>[1]</a><p class=rubric>Footnotes</p>\
         <aside><aside class=footnote id=n><span class=label>[1]</span><p>b</aside></aside>",
        "<p>a<sup class=reference><a href=#n>[1]</a></sup><h2>Notes</h2><ol><li id=n><span class=mw-cite-backlink>^</span> b</ol>",
        "<p>a<sup><a href=#n id=r>1</a></sup><p id=n><sup><a href=#r>1</a></sup> b",
        "<p>a<a href=#_ftn1 name=r>[1]</a></p><div><hr><div id=n><p><a href=#r name=_ftn1>[1]</a> b</div></div>",
    ] {
        assert_eq!(html(page), json!([noted("a", "n", "b")]), "{page}");
    }
    let call = "<a href=#n role=doc-noteref>1</a>";
    assert_eq!(
        html(&format!("<p>a{call}{call}<p id=n>b"))[0]["content"][2],
        json!({"type": "reference", "target": "n"})
    );
    assert_eq!(
        html("<a href=notes.xhtml#n epub:type=noteref>1</a>")[0]["content"][0]["target"],
        "notes.xhtml#n"
    );
}

#[test]
fn a_poem_is_verse_under_its_heading() {
    let read = html(
        "<style>[epub|type~='z3998:poem'] span{display:block} span + br{display:none}</style>\
         <article epub:type=z3998:poem><h2>T</h2><p> <span>a</span> <br/> <span class=i2>b</span> </p><p>c</article>",
    );
    let lines = json!(["a", {"type": "line-break"}, {"type": "space", "width": "2em"}, "b"]);
    assert_eq!(read[0]["type"], "heading");
    assert_eq!(
        read[1],
        json!({"type": "environment", "name": "verse", "body": [{"type": "paragraph", "content": lines}, p("c")]})
    );
}

#[test]
fn only_the_main_content_is_read_unless_the_whole_page_is_asked_for() {
    let page = "<nav>a</nav><main><p>b<a class=headerlink href=#b>¶</a></main><footer>c</footer>";
    assert_eq!(html(page), json!([p("b")]));
    assert_eq!(
        with(ReadOptions { whole_page: true, ..ReadOptions::default() }, page).0,
        json!([p("a"), p("b"), p("c")])
    );
    same(
        &format!("{}<div id=content>Some prose</div>", "<a href=/>a</a>".repeat(10)),
        "<div id=content>Some prose",
    );
    same("<h1><main>a</main>", "<h1>a</h1>");
    same("<main><a href=/>a</a><div role=main>b</div></main>", "b");
    same("<header>a</header><p>b</p><footer>c</footer>", "<p>a<p>b<p>c");
    assert_eq!(
        faults("a.html", format!("<main>a</main><p>{}", "word ".repeat(100))),
        ["left-out a.html:1:15"]
    );
}

#[test]
fn admonitions_and_tabs_keep_their_titles() {
    let boxed =
        |name, title, text| json!({"type": "environment", "name": name, "title": [title], "body": [p(text)]});
    for page in [
        "<div class='admonition danger'><p class=admonition-title>T</p><p>a</div>",
        "<details class=danger><summary>T</summary><p>a</details>",
        "<div class='theme-admonition theme-admonition-danger'><div class=admonitionHeading_x><svg></svg>T</div><div>a</div></div>",
    ] {
        assert_eq!(html(page), json!([boxed("caution", "T", "a")]), "{page}");
    }
    for page in [
        "<ul role=tablist><li role=tab>A<li role=tab>B</ul><div role=tabpanel>a</div><div role=tabpanel hidden>b</div>",
        "<div class=tabbed-set><input type=radio><div class=tabbed-labels><label>A</label><label>B</label></div>\
         <div class=tabbed-content><div class=tabbed-block>a</div><div class=tabbed-block>b</div></div></div>",
    ] {
        assert_eq!(html(page), json!([boxed("details", "A", "a"), boxed("details", "B", "b")]), "{page}");
    }
}

#[test]
fn listings_lose_their_line_numbers_and_keep_their_labels() {
    let read = html(
        "<div class=literal-block-wrapper><div class=code-block-caption><span>Listing 3 </span><span>Sum</span></div>\
         <div class=highlight-c><table class=highlighttable><tr><td class=linenos><pre>1</pre><td><pre>a;</pre></table></div></div>",
    );
    assert_eq!(read[0]["body"], json!([{"type": "code", "text": "a;", "language": "c"}]));
    assert_eq!(
        (&read[0]["label"], &read[0]["caption"]),
        (&json!({"name": "Listing", "number": "3"}), &json!(["Sum"]))
    );
}

#[test]
fn words_lists_symbols_and_changes_are_read() {
    let item = |level, marker, text| {
        format!(
            "<p class=MsoListParagraph style='mso-list:l0 level{level} lfo1'><span style='mso-list:\nIgnore'>{marker}</span>{text}</p>"
        )
    };
    let page =
        [item(1, "·", "a"), item(2, "o", "b"), item(1, "·", "<span style='font-family:Symbol'>a³ñ</span>")]
            .concat();
    same(&page, "<ul><li>a<ul><li>b</ul><li>α≥⟩</ul>");
    assert_eq!(html(&item(1, "2.1", "a"))[0]["items"][0]["label"], json!(["2.1"]));
    let changed = "<p class=MsoTitle>T<p class=MsoNormal>a<span class=msoDel>b</span><span class=MsoCommentReference>[A1]</span>";
    let (read, found) = outcome("a.htm", changed);
    let read = read.unwrap();
    assert_eq!(
        (json!(read.body), read.metadata.title.as_deref(), found.len()),
        (json!([p("a")]), Some("T"), 2)
    );
}

#[test]
fn google_docs_lists_nest_and_its_links_lead_straight_on() {
    same(
        "<ul class=lst-kix_a-0><li>a</ul><ul class=lst-kix_a-1><li><a href='https://www.google.com/url?q=https://b.example/?c%3D1&amp;sa=D'>b</a></ul>",
        "<ul><li>a<ul><li><a href='https://b.example/?c=1'>b</a></ul></ul>",
    );
}

#[test]
fn a_form_shows_its_state() {
    same(
        "<input type=radio> a <input type=radio checked> b <select><option>c<option selected>d</select>",
        "○ a ◉ b d",
    );
}

#[test]
fn players_and_web_archives_are_reported() {
    let (read, found) =
        with(ReadOptions::default(), "<video title=Film><source src=https://a.example/f>Too old</video>");
    assert_eq!((read, found), (html("<a href=https://a.example/f>Film</a>"), vec!["left-out"]));
    assert_eq!(faults("a.mht", "MIME-Version: 1.0"), ["web-archive a.mht"]);
}

#[test]
fn a_saved_page_links_to_its_own_site() {
    let read = document(
        "a.html",
        "<link rel=canonical href=https://a.example/b/c><a href=/d>d</a><a href=e.html>e</a>",
    );
    let links = &json!(read.body)[0]["content"];
    assert_eq!((&links[0]["target"], &links[1]["target"]), (&json!("https://a.example/d"), &json!("e.html")));
}
