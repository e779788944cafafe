//! The document as a whole: the passes over it, and what they yield.

use std::sync::Arc;

use reglet_model::document::{Attachment, Document, Relationship};
use reglet_model::length::Sp;
use reglet_model::{Diagnostic, locale};

use super::front::has_title_block;
use super::info::{Info, given, info};
use super::targets::{TOP, Targets};
use super::{Composer, Scope};
use crate::Setup;
use crate::galley::hooks::Hooks;
use crate::galley::{Galley, Node};
use crate::navigation::Navigation;
use crate::paginate::Footnotes;
use crate::resources::{Resources, Unavailable};
use crate::structure::{Tags, Tree};
use crate::style::{Geometry, Style};
use crate::text::{Format, Look};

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
    look.leading = look.leading.max(locale::least_leading(&info.language.tag, keys.tall_line_height));
    let geometry = match Geometry::new(&keys.page, look.size, look.line()) {
        Ok(geometry) => geometry.running_leftward(info.language.is_rtl),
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
