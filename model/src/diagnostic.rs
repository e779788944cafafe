//! What went wrong, where, and how to mend it.

use std::fmt;
use std::sync::Arc;

use serde::{Serialize, Serializer, ser::SerializeMap};

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// The PDF is written, but may not be what the author meant.
    Warning,
    /// No PDF is written.
    Error,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Named {
    file: Option<Arc<str>>,
    path: Option<String>,
    /// The path is that of some rows of a table. The line and the column choose a cell, and this follows its path.
    after_cell: Option<&'static str>,
}

/// A place in an input: a file with a line and column, or with a JSON path. Any part may be unknown.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Location {
    // Every block has a location, so those of one text file share this part.
    named: Option<Arc<Named>>,
    line: u32,
    column: u32,
}

impl Location {
    /// A whole file.
    pub fn in_file(name: &str) -> Self {
        Self {
            named: Some(Arc::new(Named { file: Some(name.into()), ..Named::default() })),
            ..Self::default()
        }
    }

    /// A line and a column of the same file, both counted from 1. Columns count characters.
    #[must_use]
    pub fn at(&self, line: u32, column: u32) -> Self {
        Self { named: self.named.clone(), line, column }
    }

    /// A JSON path such as `$.body[2]` in the same file.
    #[must_use]
    pub fn at_path(&self, path: impl Into<String>) -> Self {
        let file = self.named.as_ref().and_then(|named| named.file.clone());
        Self {
            named: Some(Arc::new(Named { file, path: Some(path.into()), after_cell: None })),
            ..Self::default()
        }
    }

    /// For the JSON path of some rows: a place that their cells share, in which [`Location::at`] takes the indices.
    #[doc(hidden)]
    pub fn of_cells(&self, after_cell: &'static str) -> Self {
        let named =
            Named { after_cell: Some(after_cell), ..self.named.as_deref().cloned().unwrap_or_default() };
        Self { named: Some(Arc::new(named)), ..Self::default() }
    }

    fn after_cell(&self) -> Option<&'static str> {
        self.named.as_ref()?.after_cell
    }

    /// The same place, with a path of its own if it is a cell's.
    #[doc(hidden)]
    pub fn spelled_out(&self) -> Self {
        match (self.path(), self.after_cell()) {
            (Some(rows), Some(end)) => self.at_path(format!("{rows}[{}][{}]{end}", self.line, self.column)),
            _ => self.clone(),
        }
    }

    /// The numbers by which [`Location::at`] gets from `base` to here, if any do.
    #[doc(hidden)]
    pub fn relative_to(&self, base: &Self) -> Option<(u32, u32)> {
        let [own, other] = [self, base].map(|it| it.named.as_ref().map(Arc::as_ptr));
        (own == other).then_some((self.line, self.column))
    }

    /// The name of the input.
    pub fn file(&self) -> Option<&str> {
        self.named.as_ref()?.file.as_deref()
    }

    /// The JSON path.
    pub fn path(&self) -> Option<&str> {
        self.named.as_ref()?.path.as_deref()
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<u32> {
        (self.line > 0 && self.after_cell().is_none()).then_some(self.line)
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> Option<u32> {
        (self.column > 0 && self.after_cell().is_none()).then_some(self.column)
    }

    /// Whether nothing is known of the place.
    pub fn is_unknown(&self) -> bool {
        self.named.is_none() && self.line == 0
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.file().unwrap_or("document"))?;
        for number in [self.line(), self.column()].into_iter().flatten() {
            write!(f, ":{number}")?;
        }
        self.path().map_or(Ok(()), |path| write!(f, " at {path}"))
    }
}

impl Serialize for Location {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(4))?;
        map.serialize_entry("file", &self.file())?;
        map.serialize_entry("line", &self.line())?;
        map.serialize_entry("column", &self.column())?;
        map.serialize_entry("path", &self.path())?;
        map.end()
    }
}

/// One fault: a stable code, a place, the cause and the fix.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops the build.
    pub severity: Severity,
    /// A name for the kind of fault, such as `missing-alt`, that never changes.
    pub code: &'static str,
    /// Where the fault is.
    pub location: Location,
    /// The cause.
    pub message: String,
    /// The fix.
    pub help: String,
}

impl Diagnostic {
    /// A fault that does not stop the build.
    pub fn warning(
        code: &'static str,
        at: &Location,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        Self {
            severity: Severity::Warning,
            code,
            location: at.spelled_out(),
            message: message.into(),
            help: help.into(),
        }
    }

    /// A fault that stops the build.
    pub fn error(
        code: &'static str,
        at: &Location,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        Self { severity: Severity::Error, ..Self::warning(code, at, message, help) }
    }

    /// The refusal of input past one of the [`Limits`](crate::Limits), named as on the command line.
    #[doc(hidden)]
    pub fn limit(at: &Location, name: &str, value: u64) -> Self {
        let help = format!("split the input, or raise the limit with `--limit {name}=N`");
        Self::error("limit", at, format!("the input is past the limit `{name}` of {value}"), help)
    }

    /// Whether it stops the build.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let severity = if self.is_error() { "error" } else { "warning" };
        write!(f, "{}: {severity}[{}]: {}; {}", self.location, self.code, self.message, self.help)
    }
}
