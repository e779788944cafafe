//! The list and item templates.

use std::sync::Arc;

use reglet_model::document::{BlockKind, Blocks, Item};
use reglet_model::length::{Glue, Sp};
use reglet_model::template::{InnerType, ItemKeys, LabelAlign, ListKeys};

use super::usage::{Body, Instances, Usage};
use super::{Composer, targets};
use crate::galley::{Label, Node};
use crate::linebreak::INFINITE_PENALTY;
use crate::numbering::{Numbering, fill};
use crate::structure::{NodeId, Role};
use crate::text::{Format, HorizontalList, Object, Paragraph, Place};

/// Added for a page break that leaves the first or the last item of a tight list on its own.
const LONE_ITEM_PENALTY: i32 = 300;

/// A list's instances, with its lengths resolved.
struct List {
    keys: ListKeys,
    item: ItemKeys,
    label_width: Sp,
    label_sep: Sp,
    item_indent: Sp,
    item_skip: Glue,
}

impl List {
    fn counter(&self) -> Option<&str> {
        self.keys.counter.as_deref().filter(|counter| !counter.is_empty())
    }

    fn label(&self, value: i64) -> String {
        fill(self.keys.item_label.as_deref().unwrap_or(""), |name| {
            Numbering::named(name).map(|digits| digits.format(value))
        })
    }
}

impl Composer<'_, '_> {
    pub(super) fn list(&mut self, usage: &Usage, instances: &Instances, inner_level: Option<u32>) {
        let single;
        let items = match usage.body {
            Body::Items(items) => items,
            Body::Blocks(blocks) => {
                single = [Item::from(blocks.iter().cloned().collect::<Blocks>())];
                &single
            }
            Body::Code(code) => {
                single = [Item::from(code.text.as_str())];
                &single
            }
        };
        let mut list = self.list_instances(usage, instances, inner_level);
        let resumed = list
            .counter()
            .filter(|_| list.keys.resume == Some(true))
            .and_then(|counter| self.counters.get(counter));
        let mut value = resumed
            .copied()
            .unwrap_or_else(|| usage.start.or(list.keys.start).unwrap_or(1).saturating_sub(1));
        let is_inline = instances.block.inline == Some(true);
        self.tag_numbering(instances.env.tag_class.as_deref(), list.counter().is_some());
        if !is_inline {
            self.set_list_margin(&mut list, usage, instances, (value, items.len()));
            self.end_setup(usage, &instances.env);
        }
        for (index, item) in items.iter().enumerate() {
            value = item.number.unwrap_or(value.saturating_add(item.label.is_none().into()));
            if index > 0 && !is_inline {
                let leaves_one = usage.is_tight && (index == 1 || index + 1 == items.len());
                let penalty = list.keys.item_penalty.map(|own| {
                    if leaves_one && own > -INFINITE_PENALTY {
                        own.saturating_add(LONE_ITEM_PENALTY)
                    } else {
                        own
                    }
                });
                self.galley.add_gap(list.item_skip + self.galley.params.interpar_vspace, penalty);
            }
            self.item(item, &list, value, is_inline.then_some(index + 1 < items.len()));
        }
        if let Some(counter) = list.counter() {
            self.counters.insert(counter.into(), value);
        }
    }

    /// PDF/UA-2 asks every list with labels for its numbering. As in LaTeX, a plain list with a counter is ordered.
    fn tag_numbering(&mut self, class: Option<&str>, is_counted: bool) {
        let numbering =
            class.and_then(|class| self.style.class_map.get(class)?.attributes.get("ListNumbering"));
        if is_counted && matches!(class, None | Some("" | "list" | "itemize")) {
            self.tree.set_class(self.tree.current(), "enumerate");
        } else if numbering.is_none_or(|numbering| numbering == "None") {
            self.tree.attributes(self.tree.current()).is_unordered = true;
        }
    }

    fn list_instances(&self, usage: &Usage, instances: &Instances, level: Option<u32>) -> Box<List> {
        let env = &instances.env;
        let name = env.inner_instance.as_deref().filter(|_| env.inner_instance_type != Some(InnerType::Para));
        let mut keys = self.setup.style.list_instance(name.unwrap_or("list"), level);
        if usage.is_tight {
            keys.item_skip = Some(Default::default());
        }
        usage.options.iter().flat_map(|options| &options.list).for_each(|own| keys.overlay(own));
        let name = keys.item_instance.as_deref().unwrap_or("basic");
        let mut item = self.style.item.get(name).cloned().unwrap_or_default();
        usage.options.iter().flat_map(|options| &options.item).for_each(|own| item.overlay(own));
        let (label_sep, item_indent, item_skip) =
            (self.length(keys.label_sep), self.length(keys.item_indent), self.glue(keys.item_skip));
        Box::new(List { keys, item, label_width: 0, label_sep, item_indent, item_skip })
    }

    /// The margin grows if the list's numbers need more room than it has.
    fn set_list_margin(
        &mut self,
        list: &mut List,
        usage: &Usage,
        instances: &Instances,
        (before, count): (i64, usize),
    ) {
        let mut margin = self.length(instances.block.leftmargin);
        if list.counter().is_some() && list.keys.label_width.is_none() {
            let values = (1..=count as i64).rev().take(40).map(|index| before.saturating_add(index));
            let widest = values
                .map(|value| {
                    self.measurer().text_width(&list.label(value).replace(' ', "n"), &self.scope.format)
                })
                .max();
            margin = margin.max(widest.unwrap_or(0) + list.label_sep);
        }
        let added = self.indent_by(margin, 0);
        let own = if added < margin { margin.min(self.look().size * 2) } else { margin };
        list.label_width =
            list.keys.label_width.map_or(own - list.label_sep, |width| self.length(width)).max(0);
        let has_own_skip = usage
            .options
            .and_then(|options| options.block.as_ref())
            .is_some_and(|block| block.par_skip.is_some());
        if usage.is_tight && !has_own_skip {
            self.galley.params_mut().interpar_vspace =
                Glue { stretch: self.look().line() / 20, ..Glue::default() };
        }
        self.scope.is_in_tight_list = usage.is_tight;
    }

    /// `in_line` is given for an inline list, and says whether another item follows.
    fn item(&mut self, item: &Item, list: &List, value: i64, in_line: Option<bool>) {
        self.element(|this| {
            this.tree.open_standard(Role::LI);
            let text = list.label(value);
            if list.counter().is_some() {
                let number = text.trim_end_matches(['.', ':']).to_owned();
                this.scope.label = Some(Arc::new(targets::Label {
                    number: Some(number.clone()),
                    full: Some(number),
                    ..Default::default()
                }));
            }
            let first = this.galley.nodes.len();
            let (label, strut) = this.item_label(item, list, &text);
            match in_line {
                Some(_) => this.line.append(label),
                None => this.place_label(label, strut, item, list),
            }
            this.tree.open_standard(Role::LBody);
            list.item.text_font.iter().for_each(|font| this.set_font(font));
            if let Some(goes_on) = in_line {
                this.text(if this.line.wants_space && !item.body.is_empty() { "\u{a0}" } else { "" });
                this.inline_body(&item.body);
                if goes_on {
                    this.inline_gap(list.keys.item_penalty, list.item_skip);
                }
                return;
            }
            this.blocks(&item.body);
            // The label needs a line to stand beside, even if the body has come to nothing.
            if this.run_in.is_none() && !this.galley.has_lines_since(first) {
                this.bare_paragraph(|this| this.space(Object::empty_box(0)));
            }
            let had_only_label = this.run_in.is_some();
            this.end_container();
            this.galley.unsettle_gap();
            this.galley.pending.no_break &= !had_only_label;
        });
    }

    /// The label's text, and the format whose strut it has.
    fn item_label(&mut self, item: &Item, list: &List, text: &str) -> (HorizontalList, Arc<Format>) {
        let mut format = self.scope.format.clone();
        let label = self.collect(|this| {
            let element = this.tree.open_standard(Role::Lbl);
            list.item.label_font.iter().for_each(|font| this.set_font(font));
            format = this.scope.format.clone();
            let template = list.item.label_format.as_deref().unwrap_or("{}");
            let (before, after) = template.split_once("{}").unwrap_or((template, ""));
            this.text(before);
            match (&item.label, item.checked) {
                (Some(label), _) => this.inlines(label),
                (None, Some(_)) if list.counter().is_none() => {}
                (None, _) => this.text(text),
            }
            this.text(after);
            if let Some(is_done) = item.checked {
                let state = this.word(if is_done { "done" } else { "to-do" });
                this.text(" ");
                let mark = if this.line.is_empty() { element } else { this.tree.open_standard(Role::Span) };
                this.tree.attributes(mark).alt = Some(state);
                this.restyle(|look| {
                    (look.request.families, look.request.weight) = ("DejaVu Sans Mono".into(), 400)
                });
                this.text(if is_done { "☑" } else { "☐" });
            }
        });
        (label, format)
    }

    /// A label that fits hangs beside the item's first line, whatever that is. A wider one pushes the text along.
    fn place_label(&mut self, label: HorizontalList, strut: Arc<Format>, item: &Item, list: &List) {
        let mut label = self.boxed(label);
        label.format = strut;
        let (width, align) =
            (self.measurer().natural_width(&label), list.item.label_align.unwrap_or_default());
        let start = list.item_indent - list.label_width - list.label_sep;
        self.galley.settle_gap();
        self.galley.pending.omit_indent = true;
        if width <= list.label_width + self.look().size / 10 || align == LabelAlign::Parleft {
            self.hang_label(label, start, list.label_width, align, list.item.label_strut == Some(true));
            let starts_with_text =
                item.body.first().is_some_and(|block| matches!(block.kind, BlockKind::Paragraph(_)));
            if list.item_indent != 0 && starts_with_text {
                self.run_in = Some(self.collect(|this| this.space(Object::empty_box(list.item_indent))));
            }
            return;
        }
        let slot = label.runs.iter().rev().map(|run| run.slot).find(|&slot| slot != NodeId::ARTIFACT);
        self.run_in = Some(self.collect(|this| {
            this.space(Object::empty_box(start));
            if list.item.label_boxed.unwrap_or(true) && width < this.galley.measure() {
                this.push_box(label.into(), 0, |natural| (natural, 0));
            } else {
                this.line.append(label.into());
            }
            let (slot, format) = (slot.unwrap_or(NodeId::ARTIFACT), &this.scope.format);
            this.line
                .push_object(Object::Space(Glue::fixed(list.label_sep)), Place { slot, link: None, format });
        }));
        if list.item.next_line == Some(true) {
            self.flush_run_in();
        }
    }

    /// Hangs a label in a box that starts `start` after the margin where lines start.
    pub(super) fn hang_label(
        &mut self,
        mut paragraph: Paragraph,
        start: Sp,
        width: Sp,
        align: LabelAlign,
        has_strut: bool,
    ) {
        if paragraph.text.is_empty() {
            return;
        }
        let params = Arc::make_mut(&mut paragraph.params);
        params.breaking.left_skip =
            if matches!(align, LabelAlign::Center | LabelAlign::Right) { Glue::FIL } else { Glue::default() };
        params.breaking.right_skip = if align == LabelAlign::Right { Glue::default() } else { Glue::FIL };
        let (params, from_right) = (&self.galley.params, self.is_rtl());
        let offset = start + if from_right { params.right_margin } else { params.left_margin };
        self.galley.nodes.push(Node::Label(Box::new(Label {
            paragraph,
            offset,
            from_right,
            width,
            rise: 0,
            has_strut,
        })));
    }
}
