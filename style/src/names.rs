//! Checks the names by which one part of a style refers to another.

use std::collections::BTreeMap;

use reglet_model::template::{BlockEnvKeys, InnerType, ListKeys, Overrides, ParaKeys};

use super::instances::exists;
use super::keys::StyleKeys;
use super::{Style, suggest};
use crate::numbering::fill;
use crate::role::Role;

/// A wrong name.
pub struct Fault {
    /// The keys that lead to it.
    pub path: Vec<String>,
    pub message: String,
    pub help: String,
}

impl Style {
    pub(super) fn check_names(&self) -> Vec<Fault> {
        let keys = self.keys();
        let mut check = Check { keys, faults: Vec::new() };
        check.name(&["tags"], "tag set", &keys.tag_set, Some(&keys.tags));
        check.instance(&["para-instance"], "para", &keys.para, Some(&keys.para_instance));
        for (name, env) in &keys.blockenv {
            check.environment(name, env);
        }
        for (name, class) in &keys.class {
            let at = |key| ["class", name, key];
            check.name(&at("environment"), "environment", &keys.blockenv, class.environment.as_ref());
            check.name(&at("table-style"), "table style", &keys.table_style, class.table_style.as_ref());
        }
        for (name, list) in &keys.list {
            check.list(name, list);
        }
        for (name, para) in &keys.para {
            check.para(name, para);
        }
        for level in keys.heading.keys().filter(|level| !matches!(level.as_bytes(), [b'1'..=b'6'])) {
            let help = "use `[heading.1]` to `[heading.6]`";
            check.fault(&["heading", level], format!("there is no heading level `{level}`"), help);
        }
        check.running();
        check.tags(&Style::default().keys().role_map);
        check.faults
    }

    /// Faults in the keys that one use lays over the environment `base`.
    pub fn check_overrides(&self, overrides: &Overrides, base: Option<&BlockEnvKeys>) -> Vec<Fault> {
        let mut check = Check { keys: self.keys(), faults: Vec::new() };
        if let Some(own) = &overrides.blockenv {
            let mut env = base.cloned().unwrap_or_default();
            env.overlay(own);
            check.environment("", &env);
        }
        if let Some(list) = &overrides.list {
            check.list("", list);
        }
        if let Some(para) = &overrides.para {
            check.para("", para);
        }
        check.faults
    }
}

struct Check<'a> {
    keys: &'a StyleKeys,
    faults: Vec<Fault>,
}

impl Check<'_> {
    fn fault(&mut self, path: &[&str], message: String, help: impl Into<String>) {
        self.faults.push(Fault {
            path: path.iter().map(|&key| key.into()).collect(),
            message,
            help: help.into(),
        });
    }

    fn name<T>(&mut self, path: &[&str], kind: &str, known: &BTreeMap<String, T>, name: Option<&String>) {
        if let Some(name) = name.filter(|name| !name.is_empty() && !known.contains_key(*name)) {
            let help = suggest(name, known.keys().map(String::as_str));
            self.fault(path, format!("the style has no {kind} `{name}`"), help);
        }
    }

    /// A name that may stand for instances by level.
    fn instance<T>(&mut self, path: &[&str], kind: &str, known: &BTreeMap<String, T>, name: Option<&String>) {
        self.name(path, &format!("{kind} instance"), known, name.filter(|name| !exists(known, name)));
    }

    fn environment(&mut self, name: &str, env: &BlockEnvKeys) {
        let (keys, at) = (self.keys, |key| ["blockenv", name, key]);
        self.instance(&at("block-instance"), "block", &keys.block, env.block_instance.as_ref());
        self.instance(&at("para-instance"), "para", &keys.para, env.para_instance.as_ref());
        self.name(&at("tag-class"), "class", &keys.class_map, env.tag_class.as_ref());
        let (path, inner) = (at("inner-instance"), env.inner_instance.as_ref());
        match env.inner_instance_type {
            Some(InnerType::Para) => self.instance(&path, "para", &keys.para, inner),
            _ => self.instance(&path, "list", &keys.list, inner),
        }
    }

    /// The names in braces in running heads and feet.
    fn running(&mut self) {
        const FIELDS: [&str; 7] = ["page", "pages", "title", "author", "date", "h1", "h2"];
        let (keys, page) = (self.keys, &self.keys.page);
        let (even, opening) = (page.even_header.as_ref(), page.opening_footer.as_ref());
        let all = [
            ("header", Some(&page.header)),
            ("footer", Some(&page.footer)),
            ("even-header", even),
            ("opening-footer", opening),
        ];
        for (key, running) in all.into_iter().filter_map(|(key, running)| Some((key, running?))) {
            for template in [&running.left, &running.center, &running.right] {
                fill(template, |name| {
                    if !FIELDS.contains(&name)
                        && !keys.fields.contains_key(name)
                        && !name.is_empty()
                        && name.chars().all(char::is_alphanumeric)
                    {
                        let message = format!("`{{{name}}}` is not a field of a running head");
                        self.fault(&["page", key], message, suggest(name, FIELDS.into_iter()));
                    }
                    None
                });
            }
        }
    }

    fn list(&mut self, name: &str, list: &ListKeys) {
        self.name(
            &["list", name, "item-instance"],
            "item instance",
            &self.keys.item,
            list.item_instance.as_ref(),
        );
    }

    fn para(&mut self, name: &str, para: &ParaKeys) {
        self.name(&["para", name, "para-class"], "class", &self.keys.class_map, para.para_class.as_ref());
    }

    /// Reglet puts particular content in the tags that are `built_in`, so their roles can change only so far.
    fn tags(&mut self, built_in: &BTreeMap<String, Role>) {
        let keys = self.keys;
        for (name, &role) in &keys.role_map {
            self.mapping(&["role-map", name], name, role, built_in.get(name).copied());
        }
        for (set, renames) in keys.tag_set.iter().filter_map(|(name, set)| Some((name, set.rename.as_ref()?)))
        {
            let role_of = |name: &str| Role::named(name).or_else(|| keys.role_map.get(name).copied());
            let mut taken = BTreeMap::new();
            for (name, new) in renames {
                let (path, own) = (["tag-set", set, "rename", name], role_of(name));
                match role_of(new).or_else(|| *taken.entry(new).or_insert(own)) {
                    _ if new.is_empty() => {
                        self.fault(&path, format!("`{name}` gets an empty name"), "give it one")
                    }
                    Some(role) if Role::named(new).is_some() => self.mapping(&path, name, role, own),
                    other if other != own => {
                        let message = format!("`{new}` is already the name of a tag with another role");
                        self.fault(&path, message, "choose another name");
                    }
                    _ => {}
                }
            }
        }
    }

    fn mapping(&mut self, path: &[&str], name: &str, role: Role, usual: Option<Role>) {
        let is_group = |role: Role| role.holds_blocks() && !matches!(role, Role::Figure | Role::Code);
        let is_like = |usual| {
            usual == role || (is_group(usual) && is_group(role)) || (usual, role) == (Role::Sub, Role::P)
        };
        if Role::is_reserved(name) || Role::named(name).is_some_and(|own| own != role) {
            let message = format!("`{name}` is a standard type of PDF, which cannot be mapped to another");
            self.fault(path, message, "choose another name");
        } else if let Some(usual) = usual.filter(|&usual| !is_like(usual)) {
            let message =
                format!("`{name}` cannot be mapped to {}: the tree would not be valid", role.name());
            self.fault(path, message, format!("keep it as {}", usual.name()));
        }
    }
}
