//! Internal to Reglet: documents and styles to pages and a structure tree.
