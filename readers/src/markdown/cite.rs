//! `@fig-x` and its like, as Quarto and pandoc-crossref have them, and pandoc's citations.

use reglet_model::document::{Reference, ReferenceForm};

use super::Reader;

const KINDS: [&str; 12] = ["fig", "tbl", "sec", "eq", "lst", "thm", "lem", "cor", "prp", "def", "exm", "rem"];

/// The key at the start of the text, without the punctuation that follows it.
fn key(text: &str) -> &str {
    let text = &text[..text.floor_char_boundary(200)];
    let end = text.find(|c: char| !c.is_ascii_alphanumeric() && !"-_:.".contains(c)).unwrap_or(text.len());
    text[..end].trim_end_matches(['-', '_', ':', '.'])
}

fn is_cross_reference(key: &str) -> bool {
    key.split_once(['-', ':']).is_some_and(|(kind, _)| KINDS.iter().any(|it| it.eq_ignore_ascii_case(kind)))
}

impl Reader<'_> {
    fn refer(&mut self, key: &str, form: ReferenceForm) {
        self.builder.reference(make!(Reference { target: key[..1].to_lowercase() + &key[1..], form }));
    }

    /// `@fig-x`, or a citation such as `@knuth` in a text that is known to be pandoc's.
    pub(super) fn at_key(&mut self, at: usize) -> Option<()> {
        let source = self.text;
        let key = key(&source[at + 1..]);
        if self.follows_word(at) || source[..at].ends_with('/') || self.builder.in_link() || key.is_empty() {
            return None;
        }
        if is_cross_reference(key) && !source[at + 1 + key.len()..].starts_with('/') {
            self.skip(at, key.len() + 1);
            self.refer(key, ReferenceForm::Label);
            return Some(());
        }
        self.context.dialect.pandoc.then(|| self.citation(at, &source[at..=at + key.len()]))
    }

    /// `[@fig-x]`, `[-@fig-x]` and `[see @knuth, p. 3]`.
    pub(super) fn bracketed_keys(&mut self, at: usize) -> Option<()> {
        let source = self.text;
        let inside = self.between(at, "[", "]").filter(|it| !it.contains('[') && !self.builder.in_link())?;
        let (before, rest) = inside.split_once('@')?;
        let key = Some(key(rest)).filter(|key| !key.is_empty())?;
        if !before.is_empty() && !before.ends_with([' ', '-']) {
            return None;
        }
        if !is_cross_reference(key) {
            self.citation(at, &source[at..at + inside.len() + 2]);
            return Some(());
        }
        (key == rest && matches!(before, "" | "-")).then(|| {
            self.skip(at, inside.len() + 2);
            self.refer(key, if before == "-" { ReferenceForm::Number } else { ReferenceForm::Label });
        })
    }

    fn citation(&mut self, at: usize, typed: &str) {
        self.skip(at, typed.len());
        self.builder.text(typed);
        let help = "resolve citations first: `pandoc --citeproc -t json FILE | reglet build -`";
        self.builder.warn(
            "raw-content",
            format!("the citation `{typed}` is not resolved, and is set as typed"),
            help,
        );
    }
}
