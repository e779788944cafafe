//! Markdown's blocks.

use std::ops::Range;

use pulldown_cmark::{Alignment, BlockQuoteKind, CodeBlockKind, Event, Tag, TagEnd};
use reglet_model::document::{
    Align, Block, BlockKind, Cell, Column, Contents, Heading, Inline, Math, Rule, Table,
};

use super::lettered::Marker;
use super::{Previous, Reader, mask};
use crate::attributes::Attributes;
use crate::build::{Common, Container, Owner, Part, list};

impl Reader<'_> {
    pub(super) fn rule(&mut self, start: usize) {
        self.locate(start);
        self.previous = None;
        self.builder.block(Rule::default(), Common::default());
    }

    pub(super) fn start_block(&mut self, tag: Tag, range: Range<usize>) {
        if !matches!(tag, Tag::HtmlBlock) {
            self.builder.before_block();
        }
        self.locate(range.start);
        self.leaf = range.clone();
        if matches!(tag, Tag::BlockQuote(_) | Tag::List(_) | Tag::CodeBlock(_)) {
            self.continue_display(range.start);
        }
        let container = match tag {
            Tag::Paragraph => return self.paragraph(range),
            Tag::Heading { level, .. } => return self.heading(level as u8, range),
            Tag::CodeBlock(kind) => return self.code_block(&kind, range),
            Tag::HtmlBlock => return self.html_block(range.start),
            Tag::FootnoteDefinition(label) => {
                self.previous = None;
                return self.notes.begin(&label, self.builder);
            }
            Tag::BlockQuote(kind) => Container::environment(quote_name(kind)),
            Tag::List(None) => list("itemize", None, None),
            Tag::List(Some(start)) => match Marker::parse(self.text[range].trim_start()) {
                Some(marker) => list("enumerate", Some(marker.number), Some(marker.label)),
                None => list("enumerate", i64::try_from(start).ok(), None),
            },
            Tag::Item => Container::Item(Box::default()),
            Tag::DefinitionList => list("description", None, None),
            Tag::DefinitionListTitle => Container::Term,
            Tag::DefinitionListDefinition => Container::Definition,
            Tag::Table(alignments) => {
                self.columns = alignments.len();
                let columns = alignments.into_iter().map(column).collect();
                Container::Table(make!(Table { columns }).into(), Part::Head)
            }
            Tag::TableHead | Tag::TableRow => self.row(tag == Tag::TableHead),
            Tag::TableCell => Container::Cell(Cell::default()),
            _ => Container::Plain,
        };
        self.previous = None;
        self.builder.begin(container);
    }

    pub(super) fn end_block(&mut self, tag: TagEnd, range: Range<usize>) {
        if tag == TagEnd::TableRow {
            self.check_row(range.clone());
        }
        match tag {
            TagEnd::Paragraph => {
                self.span_as_caption(range);
                return self.caption_table();
            }
            TagEnd::FootnoteDefinition => self.notes.end(self.builder),
            _ => self.builder.end(),
        }
        if matches!(tag, TagEnd::Heading(_))
            && let Some(end) = self.title_after.take_if(|end| *end <= range.start)
            && self.text[end..range.start].trim().is_empty()
        {
            self.heading_as_title();
        }
        if tag == TagEnd::Table {
            self.caption_table();
        }
        self.previous = None;
        self.visible.end = usize::MAX;
    }

    fn row(&mut self, is_head: bool) -> Container {
        let Some(Container::Table(table, part)) = self.builder.top() else {
            return Container::Row(Vec::new());
        };
        *part = if is_head { Part::Head } else { Part::Body };
        Container::Row(Vec::with_capacity(table.columns.len()))
    }

    /// Reports the cells past the last column, which the parser leaves out.
    fn check_row(&mut self, range: Range<usize>) {
        let row = self.masked[range.clone()].trim_ascii_start();
        let row = row.strip_prefix('|').unwrap_or(row);
        let mut pipes = memchr::memchr_iter(b'|', row.as_bytes()).filter(|&at| !row[..at].ends_with('\\'));
        let Some(at) = pipes.nth(self.columns.saturating_sub(1)) else { return };
        if row[at..].contains(|c: char| c != '|' && !c.is_whitespace()) {
            self.locate(range.end - row.len() + at);
            let message = format!(
                "this row has more cells than the {} of the head, and the rest are left out",
                self.columns
            );
            self.builder.warn("extra-cells", message, "write `\\|` for a pipe in a cell, or add a column");
        }
    }

    /// The TeX of a paragraph that is just an environment such as `equation`.
    fn bare_display(&self, range: Range<usize>) -> Option<String> {
        let text = self.text[range.clone()].trim_end();
        mask::display_end(text).filter(|end| text.ends_with(end))?;
        let quotes = self.text[..range.start].rsplit('\n').next()?.matches('>').count();
        Some(text.split_inclusive('\n').map(|line| mask::after_quotes(line, quotes)).collect())
    }

    fn paragraph(&mut self, range: Range<usize>) {
        self.builder.loosen();
        self.check_spoilt_heading(range.clone());
        if ["[toc]", "[[toc]]", "[[_toc_]]"]
            .iter()
            .any(|mark| mark.eq_ignore_ascii_case(self.text[range.clone()].trim()))
        {
            self.builder.block(Contents::default(), Common::default());
        } else if let Some(tex) = self.bare_display(range).filter(|_| !self.html.is_capturing()) {
            self.builder.display_tex(&tex, Math::default(), Common::default());
            (self.builder.continues, self.previous) = (false, None);
        } else {
            return;
        }
        self.events.find(|(event, _)| *event == Event::End(TagEnd::Paragraph));
    }

    /// Text that was copied from a web page often has no-break spaces, which look like any other.
    fn check_spoilt_heading(&mut self, paragraph: Range<usize>) {
        let text = &self.text[paragraph];
        if text.starts_with('#') && text.trim_start_matches('#').starts_with('\u{a0}') {
            let message = "a no-break space follows the `#`, so this is a paragraph and not a heading";
            self.builder.warn("no-break-space", message, "type an ordinary space, or write `\\#`");
        }
    }

    fn heading(&mut self, level: u8, range: Range<usize>) {
        if self.masked.as_bytes()[range.start] != self.text.as_bytes()[range.start]
            && self.masked[range.start..].starts_with('#')
        {
            let is_callout = self.text[range.start..].starts_with('[');
            let title = if is_callout { self.callout(range) } else { self.fence(range) };
            return match title {
                Some(title) => {
                    self.visible = title;
                    self.builder.begin(Container::Title);
                }
                None => drop(self.events.find(|(event, _)| matches!(event, Event::End(TagEnd::Heading(_))))),
            };
        }
        let lines = self.text[range.clone()].trim_end();
        let content = lines
            .rsplit_once('\n')
            .map_or(lines.trim_end_matches('#'), |(content, _underline)| content)
            .trim_end();
        let mut attributes = Attributes::default();
        if let Some((found, start)) = Attributes::trailing(content) {
            (attributes, self.visible.end) = (found, range.start + start);
        }
        let mut common = attributes.take_common();
        common.align = attributes.get("align").and_then(crate::attributes::alignment);
        let heading = make!(Heading {
            level,
            unnumbered: attributes.has("unnumbered"),
            appendix: attributes.has("appendix"),
            unlisted: attributes.has("unlisted")
        });
        self.previous = None;
        self.builder.open(Container::Heading(heading), Owner::Syntax, common);
    }

    /// The text of a code block or an HTML block, which ends with it.
    fn literal_lines(&mut self) -> String {
        let mut lines = String::new();
        while let Some((Event::Text(text) | Event::Html(text), range)) = self.events.next() {
            lines.push_str(&self.unmask(&text, range));
        }
        lines
    }

    fn html_block(&mut self, start: usize) {
        let html = self.literal_lines();
        self.check_html(&html);
        self.previous = None;
        self.html.feed(&html, self.builder, &mut self.source, start..self.text.len());
    }

    fn code_block(&mut self, kind: &CodeBlockKind, range: Range<usize>) {
        let mut text = self.literal_lines();
        if self.html.is_capturing() {
            return self.html.feed(&text, self.builder, &mut self.source, range.start..self.text.len());
        }
        text.truncate(text.strip_suffix('\n').unwrap_or(&text).len());
        text.shrink_to_fit();
        let info = if let CodeBlockKind::Fenced(info) = kind { info.trim() } else { "" };
        self.code(info, text);
        self.previous = kind.is_fenced().then_some(Previous { end: range.end, is_fence: true });
    }

    pub(super) fn math_options(&mut self, mut attributes: Attributes) -> Math {
        make!(Math { alt: attributes.take("alt"), numbered: attributes.has("numbered") })
    }

    /// Makes a `Table: …` paragraph the caption of the table next to it, if these are the last two blocks.
    fn caption_table(&mut self) {
        let [.., first, second] = self.builder.siblings() else { return };
        let from_end = if set_caption(first, second) {
            0
        } else if set_caption(second, first) {
            1
        } else {
            return;
        };
        self.builder.remove_sibling(from_end);
        self.previous = None;
    }
}

fn set_caption(table_block: &mut Block, caption: &mut Block) -> bool {
    let (BlockKind::Table(table), BlockKind::Paragraph(paragraph)) =
        (&mut table_block.kind, &mut caption.kind)
    else {
        return false;
    };
    let Some(Inline::Text(start)) = paragraph.content.first_mut().filter(|_| table.caption.is_none()) else {
        return false;
    };
    let Some(rest) = start.strip_prefix("Table:") else { return false };
    *start = rest.trim_start().into();
    if let Some(Inline::Text(end)) = paragraph.content.last_mut()
        && let Some((Attributes { id, .. }, offset)) = Attributes::trailing(end)
    {
        end.truncate(end[..offset].trim_end().len());
        table_block.id = id.map(Into::into).or(table_block.id.take());
    }
    paragraph.content.retain(|inline| *inline != Inline::text(""));
    table.caption = Some(std::mem::take(&mut paragraph.content));
    true
}

fn quote_name(kind: Option<BlockQuoteKind>) -> &'static str {
    match kind {
        None => "quote",
        Some(BlockQuoteKind::Note) => "note",
        Some(BlockQuoteKind::Tip) => "tip",
        Some(BlockQuoteKind::Important) => "important",
        Some(BlockQuoteKind::Warning) => "warning",
        Some(BlockQuoteKind::Caution) => "caution",
    }
}

fn column(alignment: Alignment) -> Column {
    let align = match alignment {
        Alignment::None => None,
        Alignment::Left => Some(Align::Left),
        Alignment::Center => Some(Align::Center),
        Alignment::Right => Some(Align::Right),
    };
    make!(Column { align })
}
