//! Call-outs: `> [!info] Title` as GitHub and Obsidian have it, and Quarto's `::: callout-note`.

use std::ops::Range;

use reglet_model::document::{BlockKind, Inlines};

use super::Reader;
use crate::attributes::Attributes;
use crate::build::Container;

/// Each environment, and the types of GitHub, Obsidian, MkDocs and Docusaurus that it sets.
const TYPES: [(&str, &str); 7] = [
    ("note", "note info todo abstract summary tldr seealso admonition"),
    ("tip", "tip hint success check done question help faq"),
    ("important", "important example"),
    ("warning", "warning attention"),
    ("caution", "caution danger error failure fail missing bug"),
    ("aside", "aside quote cite"),
    ("details", "details tab"),
];

/// The prefixes of Quarto's ids that make a division a theorem or its like.
const THEOREMS: [(&str, &str); 7] = [
    ("thm-", "theorem"),
    ("lem-", "lemma"),
    ("cor-", "corollary"),
    ("prp-", "proposition"),
    ("def-", "definition"),
    ("exm-", "example"),
    ("rem-", "remark"),
];

pub fn environment(kind: &str) -> Option<&'static str> {
    let has = |types: &str| types.split(' ').any(|own| own.eq_ignore_ascii_case(kind));
    TYPES.iter().find(|(_, types)| has(types)).map(|&(name, _)| name)
}

pub fn is_type(word: &str) -> bool {
    word.starts_with(char::is_alphabetic) && word.chars().all(|c| c.is_alphanumeric() || "-_".contains(c))
}

/// The type as a title, unless its environment has that heading in the document's language.
pub fn default_title(kind: &str) -> Option<String> {
    let kind = kind.to_lowercase();
    let mut letters = kind.chars();
    let title = letters.next()?.to_uppercase().chain(letters).collect();
    match kind.as_str() {
        "faq" | "tldr" => Some(kind.to_uppercase()),
        _ => (environment(&kind) != Some(&kind)).then_some(title),
    }
}

/// The type and the title of `[!type] title`.
pub fn head(content: &str) -> Option<(&str, &str)> {
    let (kind, rest) = content.strip_prefix("[!")?.split_once(']')?;
    let (kind, title) = (kind.split('|').next()?, rest.strip_prefix(['+', '-']).unwrap_or(rest));
    (is_type(kind) && title.chars().next().is_none_or(char::is_whitespace)).then_some((kind, title.trim()))
}

/// The name of the fence that a division of Quarto's stands for, empty if it only groups. Its keys for the web page are dropped.
pub fn quarto_name(
    name: Option<&str>,
    id: Option<&str>,
    attributes: &mut Attributes,
) -> Option<&'static str> {
    let id = id.unwrap_or("");
    let found = match name {
        Some("panel-tabset") => "",
        Some("column-margin") => "aside",
        Some(name) => environment(name.strip_prefix("callout-")?)?,
        None if ["fig-", "tbl-", "lst-"].iter().any(|prefix| id.starts_with(prefix)) => "figure",
        None => THEOREMS.iter().find(|(prefix, _)| id.starts_with(prefix))?.1,
    };
    let title = attributes.take("name").map(|name| ("title".into(), name));
    attributes.pairs.retain(|(key, _)| matches!(key.as_str(), "title" | "caption" | "placement"));
    attributes.pairs.extend(title);
    Some(found)
}

impl Reader<'_> {
    /// Makes the quote that starts with this line a call-out. Gives the range of its title, whose inlines come next.
    pub(super) fn callout(&mut self, range: Range<usize>) -> Option<Range<usize>> {
        let source = self.text;
        let (kind, title) = head(&source[range])?;
        if let Some(Container::Environment(quote)) = self.builder.top() {
            quote.name = environment(kind).unwrap_or("note").into();
            quote.title = default_title(kind).filter(|_| title.is_empty()).map(Inlines::from);
        }
        let start = title.as_ptr().addr() - source.as_ptr().addr();
        (!title.is_empty()).then_some(start..start + title.len())
    }

    /// Makes the heading that has just ended the title of the division of Quarto's that starts with it.
    pub(super) fn heading_as_title(&mut self) {
        let is_untitled =
            matches!(self.builder.top(), Some(Container::Environment(it)) if it.title.is_none());
        if !is_untitled || self.builder.siblings().len() != 1 {
            return;
        }
        if let (BlockKind::Heading(heading), Some(Container::Environment(environment))) =
            (self.builder.remove_sibling(0).kind, self.builder.top())
        {
            environment.title = Some(heading.content);
        }
    }
}
