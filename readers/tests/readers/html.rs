use serde_json::{Value, json};

use crate::{body, document, faults, p};

#[track_caller]
fn html(input: &str) -> Value {
    body("a.HTML", input)
}

#[test]
fn the_head_gives_metadata_and_no_text() {
    let input = "<!DOCTYPE html><html lang=ar dir=rtl><title>A &amp; B</title><meta name=author content=C>\
        <style>p{}</style><script>a<b</script><!-- x --><template><p>y</template><p>z";
    let read = document("-", input);
    assert_eq!(json!(read.metadata), json!({"title": "A & B", "authors": ["C"], "lang": "ar", "dir": "rtl"}));
    assert_eq!(json!(read.body), json!([p("z")]));
}

#[test]
fn end_tags_may_be_left_out() {
    assert_eq!(
        html("<p>a<p>b<ol type=i start=2><li>c<li>d</ol><dl><div><dt>e<dd>f</div></dl>"),
        json!([
            p("a"), p("b"),
            {"type": "list", "name": "enumerate", "start": 2, "tight": true, "options": {"list": {"item-label": "{i}."}},
             "items": [{"body": [p("c")]}, {"body": [p("d")]}]},
            {"type": "list", "name": "description", "tight": true, "items": [{"label": ["e"], "body": [p("f")]}]},
        ])
    );
}

#[test]
fn spans_may_overlap_and_cover_blocks() {
    let marked = |kind, content| json!({"type": kind, "content": content});
    assert_eq!(
        html("<b>a<i>b</b>c</i>")[0]["content"],
        json!([
            marked("strong", json!(["a", marked("emphasis", json!(["b"]))])),
            marked("emphasis", json!(["c"]))
        ])
    );
    let linked =
        |text| json!({"type": "paragraph", "content": [{"type": "link", "content": [text], "target": "u"}]});
    assert_eq!(html("<a href=u><p>a</p><p>b</p></a>"), json!([linked("a"), linked("b")]));
}

#[test]
fn tables_keep_their_parts_and_stray_text() {
    let input = "<table>x<caption>c</caption><tfoot><tr><td colspan=2>f<tbody><tr><td><th>May\
        <tr><th scope=row>Rain<td rowspan=9>4</table>";
    assert_eq!(
        html(input),
        json!([p("x"), {
            "type": "table", "caption": ["c"],
            "head": [[{}, {"body": [p("May")], "header": true}]],
            "body": [[{"body": [p("Rain")], "header": true, "scope": "row"}, {"body": [p("4")]}]],
            "foot": [[{"body": [p("f")], "colspan": 2}]],
        }])
    );
}

#[test]
fn inline_elements_keep_their_meaning() {
    assert_eq!(
        html(
            "<span xml:lang=fr>a</span><abbr title=Be>b</abbr><kbd>c</kbd><img src=d alt='' width=96><ruby>漢<rt>kan</ruby>"
        )[0]["content"],
        json!([
            {"type": "span", "content": ["a"], "lang": "fr"},
            {"type": "span", "content": ["b"], "expansion": "Be"},
            {"type": "code", "text": "c"},
            {"type": "image", "src": "d", "decorative": true, "width": "96px"},
            "漢(kan)",
        ])
    );
    assert_eq!(
        html("<pre><code class=language-c>\n a\n  <b>b</b>\n</code></pre>"),
        json!([{"type": "code", "text": " a\n  b", "language": "c"}])
    );
}

#[test]
fn svg_and_mathml_become_xml() {
    use base64::Engine;
    let content = &html("<svg viewbox='0 0 1 1'><title>Dot</title><circle r=1 /></svg><math><mo>&lt;</math>")
        [0]["content"];
    let data = content[0]["src"].as_str().unwrap().strip_prefix("data:image/svg+xml;base64,").unwrap();
    let svg = String::from_utf8(base64::engine::general_purpose::STANDARD.decode(data).unwrap()).unwrap();
    assert!(svg.ends_with(r#" viewBox="0 0 1 1"><title>Dot</title><circle r="1"/></svg>"#), "{svg}");
    assert_eq!(content[0]["alt"], "Dot");
    assert_eq!(
        content[1]["mathml"],
        r#"<math xmlns="http://www.w3.org/1998/Math/MathML"><mo>&lt;</mo></math>"#
    );
}

#[test]
fn a_tag_may_be_long_but_not_have_endless_attributes() {
    assert_eq!(html(&format!("<p title='{}'>a", "é ".repeat(20_000))), json!([p("a")]));
    assert_eq!(faults("a.html", format!("a\n<p {}>", "b ".repeat(20_000))), ["html-tag a.html:2:1"]);
}

#[test]
fn a_saved_formula_appears_once() {
    let math = "<math><mi>x</mi></math>";
    for saved in [
        format!(
            "<span class=katex-mathml>{math}</span><span class=katex-html aria-hidden=true><span>x</span></span>"
        ),
        format!(
            "<span class=mwe-math-mathml-a11y style='display: none;'>{math}</span><img src=x aria-hidden=true alt=x>"
        ),
        format!("<svg aria-hidden=true></svg><mjx-assistive-mml>{math}</mjx-assistive-mml>"),
        format!("{math}<script type=math/tex>x</script>"),
    ] {
        assert_eq!(html(&format!("a {saved} b")), html(&format!("a {math} b")), "{saved}");
    }
    assert_eq!(html(&format!("{math}<span class=katex-html><span>x</span><p>b"))[1], p("b"));
    assert_eq!(html("<span class=katex-html aria-hidden=true>x</span>"), json!([p("x")]));
    assert_eq!(
        html("<img src=a alt=b aria-hidden=true>")[0]["content"],
        json!([{"type": "image", "src": "a", "decorative": true}])
    );
}

#[test]
fn tex_left_for_a_script_is_a_formula() {
    let math = json!({"type": "math", "tex": "a<b"});
    for inline in [
        r"<span class='math inline'>\(a&lt;b\)</span>",
        "<span class='math inline'>a&lt;b</span>",
        "<script type=math/tex>a<b</script>",
    ] {
        assert_eq!(html(inline), json!([{"type": "paragraph", "content": [math]}]), "{inline}");
    }
    for display in [
        r"<p><span class='math display'>\[a&lt;b\]</span></p>",
        "<div class=math>\na&lt;b\n</div>",
        "<script type='math/tex; mode=display'>a<b</script>",
    ] {
        assert_eq!(html(display), json!([math]), "{display}");
    }
    assert_eq!(html("<span class=math>2<sup>n</sup>!</span>"), html("2<sup>n</sup>!"));
    assert_eq!(html("<span class=math>open"), html("<span class=math>open</span>"));
}

#[test]
fn a_div_in_code_is_a_line() {
    assert_eq!(
        html("<div><pre><code><div>if a:</div><div><br></div><div>    go()</div></code></pre></div>b"),
        json!([{"type": "code", "text": "if a:\n\n    go()"}, p("b")])
    );
}

#[test]
fn an_icon_is_as_tall_as_the_text_and_sprites_leave_nothing() {
    assert_eq!(html("<svg viewBox='0 0 512 512' aria-hidden=true></svg>")[0]["content"][0]["height"], "1em");
    assert_eq!(html("<svg width=9 aria-hidden=true></svg>")[0]["content"][0]["height"], Value::Null);
    assert_eq!(html("<svg style='display:none'><symbol id=i></symbol></svg>"), json!([]));
}

#[test]
fn colours_never_make_text_invisible() {
    for style in ["color:#fff;background:#000", "color: white; background-color: rgb(0, 0, 0) !important"] {
        assert_eq!(
            html(&format!("<span style='{style}'>a</span>"))[0]["content"][0]["font"],
            json!({"color": "#ffffff", "background": "#000000"})
        );
    }
    assert_eq!(html("<p style='background:#000'><span style='color:#eee'>a"), json!([p("a")]));
    assert_eq!(body("a.md", "<p style='color:#fff'><span style='background:#111'>a"), json!([p("a")]));
}

/// The examples are from section 5.4 of RFC 3986.
#[test]
fn links_are_resolved_against_the_base() {
    for (href, target) in [
        ("g", "http://a/b/c/g"),
        ("g:h", "g:h"),
        ("/g", "http://a/g"),
        ("?y", "http://a/b/c/d;p?y"),
        ("..", "http://a/b/"),
        ("../../../g", "http://a/g"),
        ("g?y/../x", "http://a/b/c/g?y/../x"),
    ] {
        let read = html(&format!("<base href='http://a/b/c/d;p?q'><a href='{href}'>x</a>"));
        assert_eq!(read[0]["content"][0]["target"], target);
    }
    assert_eq!(html("<base href=http://a/><a href=#s>x</a>")[0]["content"][0]["target"], "#s");
    assert_eq!(html("<a href=//a/x>x</a>")[0]["content"][0]["target"], "https://a/x");
}

#[test]
fn headings_lose_their_permalinks() {
    for heading in ["Use <a href=#u>¶</a>", "<a href=#u><svg aria-hidden=true></svg></a> Use"] {
        assert_eq!(html(&format!("<h1 id=u>{heading}</h1>"))[0]["content"], json!(["Use"]));
    }
    for (heading, count) in [("<a href=#u>§</a>", 1), ("Use <a href=#u>2</a>", 2), ("a<a href=#u>+</a>b", 3)]
    {
        assert_eq!(html(&format!("<h1>{heading}</h1>"))[0]["content"].as_array().unwrap().len(), count);
    }
}

#[test]
fn a_table_for_layout_is_plain_blocks() {
    let layout = "<table role=presentation align=center><tr><td>a<td>b<tr><td>c</table>";
    assert_eq!(html(layout), json!([p("a"), p("b"), p("c")]));
    assert_eq!(
        html(&format!("<table><tr><td>{layout}<td>d</table>"))[0]["body"],
        json!([[{"body": [p("a"), p("b"), p("c")]}, {"body": [p("d")]}]])
    );
}

#[test]
fn controls_and_frames_leave_what_a_browser_shows() {
    let form = "Name<input value=Bo><input type=hidden value=x><input type=PASSWORD value=y><noscript><p>z</noscript>";
    assert_eq!(html(form), json!([p("Name Bo")]));
    assert_eq!(
        html("<iframe src=https://a.example title=Film></iframe>")[0]["content"],
        json!([{"type": "link", "content": ["Film"], "target": "https://a.example"}])
    );
    let hidden = "<p style='display: none'>a</p>\n<dialog>b</dialog>\n<dialog open>c</dialog>";
    assert_eq!(html(hidden), json!([p("c")]));
    assert_eq!(body("a.md", "<div hidden>a</div>\n\nb"), json!([p("b")]));
    assert_eq!(faults("a.md", "<div hidden>\n\na\n\n</div>"), ["bad-attribute a.md:1:1"]);
}
