//! One use of an environment: the template instances that set it, its levels and its hooks.

use std::fmt::Write;

use reglet_model::document::{Block, BlockKind, Boxed, CodeBlock, Inlines, Item};
use reglet_model::template::{BlockEnvKeys, BlockKeys, InnerType, Overrides, Recipe};
use reglet_style::suggest;

use crate::compose::hooks::Hook;
use crate::compose::kernel::Composer;

/// What an environment holds.
#[derive(Clone, Copy)]
pub enum Inside<'d> {
    Blocks(&'d [Block]),
    Items(&'d [Item]),
    Code(&'d CodeBlock),
}

/// A block of the document, as the use of an environment.
#[derive(Clone, Copy)]
pub struct Written<'d> {
    pub name: &'d str,
    pub id: Option<&'d str>,
    pub inside: Inside<'d>,
    pub options: Option<&'d Overrides>,
    pub title: Option<&'d Inlines>,
    pub number: Option<&'d str>,
    pub alt: Option<&'d str>,
    /// The number of a list's first item.
    pub start: Option<i64>,
    pub is_tight: bool,
    /// The block itself, if it is a box and names no environment.
    pub boxed: Option<&'d Boxed>,
}

impl<'d> Written<'d> {
    fn of(block: &'d Block) -> Option<Self> {
        let id = block.id.as_deref();
        let plain = |name, inside| Self {
            name,
            id,
            inside,
            options: None,
            title: None,
            number: None,
            alt: None,
            start: None,
            is_tight: false,
            boxed: None,
        };
        Some(match &block.kind {
            BlockKind::Code(code) => plain("verbatim", Inside::Code(code)),
            BlockKind::List(list) => Self {
                options: list.options.as_deref(),
                start: list.start,
                is_tight: list.tight,
                ..plain(list.name.as_deref().unwrap_or("itemize"), Inside::Items(&list.items))
            },
            BlockKind::Environment(it) => Self {
                options: it.options.as_deref(),
                number: it.number.as_deref(),
                title: it.title.as_ref().filter(|title| !title.is_empty()),
                alt: it.alt.as_deref().filter(|alt| !alt.trim().is_empty()),
                ..plain(&it.name, Inside::Blocks(&it.body))
            },
            BlockKind::Box(it) => Self {
                alt: it.alt.as_deref().filter(|alt| !alt.trim().is_empty()),
                boxed: Some(it),
                ..plain("box", Inside::Blocks(&it.body))
            },
            _ => return None,
        })
    }

    /// A list environment around one plain list sets that list's items.
    fn as_list(&self) -> Self {
        let Inside::Blocks([only @ Block { id: None, lang: None, dir: None, .. }]) = self.inside else {
            return *self;
        };
        match Self::of(only) {
            Some(Self { inside: inside @ Inside::Items(_), options: None, start, is_tight, .. }) => {
                Self { inside, start: start.filter(|&start| start != 1), is_tight, ..*self }
            }
            _ => *self,
        }
    }

    /// Whether it is a list that leaves its labels to an environment around it.
    fn is_plain_list(&self) -> bool {
        matches!(self.inside, Inside::Items(_)) && self.options.is_none()
    }

    /// The keys of one template that this use overrides.
    pub fn own<T>(&self, template: impl FnOnce(&'d Overrides) -> &'d Option<T>) -> Option<&'d T> {
        template(self.options?).as_ref()
    }
}

/// A use with its instances, over which its own keys are laid.
pub struct Usage<'d> {
    pub written: Written<'d>,
    pub env: BlockEnvKeys,
    pub block: BlockKeys,
    /// Those of the block's keys that a style file or the use sets, and that so hold in a tight list too.
    pub chosen: BlockKeys,
    /// It is a plain box, whatever its keys.
    pub is_box: bool,
}

impl<'d> Usage<'d> {
    fn new(composer: &Composer, written: Written<'d>) -> Box<Self> {
        let known = &composer.style.blockenv;
        let fallback = if matches!(written.inside, Inside::Items(_)) { "itemize" } else { "displayblock" };
        let mut env = known.get(written.name).or(known.get(fallback)).cloned().unwrap_or_default();
        if let Some(own) = written.own(|options| &options.blockenv) {
            env.overlay(own);
        }
        // A style may have had an environment of this name before Reglet had boxes.
        let is_own =
            || composer.setup.style.chosen().is_some_and(|it| it.keys().blockenv.contains_key("box"));
        let is_box = written.boxed.is_some() || (written.name == "box" && !is_own());
        if is_box {
            env = env.tagging_recipe(Recipe::Standalone).level_increase(false);
            env.tag_name = env.tag_name.or(written.alt.is_none().then(|| "Div".into()));
            env.block_instance = written.boxed.and_then(|it| it.style.clone()).or(env.block_instance);
        }
        if let Some((name, _)) = composer.scope.inner_list.as_ref().filter(|_| written.is_plain_list()) {
            env.inner_instance = Some(name.to_string());
        }
        let name = env.block_instance.as_deref().unwrap_or("displayblock");
        let mut block = composer.setup.style.block_instance(name, composer.scope.block_level + 1);
        let own =
            written.own(|options| &options.block).or(written.boxed.and_then(|it| it.options.as_deref()));
        if let Some(own) = own {
            block.overlay(own);
        }
        let level = composer.scope.block_level + 1;
        let mut chosen =
            composer.setup.style.chosen().map(|it| it.block_instance(name, level)).unwrap_or_default();
        if let Some(own) = own {
            chosen.overlay(own);
        }
        Box::new(Self { written, env, block, chosen, is_box })
    }

    /// Finds the instances of a block, and says what is wrong with the use.
    pub fn prepare(composer: &mut Composer, block: &'d Block) -> Option<Box<Self>> {
        let (mut written, known) = (Written::of(block)?, &composer.style.blockenv);
        // Docusaurus' names for two call-outs, unless the style gives them a meaning.
        written.name = match written.name {
            name if known.contains_key(name) => name,
            "info" => "note",
            "danger" => "caution",
            name => name,
        };
        if !known.contains_key(written.name) {
            let message = format!("the style has no environment `{}`, so it is set plainly", written.name);
            composer.warn(
                "unknown-environment",
                message,
                suggest(written.name, known.keys().map(String::as_str)),
            );
        }
        let of_box = written.boxed.and_then(|it| it.style.as_deref());
        let of_box =
            of_box.map(|name| Overrides::default().blockenv(BlockEnvKeys::default().block_instance(name)));
        if let Some(options) = written.options.or(of_box.as_ref()) {
            for fault in composer.setup.style.check_overrides(options, known.get(written.name)) {
                composer.fail("style", fault.message, fault.help);
            }
        }
        let mut usage = Self::new(composer, written);
        if composer.setup.trace {
            usage.trace(composer);
        }
        // With no element of its own to name, an environment that has a list instance is that list.
        let is_list =
            usage.list_instance().is_some() && usage.env.tag_name.is_none() && written.alt.is_none();
        if usage.recipe() == Recipe::List || is_list {
            usage.written = written.as_list();
        }
        Some(usage)
    }

    pub fn recipe(&self) -> Recipe {
        match self.written.inside {
            Inside::Items(_) => Recipe::List,
            _ => self.env.tagging_recipe.unwrap_or_default(),
        }
    }

    pub fn stands_alone(&self) -> bool {
        self.env.tagging_recipe == Some(Recipe::Standalone)
    }

    pub fn list_instance(&self) -> Option<&str> {
        self.env.inner_instance.as_deref().filter(|_| self.env.inner_instance_type != Some(InnerType::Para))
    }

    pub fn is_inline(&self) -> bool {
        self.block.inline == Some(true)
    }

    pub fn end_mark(&self) -> Option<&str> {
        self.block.end_mark.as_deref().filter(|mark| !mark.is_empty())
    }

    /// Counts the levels, and returns that of the inner instance.
    pub fn enter(&self, composer: &mut Composer) -> Option<u32> {
        let (scope, most) = (&mut composer.scope, composer.style.max_block_levels);
        scope.environment = self.written.name.into();
        (scope.is_flattened, scope.is_in_tight_list) = (self.env.para_flattened.unwrap_or(false), false);
        if self.env.level_increase.unwrap_or(true) {
            scope.block_level += 1;
            if scope.block_level == most.saturating_add(1) {
                let message = format!("environments are nested more than {most} deep");
                composer.fail(
                    "too-deeply-nested",
                    message,
                    "nest less, or raise `max-block-levels` in the style",
                );
            }
        }
        let counter = self.env.inner_level_counter.as_ref().filter(|counter| !counter.is_empty());
        let mut level = counter.map(|counter| self.enter_inner_level(composer, counter));
        let outer = composer.scope.inner_list.take();
        if self.recipe() != Recipe::List {
            composer.scope.inner_list = self.list_instance().map(|name| (name.into(), level));
        } else if let Some((_, own)) = outer.filter(|_| self.written.is_plain_list()) {
            level = own;
        }
        level
    }

    fn enter_inner_level(&self, composer: &mut Composer, counter: &str) -> u32 {
        let levels = &mut composer.scope.inner_levels;
        let level =
            levels.extract_if(.., |(name, _)| name == counter).last().map_or(1, |(_, level)| level + 1);
        levels.push((counter.into(), level));
        let most = self.env.max_inner_levels.unwrap_or(4);
        if level == most.saturating_add(1) {
            let message = format!("`{}` is nested more than {most} deep", self.written.name);
            composer.fail(
                "too-deeply-nested",
                message,
                "nest less, or raise its `max-inner-levels` in the style",
            );
        }
        level
    }

    /// The last steps before the body of a display.
    pub fn end_setup(&self, composer: &mut Composer) {
        composer.set_galley(&self.env.final_code);
        composer.run_environment_hook(Hook::EnvironmentBegin);
    }

    fn trace(&self, composer: &mut Composer) {
        let (at, level) = (composer.location.clone(), composer.scope.block_level + 1);
        let name = self.env.env_name.as_deref().unwrap_or(self.written.name);
        let block = self.env.block_instance.as_deref().unwrap_or("displayblock");
        let recipe = format!("{:?}", self.recipe()).to_lowercase();
        composer.with_state(|Trace(trace)| {
            // Writing to a string cannot fail.
            let _ = writeln!(trace, "{at}: blockenv {name}: block {block}-{level}, recipe {recipe}");
        });
    }
}

/// A line for each use of an environment.
#[derive(Default)]
struct Trace(String);

pub fn take_trace(composer: &mut Composer) -> String {
    composer.with_state(|Trace(trace)| std::mem::take(trace))
}

/// Whether a block is an environment that runs on in the line.
pub fn is_inline(composer: &Composer, block: &Block) -> bool {
    Written::of(block).is_some_and(|written| Usage::new(composer, written).is_inline())
}
