//! The item template: an item's label, and where it stands.

use std::sync::Arc;

use reglet_model::document::Item;
use reglet_model::length::{Glue, Sp};
use reglet_model::template::{ItemKeys, LabelAlign, ListKeys};
use reglet_style::role::Role;

use super::usage::Usage;
use crate::compose::kernel::Composer;
use crate::ids::NodeId;
use crate::record::{Label, Node, Object, Paragraph, Place};

/// The label that a list gives an item which has none of its own.
pub struct Marker {
    pub text: String,
    pub is_number: bool,
}

/// An item instance, with the lengths that its list gives it.
pub struct ItemSetter {
    keys: ItemKeys,
    pub label_width: Sp,
    pub label_sep: Sp,
    item_indent: Sp,
}

impl ItemSetter {
    pub fn new(composer: &Composer, usage: &Usage, list: &ListKeys) -> Self {
        let name = list.item_instance.as_deref().unwrap_or("basic");
        let mut keys = composer.style.item.get(name).cloned().unwrap_or_default();
        if let Some(own) = usage.written.own(|options| &options.item) {
            keys.overlay(own);
        }
        let (label_sep, item_indent) = (composer.length(list.label_sep), composer.length(list.item_indent));
        Self { keys, label_width: 0, label_sep, item_indent }
    }

    pub fn display(&self, composer: &mut Composer, item: &Item, marker: &Marker) {
        let first = composer.galley.nodes.len();
        let label = self.label(composer, item, marker);
        self.place_label(composer, label);
        self.open_body(composer);
        composer.blocks(&item.body);
        let had_only_label = composer.has_run_in();
        // The label needs a line to stand beside, even if the body has come to nothing.
        if !had_only_label && !composer.galley.has_lines_since(first) {
            composer.bare_paragraph(|composer| composer.unread(Object::empty_box(0)));
        }
        composer.end_container();
        composer.galley.unsettle_gap();
        composer.galley.pending.no_break &= !had_only_label;
    }

    pub fn open_body(&self, composer: &mut Composer) {
        composer.tree.open_standard(Role::LBody);
        composer.set_font(&self.keys.text_font);
    }

    /// The label as a paragraph, whose strut is that of the label's font.
    pub fn label(&self, composer: &mut Composer, item: &Item, marker: &Marker) -> Paragraph {
        let mut format = composer.scope.format.clone();
        let text = composer.collect(|composer| {
            let element = composer.tree.open_standard(Role::Lbl);
            composer.set_font(&self.keys.label_font);
            format = composer.scope.format.clone();
            let template = self.keys.label_format.as_deref().unwrap_or("{}");
            let (before, after) = template.split_once("{}").unwrap_or((template, ""));
            composer.text(before);
            match &item.label {
                Some(label) => composer.running_text(label),
                None if item.checked.is_some() && !marker.is_number => {}
                None => composer.text(&marker.text),
            }
            composer.text(after);
            if let Some(is_done) = item.checked {
                check_box(composer, element, is_done);
            }
        });
        let mut label = composer.boxed(text);
        label.format = format;
        label
    }

    /// A label that fits hangs beside the item's first line, whatever that is. A wider one pushes the text along.
    fn place_label(&self, composer: &mut Composer, label: Paragraph) {
        let (width, align) =
            (composer.measurer.natural_width(&label), self.keys.label_align.unwrap_or_default());
        let start = self.item_indent - self.label_width - self.label_sep;
        composer.galley.settle_gap();
        composer.galley.pending.omit_indent = true;
        if width > self.label_width + composer.look().size / 10 && align != LabelAlign::Parleft {
            return self.run_in_label(composer, label, start, width);
        }
        let has_strut = self.keys.label_strut == Some(true);
        let label = Label { has_strut, push: self.item_indent, ..Label::new(label, start, self.label_width) };
        hang_label(composer, label, align);
    }

    fn run_in_label(&self, composer: &mut Composer, label: Paragraph, start: Sp, width: Sp) {
        let slot = label.runs.iter().rev().map(|run| run.slot).find(|&slot| slot != NodeId::ARTIFACT);
        // An empty label draws the line back to where labels start, so that it keeps clear of what others do.
        let outdent = Label::new(composer.boxed(Default::default()), start, 0);
        hang_label(composer, Label { push: start, ..outdent }, LabelAlign::Left);
        composer.run_in(|composer| {
            if self.keys.label_boxed.unwrap_or(true) && width < composer.galley.measure() {
                let boxed = composer.line_box(label.into());
                composer.push_box(boxed);
            } else {
                composer.line.append(label.into());
            }
            let place =
                Place { slot: slot.unwrap_or(NodeId::ARTIFACT), link: None, format: &composer.scope.format };
            composer.line.push_object(Object::Space(Glue::fixed(self.label_sep)), place);
        });
        if self.keys.next_line == Some(true) {
            composer.flush_run_in();
        }
    }
}

fn check_box(composer: &mut Composer, label: NodeId, is_done: bool) {
    let state = composer.word(if is_done { "done" } else { "to-do" });
    composer.text(" ");
    let mark = if composer.line.is_empty() { label } else { composer.tree.open_standard(Role::Span) };
    composer.tree.attributes(mark).alt = Some(state);
    composer.restyle(|look| (look.request.families, look.request.weight) = ("DejaVu Sans Mono".into(), 400));
    composer.text(if is_done { "☑" } else { "☐" });
}

/// Hangs a label beside the next line. Its offset is from the margin where lines start.
pub fn hang_label(composer: &mut Composer, label: Label, align: LabelAlign) {
    let follows_skips = composer.galley.params.breaking.left_skip != Glue::default();
    let (from_right, margins) = (composer.is_rtl(), composer.galley.params.margins);
    hang(
        composer,
        Label { from_right, margin: Some(margins.start(from_right)), follows_skips, ..label },
        align,
    );
}

/// Hangs a label beside the next line, flush with the margin where lines end.
pub fn hang_at_end(composer: &mut Composer, label: Label) {
    hang(composer, Label { from_right: !composer.is_rtl(), ..label }, LabelAlign::Right);
}

fn hang(composer: &mut Composer, mut label: Label, align: LabelAlign) {
    if label.paragraph.text.is_empty() && label.push == 0 {
        return;
    }
    let breaking = &mut Arc::make_mut(&mut label.paragraph.params).breaking;
    (breaking.left_skip, breaking.right_skip) = match align {
        LabelAlign::Right => (Glue::FIL, Glue::default()),
        LabelAlign::Center => (Glue::FIL, Glue::FIL),
        _ => (Glue::default(), Glue::FIL),
    };
    label.offset += composer.galley.params.margins.start(label.from_right);
    composer.galley.nodes.push(Node::Label(Box::new(label)));
}
