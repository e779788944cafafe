//! Forms, patterns and graphics states: the resources that can hold content of their own.

use lopdf::{Dictionary, Object, ObjectId, Stream, dictionary};

use super::importer::Importer;
use super::{colour, content, source};
use crate::canvas::Canvas;
use crate::objects;

const BLEND_MODES: &str = "Normal Multiply Screen Overlay Darken Lighten ColorDodge ColorBurn HardLight SoftLight \
                           Difference Exclusion Hue Saturation Color Luminosity";

impl<'a> Importer<'a> {
    /// A form without resources uses those of the content that draws it.
    pub fn xobject(&mut self, xobject: &'a Object, outer: Option<&'a Dictionary>) -> Option<ObjectId> {
        self.once("XObject", xobject, |this, xobject| {
            let stream = xobject.as_stream().ok()?;
            match this.source.name(&stream.dict, "Subtype") {
                Some("Image") => this.image(stream, outer),
                Some("Form") | None => this.form(stream, outer),
                Some(_) => None,
            }
        })
    }

    fn form(&mut self, stream: &'a Stream, outer: Option<&'a Dictionary>) -> Option<ObjectId> {
        let source = self.source;
        let bounds = source.rectangle(source.get(&stream.dict, "BBox")?)?;
        let canvas = self.content(stream, outer)?;
        let mut dict = objects::form(bounds, canvas.resources());
        dict.extend(&self.plain_entries(&stream.dict, "Matrix"));
        if let Some(own) = source.dict(&stream.dict, "Group") {
            let mut group = self.plain_entries(own, "I K");
            group.set("S", "Transparency");
            if let Some(space) = source.get(own, "CS") {
                let is_grey = colour::components(source, space) == Some(1);
                group.set("CS", if is_grey { "DeviceGray" } else { "DeviceRGB" });
            }
            dict.set("Group", group);
        }
        Some(self.objects.add(objects::compressed(dict, canvas.content.as_bytes())))
    }

    pub fn content(&mut self, stream: &'a Stream, outer: Option<&'a Dictionary>) -> Option<Canvas> {
        let source = self.source;
        let resources = source.dict(&stream.dict, "Resources").or(outer);
        Some(content::rewrite(self, Canvas::default(), &source.bytes(stream)?, resources))
    }

    pub fn pattern(&mut self, pattern: &'a Object, outer: Option<&'a Dictionary>) -> Option<ObjectId> {
        self.once("Pattern", pattern, |this, pattern| {
            let own = this.source.dictionary(pattern)?;
            let mut dict =
                this.plain_entries(own, "PatternType PaintType TilingType BBox XStep YStep Matrix");
            let Object::Stream(cell) = pattern else {
                dict.set("Shading", this.shading(own.get(b"Shading").ok()?)?);
                return Some(this.objects.add(dict));
            };
            let canvas = this.content(cell, outer)?;
            dict.set("Resources", canvas.resources());
            Some(this.objects.add(objects::compressed(dict, canvas.content.as_bytes())))
        })
    }

    /// Overprinting, halftones and the like are for a press: no screen shows them, and PDF/A forbids some.
    pub fn graphics_state(&mut self, state: &'a Object, outer: Option<&'a Dictionary>) -> Option<ObjectId> {
        self.once("ExtGState", state, |this, state| {
            let (source, own) = (this.source, state.as_dict().ok()?);
            let mut dict = this.plain_entries(own, "LW LC LJ ML CA ca AIS SA");
            if let [dashes, phase] = source.array(own, "D") {
                let phase = objects::number(source::number(source.resolve(phase)?)?);
                dict.set("D", vec![objects::numbers(source.numbers(dashes)?), phase]);
            }
            if own.has(b"BM") {
                let names = source.one_or_more(own, "BM").iter().filter_map(source::name);
                let mode = names.take(16).find(|&name| BLEND_MODES.split(' ').any(|known| known == name));
                this.blends |= mode.is_some_and(|mode| mode != "Normal");
                dict.set("BM", mode.unwrap_or("Normal"));
            }
            match source.get(own, "SMask") {
                Some(Object::Dictionary(mask)) => dict.set("SMask", this.soft_mask(mask, outer)?),
                Some(_) => dict.set("SMask", "None"),
                None => {}
            }
            if ["TR", "TR2"].iter().any(|key| source.dict(own, key).is_some()) {
                this.notes.add("a transfer function was left out, so colours may differ");
            }
            Some(this.objects.add(dict))
        })
    }

    fn soft_mask(&mut self, own: &'a Dictionary, outer: Option<&'a Dictionary>) -> Option<Dictionary> {
        let source = self.source;
        let kind = if source.name(own, "S") == Some("Alpha") { "Alpha" } else { "Luminosity" };
        let group = self.xobject(own.get(b"G").ok()?, outer)?;
        let mut mask = dictionary! { "Type" => "Mask", "S" => kind, "G" => group };
        match source.get(own, "BC").and_then(|it| source.numbers(it)).as_deref() {
            // The group no longer blends in CMYK.
            Some(&[c, m, y, k]) => {
                mask.set("BC", objects::numbers([c, m, y].map(|it| (1.0 - it) * (1.0 - k))))
            }
            Some(backdrop) => mask.set("BC", objects::numbers(backdrop.iter().copied())),
            None => {}
        }
        if source.dict(own, "TR").is_some() {
            mask.set("TR", self.function(own.get(b"TR").ok()?)?);
        }
        Some(mask)
    }
}
