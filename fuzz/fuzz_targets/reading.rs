//! What the readers' targets share.

use reglet_readers::{Format, ReadOptions};

/// Reads any bytes. There must be a document or an error, never both or neither.
pub fn read(bytes: &[u8], format: Format) {
    let (document, diagnostics) =
        reglet_readers::read(bytes, &ReadOptions { format: Some(format), ..ReadOptions::default() });
    assert_eq!(document.is_none(), diagnostics.iter().any(|diagnostic| diagnostic.is_error()));
}
