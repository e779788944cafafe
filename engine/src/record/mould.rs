//! The rows of a long table that hold only plain text, in a tenth of the memory.
//!
//! Such a cell is composed like any other. Then it keeps its text, and all else goes into a mould that it shares
//! with the cells above and below. Its paragraph is cast again whenever one is needed.

use std::sync::atomic::AtomicI32;
use std::sync::{Arc, OnceLock};

use reglet_model::Location;
use smol_str::SmolStr;

use super::{Cell, GalleyParams, HorizontalList, Node, Paragraph, Place, TableRow};
use crate::ids::NodeId;
use crate::look::Format;

/// So many of a column's latest moulds are tried for a cell.
const RECENT: usize = 12;

/// A cell in each column.
pub struct PlainRow {
    pub cells: Box<[PlainCell]>,
    /// The cells as they were composed, if the row is so tall that a page may end in it.
    pub kept: OnceLock<Box<[Cell]>>,
}

pub struct PlainCell {
    pub text: SmolStr,
    pub slot: NodeId,
    mould: u32,
    /// Its place in the input, from its mould's.
    place: (u32, u32),
    /// Its natural width, once that has been measured, if it is simple enough to be set word by word.
    pub width: AtomicI32,
}

impl PlainCell {
    pub const UNMEASURED: i32 = i32::MAX;
}

pub struct Mould {
    /// The cell without its content.
    pub shell: Cell,
    /// `None` for an empty cell.
    pub setting: Option<TextSetting>,
}

#[derive(Clone)]
pub struct TextSetting {
    pub params: Arc<GalleyParams>,
    /// That of the paragraph, which gives its strut, and that of its one run.
    pub format: Arc<Format>,
    pub text_format: Arc<Format>,
    location: Location,
    pub is_rtl: Option<bool>,
}

impl TextSetting {
    fn of(paragraph: &Paragraph) -> Self {
        let Paragraph { params, format, location, is_rtl, runs, .. } = paragraph;
        let text_format = runs[0].format.clone();
        Self {
            params: params.clone(),
            format: format.clone(),
            text_format,
            location: location.clone(),
            is_rtl: *is_rtl,
        }
    }

    fn is_that_of(&self, paragraph: &Paragraph) -> bool {
        Arc::ptr_eq(&self.params, &paragraph.params)
            && Arc::ptr_eq(&self.format, &paragraph.format)
            && Arc::ptr_eq(&self.text_format, &paragraph.runs[0].format)
            && self.is_rtl == paragraph.is_rtl
            && paragraph.location.relative_to(&self.location).is_some()
    }
}

/// Whether the cell is empty, or one run of text.
fn is_plain(cell: &Cell) -> bool {
    let is_one_run = |it: &Paragraph| {
        matches!(&*it.runs, [run] if run.object.is_none() && run.link.is_none())
            && it.marks.is_empty()
            && !it.is_counted
    };
    (cell.colspan, cell.rowspan) == (1, 1)
        && (cell.nodes.is_empty() || matches!(&*cell.nodes, [Node::Paragraph(it)] if is_one_run(it)))
}

fn shell(cell: &Cell) -> Cell {
    Cell { nodes: Box::default(), look: cell.look.clone(), ..*cell }
}

#[derive(Default)]
pub struct Moulds {
    all: Vec<Mould>,
    /// For each column, the indices of its latest.
    recent: Vec<Vec<u32>>,
}

impl Moulds {
    pub fn of(&self, cell: &PlainCell) -> &Mould {
        &self.all[cell.mould as usize]
    }

    /// Records a row that has a cell in each column.
    pub fn row(&mut self, cells: Vec<Cell>) -> TableRow {
        if !cells.iter().all(is_plain) {
            return TableRow::Cells(cells);
        }
        self.recent.resize_with(cells.len(), Vec::new);
        TableRow::Plain(PlainRow {
            cells: cells.iter().map(|cell| self.cell(cell)).collect(),
            kept: OnceLock::new(),
        })
    }

    fn cell(&mut self, cell: &Cell) -> PlainCell {
        let paragraph = if let [Node::Paragraph(paragraph)] = &*cell.nodes { Some(paragraph) } else { None };
        let fits = |mould: &Mould| {
            let is_set_alike = match (&mould.setting, paragraph) {
                (Some(setting), Some(paragraph)) => setting.is_that_of(paragraph),
                (setting, paragraph) => setting.is_none() && paragraph.is_none(),
            };
            is_set_alike && mould.shell.look == cell.look
        };
        let known = self.find(cell.column, fits);
        let mould = known.unwrap_or_else(|| {
            self.add(Mould { shell: shell(cell), setting: paragraph.map(TextSetting::of) })
        });
        PlainCell {
            text: paragraph.map_or_else(SmolStr::default, |it| SmolStr::new(&it.text)),
            slot: paragraph.map_or(NodeId::ARTIFACT, |it| it.runs[0].slot),
            mould,
            place: paragraph.and_then(|it| it.location.relative_to(&it.location)).unwrap_or_default(),
            width: PlainCell::UNMEASURED.into(),
        }
    }

    fn find(&self, column: u32, fits: impl Fn(&Mould) -> bool) -> Option<u32> {
        let recent = self.recent[column as usize].iter().rev().take(RECENT);
        recent.copied().find(|&index| fits(&self.all[index as usize]))
    }

    fn add(&mut self, mould: Mould) -> u32 {
        let index = self.all.len() as u32;
        self.recent[mould.shell.column as usize].push(index);
        self.all.push(mould);
        index
    }

    /// Moves a cell that has text to a mould with other parameters.
    pub fn change_params(
        &mut self,
        cell: &mut PlainCell,
        change: impl FnOnce(&Arc<GalleyParams>) -> Arc<GalleyParams>,
    ) {
        let Mould { shell: own, setting: Some(old) } = self.of(cell) else { return };
        let (own, new) = (shell(own), TextSetting { params: change(&old.params), ..old.clone() });
        let sample = new.cast(cell);
        let fits = |it: &Mould| {
            it.shell.look == own.look && it.setting.as_ref().is_some_and(|it| it.is_that_of(&sample))
        };
        cell.mould =
            self.find(own.column, fits).unwrap_or_else(|| self.add(Mould { shell: own, setting: Some(new) }));
    }

    /// The cell as it was composed.
    pub fn cast(&self, cell: &PlainCell) -> Cell {
        let mould = self.of(cell);
        let nodes = mould.setting.iter().map(|setting| Node::Paragraph(setting.cast(cell))).collect();
        Cell { nodes, ..shell(&mould.shell) }
    }

    pub fn cast_row(&self, row: &PlainRow) -> Box<[Cell]> {
        row.cells.iter().map(|cell| self.cast(cell)).collect()
    }
}

impl TextSetting {
    pub fn locate(&self, cell: &PlainCell) -> Location {
        self.location.at(cell.place.0, cell.place.1)
    }

    fn cast(&self, cell: &PlainCell) -> Paragraph {
        let mut list = HorizontalList::default();
        list.push_text(&cell.text, Place { slot: cell.slot, link: None, format: &self.text_format });
        list.finish(self.params.clone(), self.format.clone(), self.locate(cell), self.is_rtl)
    }
}
