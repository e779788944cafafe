//! LaTeX's galley, paragraph hooks, block templates and tagging.

mod cases;
mod hooks;
mod hooks_in_documents;
mod nesting;
mod styles;
mod trees;

use crate::support::root;

fn read(path: &str) -> String {
    std::fs::read_to_string(root().join(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
}

/// The keys of one type in the style's schema; of the file itself if the name is empty.
fn keys_of(name: &str) -> Vec<String> {
    let schema: serde_json::Value = serde_json::from_str(&reglet::schema::style()).unwrap();
    let own = if name.is_empty() { &schema } else { &schema["$defs"][name] };
    own["properties"].as_object().unwrap_or_else(|| panic!("no type {name}")).keys().cloned().collect()
}

/// The galley and the five templates, with their types in the schema.
const TEMPLATES: [(&str, &str); 6] = [
    ("galley", "GalleySettings"),
    ("blockenv", "BlockEnvKeys"),
    ("block", "BlockKeys"),
    ("para", "ParaKeys"),
    ("list", "ListKeys"),
    ("item", "ItemKeys"),
];

#[test]
fn every_key_of_the_galley_and_the_templates_is_documented_and_has_a_case() {
    let manual = read("docs/latex.md");
    for (template, name) in TEMPLATES {
        let cases = read(&format!("fixtures/latex/{template}.txt"));
        for key in keys_of(name) {
            assert!(manual.contains(&format!("`{key}`")), "docs/latex.md lacks {template}.{key}");
            assert!(cases.lines().any(|line| line == format!("== {key}")), "no case for {template}.{key}");
        }
    }
}

#[test]
fn every_key_of_the_style_is_documented() {
    let manual = read("docs/styles.md");
    let types = "Page Running Title Heading Contents Code SyntaxColors TableStyle Figure Caption Footnote Math Class TagSet TextStyle";
    for key in types.split(' ').chain([""]).flat_map(keys_of) {
        let is_named = [format!("`{key}`"), format!("`[{key}")].iter().any(|form| manual.contains(form));
        assert!(is_named, "docs/styles.md lacks {key}");
    }
}
