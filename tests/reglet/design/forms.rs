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
