//! Paints placed content onto a page.

use reglet_fonts::{EM, Font, Shaper, Word, is_mark};
use reglet_model::Color;
use reglet_model::length::Sp;

use super::{Draw, Glyph, Owner, Page, Rect, Text};
use crate::frame::{Content, narrow};
use crate::ids::{LinkId, NodeId};
use crate::layout::{FieldValues, Layouter};
use crate::look::Look;
use crate::resources::{GlyphPicture, GlyphPictures};

/// Where the origin of some content is on the page, and its scale there.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub x: Sp,
    pub y: Sp,
    pub scale: f64,
}

impl Origin {
    pub fn length(&self, length: Sp) -> Sp {
        if self.scale == 1.0 { length } else { (length as f64 * self.scale) as Sp }
    }

    pub fn moved(self, x: Sp, y: Sp) -> Self {
        Self { x: self.x + self.length(x), y: self.y + self.length(y), ..self }
    }

    pub fn rect(&self, x: Sp, y: Sp, width: Sp, height: Sp) -> Rect {
        let corner = self.moved(x, y);
        Rect { x: corner.x, y: corner.y, width: self.length(width), height: self.length(height) }
    }
}

/// How some glyphs are drawn.
#[derive(Clone, Copy)]
pub(super) struct Pen<'p> {
    pub slot: NodeId,
    pub font: &'p Font,
    pub size: Sp,
    pub color: Color,
    pub expansion: i32,
    pub is_rtl: bool,
}

impl<'p> Pen<'p> {
    pub fn new(slot: NodeId, font: &'p Font, look: &Look) -> Self {
        Self { slot, font, size: look.size, color: look.color, expansion: 0, is_rtl: false }
    }
}

pub(super) struct Painter<'a> {
    pub layouter: Layouter<'a>,
    pub pictures: &'a GlyphPictures,
    pub page: Page,
    /// The owner of everything, while an artifact is being painted.
    pub artifact: Option<Owner>,
    /// The index of the first draw that the waiting backgrounds lie under.
    pub layer_start: usize,
}

impl Painter<'_> {
    /// Fixes the order of what has been painted, so that all later paint lies over it.
    pub fn end_layer(&mut self) {
        let fill = |(rect, color)| (Owner::Layout, Draw::Fill(rect, color));
        let (Page { backgrounds, draws, rules, .. }, start) = (&mut self.page, self.layer_start);
        draws.splice(start..start, backgrounds.drain(..).map(fill));
        draws.extend(rules.drain(..).map(fill));
        self.layer_start = draws.len();
    }

    /// Paints what another layouter has set, perhaps as an artifact.
    pub fn aside(&mut self, layouter: Layouter, artifact: Option<Owner>, paint: impl FnOnce(&mut Painter)) {
        let (page, pictures, layer_start) = (std::mem::take(&mut self.page), self.pictures, self.layer_start);
        let mut painter = Painter { layouter, pictures, page, artifact, layer_start };
        paint(&mut painter);
        (self.page, self.layer_start) = (painter.page, painter.layer_start);
    }

    pub fn content(&mut self, content: &Content, at: Origin, height: Sp) {
        match content {
            Content::Empty | Content::Mark(_) => {}
            Content::Line(line) => self.line(line, at),
            &(Content::Rule(width, color) | Content::Upright(width, color)) => {
                self.page.rules.push((at.rect(0, 0, width, height), color))
            }
            &Content::Background(width, color) => self.background(at.rect(0, 0, width, height), color),
            Content::Shape(width, paint) => self.shape(at.rect(0, 0, *width, height), **paint),
            Content::OnPage(item) => {
                self.content(&item.content, Origin { x: item.x, y: item.y, scale: 1.0 }, item.height)
            }
            Content::Turned(angle, item) => self.turned(*angle, item, at),
            Content::Frame(items) => {
                for item in items {
                    self.content(&item.content, at.moved(item.x, item.y), item.height);
                }
            }
            Content::Scaled(scale, content) => {
                self.content(content, Origin { scale: at.scale * scale, ..at }, height)
            }
            Content::Continued(rows, plan, moment) => {
                let (moment, last_moment) = (*moment, *moment);
                let values =
                    self.layouter.fields.map(|page| FieldValues { moment, last_moment, ..page.clone() });
                let layouter = Layouter { fields: values.as_ref(), ..self.layouter };
                let rows = layouter.continued(rows, plan).placed(0, 0);
                self.aside(layouter, Some(Owner::Layout), |painter| painter.content(&rows.content, at, 0));
            }
            Content::Row(place) => self.plain_row(place, at),
            Content::Repeat(content) => {
                let outer = self.artifact.replace(Owner::Layout);
                self.content(content, at, height);
                self.artifact = outer;
            }
        }
    }

    /// Strips that touch are joined, since viewers show a seam between two rectangles.
    fn background(&mut self, rect: Rect, color: Color) {
        let touches = |(old, own): &&mut (Rect, Color)| {
            (old.x, old.width, *own) == (rect.x, rect.width, color)
                && (old.y + old.height - rect.y).abs() < 16
        };
        match self.page.backgrounds.iter_mut().rev().take(8).find(touches) {
            Some((old, _)) => old.height = rect.y + rect.height - old.y,
            None => self.page.backgrounds.push((rect, color)),
        }
    }

    fn owner(&self, slot: NodeId) -> Owner {
        self.artifact.unwrap_or(if slot == NodeId::ARTIFACT { Owner::Layout } else { Owner::Content(slot) })
    }

    pub fn draw(&mut self, slot: NodeId, draw: Draw) {
        self.page.draws.push((self.owner(slot), draw));
    }

    /// Widens the link's last area if this one is next to it on the same line.
    pub fn link(&mut self, link: LinkId, rect: Rect) {
        if self.artifact.is_some() || rect.width <= 0 {
            return;
        }
        let meets = |old: &Rect| {
            let gap = (rect.x - old.x - old.width).max(old.x - rect.x - rect.width);
            gap < rect.height
                && (old.y + old.height / 2 - rect.y - rect.height / 2).abs() < old.height.max(rect.height) / 2
        };
        match self.page.links.last_mut() {
            Some((last, old)) if *last == link && meets(old) => *old = old.union(rect),
            _ => self.page.links.push((link, rect)),
        }
    }

    /// Makes the last draw one that the next glyphs can be added to.
    fn begin_text(&mut self, pen: Pen, at: Origin) {
        let (owner, size, next) = (self.owner(pen.slot), at.length(pen.size), self.page.glyphs.len());
        if let Some((last, Draw::Text(text))) = self.page.draws[self.layer_start..].last()
            && (*last, text.size, text.color, text.expansion, text.is_rtl)
                == (owner, size, pen.color, pen.expansion, pen.is_rtl)
            && text.font == *pen.font
        {
            return;
        }
        let Pen { color, expansion, is_rtl, .. } = pen;
        self.draw(
            pen.slot,
            Draw::Text(Text {
                font: pen.font.clone(),
                size,
                color,
                expansion,
                is_rtl,
                has_marks: false,
                glyphs: next..next,
            }),
        );
    }

    fn end_text(&mut self, has_marks: bool) {
        if let Some((_, Draw::Text(text))) = self.page.draws.last_mut() {
            text.glyphs.end = self.page.glyphs.len();
            text.has_marks |= has_marks;
        }
    }

    pub fn glyph(&mut self, pen: Pen, id: u16, text: &str, at: Origin) {
        self.begin_text(pen, at);
        let start = self.page.text.len() as u32;
        self.page.text.push_str(text);
        self.page.glyphs.push(Glyph {
            id,
            x: narrow(at.x),
            y: narrow(at.y),
            lift: 0,
            start,
            end: self.page.text.len() as u32,
        });
        self.end_text(false);
    }

    /// Paints a word from its left edge. `shift` moves the glyph for a byte, to justify between characters.
    pub fn word(&mut self, pen: Pen, word: &Word, text: &str, at: Origin, shift: impl Fn(u32) -> Sp) {
        self.begin_text(pen, at);
        let (base, size) = (self.page.text.len() as u32, at.length(pen.size));
        let wide = size * (1000 + Sp::from(pen.expansion)) / 1000;
        self.page.text.push_str(text);
        let has_marks = !text.is_ascii() && has_marks(word, text, pen.font);
        for glyph in &word.glyphs {
            let (mut start, mut end) = (base + glyph.start, base + glyph.end);
            if glyph.added_hyphen && start == end {
                start = self.page.text.len() as u32;
                self.page.text.push('\u{ad}');
                end = self.page.text.len() as u32;
            }
            let x = at.x + ((Sp::from(glyph.x) * wide) >> 16) + shift(glyph.start);
            let (y, lift) = match i16::try_from(glyph.y / (EM / Glyph::LIFT_PER_EM)) {
                Ok(lift) if has_marks => (at.y, lift),
                _ => (at.y - ((Sp::from(glyph.y) * size) >> 16), 0),
            };
            self.page.glyphs.push(Glyph { id: glyph.id, x: narrow(x), y: narrow(y), lift, start, end });
        }
        self.end_text(has_marks);
    }

    /// A glyph of a colour font is a picture, with its text on a blank glyph of `carrier`.
    pub fn color_word(&mut self, carrier: Pen, shaper: &Shaper, word: &Word, text: &str, at: Origin) {
        let scale = |length: i32| (Sp::from(length) * carrier.size) >> 16;
        self.glyph(carrier, carrier.font.glyph(' ').unwrap_or(1), text, at);
        for glyph in &word.glyphs {
            if let Some(GlyphPicture { picture, left, bottom, width, height }) =
                self.pictures.get(shaper.font(), glyph.id)
            {
                let rect = at.rect(
                    scale(glyph.x + left),
                    -scale(glyph.y + bottom + height),
                    scale(width),
                    scale(height),
                );
                self.draw(carrier.slot, Draw::Picture(rect, picture));
            }
        }
    }
}

fn has_marks(word: &Word, text: &str, font: &Font) -> bool {
    let is_format = |c| matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}');
    let mut glyphs = word.glyphs.iter().filter(|glyph| !glyph.added_hyphen);
    text.contains(|c| is_mark(c) || is_format(c))
        || glyphs.any(|glyph| glyph.y != 0 || glyph.start == glyph.end || font.design_advance(glyph.id) == 0)
}

impl Rect {
    pub fn union(self, other: Self) -> Self {
        let (x, y) = (self.x.min(other.x), self.y.min(other.y));
        let (right, bottom) = (
            (self.x + self.width).max(other.x + other.width),
            (self.y + self.height).max(other.y + other.height),
        );
        Self { x, y, width: right - x, height: bottom - y }
    }
}
