//! Internal to Reglet: syntax classes for source code.
