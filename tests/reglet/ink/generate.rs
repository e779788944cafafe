//! Seeded documents and styles. Nothing in them asks for overlap: no length is negative.

use serde_json::{Value, json};

use crate::support::Random;

/// Each ends in its only s.
pub const WORDS: &str = "as is boats walls tides nets ropes lengths harbours keepers mornings channels \
    lanterns undertakings interconnections";
pub const AMOUNT: &str = "7,654,321.09";

pub struct Case {
    pub document: String,
    pub style: String,
}

impl Case {
    pub fn new(seed: u64) -> Self {
        let mut maker = Maker(Random::new(seed));
        let style = maker.style();
        let metadata = json!({ "lang": "en", "dir": if maker.0.one_in(8) { "rtl" } else { "ltr" } });
        let body = maker.blocks(4..14, 3);
        Self { document: json!({ "version": 1, "metadata": metadata, "body": body }).to_string(), style }
    }
}

pub fn picture(width: u64, height: u64) -> Value {
    let size = format!("width='{width}'%20height='{height}'");
    let src = format!(
        "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20{size}%3E%3Crect%20{size}%20fill='%23fc9'/%3E%3C/svg%3E"
    );
    json!({ "type": "image", "src": src, "alt": "A box" })
}

/// `depth` is how many more levels may be nested.
struct Maker(Random);

impl Maker {
    fn style(&mut self) -> String {
        let (width, height) = (self.0.within(380..600), self.0.within(340..620));
        let (columns, breaking) =
            (self.0.pick(&[1, 1, 1, 2]), self.0.pick(&["optimal", "optimal", "first-fit"]));
        let (base, skip) = (self.0.pick(&["default", "default", "report"]), self.0.pick(&[0, 0, 4, 12]));
        let size = self.0.pick(&[9, 10, 11]);
        format!(
            "extends = '{base}'\n[page]\npaper = '{width}pt x {height}pt'\nmargin = '36pt'\ncolumns = {columns}\n\
             breaking = '{breaking}'\n[font]\nsize = '{size}pt'\n[galley]\ninterpar-vspace = '{skip}pt plus 2pt minus {}pt'\n\
             [contents]\nshow = false\n",
            skip / 2
        )
    }

    fn points(&mut self, range: std::ops::Range<u64>) -> String {
        format!("{}pt", self.0.within(range))
    }

    fn words(&mut self, count: std::ops::Range<u64>) -> String {
        let vocabulary: Vec<&str> = WORDS.split(' ').collect();
        let mut words = vec![self.0.pick(&["Quays", "Boats", "Jetties"])];
        for _ in 0..self.0.within(count) {
            words.push(if self.0.one_in(25) { AMOUNT } else { self.0.pick(&vocabulary) });
        }
        words.join(" ") + " "
    }

    fn inlines(&mut self, depth: u32) -> Vec<Value> {
        let longest = self.0.pick(&[2, 8, 15 * u64::from(depth) + 9]);
        let mut inlines = vec![self.words(0..longest).into()];
        for _ in 0..self.0.pick(&[0, 0, 0, 1, 2]) {
            inlines.push(match self.0.within(0..7) {
                0 | 1 if depth > 0 => {
                    json!({ "type": "footnote", "body": self.blocks(1..3, (depth - 1).min(1)) })
                }
                2 if depth > 1 => {
                    json!({ "type": "minipage", "width": self.points(90..160), "body": self.blocks(1..3, 0) })
                }
                3 => picture(self.0.within(8..60), self.0.within(8..50)),
                4 => json!({ "type": "span", "font": { "size": self.points(6..20) }, "content": "nets" }),
                5 => json!({ "type": "math", "tex": "x_1^2+y" }),
                _ => json!({ "type": "line-break", "space": self.points(0..9) }),
            });
            inlines.push(format!(" {}", self.words(0..10)).into());
        }
        inlines
    }

    fn blocks(&mut self, count: std::ops::Range<u64>, depth: u32) -> Vec<Value> {
        (0..self.0.within(count)).map(|_| self.block(depth)).collect()
    }

    fn block(&mut self, depth: u32) -> Value {
        let mut block = match self.0.within(0..if depth > 0 { 28 } else { 11 }) {
            0..5 => self.paragraph(depth),
            5 => {
                json!({ "type": "paragraph", "content": self.inlines(depth), "drop-cap": self.0.within(2..5) })
            }
            6 => self.galley(),
            7 => self.formula(),
            8 => json!({ "type": "heading", "level": self.0.within(1..4), "content": self.words(0..5) }),
            9 => {
                json!({ "type": "code", "text": "ROPE = 1\n".repeat(self.0.within(0..6) as usize) + "KNOT" })
            }
            10 => json!({ "type": "rule" }),
            11..14 => self.list(depth - 1),
            14..16 => self.environment(depth - 1),
            16..19 => self.figure(depth - 1),
            19..21 => self.table(depth - 1),
            21 if depth == 3 => {
                json!({ "type": "group", "columns": self.0.within(1..3), "body": self.blocks(2..7, 2) })
            }
            22 if depth == 3 => json!({ "type": "page-break", "column": self.0.one_in(2) }),
            24 | 25 => self.boxed(depth - 1),
            26 | 27 => self.row(depth - 1),
            _ => self.galley(),
        };
        block["continues"] = self.0.one_in(3).into();
        block
    }

    fn boxed(&mut self, depth: u32) -> Value {
        let options =
            json!({ "border": self.points(0..2), "padding": self.points(0..6), "radius": self.points(0..6) });
        json!({ "type": "box", "options": options, "body": self.blocks(1..4, depth) })
    }

    fn row(&mut self, depth: u32) -> Value {
        let widths = ["1fr", self.0.pick(&["1fr", "2fr", "auto", "50%"])];
        let cells = [0; 2].map(|_| self.blocks(1..3, depth.min(1)));
        json!({ "type": "row", "widths": widths, "cells": cells, "vertical-align": self.0.pick(&[None, Some("bottom")]) })
    }

    fn paragraph(&mut self, depth: u32) -> Value {
        json!({ "type": "paragraph", "content": self.inlines(depth) })
    }

    fn formula(&mut self) -> Value {
        let tex = ["x=y", "x+y=z+w+1", r"\begin{align}x&=y\\y&=z+1\end{align}", r"\sum_{k=1}^{N}x_k"];
        json!({ "type": "math", "tex": self.0.pick(&tex), "numbered": self.0.one_in(2) })
    }

    fn galley(&mut self) -> Value {
        let mut block = match self.0.within(0..8) {
            0..4 => {
                let scope = self.0.pick(&["single-par", "multi-par", "fixed-lines", "fixed-lines"]);
                let (lines, unaltered) = (self.0.within(1..7), self.0.within(0..3));
                let [left, right] =
                    [40, 20].map(|most| (0..lines).map(|_| self.points(0..most)).collect::<Vec<_>>());
                json!({ "shape": { "scope": scope, "unaltered-lines": unaltered, "left": left, "right": right, "resume": true } })
            }
            4 => json!({ "hang-indent": self.points(5..40), "hang-after": self.0.pick(&[-2, -1, 0, 1, 2]) }),
            5 => {
                json!({ "user-vspace": self.points(0..30), "user-penalty": self.0.pick(&[-10_000, -500, 0, 10_000]) })
            }
            6 => json!({ "left-margin": self.points(0..30), "right-margin": self.points(0..20) }),
            _ => json!({ "drop-cap": self.0.within(2..4), "no-break-next": true }),
        };
        block["type"] = "galley".into();
        block
    }

    fn list(&mut self, depth: u32) -> Value {
        let name = self.0.pick(&["itemize", "enumerate", "description"]);
        let item = |this: &mut Self| {
            let label = (name == "description" || this.0.one_in(5)).then(|| this.words(0..3));
            json!({ "label": label, "body": this.blocks(0..3, depth) })
        };
        let items: Vec<Value> = (0..self.0.within(1..4)).map(|_| item(self)).collect();
        let options = match self.0.within(0..6) {
            0 => json!({ "list": { "item-indent": self.points(5..30) } }),
            1 => json!({ "item": { "label-align": "parleft" }, "block": { "leftmargin": "7em" } }),
            2 => {
                json!({ "item": { "next-line": true, "label-strut": true, "label-font": { "size": "1.4em" } } })
            }
            _ => Value::Null,
        };
        json!({ "type": "list", "name": name, "items": items, "tight": self.0.one_in(2), "options": options })
    }

    fn environment(&mut self, depth: u32) -> Value {
        let names =
            ["quote", "center", "flushright", "verse", "theorem", "proof", "note", "aside", "quotation"];
        json!({ "type": "environment", "name": self.0.pick(&names), "body": self.blocks(1..4, depth) })
    }

    fn figure(&mut self, depth: u32) -> Value {
        let placement = self.0.pick(&["here", "float", "float", "left", "left", "right", "right", "span"]);
        let picture = picture(self.0.within(40..300), self.0.within(20..200));
        let body = if self.0.one_in(5) {
            json!(self.blocks(1..3, depth.min(1)))
        } else {
            json!([{ "type": "paragraph", "content": [picture] }])
        };
        let caption = self.0.one_in(2).then(|| self.words(0..8));
        json!({ "type": "figure", "placement": placement, "body": body, "caption": caption, "width": self.points(80..160) })
    }

    fn table(&mut self, depth: u32) -> Value {
        let (count, rows) = (self.0.within(1..4), self.0.pick(&[1, 2, 3, 3 + 7 * u64::from(depth)]));
        let column = |this: &mut Self| json!({ "width": this.0.one_in(4).then(|| this.points(20..120)) });
        let columns: Vec<Value> = (0..count).map(|_| column(self)).collect();
        let head: Vec<Value> = (0..count).map(|_| json!({ "body": "Quays" })).collect();
        let body: Vec<Vec<Value>> =
            (0..rows).map(|_| (0..count).map(|_| self.cell(depth)).collect()).collect();
        let caption = self.0.one_in(3).then(|| self.words(0..8));
        json!({ "type": "table", "columns": columns, "head": [head], "body": body, "caption": caption })
    }

    fn cell(&mut self, depth: u32) -> Value {
        let body = match self.0.within(0..10) {
            0 => json!(self.blocks(1..4, depth.min(1))),
            1 => AMOUNT.into(),
            _ => self.words(0..4).into(),
        };
        json!({ "body": body, "rowspan": if self.0.one_in(25) { self.0.within(2..9) } else { 1 } })
    }
}
