//! Writes a content stream again, from the operators that paint.

use lopdf::{Dictionary, Object, ObjectId};
use rustc_hash::FxHashMap;

use super::font::Font;
use super::importer::{Imported, Importer};
use super::lexer::Lexer;
use super::text::{TextObject, TextState};
use super::{image, source};
use crate::canvas::Canvas;
use crate::objects;

/// Saved graphics states in one stream. PDF/A allows 28, so deeper content goes into a form of its own.
const MAX_SAVES: u32 = 20;
const MAX_SAVES_IN_ALL: usize = 400;
/// The box of a form that must clip nothing.
pub const EVERYWHERE: [f32; 4] = [-1e6, -1e6, 1e6, 1e6];

#[derive(Clone, Default)]
struct State<'a> {
    text: TextState<'a>,
    /// For filling and for stroking: the colour space could not be read, so its colours are not set.
    is_space_lost: [bool; 2],
}

struct Rewriter<'i, 'a> {
    importer: &'i mut Importer<'a>,
    resources: Option<&'a Dictionary>,
    canvas: Canvas,
    /// Those that wait for a form of deeply saved states to end.
    outer_canvases: Vec<Canvas>,
    state: State<'a>,
    saved: Vec<State<'a>>,
    /// Saves past the bound, which were not made.
    unsaved: u64,
    text: TextObject,
    /// The marked-content sequences that are open, and how many were when a hidden layer began.
    marks: u64,
    hidden_from: Option<u64>,
    /// The glyph of a Type 3 font takes its colour from the text.
    is_uncoloured: bool,
    named: FxHashMap<(&'static str, Vec<u8>), Option<Imported>>,
}

pub fn rewrite<'a>(
    importer: &mut Importer<'a>,
    canvas: Canvas,
    content: &[u8],
    resources: Option<&'a Dictionary>,
) -> Canvas {
    let source = importer.source;
    importer.drawn = importer.drawn.saturating_add(content.len() as u64);
    let mut rewriter = Rewriter {
        importer,
        resources,
        canvas,
        outer_canvases: Vec::new(),
        state: State::default(),
        saved: Vec::new(),
        unsaved: 0,
        text: TextObject::default(),
        marks: 0,
        hidden_from: None,
        is_uncoloured: false,
        named: FxHashMap::default(),
    };
    let (mut lexer, mut operands, mut numbers) = (Lexer::new(content), Vec::new(), Vec::new());
    while let Some(operator) = lexer.operation(&mut operands)
        && source.budget.bytes.left() > 0
    {
        numbers.clear();
        numbers.extend(operands.iter().filter_map(source::number));
        match str::from_utf8(operator).unwrap_or("?") {
            "ID" => rewriter.inline_image(std::mem::take(&mut operands), &mut lexer),
            operator => rewriter.operation(operator, &operands, &numbers),
        }
    }
    rewriter.unsaved = 0;
    while !rewriter.saved.is_empty() {
        rewriter.restore();
    }
    rewriter.canvas
}

impl Rewriter<'_, '_> {
    fn operation(&mut self, operator: &str, operands: &[Object], numbers: &[f32]) {
        let name = operands.iter().find_map(|it| it.as_name().ok()).unwrap_or_default();
        let is_hidden = self.hidden_from.is_some();
        match (operator, numbers.len()) {
            ("m" | "l", 2) | ("c" | "cm", 6) | ("v" | "y" | "re", 4) | ("w" | "J" | "j" | "M", 1) => {
                self.canvas.op(numbers, operator);
            }
            ("h" | "n" | "W" | "W*", _) => self.canvas.op(&[], operator),
            ("S" | "s" | "f" | "F" | "f*" | "B" | "B*" | "b" | "b*", _) => {
                self.canvas.op(&[], if is_hidden { "n" } else { operator });
            }
            ("q", _) => self.save(),
            ("Q", _) => self.restore(),
            ("d", 1) => self.dash(operands, numbers),
            ("g" | "G", 1)
            | ("rg" | "RG", 3)
            | ("k" | "K", 4)
            | ("cs" | "CS" | "sc" | "SC" | "scn" | "SCN", _) => {
                self.colour(operator, numbers, name);
            }
            ("Do" | "sh", _) if is_hidden => {}
            ("Do", _) => self.xobject(name),
            ("sh", _) => self.apply("Shading", name, "sh"),
            ("gs", _) => self.apply("ExtGState", name, "gs"),
            ("Tf", 1) => self.font(name, numbers[0]),
            ("Tj" | "TJ" | "'" | "\"", _) => {
                self.text.set(&mut self.state.text, operator, numbers);
                self.text.show(self.importer, &mut self.canvas, &self.state.text, operands.last(), is_hidden);
            }
            ("BT" | "T*" | "Tc" | "Tw" | "Tz" | "TL" | "Ts" | "Tr" | "Td" | "TD" | "Tm", _) => {
                self.text.set(&mut self.state.text, operator, numbers);
            }
            ("ET", _) => self.text.end(&mut self.canvas),
            ("BMC" | "BDC", _) => self.begin_mark(name, operands.last()),
            ("EMC", _) => {
                self.marks = self.marks.saturating_sub(1);
                self.hidden_from = self.hidden_from.filter(|&from| from < self.marks);
            }
            ("d1", _) => self.is_uncoloured = true,
            ("BI" | "BX" | "EX" | "MP" | "DP" | "d0" | "i" | "ri", _) => {}
            _ => self.importer.notes.add("drawing operators that are not valid were left out"),
        }
    }

    fn save(&mut self) {
        if self.saved.len() >= MAX_SAVES_IN_ALL {
            self.unsaved += 1;
            return self.importer.notes.add("graphics states are nested too deep, so parts may be misplaced");
        }
        self.saved.push(self.state.clone());
        if self.canvas.depth >= MAX_SAVES {
            self.outer_canvases.push(std::mem::take(&mut self.canvas));
        }
        self.canvas.save();
    }

    fn restore(&mut self) {
        if self.unsaved > 0 {
            self.unsaved -= 1;
            return;
        }
        let Some(state) = self.saved.pop() else { return };
        self.state = state;
        self.canvas.restore();
        if self.canvas.depth == 0
            && let Some(outer) = self.outer_canvases.pop()
        {
            let inner = std::mem::replace(&mut self.canvas, outer);
            let form = objects::form(EVERYWHERE, inner.resources());
            self.canvas.draw(self.importer.objects.add(objects::compressed(form, inner.content.as_bytes())));
        }
    }

    fn dash(&mut self, operands: &[Object], phase: &[f32]) {
        let dashes = operands.first().and_then(|it| it.as_array().ok()).into_iter().flatten();
        self.canvas.content.push('[');
        self.canvas.op(&dashes.filter_map(source::number).collect::<Vec<_>>(), "]");
        self.canvas.op(phase, "d");
    }

    fn colour(&mut self, operator: &str, numbers: &[f32], name: &[u8]) {
        if self.is_uncoloured {
            return;
        }
        let side = usize::from(operator.starts_with(char::is_uppercase));
        let [set_space, set_colour, set_grey] = [["cs", "scn", "g"], ["CS", "SCN", "G"]][side];
        let is_set = match operator {
            "k" | "K" => {
                self.canvas.resource("ColorSpace", self.importer.device_space("DeviceCMYK"), set_space);
                self.canvas.op(numbers, set_colour);
                true
            }
            "cs" | "CS" => {
                let space = self.resource("ColorSpace", name);
                space.map(|space| self.canvas.resource("ColorSpace", space, set_space)).is_some()
            }
            "sc" | "SC" | "scn" | "SCN" if self.state.is_space_lost[side] => return,
            "scn" | "SCN" if !name.is_empty() => self.resource("Pattern", name).is_some_and(|pattern| {
                if !numbers.is_empty() {
                    self.canvas.op(numbers, "");
                }
                self.canvas.resource("Pattern", pattern, set_colour);
                true
            }),
            _ => {
                self.canvas.op(numbers, operator);
                true
            }
        };
        self.state.is_space_lost[side] = !is_set;
        if side == 0 {
            self.state.text.is_patterned = operator == "scn" && !name.is_empty();
        }
        if !is_set {
            self.canvas.op(&[0.5], set_grey);
        }
    }

    fn xobject(&mut self, name: &[u8]) {
        let source = self.importer.source;
        let dict = entry(source, self.resources, "XObject", name).and_then(|it| source.dictionary(it));
        if !self.importer.layers.hides(source, dict.and_then(|dict| dict.get(b"OC").ok())) {
            self.apply("XObject", name, "Do");
        }
    }

    fn inline_image(&mut self, entries: Vec<Object>, lexer: &mut Lexer) {
        let stream = image::inline(self.importer.source, entries, lexer, self.resources);
        if self.hidden_from.is_none() {
            match self.importer.weighed(|importer| importer.image(&stream, self.resources)) {
                Some(image) => self.canvas.draw(image.id),
                None => self.note_loss("XObject"),
            }
        }
    }

    fn apply(&mut self, category: &'static str, name: &[u8], operator: &str) {
        if let Some(id) = self.resource(category, name) {
            self.canvas.resource(category, id, operator);
        }
    }

    fn resource(&mut self, category: &'static str, name: &[u8]) -> Option<ObjectId> {
        let (importer, resources) = (&mut *self.importer, self.resources);
        let imported = *self.named.entry((category, name.to_vec())).or_insert_with(|| {
            let object = entry(importer.source, resources, category, name);
            importer.weighed(|importer| match category {
                "ColorSpace" => importer.colour_space(object.unwrap_or(&Object::Name(name.to_vec()))),
                "ExtGState" => importer.graphics_state(object?, resources),
                "Pattern" => importer.pattern(object?, resources),
                "Shading" => importer.shading(object?),
                _ => importer.xobject(object?, resources),
            })
        });
        if imported.is_none() {
            self.note_loss(category);
        }
        Some(self.importer.count(imported?))
    }

    fn note_loss(&self, category: &str) {
        self.importer.notes.add(match category {
            "ColorSpace" | "Pattern" => "a colour or a pattern could not be read and was drawn grey",
            "ExtGState" => "a setting such as opacity could not be read and was left out",
            "Shading" => "a gradient could not be read and was left out",
            _ => "an image or a part of the drawing could not be read and was left out",
        });
    }

    fn font(&mut self, name: &[u8], size: f32) {
        let font = entry(self.importer.source, self.resources, "Font", name);
        self.state.text.font = font.and_then(|font| Font::shared(self.importer, font));
        self.state.text.size = size;
    }

    fn begin_mark(&mut self, tag: &[u8], properties: Option<&Object>) {
        let source = self.importer.source;
        let name = properties.and_then(|it| it.as_name().ok()).filter(|_| tag == b"OC");
        let owner = name.and_then(|name| entry(source, self.resources, "Properties", name));
        if self.hidden_from.is_none() && self.importer.layers.hides(source, owner) {
            self.hidden_from = Some(self.marks);
        }
        self.marks += 1;
    }
}

fn entry<'o>(
    source: &'o source::Source,
    resources: Option<&'o Dictionary>,
    category: &str,
    name: &[u8],
) -> Option<&'o Object> {
    source.dict(resources?, category)?.get(name).ok()
}
