//! Reglet.
