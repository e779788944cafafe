//! Fills pages with the columns of each section in turn.

use reglet_model::length::{PT, Sp};
use reglet_style::keys::{PageBreaking, Start};

use super::cost::LAST_RESORT;
use super::material::{Cursor, Material, Plan, floats_of};
use super::notes::NoteLines;
use crate::frame::{Body, Entry, Frame, Sheet};
use crate::layout::Layouter;
use crate::linebreak::INFINITE_PENALTY;
use crate::masters::{MasterId, Masters};
use crate::record::{Footnotes, Node, Section};

/// The lines that must fit below a spanning heading, and that a section needs to start on a page.
const RESERVE: Sp = 3;

/// The settings of the page builder.
pub struct Pager<'l, 'a> {
    pub layouter: Layouter<'l>,
    pub footnotes: &'a Footnotes,
    pub method: PageBreaking,
    pub masters: &'a Masters,
    pub margin_notes: &'a [Vec<Node>],
}

/// A column that has been set, with its footnotes.
struct Column<'a> {
    x: Sp,
    body: Frame<'a>,
    notes: Frame<'a>,
}

/// The page being filled, and those before it.
struct Book<'a> {
    sheets: Vec<Sheet<'a>>,
    current: Sheet<'a>,
    /// The height of what the current page has.
    used: Sp,
    /// Notes of earlier sections, which wait for the foot of the page.
    foot: Frame<'a>,
    masters: &'a Masters,
}

impl<'a> Book<'a> {
    fn is_empty(&self) -> bool {
        self.current.items.is_empty()
    }

    fn turn(&mut self) {
        let foot = std::mem::take(&mut self.foot);
        if foot.height > 0 {
            let y = self.text_height() - foot.height;
            self.current.items.push(foot.placed(0, y));
        }
        let (master, selected) = (self.masters[self.current.master].next, self.current.selected);
        self.sheets
            .push(std::mem::replace(&mut self.current, Sheet { master, selected, ..Sheet::default() }));
        self.used = 0;
    }

    fn text_height(&self) -> Sp {
        self.masters[self.current.master].geometry.text_height
    }

    fn room(&self) -> Sp {
        self.text_height() - self.used - self.foot.height
    }

    /// Adds columns side by side. If the page has other sections, their notes wait for its foot. Otherwise
    /// those of balanced columns stand right below them, where they make the columns level.
    fn add(&mut self, columns: Vec<Column<'a>>, is_shared: bool, is_balanced: bool) {
        let tallest = |height: fn(&Column) -> Sp| columns.iter().map(height).max().unwrap_or(0);
        let notes_height = tallest(|column| column.notes.height);
        let notes_wait = (is_shared || self.foot.height > 0)
            && tallest(|column| column.body.height) + notes_height <= self.room();
        let (top, bottom) = (self.used, self.used + self.room());
        for Column { x, body, notes } in columns {
            let end = top + body.height;
            self.used = self.used.max(end);
            self.current.items.push(body.placed(x, top));
            if notes.height > 0 && notes_wait {
                self.foot.items.push(notes.placed(x, self.foot.height));
            } else if notes.height > 0 {
                let y = if is_balanced { end } else { end.max(bottom - notes.height) };
                self.used = self.used.max(y + notes.height);
                self.current.items.push(notes.placed(x, y));
            }
        }
        self.foot.height += if notes_wait { notes_height } else { 0 };
    }

    fn open(&mut self, section: Section) {
        if section.start != Start::Here && !self.is_empty() {
            self.turn();
        }
        if section.start == Start::OddPage && self.sheets.len() % 2 == 1 {
            let master = self.sheets.last().map_or(self.current.master, |last| last.master);
            self.sheets.push(Sheet { is_blank: true, master, selected: master, ..Sheet::default() });
        }
        if let Some(master) = section.master {
            (self.current.master, self.current.selected, self.current.selects_master) =
                (master, master, true);
        }
        self.current.is_opening |= section.is_opening;
        self.current.starts_body |= section.starts_body;
    }
}

impl<'a> Pager<'_, 'a> {
    pub fn paginate(&self, sections: Vec<(Section, Vec<Entry<Body<'a>>>)>) -> Vec<Sheet<'a>> {
        let masters = self.masters;
        let mut book =
            Book { sheets: Vec::new(), current: Sheet::default(), used: 0, foot: Frame::default(), masters };
        let mut sections = sections.into_iter().peekable();
        while let Some((section, entries)) = sections.next() {
            book.open(section);
            let next = sections.peek().filter(|(next, _)| next.start == Start::Here);
            let next_penalty = next
                .map(|(_, entries)| entries.first().map_or(0, |entry| entry.variants[0].slices[0].penalty));
            if !entries.is_empty() && !self.layouter.workers.is_cancelled() {
                self.on(book.current.selected).add_section(
                    &mut book,
                    section.columns.max(1).into(),
                    entries,
                    next_penalty,
                );
            }
        }
        if !book.is_empty() || book.sheets.is_empty() {
            book.turn();
        }
        while book.sheets.pop_if(|sheet| sheet.is_blank).is_some() {}
        for (page, sheet) in book.sheets.iter_mut().enumerate() {
            self.on(sheet.selected).add_margin_notes(sheet, page);
        }
        book.sheets
    }

    /// The same settings, for the text after a master has been selected.
    fn on(&self, selected: MasterId) -> Pager<'_, 'a> {
        Pager { layouter: Layouter { geometry: &self.masters[selected].flow, ..self.layouter }, ..*self }
    }

    /// `next_penalty` is that before the next section, if it goes on on the same page.
    fn add_section(
        &self,
        book: &mut Book<'a>,
        columns: usize,
        mut entries: Vec<Entry<Body<'a>>>,
        next_penalty: Option<i32>,
    ) {
        let geometry = self.layouter.geometry;
        let width = geometry.column_width(columns as u8);
        let mut notes = NoteLines::gather(&mut entries, self, width);
        let reserve = if next_penalty >= Some(INFINITE_PENALTY) { RESERVE * geometry.line } else { 0 };
        grow_last(&mut entries, reserve);
        let (floats, method, line) = (floats_of(&entries), self.method, geometry.line);
        let is_cancelled = &|| self.layouter.workers.is_cancelled();
        let material = Material {
            entries: &entries,
            floats: &floats,
            notes: &notes.metrics,
            method,
            line,
            is_cancelled,
        };
        let plans = Self::plan(book, columns, &material);
        grow_last(&mut entries, -reserve);

        let page_count = plans.len().div_ceil(columns);
        for (page, plans) in plans.chunks(columns).enumerate() {
            let mut set = Vec::with_capacity(columns);
            for (column, plan) in plans.iter().enumerate() {
                let place = if geometry.is_rtl { columns - 1 - column } else { column } as Sp;
                let body = self.column(plan, &mut entries, &floats);
                self.report(plan, &entries, &body, book.sheets.len() + 1);
                let notes = notes.frame(plan.start.note_line..plan.end.note_line);
                set.push(Column { x: place * (width + geometry.column_gap), body, notes });
            }
            let is_last = page + 1 == page_count;
            book.current.has_columns |= columns > 1;
            book.add(set, is_last && next_penalty.is_some(), is_last && columns > 1);
            if page + 1 < page_count {
                book.turn();
            }
        }
    }

    /// Chooses the columns of a section, turning the page first if it cannot start on this one.
    fn plan(book: &mut Book<'a>, columns: usize, material: &Material<Body<'a>>) -> Vec<Plan> {
        let (line, entries) = (material.line, material.entries);
        if !book.is_empty() {
            // Columns that start on the grid end on it.
            let start = book.used + entries[0].variants[0].slices[0].glue.width;
            book.used = if columns > 1 { (start + line - PT) / line * line } else { start };
        }
        loop {
            let (room, masters) = (book.room(), book.masters);
            let succession = masters.succession(book.current.master);
            let full = |page: usize| masters[succession.after(page)].geometry.text_height;
            let height = |column: usize| if column < columns { room } else { full(column / columns) };
            let may_start = book.is_empty() || room >= RESERVE * line;
            let mut plans = may_start
                .then(|| material.paginate(Cursor::default(), height, usize::MAX))
                .flatten()
                .unwrap_or_default();
            if book.is_empty() || plans.first().is_some_and(|plan| plan.cost < LAST_RESORT) {
                let last_page = plans.len().saturating_sub(1) / columns * columns;
                if let Some(balanced) = plans
                    .get(last_page)
                    .and_then(|plan| balance(material, plan.start, height(last_page), columns))
                {
                    plans.splice(last_page.., balanced);
                }
                return plans;
            }
            book.turn();
        }
    }
}

fn grow_last(entries: &mut [Entry<Body>], by: Sp) {
    let variants = entries.last_mut().into_iter().flat_map(|entry| &mut entry.variants);
    for slice in variants.filter_map(|variant| variant.slices.last_mut()) {
        slice.height += by;
    }
}

/// The columns of a section's last page, at the least height that holds them.
fn balance(material: &Material<Body>, start: Cursor, full: Sp, columns: usize) -> Option<Vec<Plan>> {
    let fit = |lines: Sp| {
        let plans = material.paginate(start, |_| (lines * material.line).min(full), columns)?;
        plans.iter().all(|plan| plan.cost < LAST_RESORT).then_some(plans)
    };
    let heights: Vec<Sp> = (1..=full / material.line + 1).filter(|_| columns > 1).collect();
    fit(*heights.get(heights.partition_point(|&lines| fit(lines).is_none()))?)
}
