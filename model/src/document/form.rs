//! The fields of a form that can be filled in.

use crate::{Length, Location};

node! {
    /// A field of a form, with its label.
    pub struct FormField {
        /// What it takes.
        kind: FieldKind,
        /// What it asks for. Required: it is printed, and a screen reader says it when the field gets the focus.
        label: String,
        /// Where the label is printed; by default above, and after a check box.
        label_position: Option<LabelPosition>,
        /// Its name in the form's data; by default from the label. Radio fields of one name are one group.
        name: Option<String>,
        /// The text that it starts with, the value of the option that is chosen, or what a check box gives when ticked.
        value: Option<String>,
        /// A check box starts ticked.
        checked: bool,
        /// The options of a radio group or a choice, as they are shown.
        options: Vec<String>,
        /// What each option gives in the form's data; by default its text.
        values: Vec<String>,
        /// Each radio button has a line of its own.
        stacked: bool,
        /// It must be filled in.
        required: bool,
        /// It cannot be changed.
        read_only: bool,
        /// The most characters of a text.
        max_length: Option<u32>,
        /// Its height in lines. A text of more than one wraps.
        lines: Option<u8>,
        /// Its width; by default the measure under a label above, and else 12 em.
        width: Option<Length>,
        /// Where it is in the input.
        #[serde(skip)]
        location: Location,
    }
}

choice! {
    /// The kinds of form field.
    pub enum FieldKind {
        /// Text.
        Text,
        /// Yes or no.
        CheckBox,
        /// One of several buttons.
        Radio,
        /// One from a list that drops down.
        Choice,
        /// A place for a digital signature.
        Signature,
    }
}

choice! {
    /// Where the label of a form field is printed.
    pub enum LabelPosition {
        /// On a line above it.
        Above,
        /// Before it in the line.
        Before,
        /// After it in the line.
        After,
        /// Nowhere, since the text around it or a table's header says the same. No label of an option is printed either.
        Hidden,
    }
}

impl FormField {
    /// A field with its label.
    pub fn new(kind: FieldKind, label: impl Into<String>) -> Self {
        Self { kind, label: label.into(), ..Self::default() }
    }

    /// Sets the options of a radio group or a choice.
    #[must_use]
    pub fn with_options(mut self, options: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.options = options.into_iter().map(Into::into).collect();
        self
    }

    /// Sets the value that it starts with.
    #[must_use]
    pub fn with_value(mut self, value: impl Into<String>) -> Self {
        self.value = Some(value.into());
        self
    }
}
