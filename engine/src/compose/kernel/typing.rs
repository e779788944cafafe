//! Adds characters and objects to the paragraph being filled.

use std::borrow::Cow;

use reglet_model::length::Glue;
use unicode_normalization::UnicodeNormalization;

use super::Composer;
use crate::ids::NodeId;
use crate::linebreak::INFINITE_PENALTY;
use crate::record::{HorizontalList, LineBox, Mark, Object, Place};
use crate::text::{is_forbidden, is_space};

/// What a C1 control stood for, before Windows-1252 text was converted as if it were Latin-1.
fn windows_1252(c: char) -> Option<char> {
    const FROM_0X80: &str = "€ ‚ƒ„ †‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
    let index = u32::from(c).checked_sub(0x80).filter(|&index| index < 32)?;
    FROM_0X80.chars().nth(index as usize).filter(|&meant| meant != ' ')
}

/// Accents, Hangul letters and kana voicing marks that some systems store apart from their letters.
fn is_decomposed(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}' | '\u{1161}'..='\u{11c2}' | '\u{3099}' | '\u{309a}')
}

/// Ideographs, kana and their punctuation, but not Hangul, which is written with spaces.
fn is_wide(c: char) -> bool {
    matches!(c, '\u{2e80}'..='\u{312f}' | '\u{3190}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{ff01}'..='\u{ff9f}' | '\u{20000}'..='\u{3ffff}')
}

/// Marks that are often typed after a space, and yet may not start a line.
fn ends_clause(c: char) -> bool {
    matches!(c, '।' | '॥' | '។' | '៕' | '၊' | '။' | '،' | '؛' | '؟' | '۔' | '᠂' | '᠃')
}

/// Whether text can be taken as it is, which nearly all prose can.
fn is_plain(text: &str) -> bool {
    let is_suspect = |byte: &u8| {
        matches!(
            byte,
            ..0x20 | 0x7f | 0xc2 | 0xcc | 0xcd | 0xd8 | 0xdb | 0xe0 | 0xe1 | 0xe3 | 0xef | 0xa8 | 0xa9
        )
    };
    !text.as_bytes().chunks(64).any(|chunk| chunk.iter().fold(false, |found, byte| found | is_suspect(byte)))
        && !text.contains("  ")
}

impl Composer<'_> {
    /// Adds running text, in which any run of white space is one space.
    pub fn text(&mut self, text: &str) {
        if is_plain(text) && !self.spaces_its_punctuation() {
            return self.words(if self.line.wants_space { text } else { text.trim_start_matches(' ') });
        }
        let text = self.clean(text);
        let mut rest = &*text;
        while !rest.is_empty() {
            let (word, tail) = rest.split_at(rest.find(is_space).unwrap_or(rest.len()));
            rest = tail.trim_start_matches(is_space);
            let gap = &tail[..tail.len() - rest.len()];
            self.words(word);
            if !gap.is_empty() && self.line.wants_space {
                self.word_gap(word, gap, rest);
            }
            for _ in gap.matches('\n') {
                self.line.mark(Mark::SourceLine);
            }
        }
    }

    fn spaces_its_punctuation(&self) -> bool {
        self.tree.language.tag.starts_with("fr")
    }

    fn word_gap(&mut self, before: &str, gap: &str, after: &str) {
        // As in CSS, a line end of the source shows no gap in Chinese or Japanese.
        if gap.contains('\n') && before.ends_with(is_wide) && after.starts_with(is_wide) {
            return self.object(Object::Space(Glue::default()));
        }
        let is_mark_alone = || after.chars().nth(1).is_none_or(|next| !next.is_alphanumeric());
        let is_french = self.spaces_its_punctuation()
            && (before.ends_with(['«', '‹'])
                || (after.starts_with(['!', '?', ':', ';', '»', '›', '%']) && is_mark_alone()));
        if is_french || after.starts_with(ends_clause) {
            self.unread(Object::Penalty(INFINITE_PENALTY));
        }
        self.words(" ");
    }

    /// Adds text whose spaces are all kept.
    pub fn verbatim(&mut self, text: &str) {
        let text = self.clean(text);
        self.words(&if text.contains(|c| c != ' ' && is_space(c)) {
            text.replace(is_space, " ").into()
        } else {
            text
        });
    }

    fn clean<'t>(&mut self, text: &'t str) -> Cow<'t, str> {
        let mut text = Cow::Borrowed(text);
        if let Some((found, meant)) = text.chars().find_map(|c| Some((c, windows_1252(c)?))) {
            let message = format!("the control character U+{:04X} is taken for `{meant}`", u32::from(found));
            self.warn("control-character", message, "convert the input from Windows-1252, not Latin-1");
            text = text.chars().map(|c| windows_1252(c).unwrap_or(c)).collect::<String>().into();
        }
        if let Some(found) = text.chars().find(|&c| is_forbidden(c)) {
            if found != '\u{feff}' {
                let message = format!("the control character U+{:04X} is left out", u32::from(found));
                self.warn("control-character", message, "remove it from the input");
            }
            text = text.replace(is_forbidden, "").into();
        }
        if text.contains(is_decomposed) { text.nfc().collect::<String>().into() } else { text }
    }

    fn words(&mut self, mut text: &str) {
        if text.is_empty() || !self.spend_text(text.len()) {
            return;
        }
        if let Some(lines) = self.paragraph.drop_cap.take() {
            text = self.set_drop_cap(text, lines);
        }
        self.check_contrast();
        let slot = self.slot();
        self.line.push_text(text, Place { slot, link: self.scope.link, format: &self.scope.format });
    }

    fn slot(&mut self) -> NodeId {
        if self.scope.is_artifact { NodeId::ARTIFACT } else { self.tree.slot() }
    }

    /// Adds an object that is read.
    pub fn object(&mut self, object: Object) {
        let slot = self.slot();
        self.line.push_object(object, Place { slot, link: self.scope.link, format: &self.scope.format });
    }

    /// Adds an object that is not read.
    pub fn unread(&mut self, object: Object) {
        self.line.push_object(
            object,
            Place { slot: NodeId::ARTIFACT, link: self.scope.link, format: &self.scope.format },
        );
    }

    /// One line of text as a box of its natural width.
    pub fn line_box(&self, list: HorizontalList) -> Box<LineBox> {
        let paragraph = self.boxed(list);
        let natural = self.measurer.natural_width(&paragraph);
        Box::new(LineBox { paragraph, natural, width: natural, shift: 0, drop: 0 })
    }

    pub fn push_box(&mut self, boxed: Box<LineBox>) {
        for &(_, mark) in &boxed.paragraph.marks {
            self.line.mark(mark);
        }
        self.unread(Object::Line(boxed));
    }
}
