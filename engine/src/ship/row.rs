//! Paints a plain row of a long table.

use super::painter::{Origin, Painter, Pen};
use crate::frame::RowPlace;
use crate::layout::table::plain::PlainLine;

impl Painter<'_> {
    pub(super) fn plain_row(&mut self, place: &RowPlace, at: Origin) {
        let Some(lines) = place.lines() else {
            let cells = place.table.moulds.cast_row(place.row);
            let (frame, _) = self.layouter.cast_row(place, &cells);
            return self.content(&frame.placed(0, 0).content, at, 0);
        };
        for item in place.paint(&lines) {
            self.content(&item.content, at.moved(item.x, item.y), item.height);
        }
        for line in &lines {
            self.plain_line(line, at.moved(line.x, line.baseline));
        }
    }

    fn plain_line(&mut self, line: &PlainLine, at: Origin) {
        let (look, stack) = (&line.setting.text_format.look, &line.setting.text_format.stack);
        let Some(shaper) = stack.latin_shaper(&line.cell.text) else { return };
        let (pen, (space_glyph, space), mut x) =
            (Pen::new(line.cell.slot, shaper.font(), look), stack.space(), 0);
        for (index, text) in line.cell.text.split(' ').enumerate() {
            if index > 0 {
                self.glyph(pen, space_glyph, " ", at.moved(x, 0));
                x += look.scale(space);
            }
            let word = shaper.shape(text);
            self.word(pen, &word, text, at.moved(x, 0), |_| 0);
            x += look.scale(word.width);
        }
    }
}
