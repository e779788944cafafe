//! JSON Schemas for documents and styles, generated from the types that read them.

use serde_json::{Value, json};

use crate::document::FORMAT_VERSION;

fn generate<T: schemars::JsonSchema>(title: &str) -> Value {
    let mut schema = schemars::schema_for!(T).to_value();
    schema["title"] = title.into();
    schema
}

/// The schema of Reglet's JSON documents.
///
/// ```
/// assert!(reglet::schema::document().contains("\"paragraph\""));
/// ```
pub fn document() -> String {
    let mut schema = generate::<crate::Document>("Reglet document");
    schema["properties"]["$schema"] = json!({ "type": "string" });
    schema["properties"]["version"]["minimum"] = 1.into();
    schema["properties"]["version"]["maximum"] = FORMAT_VERSION.into();
    schema["$defs"]["Cell"] = json!({ "anyOf": [{ "type": "string" }, schema["$defs"]["Cell"]] });
    for node in ["Block", "InlineObject"] {
        choose_by_type(&mut schema["$defs"][node]);
    }
    format!("{schema:#}")
}

/// The schema of style files, for editors that check TOML.
///
/// ```
/// assert!(reglet::schema::style().contains("\"margin-top\""));
/// ```
pub fn style() -> String {
    let mut schema = generate::<reglet_style::keys::StyleKeys>("Reglet style");
    // The blocks of a slot are those of the document schema, and are not repeated here.
    let slot = &mut schema["$defs"]["Slot"]["properties"]["body"];
    *slot = json!({ "description": slot["description"], "type": ["string", "array"], "items": { "type": "object" } });
    drop_unused(&mut schema);
    format!("{schema:#}")
}

/// Removes the definitions that no reference leads to.
fn drop_unused(schema: &mut Value) {
    let Value::Object(mut unused) = schema["$defs"].take() else { return };
    let mut pending = vec![schema.to_string()];
    while let Some(text) = pending.pop() {
        for name in text.split("\"#/$defs/").skip(1).filter_map(|rest| rest.split('"').next()) {
            if let Some(definition) = unused.remove(name) {
                pending.push(definition.to_string());
                schema["$defs"][name] = definition;
            }
        }
    }
}

/// Turns a `oneOf` into a test of `type`. A validator then goes into a node once, not once for each kind
/// at each level, and names the key that is wrong.
fn choose_by_type(node: &mut Value) {
    let Some(Value::Array(kinds)) = node.as_object_mut().and_then(|node| node.remove("oneOf")) else {
        return;
    };
    let shared: Vec<String> =
        node["properties"].as_object().into_iter().flatten().map(|(key, _)| key.clone()).collect();
    let (mut names, mut cases) = (Vec::new(), Vec::new());
    for mut kind in kinds {
        let name = kind["properties"]["type"]["const"].as_str().unwrap_or_default().to_owned();
        for key in shared.iter() {
            kind["properties"][key] = true.into();
        }
        kind["additionalProperties"] = false.into();
        if let Some(demands) = demands(&name) {
            kind["allOf"] = json!([demands]);
        }
        cases.push(json!({ "if": { "properties": { "type": { "const": name } }, "required": ["type"] }, "then": kind }));
        names.push(name);
    }
    node["type"] = "object".into();
    node["properties"]["type"] = json!({ "enum": names });
    node["required"] = json!(["type"]);
    node["allOf"] = cases.into();
}

/// What the reader asks of a kind of node beyond the types of its keys.
fn demands(kind: &str) -> Option<Value> {
    Some(match kind {
        "heading" => {
            json!({ "required": ["level"], "properties": { "level": { "minimum": 1, "maximum": 6 } } })
        }
        "environment" => json!({ "required": ["name"] }),
        "link" | "reference" => json!({ "required": ["target"] }),
        "math" => json!({ "anyOf": [{ "required": ["tex"] }, { "required": ["mathml"] }] }),
        "image" => json!({
            "required": ["src"],
            "anyOf": [
                { "required": ["alt"], "properties": { "alt": { "type": "string", "pattern": "\\S" } } },
                { "required": ["decorative"], "properties": { "decorative": { "const": true } } },
            ],
        }),
        _ => return None,
    })
}
