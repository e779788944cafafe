//! The one internal form of a formula: a tree of MathML Core elements.

use crate::class::Class;

/// The deepest tree that is accepted. Every later stage recurses,
/// and this takes under 1 MB of stack even unoptimised.
pub(crate) const MAX_DEPTH: usize = 100;

/// Between the groups of digits in a number.
pub(crate) const DIGIT_SPACE: &str = "\u{202f}";

/// Named values in the order in which they were first set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Properties(Vec<(&'static str, String)>);

impl Properties {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.iter().find(|(key, _)| *key == name).map(|(_, value)| value)
    }

    pub fn flag(&self, name: &str) -> Option<bool> {
        self.get(name)?.parse().ok()
    }

    pub fn set(&mut self, name: &'static str, value: impl Into<String>) {
        match self.0.iter_mut().find(|(key, _)| *key == name) {
            Some(entry) => entry.1 = value.into(),
            None => self.0.push((name, value.into())),
        }
    }

    pub fn set_if_absent(&mut self, name: &'static str, value: &str) {
        if self.get(name).is_none() {
            self.set(name, value);
        }
    }

    pub fn take(&mut self, name: &str) -> Option<String> {
        let index = self.0.iter().position(|(key, _)| *key == name)?;
        Some(self.0.remove(index).1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.0.iter().map(|(key, value)| (*key, value.as_str()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// What TeX says about an element and MathML has no attribute for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A table whose rows are the rows of the formula, which can carry numbers.
    Lines,
    /// An operator that takes limits: always, or only in display style.
    Limits { movable: bool },
    /// Text that stands for the number of a label.
    Reference(String),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Element {
    pub name: &'static str,
    pub attributes: Properties,
    /// The CSS declarations by which MathML Core says what MathML 3 had attributes for.
    pub style: Properties,
    /// The content of a token element.
    pub text: String,
    pub children: Vec<Element>,
    /// The spacing class, where it is not the one that the content implies.
    pub class: Option<Class>,
    pub role: Option<Role>,
    /// The position in pre-order.
    pub index: usize,
}

impl Element {
    pub fn new(name: &'static str, children: Vec<Element>) -> Self {
        Self { name, children, ..Self::default() }
    }

    pub fn token(name: &'static str, text: impl Into<String>) -> Self {
        Self { name, text: text.into(), ..Self::default() }
    }

    pub fn empty_row() -> Self {
        Self::new("mrow", Vec::new())
    }

    /// One element that stands for `children`.
    pub fn group(children: Vec<Element>) -> Self {
        match <[Element; 1]>::try_from(children) {
            Ok([only]) => only,
            Err(children) => Self::new("mrow", children),
        }
    }

    pub fn is_token(&self) -> bool {
        matches!(self.name, "mi" | "mn" | "mo" | "mtext" | "ms")
    }

    /// Whether this is a row that only groups.
    pub fn is_plain_row(&self) -> bool {
        self.name == "mrow" && self.attributes.is_empty() && self.style.is_empty() && self.class.is_none()
    }

    pub fn is_empty_row(&self) -> bool {
        self.name == "mrow" && self.children.is_empty()
    }

    pub fn has_scripts(&self) -> bool {
        matches!(self.name, "msub" | "msup" | "msubsup" | "munder" | "mover" | "munderover" | "mmultiscripts")
    }

    /// Whether this is a space or an invisible operator, which spacing and speech look through.
    pub fn is_spacing(&self) -> bool {
        match self.name {
            "mspace" => true,
            "mo" => self.class.is_none() && self.text.chars().all(is_invisible),
            "mtext" => self.text.chars().all(char::is_whitespace),
            _ => false,
        }
    }

    /// The only child of a row, spaces aside.
    pub fn sole_child(&self) -> Option<&Element> {
        let mut visible = self.children.iter().filter(|child| !child.is_spacing());
        visible.next().filter(|_| self.name == "mrow" && visible.next().is_none())
    }

    /// What is left when rows of one child are opened.
    pub fn unwrapped(&self) -> &Element {
        self.sole_child().map_or(self, Self::unwrapped)
    }

    /// What is left when scripts, too, are taken off.
    pub fn core(&self) -> &Element {
        let inner = self.unwrapped();
        if inner.has_scripts() { inner.children[0].core() } else { inner }
    }

    /// The character of a token that has just one.
    pub fn character(&self) -> Option<char> {
        let mut characters = self.text.chars().filter(|&c| !is_variation_selector(c));
        characters.next().filter(|_| characters.next().is_none())
    }

    /// The scripts of an element that has them beside its base: pairs before it, and pairs after it.
    pub fn script_pairs(&self) -> (Vec<ScriptPair<'_>>, Vec<ScriptPair<'_>>) {
        let scripts = &self.children[1..];
        match self.name {
            "msup" | "mover" => (Vec::new(), vec![(None, scripts.first())]),
            _ => {
                let mut sides = scripts.split(|script| script.name == "mprescripts").map(pairs);
                let after = sides.next().unwrap_or_default();
                (sides.flatten().collect(), after)
            }
        }
    }

    /// The columns that a cell covers.
    pub fn column_span(&self) -> usize {
        self.attributes.get("columnspan").and_then(|span| span.parse().ok()).unwrap_or(1).max(1)
    }

    /// The text of all tokens.
    pub fn plain_text(&self) -> String {
        let mut text = self.text.replace('\u{a0}', " ");
        text.extend(self.children.iter().map(Self::plain_text));
        text
    }

    /// Visits the tree in pre-order.
    pub fn visit_mut(&mut self, visit: &mut impl FnMut(&mut Element)) {
        visit(self);
        for child in &mut self.children {
            child.visit_mut(visit);
        }
    }

    /// All attributes, with the CSS declarations as `style`.
    pub fn written_attributes(&self) -> Vec<(String, String)> {
        let mut all: Vec<_> =
            self.attributes.iter().map(|(name, value)| (name.into(), value.into())).collect();
        if !self.style.is_empty() {
            let declarations: Vec<_> =
                self.style.iter().map(|(name, value)| format!("{name}:{value}")).collect();
            all.push(("style".into(), declarations.join(";")));
        }
        all
    }
}

/// A subscript and a superscript.
pub(crate) type ScriptPair<'a> = (Option<&'a Element>, Option<&'a Element>);

fn pairs(scripts: &[Element]) -> Vec<ScriptPair<'_>> {
    let present = |script: &&Element| !script.is_empty_row();
    scripts.chunks(2).map(|pair| (pair.first().filter(present), pair.get(1).filter(present))).collect()
}

/// Function application, invisible times, separator and plus, and the zero-width characters.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}')
}

pub(crate) fn is_variation_selector(c: char) -> bool {
    matches!(c, '\u{fe00}'..='\u{fe0f}')
}
