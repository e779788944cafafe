//! A painted page as a content stream. Marked-content ids are given here.

use lopdf::{Object, Stream};
use reglet_engine::ids::NodeId;
use reglet_engine::ship::{Draw, Glyph, Owner, Page, Rect, Text, Turn};
use reglet_engine::structure::Tree;
use reglet_model::Color;
use reglet_model::length::Sp;

use crate::font::Code;
use crate::runs::{Run, RunKind};
use crate::shapes::{Pen, write_channels, write_length};
use crate::syntax::{Tokens, exact_string, hundredths, text_string};

/// A page whose glyphs have their codes and whose pictures have their names.
pub struct Encoded {
    pub page: Page,
    pub codes: Vec<Code>,
    /// Of all texts, in the order of drawing.
    pub runs: Vec<Run>,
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
    font: Option<(u16, Sp)>,
    color: Color,
    expansion: i32,
    is_slanted: bool,
    /// The colour and the expansion outside each turn that is open.
    saved: Vec<(Color, i32)>,
}

pub fn write(source: &Encoded, tree: &Tree, is_pdf_2: bool) -> Content {
    let (operators, slots) = operators(source, tree, is_pdf_2);
    Content { stream: crate::deflate::stream(lopdf::Dictionary::new(), operators), slots }
}

/// Also returns the slot of each marked-content id.
pub fn operators(source: &Encoded, tree: &Tree, is_pdf_2: bool) -> (Vec<u8>, Vec<NodeId>) {
    let (page, height) = (&source.page, source.page.height);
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
        is_slanted: false,
        saved: Vec::new(),
    };
    writer.artifacts(&page.backgrounds);
    let (mut pictures, mut runs) = (source.pictures.iter(), source.runs.iter().peekable());
    for (index, (owner, draw)) in page.draws.iter().enumerate() {
        match draw {
            Draw::Text(text) if !text.glyphs.is_empty() => {}
            // Marked content and saved states must nest.
            Draw::BeginTurn(_) | Draw::EndTurn => writer.own(None),
            _ => writer.own(Some(*owner)),
        }
        match draw {
            Draw::Text(text) => {
                while let Some(run) = runs.next_if(|run| run.draw == index) {
                    writer.run(*owner, text, run);
                }
            }
            Draw::Fill(rect, color) => writer.fill(*rect, *color),
            Draw::Stroke(ends, thickness, color) => writer.stroke(*ends, *thickness, *color),
            Draw::Shape(rect, paint) => writer.pen().shape(*rect, paint),
            Draw::BeginTurn(turn) => writer.begin_turn(*turn),
            Draw::EndTurn => writer.end_turn(),
            Draw::Picture(rect, _) => writer.picture(*rect, pictures.next().copied().unwrap_or(0)),
        }
    }
    writer.artifacts(&page.rules);
    writer.own(None);
    (writer.out, writer.slots)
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
            Some(Owner::Watermark) => self.out.raw("/Artifact<</Type/Pagination/Subtype/Watermark>>BDC\n"),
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
        for length in lengths {
            write_length(&mut self.out, length);
        }
        &mut self.out
    }

    fn channels(&mut self, color: Color) -> &mut Vec<u8> {
        write_channels(&mut self.out, color)
    }

    fn pen(&mut self) -> Pen<'_> {
        self.end_text();
        Pen { out: &mut self.out, height: self.height }
    }

    fn begin_turn(&mut self, turn: Turn) {
        self.pen().begin_turn(turn);
        self.saved.push((self.color, self.expansion));
    }

    fn end_turn(&mut self) {
        if let Some((color, expansion)) = self.saved.pop() {
            self.out.raw("Q\n");
            (self.color, self.expansion, self.font) = (color, expansion, None);
        }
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

    fn run(&mut self, owner: Owner, text: &Text, run: &Run) {
        let (page, range) = (&self.source.page, run.glyphs.clone());
        let (glyphs, codes) = (&page.glyphs[range.clone()], &self.source.codes[range]);
        self.own(Some(if matches!(run.kind, RunKind::Hint(..)) { Owner::Layout } else { owner }));
        self.begin_text(text);
        match run.kind {
            RunKind::Plain => return self.show(text, glyphs, codes),
            RunKind::Reversed => {
                // Choosing the font again makes pypdf start a new run, before and after.
                self.font = None;
                self.out.raw("/ReversedChars BMC ");
                let (glyphs, codes): (Vec<_>, Vec<_>) =
                    glyphs.iter().zip(codes).map(|(a, b)| (*a, *b)).rev().unzip();
                self.show(text, &glyphs, &codes);
                self.font = None;
            }
            RunKind::Single => {
                self.font = None;
                self.show(text, glyphs, codes);
                self.font = None;
                return;
            }
            RunKind::SoftHyphen => {
                self.out.raw("/Span<</ActualText<FEFF00AD>>>BDC ");
                self.show(text, glyphs, codes);
            }
            RunKind::PrivateUse => {
                let (key, value) = self.replacement(page.text_of(&glyphs[0]));
                self.out.raw("/Span<</").raw(key).object(&value).raw(">>BDC ");
                self.show(text, glyphs, codes);
            }
            RunKind::Hint(hint, code) => {
                self.out.raw("/Span<</ActualText").object(&exact_string(hint.actual_text())).raw(">>BDC ");
                self.show(text, glyphs, &[code]);
            }
        }
        self.out.raw("EMC\n");
    }

    fn begin_text(&mut self, text: &Text) {
        self.set_color(text.color);
        if self.line.is_none() {
            self.out.raw("BT ");
            self.line = Some((0, 0));
        }
        if std::mem::replace(&mut self.expansion, text.expansion) != text.expansion {
            self.out.fixed(i64::from(1000 + text.expansion), 1).raw(" Tz ");
        }
    }

    /// A private-use character means nothing by itself, so the standards ask for a text beside it.
    fn replacement(&self, text: &str) -> (&'static str, Object) {
        if !self.is_pdf_2 {
            return ("ActualText", exact_string(text));
        }
        let points: Vec<String> = text.chars().map(|c| format!("U+{:04X}", u32::from(c))).collect();
        ("Alt", text_string(&points.join(" ")))
    }

    fn show(&mut self, text: &Text, glyphs: &[Glyph], codes: &[Code]) {
        let font = (codes[0].font, text.size);
        if self.font.replace(font) != Some(font) {
            let size = (text.size * 1000 + 32768) >> 16;
            self.out.raw("/F").int(font.0).raw(" ").fixed(size.max(1), 3).raw(" Tf ");
        }
        // A family with no bold is stroked, and one with no italic is slanted.
        let synthesis = text.font.synthesis();
        if synthesis.bold {
            self.channels(text.color).raw("RG ");
            self.lengths([text.size / 32]).raw("w 2 Tr ");
        }
        self.move_to(glyphs[0], synthesis.oblique);
        self.glyph_array(text, glyphs, codes);
        self.out.raw(if synthesis.bold { "TJ 0 Tr\n" } else { "TJ\n" });
    }

    /// Moves are relative where they can be, since then most lines start alike and compress well.
    fn move_to(&mut self, glyph: Glyph, is_slanted: bool) {
        let to = (hundredths(glyph.x.into()), hundredths(self.height - Sp::from(glyph.y)));
        let from = self.line.replace(to).unwrap_or_default();
        if std::mem::replace(&mut self.is_slanted, is_slanted) || is_slanted {
            self.out.raw(if is_slanted { "1 0 .2 1 " } else { "1 0 0 1 " });
            self.out.fixed(to.0, 2).raw(" ").fixed(to.1, 2).raw(" Tm");
        } else {
            self.out.fixed(to.0 - from.0, 2).raw(" ").fixed(to.1 - from.1, 2).raw(" Td");
        }
    }

    /// Each gap is rounded on its own, so that the spaces of a line are all the same number.
    fn glyph_array(&mut self, text: &Text, glyphs: &[Glyph], codes: &[Code]) {
        self.out.raw("[(");
        let wide = text.width_of_em();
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
                self.out.string_byte(byte);
            }
        }
        self.out.raw(")]");
    }
}
