//! Identifiers, numbers, operators and text.

use reglet_model::length::Sp;
use ttf_parser::GlyphId;
use unicode_normalization::char::is_combining_mark;

use super::font::{Axis, Feature};
use super::frame::Frame;
use super::{Style, Typesetter};
use crate::class::is_large;
use crate::tree::{Element, is_invisible, is_variation_selector};
use crate::{Glyph, alphabet, length};

/// The extent of text in the document's fonts, which is not measured, in thousandths of an em.
const ASCENDER: Sp = 700;
const X_HEIGHT: Sp = 450;
const DESCENDER: Sp = 220;

/// The width of a space character in thousandths of an em.
fn space_width(c: char) -> Option<Sp> {
    Some(match c {
        '\u{2001}' | '\u{2003}' | '\u{3000}' => 1000,
        '\u{2000}' | '\u{2002}' | '\u{2007}' => 500,
        '\u{2005}' => 250,
        '\u{205f}' => 222,
        '\u{2006}' | '\u{2009}' | '\u{202f}' => 167,
        '\u{200a}' => 83,
        _ if c.is_whitespace() => 333,
        _ => return None,
    })
}

/// Splits text before each character that is not a mark or a variation selector.
fn clusters(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let end = rest
            .char_indices()
            .skip(1)
            .find(|&(_, c)| !is_combining_mark(c))
            .map_or(rest.len(), |(end, _)| end);
        let cluster;
        (cluster, rest) = rest.split_at(end);
        (!cluster.is_empty()).then_some(cluster)
    })
}

impl Typesetter<'_> {
    /// A glyph of the math font, with its advance as its width.
    pub(super) fn glyph(&self, id: GlyphId, text: &str, node: usize, style: Style) -> Frame {
        let (metrics, size) = (self.font.metrics(id), self.size(style));
        let glyph =
            Glyph { font: 0, id: id.0, x: 0, y: 0, size, text: text.into(), node, color: style.color };
        Frame {
            width: self.scale(metrics.advance, style),
            height: self.scale(metrics.top, style),
            depth: self.scale(-metrics.bottom, style),
            italic: self.scale(self.font.italic_correction(id), style),
            attachment: self.font.attachment(id).map(|x| self.scale(x, style)),
            glyph: Some((id, size)),
            glyphs: vec![glyph],
            ..Frame::default()
        }
    }

    pub(super) fn script_form(&self, glyph: GlyphId, style: Style) -> GlyphId {
        match style.level {
            0 => glyph,
            level => self.font.substitute(glyph, Feature::ScriptStyle, u16::from(level) - 1),
        }
    }

    pub(super) fn identifier(&self, element: &Element, style: Style) -> Frame {
        self.letters(element, false, style)
    }

    /// An identifier, without the dot of an i or j if it is `dotless`.
    pub(super) fn letters(&self, element: &Element, dotless: bool, style: Style) -> Frame {
        let is_single = clusters(&element.text).nth(1).is_none();
        let italic_letter =
            |c| alphabet::unstyled(c).filter(|(plain, variant)| plain.is_ascii() && *variant == "italic");
        let word: Option<String> = element.text.chars().map(|c| Some(italic_letter(c)?.0)).collect();
        // Math italic is spaced for products, so a word is set in text italic, as by `\mathit`.
        if let Some(word) = word.filter(|_| !is_single) {
            return self.shaped(&word, false, true, element.index, style);
        }
        let is_italic = element.name == "mi" && is_single && element.attributes.get("mathvariant").is_none();
        let variant = match (element.style.get("font-weight") == Some("bold"), is_italic) {
            (true, true) => "bold-italic",
            (true, false) => "bold",
            (false, true) => "italic",
            (false, false) => "normal",
        };
        self.characters(&element.text, variant, dotless, element.index, style).unwrap_or_else(|| {
            self.shaped(&element.text, variant.starts_with("bold"), false, element.index, style)
        })
    }

    /// Text in an alphabet of the math font, if that has all of it.
    fn characters(
        &self,
        text: &str,
        variant: &str,
        dotless: bool,
        node: usize,
        style: Style,
    ) -> Option<Frame> {
        let mut frames = Vec::new();
        for cluster in clusters(text) {
            frames.push(self.cluster(cluster, variant, dotless, node, style)?);
        }
        let mut word = match frames.len() {
            1 => frames.pop()?,
            _ => Frame { italic: frames.last().map_or(0, |last| last.italic), ..Frame::default() },
        };
        for frame in frames {
            word.append(frame);
        }
        word.width += word.italic;
        word.is_letter = true;
        Some(word)
    }

    fn cluster(
        &self,
        cluster: &str,
        variant: &str,
        dotless: bool,
        node: usize,
        style: Style,
    ) -> Option<Frame> {
        let base = cluster.chars().next()?;
        if is_invisible(base) {
            return Some(Frame::default());
        }
        if let Some(width) = space_width(base) {
            // Set as a glyph, so that the words of `lim sup` stay apart when they are read.
            let space = self.font.glyph(' ', None).map(|id| self.glyph(id, " ", node, style));
            return Some(Frame { width: self.em(width, style), ..space.unwrap_or_default() });
        }
        let selector = cluster.chars().find(|&c| is_variation_selector(c));
        let id = self
            .font
            .glyph(alphabet::styled(base, variant), selector)
            .or_else(|| self.font.glyph(base, selector))?;
        let id = if dotless { self.font.substitute(id, Feature::Dotless, 0) } else { id };
        let mut frame = self.glyph(self.script_form(id, style), &base.to_string(), node, style);
        for mark in cluster.chars().skip(1).filter(|&c| !is_variation_selector(c)) {
            let id = self.font.glyph(mark, None)?;
            let ink = self.font.metrics(id);
            let x = (frame.width + frame.italic - self.scale(ink.left + ink.right, style)) / 2;
            frame.place(self.glyph(id, &mark.to_string(), node, style), x, 0);
        }
        Some(frame)
    }

    /// Text in the document's fonts.
    pub(super) fn shaped(&self, text: &str, bold: bool, italic: bool, node: usize, style: Style) -> Frame {
        let text: String = text.chars().filter(|&c| !is_invisible(c)).collect();
        let (mut glyphs, width) =
            (self.context.text)(&text.replace('\u{a0}', " "), self.size(style), bold, italic);
        for glyph in &mut glyphs {
            (glyph.node, glyph.color) = (node, style.color);
        }
        let all_in = |letters: &str| text.chars().all(|c| c.is_whitespace() || letters.contains(c));
        let height = if all_in("") {
            0
        } else if all_in("acegmnopqrsuvwxyz.,:;-") {
            X_HEIGHT
        } else {
            ASCENDER
        };
        let descends =
            text.chars().any(|c| !c.is_ascii() && !c.is_whitespace() || "gjpqyJQ()[]{}|/,;_@".contains(c));
        let depth = if descends || italic && text.contains('f') { DESCENDER } else { 0 };
        Frame {
            width,
            height: self.em(height, style),
            depth: self.em(depth, style),
            glyphs,
            is_letter: true,
            ..Frame::default()
        }
    }

    pub(super) fn text(&self, element: &Element, style: Style) -> Frame {
        let bold = element.style.get("font-weight") == Some("bold");
        let italic = element.style.get("font-style") == Some("italic");
        let is_mathematical = element.text.chars().any(|c| alphabet::unstyled(c).is_some());
        let family = element.style.get("font-family").or(is_mathematical.then_some("normal"));
        if let Some(frame) =
            family.and_then(|family| self.characters(&element.text, family, false, element.index, style))
        {
            return frame;
        }
        let mut frame = Frame { is_letter: true, ..Frame::default() };
        // Text fonts seldom have the spaces of fixed width.
        let is_fixed_space = |c: char| c > '\u{a0}' && c.is_whitespace();
        for run in element.text.split_inclusive(is_fixed_space) {
            let words = run.trim_end_matches(is_fixed_space);
            if !words.is_empty() {
                frame.append(self.shaped(words, bold, italic, element.index, style));
            }
            frame.append(
                self.characters(&run[words.len()..], "normal", false, element.index, style)
                    .unwrap_or_default(),
            );
        }
        frame
    }

    pub(super) fn operator(&self, element: &Element, style: Style) -> Frame {
        let Some(id) = element
            .character()
            .and_then(|c| self.font.glyph(c, None))
            .filter(|_| !element.text.chars().all(is_invisible))
        else {
            // TeX's `\nulldelimiterspace`, for `\left.` and `\right.`.
            let is_null_delimiter = style.cover.is_some() && element.text.chars().all(is_invisible);
            return if is_null_delimiter {
                Frame::blank(self.em(120, style))
            } else {
                self.identifier(element, style)
            };
        };
        let target = if is_large(element) {
            Some(if style.display { self.scale(self.font.display_operator_height(), style) } else { 0 })
        } else {
            self.delimiter_size(element, style)
        };
        let can_grow = self.font.construction(id, Axis::Vertical).is_some();
        let Some(target) = target.filter(|_| can_grow || is_large(element)) else {
            return self.identifier(element, style);
        };
        let mut frame = self.stretched(id, Axis::Vertical, target, element, style);
        if !is_large(element) && frame.glyph.is_some_and(|(variant, _)| variant == id) {
            return self.identifier(element, style);
        }
        frame.centre_on(self.scale(self.font.constants.axis_height, style));
        frame
    }

    /// The height and depth together that a delimiter is to have, if it stretches.
    fn delimiter_size(&self, element: &Element, style: Style) -> Option<Sp> {
        let em = self.size(style);
        let bound = |name| length::resolve(element.attributes.get(name)?, em, em);
        let needed = style.cover.map(|(height, depth)| {
            let axis = self.scale(self.font.constants.axis_height, style);
            let full = 2 * (height - axis).max(depth + axis);
            // TeX's `\delimiterfactor` and `\delimitershortfall`.
            (full * 901 / 1000).max(full - em / 2)
        });
        // Fonts round their sizes down: the variant for 1.2 em may measure 1.195.
        let size = needed.into_iter().chain(bound("minsize").map(|size| size * 99 / 100)).max()?;
        Some(bound("maxsize").map_or(size, |max| size.min(max * 99 / 100)))
    }
}
