//! Boxes and rows in the vertical list.

use super::{Lines, Stacker};
use crate::frame::{Content, Entry, Placed, Slice};
use crate::record::{Gap, Panel, Row};

impl<'a> Stacker<'_, 'a> {
    pub(super) fn panel(&mut self, panel: &'a Panel) {
        if let Some(position) = panel.position {
            return self.hang_on_page(self.layouter.placed_panel(panel, position));
        }
        let lines = Lines::plain(panel.margins, self.layouter.geometry.line);
        self.block(&lines, |this| {
            let indents = this.contour.clearance(&lines, usize::MAX);
            let room = (this.width - indents.sum()).max(0);
            this.layouter.panel_slices(this.layouter.fill_panel(panel, room), indents.left, room)
        });
    }

    pub(super) fn row(&mut self, row: &'a Row) {
        let lines = Lines::plain(row.margins, self.layouter.geometry.line);
        self.block(&lines, |this| {
            let indents = this.contour.clearance(&lines, usize::MAX);
            this.layouter.row(row, indents.left, (this.width - indents.sum()).max(0))
        });
    }

    /// It goes to the page where the text before it ends, or else to that where its section starts.
    fn hang_on_page(&mut self, content: Content<'a>) {
        self.attached.push(Placed { x: 0, y: 0, height: 0, content });
        let Some(entry) = self.entries.last_mut().filter(|entry| !entry.is_float()) else { return };
        for slice in entry.variants.iter_mut().filter_map(|variant| variant.slices.last_mut()) {
            let own = Placed {
                x: 0,
                y: 0,
                height: slice.height,
                content: std::mem::take(&mut slice.content.content),
            };
            slice.content.content =
                Content::Frame([own].into_iter().chain(self.attached.iter().cloned()).collect());
        }
        self.attached.clear();
    }

    /// Gives a section that has only boxes with a place something to make a page of.
    pub(super) fn keep_placed(&mut self) {
        if self.attached.iter().any(|item| matches!(item.content, Content::OnPage(_))) {
            self.push(Gap::TIE, Entry::fixed(vec![Slice::default()]));
        }
    }
}
