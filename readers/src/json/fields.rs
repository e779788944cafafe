//! The plain fields of one JSON node, with a diagnostic for each that is wrong.

use reglet_model::Diagnostic;
use rustc_hash::FxHashSet;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};

use super::{Json, Node, Reader};
use crate::suggest::{Complaint, instead};

/// Keys that every block has, which serde leaves out when it lists those of one kind.
const BLOCK_KEYS: [&str; 6] = ["id", "lang", "dir", "continues", "marks", "space-before"];

impl Reader<'_> {
    pub(super) fn error(
        &mut self,
        code: &'static str,
        node: &Node,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.diagnostics.push(Diagnostic::error(code, &node.location(self.file), message, help));
    }

    pub(super) fn mismatch(&mut self, node: &Node, example: &str) {
        let expected = example.split(" such as ").next().unwrap_or(example);
        let message = format!("expected {expected}, found {}", node.json.kind());
        self.error("json-value", node, message, format!("write {example}"));
    }

    /// Reads an object but for its `children`, which the caller reads. After a fault the result has only
    /// its type, so that the children can still be checked.
    pub(super) fn fields<T: DeserializeOwned>(&mut self, node: &Node, children: &[&str]) -> Option<T> {
        if !matches!(node.json, Json::Object(_)) {
            self.mismatch(node, "an object");
            return None;
        }
        self.check_repeats(node);
        let own = || node.fields().filter(|(key, _)| !children.contains(key));
        if let Ok(value) =
            T::deserialize(own().map(|(key, field)| (key, field.json.to_value())).collect::<Value>())
        {
            return Some(value);
        }
        let bare: Map<String, Value> = own()
            .filter(|(key, _)| *key == "type")
            .map(|(key, field)| (key.into(), field.json.to_value()))
            .collect();
        let with = |key: &str, value: Value| {
            Value::Object(bare.clone().into_iter().chain([(key.into(), value)]).collect())
        };
        if let Some(complaint) = Complaint::about::<T>(&Value::Object(bare.clone())) {
            self.report(&node.key("type"), "type", &complaint);
            return None;
        }
        let before = self.diagnostics.len();
        for (key, field) in own().filter(|(key, _)| *key != "type") {
            self.narrow::<T>(&field, key, &|value| with(key, value));
        }
        if self.diagnostics.len() == before {
            self.error(
                "json-value",
                node,
                "these keys cannot be used together",
                "compare it with `reglet schema`",
            );
        }
        T::deserialize(Value::Object(bare)).ok()
    }

    pub(super) fn check_repeats(&mut self, node: &Node) {
        let mut seen = FxHashSet::default();
        for (key, field) in node.fields().filter(|(key, _)| !seen.insert(*key)) {
            self.error("json-key", &field, format!("`{key}` is given twice"), "keep one of them");
        }
    }

    /// Reports the smallest parts of a value that are wrong. `whole` puts a value in its place in a `T`.
    fn narrow<T: DeserializeOwned>(&mut self, node: &Node, key: &str, whole: &dyn Fn(Value) -> Value) {
        let Some(complaint) = Complaint::about::<T>(&whole(node.json.to_value())) else { return };
        let accepts = |empty| Complaint::about::<T>(&whole(empty)).is_none();
        let before = self.diagnostics.len();
        match node.json {
            Json::Object(_) if accepts(json!({})) => {
                for (key, field) in node.fields() {
                    self.narrow::<T>(&field, key, &|value| whole(json!({ key: value })));
                }
            }
            Json::Array(_) if accepts(json!([])) => {
                for item in node.items() {
                    self.narrow::<T>(&item, key, &|value| whole(json!([value])));
                }
            }
            _ => {}
        }
        if self.diagnostics.len() == before {
            self.report(node, key, &complaint);
        }
    }

    fn report(&mut self, node: &Node, key: &str, complaint: &Complaint) {
        if let Some((name, known)) = complaint.unknown_key() {
            let common = reglet_model::nearest(name, BLOCK_KEYS).filter(|&common| {
                common != name && reglet_model::nearest(name, known.iter().copied()).is_none()
            });
            let help = instead(name, common.as_ref().map_or(&known, std::slice::from_ref));
            return self.error("json-key", node, format!("`{name}` is not a key here"), help);
        }
        if key == "type" && node.is_null() {
            return self.error(
                "json-type",
                node,
                "this object has no `type`",
                "add one, such as `\"type\": \"paragraph\"`",
            );
        }
        let (message, help) = complaint.explain(key);
        self.error(if key == "type" { "json-type" } else { "json-value" }, node, message, help);
    }
}
