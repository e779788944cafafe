//! An element written out as text, in four ways.

use std::fmt::Write;

use super::element::{Element, Kid, Step};
use crate::printable;

const SOFT_HYPHEN: char = '\u{ad}';
const MATHML: &str = "http://www.w3.org/1998/Math/MathML";

/// The roles that continue a line. Chromium wraps each run of text in NonStruct.
const INLINE_ROLES: [&str; 22] = [
    "Annot",
    "Artifact",
    "BibEntry",
    "Code",
    "Em",
    "Figure",
    "Form",
    "Formula",
    "Link",
    "NonStruct",
    "Quote",
    "RB",
    "RP",
    "RT",
    "Reference",
    "Ruby",
    "Span",
    "Strong",
    "WP",
    "WT",
    "Warichu",
    "Lbl",
];

/// The roles that hold blocks, so that a figure or formula directly in one is a block too.
const GROUPING_ROLES: [&str; 8] =
    ["Art", "Aside", "BlockQuote", "Div", "Document", "DocumentFragment", "Part", "Sect"];

impl Element {
    /// The tag names alone, as in `Document(text-unit(text) H1)`.
    pub fn shape(&self) -> String {
        let mut out = String::new();
        let mut follows_sibling = false;
        for step in self.steps() {
            match step {
                Step::Enter(element) => {
                    out += if follows_sibling { " " } else { "" };
                    out += &element.name;
                    out.extend(element.children().next().map(|_| '('));
                    follows_sibling = false;
                }
                Step::Leave(element) => {
                    out.extend(element.children().next().map(|_| ')'));
                    follows_sibling = true;
                }
                Step::Leaf(_) => {}
            }
        }
        out
    }

    /// All the text, joined as it stands. Soft hyphens are dropped and nothing is added.
    pub fn text(&self) -> String {
        let mut out = String::new();
        for step in self.steps() {
            if let Step::Leaf(Kid::Text { text, .. }) = step {
                out.extend(text.split(SOFT_HYPHEN));
            }
        }
        out
    }

    /// The text as it is read out: one block a line, and Alt in place of figures and formulas.
    /// A space that the file lacks is missing here too. Control characters become U+FFFD.
    pub fn reading_text(&self) -> String {
        let mut reader = Reader::default();
        for step in self.steps() {
            match step {
                Step::Enter(element) => reader.enter(element),
                Step::Leaf(Kid::Text { text, .. }) if reader.muted_from.is_none() => reader.write(text),
                Step::Leaf(_) => {}
                Step::Leave(element) => reader.leave(element),
            }
        }
        reader.out.truncate(reader.out.trim_end().len());
        reader.out
    }

    /// The indented tree, with roles, attributes and text. Adjacent pieces of text are joined and their
    /// pages left out, so that a change of layout makes little difference.
    pub fn outline(&self) -> String {
        let mut out = String::new();
        let mut depth = 0;
        let mut run = String::new();
        let mut line = |depth: usize, text: &str| {
            let _ = writeln!(out, "{:indent$}{text}", "", indent = 2 * depth);
        };
        for step in self.steps() {
            if let Step::Leaf(Kid::Text { text, .. }) = step {
                run += text;
                continue;
            }
            if !run.is_empty() {
                line(depth, &quoted(&std::mem::take(&mut run)));
            }
            match step {
                Step::Enter(element) => {
                    line(depth, &element.heading());
                    depth += 1;
                }
                Step::Leaf(annotation) => line(depth, &describe_annotation(annotation)),
                Step::Leave(_) => depth -= 1,
            }
        }
        out
    }

    fn heading(&self) -> String {
        let mut words = vec![printable(&self.name)];
        if self.role != self.name {
            words.push(format!("-> {}", printable(&self.role)));
        }
        let entries = [
            ("id", &self.id),
            ("lang", &self.lang),
            ("title", &self.title),
            ("alt", &self.alt),
            ("actual-text", &self.actual_text),
            ("expansion", &self.expansion),
        ];
        words.extend(entries.iter().filter_map(|(key, value)| Some(setting(key, value.as_ref()?))));
        words.extend(self.classes.iter().map(|class| setting("class", class)));
        words.extend(self.attributes.iter().map(|(key, value)| setting(key, value)));
        words.extend(self.refs.iter().map(|target| setting("ref", target)));
        words.extend(self.files.iter().map(|file| setting("file", &file.name)));
        words.join(" ")
    }

    /// PDF 1.7 has no tag for a line, so LaTeX's name for a line of code is known here.
    fn is_code_line(&self) -> bool {
        self.name == "codeline" || self.role == "Sub"
    }

    fn is_block(&self, parent: Option<&Element>) -> bool {
        if matches!(self.role.as_str(), "Figure" | "Formula")
            && parent.is_some_and(|parent| GROUPING_ROLES.contains(&parent.role.as_str()))
        {
            return true;
        }
        let inline = INLINE_ROLES.contains(&self.role.as_str()) || self.namespace.as_deref() == Some(MATHML);
        !inline
            || self.is_code_line()
            || self.attributes.get("Placement").is_some_and(|value| value == "Block")
    }
}

#[derive(Default)]
struct Reader<'a> {
    out: String,
    open: Vec<&'a Element>,
    /// The depth of the element whose content is not read.
    muted_from: Option<usize>,
    /// The line so far is a label, which the first block of its item continues.
    after_label: bool,
    /// The latest label began its line, unlike a note's mark in running text.
    label_starts_line: bool,
    /// The length of `out` when the latest element began.
    element_start: usize,
}

impl<'a> Reader<'a> {
    fn enter(&mut self, element: &'a Element) {
        let is_block = element.is_block(self.open.last().copied());
        self.open.push(element);
        if self.muted_from.is_some() {
            return;
        }
        if is_block && !self.after_label {
            self.end_line();
        }
        self.element_start = self.out.len();
        if element.role == "Lbl" {
            self.label_starts_line = self.after_label || self.at_line_start();
        }
        match (element.role.as_str(), &element.alt) {
            ("Artifact" | "Private", _) => {}
            ("Figure" | "Formula", Some(alt)) if !alt.is_empty() => self.write(alt),
            _ => return,
        }
        self.muted_from = Some(self.open.len());
    }

    fn leave(&mut self, element: &Element) {
        self.muted_from.take_if(|depth| *depth == self.open.len());
        self.open.pop();
        if self.muted_from.is_some() {
            return;
        }
        if element.is_code_line() && self.out.len() == self.element_start {
            self.out.push('\n');
        } else if element.role == "Lbl" {
            self.after_label = self.label_starts_line && !self.at_line_start();
        } else if element.is_block(self.open.last().copied()) {
            self.end_line();
        }
    }

    fn write(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        let touching = !self.out.ends_with(char::is_whitespace) && !text.starts_with(char::is_whitespace);
        if std::mem::take(&mut self.after_label) && touching {
            self.out.push(' ');
        }
        let safe =
            |c: char| if c.is_control() && c != '\n' && c != '\t' { char::REPLACEMENT_CHARACTER } else { c };
        self.out.extend(text.chars().filter(|&c| c != SOFT_HYPHEN && c != '\r').map(safe));
    }

    fn at_line_start(&self) -> bool {
        self.out.is_empty() || self.out.ends_with('\n')
    }

    fn end_line(&mut self) {
        self.after_label = false;
        self.out.truncate(self.out.trim_end_matches(' ').len());
        if !self.at_line_start() {
            self.out.push('\n');
        }
    }
}

fn describe_annotation(kid: &Kid) -> String {
    let mut words = vec!["@annotation".to_owned()];
    if let Kid::Annotation { uri, contents, target_page, has_structure_destination, .. } = kid {
        words.extend(uri.iter().map(|uri| setting("uri", uri)));
        words.extend(target_page.map(|page| format!("to-page={}", page + 1)));
        words.extend(has_structure_destination.then(|| "to-element".to_owned()));
        words.extend(contents.iter().map(|contents| setting("contents", contents)));
    }
    words.join(" ")
}

fn setting(key: &str, value: &str) -> String {
    format!("{}={}", printable(key), quoted(value))
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", printable(&text.replace('\\', "\\\\").replace('"', "\\\"")))
}
