//! Internal to Reglet: Markdown, HTML and JSON to documents.
