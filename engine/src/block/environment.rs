//! The blockenv and block templates, and the four tagging recipes.

use std::fmt::Write;

use reglet_model::document::{Align, Block, BlockKind, CodeBlock, Inlines, Item};
use reglet_model::length::{Glue, Sp};
use reglet_model::template::{
    BlockEnvKeys, BlockKeys, HeadingPosition, InnerType, Overrides, ParaKeys, Recipe,
};

use super::Composer;
use super::paragraph::Edges;
use crate::galley::hooks::Hook;
use crate::galley::{Band, Node};
use crate::linebreak::INFINITE_PENALTY;
use crate::numbering::fill;
use crate::structure::Role;
use crate::style::suggest;
use crate::text::Object;

#[derive(Clone, Copy)]
pub(super) enum Body<'d> {
    Blocks(&'d [Block]),
    Items(&'d [Item]),
    Code(&'d CodeBlock),
}

/// One use of an environment.
#[derive(Clone, Copy)]
pub(super) struct Usage<'d> {
    pub name: &'d str,
    pub body: Body<'d>,
    pub options: Option<&'d Overrides>,
    pub title: Option<&'d Inlines>,
    pub alt: Option<&'d str>,
    pub start: Option<i64>,
    pub is_tight: bool,
}

impl<'d> Usage<'d> {
    pub fn of(block: &'d Block) -> Option<Self> {
        let plain = |name, body| Self {
            name,
            body,
            options: None,
            title: None,
            alt: None,
            start: None,
            is_tight: false,
        };
        Some(match &block.kind {
            BlockKind::Code(code) => plain("verbatim", Body::Code(code)),
            BlockKind::List(list) => {
                let name = list.name.as_deref().unwrap_or("itemize");
                Self {
                    options: list.options.as_deref(),
                    start: list.start,
                    is_tight: list.tight,
                    ..plain(name, Body::Items(&list.items))
                }
            }
            BlockKind::Environment(it) => {
                let alt = it.alt.as_deref().filter(|alt| !alt.trim().is_empty());
                Self {
                    options: it.options.as_deref(),
                    title: it.title.as_ref(),
                    alt,
                    ..plain(&it.name, Body::Blocks(&it.body))
                }
            }
            _ => return None,
        })
    }

    /// A list environment around one list sets that list's items.
    fn as_list(&self) -> Self {
        match self.body {
            Body::Blocks([only]) => match Self::of(only) {
                Some(inner @ Self { body: Body::Items(_), .. }) => Self {
                    body: inner.body,
                    start: inner.start.filter(|&start| start != 1),
                    is_tight: inner.is_tight,
                    ..*self
                },
                _ => *self,
            },
            _ => *self,
        }
    }
}

/// The instances of one use, with its overrides laid over them.
pub(super) struct Instances {
    pub env: BlockEnvKeys,
    pub block: BlockKeys,
}

impl Instances {
    pub fn recipe(&self, usage: &Usage) -> Recipe {
        if matches!(usage.body, Body::Items(_)) {
            Recipe::List
        } else {
            self.env.tagging_recipe.unwrap_or_default()
        }
    }
}

impl Composer<'_, '_> {
    fn instances(&self, usage: &Usage) -> Box<Instances> {
        let known = &self.style.blockenv;
        let fallback = if matches!(usage.body, Body::Items(_)) { "itemize" } else { "displayblock" };
        let mut env = known.get(usage.name).or(known.get(fallback)).cloned().unwrap_or_default();
        usage.options.iter().flat_map(|options| &options.blockenv).for_each(|own| env.overlay(own));
        let name = env.block_instance.as_deref().unwrap_or("displayblock");
        let mut block = self.setup.style.block_instance(name, self.scope.block_level + 1);
        usage.options.iter().flat_map(|options| &options.block).for_each(|own| block.overlay(own));
        Box::new(Instances { env, block })
    }

    pub(super) fn is_inline(&self, block: &Block) -> bool {
        Usage::of(block).is_some_and(|usage| self.instances(&usage).block.inline == Some(true))
    }

    /// Finds the instances, and says what is wrong with the use.
    fn prepare<'d>(&mut self, usage: &Usage<'d>) -> (Usage<'d>, Box<Instances>) {
        if !self.style.blockenv.contains_key(usage.name) {
            let help = suggest(usage.name, self.style.blockenv.keys().map(String::as_str));
            self.warn(
                "unknown-environment",
                format!("the style has no environment `{}`, so it is set plainly", usage.name),
                help,
            );
        }
        let instances = self.instances(usage);
        if usage.options.is_some() {
            self.setup
                .style
                .check_environment(&instances.env, &self.location)
                .into_iter()
                .for_each(|fault| self.report(fault));
        }
        if self.setup.trace {
            let (env, level) = (&instances.env, self.scope.block_level + 1);
            let (name, block) = (
                env.env_name.as_deref().unwrap_or(usage.name),
                env.block_instance.as_deref().unwrap_or("displayblock"),
            );
            let _ = writeln!(
                self.trace,
                "{}: blockenv {name}: block {block}-{level}, recipe {:?}",
                self.location,
                instances.recipe(usage)
            );
        }
        (if instances.recipe(usage) == Recipe::List { usage.as_list() } else { *usage }, instances)
    }

    pub(super) fn environment(&mut self, usage: &Usage, block: &Block) {
        let (usage, instances) = self.prepare(usage);
        let (recipe, edges) = (instances.recipe(&usage), self.edges(&usage, &instances.block));
        self.display(block.continues, recipe == Recipe::Standalone, edges, |this| {
            let inner_level = this.enter(&usage, &instances.env);
            let hook = (!this.hooks.is_empty()).then(|| usage.name.to_owned());
            instances.env.setup_code.iter().for_each(|settings| this.set_galley(settings));
            let band = this.begin_block(&instances.block, recipe != Recipe::List);
            this.set_para_instances(&usage, &instances.env, inner_level);
            instances.env.final_code.iter().for_each(|settings| this.set_galley(settings));
            hook.iter().for_each(|name| this.run_hook(&Hook::EnvironmentBegin(name.clone())));
            this.fill_environment(&usage, &instances, block, inner_level);
            hook.into_iter().for_each(|name| this.run_hook(&Hook::EnvironmentEnd(name)));
            this.end_block(band);
        });
    }

    fn edges(&self, usage: &Usage, keys: &BlockKeys) -> Edges {
        // A tight list inside a list goes on at the pace of its items.
        let is_flush = usage.is_tight && self.scope.is_in_tight_list && usage.options.is_none();
        let glue = |skip| if is_flush { Glue::default() } else { self.glue(skip) };
        let (begin, end) = (glue(keys.beginsep), glue(keys.end_skip.or(keys.beginsep)));
        let (before, after) = (keys.beginpenalty.unwrap_or(0), keys.endpenalty.unwrap_or(0));
        Edges {
            begin: [(begin, before), (begin + glue(keys.begin_par_skip), before)],
            end: [(end, after), (end + glue(keys.end_par_skip.or(keys.begin_par_skip)), after)],
        }
    }

    /// Counts the levels, and returns that of the inner instance.
    fn enter(&mut self, usage: &Usage, env: &BlockEnvKeys) -> Option<u32> {
        self.scope.environment = usage.name.into();
        self.scope.is_flattened = env.para_flattened.unwrap_or(false);
        self.scope.is_in_tight_list = false;
        self.scope.block_level += u32::from(env.level_increase.unwrap_or(true));
        if self.scope.block_level == self.style.max_block_levels.saturating_add(1) {
            let message = format!("environments are nested more than {} deep", self.style.max_block_levels);
            self.fail("too-deeply-nested", message, "nest less, or raise `max-block-levels` in the style");
        }
        let counter = env.inner_level_counter.as_ref().filter(|counter| !counter.is_empty())?;
        let levels = &mut self.scope.inner_levels;
        let level =
            levels.extract_if(.., |(name, _)| name == counter).last().map_or(1, |(_, level)| level + 1);
        levels.push((counter.clone(), level));
        let most = env.max_inner_levels.unwrap_or(4);
        if level == most.saturating_add(1) {
            let message = format!("`{}` is nested more than {most} deep", usage.name);
            self.fail(
                "too-deeply-nested",
                message,
                "nest less, or raise its `max-inner-levels` in the style",
            );
        }
        Some(level)
    }

    /// Adds to the margins, but never so much that no room is left for text.
    pub(super) fn indent_by(&mut self, start: Sp, end: Sp) -> Sp {
        let spare = (self.galley.measure() - (8 * self.look().size).min(self.galley.width / 2)).max(0);
        let (end, is_rtl) = (end.min(spare / 2), self.is_rtl());
        let start = start.min(spare - end.max(0));
        self.galley.params_mut().add_margins(start, end, is_rtl);
        start
    }

    /// Applies the block instance. Returns the number of bands opened, and the padding to add at the end.
    fn begin_block(&mut self, keys: &BlockKeys, has_margin: bool) -> (usize, Sp) {
        self.indent_by(
            if has_margin { self.length(keys.leftmargin) } else { 0 },
            self.length(keys.rightmargin),
        );
        let (indent, skip) =
            (keys.parindent.map(|it| self.length(it)), keys.par_skip.map(|it| self.glue(it)));
        let params = self.galley.params_mut();
        (params.indent, params.interpar_vspace) =
            (indent.unwrap_or(params.indent), skip.unwrap_or(params.interpar_vspace));
        let (left, right, bar) = (params.left_margin, params.right_margin, self.look().size / 5);
        let widths = [None, Some(if self.is_rtl() { -bar } else { bar })];
        let bands = [keys.background, keys.bar]
            .into_iter()
            .zip(widths)
            .filter_map(|(color, width)| Some(Band { left, right, width, color: color? }));
        let count = bands.map(|band| self.galley.nodes.push(Node::BeginBand(band))).count();
        let padding = self.length(keys.padding).max(0);
        let (across, down) = if keys.background.is_some() { (padding, padding * 2 / 3) } else { (0, 0) };
        self.indent_by(padding, across);
        self.scope.backdrop = keys.background.unwrap_or(self.scope.backdrop);
        self.pad(down);
        (count, down)
    }

    fn pad(&mut self, height: Sp) {
        if height > 0 {
            self.galley.push(Node::Strut(height));
            self.galley.keep_with_next(Glue::default());
        }
    }

    fn end_block(&mut self, (bands, padding): (usize, Sp)) {
        self.flush_run_in();
        self.par();
        if padding > 0 {
            self.galley.keep_with_next(Glue::default());
            self.galley.push(Node::Strut(padding));
        }
        self.galley.nodes.extend((0..bands).map(|_| Node::EndBand));
    }

    fn set_para_instances(&mut self, usage: &Usage, env: &BlockEnvKeys, inner_level: Option<u32>) {
        env.font.iter().for_each(|font| self.set_font(font));
        let style = self.setup.style;
        let inner = env.inner_instance.as_ref().filter(|_| env.inner_instance_type == Some(InnerType::Para));
        let named = env.para_instance.iter().map(|name| style.para_instance(name, None));
        let instances = named.chain(inner.map(|name| style.para_instance(name, inner_level)));
        let mut keys = instances.reduce(|mut keys, over| {
            keys.overlay(&over);
            keys
        });
        if let Some(own) = usage.options.and_then(|options| options.para.as_ref()) {
            keys.get_or_insert_with(ParaKeys::default).overlay(own);
        }
        if let Some(keys) = keys {
            let units = self.units();
            self.galley.params_mut().set_para(&keys, units);
        }
    }

    fn fill_environment(
        &mut self,
        usage: &Usage,
        instances: &Instances,
        block: &Block,
        inner_level: Option<u32>,
    ) {
        let recipe = instances.recipe(usage);
        if recipe == Recipe::List {
            self.block_heading(usage, &instances.block, block, false);
            self.flush_run_in();
            self.open_environment(usage, instances);
            return self.list(usage, instances, inner_level);
        }
        let role = self.open_environment(usage, instances);
        self.block_heading(
            usage,
            &instances.block,
            block,
            matches!(role, Some(Role::Sect | Role::Aside | Role::BlockQuote)),
        );
        let first = self.galley.nodes.len();
        match usage.body {
            Body::Code(code) => self.code(code),
            Body::Blocks(blocks) => self.blocks(blocks),
            Body::Items(_) => {}
        }
        if let Some(mark) = instances.block.end_mark.as_ref().filter(|mark| !mark.is_empty()) {
            self.end_mark(mark, usage, first);
        }
    }

    /// Opens the element that the recipe calls for, and returns its role.
    pub(super) fn open_environment(&mut self, usage: &Usage, instances: &Instances) -> Option<Role> {
        let (recipe, is_inline) = (instances.recipe(usage), instances.block.inline == Some(true));
        let default = match recipe {
            Recipe::List => Role::L,
            _ if usage.alt.is_some() => Role::Figure,
            Recipe::Basic => return None,
            _ if is_inline => Role::Span,
            Recipe::Standalone => Role::Sect,
            _ => Role::Div,
        };
        let mut name =
            instances.env.tag_name.as_deref().filter(|name| !name.is_empty()).unwrap_or(default.name());
        let role = self.tree.tags.role_of(name).unwrap_or(default);
        let fits = match role {
            _ if recipe == Recipe::List => role == Role::L,
            Role::Figure => usage.alt.is_some(),
            _ => {
                if is_inline {
                    role.is_phrase()
                } else {
                    role.holds_blocks()
                }
            }
        };
        if !fits {
            let message = format!(
                "`{}` cannot be tagged `{name}`, a {} here; it is tagged {}",
                usage.name,
                role.name(),
                default.name()
            );
            self.warn(
                "invalid-tag",
                message,
                "map the tag to a type that can hold this content; a Figure needs `alt`",
            );
            name = default.name();
        }
        let element = self.tree.open(name, default);
        let class = instances.env.tag_class.as_deref().filter(|class| !class.is_empty());
        // PDF/UA-2 asks every list with labels for its numbering.
        let numbers = |class: &&str| {
            self.style
                .class_map
                .get(*class)
                .is_some_and(|class| class.attributes.contains_key("ListNumbering"))
        };
        if recipe == Recipe::List && class.filter(numbers).is_none() {
            self.tree.attributes(element).is_unordered = true;
        }
        class.into_iter().for_each(|class| self.tree.set_class(element, class));
        if let Some(alt) = usage.alt {
            self.tree.attributes(element).alt = Some(alt.into());
        }
        Some(if fits { role } else { default })
    }

    fn block_heading(&mut self, usage: &Usage, keys: &BlockKeys, block: &Block, is_caption: bool) {
        let (style, lang) = (self.setup.style, self.tree.language.tag.clone());
        let name = fill(keys.heading.as_deref().unwrap_or(""), |key| style.word(&lang, key));
        let number = keys
            .heading_counter
            .as_ref()
            .filter(|it| !it.is_empty())
            .map(|counter| self.next_count(counter).to_string());
        if name.is_empty() && number.is_none() && usage.title.is_none() {
            return;
        }
        self.describe(block.id.as_deref(), self.named_label(&name, number.as_deref(), usage.title));
        let position = keys.heading_position.unwrap_or_default();
        // A title stands in place of a heading on a line of its own, and in brackets after a run-in one.
        let title_replaces = usage.title.is_some() && position != HeadingPosition::RunIn && number.is_none();
        self.run_in = Some(self.collect(|this| {
            if is_caption {
                _ = this.tree.open_standard(Role::Caption)
            } else {
                this.open_text()
            }
            keys.heading_font.iter().for_each(|font| this.set_font(font));
            this.text(if title_replaces { "" } else { &name });
            if let Some(number) = &number {
                this.text(" ");
                this.label(|this| this.text(number));
            }
            usage.title.into_iter().for_each(|title| this.heading_note(title));
            this.text(keys.heading_end.as_deref().unwrap_or(""));
            this.object(Object::Space(Glue {
                width: this.look().size / 2,
                stretch: this.look().size / 8,
                ..Glue::default()
            }));
        }));
        if position != HeadingPosition::RunIn {
            self.scoped(|this| {
                this.set_align(if position == HeadingPosition::Centered {
                    Align::Center
                } else {
                    Align::Start
                });
                this.flush_run_in();
            });
            self.galley.keep_with_next(Glue::fixed(self.look().line() / 6));
        }
    }

    fn heading_note(&mut self, title: &Inlines) {
        if self.line.is_empty() {
            return self.inlines(title);
        }
        self.scoped(|this| {
            this.restyle(|look| (look.request.weight, look.request.italic) = (400, false));
            this.text(" (");
            this.inlines(title);
            this.text(")");
        });
    }

    pub(super) fn label(&mut self, fill: impl FnOnce(&mut Self)) {
        self.element(|this| {
            this.tree.open_standard(Role::Lbl);
            fill(this);
        });
    }

    /// Sets the mark at the end of the last line if the body ends in text, and else on a line of its own.
    fn end_mark(&mut self, mark: &str, usage: &Usage, first: usize) {
        let ends_in_text =
            matches!(usage.body, Body::Blocks([.., Block { kind: BlockKind::Paragraph(_), .. }]));
        let has_nodes = self.galley.nodes.len() > first;
        let last =
            self.galley.nodes.pop_if(|node| ends_in_text && has_nodes && matches!(node, Node::Paragraph(_)));
        let tail = self.collect(|this| {
            this.open_text();
            this.restyle(|look| look.request.italic = false);
            // As LaTeX's `\qed`: if the mark does not fit, it goes to the end of a new line.
            let (fill, never) = (Glue { order: 2, ..Glue::FIL }, INFINITE_PENALTY);
            let gap = Object::empty_box(this.look().size);
            for object in [
                Object::Penalty(never),
                Object::Glue(fill),
                Object::Penalty(2000),
                gap,
                Object::Penalty(never),
                Object::Glue(fill),
            ] {
                this.space(object);
            }
            this.text(mark);
        });
        match last {
            Some(Node::Paragraph(paragraph)) => {
                self.galley.nodes.push(Node::Paragraph(paragraph.extended(tail)))
            }
            _ => {
                self.ended = None;
                self.galley.keep_with_next(Glue::default());
                self.bare_paragraph(|this| this.line.append(tail));
            }
        }
    }

    /// An environment within a line: its spaces and penalties are horizontal.
    pub(super) fn inline_environment(&mut self, block: &Block, goes_on: bool) {
        let Some(usage) = Usage::of(block) else { return };
        let (usage, instances) = self.prepare(&usage);
        let keys = &instances.block;
        self.inline_gap(keys.beginpenalty, self.glue(keys.beginsep));
        self.element(|this| {
            let inner_level = this.enter(&usage, &instances.env);
            instances.env.font.iter().for_each(|font| this.set_font(font));
            this.open_environment(&usage, &instances);
            match usage.body {
                _ if instances.recipe(&usage) == Recipe::List => this.list(&usage, &instances, inner_level),
                Body::Blocks(blocks) => this.inline_body(blocks),
                Body::Code(code) => this.inline_code(&code.text),
                Body::Items(_) => {}
            }
        });
        if goes_on {
            self.inline_gap(keys.endpenalty, self.glue(keys.end_skip.or(keys.beginsep)));
        }
    }

    pub(super) fn inline_gap(&mut self, penalty: Option<i32>, extra: Glue) {
        if self.line.is_empty() {
            return;
        }
        self.line.unskip();
        self.space(Object::Penalty(penalty.unwrap_or(0)));
        self.text(" ");
        if extra != Glue::default() {
            self.space(Object::Glue(extra));
        }
    }

    pub(super) fn inline_body(&mut self, blocks: &[Block]) {
        for (index, block) in blocks.iter().enumerate() {
            self.text(if index > 0 { " " } else { "" });
            self.attributed(
                block.id.as_deref(),
                block.lang.as_deref(),
                block.dir,
                false,
                |this| match &block.kind {
                    BlockKind::Paragraph(paragraph) => this.inlines(&paragraph.content),
                    _ if this.is_inline(block) => {
                        this.nested(|this| this.inline_environment(block, index + 1 < blocks.len()))
                    }
                    _ => this.fail(
                        "misplaced",
                        "an inline environment can hold only text",
                        "use a display environment",
                    ),
                },
            );
        }
    }
}
