//! A painted page as a content stream. Marked-content ids are given here.

use lopdf::Stream;
use reglet_engine::ship::{Draw, Glyph, Owner, Page, Rect, Text};
use reglet_engine::structure::{NodeId, Tree};
use reglet_model::Color;
use reglet_model::length::Sp;

use crate::font::Code;
use crate::syntax::{Tokens, exact_string, hundredths, is_private_use, text_string};

/// PDF/A-2 and A-3 allow no longer string, and old viewers no longer array.
const GLYPHS_PER_SHOW: usize = 4000;

/// A page whose glyphs have their codes and whose pictures have their names.
pub struct Encoded {
    pub page: Page,
    pub codes: Vec<Code>,
    /// The number of each picture, in the order of drawing.
    pub pictures: Vec<usize>,
}

pub struct Content {
    pub stream: Stream,
    /// The slot of each marked-content id.
    pub slots: Vec<NodeId>,
}

struct Writer<'a> {
    out: Vec<u8>,
    source: &'a Encoded,
    tree: &'a Tree,
    height: Sp,
    is_pdf_2: bool,
    slots: Vec<NodeId>,
    owner: Option<Owner>,
    /// Inside a text object: where its current line starts, in hundredths.
    line: Option<(i64, i64)>,
    font: Option<(u16, u8, Sp)>,
    color: Color,
    expansion: i32,
}

pub fn write(source: &Encoded, tree: &Tree, height: Sp, is_pdf_2: bool) -> Content {
    let page = &source.page;
    let (out, slots) = (Vec::with_capacity(page.glyphs.len() * 5 + 256), Vec::new());
    let mut writer = Writer {
        out,
        source,
        tree,
        height,
        is_pdf_2,
        slots,
        owner: None,
        line: None,
        font: None,
        color: Color::BLACK,
        expansion: 0,
    };
    writer.artifacts(&page.backgrounds);
    let mut pictures = source.pictures.iter();
    for (owner, draw) in &page.draws {
        writer.own(Some(*owner));
        match draw {
            Draw::Text(text) => writer.text(text),
            Draw::Fill(rect, color) => writer.fill(*rect, *color),
            Draw::Stroke(ends, thickness, color) => writer.stroke(*ends, *thickness, *color),
            Draw::Picture(rect, _) => writer.picture(*rect, pictures.next().copied().unwrap_or(0)),
        }
    }
    writer.artifacts(&page.rules);
    writer.own(None);
    Content { stream: crate::file::stream(lopdf::Dictionary::new(), writer.out), slots: writer.slots }
}

impl Writer<'_> {
    fn own(&mut self, owner: Option<Owner>) {
        if self.owner == owner {
            return;
        }
        self.end_text();
        if std::mem::replace(&mut self.owner, owner).is_some() {
            self.out.raw("EMC\n");
        }
        match owner {
            None => return,
            Some(Owner::Layout) => self.out.raw("/Artifact BMC\n"),
            Some(Owner::Header) => self.out.raw("/Artifact<</Type/Pagination/Subtype/Header>>BDC\n"),
            Some(Owner::Footer) => self.out.raw("/Artifact<</Type/Pagination/Subtype/Footer>>BDC\n"),
            Some(Owner::Content(slot)) => {
                let role = self
                    .tree
                    .role(self.tree.nodes[slot.0 as usize].parent)
                    .map_or("Span", |role| role.name());
                self.slots.push(slot);
                self.out.raw("/").raw(role).raw("<</MCID ").int(self.slots.len() as i64 - 1).raw(">>BDC\n")
            }
        };
    }

    fn artifacts(&mut self, rects: &[(Rect, Color)]) {
        for &(rect, color) in rects {
            self.own(Some(Owner::Layout));
            self.fill(rect, color);
        }
    }

    fn end_text(&mut self) {
        if self.line.take().is_some() {
            self.out.raw("ET\n");
        }
    }

    fn lengths<const N: usize>(&mut self, lengths: [Sp; N]) -> &mut Vec<u8> {
        // Far beyond any page, and within what PDF/A allows.
        lengths.into_iter().for_each(|length| {
            _ = self.out.fixed(hundredths(length).clamp(-3_000_000, 3_000_000), 2).raw(" ")
        });
        &mut self.out
    }

    fn channels(&mut self, color: Color) -> &mut Vec<u8> {
        color
            .channels()
            .into_iter()
            .for_each(|channel| _ = self.out.fixed((i64::from(channel) * 1000 + 127) / 255, 3).raw(" "));
        &mut self.out
    }

    fn set_color(&mut self, color: Color) {
        if std::mem::replace(&mut self.color, color) != color {
            // Black is left to the black ink alone.
            if color == Color::BLACK {
                self.out.raw("0 g ")
            } else {
                self.channels(color).raw("rg ")
            };
        }
    }

    fn fill(&mut self, rect: Rect, color: Color) {
        self.end_text();
        self.set_color(color);
        self.lengths([rect.x, self.height - rect.y - rect.height, rect.width, rect.height]).raw("re f\n");
    }

    fn stroke(&mut self, [from, to]: [(Sp, Sp); 2], thickness: Sp, color: Color) {
        self.end_text();
        self.out.raw("q ");
        self.channels(color).raw("RG ");
        self.lengths([thickness]).raw("w ");
        self.lengths([from.0, self.height - from.1]).raw("m ");
        self.lengths([to.0, self.height - to.1]).raw("l S Q\n");
    }

    fn picture(&mut self, rect: Rect, number: usize) {
        self.end_text();
        self.out.raw("q ");
        let least = reglet_model::length::PT / 50;
        self.lengths([
            rect.width.max(least),
            0,
            0,
            rect.height.max(least),
            rect.x,
            self.height - rect.y - rect.height,
        ]);
        self.out.raw("cm/X").int(number as i64).raw(" Do Q\n");
    }

    fn text(&mut self, text: &Text) {
        let (page, range) = (&self.source.page, text.glyphs.clone());
        let (glyphs, codes) = (&page.glyphs[range.clone()], &self.source.codes[range]);
        self.set_color(text.color);
        if self.line.is_none() {
            self.out.raw("BT ");
            self.line = Some((0, 0));
        }
        if std::mem::replace(&mut self.expansion, text.expansion) != text.expansion {
            self.out.fixed(i64::from(1000 + text.expansion), 1).raw(" Tz ");
        }
        let is_private =
            |glyph: &Glyph| glyph.end - glyph.start > 2 && page.text_of(glyph).contains(is_private_use);
        let mut start = 0;
        while start < glyphs.len() {
            let (first, plane) = (glyphs[start], codes[start].plane);
            // Right-to-left glyphs are shown one by one, so that the stream has them in reading order.
            let most = if text.is_rtl || is_private(&first) { 1 } else { GLYPHS_PER_SHOW };
            let goes_on = |&(glyph, code): &(&Glyph, &Code)| {
                glyph.y == first.y && code.plane == plane && !is_private(glyph)
            };
            let end = start
                + 1
                + glyphs[start + 1..]
                    .iter()
                    .zip(&codes[start + 1..])
                    .take(most - 1)
                    .take_while(goes_on)
                    .count();
            if is_private(&first) {
                self.begin_private_use(page.text_of(&first));
            }
            self.show(text, &glyphs[start..end], &codes[start..end]);
            self.out.raw(if is_private(&first) { "EMC\n" } else { "" });
            start = end;
        }
    }

    /// A private-use character means nothing by itself, so the standards ask for a replacement beside it.
    fn begin_private_use(&mut self, text: &str) {
        let points: Vec<String> = text.chars().map(|c| format!("U+{:04X}", u32::from(c))).collect();
        let (key, value) = if self.is_pdf_2 {
            ("Alt", text_string(&points.join(" ")))
        } else {
            ("ActualText", exact_string(text))
        };
        self.out.raw("/Span<</").raw(key).object(&value).raw(">>BDC ");
    }

    fn show(&mut self, text: &Text, glyphs: &[Glyph], codes: &[Code]) {
        let font = (codes[0].font, codes[0].plane, text.size);
        if self.font.replace(font) != Some(font) {
            let size = (text.size * 1000 + 32768) >> 16;
            self.out.raw("/F").int(font.0).raw(".").int(font.1).raw(" ").fixed(size.max(1), 3).raw(" Tf ");
        }
        let to = (hundredths(glyphs[0].x.into()), hundredths(self.height - Sp::from(glyphs[0].y)));
        let from = self.line.replace(to).unwrap_or_default();
        if text.font.synthesis().bold { self.channels(text.color).raw("RG ").fixed(hundredths(text.size / 32), 2).raw(" w 2 Tr "); }
        self.out.fixed(to.0 - from.0, 2).raw(" ").fixed(to.1 - from.1, 2).raw(" Td");
        if text.font.synthesis().oblique { self.out.raw(" 1 0 .2 1 ").fixed(to.0, 2).raw(" ").fixed(to.1, 2).raw(" Tm"); }
        self.out.raw("[(");
        let wide = (text.size * i64::from(1000 + text.expansion) / 1000).max(1);
        let mut pen = Sp::from(glyphs[0].x);
        for (glyph, code) in glyphs.iter().zip(codes) {
            let back = (pen - Sp::from(glyph.x)) * 1000;
            if back.abs() * 2 > wide {
                self.out
                    .raw(")")
                    .int(((2 * back + wide).div_euclid(2 * wide)).clamp(-9_000_000, 9_000_000))
                    .raw("(");
            }
            pen = Sp::from(glyph.x) + ((Sp::from(code.advance) * wide) >> 16);
            for byte in code.code.to_be_bytes() {
                match byte {
                    b'(' | b')' | b'\\' => self.out.extend([b'\\', byte]),
                    b'\r' => self.out.extend(b"\\r"),
                    _ => self.out.push(byte),
                }
            }
        }
        self.out.raw(")]TJ\n").raw(if text.font.synthesis().bold { "0 Tr " } else { "" });
        if text.font.synthesis().oblique { self.out.raw("1 0 0 1 ").fixed(to.0, 2).raw(" ").fixed(to.1, 2).raw(" Tm "); }
    }
}
