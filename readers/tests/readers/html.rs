use serde_json::{Value, json};

use crate::{body, document, p};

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
    assert_eq!(crate::faults("a.html", format!("a\n<p {}>", "b ".repeat(20_000))), ["html-tag a.html:2:1"]);
}
