//! HTML's form controls as fields that can be filled in.
//!
//! The page's own labels are printed where they stand. They may come after their controls, so the fields get their
//! labels last.

use html5ever::LocalName;
use html5ever::tokenizer::{Tag, TagKind};
use reglet_model::Length;
use reglet_model::document::{Block, FieldKind, FormField, Inline, LabelPosition};
use rustc_hash::{FxHashMap, FxHashSet};

use super::element::attributes;
use super::style::hidden_by;
use crate::attributes::{Attributes, css_length};
use crate::build::Builder;
use crate::walk::{Node, walk};

/// In bytes. No label is longer, and no page pays more for each of its elements.
const LONGEST_LABEL: usize = 400;
const MOST_OPEN: usize = 32;

#[derive(Default)]
pub struct Form {
    /// The text of each label, legend and element with an id.
    texts: Vec<String>,
    /// Those that are open: the element, and the index of its text.
    open: Vec<(LocalName, usize)>,
    by_id: FxHashMap<String, usize>,
    by_target: FxHashMap<String, usize>,
    legend: Option<usize>,
    controls: Vec<Control>,
    /// The `select` or `textarea` that is open.
    holder: Option<(FormField, Attributes)>,
}

/// Where the label of a field may come from.
struct Control {
    attributes: Attributes,
    around: Option<usize>,
    legend: Option<usize>,
}

impl Form {
    /// Says whether the text was a control's own.
    pub fn text(&mut self, text: &str) -> bool {
        if let Some((field, _)) = &mut self.holder {
            let own =
                if field.kind == FieldKind::Text { field.value.as_mut() } else { field.options.last_mut() };
            if let Some(own) = own {
                own.push_str(text);
            }
            return true;
        }
        for &(_, index) in &self.open {
            let own = &mut self.texts[index];
            own.push_str(&text[..text.floor_char_boundary(LONGEST_LABEL.saturating_sub(own.len()))]);
        }
        false
    }

    /// Says whether the tag was that of a control.
    pub fn tag(&mut self, tag: &Tag, builder: &mut Builder) -> bool {
        if tag.kind == TagKind::EndTag {
            return self.end(&tag.name, builder);
        }
        let attributes = attributes(tag);
        match &*tag.name {
            "input" => return self.input(attributes, builder),
            "select" => self.holder = Some((field(FieldKind::Choice, &attributes, builder), attributes)),
            "textarea" => {
                let mut area = field(FieldKind::Text, &attributes, builder);
                (area.lines, area.value) =
                    (Some(number(&attributes, "rows").unwrap_or(3).max(2)), Some(String::new()));
                area.width = area.width.or(Some(Length::percent(100.0)));
                self.holder = Some((area, attributes));
            }
            "option" if self.holder.is_some() => self.option(&attributes),
            _ => {
                self.collect(&tag.name, &attributes);
                return self.holder.is_some();
            }
        }
        true
    }

    fn collect(&mut self, name: &LocalName, attributes: &Attributes) {
        // The end tags of these may be left out.
        let ends_its_like = |name: &LocalName| matches!(&**name, "td" | "th" | "li" | "dt" | "dd" | "p");
        self.open.pop_if(|(open, _)| {
            ends_its_like(open) && ends_its_like(name) && (&**name != "p" || open == name)
        });
        let (index, id) = (self.texts.len(), attributes.get("id"));
        let is_inside_like = self.open.last().is_some_and(|(open, _)| open == name);
        if id.is_none() && !matches!(&**name, "label" | "legend") && !is_inside_like {
            return;
        }
        self.texts.push(String::new());
        self.by_id.extend(id.map(|id| (id.into(), index)));
        self.by_target.extend(attributes.get("for").map(|id| (id.into(), index)));
        self.legend = if &**name == "legend" { Some(index) } else { self.legend };
        if self.open.len() == MOST_OPEN {
            self.open.remove(0);
        }
        self.open.push((name.clone(), index));
    }

    fn end(&mut self, name: &LocalName, builder: &mut Builder) -> bool {
        if matches!(&**name, "select" | "textarea") && self.holder.is_some() {
            self.close_holder(builder);
            return true;
        }
        if let Some(index) = self.open.iter().rposition(|(open, _)| open == name) {
            self.open.truncate(index);
        }
        self.legend = self.legend.filter(|_| &**name != "fieldset");
        self.holder.is_some()
    }

    fn input(&mut self, attributes: Attributes, builder: &mut Builder) -> bool {
        let kind = match attributes.get("type").unwrap_or("").to_ascii_lowercase().as_str() {
            "checkbox" => FieldKind::CheckBox,
            "radio" => FieldKind::Radio,
            "hidden" => return false,
            other @ ("submit" | "reset" | "button" | "image" | "file" | "password") => {
                let message =
                    format!("an `input` of the type `{other}` has no like in a PDF form, and is left out");
                builder.warn("form-field", message, "remove it from the page");
                return true;
            }
            _ => FieldKind::Text,
        };
        let mut field = field(kind, &attributes, builder);
        (field.value, field.checked) =
            (attributes.get("value").map(Into::into), attributes.get("checked").is_some());
        if kind != FieldKind::Text {
            field.value = field.value.filter(|value| !value.is_empty()).or(Some("on".into()));
        }
        self.add(field, attributes, builder);
        true
    }

    /// A value of NUL, which HTML cannot have, stands for the option's text.
    fn option(&mut self, attributes: &Attributes) {
        let Some((field, _)) = &mut self.holder else { return };
        if attributes.get("selected").is_some() {
            field.value = Some(field.options.len().to_string());
        }
        field.options.push(String::new());
        field.values.push(attributes.get("value").unwrap_or("\0").into());
    }

    pub fn close_holder(&mut self, builder: &mut Builder) {
        let Some((mut field, attributes)) = self.holder.take() else { return };
        for (value, text) in field.values.iter_mut().zip(&field.options).filter(|(value, _)| *value == "\0") {
            *value = words(text);
        }
        field.value = match field.kind {
            FieldKind::Text => field.value.map(|text| text.trim_matches('\n').into()),
            _ => field.values.get(field.value.and_then(|index| index.parse().ok()).unwrap_or(0)).cloned(),
        };
        self.add(field, attributes, builder);
    }

    /// Until it has its label, a field has the index of its control in place of one.
    fn add(&mut self, mut field: FormField, attributes: Attributes, builder: &mut Builder) {
        if hidden_by("input", &attributes).is_some() {
            return;
        }
        field.label = self.controls.len().to_string();
        builder.anchor(attributes.get("id").map(Into::into));
        builder.inline(field);
        let around = self.open.iter().rev().find(|(name, _)| &**name == "label").map(|&(_, index)| index);
        self.controls.push(Control { attributes, around, legend: self.legend });
    }

    pub fn give_labels(&self, body: &mut [Block]) {
        let mut names = FxHashSet::default();
        walk(body, |node, _| {
            let Node::Inline(Inline::FormField(field)) = node else { return };
            let Some(control) = field.label.parse().ok().and_then(|it: usize| self.controls.get(it)) else {
                return;
            };
            field.label = self.label(control);
            if field.kind == FieldKind::Radio {
                (field.options, field.values) =
                    (vec![field.label.clone()], Vec::from_iter(field.value.clone()));
                field.value = field.value.take().filter(|_| field.checked);
                field.label = control.legend.map_or(field.label.clone(), |index| words(&self.texts[index]));
            } else if !names.insert(field.name.clone()) {
                // In HTML several check boxes share a name; in PDF they would then share their state.
                field.name = field.name.take().map(|name| format!("{name}_{}", names.len()));
                names.insert(field.name.clone());
            }
        });
    }

    /// In the order in which a browser looks for one.
    fn label(&self, Control { attributes, around, .. }: &Control) -> String {
        let text = |index: &usize| self.texts[*index].as_str();
        let named = attributes.get("aria-labelledby").into_iter().flat_map(str::split_ascii_whitespace);
        let named = named.take(8).filter_map(|id| self.by_id.get(id).map(text)).collect::<Vec<_>>().join(" ");
        let candidates = [
            Some(named.as_str()),
            attributes.get("aria-label"),
            attributes.get("id").and_then(|id| self.by_target.get(id)).map(text),
            around.as_ref().map(text),
            attributes.get("title"),
            attributes.get("placeholder"),
        ];
        candidates.into_iter().flatten().map(words).find(|label| !label.is_empty()).unwrap_or_default()
    }
}

fn words(text: &str) -> String {
    text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

fn number<T: std::str::FromStr>(attributes: &Attributes, key: &str) -> Option<T> {
    attributes.get(key)?.parse().ok()
}

fn field(kind: FieldKind, attributes: &Attributes, builder: &Builder) -> FormField {
    let characters =
        number::<u8>(attributes, "size").or(number(attributes, "cols")).filter(|_| kind == FieldKind::Text);
    make!(FormField {
        kind,
        label_position: Some(LabelPosition::Hidden),
        name: attributes.get("name").map(|name| name.replace('.', "_")),
        required: attributes.get("required").is_some(),
        read_only: attributes.get("readonly").or(attributes.get("disabled")).is_some(),
        max_length: number(attributes, "maxlength"),
        width: attributes
            .get("width")
            .and_then(css_length)
            .or(characters.map(|it| Length::em(f64::from(it) / 2.0 + 1.0))),
        location: builder.here.clone(),
    })
}
