//! From the names that a style uses to the names and roles that the PDF gets.

use rustc_hash::FxHashMap;

use super::Role;
use crate::style::Style;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TagId(pub u32);

/// Where a tag's name is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Namespace {
    Standard,
    Latex,
    MathMl,
    User,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tag {
    pub name: String,
    /// The standard type in the file's PDF version.
    pub role: Role,
    pub namespace: Namespace,
}

/// The tags of one document.
pub struct Tags {
    pub list: Vec<Tag>,
    by_name: FxHashMap<String, TagId>,
    style: Style,
    is_pdf_2: bool,
}

impl Tags {
    pub fn new(style: &Style, is_pdf_2: bool) -> Self {
        Self { list: Vec::new(), by_name: FxHashMap::default(), style: style.clone(), is_pdf_2 }
    }

    pub fn get(&self, id: TagId) -> &Tag {
        &self.list[id.0 as usize]
    }

    /// The role of a standard name, or of one that the style maps.
    pub fn role_of(&self, name: &str) -> Option<Role> {
        Role::named(name).or_else(|| self.style.keys().role_map.get(name).copied())
    }

    /// The tag for a name, which maps to `fallback` if the style does not map it.
    pub fn intern(&mut self, name: &str, fallback: Role) -> TagId {
        if let Some(&id) = self.by_name.get(name) {
            return id;
        }
        let tag = self.resolve(name, self.role_of(name).unwrap_or(fallback));
        self.add(name, tag)
    }

    pub fn mathml(&mut self, name: &str) -> TagId {
        let key = format!("\0{name}");
        let tag = || Tag { name: name.into(), role: Role::Span, namespace: Namespace::MathMl };
        self.by_name.get(&key).copied().unwrap_or_else(|| self.add(&key, tag()))
    }

    fn add(&mut self, key: &str, tag: Tag) -> TagId {
        let id = TagId(self.list.len() as u32);
        self.list.push(tag);
        self.by_name.insert(key.into(), id);
        id
    }

    fn resolve(&self, name: &str, role: Role) -> Tag {
        let set = self.style.tag_set();
        let written = set.and_then(|set| set.rename.as_ref()?.get(name)).map_or(name, String::as_str);
        let role = Role::named(written).unwrap_or(role);
        let role = if self.is_pdf_2 { role.in_pdf_2() } else { role.in_pdf_1_7() };
        let is_standard = Role::named(written).is_some();
        // In PDF 1.7 these three are worth their role map entry: readers know them by name.
        let keeps_name = matches!(written, "Em" | "Strong" | "Aside") && !self.is_pdf_2;
        if set.is_some_and(|set| set.standard_only == Some(true)) || (is_standard && !keeps_name) {
            return Tag { name: role.name().into(), role, namespace: Namespace::Standard };
        }
        let is_latex = self.style.keys().latex_tags.iter().any(|tag| tag == name);
        Tag {
            name: written.into(),
            role,
            namespace: if is_latex { Namespace::Latex } else { Namespace::User },
        }
    }
}
