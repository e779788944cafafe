//! Embedded files: the document's attachments, and the MathML of formulas.

use std::collections::BTreeMap;

use lopdf::{Dictionary, Object, dictionary};
use reglet_engine::ids::NodeId;
use reglet_engine::record::AttachedFile;
use reglet_model::document::Relationship;
use rustc_hash::FxHashMap;

use crate::deflate::stream;
use crate::file::File;
use crate::metadata::Date;
use crate::syntax::{byte_string, name, text_string};

const MEDIA_TYPES: [(&str, &str); 12] = [
    ("csv", "text/csv"),
    ("htm", "text/html"),
    ("html", "text/html"),
    ("jpeg", "image/jpeg"),
    ("jpg", "image/jpeg"),
    ("json", "application/json"),
    ("md", "text/markdown"),
    ("pdf", "application/pdf"),
    ("png", "image/png"),
    ("svg", "image/svg+xml"),
    ("txt", "text/plain"),
    ("xml", "text/xml"),
];

fn media_type(attached: &AttachedFile) -> &str {
    let is_token = |part: &str| {
        !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric() || "-+._".contains(c))
    };
    let own = attached.media_type.as_deref().and_then(|own| own.split(';').next()).map(str::trim);
    let extension = attached.name.rsplit('.').next().unwrap_or("");
    let known =
        || MEDIA_TYPES.iter().find(|(own, _)| own.eq_ignore_ascii_case(extension)).map(|&(_, known)| known);
    own.filter(|own| own.split_once('/').is_some_and(|(kind, sub)| is_token(kind) && is_token(sub)))
        .or_else(known)
        .unwrap_or("application/octet-stream")
}

fn embed(file: &mut File, attached: &AttachedFile, date: Option<Date>) -> Object {
    let params =
        dictionary! { "Size" => attached.data.len() as i64, "ModDate" => date.unwrap_or(Date::EPOCH).pdf() };
    let dict =
        dictionary! { "Type" => "EmbeddedFile", "Subtype" => name(media_type(attached)), "Params" => params };
    let data = file.add(stream(dict, attached.data.clone()));
    let ascii: String = attached.name.chars().map(|c| if c.is_ascii() { c } else { '_' }).collect();
    let relationship = match attached.relationship {
        Relationship::Source => "Source",
        Relationship::Data => "Data",
        Relationship::Alternative => "Alternative",
        Relationship::Supplement => "Supplement",
        _ => "Unspecified",
    };
    file.add(dictionary! {
        "Type" => "Filespec",
        "F" => byte_string(&ascii),
        "UF" => text_string(&attached.name),
        "Desc" => text_string(attached.description.as_deref().unwrap_or(&attached.name)),
        "AFRelationship" => relationship,
        "EF" => dictionary! { "F" => data.clone(), "UF" => data },
    })
}

/// Returns the catalogue's entries for the document's attachments.
pub fn attach(file: &mut File, files: &[AttachedFile], date: Option<Date>) -> Dictionary {
    let mut by_name = BTreeMap::new();
    for (index, attached) in files.iter().enumerate() {
        let key = |name: &str| text_string(name).as_str().unwrap_or_default().to_vec();
        let own = Some(key(&attached.name)).filter(|own| !by_name.contains_key(own));
        by_name.insert(
            own.unwrap_or_else(|| key(&format!("{} ({index})", attached.name))),
            embed(file, attached, date),
        );
    }
    let names: Vec<Object> =
        by_name.iter().flat_map(|(key, spec)| [Object::string_literal(key.clone()), spec.clone()]).collect();
    let mut entries =
        dictionary! { "Names" => dictionary! { "EmbeddedFiles" => dictionary! { "Names" => names } } };
    if !files.is_empty() {
        entries.set("AF", by_name.into_values().collect::<Vec<_>>());
    }
    entries
}

/// Returns the file of each formula. Formulas that are alike share one.
pub fn mathml<'a>(
    file: &mut File,
    formulas: impl Iterator<Item = (NodeId, &'a str)>,
    date: Option<Date>,
) -> FxHashMap<NodeId, Object> {
    let mut known: FxHashMap<&str, Object> = FxHashMap::default();
    let spec = |(element, mathml): (NodeId, &'a str)| {
        let (name, media_type) =
            (format!("mathml-{}.xml", known.len() + 1), Some("application/mathml+xml".into()));
        let attached = || AttachedFile {
            name,
            description: None,
            media_type,
            relationship: Relationship::Supplement,
            factur_x: None,
            data: mathml.into(),
        };
        (element, known.entry(mathml).or_insert_with(|| embed(file, &attached(), date)).clone())
    };
    formulas.map(spec).collect()
}
