//! A form that can be filled in.

use std::sync::Arc;

use reglet_model::document::FieldKind;
use reglet_model::length::Sp;

use super::{Node, Paint};
use crate::ids::NodeId;
use crate::look::Format;

#[derive(Default)]
pub struct Form {
    pub controls: Vec<Control>,
    /// In reading order, by [`WidgetId`](crate::ids::WidgetId).
    pub widgets: Vec<Widget>,
}

/// What PDF calls a field: a name with a value.
pub struct Control {
    pub kind: FieldKind,
    pub name: String,
    pub label: String,
    /// For a button: that of the widget which is on.
    pub value: Option<String>,
    /// Those of a choice: each value with its text.
    pub options: Vec<(String, String)>,
    pub is_required: bool,
    pub is_read_only: bool,
    pub is_multiline: bool,
    pub max_length: Option<u32>,
}

/// A place on the page where a control is shown. A radio group has several.
pub struct Widget {
    /// The index of its control.
    pub control: usize,
    pub element: NodeId,
    /// What a screen reader says of it.
    pub description: String,
    /// For a button: the control's value when this one is on.
    pub on_value: Option<String>,
    pub paint: Paint,
    pub(crate) format: Arc<Format>,
    pub(crate) padding: Sp,
    /// Before a table that is too wide shrinks it.
    pub(crate) height: Sp,
    /// The text that it starts with.
    pub(crate) nodes: Vec<Node>,
}
