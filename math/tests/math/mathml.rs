//! MathML as people write it, brought down to MathML Core.

use reglet_math::{Formula, MathError, Tag};
use reglet_model::Limits;

use crate::{content, from_mathml};

#[test]
fn loose_and_old_mathml_becomes_core() {
    for (source, core) in [
        ("<mi> x </mi><mo>-</mo>", "<mi>x</mi><mo>−</mo>"),
        (
            r#"<m:math xmlns:m="http://www.w3.org/1998/Math/MathML"><m:mi>&alpha;&#x3b2;</m:mi></m:math>"#,
            "<mi>αβ</mi>",
        ),
        (
            "<math><semantics><mi>x</mi><annotation>y</annotation></semantics></math>",
            "<mrow><mi>x</mi></mrow>",
        ),
        (
            "<mstyle mathvariant=double-struck><mi>N</mi><mn>1</mn></mstyle>",
            "<mrow><mi>ℕ</mi><mn>𝟙</mn></mrow>",
        ),
        (
            "<mfenced open='[' separators=';'><mi>a</mi><mi>b</mi></mfenced>",
            r#"<mrow><mo form="prefix">[</mo><mi>a</mi><mo>;</mo><mi>b</mi><mo form="postfix">)</mo></mrow>"#,
        ),
        ("<menclose notation='radical'><mi>x</mi></menclose>", "<msqrt><mi>x</mi></msqrt>"),
        ("<mfrac><mi>a</mi></mfrac>", "<mfrac><mi>a</mi><mrow></mrow></mfrac>"),
        ("<msup><mi>a</mi><mi>b</mi><mi>c</mi>", "<msup><mi>a</mi><mrow><mi>b</mi><mi>c</mi></mrow></msup>"),
        (
            "<mtable columnalign='left'>a</mtable>",
            r#"<mtable><mtr><mtd style="text-align:left"><mtext>a</mtext></mtd></mtr></mtable>"#,
        ),
        ("<ms>a & b</ms>", "<mtext>&quot;a &amp; b&quot;</mtext>"),
    ] {
        assert_eq!(content(&from_mathml(source)), core, "{source}");
    }
}

#[test]
fn nothing_but_mathml_passes_through() {
    let source = r#"<math onclick="a()"><script>b()</script><mi href="javascript:c()" id="d"
        style="background-color:url(e);color:red">x</mi><mtext><a href="f">y</a><script>g()</script></mtext></math>"#;
    assert_eq!(content(&from_mathml(source)), r##"<mi mathcolor="#ff0000">x</mi><mtext>y</mtext>"##);
}

#[test]
fn labelled_rows_give_their_tags() {
    let formula = from_mathml(
        "<mtable><mlabeledtr><mtd><mtext>(2a)</mtext></mtd><mtd><mi>x</mi></mtd></mlabeledtr>
         <mtr><mtd><mi>y</mi></mtd></mtr></mtable>",
    );
    let tags: Vec<_> = formula.rows().iter().map(|row| row.tag.clone()).collect();
    assert_eq!(tags, [Tag::Given("2a".into()), Tag::Unnumbered]);
}

#[test]
fn nodes_are_in_pre_order() {
    let formula = from_mathml("<mfrac linethickness='0'><mi>a</mi><mi>b</mi></mfrac><mn>1</mn>");
    let nodes: Vec<_> = formula.nodes().iter().map(|node| (node.name, node.parent)).collect();
    assert_eq!(
        nodes,
        [("math", None), ("mfrac", Some(0)), ("mi", Some(1)), ("mi", Some(1)), ("mn", Some(0))]
    );
    assert_eq!(formula.nodes()[0].attributes, [("display".into(), "block".into())]);
    assert_eq!(formula.nodes()[1].attributes, [("linethickness".into(), "0".into())]);
}

#[test]
fn what_would_lose_its_meaning_is_refused() {
    for (source, cause, place) in [
        ("<math><apply><plus/></apply></math>", "`<apply>`", "<apply>"),
        ("<!DOCTYPE math [<!ENTITY e 'x'>]><mi>&e;</mi>", "unknown entity `&e;`", "&e;"),
    ] {
        let error = Formula::from_mathml(source, false, &Limits::default()).unwrap_err();
        let MathError::Invalid { message, offset } = error else { panic!("{source}: {error}") };
        assert!(message.contains(cause) && source[offset..].starts_with(place), "{message} at {offset}");
    }
}
