//! From the names that a style uses to the names and roles that the PDF gets.

use reglet_style::Style;
use reglet_style::role::Role;
use rustc_hash::FxHashMap;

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
    /// Each name that has been used, with its role before that is fitted to the PDF version.
    by_name: FxHashMap<String, (TagId, Role)>,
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

    /// The role of a name that is standard, that the style maps, or that has been used.
    pub fn role_of(&self, name: &str) -> Option<Role> {
        if let Some(&(_, role)) = self.by_name.get(name) {
            return Some(role);
        }
        let mapped = |name: &str| Role::named(name).or_else(|| self.style.keys().role_map.get(name).copied());
        // A tag set may give another tag this name, and one name has one role.
        let original = || self.renamed().find(|&(_, new)| new == name).and_then(|(old, _)| mapped(old));
        Role::named(self.written(name)).or_else(|| mapped(name)).or_else(original)
    }

    /// The tag and the role for a name, which maps to `fallback` if it has no role yet.
    pub fn intern(&mut self, name: &str, fallback: Role) -> (TagId, Role) {
        self.by_name.get(name).copied().unwrap_or_else(|| {
            let role = self.role_of(name).unwrap_or(fallback);
            (self.add(name, self.resolve(name, role), role), role)
        })
    }

    pub fn is_standard_only(&self) -> bool {
        self.style.tag_set().is_some_and(|set| set.standard_only == Some(true))
    }

    pub fn mathml(&mut self, name: &str) -> TagId {
        let key = format!("\0{name}");
        match self.by_name.get(&key) {
            Some(&(id, _)) => id,
            None => self.add(
                &key,
                Tag { name: name.into(), role: Role::Span, namespace: Namespace::MathMl },
                Role::Span,
            ),
        }
    }

    fn add(&mut self, key: &str, tag: Tag, role: Role) -> TagId {
        let id = TagId(self.list.len() as u32);
        self.list.push(tag);
        self.by_name.insert(key.into(), (id, role));
        id
    }

    fn renamed(&self) -> impl Iterator<Item = (&str, &str)> {
        let pairs = self.style.tag_set().and_then(|set| set.rename.as_ref()).into_iter().flatten();
        pairs.map(|(old, new)| (old.as_str(), new.as_str()))
    }

    fn written<'a>(&'a self, name: &'a str) -> &'a str {
        self.renamed().find(|&(old, _)| old == name).map_or(name, |(_, new)| new)
    }

    fn resolve(&self, name: &str, role: Role) -> Tag {
        let written = self.written(name);
        let role = if self.is_pdf_2 { role.in_pdf_2() } else { role.in_pdf_1_7() };
        let is_standard = Role::named(written).is_some() || Role::is_reserved(written);
        // In PDF 1.7 these three are worth their role map entry: readers know them by name.
        let keeps_name = matches!(written, "Em" | "Strong" | "Aside") && !self.is_pdf_2;
        if self.is_standard_only() || (is_standard && !keeps_name) {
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
