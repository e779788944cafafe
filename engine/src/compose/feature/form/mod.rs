//! The fields of a form: their labels, and the widgets that stand for them in the line.

mod control;

use reglet_model::Color;
use reglet_model::document::{FieldKind, FormField, LabelPosition, LineBreak};
use reglet_model::length::{Glue, PT, Sp};
use reglet_style::role::Role;

use control::{Choice, Controls};

use crate::compose::kernel::Composer;
use crate::ids::WidgetId;
use crate::linebreak::INFINITE_PENALTY;
use crate::look::{LEAST_CONTRAST, missing_glyph};
use crate::record::{Edges, Extent, Form, Node, Object, Paint, Widget};
use crate::text::cleaned;

const BORDER: Sp = PT * 3 / 4;
/// In ems: the width of a field in running text.
const USUAL_WIDTH: Sp = 12;
const SIGNATURE_LINES: u8 = 3;

#[derive(Default)]
struct Widgets(Vec<Widget>);

/// A field that has been declared.
struct KnownField<'d> {
    field: &'d FormField,
    control: usize,
    label: String,
    position: LabelPosition,
    choices: Vec<Choice>,
}

pub fn form_field(composer: &mut Composer, field: &FormField) {
    if composer.scope.is_echo {
        return composer.text(&field.label);
    }
    if let Some(place) = unfit_place(composer) {
        return composer.fail(
            "form-field",
            format!("a form field cannot stand in {place}"),
            "move it into the text",
        );
    }
    let Some((control, label, choices)) = control::declare(composer, field) else { return };
    let usual = if field.kind == FieldKind::CheckBox { LabelPosition::After } else { LabelPosition::Above };
    let declared =
        KnownField { field, control, label, position: field.label_position.unwrap_or(usual), choices };
    composer.element(|composer| {
        composer.tree.open_standard(Role::Span);
        declared.label_before(composer);
        match field.kind {
            FieldKind::CheckBox => declared.button(composer, &declared.label, &declared.choices[0].value),
            FieldKind::Radio => declared.radio_buttons(composer),
            _ => in_legible_ink(composer, |composer| declared.entry(composer)),
        }
        if declared.position == LabelPosition::After {
            tie(composer);
            composer.label(|composer| composer.text(&declared.label));
        }
    });
}

fn unfit_place(composer: &Composer) -> Option<&'static str> {
    if composer.scope.fills_fields || composer.scope.is_artifact {
        Some("what is repeated from page to page")
    } else if composer.scope.is_turned {
        Some("a rotated box, since viewers would leave it upright")
    } else {
        composer.tree.is_described().then_some("a block with `alt`, which hides it from screen readers")
    }
}

/// Sets a widget in ink that can be read on its own background, whatever the text around it has.
fn in_legible_ink(composer: &mut Composer, set: impl FnOnce(&mut Composer)) {
    let ground = composer.style.form.background;
    composer.scoped(|composer| {
        if composer.look().color.contrast(ground) < LEAST_CONTRAST {
            let ink =
                if Color::BLACK.contrast(ground) >= LEAST_CONTRAST { Color::BLACK } else { Color::WHITE };
            composer.restyle(|look| look.color = ink);
        }
        set(composer);
    });
}

/// A value is set only when its widget is painted, too late to warn.
fn check_glyphs(composer: &mut Composer, text: &str) {
    let mut missing = None;
    composer.scope.format.stack.runs(text, false, &mut |range, shaper| {
        missing = missing.take().or(shaper.is_none().then_some(range));
    });
    if let Some(range) = missing {
        composer.report(missing_glyph(&text[range], &composer.location));
    }
}

pub fn finish(composer: &mut Composer) -> Form {
    Form {
        controls: composer.with_state(Controls::take),
        widgets: composer.with_state(|Widgets(widgets)| std::mem::take(widgets)),
    }
}

/// The space between a widget and its label, at which no line ends.
fn tie(composer: &mut Composer) {
    composer.unread(Object::Penalty(INFINITE_PENALTY));
    composer.object(Object::Space(Glue::fixed(composer.look().size / 2)));
}

fn new_line(composer: &mut Composer) {
    let mut line_break = LineBreak::default();
    line_break.no_page_break = true;
    composer.line_break(&line_break);
}

impl KnownField<'_> {
    fn label_before(&self, composer: &mut Composer) {
        if matches!(self.position, LabelPosition::After | LabelPosition::Hidden) {
            return;
        }
        composer.label(|composer| {
            composer
                .set_font((self.position == LabelPosition::Above).then_some(&composer.style.form.label_font));
            composer.text(&self.label);
            if self.position == LabelPosition::Above { new_line(composer) } else { tie(composer) }
        });
    }

    fn radio_buttons(&self, composer: &mut Composer) {
        for (index, choice) in self.choices.iter().enumerate() {
            // Each button's description repeats the label.
            if index > 0 && !composer.spend_text(self.label.len()) {
                return;
            }
            if index > 0 && self.field.stacked {
                new_line(composer);
            } else if index > 0 {
                composer.object(Object::Space(Glue::fixed(composer.look().size * 3 / 2)));
            }
            composer.element(|composer| {
                composer.tree.open_standard(Role::Span);
                let is_alone = choice.text == self.label;
                let description =
                    if is_alone { self.label.clone() } else { format!("{}: {}", self.label, choice.text) };
                self.button(composer, &description, &choice.value);
                if self.position != LabelPosition::Hidden {
                    tie(composer);
                    composer.label(|composer| composer.text(&choice.text));
                }
            });
        }
    }

    fn button(&self, composer: &mut Composer, description: &str, value: &str) {
        let side = composer.look().size;
        in_legible_ink(composer, |composer| {
            let mut widget = self.widget(composer, description, Vec::new());
            widget.on_value = Some(value.into());
            widget.paint =
                widget.paint.rounded(if self.field.kind == FieldKind::Radio { side / 2 } else { 0 });
            place(composer, widget, Extent { width: side, height: side * 17 / 20, depth: side * 3 / 20 });
        });
    }

    /// A box for text, a choice or a signature. Its first line stands on the baseline.
    fn entry(&self, composer: &mut Composer) {
        let (field, look) = (self.field, composer.look());
        let usual_lines = if field.kind == FieldKind::Signature { SIGNATURE_LINES } else { 1 };
        let (padding, above) = (padding(composer), look.strut().0);
        let height = look.line() * Sp::from(field.lines.unwrap_or(usual_lines).max(1));
        // The line narrows it to the measure.
        let usual_width = match self.position {
            LabelPosition::Above => composer.geometry.width,
            _ => USUAL_WIDTH * look.size,
        };
        let width =
            field.width.map_or(usual_width, |width| composer.length(width)).max(look.size + 2 * padding);
        let nodes = self.value(composer);
        if composer.measurer.height(&nodes, width.min(composer.galley.measure()) - 2 * padding) > height + PT
        {
            let message = format!("the value of `{}` is longer than its field shows", self.label);
            composer.warn("form-field", message, "give the field more `width` or `lines`");
        }
        let widget = self.widget(composer, &self.label, nodes);
        place(composer, widget, Extent { width, height: above + padding, depth: height - above + padding });
    }

    fn value(&self, composer: &mut Composer) -> Vec<Node> {
        let value = self.field.value.as_deref().filter(|_| self.field.kind != FieldKind::Signature);
        let chosen = self.choices.iter().find(|choice| Some(&*choice.value) == value);
        let Some(text) = chosen.map(|choice| &*choice.text).or(value) else { return Vec::new() };
        composer.level(composer.galley.measure(), composer.inner_params(), |composer| {
            composer.scope.is_artifact = true;
            composer.set_para("raggedright");
            composer.restyle(|look| look.hyphenate = false);
            composer.bare_paragraph(|composer| {
                for (index, line) in text.lines().enumerate() {
                    if index > 0 {
                        new_line(composer);
                    }
                    check_glyphs(composer, &cleaned(line));
                    composer.text(line);
                }
            });
        })
    }

    fn widget(&self, composer: &Composer, description: &str, nodes: Vec<Node>) -> Widget {
        let keys = &composer.style.form;
        Widget {
            control: self.control,
            element: composer.tree.current(),
            description: description.into(),
            on_value: None,
            paint: Paint::new(Some(keys.background), Edges::all(BORDER), keys.border_color),
            format: composer.scope.format.clone(),
            padding: padding(composer),
            height: 0,
            nodes,
        }
    }
}

fn padding(composer: &Composer) -> Sp {
    composer.look().size * 3 / 10
}

/// A `Form` holds its annotation and nothing else.
fn place(composer: &mut Composer, widget: Widget, extent: Extent) {
    let element = composer.element(|composer| composer.tree.open_standard(Role::Form));
    let id = composer.with_state(|Widgets(widgets)| {
        widgets.push(Widget { element, height: extent.height + extent.depth, ..widget });
        WidgetId(widgets.len() as u32 - 1)
    });
    composer.unread(Object::Widget(id, extent));
}
