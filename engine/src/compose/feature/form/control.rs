//! The names, options and values of a form's fields, and what can be wrong with them.

use reglet_model::document::{FieldKind, FormField};
use reglet_style::suggest;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::compose::info::given;
use crate::compose::kernel::Composer;
use crate::record::Control;

/// PDF's name for a button that is not on.
const OFF: &str = "Off";
/// In bytes: PDF/A allows no longer name.
const LONGEST_BUTTON_VALUE: usize = 127;

#[derive(Default)]
pub struct Controls {
    list: Vec<Control>,
    by_name: FxHashMap<String, usize>,
    /// The indices of the controls that are named after their labels.
    unnamed: FxHashSet<usize>,
    /// Each radio group's index with each of its values.
    radio_values: FxHashSet<(usize, String)>,
}

/// One of the values that a field can have.
pub struct Choice {
    pub value: String,
    pub text: String,
}

/// A cause and its fix.
type Fault = (String, String);

/// Returns the index of the field's control, its label and its choices. A check box has one.
pub fn declare(composer: &mut Composer, field: &FormField) -> Option<(usize, String, Vec<Choice>)> {
    let declared = checked(field).and_then(|(label, choices)| {
        if let Some((message, help)) =
            composer.with_state(|controls: &mut Controls| controls.doubt(field, &label))
        {
            composer.warn("form-field", message, help);
        }
        let index = composer.with_state(|controls: &mut Controls| controls.add(field, &label, &choices))?;
        Ok((index, label, choices))
    });
    declared.map_err(|(message, help)| composer.fail("form-field", message, help)).ok()
}

fn checked(field: &FormField) -> Result<(String, Vec<Choice>), Fault> {
    let fault = |message: String, help: &str| Err((message, help.into()));
    let Some(label) = given(Some(&field.label)) else {
        return fault("this form field has no label".into(), "say in `label` what it asks for");
    };
    let has_options = matches!(field.kind, FieldKind::Radio | FieldKind::Choice);
    if has_options == field.options.is_empty() {
        let message = format!("`{label}` has {}", if has_options { "no options" } else { "options" });
        return fault(message, "give `options` to a `radio` or a `choice`, and to no other kind");
    }
    if !field.values.is_empty() && field.values.len() != field.options.len() {
        return fault(format!("`{label}` has not as many `values` as `options`"), "give one for each option");
    }
    let choices = choices(field);
    let is_button = matches!(field.kind, FieldKind::Radio | FieldKind::CheckBox);
    let is_unusable =
        |it: &&Choice| it.value.is_empty() || it.value == OFF || it.value.len() > LONGEST_BUTTON_VALUE;
    if let Some(choice) = choices.iter().filter(|_| is_button).find(is_unusable) {
        let message = format!("a button cannot have the value `{}`", choice.value);
        return fault(message, "give it one of 1 to 127 bytes, other than `Off`, in `values`");
    }
    match &field.value {
        Some(value) if has_options && choices.iter().all(|choice| choice.value != *value) => {
            let help = suggest(value, choices.iter().map(|choice| choice.value.as_str()));
            Err((format!("`{value}` is not an option of `{label}`"), help))
        }
        _ => Ok((label, choices)),
    }
}

fn choices(field: &FormField) -> Vec<Choice> {
    if field.kind == FieldKind::CheckBox {
        return vec![Choice {
            value: field.value.clone().unwrap_or_else(|| "Yes".into()),
            text: String::new(),
        }];
    }
    let choice = |(index, text): (usize, &String)| Choice {
        value: field.values.get(index).unwrap_or(text).clone(),
        text: given(Some(text)).unwrap_or_default(),
    };
    field.options.iter().enumerate().map(choice).collect()
}

impl Controls {
    pub fn take(&mut self) -> Vec<Control> {
        std::mem::take(&mut self.list)
    }

    /// What is wrong with a value that can be shown all the same.
    fn doubt(&self, field: &FormField, label: &str) -> Option<Fault> {
        let value = field.value.as_deref()?;
        if field.kind == FieldKind::Text
            && field.max_length.is_some_and(|most| value.chars().count() > most as usize)
        {
            return Some((
                format!("the value of `{label}` is longer than its `max-length`"),
                "shorten it".into(),
            ));
        }
        let &index = self.by_name.get(field.name.as_deref()?).filter(|it| !self.unnamed.contains(it))?;
        let group = Some(&self.list[index]).filter(|group| group.kind == FieldKind::Radio)?;
        let old = group.value.as_deref().filter(|&old| old != value)?;
        let message =
            format!("`{}` starts with both `{old}` and `{value}`, and the later one holds", group.name);
        Some((message, "give a `value` to one part of the group".into()))
    }

    /// A name that was made from a label gives way to one that the author wrote.
    fn free(&mut self, name: &str) {
        let Some(&index) = self.by_name.get(name).filter(|index| self.unnamed.contains(index)) else {
            return;
        };
        self.list[index].name = format!("{name} #{}", index + 1);
        self.by_name.remove(name);
        self.by_name.insert(self.list[index].name.clone(), index);
    }

    fn add(&mut self, field: &FormField, label: &str, choices: &[Choice]) -> Result<usize, Fault> {
        let name = self.name_for(field, label)?;
        if given(field.name.as_deref()).is_some() {
            self.free(&name);
        } else {
            self.unnamed.insert(self.list.len());
        }
        let index = *self.by_name.entry(name.clone()).or_insert(self.list.len());
        if index == self.list.len() {
            self.list.push(control(field, name, label, choices));
        } else if (self.list[index].kind, field.kind) == (FieldKind::Radio, FieldKind::Radio) {
            let group = &mut self.list[index];
            group.value = field.value.clone().or(group.value.take());
        } else {
            return Err((
                format!("two form fields have the name `{name}`"),
                "give each a name of its own".into(),
            ));
        }
        let mut buttons = choices.iter().filter(|_| field.kind == FieldKind::Radio);
        match buttons.find(|choice| !self.radio_values.insert((index, choice.value.clone()))) {
            Some(again) => Err((
                format!("two buttons of `{label}` have the value `{}`", again.value),
                "give each a value of its own".into(),
            )),
            None => Ok(index),
        }
    }

    /// In PDF a full stop parts the name of a field from that of its parent.
    fn name_for(&self, field: &FormField, label: &str) -> Result<String, Fault> {
        match given(field.name.as_deref()) {
            Some(name) if name.contains('.') => {
                Err((format!("the name `{name}` has a full stop"), "write `_` or `-` in its place".into()))
            }
            Some(name) => Ok(name),
            None => {
                let name = label.replace('.', "");
                let is_free = !name.is_empty() && !self.by_name.contains_key(&name);
                Ok(if is_free { name } else { format!("{name} #{}", self.list.len() + 1) })
            }
        }
    }
}

fn control(field: &FormField, name: String, label: &str, choices: &[Choice]) -> Control {
    let options = choices.iter().filter(|_| field.kind == FieldKind::Choice);
    Control {
        kind: field.kind,
        name,
        label: label.into(),
        value: match field.kind {
            FieldKind::CheckBox => field.checked.then(|| choices[0].value.clone()),
            FieldKind::Signature => None,
            _ => field.value.clone(),
        },
        options: options.map(|choice| (choice.value.clone(), choice.text.clone())).collect(),
        is_required: field.required,
        is_read_only: field.read_only,
        is_multiline: field.kind == FieldKind::Text && field.lines > Some(1),
        max_length: field.max_length.filter(|_| field.kind == FieldKind::Text),
    }
}
