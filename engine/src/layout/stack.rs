//! Assembles broken paragraphs and the nodes between them into entries for the paginator.

use reglet_model::length::{Glue, Sp};

use super::Layouter;
use crate::frame::{Body, Content, Entry, Frame, Piece, Placed, Slice, Strip, narrow};
use crate::linebreak::INFINITE_PENALTY;
use crate::record::{Band, Float, Gap, Indents, Label, Mark, Node, Paragraph, Sides, Wrap, marks_in};

/// Lines whose indents are still to be honoured.
#[derive(Default)]
struct Cutout {
    indents: Indents,
    used: usize,
    /// The height that is left of a figure that stands in it. No page may end there, and only text may pass it.
    filled: Option<Sp>,
}

impl Cutout {
    /// Adds to the indents of the next lines, as a drop cap beside a figure does.
    fn add(&mut self, indents: &[Sides]) {
        if self.rest().is_empty() {
            *self = Self::default();
        }
        self.indents.resize(self.indents.len().max(self.used + indents.len()), Sides::NONE);
        for (sum, &own) in self.indents[self.used..].iter_mut().zip(indents) {
            *sum = *sum + own;
        }
    }

    fn rest(&self) -> &[Sides] {
        self.indents.get(self.used..).unwrap_or_default()
    }

    /// Makes the indents reach to the foot of the figure, for lines of this height that start below a gap.
    fn fit(&mut self, gap: Sp, line: Sp) {
        if let (Some(left), Some(&indent)) = (&mut self.filled, self.indents.first()) {
            *left = (*left - if self.used > 0 { gap } else { 0 }).max(0);
            self.indents.resize(self.used + (*left as u64).div_ceil(line.max(1) as u64) as usize, indent);
        }
    }
}

pub struct Stacker<'l, 'a> {
    layouter: &'l Layouter<'l>,
    pub width: Sp,
    pub entries: Vec<Entry<Body<'a>>>,
    gap: Option<Gap>,
    snap: Option<Sp>,
    /// What goes with the top of the next slice.
    attached: Vec<Placed<'a>>,
    labels: Vec<&'a Label>,
    bands: Vec<Band>,
    /// So many of the open bands have a slice already.
    bands_begun: usize,
    cutout: Cutout,
}

impl<'l, 'a> Stacker<'l, 'a> {
    pub fn new(layouter: &'l Layouter<'l>, width: Sp) -> Self {
        let (attached, labels, bands) = (Vec::new(), Vec::new(), Vec::new());
        Self {
            layouter,
            width,
            entries: Vec::new(),
            gap: None,
            snap: None,
            attached,
            labels,
            bands,
            bands_begun: 0,
            cutout: Cutout::default(),
        }
    }

    /// `broken` is the node's paragraph, if that was broken beforehand.
    pub fn add(&mut self, node: &'a Node, broken: Option<Entry<Body<'a>>>) {
        match node {
            Node::Paragraph(paragraph) => self.paragraph(paragraph, broken),
            &Node::Gap(gap) => {
                let joined =
                    |old: Gap| Gap { space: old.space + gap.space, penalty: old.penalty.min(gap.penalty) };
                self.gap = Some(self.gap.map_or(gap, joined));
            }
            &Node::Strut(height) => self.push(Entry::fixed(vec![Slice { height, ..Slice::default() }])),
            &Node::Snap(below) => self.snap = Some(below),
            &Node::Mark(mark) => self.attached.push(marker(mark)),
            &Node::MarkPrevious(mark) => self.mark_previous(mark),
            Node::Label(label) => self.labels.push(label),
            Node::Shape(indents) => self.cutout.add(indents),
            &Node::Rule(band, thickness) => self.rule(band, thickness),
            &Node::BeginBand(band) => {
                self.clear();
                self.bands.push(band);
            }
            Node::EndBand => {
                self.bands.pop();
                self.bands_begun = self.bands_begun.min(self.bands.len());
            }
            Node::Table(table) => {
                self.clear();
                let slices = self.layouter.table(table, self.width);
                if !slices.is_empty() {
                    self.push(Entry::fixed(slices));
                }
            }
            Node::Float(float) => self.float(float),
            Node::Wrap(wrap) => self.wrap(wrap),
            Node::Section(_) => {}
        }
    }

    pub fn extend(&mut self, nodes: &'a [Node]) {
        for node in nodes {
            self.add(node, None);
        }
    }

    /// Ends the list, or a section of it.
    pub fn take(&mut self) -> Vec<Entry<Body<'a>>> {
        self.clear();
        self.snap = None;
        std::mem::take(&mut self.entries)
    }

    /// Ends the list, keeping marks that nothing came after.
    pub fn finish(mut self) -> Vec<Entry<Body<'a>>> {
        self.clear();
        if !self.attached.is_empty() || !self.labels.is_empty() {
            self.gap = Some(Gap::TIE);
            self.push(Entry::fixed(vec![Slice {
                content: Body { baseline: Some(0), ..Body::default() },
                ..Slice::default()
            }]));
        }
        self.entries
    }

    fn paragraph(&mut self, paragraph: &'a Paragraph, broken: Option<Entry<Body<'a>>>) {
        self.cutout.fit(self.gap.map_or(0, |gap| gap.space.width), paragraph.format.look.line());
        let cutout = self.cutout.rest();
        let mut entry = broken
            .filter(|_| cutout.is_empty())
            .unwrap_or_else(|| self.layouter.break_paragraph(paragraph, self.width, cutout, false));
        if let Some(below) = self.snap.take() {
            entry.variants.truncate(1);
            let slices = &mut entry.variants[0].slices;
            let height = below + slices.iter().map(|slice| slice.height).sum::<Sp>();
            lower(&mut slices[0], (-height).rem_euclid(self.layouter.geometry.line));
        }
        let covered = cutout.len();
        if self.cutout.filled.is_some() && covered > 0 {
            let slices = &mut entry.variants[0].slices;
            for slice in slices.iter_mut().take(covered).skip(1) {
                slice.penalty = INFINITE_PENALTY;
            }
            if self.cutout.used > 0 {
                self.gap = Some(Gap {
                    space: Glue::fixed(self.gap.map_or(0, |gap| gap.space.width)),
                    penalty: INFINITE_PENALTY,
                });
            }
        }
        let slices = &entry.variants[0].slices;
        let (count, height) = (slices.len(), slices.iter().map(|slice| slice.height).sum::<Sp>());
        self.push(entry);
        self.cutout.filled = self.cutout.filled.map(|left| left - height);
        self.cutout.used += count;
    }

    /// Moves down past a figure that text was wrapping around.
    fn clear(&mut self) {
        let Some(height) = self.cutout.filled else { return };
        let cutout = std::mem::take(&mut self.cutout);
        if height > 0 {
            let later = if cutout.used > 0 { self.gap.replace(Gap::TIE) } else { None };
            self.push(Entry::fixed(vec![Slice { height, ..Slice::default() }]));
            self.gap = later;
        }
    }

    fn rule(&mut self, band: Band, thickness: Sp) {
        self.clear();
        let ((x, width), line) = (band.extent(self.width), self.layouter.geometry.line);
        let rule = Placed {
            x,
            y: (line - thickness) / 2,
            height: thickness,
            content: Content::Rule(width, band.color),
        };
        let content = Body {
            content: Content::Frame([rule].into()),
            baseline: Some(narrow(line * 7 / 10)),
            extra: None,
        };
        self.push(Entry::fixed(vec![Slice { height: line, content, ..Slice::default() }]));
    }

    fn float(&mut self, float: &'a Float) {
        self.clear();
        let slices = self.layouter.pieces(&float.nodes, self.width);
        let height: Sp = slices.iter().map(|slice| slice.glue.width + slice.height).sum();

        // A note must follow the notes before it, and what is taller than a page has to be broken.
        let must_stay = marks_in(&float.nodes).iter().any(|mark| matches!(mark, Mark::Note(_)))
            || !self.labels.is_empty()
            || !self.bands.is_empty();
        let Gap { space: glue, penalty } = self.gap.unwrap_or_default();
        if slices.is_empty() {
            return;
        }
        if must_stay || height + float.skip.width > self.layouter.geometry.text_height {
            self.gap = Some(Gap { space: float.skip, penalty });
            self.push(Entry::fixed(slices));
            self.gap = Some(Gap { space: float.skip, penalty: 0 });
            return;
        }
        // The space around a float is part of it, so that none is left behind when it moves.
        let (above, frame) = ((float.skip.width - glue.width).max(0), Frame::natural(slices));
        let height = above + frame.height + float.skip.width;
        let content = Body { content: Content::Frame([frame.placed(0, above)].into()), ..Body::default() };
        self.gap = Some(Gap { space: Glue { width: glue.width, ..float.skip }, penalty });
        self.push(Entry {
            is_float: true,
            ..Entry::fixed(vec![Slice { height, resume: -above, content, ..Slice::default() }])
        });
    }

    fn wrap(&mut self, wrap: &'a Wrap) {
        self.clear();
        let (frame, line) = (self.layouter.frame(&wrap.nodes, wrap.width), self.layouter.geometry.line);
        // No page may end beside a figure, so one that might not fit on any is set in place, and can break.
        if frame.height > self.layouter.geometry.text_height * 9 / 10 {
            let penalty = self.gap.map_or(0, |gap| gap.penalty);
            self.gap = Some(Gap { space: Glue::fixed(line), penalty });
            self.push(Entry::fixed(self.layouter.pieces(&wrap.nodes, self.width)));
            self.gap = Some(Gap { space: Glue::fixed(line), penalty: 0 });
            return;
        }
        // The margin counts too, since labels hang in it and the text may outlast the list that has it.
        let (taken, drop) = (wrap.margin.max(0) + wrap.width + wrap.gap, line / 5);
        let indents = vec![Sides::directed(taken, 0, wrap.on_right)];
        self.cutout = Cutout { indents, used: 0, filled: Some(frame.height + drop + wrap.gap / 3) };
        let x = if wrap.on_right { self.width - wrap.margin - wrap.width } else { wrap.margin };
        self.attached.push(frame.placed(x, drop));
    }

    fn mark_previous(&mut self, mark: Mark) {
        match self.entries.last_mut() {
            None => self.attached.push(marker(mark)),
            Some(entry) => {
                for slice in entry.variants.iter_mut().filter_map(|variant| variant.slices.last_mut()) {
                    prepend(slice, vec![marker(mark)]);
                }
            }
        }
    }

    fn push(&mut self, mut entry: Entry<Body<'a>>) {
        let Gap { space: glue, penalty } = self.gap.take().unwrap_or_default();
        let has_baseline = entry.variants[0].slices[0].content.baseline.is_some();
        let labels = if has_baseline { std::mem::take(&mut self.labels) } else { Vec::new() };
        let attached = std::mem::take(&mut self.attached);
        for variant in &mut entry.variants {
            let first = &mut variant.slices[0];
            (first.glue, first.penalty) = (glue, penalty);
            for label in labels.iter().rev() {
                self.set_label(label, first);
            }
            if !attached.is_empty() {
                prepend(first, attached.clone());
            }
            for (index, slice) in variant.slices.iter_mut().enumerate().filter(|_| !self.bands.is_empty()) {
                let strip = |(depth, band): (usize, &Band)| {
                    let (x, width) = band.extent(self.width);
                    Strip { x, width, color: band.color, goes_on: depth < self.bands_begun || index > 0 }
                };
                slice
                    .content
                    .extra
                    .get_or_insert_default()
                    .strips
                    .splice(..0, self.bands.iter().enumerate().map(strip));
            }
        }
        self.bands_begun = self.bands.len();
        self.entries.push(entry);
    }

    fn set_label(&self, label: &'a Label, slice: &mut Piece<'a>) {
        let frame = Frame::natural(
            self.layouter.break_paragraph(&label.paragraph, label.width, &[], false).into_best(),
        );
        let Sides { left, right } = self.cutout.rest().first().copied().unwrap_or_default();
        let x = if label.from_right {
            self.width - right - label.offset - label.width
        } else {
            left + label.offset
        };
        let mut y = Sp::from(slice.content.baseline.unwrap_or(0)) - label.rise - frame.baseline.unwrap_or(0);
        if label.has_strut || frame.items.len() > 1 || slice.height == 0 {
            lower(slice, (-y).max(0));
            y = y.max(0);
            slice.height = slice.height.max(y + frame.height);
        }
        prepend(slice, vec![frame.placed(x, y)]);
    }
}

fn marker<'a>(mark: Mark) -> Placed<'a> {
    Placed { x: 0, y: 0, height: 0, content: Content::Mark(mark) }
}

fn prepend<'a>(slice: &mut Piece<'a>, mut items: Vec<Placed<'a>>) {
    items.push(Placed {
        x: 0,
        y: 0,
        height: slice.height,
        content: std::mem::take(&mut slice.content.content),
    });
    slice.content.content = Content::Frame(items.into());
}

/// Adds space at the top of a slice.
fn lower(slice: &mut Piece, by: Sp) {
    if by > 0 {
        let content = std::mem::take(&mut slice.content.content);
        slice.content.content =
            Content::Frame([Placed { x: 0, y: by, height: slice.height, content }].into());
        slice.content.baseline = slice.content.baseline.map(|baseline| narrow(Sp::from(baseline) + by));
        slice.height += by;
    }
}
