//! Running text and its markup.

use reglet_model::document::{Direction, Inline, Inlines, LineBreak, Minipage, Span};
use reglet_model::length::Glue;
use reglet_model::template::CrCommand;
use reglet_model::{TextPosition, locale};

use super::Composer;
use crate::galley::{Mark, marks_in};
use crate::structure::Role;
use crate::text::{Look, Object};

/// The space between two minipages would be a `text` element with nothing to read.
fn is_between_minipages(inlines: &[Inline]) -> bool {
    match inlines {
        [Inline::Minipage(_), Inline::Text(text), Inline::Minipage(_), ..] => text.trim_ascii().is_empty(),
        [Inline::Minipage(_), Inline::Space(_) | Inline::LineBreak(_), Inline::Minipage(_), ..] => true,
        _ => false,
    }
}

impl Composer<'_, '_> {
    pub(super) fn inlines(&mut self, inlines: &[Inline]) {
        // A break at the very end would only leave an empty line.
        let is_idle = |inline: &&Inline| {
            matches!(inline, Inline::LineBreak(_))
                || matches!(inline, Inline::Text(text) if text.trim_ascii().is_empty())
        };
        let idle = if self.is_in_markup { 0 } else { inlines.iter().rev().take_while(is_idle).count() };
        let outer = std::mem::replace(&mut self.is_in_markup, true);
        self.nested(|this| {
            for (index, inline) in inlines[..inlines.len() - idle].iter().enumerate() {
                match index > 0 && is_between_minipages(&inlines[index - 1..]) {
                    true => this.artifact(|this| this.inline(inline)),
                    false => this.inline(inline),
                }
            }
        });
        self.is_in_markup = outer;
    }

    fn inline(&mut self, inline: &Inline) {
        match inline {
            Inline::Text(text) => self.text(text),
            Inline::Emphasis(it) => {
                self.marked(Role::Em, None, &it.content, |look| look.request.italic ^= true)
            }
            Inline::Strong(it) => self.marked(Role::Strong, None, &it.content, |look| {
                look.request.weight = look.request.weight.max(700)
            }),
            Inline::Strike(it) => {
                self.marked(Role::Span, Some("strike"), &it.content, |look| look.strike = true)
            }
            Inline::Underline(it) => {
                self.marked(Role::Span, Some("underline"), &it.content, |look| look.underline = true)
            }
            Inline::Subscript(it) => {
                self.marked(Role::Span, Some("sub"), &it.content, |look| look.shift(TextPosition::Sub))
            }
            Inline::Superscript(it) => {
                self.marked(Role::Span, Some("sup"), &it.content, |look| look.shift(TextPosition::Super))
            }
            Inline::SmallCaps(it) => self.scoped(|this| {
                this.set_font(&reglet_model::TextStyle::default().small_caps(true));
                this.inlines(&it.content);
            }),
            Inline::Quote(it) => self.quote(&it.content),
            Inline::Code(code) => self.inline_code(&code.text),
            Inline::Span(span) => self.span(span),
            Inline::Link(link) => self.at(&link.location, |this| this.link(link)),
            Inline::Reference(reference) => self.at(&reference.location, |this| this.reference(reference)),
            Inline::Footnote(note) => self.footnote(note),
            Inline::Image(image) => self.at(&image.location, |this| this.image(image)),
            Inline::Math(math) => self.at(&math.location, |this| this.inline_math(math)),
            Inline::Minipage(minipage) => self.minipage(minipage),
            Inline::LineBreak(line_break) => self.line_break(line_break),
            Inline::Space(space) => self.object(Object::Space(self.glue(space.width))),
            Inline::Penalty(penalty) => self.space(Object::Penalty(penalty.value)),
            _ => self.fail("unsupported", "this kind of inline cannot be set", "use a newer Reglet"),
        }
    }

    /// Hides what `fill` adds from screen readers.
    pub(super) fn artifact(&mut self, fill: impl FnOnce(&mut Self)) {
        self.scoped(|this| {
            (this.scope.is_artifact, this.scope.link) = (true, None);
            fill(this);
        });
    }

    fn marked(&mut self, role: Role, class: Option<&str>, content: &Inlines, change: impl FnOnce(&mut Look)) {
        self.element(|this| {
            let element = this.tree.open_standard(role);
            class.into_iter().for_each(|class| this.tree.set_class(element, class));
            this.restyle(change);
            this.inlines(content);
        });
    }

    fn quote(&mut self, content: &Inlines) {
        self.element(|this| {
            let marks = &locale::quotes(&this.tree.language.tag)[this.scope.quotes % 2 * 2..];
            this.scope.quotes += 1;
            this.tree.open_standard(Role::Quote);
            this.text(marks[0]);
            this.inlines(content);
            this.text(marks[1]);
        });
    }

    pub(super) fn inline_code(&mut self, text: &str) {
        self.element(|this| {
            let font = &this.style.code.font;
            this.tree.open_standard(Role::Code);
            this.restyle(|look| {
                look.set_code();
                look.set(font);
            });
            let is_rtl = this.is_rtl();
            this.isolated(is_rtl.then_some(Direction::Ltr), |this| this.verbatim(text));
        });
    }

    fn span(&mut self, span: &Span) {
        let expansion = span.expansion.as_ref().filter(|expansion| !expansion.trim().is_empty());
        self.attributed(span.id.as_deref(), span.lang.as_deref(), span.dir, expansion.is_some(), |this| {
            if let Some(expansion) = expansion {
                this.tree.attributes(this.tree.current()).expansion = Some(expansion.clone());
            }
            span.font.iter().for_each(|font| this.set_font(font));
            this.inlines(&span.content);
        });
    }

    /// Running text with an anchor, a language or a direction of its own.
    pub(super) fn attributed(
        &mut self,
        id: Option<&str>,
        lang: Option<&str>,
        dir: Option<Direction>,
        needs_element: bool,
        fill: impl FnOnce(&mut Self),
    ) {
        if let Some(anchor) = id.filter(|_| !self.scope.is_echo).and_then(|id| self.define(id)) {
            self.line.mark(Mark::Anchor(anchor));
        }
        let (language, leading) = (self.tree.language.clone(), self.look().leading);
        let outer = self.enter_language(lang, dir);
        let turned = (language.is_rtl != self.is_rtl())
            .then(|| if self.is_rtl() { Direction::Rtl } else { Direction::Ltr });
        self.element(|this| {
            if this.look().leading != leading {
                this.restyle(|look| look.leading = leading);
            }
            if needs_element || language != this.tree.language {
                this.tree.open_standard(Role::Span);
            }
            this.isolated(dir.or(turned), fill);
        });
        self.leave_language(outer);
    }

    pub(super) fn isolated(&mut self, dir: Option<Direction>, fill: impl FnOnce(&mut Self)) {
        let Some(dir) = dir else { return fill(self) };
        self.space(Object::Isolate(match dir {
            Direction::Ltr => '\u{2066}',
            Direction::Rtl => '\u{2067}',
            _ => '\u{2068}',
        }));
        fill(self);
        self.space(Object::Isolate('\u{2069}'));
    }

    fn line_break(&mut self, line_break: &LineBreak) {
        if self.scope.is_echo {
            return self.text(" ");
        }
        let params = &self.galley.params;
        let ends_paragraph = params.cr_command == CrCommand::Par;
        let fill = if ends_paragraph { params.breaking.par_fill_skip } else { Glue::FIL };
        self.line.unskip();
        self.object(Object::Break {
            fill,
            space_below: self.length(line_break.space),
            no_page_break: line_break.no_page_break,
        });
        self.line.mark(Mark::SourceLine);
        if ends_paragraph {
            self.begin_line();
        }
    }

    /// The elements of the paragraph around it are closed before it and opened again after it,
    /// so that `text` is never inside `text`.
    fn minipage(&mut self, minipage: &Minipage) {
        let Some(depth) = self.scope.paragraph.filter(|_| !self.scope.is_artifact) else {
            return self.fail(
                "misplaced",
                "a minipage can stand only in a paragraph",
                "move it out of the heading, label or caption",
            );
        };
        let indent = self.indent.width.filter(|_| !self.indent.is_omitted).unwrap_or(0);
        let width = minipage.width.map_or(self.galley.measure() - indent, |width| self.length(width));
        let width = width.max(self.look().size);
        let (suspended, waiting) = (self.tree.suspend(depth), self.notes.hold());
        let nodes = self.level(width, self.inner_params(), |this| {
            this.tree.open_standard(Role::Div);
            let scope = &mut this.scope;
            (scope.environment, scope.block_level, scope.percent_of) = ("minipage".into(), 0, None);
            let outer = std::mem::take(&mut this.is_in_markup);
            this.blocks(&minipage.body);
            this.is_in_markup = outer;
        });
        self.notes.release(waiting);
        self.tree.reopen(suspended);
        let mut marks = Vec::new();
        marks_in(&nodes, &mut marks);
        marks
            .into_iter()
            .filter(|mark| !matches!(mark, Mark::SourceLine))
            .for_each(|mark| self.line.mark(mark));
        self.space(Object::Minipage { nodes, width, extents: Default::default() });
    }

    /// The parameters that a new galley level starts with: those of the main text, with no indent.
    pub(super) fn inner_params(&self) -> std::sync::Arc<crate::galley::Params> {
        let mut params = (*self.body.1).clone();
        (params.indent, params.interpar_vspace) = (0, Glue::fixed(self.look().line() / 3));
        params.into()
    }
}
