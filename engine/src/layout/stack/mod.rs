//! Assembles broken paragraphs and the nodes between them into entries for the paginator.

mod figures;
mod labels;
mod panels;

use reglet_model::length::{Glue, Sp};

use super::Layouter;
use super::contour::{Contour, Lines, ObstacleKind};
use crate::frame::{Body, Content, Entry, Piece, Placed, Slice, Strip, narrow};
use crate::linebreak::INFINITE_PENALTY;
use crate::record::{Band, Gap, Label, Mark, Node, Paragraph, Table};

/// In ems: text goes below a figure rather than into a narrower space beside it.
const NARROWEST_TEXT: Sp = 6;

pub struct Stacker<'l, 'a> {
    pub layouter: &'l Layouter<'l>,
    pub width: Sp,
    pub entries: Vec<Entry<Body<'a>>>,
    /// The gap before the next material, and whether its space is the user's own.
    gap: Option<Gap>,
    is_users_gap: bool,
    /// As after [`Node::Avoid`].
    is_avoided: bool,
    /// The least space below a figure that has just been set in place.
    least_space: Option<Glue>,
    /// As in [`Node::Snap`].
    snap: Option<Sp>,
    /// What goes with the top of the next slice.
    attached: Vec<Placed<'a>>,
    /// What waits for the next line.
    labels: Vec<&'a Label>,
    bands: Vec<Band>,
    /// So many of the open bands have a slice already.
    bands_begun: usize,
    contour: Contour<'a>,
}

impl<'l, 'a> Stacker<'l, 'a> {
    pub fn new(layouter: &'l Layouter<'l>, width: Sp) -> Self {
        Self {
            layouter,
            width,
            entries: Vec::new(),
            gap: None,
            is_users_gap: false,
            is_avoided: false,
            least_space: None,
            snap: None,
            attached: Vec::new(),
            labels: Vec::new(),
            bands: Vec::new(),
            bands_begun: 0,
            contour: Contour::default(),
        }
    }

    /// `broken` is the node's paragraph, if that was broken beforehand as if nothing stood beside it.
    pub fn add(&mut self, node: &'a Node, broken: Option<Entry<Body<'a>>>) {
        match node {
            Node::Paragraph(paragraph) => self.paragraph(paragraph, broken),
            &Node::Gap(gap) => self.add_gap(gap),
            &Node::UsersGap(gap) => {
                self.drop_space_below_float();
                self.add_gap(gap);
                self.is_users_gap = true;
            }
            Node::Avoid => self.is_avoided = true,
            &Node::Strut(height) => self.strut(height),
            &Node::Snap(below) => self.snap = Some(below),
            &Node::Mark(mark) => self.attached.push(marker(mark)),
            &Node::MarkPrevious(mark) => self.mark_previous(mark),
            Node::Label(label) => self.labels.push(label),
            Node::Shape(serial, indents) => self.contour.add_shape(*serial, indents),
            &Node::EndShapes(serial) => self.contour.end_shapes(serial),
            &Node::Rule(band, thickness) => self.rule(band, thickness),
            &Node::BeginBand(band) => {
                self.clear();
                self.bands.push(band);
            }
            Node::EndBand => {
                self.clear();
                self.bands.pop();
                self.bands_begun = self.bands_begun.min(self.bands.len());
            }
            Node::Table(table) => self.table(table),
            Node::Panel(panel) => self.panel(panel),
            Node::Row(row) => self.row(row),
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
        self.keep_placed();
        self.snap = None;
        std::mem::take(&mut self.entries)
    }

    /// Ends the list, keeping marks and labels that nothing came after.
    pub fn finish(mut self) -> Vec<Entry<Body<'a>>> {
        self.clear();
        if !self.attached.is_empty() || !self.labels.is_empty() {
            self.gap = Some(Gap::TIE);
            let content = Body { baseline: Some(0), ..Body::default() };
            self.block(&Lines::plain(Default::default(), 0), |_| vec![Slice { content, ..Slice::default() }]);
            self.clear();
        }
        self.entries
    }

    fn add_gap(&mut self, gap: Gap) {
        let joined = |old: Gap| Gap { space: old.space + gap.space, penalty: old.penalty.min(gap.penalty) };
        self.gap = Some(self.gap.map_or(gap, joined));
    }

    /// Moves down over the waiting gap. Beside an obstacle it is rigid, and no place for a page to end.
    fn take_gap(&mut self) -> Gap {
        let (mut gap, is_users) =
            (self.gap.take().unwrap_or_default(), std::mem::take(&mut self.is_users_gap));
        if let Some(least) =
            self.least_space.take().filter(|least| !is_users && least.width > gap.space.width)
        {
            gap.space = least;
        }
        if self.is_beside_obstacle() {
            gap.space = Glue::fixed(gap.space.width);
            self.contour.descend(gap.space.width);
        }
        if self.is_beside_obstacle() {
            gap.penalty = INFINITE_PENALTY;
        }
        gap
    }

    fn is_beside_obstacle(&self) -> bool {
        self.contour.obstacles.iter().any(|obstacle| obstacle.is_set)
    }

    /// Moves down past whatever stands beside the text.
    fn clear(&mut self) {
        let height = self.contour.depth();
        if height > 0 {
            let gap = if self.is_beside_obstacle() { Gap::TIE } else { self.gap.unwrap_or_default() };
            self.push(gap, Entry::fixed(vec![Slice { height, ..Slice::default() }]));
        }
    }

    fn clear_for_forced_break(&mut self) {
        if self.is_beside_obstacle() && self.gap.is_some_and(|gap| gap.penalty <= -INFINITE_PENALTY) {
            self.clear();
        }
    }

    fn strut(&mut self, height: Sp) {
        self.clear_for_forced_break();
        let gap = self.take_gap();
        self.push(gap, Entry::fixed(vec![Slice { height, ..Slice::default() }]));
    }

    fn paragraph(&mut self, paragraph: &'a Paragraph, broken: Option<Entry<Body<'a>>>) {
        let lines = Lines::of(paragraph);
        self.clear_for_forced_break();
        if !self.contour.obstacles.is_empty() && !self.may_stand_beside(paragraph, &lines) {
            self.clear();
        }
        let (snap, gap) = (self.snap.take().filter(|_| !self.is_users_gap), self.take_gap());
        let labels = self.hang_labels(&lines);
        let mut entry = broken
            .filter(|_| self.contour.leaves_alone(&lines))
            .unwrap_or_else(|| self.layouter.break_paragraph(paragraph, self.width, &self.contour, false));
        self.set_labels(&labels, &mut entry);
        if let Some(below) = snap {
            self.snap_to_grid(&mut entry, below);
        }
        let count = entry.variants[0].slices.len();
        self.push(gap, entry);
        self.contour.use_up(&lines, count);
    }

    /// Text flows around a figure or a drop cap if that leaves it room. No label stands beside another's tail.
    fn may_stand_beside(&self, paragraph: &Paragraph, lines: &Lines) -> bool {
        let is_in_the_way = self.contour.obstacles.iter().any(|obstacle| match obstacle.kind {
            ObstacleKind::Figure => false,
            ObstacleKind::DropCap => !self.labels.is_empty(),
            ObstacleKind::Label => {
                !self.labels.is_empty() || lines.margins.start(obstacle.on_right) < obstacle.edge
            }
        });
        let pushed: Sp = self.labels.iter().map(|label| label.push).sum();
        let room = self.width - self.contour.clearance(lines, usize::MAX).sum() - pushed;
        let measure = self.width - lines.margins.sum();
        let least =
            self.layouter.widths(paragraph, measure).min.max(NARROWEST_TEXT * paragraph.format.look.size);
        !is_in_the_way && room >= least.min(measure)
    }

    fn snap_to_grid(&mut self, entry: &mut Entry<Body<'a>>, below: Sp) {
        entry.variants.truncate(1);
        let slices = &mut entry.variants[0].slices;
        let height = below + slices.iter().map(|slice| slice.height).sum::<Sp>();
        let padding = (-height).rem_euclid(self.layouter.geometry.line);
        lower(&mut slices[0], padding);
        for obstacle in
            self.contour.obstacles.iter_mut().filter(|it| it.kind != ObstacleKind::Figure && !it.is_set)
        {
            obstacle.height += padding;
        }
    }

    /// Adds a rectangle of material, which `set` makes once its labels have changed the contour. It uses up as
    /// many lines of a shape as it is tall.
    fn block(&mut self, lines: &Lines, set: impl FnOnce(&Self) -> Vec<Piece<'a>>) {
        self.clear();
        let (gap, labels) = (self.take_gap(), self.hang_labels(lines));
        let mut entry = Entry::fixed(set(self));
        if entry.variants[0].slices.is_empty() {
            return;
        }
        self.set_labels(&labels, &mut entry);
        let count = line_count(&entry.variants[0].slices, lines);
        self.push(gap, entry);
        self.contour.use_up(lines, count);
    }

    /// A table keeps clear of the deepest indents in the lines that it takes.
    fn table(&mut self, table: &'a Table) {
        let lines = Lines::of_table(table, self.layouter.geometry.line);
        self.block(&lines, |this| {
            let (contour, quiet) = (&this.contour, Layouter { warnings: None, ..*this.layouter });
            let (mut indents, deepest) = (contour.indents(&lines, 0), contour.clearance(&lines, usize::MAX));
            let count = || line_count(&quiet.table(table, this.width, indents), &lines);
            if indents != deepest && indents != contour.clearance(&lines, count()) {
                indents = deepest;
            }
            this.layouter.table(table, this.width, indents)
        });
        if let Some(entry) = self.entries.last_mut() {
            entry.tolerance = Some(table.page_tolerance);
        }
    }

    fn rule(&mut self, band: Band, thickness: Sp) {
        let lines = Lines::plain(band.margins, self.layouter.geometry.line);
        self.block(&lines, |this| {
            let (x, width) = Band { margins: this.contour.indents(&lines, 0), ..band }.extent(this.width);
            let (y, content) = ((lines.height - thickness) / 2, Content::Rule(width, band.color));
            let content = Content::Frame([Placed { x, y, height: thickness, content }].into());
            let content = Body { content, baseline: Some(narrow(lines.height * 7 / 10)), extra: None };
            vec![Slice { height: lines.height, content, ..Slice::default() }]
        });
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

    fn push(&mut self, gap: Gap, mut entry: Entry<Body<'a>>) {
        let (attached, is_avoided) =
            (std::mem::take(&mut self.attached), std::mem::take(&mut self.is_avoided));
        for variant in &mut entry.variants {
            let first = &mut variant.slices[0];
            (first.glue, first.penalty, first.is_avoided) = (gap.space, gap.penalty, is_avoided);
            if !attached.is_empty() {
                prepend(first, attached.clone());
            }
            self.add_strips(&mut variant.slices);
        }
        self.bands_begun = self.bands.len();
        self.pass_obstacles(&mut entry);
        self.entries.push(entry);
    }

    fn add_strips(&self, slices: &mut [Piece]) {
        for (index, slice) in slices.iter_mut().enumerate().filter(|_| !self.bands.is_empty()) {
            let strip = |(depth, band): (usize, &Band)| {
                let margins = band.margins + self.contour.cut_out(index);
                let (x, width) = Band { margins, ..*band }.extent(self.width);
                Strip { x, width, color: band.color, goes_on: depth < self.bands_begun || index > 0 }
            };
            let strips = &mut slice.content.extra.get_or_insert_default().strips;
            strips.splice(..0, self.bands.iter().enumerate().map(strip));
        }
    }

    /// Tells each slice how far ink reaches below it, and ties it to the next if any does.
    fn pass_obstacles(&mut self, entry: &mut Entry<Body>) {
        if self.contour.obstacles.is_empty() {
            return;
        }
        entry.variants.truncate(1);
        for obstacle in &mut self.contour.obstacles {
            obstacle.is_set = true;
        }
        for (index, slice) in entry.variants[0].slices.iter_mut().enumerate() {
            if index > 0 && self.is_beside_obstacle() {
                self.contour.descend(slice.glue.width);
                if slice.penalty > -INFINITE_PENALTY {
                    slice.penalty = INFINITE_PENALTY;
                }
            }
            self.contour.descend(slice.height);
            slice.overhang = slice.overhang.max(narrow(self.contour.depth()));
        }
    }
}

fn line_count(slices: &[Piece], lines: &Lines) -> usize {
    let height: Sp = slices.iter().map(|slice| slice.height).sum();
    (height.max(0) as u64).div_ceil(lines.height.max(1) as u64) as usize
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
