//! Markdown: pulldown-cmark's events, with Reglet's extensions, fed to the builder.

mod autolink;
mod block;
mod callout;
mod caption;
mod chunk;
mod cite;
mod cjk;
mod code;
mod design;
mod dialect;
mod events;
mod fence;
mod front_matter;
mod inline;
mod lettered;
mod marks;
mod mask;
mod notes;
mod page;
mod picture;
mod pipes;
mod prose;
mod quotes;
mod raw_tex;
mod rewrite;
mod role;
mod site;
mod template;
mod tex_delimiters;
mod title;
mod wiki;

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{Event, TagEnd};
use reglet_model::Location;
use reglet_model::document::Inlines;
use rustc_hash::FxHashMap;

use crate::build::{Builder, Container};
use crate::html::Html;
use crate::source::Source;
use crate::{Outcome, ReadOptions, metadata};
use dialect::Dialect;
use events::Events;
pub use front_matter::parse_toml;
use notes::Notes;
use quotes::Quotes;

/// What holds for all of one input.
#[derive(Clone, Copy)]
struct Context<'a> {
    options: &'a ReadOptions,
    dialect: Dialect,
    abbreviations: Option<&'a FxHashMap<String, String>>,
    /// The text is a title or a caption inside another, and has none of its own.
    is_phrase: bool,
}

pub fn read(text: &str, options: &ReadOptions, file: &Location) -> Outcome {
    let mut budget = options.limits.input_bytes.saturating_sub(text.len() as u64);
    read_any(text, options, file, false, &mut budget)
}

/// Reads a chapter of an mdBook. `budget` is the bytes that the book's included files may still have.
pub fn read_chapter(text: &str, options: &ReadOptions, file: &Location, budget: &mut u64) -> Outcome {
    read_any(text, options, file, true, budget)
}

fn read_any(text: &str, options: &ReadOptions, file: &Location, mdbook: bool, budget: &mut u64) -> Outcome {
    let text = if text.contains('\0') { Cow::Owned(text.replace('\0', " ")) } else { text.into() };
    let mut builder = Builder::new(options, &file.at(1, 1));
    let mut notes = Notes::default();
    let (fields, start) = front_matter::split(&text, file, &mut builder.diagnostics).unwrap_or_default();
    metadata::apply(&fields, &mut builder.document, &builder.here, &mut builder.diagnostics);
    let metadata = &mut builder.document.metadata;
    metadata.lang = options.lang.clone().or(metadata.lang.take());
    let mut dialect = Dialect { mdbook, ..Dialect::of(options.name.as_deref(), &fields) };
    dialect.pandoc |= text.starts_with("% ") && start > 0;
    let mut context = Context { options, dialect, abbreviations: None, is_phrase: false };
    title::read(&fields, &mut builder, context);
    let line_of = |offset: usize| text[..offset].matches('\n').count() + 1;
    let summary = fields.entries().iter().find(|(key, _)| metadata::known_key(key) == Some("abstract"));
    if let Some((key, summary)) = summary.and_then(|(key, value)| Some((key, value.as_str()?))) {
        builder.begin(Container::environment("abstract"));
        let line = line_of(text.find(&format!("\n{key}")).map_or(0, |offset| offset + 1));
        feed(summary, Source::new(summary, file, line), context, &mut builder, &mut notes);
        builder.end();
    }
    let (body, line) = (&text[start..], line_of(start));
    match rewrite::rewrite(body, line, &mut context.dialect, options, budget, &mut builder) {
        Some(rewrite::Rewritten { text, origins, abbreviations }) => {
            let abbreviations = Some(&abbreviations).filter(|known| !known.is_empty());
            let source = Source::rewritten(&text, file, &origins);
            feed(&text, source, Context { abbreviations, ..context }, &mut builder, &mut notes);
        }
        None => feed(body, Source::new(body, file, line), context, &mut builder, &mut notes),
    }
    let halted = builder.halted();
    let mut outcome = builder.finish();
    if !halted {
        notes.place(&mut outcome, options.limits.nesting_depth);
    }
    let has = |sign: &str| memchr::memmem::find(text.as_bytes(), sign.as_bytes()).is_some();
    if has("-mode-only") || has("#only-") {
        picture::keep_light(&mut outcome.0.body);
    }
    if has("[[") {
        wiki::title_from_name(&text, options.name.as_deref(), &mut outcome.0);
    }
    if context.dialect.mdbook || has("class=\"caption\"") {
        caption::keep_typed_labels(&mut outcome.0.body);
    }
    outcome
}

fn feed(text: &str, mut source: Source, context: Context, builder: &mut Builder, notes: &mut Notes) {
    let masked = mask::mask(text, context.dialect.pandoc);
    let (budget, mut padded) = (&context.options.meter.budget, String::new());
    if let Err((offset, limit)) = events::pay_for_short_rows(&masked, budget, &context.options.limits) {
        return builder.halt(limit.at(&source.locate(offset)));
    }
    let mut reader = Reader {
        text,
        masked: &masked,
        events: Events::new(&masked, &mut padded, budget),
        source,
        builder,
        notes,
        html: Html::in_markdown(),
        quotes: Quotes::default(),
        marks: quotes::Marks::default(),
        brackets: prose::Brackets::find(text),
        vault: wiki::Vault::find(text),
        visible: 0..usize::MAX,
        leaf: 0..0,
        entered: None,
        previous: None,
        columns: 0,
        context,
        awaited: Vec::new(),
        reported: Vec::new(),
        title_after: None,
        code_title: None,
        role: None,
    };
    while let Some((event, range)) = reader.events.next().filter(|_| !reader.builder.halted()) {
        reader.event(event, range);
    }
    reader.html.finish(reader.builder);
}

/// The end of a line of text, or of a closing fence, that the next block may directly follow.
#[derive(Clone, Copy)]
struct Previous {
    end: usize,
    is_fence: bool,
}

struct Reader<'a> {
    text: &'a str,
    masked: &'a str,
    events: Events<'a>,
    source: Source<'a>,
    builder: &'a mut Builder,
    notes: &'a mut Notes,
    html: Html,
    quotes: Quotes,
    marks: quotes::Marks,
    brackets: prose::Brackets,
    vault: wiki::Vault<'a>,
    /// Text outside this range was read already, or is attributes.
    visible: Range<usize>,
    /// The innermost block that holds the running text.
    leaf: Range<usize>,
    /// The builder's state at the start of the running text, while there is some.
    entered: Option<(usize, u64)>,
    previous: Option<Previous>,
    /// The number of columns of the last table.
    columns: usize,
    context: Context<'a>,
    awaited: Vec<marks::Awaited>,
    /// The kinds of template syntax that have had their warning.
    reported: Vec<&'static str>,
    /// The end of the last fence that takes its title from a heading.
    title_after: Option<usize>,
    /// The title of the code block that comes next.
    code_title: Option<Inlines>,
    /// The name of a role of MyST's, and the offset of its code span.
    role: Option<(&'a str, usize)>,
}

impl Reader<'_> {
    fn event(&mut self, event: Event, range: Range<usize>) {
        let is_inline = match &event {
            Event::Start(tag) => is_inline(tag.to_end()),
            Event::End(tag) => is_inline(*tag),
            Event::Rule => false,
            _ => true,
        };
        if is_inline {
            self.enter_text(range.start);
            self.previous = Some(Previous { end: range.end, is_fence: false });
            return self.inline(event, range);
        }
        if let Some(state) = self.entered.take() {
            self.close_marks(usize::MAX);
            self.html.leave_text();
            self.builder.leave_text(state);
        }
        match event {
            Event::End(tag) => self.end_block(tag, range),
            Event::Start(tag) => self.start_block(tag, range),
            _ => self.rule(range.start),
        }
    }

    /// Starts running text, which in a tight item has no paragraph around it.
    fn enter_text(&mut self, start: usize) {
        if self.entered.is_none() {
            self.builder.before_block();
            if matches!(self.builder.top(), Some(Container::Item(_) | Container::Definition)) {
                self.leaf.start = start;
            }
            self.builder.continues =
                self.previous.is_some_and(|previous| previous.is_fence) && self.follows_directly(start);
            self.entered = Some(self.builder.enter_text());
            self.quotes = Quotes::default();
        }
    }

    /// Whether no blank line comes between the previous text or fence and `start`.
    fn follows_directly(&self, start: usize) -> bool {
        self.previous.is_some_and(|previous| {
            let end = self.text[..previous.end].trim_end().len();
            self.text.get(end..start).is_some_and(|gap| gap.matches('\n').nth(1).is_none())
        })
    }

    /// Makes the display that starts here a part of the paragraph that it directly follows.
    fn continue_display(&mut self, start: usize) {
        self.builder.continues = self.follows_directly(start);
        self.previous = None;
    }

    fn locate(&mut self, offset: usize) {
        self.builder.here = self.source.locate(offset);
    }

    fn unmask<'t>(&self, text: &'t str, range: Range<usize>) -> Cow<'t, str>
    where
        Self: 't,
    {
        mask::unmask(text, range, self.masked, self.text)
    }
}

fn is_inline(tag: TagEnd) -> bool {
    matches!(tag, TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link | TagEnd::Image)
}
