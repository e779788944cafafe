//! A whole page: its tree is parsed, styled, put through the rules, and then given to the builder tag by tag.

use html5ever::tokenizer::{Tag, TagKind};
use reglet_model::document::{Contents, Footnote, Inline, PageBreak, Reference, Space};
use reglet_model::{Diagnostic, Length, Location};
use rustc_hash::FxHashMap;

use super::element::is_block;
use super::form::Form;
use super::parse::Parser;
use super::tokens::{self, Piece};
use super::tree::{Id, Meaning, Node, ROOT, Tree, tag};
use super::{Host, Html, css, rules};
use crate::build::{Builder, Common};
use crate::source::Source;
use crate::{Outcome, ReadOptions};

pub fn read(text: &str, options: &ReadOptions, file: &Location) -> Outcome {
    let mut builder = Builder::new(options, file);
    let mut tree = match parse(text, options, file) {
        Ok(tree) => tree,
        Err(error) => return (builder.document, vec![error]),
    };
    let layouts = css::apply(&mut tree, options, &mut builder.diagnostics);
    rules::apply(&mut tree, options, &mut builder);
    css::insert_generated(&mut tree);
    let html = Html { host: Host::Page, form: options.forms.then(Form::default), ..Html::default() };
    let mut writer = Writer {
        tree: &tree,
        html,
        builder,
        notes: FxHashMap::default(),
        is_written: vec![false; tree.ids().end],
        flow: Flow::default(),
    };
    writer.write();
    let Writer { mut html, mut builder, is_written, .. } = writer;
    if let Some((_, property, at)) = layouts.iter().find(|&&(id, ..)| is_written[id]) {
        let message =
            format!("this style sheet lays the page out, as with `{property}`, which is not followed");
        let help = "the text is set in the order of the source; design the pages with a style file";
        builder.diagnostics.push(Diagnostic::warning("css", at, message, help));
    }
    if let Some(id) = tree.ids().find(|&id| is_written[id] && tree[id].get(css::UNREAD).is_some()) {
        let message = "a style sheet adds a counter or a long text to this element, which is left out";
        let help = "write the text in the page, or number the headings with a style file";
        builder.diagnostics.push(Diagnostic::warning("css", &tree[id].at, message, help));
    }
    html.finish(&mut builder);
    let (mut document, diagnostics) = builder.finish();
    if let Some(form) = html.form {
        form.give_labels(&mut document.body);
    }
    (document, diagnostics)
}

fn parse(text: &str, options: &ReadOptions, file: &Location) -> Result<Tree, Diagnostic> {
    let (mut parser, mut source) =
        (Parser::new(file, options.limits.nesting_depth), Source::new(text, file, 1));
    let read = tokens::read(text, |piece, range| {
        let at = source.locate(range.start);
        match piece {
            Piece::Text(text) => parser.text(text, &at),
            Piece::Tag(tag) => parser.tag(tag, &at, &mut |name| source.end_tag(name, range.start).is_some()),
        }
        true
    });
    read.map(|()| parser.tree).map_err(|offset| tokens::too_many_attributes(&source.locate(offset)))
}

enum Step {
    Start(Id),
    End(Id),
    EndNote(Id),
}

/// What waits for the next content.
#[derive(Default)]
struct Flow {
    has_content: bool,
    page_break: bool,
    /// The number of open cells and notes, where no page can end.
    boxes: usize,
    /// An element that CSS makes a block has just ended its line.
    line_has_ended: bool,
}

struct Writer<'a> {
    tree: &'a Tree,
    html: Html,
    builder: Builder,
    /// The id of each note that has been started.
    notes: FxHashMap<Id, String>,
    is_written: Vec<bool>,
    flow: Flow,
}

fn breaks(node: &Node, side: &str) -> bool {
    matches!(node.style(side), Some("always" | "page" | "left" | "right" | "recto" | "verso"))
}

impl Writer<'_> {
    fn write(&mut self) {
        let mut steps = Vec::new();
        self.enter(ROOT, &mut steps);
        while let Some(step) = steps.pop().filter(|_| !self.builder.halted()) {
            match step {
                Step::Start(id) => self.start(id, &mut steps),
                Step::End(id) => self.end(&self.tree[id]),
                Step::EndNote(note) => {
                    let (body, id) = (self.builder.end_aside(), self.notes.get(&note).cloned());
                    self.builder.inline(make!(Footnote { body, id }));
                    self.flow.boxes -= 1;
                }
            }
        }
    }

    fn enter(&self, id: Id, steps: &mut Vec<Step>) {
        let shown = self.tree[id].children.iter().filter(|&&child| self.tree[child].is_shown());
        steps.extend(shown.rev().map(|&child| Step::Start(child)));
    }

    fn start(&mut self, id: Id, steps: &mut Vec<Step>) {
        let node = &self.tree[id];
        self.builder.here = node.at.clone();
        if node.is_text() {
            return self.text(&node.text);
        }
        self.is_written[id] = true;
        self.flow.page_break |= self.flow.boxes == 0 && breaks(node, "break-before");
        let is_picture = matches!(node.name(), "img" | "svg");
        if is_block(node.name()) || is_picture {
            self.break_page();
        }
        self.flow.has_content |= is_picture;
        match node.meaning {
            Meaning::Contents => self.builder.block(Contents::default(), Common::default()),
            Meaning::Indent(ems) => self
                .builder
                .inline(Inline::Space(make!(Space { width: Length::em(ems.into()).into() }).into())),
            Meaning::NoteMark(note) => self.note(note, steps),
            Meaning::Itself if node.name() == "br" && std::mem::take(&mut self.flow.line_has_ended) => {}
            Meaning::Itself => {
                self.end_line(node);
                self.flow.line_has_ended &= !self.builder.is_preformatted();
                self.flow.boxes += usize::from(node.name() == "table");
                self.tag(&node.tag);
                steps.push(Step::End(id));
                self.enter(id, steps);
            }
        }
    }

    fn tag(&mut self, tag: &Tag) {
        self.html.tag(tag, &mut self.builder, &mut |_| true);
    }

    fn end(&mut self, node: &Node) {
        if !node.tag.self_closing {
            self.tag(&tag(TagKind::EndTag, node.name()));
        }
        self.end_line(node);
        self.flow.boxes -= usize::from(node.name() == "table");
        self.flow.page_break |= self.flow.boxes == 0 && breaks(node, "break-after");
    }

    fn end_line(&mut self, node: &Node) {
        let is_line = node.style("display") == Some("block") && !is_block(node.name());
        if self.html.is_capturing() {
            return;
        }
        if self.builder.is_preformatted() {
            let is_row = matches!(node.style("display"), Some("flex" | "grid" | "list-item" | "table-row"));
            if (is_line || is_row) && self.builder.last_char().is_some_and(|last| last != '\n') {
                self.builder.end_line();
                self.flow.line_has_ended = true;
            }
        } else if is_line && !self.builder.in_code() {
            self.builder.end_line();
            self.flow.line_has_ended = true;
        }
    }

    fn text(&mut self, mut text: &str) {
        // A listing's line that is a block may have a line end after it too.
        if self.builder.is_preformatted() && std::mem::take(&mut self.flow.line_has_ended) {
            text = text.strip_prefix('\n').unwrap_or(text);
        }
        if !text.trim_ascii().is_empty() && !self.html.is_capturing() {
            self.break_page();
            (self.flow.has_content, self.flow.line_has_ended) = (true, false);
        }
        if !self.flow.line_has_ended || self.builder.in_code() || self.html.is_capturing() {
            self.html.text(text, &mut self.builder);
        }
    }

    /// A break before all content, or after it, would leave a page empty.
    fn break_page(&mut self) {
        if std::mem::take(&mut self.flow.page_break) && std::mem::take(&mut self.flow.has_content) {
            self.builder.block(PageBreak::default(), Common::default());
        }
    }

    /// A note is set at its first mark. One that calls itself has been started, so cycles end.
    fn note(&mut self, note: Id, steps: &mut Vec<Step>) {
        if let Some(target) = self.notes.get(&note).cloned() {
            return self.builder.reference(make!(Reference { target }));
        }
        let id = self.tree[note]
            .get("id")
            .filter(|id| !id.is_empty() && self.builder.ids.declare(id))
            .map(String::from);
        self.notes.insert(note, id.unwrap_or_else(|| self.builder.ids.generate("note")));
        self.builder.begin_aside();
        self.flow.boxes += 1;
        steps.push(Step::EndNote(note));
        self.enter(note, steps);
    }
}
