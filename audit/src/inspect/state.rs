//! The part of the graphics state that places and colours text (ISO 32000-2, 8.4 and 9.3).

use std::rc::Rc;

use super::font::Font;

#[derive(Clone, Copy)]
pub(super) struct Matrix(pub [f64; 6]);

impl Matrix {
    pub const IDENTITY: Self = Self([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]);

    /// This transformation followed by `outer`.
    pub fn then(self, outer: Self) -> Self {
        let ([a, b, c, d, e, f], [p, q, r, s, t, u]) = (self.0, outer.0);
        Self([
            a * p + b * r,
            a * q + b * s,
            c * p + d * r,
            c * q + d * s,
            e * p + f * r + t,
            e * q + f * s + u,
        ])
    }

    /// The same axes, with the origin moved along them.
    pub fn moved(self, x: f64, y: f64) -> Self {
        let [a, b, c, d, e, f] = self.0;
        Self([a, b, c, d, e + x * a + y * c, f + x * b + y * d])
    }
}

#[derive(Clone)]
pub(super) struct State {
    /// From user space to points from the top left corner of the page.
    pub transform: Matrix,
    pub font: Option<Rc<Font>>,
    pub size: f64,
    pub color: [u8; 3],
    text: Matrix,
    line: Matrix,
    character_spacing: f64,
    word_spacing: f64,
    stretch: f64,
    leading: f64,
    rise: f64,
}

/// Where a glyph lands on the page.
pub(super) struct Placement {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub size: f64,
}

impl State {
    pub fn new(transform: Matrix) -> Self {
        Self {
            transform,
            font: None,
            size: 0.0,
            color: [0; 3],
            text: Matrix::IDENTITY,
            line: Matrix::IDENTITY,
            character_spacing: 0.0,
            word_spacing: 0.0,
            stretch: 1.0,
            leading: 0.0,
            rise: 0.0,
        }
    }

    /// Applies an operator whose operands are numbers. Those that do not bear on text are ignored.
    pub fn apply(&mut self, operator: &[u8], operands: &[f64]) {
        match (operator, operands) {
            (b"cm", &[a, b, c, d, e, f]) => self.transform = Matrix([a, b, c, d, e, f]).then(self.transform),
            (b"BT", _) => self.start_line(Matrix::IDENTITY),
            (b"Tm", &[a, b, c, d, e, f]) => self.start_line(Matrix([a, b, c, d, e, f])),
            (b"Td", &[x, y]) => self.start_line(self.line.moved(x, y)),
            (b"TD", &[x, y]) => {
                self.leading = -y;
                self.start_line(self.line.moved(x, y));
            }
            (b"\"", &[word, character]) => {
                (self.word_spacing, self.character_spacing) = (word, character);
                self.start_line(self.line.moved(0.0, -self.leading));
            }
            (b"T*" | b"'", _) => self.start_line(self.line.moved(0.0, -self.leading)),
            (b"Tc", &[spacing]) => self.character_spacing = spacing,
            (b"Tw", &[spacing]) => self.word_spacing = spacing,
            (b"Tz", &[percent]) => self.stretch = percent / 100.0,
            (b"TL", &[leading]) => self.leading = leading,
            (b"Ts", &[rise]) => self.rise = rise,
            (b"g" | b"rg" | b"k" | b"sc" | b"scn" | b"cs", components) => self.color = rgb(components),
            _ => {}
        }
    }

    fn start_line(&mut self, line: Matrix) {
        (self.line, self.text) = (line, line);
    }

    /// Moves back by a number in a `TJ` array.
    pub fn kern(&mut self, thousandths: f64) {
        self.text = self.text.moved(-thousandths / 1000.0 * self.size * self.stretch, 0.0);
    }

    /// Places a glyph of the given width at size 1, and moves past it.
    pub fn advance(&mut self, width: f64, code: &[u8]) -> Placement {
        let [a, b, c, d, x, y] = self.text.then(self.transform).moved(0.0, self.rise).0;
        let spacing = self.character_spacing + if code == b" " { self.word_spacing } else { 0.0 };
        self.text = self.text.moved((width * self.size + spacing) * self.stretch, 0.0);
        Placement {
            x,
            y,
            width: width * self.size * self.stretch * a.hypot(b),
            size: self.size.abs() * c.hypot(d),
        }
    }
}

/// A colour by its number of components, with no colour management.
fn rgb(components: &[f64]) -> [u8; 3] {
    let channels = match *components {
        [gray] => [gray; 3],
        [red, green, blue] => [red, green, blue],
        [cyan, magenta, yellow, black] => [cyan, magenta, yellow].map(|ink| 1.0 - ink - black),
        _ => [0.0; 3],
    };
    channels.map(|channel| (channel * 255.0).round() as u8)
}
