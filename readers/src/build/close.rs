//! Turning a container and the blocks read inside it into nodes of the model.

use std::mem::take;

use reglet_model::Location;
use reglet_model::document::{
    Align, Block, BlockKind, Blocks, Cell, Environment, Figure, Group, Heading, Inline, Inlines, Item, List,
    Slot, Span, Table,
};

use super::table::{self, add_row, has_rows};
use super::{Builder, Common, Container, Frame, SlotKey, TableOptions, permalink};

/// Where a container started, for the block that it becomes.
struct Origin {
    location: Location,
    continues: bool,
}

impl Origin {
    fn of(&self, block: impl Into<Block>) -> Block {
        let mut block = block.into();
        (block.location, block.continues) = (self.location.clone(), self.continues);
        block
    }
}

impl Builder {
    pub(super) fn close_top(&mut self) {
        self.end_paragraph();
        let Some(Frame { container, mut common, location, continues, start, .. }) = self.frames.pop() else {
            return;
        };
        self.running.drop_spans_inside(self.frames.len());
        self.continues = false;
        let origin = Origin { location, continues };
        // A container that may vanish leaves its blocks where they are.
        let is_plain =
            matches!(container, Container::Plain | Container::Paragraph | Container::Preformatted(_));
        if is_plain && common == Common::default() {
            return;
        }
        let body: Vec<Block> = self.blocks.drain(start..).collect();
        let (block, after) = match container {
            Container::Heading(heading) => self.heading(heading, body, &mut common),
            Container::Environment(mut environment) => {
                environment.body = aligned(body, common.align.take(), &origin).into();
                (Some((*environment).into()), Vec::new())
            }
            Container::Group(group) => {
                (Some(make!(Group { body: body.into(), columns: group.columns }).into()), Vec::new())
            }
            Container::SideBySide(mut row) => {
                row.cells = body
                    .into_iter()
                    .map(|mut cell| {
                        cell.continues = false;
                        cell.into()
                    })
                    .collect();
                (Some((*row).into()), Vec::new())
            }
            Container::Slot(master, key, slot) => return self.close_slot(master, key, *slot, body),
            Container::Figure(figure) => (Some(figure_of(*figure, body)), Vec::new()),
            Container::List(list, is_reversed) => list_of(*list, is_reversed, body),
            Container::Table(table, _) => table_of(*table, body, &origin),
            other => return self.close_part(other, body, common, &origin),
        };
        match block {
            Some(block) => {
                let mut block = origin.of(block);
                self.anchors.extend(common.id.as_ref().and_then(|_| block.id.take()).map(String::from));
                common.apply(&mut block);
                self.blocks.push(block);
                self.blocks.extend(after);
            }
            None => {
                let blocks = self.attributed(after, common, &origin);
                self.blocks.extend(blocks);
            }
        }
    }

    fn close_slot(&mut self, master: String, key: SlotKey, mut slot: Slot, body: Vec<Block>) {
        let master = self.document.masters.entry(master).or_default();
        slot.body = body.into();
        *match key {
            SlotKey::Header => &mut master.header,
            SlotKey::Footer => &mut master.footer,
            SlotKey::Background => &mut master.background,
            SlotKey::Foreground => &mut master.foreground,
        } = Some(slot);
    }

    /// Closes a container that is no block itself. Outside its proper parent, it leaves just its content.
    fn close_part(
        &mut self,
        container: Container,
        mut body: Vec<Block>,
        mut common: Common,
        origin: &Origin,
    ) {
        let align = if matches!(container, Container::Cell(_) | Container::Row(_)) {
            common.align.take()
        } else {
            None
        };
        if let Container::AroundTable(options) = container {
            self.set_table(*options, &mut body, origin);
            let body = self.attributed(body, common, origin);
            return self.blocks.extend(body);
        }
        if matches!(container, Container::Title) {
            common.align = None;
        }
        let (lang, dir) = (common.lang.clone(), common.dir);
        let mut body = self.attributed(body, common, origin);
        let mut loose = Vec::new();
        match (container, self.parent()) {
            (Container::Item(mut item), Some(Container::List(list, _))) => {
                item.body = body.into();
                list.items.push(*item);
            }
            (Container::Item(item), _) => {
                let items = vec![make!(Item { checked: item.checked, body: body.into() })];
                loose.push(origin.of(make!(List { items, tight: true })));
            }
            (Container::Term, Some(Container::List(list, _))) => {
                let label = Some(leading_text(&mut body));
                list.items.push(make!(Item { label, body: body.into() }));
            }
            (Container::Definition, Some(Container::List(list, _))) => match list.items.last_mut() {
                Some(item) => item.body.append(&mut body),
                None => list.items.push(make!(Item { label: Some(Inlines::default()), body: body.into() })),
            },
            (Container::Cell(mut cell), Some(Container::Row(cells))) => {
                (cell.body, cell.align) = (Blocks::compact(body), align.or(cell.align));
                cells.push(cell);
            }
            (Container::Row(mut cells), parent) => {
                cells.extend((!body.is_empty()).then(|| Cell::from(Blocks::from(body))));
                for cell in &mut cells {
                    cell.align = cell.align.or(align);
                }
                let with_language = cells.iter_mut().filter(|_| lang.is_some() || dir.is_some());
                for block in with_language.flat_map(|cell| cell.body.iter_mut()) {
                    Common { lang: lang.clone(), dir, ..Common::default() }.apply(block);
                }
                match parent {
                    Some(Container::Table(table, part)) => add_row(table, *part, cells),
                    _ => loose.extend(cells.into_iter().flat_map(|cell| cell.body)),
                }
            }
            (Container::Title, Some(parent)) => {
                if let Some(title @ None) = title_of(parent) {
                    *title = Some(leading_text(&mut body)).filter(|title| !title.is_empty());
                }
                loose = body;
            }
            _ => loose = body,
        }
        self.blocks.extend(loose);
    }

    /// Finds a place for blocks that stand directly in a list, table or row, before its next part opens.
    pub(super) fn adopt_strays(&mut self, part: &Container) {
        let count = self.blocks.len();
        let has_strays = |frame: &&mut Frame| frame.start < count && part.is_part_of(&frame.container);
        let Some(frame) = self.frames.last_mut().filter(has_strays) else { return };
        let mut strays = || self.blocks.drain(frame.start..).collect::<Blocks>();
        match &mut frame.container {
            Container::List(list, _) if !list.items.is_empty() => {
                if let Some(item) = list.items.last_mut() {
                    item.body.extend(strays());
                }
            }
            Container::Table(table, part) if has_rows(table) => add_row(table, *part, vec![strays().into()]),
            Container::Row(cells) => cells.push(strays().into()),
            // They come before the list or table, and so belong to the container around it.
            _ => frame.start = count,
        }
    }

    /// Gives blocks the attributes of a container that vanishes.
    fn attributed(&mut self, body: Vec<Block>, mut common: Common, origin: &Origin) -> Vec<Block> {
        if common == Common::default() {
            return body;
        }
        let mut body = aligned(body, common.align.take(), origin);
        match &mut body[..] {
            [] => self.anchors.extend(common.id),
            _ if common == Common::default() => {}
            // An id would give a formula a number.
            [only]
                if common.id.is_none() || (only.id.is_none() && !matches!(only.kind, BlockKind::Math(_))) =>
            {
                common.apply(only);
            }
            _ => {
                let mut group = origin.of(make!(Group { body: body.into() }));
                common.apply(&mut group);
                body = vec![group];
            }
        }
        body
    }

    fn heading(
        &mut self,
        mut heading: Heading,
        mut body: Vec<Block>,
        common: &mut Common,
    ) -> (Option<Block>, Vec<Block>) {
        (heading.content, heading.align) = (leading_text(&mut body), common.align.take());
        if common.id.is_none() {
            common.id = self.ids.for_heading(&heading.content);
        }
        permalink::remove(&mut heading.content);
        (Some(heading.into()), body)
    }

    fn set_table(&mut self, options: TableOptions, body: &mut Vec<Block>, origin: &Origin) {
        let table = body.iter_mut().find_map(|block| match &mut block.kind {
            BlockKind::Table(table) => Some(table),
            _ => None,
        });
        let Some(table) = table else {
            self.here = origin.location.clone();
            self.warn(
                "bad-attribute",
                "this `::: table` holds no table",
                "put a table inside it, or remove it",
            );
            if let Some(caption) = options.caption {
                body.insert(0, origin.of(Block::paragraph(caption)));
            }
            return;
        };
        (table.header_columns, table.style) = (options.header_columns, options.style);
        let count = table.columns.len().max(options.columns.len());
        table.columns.resize_with(count, Default::default);
        for (column, given) in table.columns.iter_mut().zip(options.columns) {
            column.width = given.width;
        }
        if let Some(displaced) = options.caption.and_then(|caption| table.caption.replace(caption)) {
            body.push(origin.of(Block::paragraph(displaced)));
        }
    }
}

fn title_of(container: &mut Container) -> Option<&mut Option<Inlines>> {
    match container {
        Container::Environment(environment) => Some(&mut environment.title),
        Container::Figure(figure) => Some(&mut figure.caption),
        Container::Table(table, _) => Some(&mut table.caption),
        Container::AroundTable(options) => Some(&mut options.caption),
        _ => None,
    }
}

/// Sets the blocks in the environment of an alignment. Headings follow none, so they get their own.
fn aligned(mut body: Vec<Block>, align: Option<Align>, origin: &Origin) -> Vec<Block> {
    let name = match align {
        Some(Align::Center) => "center",
        Some(Align::Right | Align::End) => "flushright",
        Some(Align::Left | Align::Start) => "flushleft",
        _ => return body,
    };
    let mut only_headings = true;
    for block in &mut body {
        match &mut block.kind {
            BlockKind::Heading(heading) => heading.align = heading.align.or(align),
            _ => only_headings = false,
        }
    }
    if only_headings { body } else { vec![origin.of(Environment::new(name, body))] }
}

/// Takes the text of the first blocks, as far as they are only text, for a place that holds no blocks.
pub fn leading_text(body: &mut Vec<Block>) -> Inlines {
    let mut text = Vec::new();
    let mut rest = take(body);
    rest.reverse();
    while let Some(mut block) = rest.pop() {
        let mut content = match &mut block.kind {
            BlockKind::Paragraph(paragraph) => take(&mut paragraph.content),
            BlockKind::Heading(heading) => take(&mut heading.content),
            BlockKind::Math(math) => Inline::Math(take(math)).into(),
            BlockKind::Environment(inner) if inner.name == "center" && inner.title.is_none() => {
                rest.extend(inner.body.drain(..).rev());
                continue;
            }
            _ => {
                body.extend([block].into_iter().chain(rest.into_iter().rev()));
                break;
            }
        };
        if block.id.is_some() || block.lang.is_some() || block.dir.is_some() {
            let (id, lang) = (block.id.map(String::from), block.lang.map(String::from));
            content = Inline::from(make!(Span { content, id, lang, dir: block.dir })).into();
        }
        if !text.is_empty() {
            text.push(if block.continues { Inline::text(" ") } else { Inline::line_break() });
        }
        text.extend(content);
    }
    text.into()
}

fn figure_of(mut figure: Figure, mut body: Vec<Block>) -> Block {
    if let [Block { kind: BlockKind::Table(table), .. }] = &mut body[..]
        && table.caption.is_none()
        && figure.placement.is_none()
    {
        (table.caption, table.label) = (figure.caption, figure.label);
        return body.remove(0);
    }
    figure.body = body.into();
    figure.into()
}

fn list_of(mut list: List, is_reversed: bool, mut strays: Vec<Block>) -> (Option<Block>, Vec<Block>) {
    let Some(last) = list.items.last_mut() else { return (None, strays) };
    last.body.append(&mut strays);
    list.items.shrink_to_fit();
    if is_reversed {
        let mut next = list.start.unwrap_or(list.items.len() as i64);
        for item in &mut list.items {
            next = *item.number.get_or_insert(next) - 1;
        }
        // The engine makes room for the numbers that follow the start.
        list.start = Some(next + 1);
    }
    (Some(list.into()), strays)
}

fn table_of(mut table: Table, mut strays: Vec<Block>, origin: &Origin) -> (Option<Block>, Vec<Block>) {
    if [&table.head, &table.body, &table.foot].into_iter().flatten().all(Vec::is_empty) {
        strays.splice(..0, table.caption.map(|caption| origin.of(Block::paragraph(caption))));
        return (None, strays);
    }
    table::finish(&mut table);
    (Some(table.into()), strays)
}
