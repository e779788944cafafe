//! A paragraph's first letter, set several lines deep.

use reglet_fonts::grapheme_boundaries;
use reglet_model::length::Sp;

use super::Composer;
use crate::record::{Label, Node, Object};

const MOST_LINES: u8 = 12;

impl Composer<'_> {
    /// Sets the first letter, with any punctuation before it, from the first line's capitals down to the last
    /// line's baseline. Returns the rest of the text.
    ///
    /// It becomes a label, with whatever the line has before it, so that no alignment moves it into the text.
    pub(super) fn set_drop_cap<'t>(&mut self, text: &'t str, lines: u8) -> &'t str {
        if self.galley.params.breaking.left_skip.stretch > 0 {
            let message =
                "a drop cap would be far from the rest of its word here, so the letter is set plainly";
            self.warn("drop-cap", message, "start the lines at the margin");
            return text;
        }
        let (initial, rest) = split_initial(text);
        let (look, font) = (self.look().clone(), self.scope.format.stack.primary().clone());
        let cap_height = i64::from(font.metrics().cap_height).clamp(20_000, 65_536);
        let drop = look.line() * (Sp::from(lines.min(MOST_LINES)) - 1);
        let size = look.size + (drop << 16) / cap_height;
        let letter = self.collect(|this| {
            this.restyle(|look| look.size = size);
            this.verbatim(initial);
        });
        let mut letter = self.line_box(letter);
        (letter.width, letter.drop) = (letter.natural + look.size / 5, drop);
        let before = std::mem::take(&mut self.line);
        let before = self.boxed(before);
        let width = self.measurer.natural_width(&before) + letter.width;
        let fits = before.is_one_line() && width <= self.galley.measure() * 2 / 3;
        self.line = before.into();
        if !fits {
            let help = "use fewer lines, a wider measure, or less text before the letter";
            self.warn("drop-cap", "there is no room for a drop cap here, so the letter is set plainly", help);
            return text;
        }
        self.push_box(letter);
        // The tail of a Q or a J needs a line more.
        let depths = initial.chars().filter_map(|c| Some(Sp::from(font.reach(font.glyph(c)?).1)));
        let tail = ((depths.max().unwrap_or(0) * size) >> 16) - look.strut().1;
        self.hang_drop_cap(width, drop + tail.max(0));
        rest
    }

    fn hang_drop_cap(&mut self, width: Sp, depth: Sp) {
        let (line, from_right) = (std::mem::take(&mut self.line), self.is_rtl());
        let label = Label::new(self.boxed(line), self.galley.params.margins.start(from_right), width);
        let label = Label { from_right, push: width, depth: Some(depth), ..label };
        self.galley.nodes.push(Node::Label(Box::new(label)));
        if self.galley.params.begin_skip.width <= 0 {
            self.add_begin_skip();
        }
        // The letter needs a line to stand beside, and a space after it still parts two words.
        self.unread(Object::empty_box(0));
        self.line.wants_space = true;
    }
}

fn split_initial(text: &str) -> (&str, &str) {
    let letter = text.find(char::is_alphanumeric).filter(|&at| at < 8).unwrap_or(0);
    let head = &text[..text.floor_char_boundary(letter + 32)];
    text.split_at(grapheme_boundaries(head).into_iter().find(|&at| at > letter).unwrap_or(head.len()))
}
