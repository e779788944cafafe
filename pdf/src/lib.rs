//! Internal to Reglet: pages and a structure tree to PDF bytes.
