//! The blockenv and block templates, and the four tagging recipes.

use reglet_model::document::Block;
use reglet_model::length::{Glue, Sp};
use reglet_model::template::{BlockEnvKeys, BlockKeys, InnerType, ParaKeys, Recipe};

use super::Composer;
use super::paragraph::Edges;
use super::usage::{Body, Instances, Usage};
use crate::galley::hooks::Hook;
use crate::galley::{Band, Node};
use crate::structure::Role;

impl Composer<'_, '_> {
    pub(super) fn environment(&mut self, usage: &Usage, block: &Block) {
        let (usage, instances) = self.prepare(usage);
        let (recipe, edges) = (instances.recipe(&usage), self.edges(&usage, &instances.block));
        self.display(block.continues, recipe == Recipe::Standalone, edges, |this| {
            let inner_level = this.enter(&usage, &instances.env);
            instances.env.setup_code.iter().for_each(|settings| this.set_galley(settings));
            let band = this.begin_block(&instances.block, recipe != Recipe::List);
            this.set_para_instances(&usage, &instances.env, inner_level);
            match recipe {
                Recipe::List => this.list_body(&usage, &instances, block, inner_level),
                _ => this.block_body(&usage, &instances, block),
            }
            this.end_hook(&usage);
            this.end_block(band);
        });
    }

    /// The last steps before the body of a display.
    pub(super) fn end_setup(&mut self, usage: &Usage, env: &BlockEnvKeys) {
        env.final_code.iter().for_each(|settings| self.set_galley(settings));
        self.begin_hook(usage);
    }

    pub(super) fn begin_hook(&mut self, usage: &Usage) {
        if !self.hooks.is_empty() {
            self.run_hook(&Hook::EnvironmentBegin(usage.name.into()));
        }
    }

    pub(super) fn end_hook(&mut self, usage: &Usage) {
        if !self.hooks.is_empty() {
            self.run_hook(&Hook::EnvironmentEnd(usage.name.into()));
        }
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
    pub(super) fn enter(&mut self, usage: &Usage, env: &BlockEnvKeys) -> Option<u32> {
        self.scope.environment = usage.name.into();
        self.scope.is_flattened = env.para_flattened.unwrap_or(false);
        self.scope.is_in_tight_list = false;
        let increases = env.level_increase.unwrap_or(true);
        self.scope.block_level += u32::from(increases);
        if increases && self.scope.block_level == self.style.max_block_levels.saturating_add(1) {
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

    /// An `L` holds only items, so the heading of a list comes before it.
    fn list_body(&mut self, usage: &Usage, instances: &Instances, block: &Block, inner_level: Option<u32>) {
        let keys = &instances.block;
        if let Some(heading) = self.block_heading(usage, keys, block) {
            self.set_block_heading(&heading, keys, false);
            self.flush_run_in();
        }
        let (depth, first) = (self.tree.depth(), self.galley.nodes.len());
        self.open_environment(usage, instances);
        self.list(usage, instances, inner_level);
        self.tree.close_to(depth);
        if let Some(mark) = keys.end_mark.as_ref().filter(|mark| !mark.is_empty()) {
            self.end_mark(mark, usage, first);
        }
    }

    fn block_body(&mut self, usage: &Usage, instances: &Instances, block: &Block) {
        let keys = &instances.block;
        self.end_setup(usage, &instances.env);
        let role = self.open_environment(usage, instances);
        if let Some(heading) = self.block_heading(usage, keys, block) {
            self.set_block_heading(
                &heading,
                keys,
                matches!(role, Some(Role::Sect | Role::Aside | Role::BlockQuote)),
            );
        }
        let first = self.galley.nodes.len();
        match usage.body {
            Body::Code(code) => self.code(code),
            Body::Blocks(blocks) => self.blocks(blocks),
            Body::Items(_) => {}
        }
        if let Some(mark) = keys.end_mark.as_ref().filter(|mark| !mark.is_empty()) {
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
        let name =
            instances.env.tag_name.as_deref().filter(|name| !name.is_empty()).unwrap_or(default.name());
        let role = self.tree.tags.role_of(name).unwrap_or(default);
        let fits = match role {
            _ if recipe == Recipe::List => role == Role::L,
            Role::Figure => usage.alt.is_some(),
            _ if is_inline => role.is_phrase(),
            _ => role.holds_blocks(),
        };
        if !fits {
            let (own, role, default) = (usage.name, role.name(), default.name());
            let message =
                format!("`{own}` cannot be tagged `{name}`, which is a {role}; it is tagged {default}");
            self.warn(
                "invalid-tag",
                message,
                "map the tag to a type that can hold this content; a Figure needs `alt`",
            );
        }
        let element = self.tree.open(if fits { name } else { default.name() }, default);
        instances.env.tag_class.iter().for_each(|class| self.tree.set_class(element, class));
        if let Some(alt) = usage.alt {
            self.tree.attributes(element).alt = Some(alt.into());
        }
        Some(if fits { role } else { default })
    }
}
