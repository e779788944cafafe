//! Namespaces, role maps and the class map: what the names in the tree mean.

use std::collections::BTreeMap;

use lopdf::{Dictionary, Object, dictionary};
use reglet_engine::structure::{Namespace, Tag, TagId, Tree};
use reglet_style::Style;
use reglet_style::role::Role;

use crate::file::File;
use crate::syntax::{Tokens, byte_string, name, reference};

const PDF_1_7: &str = "http://iso.org/pdf/ssn";
const PDF_2: &str = "http://iso.org/pdf2/ssn";
const MATHML: &str = "http://www.w3.org/1998/Math/MathML";
const LATEX: &str = "https://www.latex-project.org/ns/dflt";
const USER: &str = "data:,reglet-user-tags";

pub struct Namespaces {
    pub is_pdf_2: bool,
    pub mathml: Option<u32>,
    /// For each tag, its `S` and `NS` entries.
    entries: Vec<Vec<u8>>,
    /// The entries of the tree's root.
    pub root: Dictionary,
}

fn standard_uri(role: Role) -> &'static str {
    if role.is_only_in_pdf_1_7() { PDF_1_7 } else { PDF_2 }
}

fn uri(tag: &Tag) -> &'static str {
    match tag.namespace {
        Namespace::Standard => standard_uri(tag.role),
        Namespace::Latex => LATEX,
        Namespace::MathMl => MATHML,
        Namespace::User => USER,
    }
}

fn key(text: &str) -> Vec<u8> {
    name(text).as_name().unwrap_or_default().to_vec()
}

impl Namespaces {
    pub fn write(file: &mut File, tree: &Tree, style: &Style, is_pdf_2: bool) -> Self {
        let (tags, mut ids) = (&tree.tags.list, BTreeMap::new());
        for used in tags.iter().filter(|_| is_pdf_2).flat_map(|tag| [uri(tag), standard_uri(tag.role)]) {
            ids.entry(used).or_insert_with(|| file.reserve(1));
        }
        let is_mapped = |tag: &&Tag| matches!(tag.namespace, Namespace::Latex | Namespace::User);
        for (&own, &id) in &ids {
            let mut namespace = dictionary! { "Type" => "Namespace", "NS" => byte_string(own) };
            let target = |tag: &Tag| {
                Object::from(vec![tag.role.name().into(), reference(ids[standard_uri(tag.role)])])
            };
            let roles: Dictionary = tags
                .iter()
                .filter(is_mapped)
                .filter(|tag| uri(tag) == own)
                .map(|tag| (key(&tag.name), target(tag)))
                .collect();
            if !roles.is_empty() {
                namespace.set("RoleMapNS", roles);
            }
            file.put(id, namespace);
        }
        // A PDF 2.0 file has a plain role map too, for readers that know no namespaces.
        let roles = tags
            .iter()
            .filter(is_mapped)
            .map(|tag| (key(&tag.name), Object::from(tag.role.in_pdf_1_7().name())));
        let mut root = Dictionary::new();
        let maps =
            [("RoleMap", roles.collect::<Dictionary>()), ("ClassMap", class_map(tree, style, is_pdf_2))];
        for (key, map) in maps.into_iter().filter(|(_, map)| !map.is_empty()) {
            root.set(key, map);
        }
        if is_pdf_2 {
            root.set("Namespaces", ids.values().map(|&id| reference(id)).collect::<Vec<_>>());
        }
        let entries = |tag: &Tag| {
            let mut out = Vec::new();
            out.raw("/Type/StructElem/S").object(&name(&tag.name));
            if let Some(&id) = ids.get(uri(tag)) {
                out.raw("/NS ").reference(id);
            }
            out
        };
        Self { is_pdf_2, mathml: ids.get(MATHML).copied(), entries: tags.iter().map(entries).collect(), root }
    }

    pub fn entries(&self, tag: TagId) -> &[u8] {
        &self.entries[tag.0 as usize]
    }
}

/// Whether PDF 1.7 lacks this attribute, or this value of it.
pub fn is_new_in_pdf_2(key: &str, value: &str) -> bool {
    matches!(
        (key, value),
        ("TextPosition" | "ContinuedList" | "ContinuedFrom" | "Short" | "NoteType", _)
            | ("ListNumbering", "Ordered" | "Unordered" | "Description")
    )
}

fn class_map(tree: &Tree, style: &Style, is_pdf_2: bool) -> Dictionary {
    let definition = |class: &String| {
        let keys = style.keys().class_map.get(class).cloned().unwrap_or_default();
        let known = keys.attributes.iter().filter(|(own, value)| is_pdf_2 || !is_new_in_pdf_2(own, value));
        let mut attributes: Dictionary = known.map(|(own, value)| (key(own), name(value))).collect();
        attributes.set("O", name(if keys.owner.is_empty() { "Layout" } else { &keys.owner }));
        (key(class), Object::from(attributes))
    };
    tree.classes.iter().map(definition).collect()
}
