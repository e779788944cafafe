//! The document as a whole: its metadata, its title block, and the passes over it.

use std::path::Path;
use std::sync::Arc;

use reglet_model::document::{Align, Attachment, Block, BlockKind, Direction, Document, Relationship};
use reglet_model::length::{Glue, Sp};
use reglet_model::{Diagnostic, TextStyle, locale};

use super::targets::{TOP, Targets};
use super::{Composer, Scope};
use crate::Setup;
use crate::galley::hooks::Hooks;
use crate::galley::{Galley, Node, Section};
use crate::navigation::Navigation;
use crate::paginate::Footnotes;
use crate::resources::{Resources, Unavailable};
use crate::structure::{Language, Role, Tags, Tree};
use crate::style::keys::Start;
use crate::style::{Geometry, Style};
use crate::text::{Format, Look};

/// The metadata, with the gaps filled.
#[derive(Clone, Debug)]
pub struct Info {
    pub title: String,
    pub authors: Vec<String>,
    pub subject: Option<String>,
    pub keywords: Vec<String>,
    pub date: Option<String>,
    pub language: Language,
}

/// An attachment that has been read.
#[derive(Clone, Debug)]
pub struct File {
    pub name: String,
    pub description: Option<String>,
    pub media_type: Option<String>,
    pub relationship: Relationship,
    pub data: Vec<u8>,
}

/// A document that is tagged, and recorded for the line breaker.
pub struct Composed {
    pub tree: Tree,
    pub info: Info,
    pub files: Vec<File>,
    pub style: Style,
    pub trace: String,
    pub(crate) nodes: Vec<Node>,
    pub(crate) footnotes: Footnotes,
    pub(crate) navigation: Navigation,
    pub(crate) geometry: Geometry,
    pub(crate) furniture: Arc<Format>,
    pub(crate) has_title_page: bool,
    pub(crate) has_page_references: bool,
    /// The badness and the excess height above which a page is reported.
    pub(crate) reported: (i32, Sp),
}

/// Composes a document. Without a result, the diagnostics have an error.
pub fn compose(document: &Document, setup: &Setup, hooks: Hooks) -> (Option<Composed>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let info = info(document, setup, &mut diagnostics);
    let keys = setup.style.keys();
    let mut look = Look::default();
    look.set(&keys.font);
    look.request.lang = info.language.tag.to_string();
    if locale::is_tall(&info.language.tag) {
        look.leading = look.leading.max(((keys.tall_line_height * 1000.0) as i64).min(10_000));
    }
    let geometry = match Geometry::new(&keys.page, look.size, look.line()) {
        Ok(geometry) => geometry,
        Err(cause) => {
            return (
                None,
                vec![Diagnostic::error(
                    "page",
                    &document.location,
                    cause,
                    "change the paper, the margins or the font size",
                )],
            );
        }
    };
    let mut resources = Resources::new(setup.resolver, setup.fonts, setup.limits);
    // Hooks must run only once, so a document with hooks is always surveyed without them.
    let mut survey = Targets::default();
    survey.is_survey = !hooks.is_empty();
    let mut composer = Composer::new(setup, &mut resources, geometry, &look, &info, survey);
    composer.document(document, &info);
    if composer.targets.is_survey {
        let targets = std::mem::take(&mut composer.targets).completed();
        drop(composer);
        composer = Composer::new(setup, &mut resources, geometry, &look, &info, targets);
        composer.hooks = hooks;
        composer.document(document, &info);
    }
    let files =
        document.attachments.iter().filter_map(|attachment| composer.attach(attachment, document)).collect();
    let composed = composer.finish(document, info, files, &mut diagnostics);
    (diagnostics.iter().all(|diagnostic| !diagnostic.is_error()).then_some(composed), diagnostics)
}

fn first_heading(blocks: &[Block], depth: u32) -> Option<String> {
    blocks.iter().find_map(|block| match &block.kind {
        BlockKind::Heading(heading) => Some(heading.content.plain_text()).filter(|text| !text.is_empty()),
        BlockKind::Group(group) if depth > 0 => first_heading(&group.body, depth - 1),
        BlockKind::Environment(environment) if depth > 0 => first_heading(&environment.body, depth - 1),
        _ => None,
    })
}

fn given(text: Option<&str>) -> Option<String> {
    let words: Vec<&str> =
        text?.split(|c: char| c.is_control() || c == ' ').filter(|word| !word.is_empty()).collect();
    (!words.is_empty()).then(|| words.join(" "))
}

fn info(document: &Document, setup: &Setup, diagnostics: &mut Vec<Diagnostic>) -> Info {
    let (metadata, at) = (&document.metadata, &document.location);
    let written = setup.lang.or(metadata.lang.as_deref()).filter(|lang| !lang.trim().is_empty());
    let tag = written.and_then(locale::normalize).unwrap_or_else(|| {
        let help = "give a BCP 47 tag such as `en` or `de-CH`, as `lang` in the document or with `--lang`";
        diagnostics.push(match written {
            Some(lang) => Diagnostic::warning(
                "bad-language",
                at,
                format!("`{lang}` is not a language tag, so English is assumed"),
                help,
            ),
            None => Diagnostic::warning(
                "no-language",
                at,
                "the document does not give its language, so English is assumed",
                help,
            ),
        });
        "en".into()
    });
    let is_rtl = match metadata.dir {
        Some(Direction::Auto) | None => locale::is_rtl(&tag),
        Some(dir) => dir == Direction::Rtl,
    };
    let file_name = || given(Path::new(at.file()?).file_stem()?.to_str());
    let title = given(setup.title)
        .or_else(|| given(metadata.title.as_deref()))
        .or_else(|| given(first_heading(&document.body, 8).as_deref()));
    let list = |items: &[String]| items.iter().filter_map(|item| given(Some(item))).collect();
    Info {
        title: title.or_else(file_name).unwrap_or_else(|| "Untitled".into()),
        authors: list(&metadata.authors),
        subject: given(metadata.subject.as_deref()),
        keywords: list(&metadata.keywords),
        date: given(metadata.date.as_deref()),
        language: Language { tag: tag.into(), is_rtl },
    }
}

impl<'a, 'r> Composer<'a, 'r> {
    fn new(
        setup: &'a Setup<'a>,
        resources: &'r mut Resources<'a>,
        geometry: Geometry,
        look: &Look,
        info: &Info,
        targets: Targets,
    ) -> Box<Self> {
        let style = setup.style.keys();
        let (format, columns) = (Arc::new(Format::new(look.clone(), setup.fonts)), style.page.columns.max(1));
        Box::new(Self {
            setup,
            style,
            geometry,
            resources,
            hooks: Hooks::default(),
            tree: Tree::new(Tags::new(setup.style, setup.is_pdf_2), info.language.clone()),
            galley: Galley::new(geometry.column_width(columns), Arc::default()),
            navigation: Navigation::default(),
            targets,
            last_defined: None,
            notes: Default::default(),
            outline: Default::default(),
            counters: Default::default(),
            macros: Default::default(),
            scope: Scope::new(format.clone(), columns),
            body: (format, Arc::default()),
            formats: Default::default(),
            unit: None,
            ended: None,
            line: Default::default(),
            indent: Default::default(),
            run_in: None,
            drop_cap: None,
            is_in_markup: false,
            location: Default::default(),
            depth: 0,
            diagnostics: Vec::new(),
            reported: Default::default(),
            contrasts: Default::default(),
            trace: String::new(),
        })
    }

    fn document(&mut self, document: &Document, info: &Info) {
        let (metadata, style) = (&document.metadata, self.style);
        self.location = document.location.clone();
        self.restyle(|_| {});
        self.set_para("justify");
        self.set_galley(&style.galley);
        if style.para_instance != "justify" {
            self.set_para(&style.para_instance);
        }
        self.body = (self.scope.format.clone(), self.galley.params.clone());
        self.outline.numbered_levels = match metadata.number_headings {
            Some(true) if style.numbered_levels == 0 => 3,
            Some(false) => 0,
            _ => style.numbered_levels,
        };
        self.anchor_next(TOP);
        let body = self.front_matter(document, info);
        self.blocks(body);
        self.end_container();
    }

    /// Sets the title, a leading abstract and the contents, and returns the blocks that are left.
    fn front_matter<'d>(&mut self, document: &'d Document, info: &Info) -> &'d [Block] {
        let (metadata, mut body, page) = (&document.metadata, &document.body[..], &self.style.page);
        let new_page = if page.two_sided { Start::OddPage } else { Start::Page };
        let has_title = has_title_block(document, info);
        if has_title {
            self.spanning(true, |this| {
                this.title_block(document, info);
                if let [first @ Block { kind: BlockKind::Environment(it), .. }, rest @ ..] = body
                    && it.name == "abstract"
                {
                    this.blocks(std::slice::from_ref(first));
                    this.par();
                    body = rest;
                }
            });
            if self.style.title.own_page {
                self.section(self.scope.columns, new_page);
            }
        } else if metadata.title_block
            && (!info.authors.is_empty() || info.date.is_some() || metadata.subtitle.is_some())
        {
            // The first heading is the title, so the rest of the block goes under it.
            let is_heading = body.first().is_some_and(|first| repeats_title(first, info));
            let (heading, rest) = body.split_at(is_heading.into());
            self.blocks(heading);
            self.byline(document, info, Align::Start);
            self.galley.add_gap(Glue::fixed(self.look().line()), None);
            body = rest;
        }
        let has_contents = metadata.toc.unwrap_or(self.style.contents.show) && !self.targets.has_contents;
        if has_contents {
            self.contents(None, false);
        }
        if page.front_numbering.is_some() && (has_title || has_contents) {
            self.open_section(Section {
                columns: self.scope.columns,
                start: new_page,
                starts_body: true,
                is_opening: true,
            });
        }
        self.galley.pending.omit_indent = true;
        body
    }

    fn title_block(&mut self, document: &Document, info: &Info) {
        let keys = &self.style.title;
        self.galley.push(Node::Strut(self.length(keys.before).max(0)));
        self.galley.keep_with_next(Glue::default());
        let start = self.galley.nodes.len();
        self.title_line(&info.title, &keys.font, keys.align, Some("title"));
        self.byline(document, info, keys.align);
        // The text below starts on the grid.
        let height = self.measurer().frame(&self.galley.nodes[start..], self.galley.width).height
            + self.length(keys.before);
        let after = self.glue(keys.after);
        self.galley.keep_with_next(Glue {
            width: after.width - (height + after.width).rem_euclid(self.geometry.line),
            ..after
        });
        self.galley.pending.no_break = !keys.own_page;
    }

    fn byline(&mut self, document: &Document, info: &Info, align: Align) {
        let keys = &self.style.title;
        let (subtitle, authors) =
            (given(document.metadata.subtitle.as_deref()), given(Some(&info.authors.join(", "))));
        for (text, font) in
            [(&subtitle, &keys.subtitle_font), (&authors, &keys.author_font), (&info.date, &keys.date_font)]
        {
            if let Some(text) = text {
                self.galley.keep_with_next(Glue::fixed(self.length(keys.gap)));
                self.title_line(text, font, align, None);
            }
        }
    }

    fn title_line(&mut self, text: &str, font: &TextStyle, align: Align, tag: Option<&str>) {
        self.element(|this| {
            this.set_font(font);
            this.restyle(|look| look.hyphenate = false);
            this.set_align(align);
            match tag {
                Some(tag) => _ = this.tree.open(tag, Role::Title),
                None => this.open_text(),
            }
            this.bare_paragraph(|this| this.text(text));
        });
    }

    fn attach(&mut self, attachment: &Attachment, document: &Document) -> Option<File> {
        self.location = document.location.clone();
        let own = || {
            attachment
                .src
                .rsplit(['/', '\\'])
                .next()
                .filter(|_| !attachment.src.starts_with("data:"))
                .and_then(|name| given(Some(name)))
        };
        let name = given(attachment.name.as_deref()).or_else(own).unwrap_or_else(|| "attachment".into());
        match self.resources.read(&attachment.src, document.location.file()) {
            Ok(data) => {
                let (description, media_type) =
                    (given(attachment.description.as_deref()), attachment.media_type.clone());
                return Some(File {
                    name,
                    description,
                    media_type,
                    relationship: attachment.relationship,
                    data,
                });
            }
            Err(Unavailable::Limit(limit, value)) => {
                self.report(Diagnostic::limit(&self.location, limit, value))
            }
            Err(Unavailable::Because(reason)) => {
                self.fail(
                    "missing-attachment",
                    format!("`{name}` cannot be attached: {reason}"),
                    "put the file at that path, inside the root",
                );
            }
        }
        None
    }

    fn finish(
        mut self: Box<Self>,
        document: &Document,
        info: Info,
        files: Vec<File>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Composed {
        let (style, params) = (self.style, self.galley.params.clone());
        self.scope.format = self.body.0.clone();
        let (separator, rule_width) =
            (self.glue(style.footnote.separator), self.length(style.footnote.rule_width));
        self.set_font(&style.page.font);
        let this = *self;
        diagnostics.extend(this.diagnostics);
        Composed {
            footnotes: Footnotes {
                bodies: this.notes.bodies,
                separator,
                rule_width,
                is_rtl: info.language.is_rtl,
            },
            has_title_page: style.title.own_page && has_title_block(document, &info),
            tree: this.tree,
            info,
            files,
            style: this.setup.style.clone(),
            trace: this.trace,
            nodes: this.galley.nodes,
            navigation: this.navigation,
            geometry: this.geometry,
            furniture: this.scope.format,
            has_page_references: this.targets.has_page_references,
            reported: (params.parbreak_badness, params.parbreak_fuzz),
        }
    }
}

fn repeats_title(block: &Block, info: &Info) -> bool {
    matches!(&block.kind, BlockKind::Heading(heading) if heading.content.plain_text() == info.title)
}

fn has_title_block(document: &Document, info: &Info) -> bool {
    document.metadata.title_block && !document.body.first().is_some_and(|first| repeats_title(first, info))
}
