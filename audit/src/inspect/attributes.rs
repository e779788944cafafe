//! Everything about a structure element except its content: role, entries, attributes and files.

use std::collections::BTreeMap;

use lopdf::{Dictionary, Object};

use super::{AssociatedFile, Element};
use crate::file::{File, Result, VALUE_COST, text_string};

const PDF_2_NAMESPACE: &[u8] = b"http://iso.org/pdf2/ssn";
const MAX_ROLE_STEPS: usize = 16;
const MAX_VALUE_DEPTH: usize = 4;

/// Reads an element, leaving its kids empty.
pub(super) fn describe(file: &File, tree_root: &Dictionary, node: &Dictionary) -> Result<Element> {
    let name = file.name(node, "S").unwrap_or_default();
    let namespace = file.dictionary(node, "NS");
    let mut element = Element {
        name: file.copy(name)?,
        role: file.copy(role(file, tree_root, name, namespace))?,
        namespace: namespace.map(|namespace| file.text(namespace, "NS")).transpose()?.flatten(),
        id: file.text(node, "ID")?,
        alt: file.text(node, "Alt")?,
        actual_text: file.text(node, "ActualText")?,
        lang: file.text(node, "Lang")?,
        title: file.text(node, "T")?,
        expansion: file.text(node, "E")?,
        ..Element::default()
    };
    for class in items(file, node, "C")?.filter_map(|class| class.as_name().ok()) {
        element.classes.push(file.copy(class)?);
        if let Some(class_map) = file.dictionary(tree_root, "ClassMap") {
            add_attributes(file, class_map, class, &mut element.attributes)?;
        }
    }
    add_attributes(file, node, b"A", &mut element.attributes)?;
    for target in items(file, node, "Ref")?.filter_map(|target| file.as_dictionary(target)) {
        element.refs.extend(file.text(target, "S")?);
    }
    for specification in items(file, node, "AF")?.filter_map(|item| file.as_dictionary(item)) {
        element.files.push(associated_file(file, specification)?);
    }
    Ok(element)
}

/// The items of a list, charged for because any number of elements can share one list.
fn items<'a>(
    file: &'a File,
    owner: &'a Dictionary,
    key: impl AsRef<[u8]>,
) -> Result<impl Iterator<Item = &'a Object>> {
    let list = file.list(owner, key);
    file.charge(list.len() * VALUE_COST)?;
    Ok(list.iter().map(|item| file.resolve(item)))
}

/// Follows the role maps. A name that they lead round in a circle is its own role.
fn role<'a>(
    file: &'a File,
    tree_root: &'a Dictionary,
    name: &'a [u8],
    namespace: Option<&'a Dictionary>,
) -> &'a [u8] {
    let step = |(name, namespace): (&'a [u8], Option<&'a Dictionary>)| {
        if let Some(namespace) = namespace {
            if file.get(namespace, "NS").and_then(|uri| uri.as_str().ok()) == Some(PDF_2_NAMESPACE) {
                return None;
            }
            if let Some([target, rest @ ..]) =
                file.dictionary(namespace, "RoleMapNS").map(|map| file.list(map, name))
            {
                let namespace = rest.first().and_then(|namespace| file.as_dictionary(namespace));
                return Some((file.resolve(target).as_name().ok()?, namespace));
            }
        }
        let target = file.get(file.dictionary(tree_root, "RoleMap")?, name)?.as_name().ok()?;
        (target != name).then_some((target, None))
    };
    let mut current = (name, namespace);
    for _ in 0..MAX_ROLE_STEPS {
        match step(current) {
            Some(next) => current = next,
            None => return current.0,
        }
    }
    name
}

fn add_attributes(
    file: &File,
    owner: &Dictionary,
    key: &[u8],
    into: &mut BTreeMap<String, String>,
) -> Result<()> {
    for attributes in items(file, owner, key)?.filter_map(|item| file.as_dictionary(item)) {
        for (key, value) in attributes.iter().filter(|(key, _)| !matches!(key.as_slice(), b"O" | b"NS")) {
            into.insert(file.copy(key)?, value_text(file, value, 0)?);
        }
    }
    Ok(())
}

fn value_text(file: &File, value: &Object, depth: usize) -> Result<String> {
    file.charge(VALUE_COST)?;
    Ok(match file.resolve(value) {
        Object::Boolean(flag) => flag.to_string(),
        Object::Integer(number) => number.to_string(),
        Object::Real(number) => number.to_string(),
        Object::Name(name) => file.copy(name)?,
        Object::String(bytes, _) => file.charge(bytes.len()).map(|()| text_string(bytes))?,
        Object::Array(items) if depth < MAX_VALUE_DEPTH => {
            items.iter().map(|item| value_text(file, item, depth + 1)).collect::<Result<Vec<_>>>()?.join(" ")
        }
        Object::Dictionary(entries) if depth < MAX_VALUE_DEPTH => {
            let entry = |(key, value): (&Vec<u8>, _)| {
                Ok(file.copy(key)? + "=" + &value_text(file, value, depth + 1)?)
            };
            entries.iter().map(entry).collect::<Result<Vec<_>>>()?.join(" ")
        }
        _ => String::new(),
    })
}

fn associated_file(file: &File, specification: &Dictionary) -> Result<AssociatedFile> {
    let embedded = file.dictionary(specification, "EF");
    let stream =
        embedded.and_then(|streams| file.stream(streams, "UF").or_else(|| file.stream(streams, "F")));
    Ok(AssociatedFile {
        name: file.text(specification, "UF")?.or(file.text(specification, "F")?).unwrap_or_default(),
        relationship: file.text(specification, "AFRelationship")?.unwrap_or_else(|| "Unspecified".into()),
        data: stream.map(|stream| file.data(stream)).transpose()?.unwrap_or_default(),
    })
}
