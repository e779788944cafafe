//! Dividing text into units: the pieces that are each set in one font.

use std::ops::Range;

use icu_segmenter::GraphemeClusterSegmenter;
use unicode_script::{Script, UnicodeScript};

use crate::chars;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    /// Spaces and invisible characters, which go with their neighbours.
    Blank,
    Emoji,
    /// `Common` for what many scripts share; `Han` also for kana and Bopomofo.
    Text(Script),
}

/// A word of one script, or one cluster of anything else.
pub(crate) struct Unit {
    pub range: Range<usize>,
    pub class: Class,
}

/// `full_width` says that the language takes its quotation marks, dashes and ellipses from its own fonts.
pub(crate) fn units(text: &str, full_width: bool) -> Vec<Unit> {
    let mut clusters = clusters(text);
    adopt_punctuation(text, &mut clusters, full_width);
    clusters.dedup_by(|next, word| {
        let joins =
            matches!(word.class, Class::Text(script) if !matches!(script, Script::Common | Script::Han));
        let joins = joins && next.class == word.class;
        if joins {
            word.range.end = next.range.end;
        }
        joins
    });
    clusters
}

fn clusters(text: &str) -> Vec<Unit> {
    let mut units = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let rest = &text[start..];
        if rest.chars().take(2).all(chars::is_ideograph) {
            units.push(Unit { range: start..start + 3, class: Class::Text(Script::Han) });
            start += 3;
            continue;
        }
        let end = start + GraphemeClusterSegmenter::new().segment_str(rest).nth(1).unwrap_or(rest.len());
        // The caller divides words at spaces, even those that carry a mark.
        if end - start > 1 && text[start..].starts_with(' ') {
            units.push(Unit { range: start..start + 1, class: Class::Blank });
            start += 1;
        }
        units.push(Unit { range: start..end, class: classify(&text[start..end]) });
        start = end;
    }
    units
}

fn classify(cluster: &str) -> Class {
    if cluster.chars().all(|c| chars::is_blank(c) && c != '\u{3000}') {
        return Class::Blank;
    }
    if cluster.is_ascii() {
        let letter = cluster.starts_with(|c: char| c.is_ascii_alphabetic());
        return Class::Text(if letter { Script::Latin } else { Script::Common });
    }
    let asks_emoji = |c| matches!(c, '\u{FE0F}' | '\u{20E3}') || chars::is_emoji(c);
    if cluster.contains(asks_emoji)
        && !cluster.contains('\u{FE0E}')
        && !cluster.starts_with(char::is_alphabetic)
    {
        return Class::Emoji;
    }
    let mut scripts = cluster.chars().map(|c| c.script());
    Class::Text(scripts.find(|&script| is_real(script)).map_or(Script::Common, unify))
}

fn is_real(script: Script) -> bool {
    !matches!(script, Script::Common | Script::Inherited | Script::Unknown)
}

fn unify(script: Script) -> Script {
    match script {
        Script::Hiragana | Script::Katakana | Script::Bopomofo => Script::Han,
        other => other,
    }
}

/// Gives punctuation that only some scripts use, such as the danda or the Arabic comma, the script
/// of the text around it.
fn adopt_punctuation(text: &str, clusters: &mut [Unit], full_width: bool) {
    let script_of = |unit: &Unit| match unit.class {
        Class::Text(script) if script != Script::Common => Some(script),
        _ => None,
    };
    let mut following = vec![None; clusters.len() + 1];
    for (index, unit) in clusters.iter().enumerate().rev() {
        following[index] = script_of(unit).or(following[index + 1]);
    }
    let mut preceding = None;
    for (unit, following) in clusters.iter_mut().zip(following) {
        if unit.class == Class::Text(Script::Common)
            && let Some(c) = text[unit.range.clone()].chars().next().filter(|c| !c.is_ascii())
            && let Some(script) = owner(c, [preceding, following], full_width)
        {
            unit.class = Class::Text(script);
        }
        preceding = script_of(unit).or(preceding);
    }
}

pub(crate) fn has_full_width_form(c: char) -> bool {
    matches!(c, '‘' | '’' | '“' | '”' | '—' | '―' | '…' | '‥' | '·' | '※')
}

fn owner(c: char, neighbours: [Option<Script>; 2], full_width: bool) -> Option<Script> {
    let mut nearby = neighbours.into_iter().flatten();
    if chars::is_east_asian(c) {
        return Some(
            nearby.find(|script| matches!(script, Script::Han | Script::Hangul)).unwrap_or(Script::Han),
        );
    }
    if has_full_width_form(c) {
        let among_han = neighbours == [None, None] || nearby.any(|script| script == Script::Han);
        return (full_width && among_han).then_some(Script::Han);
    }
    let users = c.script_extension();
    if users.is_common() || users.is_inherited() {
        return None;
    }
    let shared_with_latin = users.contains_script(Script::Latin);
    let usual =
        [Script::Arabic, Script::Devanagari].into_iter().find(|&script| users.contains_script(script));
    let unattended = usual.or(users.iter().next()).filter(|&script| is_real(script) && !shared_with_latin);
    nearby.find(|&script| users.contains_script(script)).or(unattended).map(unify)
}
