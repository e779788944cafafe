//! Turns a paragraph into the boxes, glue and penalties that the line breaker sees.

use reglet_fonts::{Cut, CutKind, Shaper, Word, grapheme_boundaries};
use reglet_model::length::Sp;

use super::Layouter;
use super::cut_words::is_inside_amount;
use crate::linebreak::{Discretionary, INFINITE_PENALTY, Item, Solid};
use crate::look::Look;
use crate::record::{GalleyParams, Object, Paragraph};
use crate::shape::spacing::{Protrusion, expansion, leaders, missing_width, script_space, word_space};
use crate::shape::{Atom, AtomKind};

const DASH_PENALTY: i32 = 10;
/// For a break in a URL or an identifier, where no hyphen is added.
const PLAIN_PENALTY: i32 = 120;
/// For a break between any two letters of a word that is longer than the line.
const LONG_WORD_PENALTY: i32 = 600;
/// For a break between any two letters of any word. Only an almost empty line is worse.
const ANYWHERE_PENALTY: i32 = 7000;

/// Which breaks within words are offered.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Breaks {
    Explicit,
    Hyphenated,
    Anywhere,
}

#[derive(Default)]
pub struct Items {
    pub items: Vec<Item>,
    /// The byte of the text at which each item starts.
    pub offsets: Vec<u32>,
}

impl Items {
    /// If a line may end at this item: the width that that adds to it.
    pub fn break_at(&self, index: usize) -> Option<Sp> {
        match self.items[index] {
            Item::Glue(_)
                if matches!(self.items[..index].last(), Some(Item::Box(_) | Item::Discretionary(_))) =>
            {
                Some(0)
            }
            Item::Penalty(penalty) if penalty < INFINITE_PENALTY => Some(0),
            Item::Discretionary(it) => Some(it.pre.map_or(0, Sp::from)),
            _ => None,
        }
    }

    /// Whether a break at this item is one of last resort, between any two letters.
    pub fn is_anywhere(&self, index: usize) -> bool {
        matches!(self.items.get(index), Some(Item::Penalty(ANYWHERE_PENALTY | LONG_WORD_PENALTY)))
    }

    /// Whether a break at this item adds a hyphen.
    pub fn is_hyphen(&self, index: usize) -> bool {
        matches!(self.items.get(index), Some(Item::Discretionary(it)) if it.pre.is_some())
    }
}

struct Itemizer<'a> {
    layouter: &'a Layouter<'a>,
    paragraph: &'a Paragraph,
    params: &'a GalleyParams,
    breaks: Breaks,
    measure: Sp,
    expansion: Sp,
    protrusion: Protrusion,
    list: Items,
    /// Whether the line has anything but its indent so far.
    has_started: bool,
}

impl Layouter<'_> {
    /// `measure` is the width to which pictures and formulas are scaled down.
    pub fn itemize(&self, paragraph: &Paragraph, breaks: Breaks, measure: Sp) -> Items {
        let params = &*paragraph.params;
        let capacity = paragraph.text.len() * 2 / 5 + 4;
        let list = Items { items: Vec::with_capacity(capacity), offsets: Vec::with_capacity(capacity) };
        let (expansion, protrusion) = (expansion(params), Protrusion::new(params));
        let mut itemizer = Itemizer {
            layouter: self,
            paragraph,
            params,
            breaks,
            measure,
            expansion,
            protrusion,
            list,
            has_started: false,
        };
        paragraph.atoms(0..paragraph.text.len(), false, |atom| itemizer.atom(&atom));
        itemizer.discourage_runt(paragraph.format.look.size * 5 / 2);
        itemizer.list
    }
}

impl Itemizer<'_> {
    fn push(&mut self, item: Item, offset: usize) {
        self.list.items.push(item);
        self.list.offsets.push(offset as u32);
    }

    fn atom(&mut self, atom: &Atom) {
        let look = &atom.run.format.look;
        match &atom.kind {
            AtomKind::Word(shaper, word) => self.word(atom, shaper, word),
            AtomKind::Missing => self.solid(Item::solid(missing_width(look)), atom.start),
            AtomKind::Space if look.verbatim && !self.has_started && self.breaks < Breaks::Anywhere => {
                self.push(Item::solid(word_space(atom, self.paragraph).width), atom.start);
            }
            AtomKind::Space => {
                // Code within a line of prose reads best in one piece.
                if look.verbatim && !self.paragraph.format.look.verbatim {
                    self.push(Item::Penalty(PLAIN_PENALTY), atom.start);
                } else if !look.verbatim && is_inside_amount(&self.paragraph.text, atom.start) {
                    let penalty =
                        if self.breaks == Breaks::Anywhere { ANYWHERE_PENALTY } else { INFINITE_PENALTY };
                    self.push(Item::Penalty(penalty), atom.start);
                }
                self.push(Item::Glue(word_space(atom, self.paragraph)), atom.start);
            }
            AtomKind::Joint(kind) => self.cut(*kind, None, look, atom.start),
            AtomKind::Object(object) => self.object(object, atom),
        }
    }

    fn solid(&mut self, item: Item, offset: usize) {
        if self.breaks == Breaks::Anywhere
            && self.has_started
            && matches!(self.list.items.last(), Some(Item::Box(_)))
        {
            self.push(Item::Penalty(ANYWHERE_PENALTY), offset);
        }
        self.has_started = true;
        self.push(item, offset);
    }

    fn word(&mut self, atom: &Atom, shaper: &Shaper, word: &Word) {
        let look = &atom.run.format.look;
        let hyphenate = self.breaks > Breaks::Explicit && look.hyphenate && !is_address(atom.text);
        let (mut at, mut x) = (0, 0);
        let mut hang_start = self.protrusion.start(atom.text, shaper, word, look);
        for cut in shaper.cuts(atom.text, word, hyphenate).iter().map(Some).chain([None]) {
            let (end, next) = cut.map_or((atom.text.len(), word.width), |cut| (cut.at as usize, cut.x));
            let width = look.scale(next) - look.scale(x);
            let hang_end = self.protrusion.end(&atom.text[..end], shaper, word, look);
            let give = (width * self.expansion / 1000) as i32;
            let solid = Solid { width, give, hang_start: hang_start as i32, hang_end: hang_end as i32 };
            match self.breaks {
                Breaks::Anywhere => self.letters(solid, &atom.text[at..end], atom.start + at, shaper),
                _ => self.solid(Item::Box(solid), atom.start + at),
            }
            if let Some(cut) = cut {
                match cut.kind {
                    // A line that ends in a dash does not end in the middle of a word.
                    CutKind::Dash if atom.text[..end].ends_with('—') => {
                        self.push(Item::Penalty(DASH_PENALTY), atom.start + end)
                    }
                    kind => self.cut(kind, Some(cut), look, atom.start + end),
                }
            }
            (at, x, hang_start) = (end, next, 0);
        }
    }

    /// Divides a box among its letters, in proportion to their widths.
    fn letters(&mut self, solid: Solid, text: &str, offset: usize, shaper: &Shaper) {
        let starts: Vec<usize> =
            [0].into_iter().chain(grapheme_boundaries(text)).chain([text.len()]).collect();
        let widths: Vec<Sp> =
            starts.windows(2).map(|pair| shaper.shape(&text[pair[0]..pair[1]]).width.into()).collect();
        let total = widths.iter().sum::<Sp>().max(1);
        for (&start, width) in starts.iter().zip(widths) {
            if start > 0 && solid.width > self.measure {
                self.push(Item::Penalty(LONG_WORD_PENALTY), offset + start);
            }
            let width = (i128::from(solid.width) * i128::from(width) / i128::from(total)) as Sp;
            self.solid(Item::solid(width + 1), offset + start);
        }
    }

    fn cut(&mut self, kind: CutKind, cut: Option<&Cut>, look: &Look, offset: usize) {
        let item = match (kind, cut) {
            (CutKind::Pattern | CutKind::SoftHyphen, Some(cut)) => {
                let pre = look.scale(cut.pre) - self.protrusion.added_hyphen(look);
                let (pre, post) = (Some(pre as i32), Some(look.scale(cut.post) as i32));
                Item::Discretionary(Discretionary { pre, post, ..Discretionary::default() })
            }
            (CutKind::Pattern | CutKind::SoftHyphen, None) => return,
            (CutKind::Dash, _) => Item::Discretionary(Discretionary::default()),
            (CutKind::Plain, _) => Item::Penalty(PLAIN_PENALTY),
            (CutKind::Script, _) => Item::Glue(script_space(look, self.params)),
        };
        self.push(item, offset);
    }

    fn object(&mut self, object: &Object, atom: &Atom) {
        let offset = atom.start;
        match *object {
            Object::Space(glue) | Object::Glue(glue) => self.push(Item::Glue(glue), offset),
            Object::Penalty(penalty) => self.push(Item::Penalty(penalty), offset),
            Object::Strut(extent) => self.push(Item::solid(extent.width), offset),
            Object::Isolate(_) => self.push(Item::solid(0), offset),
            Object::Leaders => {
                self.push(Item::Penalty(INFINITE_PENALTY), offset);
                self.push(Item::Glue(leaders(&atom.run.format.look)), offset);
            }
            Object::Break { fill, .. } => {
                for item in
                    [Item::Penalty(INFINITE_PENALTY), Item::Glue(fill), Item::Penalty(-INFINITE_PENALTY)]
                {
                    self.push(item, offset);
                }
                // Keeps what follows from being discarded, so that two breaks leave an empty line.
                self.push(Item::solid(0), offset + atom.text.len());
                self.has_started = false;
            }
            _ => {
                let is_after_box = self.has_started && matches!(self.list.items.last(), Some(Item::Box(_)));
                if is_after_box
                    && matches!(object, Object::Picture(..) | Object::Widget(..) | Object::Minipage { .. })
                {
                    self.push(Item::Penalty(PLAIN_PENALTY), offset);
                }
                let extent = self.layouter.extent(object, &atom.run.format, self.measure);
                self.solid(Item::solid(extent.width), offset);
            }
        }
    }

    /// Charges for breaks that would leave a last line shorter than `least`, or only the end of a word.
    fn discourage_runt(&mut self, least: Sp) {
        let (penalty, mut width, mut is_last_word) = (self.params.runt_penalty, 0, true);
        for index in (1..self.list.items.len()).rev().take_while(|_| penalty > 0).take(24) {
            let follows_box = matches!(self.list.items[index - 1], Item::Box(_));
            match &mut self.list.items[index] {
                Item::Box(solid) => width += solid.width,
                Item::Discretionary(it) if width < least || (is_last_word && it.pre.is_some()) => {
                    it.surcharge = penalty
                }
                Item::Glue(glue) if width < least && follows_box => {
                    (width, is_last_word) = (width + glue.width, false);
                    self.list.items.insert(index, Item::Penalty(penalty));
                    self.list.offsets.insert(index, self.list.offsets[index]);
                }
                Item::Discretionary(_) => {}
                _ => return,
            }
        }
    }
}

/// A hyphen added to one of these could be taken for a part of it.
fn is_address(word: &str) -> bool {
    word.len() > 6 && (word.contains(['_', '@', '\\']) || word.contains("://") || word.starts_with("www."))
}
