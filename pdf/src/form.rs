//! The interactive form: its fields, their widgets and the appearances of those.

use std::collections::BTreeMap;

use lopdf::{Dictionary, Object, dictionary};
use reglet_engine::ids::WidgetId;
use reglet_engine::record::{Control, Widget};
use reglet_engine::ship::{Page, Pages, Rect};
use reglet_model::Color;
use reglet_model::document::FieldKind;
use rustc_hash::FxHashMap;

use crate::annotation::AnnotationKind;
use crate::content;
use crate::deflate::stream;
use crate::file::File;
use crate::pages::{Resources, Shipped};
use crate::shapes::{write_channels, write_length};
use crate::syntax::{Tokens, exact_string, name, points, reference, text_string};

const READ_ONLY: i64 = 1;
const REQUIRED: i64 = 1 << 1;
const MULTILINE: i64 = 1 << 12;
const RADIO: i64 = 3 << 14;
const DROPS_DOWN: i64 = 1 << 17;

/// The content of a widget's appearances.
struct Appearance {
    normal: Vec<u8>,
    /// That of a button which is on.
    on: Option<Vec<u8>>,
    /// The operators with which a viewer sets what is typed.
    typing: Vec<u8>,
}

pub struct AcroForm<'a> {
    pages: &'a Pages<'a>,
    appearances: FxHashMap<u32, Appearance>,
    /// By the index of their controls.
    fields: BTreeMap<usize, Field>,
}

/// A control that has a widget on some page.
struct Field {
    number: u32,
    widgets: Vec<Object>,
    typing: Vec<u8>,
}

impl<'a> AcroForm<'a> {
    /// Paints the appearances, which must be done before the fonts are written.
    pub fn new(pages: &'a Pages<'a>, shipped: &[Shipped], resources: &mut Resources, is_pdf_2: bool) -> Self {
        let (form, mut appearances, mut typable) = (&pages.composed.form, FxHashMap::default(), Vec::new());
        for annotation in shipped.iter().flat_map(|page| &page.annotations) {
            let AnnotationKind::Widget(id, rect) = annotation.kind else { continue };
            let widget = &form.widgets[id.0 as usize];
            let (font, ..) = widget.typeface(rect);
            let takes_text =
                matches!(form.controls[widget.control].kind, FieldKind::Text | FieldKind::Choice);
            if takes_text && !typable.contains(&font) {
                typable.push(font);
                resources.encode(pages.widget_alphabet(widget));
            }
            appearances.insert(id.0, appearance(pages, widget, rect, resources, is_pdf_2));
        }
        Self { pages, appearances, fields: BTreeMap::new() }
    }

    /// The entries of the annotation with this object number.
    pub fn widget(
        &mut self,
        file: &mut File,
        id: WidgetId,
        rect: Rect,
        number: u32,
        resources: &Object,
    ) -> Dictionary {
        let form = &self.pages.composed.form;
        let widget = &form.widgets[id.0 as usize];
        let (control, mut entries) = (&form.controls[widget.control], look(widget));
        let new = || Field { number: file.reserve(1), widgets: Vec::new(), typing: Vec::new() };
        let field = self.fields.entry(widget.control).or_insert_with(new);
        field.widgets.push(reference(number));
        entries.set("Parent", reference(field.number));
        entries.set("TU", text_string(&widget.description));
        let Some(Appearance { normal, on, typing }) = self.appearances.remove(&id.0) else { return entries };
        let bounds = [0, 0, rect.width, rect.height].map(points).to_vec();
        let dict = dictionary! { "Type" => "XObject", "Subtype" => "Form", "BBox" => bounds, "Resources" => resources.clone() };
        let mut normal = file.add(stream(dict.clone(), normal));
        if let Some((value, on)) = widget.on_value.as_deref().zip(on) {
            let mut states = dictionary! { "Off" => normal };
            states.set(name(value).as_name().unwrap_or_default(), file.add(stream(dict, on)));
            normal = states.into();
            entries.set("AS", name(if control.value.as_deref() == Some(value) { value } else { "Off" }));
        }
        field.typing = typing;
        entries.set("AP", dictionary! { "N" => normal });
        entries
    }

    /// The catalogue's entry, if there are fields.
    pub fn finish(self, file: &mut File, resources: &Object) -> Option<Dictionary> {
        let mut fields = Vec::new();
        for (control, Field { number, widgets, typing }) in self.fields {
            let mut entries = field_entries(&self.pages.composed.form.controls[control]);
            entries.set("Kids", widgets);
            if !typing.is_empty() {
                entries.set("DA", Object::string_literal(typing));
            }
            file.put(number, entries);
            fields.push(reference(number));
        }
        (!fields.is_empty()).then(|| dictionary! { "Fields" => fields, "DR" => resources.clone() })
    }
}

fn appearance(
    pages: &Pages,
    widget: &Widget,
    rect: Rect,
    resources: &mut Resources,
    is_pdf_2: bool,
) -> Appearance {
    let (font, size, color) = widget.typeface(rect);
    let mut operators =
        |page: Page| content::operators(&resources.encode(page), &pages.composed.tree, is_pdf_2).0;
    let mut normal = operators(pages.widget_face(widget, rect, false));
    if widget.on_value.is_some() {
        return Appearance {
            normal,
            on: Some(operators(pages.widget_face(widget, rect, true))),
            typing: Vec::new(),
        };
    }
    // A viewer replaces what is marked `Tx` when the value changes.
    normal.raw("/Tx BMC q\n").extend(operators(pages.widget_text(widget, rect)));
    normal.raw("Q EMC\n");
    let mut typing = Vec::new();
    if pages.composed.form.controls[widget.control].kind != FieldKind::Signature {
        write_length(typing.raw("/F").int(resources.fonts.index(font)).raw(" "), size);
        write_channels(typing.raw("Tf "), color).raw("rg");
    }
    Appearance { normal, on: None, typing }
}

/// What a viewer needs to paint the widget again.
fn look(widget: &Widget) -> Dictionary {
    let color = |color: Color| color.channels().map(|it| Object::Real(f64::from(it) / 255.0)).to_vec();
    let mut colors = dictionary! { "BC" => color(widget.paint.border_color) };
    if let Some(fill) = widget.paint.fill {
        colors.set("BG", color(fill));
    }
    dictionary! {
        "Subtype" => "Widget",
        "Contents" => text_string(&widget.description),
        "MK" => colors,
        "BS" => dictionary! { "W" => points(widget.paint.border.top), "S" => "S" },
    }
}

fn field_entries(control: &Control) -> Dictionary {
    let (kind, of_kind) = match control.kind {
        FieldKind::CheckBox => ("Btn", 0),
        FieldKind::Radio => ("Btn", RADIO),
        FieldKind::Choice => ("Ch", DROPS_DOWN),
        FieldKind::Signature => ("Sig", 0),
        _ => ("Tx", if control.is_multiline { MULTILINE } else { 0 }),
    };
    let flags =
        of_kind | (READ_ONLY * i64::from(control.is_read_only)) | (REQUIRED * i64::from(control.is_required));
    let mut entries = dictionary! { "FT" => kind, "T" => text_string(&control.name), "TU" => text_string(&control.label), "Ff" => flags };
    let value = match control.value.as_deref() {
        own if kind == "Btn" => Some(name(own.unwrap_or("Off"))),
        own => own.map(exact_string),
    };
    if let Some(value) = value {
        entries.set("DV", value.clone());
        entries.set("V", value);
    }
    if let Some(most) = control.max_length {
        entries.set("MaxLen", most);
    }
    if !control.options.is_empty() {
        let pair =
            |(value, text): &(String, String)| Object::from(vec![exact_string(value), text_string(text)]);
        entries.set("Opt", control.options.iter().map(pair).collect::<Vec<_>>());
    }
    entries
}
