//! Sets one line: its glue, its expansion, its visual order and its glyphs.

use reglet_fonts::{CutKind, Shaper, Word};
use reglet_model::length::{Glue, Sp};
use unicode_bidi::{BidiInfo, Level};

use super::painter::{Origin, Painter, Pen};
use crate::frame::Line;
use crate::linebreak::{GlueSet, Totals};
use crate::record::Object;
use crate::shape::spacing::{Protrusion, expansion, leaders, missing_width, script_space, word_space};
use crate::shape::{Atom, AtomKind};

/// A rescued line that would stretch more than this many times its due is left ragged.
const RAGGED_RATIO: f64 = 3.0;

/// An atom with its size in the line.
pub(super) struct SetAtom<'a> {
    pub atom: Atom<'a>,
    /// The part of its width that font expansion acts on.
    letters: Sp,
    /// The rest of its width. For a word it is the glue between all its characters.
    glue: Glue,
    pub x: Sp,
    pub width: Sp,
}

fn script_cuts<'w>(shaper: &Shaper, word: &'w Word, text: &str) -> impl Iterator<Item = u32> + 'w {
    let cuts = if text.is_ascii() { &[] } else { shaper.cuts(text, word, false) };
    cuts.iter().filter(|cut| cut.kind == CutKind::Script).map(|cut| cut.at)
}

fn is_discardable(cell: &SetAtom) -> bool {
    matches!(
        cell.atom.kind,
        AtomKind::Space | AtomKind::Object(Object::Space(_) | Object::Glue(_) | Object::Penalty(_))
    )
}

impl Painter<'_> {
    pub(super) fn line(&mut self, line: &Line, origin: Origin) {
        let mut cells = Vec::with_capacity((line.end - line.start) as usize / 2 + 1);
        let range = line.start as usize..line.end as usize;
        line.paragraph.atoms(range, line.ends_in_hyphen, |atom| cells.push(self.cell(atom, line)));
        // The space at the end of a line is kept for readers, and takes no room.
        let kept = if line.is_last {
            cells.len()
        } else {
            cells.len() - cells.iter().rev().take_while(|cell| is_discardable(cell)).count()
        };
        for cell in &mut cells[kept..] {
            cell.glue = Glue::default();
        }
        let (start, expansion) = justify(&mut cells, kept, line);
        arrange(&mut cells, kept, start, line);
        let baseline = origin.moved(line.left.into(), line.baseline.into());
        for (index, cell) in cells.iter().enumerate() {
            self.atom(cell, baseline, expansion, line);
            if index < kept {
                self.decorate(cell, baseline);
            }
        }
        self.frames(&cells[..kept], baseline);
    }

    fn cell<'p>(&self, atom: Atom<'p>, line: &Line) -> SetAtom<'p> {
        let (params, format) = (&*line.paragraph.params, &atom.run.format);
        let look = &format.look;
        let (letters, glue) = match &atom.kind {
            AtomKind::Word(shaper, word) => {
                let cuts = if line.ends_in_hyphen && word.glyphs.iter().any(|glyph| glyph.added_hyphen) {
                    0
                } else {
                    script_cuts(shaper, word, atom.text).count()
                };
                let stretch = if cuts > 0 { script_space(look, params).stretch * cuts as Sp } else { 0 };
                (look.scale(word.width), Glue { stretch, ..Glue::default() })
            }
            AtomKind::Missing => (0, Glue::fixed(missing_width(look))),
            AtomKind::Space => (0, word_space(&atom, line.paragraph)),
            AtomKind::Joint(CutKind::Script) => (0, script_space(look, params)),
            AtomKind::Joint(_) => (0, Glue::default()),
            AtomKind::Object(Object::Space(glue) | Object::Glue(glue) | Object::Break { fill: glue, .. }) => {
                (0, *glue)
            }
            AtomKind::Object(Object::Leaders) => (0, leaders(look)),
            AtomKind::Object(object) => {
                (0, Glue::fixed(self.layouter.extent(object, format, line.measure.into()).width))
            }
        };
        SetAtom { atom, letters, glue, x: 0, width: 0 }
    }

    fn atom(&mut self, cell: &SetAtom, baseline: Origin, expansion: i32, line: &Line) {
        let (atom, look) = (&cell.atom, &cell.atom.run.format.look);
        let at = baseline.moved(cell.x, -look.rise);
        let pen = Pen {
            expansion,
            is_rtl: atom.segment.level % 2 == 1,
            ..Pen::new(atom.run.slot, atom.space_font(), look)
        };
        match &atom.kind {
            AtomKind::Word(shaper, word) if shaper.font().is_color() => {
                self.color_word(pen, shaper, word, atom.text, at)
            }
            AtomKind::Word(shaper, word) if cell.glue.stretch == 0 => {
                self.word(Pen { font: shaper.font(), ..pen }, word, atom.text, at, |_| 0)
            }
            AtomKind::Word(shaper, word) => {
                let cuts: Vec<u32> = script_cuts(shaper, word, atom.text).collect();
                let added = at.length(cell.width - expanded(cell.letters, expansion));
                let shift = |byte: u32| {
                    let before = cuts.partition_point(|&cut| cut <= byte);
                    added * (if pen.is_rtl { cuts.len() - before } else { before }) as Sp
                        / cuts.len().max(1) as Sp
                };
                self.word(Pen { font: shaper.font(), ..pen }, word, atom.text, at, shift);
            }
            AtomKind::Missing => self.missing(pen, atom.text, at),
            AtomKind::Joint(_) => {}
            AtomKind::Space | AtomKind::Object(Object::Space(_) | Object::Break { .. }) => {
                // A space that takes no room at the left end of a line must not lie on the last letter.
                let hidden = if pen.is_rtl && cell.width == 0 { -look.scale(atom.segment.space) } else { 0 };
                self.glyph(pen, atom.segment.space_glyph, " ", at.moved(hidden, 0));
            }
            AtomKind::Object(object) => self.object(object, cell, at, line),
        }
    }
}

fn expanded(width: Sp, expansion: i32) -> Sp {
    width + width * Sp::from(expansion) / 1000
}

/// How far the first and the last letter hang into the margins.
fn hangs(cells: &[SetAtom], line: &Line) -> (Sp, Sp) {
    let protrusion = Protrusion::new(&line.paragraph.params);
    let hang = |cell: Option<&SetAtom>, at_end: bool| match cell.map(|cell| (&cell.atom, &cell.atom.kind)) {
        Some((atom, AtomKind::Word(shaper, word))) => match at_end {
            false => protrusion.start(atom.text, shaper, word, &atom.run.format.look),
            true if line.ends_in_hyphen => protrusion.added_hyphen(&atom.run.format.look),
            true => protrusion.end(atom.text, shaper, word, &atom.run.format.look),
        },
        _ => 0,
    };
    (hang(cells.first(), false), hang(cells.last(), true))
}

/// Gives each cell its width. Returns where the first starts, and the font expansion.
///
/// Expansion takes up what it can before the glue is set, since the eye notices it less.
fn justify(cells: &mut [SetAtom], kept: usize, line: &Line) -> (Sp, i32) {
    let params = &line.paragraph.params;
    let (hang_start, hang_end) = hangs(&cells[..kept], line);
    let letters: Sp = cells.iter().map(|cell| cell.letters).sum();
    let mut totals = Totals { width: letters - hang_start - hang_end, ..Totals::default() };
    let fill = line.fitted_fill.map_or(params.breaking.par_fill_skip, |width| Glue::fixed(width.into()));
    let skips = [params.breaking.left_skip, params.breaking.right_skip]
        .into_iter()
        .chain(line.is_last.then_some(fill));
    for glue in skips.chain(cells.iter().map(|cell| cell.glue)) {
        totals.add_glue(glue);
    }

    let (width, most) = (Sp::from(line.width), expansion(params));
    let excess = width - totals.width;
    let is_ragged = excess > 0
        && line.is_rescued
        && (excess - letters * most / 1000) as f64 > RAGGED_RATIO * totals.stretch[0] as f64;
    let takes_up = letters > 0 && (excess < 0 || (totals.order() == 0 && !is_ragged));
    let expansion = if takes_up { (excess * 1000 / letters).clamp(-most, most) as i32 } else { 0 };
    totals.width += expanded(letters, expansion) - letters;
    let mut set = GlueSet::new(&totals, if is_ragged && totals.order() == 0 { totals.width } else { width });
    // The breaker's widths can differ from the shaped ones by a kern, which the spaces absorb.
    if set.excess < 0 && set.give > 0 && set.overfull() < line.paragraph.format.look.size / 8 {
        let extra = set.overfull() as f64 / set.give as f64;
        for cell in cells.iter_mut() {
            cell.glue.shrink += (cell.glue.shrink as f64 * extra) as Sp;
        }
        set.give += set.overfull();
    }
    for cell in cells {
        cell.width = expanded(cell.letters, expansion) + set.size(cell.glue);
    }
    (set.size(params.breaking.left_skip) - hang_start, expansion)
}

/// Gives each cell its place, in visual order. The cells themselves stay in reading order.
fn arrange(cells: &mut [SetAtom], kept: usize, start: Sp, line: &Line) {
    let is_rtl = line.paragraph.runs_leftward();
    let mut x = if is_rtl {
        Sp::from(line.width) - start - cells.iter().map(|cell| cell.width).sum::<Sp>()
    } else {
        start
    };
    let mut place = |cell: &mut SetAtom| {
        cell.x = x;
        x += cell.width;
    };
    if !is_rtl && cells.iter().all(|cell| cell.atom.segment.level == 0) {
        for cell in cells {
            place(cell);
        }
        return;
    }
    // Rule L1 of the bidi algorithm: what trails a line, and what fills one, is at the paragraph's level.
    let level = |(index, cell): (usize, &SetAtom)| {
        let is_filler = matches!(cell.atom.kind, AtomKind::Object(Object::Break { .. } | Object::Leaders));
        let number = if index >= kept || is_filler { is_rtl.into() } else { cell.atom.segment.level };
        Level::new(number).unwrap_or(Level::ltr())
    };
    let levels: Vec<Level> = cells.iter().enumerate().map(level).collect();
    for index in BidiInfo::reorder_visual(&levels) {
        place(&mut cells[index]);
    }
}
