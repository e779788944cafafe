//! JSON Schemas for documents and styles, generated from the types that read them.

fn schema<T: schemars::JsonSchema>(title: &str) -> String {
    let mut schema = schemars::schema_for!(T);
    schema.insert("title".into(), title.into());
    format!("{:#}", schema.as_value())
}

/// The schema of Reglet's JSON documents.
///
/// ```
/// assert!(reglet::schema::document().contains("\"paragraph\""));
/// ```
pub fn document() -> String {
    schema::<crate::Document>("Reglet document")
}

/// The schema of style files, for editors that check TOML.
pub fn style() -> String {
    schema::<reglet_engine::style::keys::StyleKeys>("Reglet style")
}
