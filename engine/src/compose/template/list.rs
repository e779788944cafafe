//! The list template: counters, margins and the gaps between items.

use std::borrow::Cow;
use std::sync::Arc;

use reglet_model::document::{Blocks, Item};
use reglet_model::length::Glue;
use reglet_model::template::ListKeys;
use reglet_style::role::Role;

use rustc_hash::FxHashMap;

use super::item::{ItemSetter, Marker};
use super::numbering::tag_numbering;
use super::usage::{Inside, Usage};
use crate::compose::kernel::Composer;
use crate::compose::targets::Citation;
use crate::linebreak::INFINITE_PENALTY;

/// Added for a page break that leaves the first or the last item of a tight list on its own.
const LONE_ITEM_PENALTY: i32 = 300;

/// A list that is being set, in a display or in the line.
pub struct List<'d> {
    pub keys: ListKeys,
    pub setter: ItemSetter,
    pub item_skip: Glue,
    items: Cow<'d, [Item]>,
    /// The value of the counter before the first item.
    before: i64,
    /// It is in a line or in a note, and the lists of the text do not resume from it.
    is_aside: bool,
}

impl<'d> List<'d> {
    /// Finds the instances, and says how the `L` that is open is numbered.
    pub fn begin(composer: &mut Composer, usage: &Usage<'d>, level: Option<u32>) -> Box<Self> {
        let (env, written) = (&usage.env, &usage.written);
        let (name, style) = (usage.list_instance().unwrap_or("list"), composer.setup.style);
        let mut keys = style.list_instance(name, level);
        let mut chosen = style.chosen().map(|it| it.list_instance(name, level)).unwrap_or_default();
        if let Some(own) = written.own(|options| &options.list) {
            keys.overlay(own);
            chosen.overlay(own);
        }
        if written.is_tight {
            keys.item_skip = chosen.item_skip;
        }
        // In the line, a word space follows the label unless another is asked for.
        if usage.is_inline() {
            keys.label_sep = chosen.label_sep;
        }
        let is_aside = usage.is_inline() || composer.scope.is_in_note;
        let resumed = counter(&keys)
            .filter(|_| keys.resume == Some(true))
            .and_then(|it| last_value(composer, it, is_aside));
        let before = resumed.unwrap_or_else(|| written.start.or(keys.start).unwrap_or(1).saturating_sub(1));
        let (class, items) = (env.tag_class.as_deref(), items(written.inside));
        // As in LaTeX, a plain list with a counter is ordered.
        if counter(&keys).is_some() && matches!(class, None | Some("" | "list" | "itemize")) {
            composer.tree.set_class(composer.tree.current(), "enumerate");
        }
        tag_numbering(composer, class, keys.item_label.as_deref().unwrap_or(""), items.first());
        let (setter, item_skip) = (ItemSetter::new(composer, usage, &keys), composer.glue(keys.item_skip));
        Box::new(Self { keys, setter, item_skip, items, before, is_aside })
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Counts the items, and has `set` fill the `LI` of each, given its index and its marker.
    pub fn set_items(
        &self,
        composer: &mut Composer,
        mut set: impl FnMut(&mut Composer, usize, &Item, &Marker),
    ) {
        let (mut value, counter) = (self.before, counter(&self.keys));
        for (index, item) in self.items.iter().enumerate() {
            value = item.number.unwrap_or(if item.label.is_none() { value.saturating_add(1) } else { value });
            let marker = Marker { text: self.label(composer, value), is_number: counter.is_some() };
            composer.element(|composer| {
                composer.tree.open_standard(Role::LI);
                if marker.is_number {
                    let number = marker.text.trim_end_matches(['.', ':']);
                    composer.scope.item_number = Some(self.full_number(composer, value, number).into());
                    composer.scope.citation = Some(Arc::new(Citation::numbered(number)));
                }
                if let Some(id) = &item.id {
                    anchor(composer, id, item);
                }
                set(composer, index, item, &marker);
            });
        }
        if let Some(counter) = counter {
            composer.with_state(|AsideCounts(counts)| match self.is_aside {
                true => counts.insert(counter.into(), value),
                false => counts.remove(counter),
            });
            if !self.is_aside {
                composer.counters.set(counter, value);
            }
        }
    }

    fn label(&self, composer: &mut Composer, value: i64) -> String {
        let parent = composer.scope.item_number.clone().unwrap_or_default();
        composer.number(self.keys.item_label.as_deref().unwrap_or(""), value, &parent)
    }

    /// An item's own number after those of the items around it, unless its label has outer numbers itself.
    fn full_number(&self, composer: &mut Composer, value: i64, own: &str) -> String {
        let parent = composer.scope.item_number.clone().unwrap_or_default();
        let label = self.keys.item_label.as_deref().unwrap_or("");
        let is_bare = |digit: Option<char>| digit.is_some_and(char::is_alphanumeric);
        match &self.keys.item_reference {
            Some(pattern) => composer.number(pattern, value, &parent),
            None if ["{parent}", "{section}", "{chapter}"].iter().any(|name| label.contains(name)) => {
                own.into()
            }
            None if is_bare(parent.chars().last()) && is_bare(own.chars().next()) => {
                format!("{parent}.{own}")
            }
            None => format!("{parent}{own}"),
        }
    }

    /// The margin grows if the list's numbers need more room than it has.
    fn set_margin(&mut self, composer: &mut Composer, usage: &Usage) {
        let (mut margin, sep) = (composer.length(usage.block.leftmargin), self.setter.label_sep);
        if counter(&self.keys).is_some() && self.keys.label_width.is_none() {
            let values =
                (1..=self.len() as i64).rev().take(40).map(|index| self.before.saturating_add(index));
            let labels: Vec<String> =
                values.map(|value| self.label(composer, value).replace(' ', "n")).collect();
            let widest = labels.iter().map(|label| composer.text_width(label)).max();
            margin = margin.max(widest.unwrap_or(0) + sep);
        }
        let added = composer.indent_by(margin, 0);
        let own = if added < margin { margin.min(composer.look().size * 2) } else { margin };
        self.setter.label_width =
            self.keys.label_width.map_or(own - sep, |width| composer.length(width)).max(0);
    }

    fn penalty_above(&self, index: usize, is_tight: bool) -> Option<i32> {
        let own = self.keys.item_penalty?;
        let leaves_one = is_tight && (index == 1 || index + 1 == self.len());
        Some(if leaves_one && own > -INFINITE_PENALTY { own.saturating_add(LONE_ITEM_PENALTY) } else { own })
    }
}

pub fn display(composer: &mut Composer, usage: &Usage, level: Option<u32>) {
    let (mut list, is_tight) = (List::begin(composer, usage, level), usage.written.is_tight);
    list.set_margin(composer, usage);
    if is_tight && usage.chosen.par_skip.is_none() {
        let stretch = composer.look().line() / 20;
        composer.galley.params_mut().interpar_vspace = Glue { stretch, ..Glue::default() };
    }
    composer.scope.is_in_tight_list = is_tight;
    usage.end_setup(composer);
    list.set_items(composer, |composer, index, item, marker| {
        if index > 0 {
            let space = list.item_skip + composer.galley.params.interpar_vspace;
            composer.galley.add_gap(space, list.penalty_above(index, is_tight));
        }
        list.setter.display(composer, item, marker);
    });
}

/// A reference to an item prints its own label if it has one, and else its number in full.
fn anchor(composer: &mut Composer, id: &str, item: &Item) {
    composer.anchor_next(id);
    let title = item.label.as_ref().map(|label| composer.plain_text(label));
    let own = composer.scope.citation.as_deref().cloned().filter(|_| title.is_none()).unwrap_or_default();
    let full = composer.scope.item_number.as_deref().filter(|_| title.is_none()).map(String::from);
    composer.targets.describe(Some(id), Citation { full, title, ..own });
}

/// The counters of the lists in lines and notes since the latest list of the text.
#[derive(Default)]
struct AsideCounts(FxHashMap<String, i64>);

fn last_value(composer: &mut Composer, counter: &str, is_aside: bool) -> Option<i64> {
    let own = composer.with_state(|AsideCounts(counts)| counts.get(counter).copied());
    own.filter(|_| is_aside).or(composer.counters.get(counter))
}

fn counter(keys: &ListKeys) -> Option<&str> {
    keys.counter.as_deref().filter(|counter| !counter.is_empty())
}

/// Anything but items is the one item of the list around it.
fn items(inside: Inside<'_>) -> Cow<'_, [Item]> {
    match inside {
        Inside::Items(items) => items.into(),
        Inside::Blocks(blocks) => vec![Item::from(blocks.iter().cloned().collect::<Blocks>())].into(),
        Inside::Code(code) => vec![Item::from(code.text.as_str())].into(),
    }
}
