//! The numbers of pages.

use reglet_style::numbering::Numbering;

use crate::frame::Sheet;
use crate::record::Composed;

/// Pages that count on in the same digits.
#[derive(Clone, Copy, Debug)]
pub struct LabelRange {
    /// The index of its first page, and that page's number.
    pub start: usize,
    pub first_number: i64,
    pub numbering: Numbering,
    /// A master has started the count again, as for the next of many letters in one file.
    starts_part: bool,
}

/// How pages are numbered.
#[derive(Clone, Debug)]
pub struct PageLabels {
    pub ranges: Vec<LabelRange>,
    /// The index of the first page of each part but the first, and then the number of pages.
    part_ends: Vec<usize>,
}

impl PageLabels {
    pub(crate) fn new(sheets: &[Sheet], composed: &Composed) -> Self {
        let (keys, mut ranges) = (&composed.style.keys().page, Vec::<LabelRange>::new());
        let (body, mut number) = (sheets.iter().position(|sheet| sheet.starts_body).unwrap_or(0), 0);
        for (start, sheet) in sheets.iter().enumerate() {
            let master = &composed.masters[sheet.master];
            let usual = if start < body { keys.front_numbering.unwrap_or_default() } else { keys.numbering };
            let numbering = master.numbering().unwrap_or(usual);
            let restart =
                master.first_number().filter(|_| sheet.selects_master).map(|it| i64::from(it.max(1)));
            number = restart.unwrap_or(if start == body { 1 } else { number + 1 });
            if restart.is_some()
                || start == body
                || ranges.last().is_none_or(|last| last.numbering != numbering)
            {
                ranges.push(LabelRange {
                    start,
                    first_number: number,
                    numbering,
                    starts_part: restart.is_some(),
                });
            }
        }
        let part_ends = ranges.iter().filter(|range| range.starts_part).map(|range| range.start);
        Self { part_ends: part_ends.chain([sheets.len()]).collect(), ranges }
    }

    pub fn label(&self, index: usize) -> String {
        let range = self.ranges[..self.ranges.partition_point(|range| range.start <= index)].last();
        range.map(|it| it.numbering.format(it.first_number + (index - it.start) as i64)).unwrap_or_default()
    }

    /// The label of the last page before a master starts the count again.
    pub fn last_label(&self, index: usize) -> String {
        let end = self.part_ends.get(self.part_ends.partition_point(|&end| end <= index));
        self.label(end.map_or(index, |end| end - 1))
    }
}
