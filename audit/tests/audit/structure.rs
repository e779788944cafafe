//! The tree, its entries, and the ways to write it out.

use reglet_audit::inspect::Kid;

use crate::sketch::Sketch;

#[test]
fn roles_follow_role_maps_and_namespaces() {
    let root = Sketch::new("")
        .object(6, "<</K 7 0 R/RoleMap<</a/b/b/P/x/y/y/x/Title/P>>>>")
        .object(7, "<</S/Div/K[<</S/a>><</S/x>><</S/a/NS 10 0 R>><</S/b/NS 10 0 R>>]>>")
        .object(10, "<</NS(urn:own)/RoleMapNS<</a[/Title 11 0 R]/b/Span>>>>")
        .object(11, "<</NS(http://iso.org/pdf2/ssn)>>")
        .read()
        .root;
    let roles: Vec<_> = root.children().map(|kid| (kid.role.as_str(), kid.namespace.as_deref())).collect();
    assert_eq!(roles, [("P", None), ("x", None), ("Title", Some("urn:own")), ("Span", Some("urn:own"))]);
    assert_eq!(root.shape(), "Div(a x a b)");
    assert_eq!((root.find_all("a").len(), root.find_all("P").len()), (2, 1));
}

#[test]
fn the_outline_has_entries_attributes_and_escaped_text() {
    let entries =
        "/ID(c1)/Lang(de)/Alt(a\\n\\t\"b\\240)/C[/wide 0]/A[<</O/Table/Scope/Row/Headers[(h1)(h2)]>>0]";
    let root = Sketch::of_pieces(&["one ", "two"])
        .object(6, "<</K 7 0 R/RoleMap<</cell/TH>>/ClassMap<</wide<</O/Table/ColSpan 2/Scope/Column>>>>>>")
        .object(7, &format!("<</S/cell/Pg 3 0 R{entries}/K[0 1 10 0 R]/Ref[10 0 R]>>"))
        .object(10, "<</S/Formula/AF[<</UF(f.xml)/AFRelationship/Supplement/EF<</F 11 0 R>>>>]>>")
        .stream(11, "", "<math/>")
        .read()
        .root;
    let expected = r#"cell -> TH id="c1" lang="de" alt="a\n\t\"b€" class="wide" ColSpan="2" Headers="h1 h2" Scope="Row" ref="Formula"
  "one two"
  Formula file="f.xml"
"#;
    assert_eq!(root.outline(), expected);
    let file = &root.find_all("Formula")[0].files[0];
    assert_eq!((file.relationship.as_str(), file.data.as_slice()), ("Supplement", &b"<math/>"[..]));
}

#[test]
fn reading_text_has_a_line_for_each_block() {
    let list = "<</S/L/K<</S/LI/K[<</S/Lbl/K 0>><</S/LBody/K[<</S/P/K 1>><</S/P/K 2>>]>>]>>>>";
    let paragraph = "<</S/P/K[3<</S/Formula/Alt(x squared)/K 4>><</S/Lbl/K 5>>6]>>";
    let code = "<</S/Code/K[<</S/Sub/K 7>><</S/Sub>><</S/Sub/K 8>>]>>";
    let sketch = Sketch::of_pieces(&["1.", "one", "more", "See ", "x2", "*", ".", "if:", "  go"])
        .object(7, &format!("<</S/Document/Pg 3 0 R/K[{list}{paragraph}{code}]>>"));
    assert_eq!(sketch.read().root.reading_text(), "1. one\nmore\nSee x squared*.\nif:\n\n  go");
    assert_eq!(sketch.text(), "1.onemoreSee x2*.if:  go");
}

#[test]
fn figures_between_paragraphs_have_lines_of_their_own() {
    let sketch = Sketch::new("").object(7, "<</S/Sect/K[<</S/Figure/Alt(A kite)>><</S/Formula/Alt(pi)>>]>>");
    assert_eq!(sketch.read().root.reading_text(), "A kite\npi");
}

#[test]
fn links_lead_to_pages_through_every_kind_of_destination() {
    let cases = [
        ("/Dest[12 0 R/Fit]", Some(1), false),
        ("/A<</S/GoTo/D[12 0 R/Fit]/SD[13 0 R/Fit]>>", Some(1), true),
        ("/Dest[13 0 R/Fit]", Some(1), true),
        ("/Dest(end)", Some(1), true),
        ("/Dest(nowhere)", None, false),
    ];
    for (entry, target_page, has_structure_destination) in cases {
        let root = Sketch::new("")
            .catalog("/Names<</Dests<</Kids[<</Names[(end)<</D[12 0 R/Fit]/SD[13 0 R/Fit]>>]>>]>>>>")
            .object(2, "<</Type/Pages/Kids[3 0 R 12 0 R]/Count 2>>")
            .object(7, "<</S/Link/K<</Type/OBJR/Pg 3 0 R/Obj 10 0 R>>>>")
            .object(10, &format!("<</Subtype/Link/Contents(Go){entry}>>"))
            .object(12, "<</Type/Page>>")
            .object(13, "<</S/H1/Pg 12 0 R>>")
            .read()
            .root;
        let contents = Some("Go".to_owned());
        let link = Kid::Annotation { page: 0, uri: None, contents, target_page, has_structure_destination };
        assert_eq!(root.kids, [link], "{entry}");
    }
}

#[test]
fn several_top_elements_share_a_root() {
    assert_eq!(
        Sketch::new("").object(6, "<</K[7 0 R<</S/H1>>]>>").read().root.shape(),
        "StructTreeRoot(P H1)"
    );
}
