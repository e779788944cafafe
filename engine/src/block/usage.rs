//! One use of an environment, and the template instances that set it.

use std::fmt::Write;

use reglet_model::document::{Block, BlockKind, CodeBlock, Inlines, Item};
use reglet_model::template::{BlockEnvKeys, BlockKeys, Overrides, Recipe};

use super::Composer;
use crate::style::suggest;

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
                    title: it.title.as_ref().filter(|title| !title.is_empty()),
                    alt,
                    ..plain(&it.name, Body::Blocks(&it.body))
                }
            }
            _ => return None,
        })
    }

    /// A list environment around one plain list sets that list's items.
    fn as_list(&self) -> Self {
        let Body::Blocks([only @ Block { id: None, lang: None, dir: None, .. }]) = self.body else {
            return *self;
        };
        match Self::of(only) {
            Some(Self { body: body @ Body::Items(_), options: None, start, is_tight, .. }) => {
                Self { body, start: start.filter(|&start| start != 1), is_tight, ..*self }
            }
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
    pub(super) fn prepare<'d>(&mut self, usage: &Usage<'d>) -> (Usage<'d>, Box<Instances>) {
        if !self.style.blockenv.contains_key(usage.name) {
            let message = format!("the style has no environment `{}`, so it is set plainly", usage.name);
            let help = suggest(usage.name, self.style.blockenv.keys().map(String::as_str));
            self.warn("unknown-environment", message, help);
        }
        if let Some(options) = usage.options {
            let faults = self.setup.style.check_overrides(options, self.style.blockenv.get(usage.name));
            faults.into_iter().for_each(|fault| self.fail("style", fault.message, fault.help));
        }
        let instances = self.instances(usage);
        if self.setup.trace {
            self.trace_use(usage, &instances);
        }
        (if instances.recipe(usage) == Recipe::List { usage.as_list() } else { *usage }, instances)
    }

    fn trace_use(&mut self, usage: &Usage, instances: &Instances) {
        let (env, level) = (&instances.env, self.scope.block_level + 1);
        let name = env.env_name.as_deref().unwrap_or(usage.name);
        let block = env.block_instance.as_deref().unwrap_or("displayblock");
        let recipe = format!("{:?}", instances.recipe(usage)).to_lowercase();
        let _ = writeln!(
            self.trace,
            "{}: blockenv {name}: block {block}-{level}, recipe {recipe}",
            self.location
        );
    }
}
