//! What is wrong with a form or an invoice is reported. `tests/viewers/test_business.py` fills one in.

use std::collections::HashMap;

use reglet::{Error, Input, Options, Standard};
use serde_json::{Value, json};

use super::{document, errors};
use crate::support::{ENGINE, assert_valid, build, json};

fn fields(mut each: Value) -> Value {
    for field in each.as_array_mut().unwrap() {
        field["type"] = "form-field".into();
    }
    json!([{ "type": "paragraph", "content": each }])
}

#[test]
fn a_field_that_cannot_work_is_an_error_at_its_place() {
    let good = json!({ "label": "Name", "name": "name" });
    for bad in [
        json!({ "name": "other" }),
        json!({ "label": " " }),
        json!({ "label": "Again", "name": "name" }),
        json!({ "label": "Dotted", "name": "a.b" }),
        json!({ "label": "Size", "kind": "radio" }),
        json!({ "label": "Size", "kind": "radio", "options": ["S", "S"] }),
        json!({ "label": "Light", "kind": "radio", "options": ["On", "Off"] }),
        json!({ "label": "Size", "kind": "choice", "options": ["S"], "value": "XL" }),
    ] {
        let found = errors(json!({ "body": fields(json!([good, bad])) }));
        assert_eq!(
            (found.len(), found[0].0, &*found[0].1),
            (1, "form-field", "$.body[0].content[1]"),
            "{bad}"
        );
    }
    let in_slot =
        json!({ "body": "A", "masters": { "default": { "footer": { "body": fields(json!([good])) } } } });
    assert_eq!(errors(in_slot)[0].0, "form-field");
    let long = fields(json!([{ "label": "Town", "width": "3em", "value": "Wyk auf Föhr" }]));
    assert_eq!(build(&json(long), &Options::new()).codes(), ["form-field"]);
}

const PAGE: &str = "<html lang=en><h1>Order</h1><p><label for=n>Name</label> <input id=n name=n value='Föhr (a)'>\
    <table><tr><th id=q>Count<tr><td><input aria-labelledby=q size=3></table>\
    <fieldset><legend>Size</legend><label><input type=radio name=s value=s> Small</label>\
    <input type=radio name=s value=l id=l checked><label for=l>Large</label></fieldset>\
    <ul><li><label><input type=checkbox name=x> Wrap</label><li><label><input type=checkbox name=x> Card</label></ul>\
    <p><label>Colour <select><option>Red<option selected value=b>Blue</select></label>\
    <p><textarea title=Notes>One\nTwo</textarea>";

#[test]
fn html_controls_become_fields_on_request_and_are_valid_in_every_standard() {
    let read = |forms| reglet::read(PAGE, &Input::new().name("a.html").forms(forms)).unwrap().document;
    assert!(build(&read(false), &Options::new()).tree.find_all("Form").is_empty());
    let built = build(&read(true), &Options::new());
    let outline = built.tree.outline();
    assert_eq!((built.codes(), built.tree.find_all("Form").len()), (vec![], 8));
    for label in ["Name", "Count", "Size: Small", "Size: Large", "Wrap", "Card", "Colour", "Notes"] {
        assert!(outline.contains(&format!("contents=\"{label}\"")), "{label}: {outline}");
    }
    assert!(!built.tree.text().contains("Red"));
    let pdf = |standard: Standard| {
        (standard.to_string(), build(&read(true), &Options::new().standards([standard])).pdf)
    };
    assert_valid([Standard::A2a, Standard::A4, Standard::Wtpdf].map(pdf));
}

#[test]
fn an_invoice_must_be_one_and_of_the_profile_that_is_claimed() {
    let codes = |xml: &str, standard| {
        let invoice =
            document(json!({ "body": "A", "attachments": [{ "src": "a.xml", "factur-x": "basic" }] }));
        let options = Options::new().resolver(HashMap::from([("a.xml".to_owned(), xml.as_bytes().to_vec())]));
        match ENGINE.build(&invoice, &options.standards([standard])) {
            Ok(output) => Ok(output.diagnostics.iter().map(|it| it.code).collect::<Vec<_>>()),
            Err(Error::Document(found)) => Err(found[0].code),
            Err(other) => panic!("{other}"),
        }
    };
    let of = |profile: &str| {
        format!(
            "<CrossIndustryInvoice><GuidelineSpecifiedDocumentContextParameter><ID>urn:factur-x.eu:1p0:{profile}</ID>"
        )
    };
    assert_eq!(codes(&of("basic"), Standard::Ua1), Ok(vec![]));
    assert_eq!(codes(&of("basicwl"), Standard::Ua1), Ok(vec!["factur-x"]));
    assert_eq!(codes("<Invoice/>", Standard::Ua1), Err("factur-x"));
    assert_eq!(codes(&of("basic"), Standard::A2a), Err("attachment-not-allowed"));
}

/// The fields of a finished form, by their names.
fn controls(pdf: &[u8]) -> HashMap<String, lopdf::Dictionary> {
    let file = lopdf::Document::load_mem(pdf).unwrap();
    let own = file.objects.values().filter_map(|it| it.as_dict().ok()).filter(|it| it.has(b"FT"));
    own.map(|it| (lopdf::decode_text_string(it.get(b"T").unwrap()).unwrap(), it.clone())).collect()
}

/// The size and the red of what is typed in the only field.
fn typing(body: Value) -> (f64, f64) {
    let found = controls(&build(&json(body), &Options::new()).pdf);
    let operators = String::from_utf8_lossy(found["Name"].get(b"DA").unwrap().as_str().unwrap()).into_owned();
    let operands: Vec<f64> = operators.split(' ').filter_map(|it| it.parse().ok()).collect();
    (operands[0], operands[1])
}

#[test]
fn a_value_is_legible_in_a_dark_box_and_shrinks_with_its_table() {
    let field = fields(json!([{ "label": "Name", "value": "Hello world", "width": "30mm" }]));
    let dark = json!({ "background": "#17365d", "body-font": { "color": "white" } });
    assert_eq!(typing(json!([{ "type": "box", "options": dark, "body": field }])), (11.0, 0.0));
    let mut row = vec![json!("mmmmmmmmm"); 9];
    row.push(json!({ "body": field }));
    assert!(typing(json!([{ "type": "table", "body": [row] }])).0 < 8.0);
}

#[test]
fn a_field_is_refused_where_it_could_not_be_used() {
    let field = fields(json!([{ "label": "Name" }]));
    let turned = json!({ "type": "box", "options": { "rotate": 90 }, "body": field });
    for block in [turned, json!({ "type": "box", "alt": "A card", "body": field })] {
        assert_eq!(errors(json!({ "body": [block] }))[0].0, "form-field");
    }
}

#[test]
fn a_doubtful_value_gets_a_warning() {
    let radio =
        |own: &str| json!({ "label": own, "kind": "radio", "name": "g", "options": [own], "value": own });
    for (each, code) in [
        (json!([radio("x"), radio("y")]), "form-field"),
        (json!([{ "label": "Code", "max-length": 2, "value": "abc" }]), "form-field"),
        (json!([{ "label": "Sign", "value": "\u{10fffd}" }]), "missing-glyph"),
    ] {
        assert_eq!(build(&json(fields(each)), &Options::new()).codes(), [code]);
    }
}

#[test]
fn a_name_made_from_a_label_gives_way() {
    let each = fields(json!([{ "label": "Town" }, { "label": "Place", "name": "Town", "max-length": 9 }]));
    let found = controls(&build(&json(each), &Options::new()).pdf);
    assert!(found.len() == 2 && found["Town"].has(b"MaxLen"));
}

#[test]
fn a_caption_that_is_only_a_field_or_a_code_is_listed() {
    let figure = |inline: Value| json!({ "type": "figure", "body": "x", "caption": [inline] });
    let built = build(
        &json(json!([
            { "type": "contents", "of": "figures" },
            figure(json!({ "type": "form-field", "kind": "check-box", "label": "Done" })),
            figure(json!({ "type": "qr-code", "text": "z" })),
        ])),
        &Options::new(),
    );
    assert!(built.tree.find_all("TOCI")[0].text().contains("Done"));
    assert_valid([("captions".into(), built.pdf)]);
}
