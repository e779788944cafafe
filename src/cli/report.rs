//! Diagnostics, progress and exit codes.

use std::io::{IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

use crate::cli::args::DiagnosticFormat;
use crate::{Diagnostic, Error, Location, Progress, Stage};

/// The bar appears after this many milliseconds, and is redrawn no more often.
const PATIENCE: u64 = 400;
const BAR: usize = 30;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    DocumentAtFault = 1,
    CallAtFault = 2,
}

/// The error is a fault of the call or of the environment.
pub type Outcome = Result<Status, String>;

/// Writes to standard error, which may be closed.
pub fn print(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

#[derive(Clone)]
pub struct Reporter {
    format: DiagnosticFormat,
    is_terminal: bool,
    start: Instant,
    /// When the bar was last drawn, in milliseconds from the start.
    drawn: Arc<AtomicU64>,
}

impl Reporter {
    pub fn new(format: DiagnosticFormat) -> Self {
        let is_terminal = format == DiagnosticFormat::Human && std::io::stderr().is_terminal();
        Self { format, is_terminal, start: Instant::now(), drawn: Arc::default() }
    }

    /// Prints diagnostics in one piece, so that those of two documents do not mix.
    pub fn diagnostics(&self, diagnostics: &[Diagnostic]) {
        let form = |diagnostic: &Diagnostic| match self.format {
            DiagnosticFormat::Json => serde_json::to_string(diagnostic).unwrap_or_default() + "\n",
            DiagnosticFormat::Human => self.human(diagnostic),
        };
        let erase = if self.is_terminal && self.drawn.load(Ordering::Relaxed) > 0 { "\r\x1b[K" } else { "" };
        print(&(erase.to_owned() + &diagnostics.iter().map(form).collect::<String>()));
    }

    fn human(&self, diagnostic: &Diagnostic) -> String {
        let (word, color) = if diagnostic.is_error() { ("error", 31) } else { ("warning", 33) };
        let mut heading = format!("{word}[{}]", diagnostic.code);
        if self.is_terminal && std::env::var_os("NO_COLOR").is_none() {
            heading = format!("\x1b[1;{color}m{heading}\x1b[0m");
        }
        // A document's text must not be able to steer the terminal.
        let inert = |text: &str| text.replace(char::is_control, " ");
        let place = if diagnostic.location.is_unknown() {
            String::new()
        } else {
            inert(&diagnostic.location.to_string()) + ": "
        };
        let help = if diagnostic.help.is_empty() {
            String::new()
        } else {
            format!("  help: {}\n", inert(&diagnostic.help))
        };
        format!("{place}{heading}: {}\n{help}", inert(&diagnostic.message))
    }

    pub fn call_fault(&self, message: &str) -> Status {
        self.diagnostics(&[Diagnostic::error("call", &Location::default(), message, "")]);
        Status::CallAtFault
    }

    pub fn failure(&self, error: &Error) -> Status {
        match error {
            Error::Document(diagnostics) => {
                self.diagnostics(diagnostics);
                Status::DocumentAtFault
            }
            Error::TimedOut => {
                let help = "split the input, or raise `--timeout`";
                self.diagnostics(&[Diagnostic::error(
                    "limit",
                    &Location::default(),
                    error.to_string(),
                    help,
                )]);
                Status::DocumentAtFault
            }
            other => self.call_fault(&other.to_string()),
        }
    }

    pub fn stage(&self, progress: Progress) {
        let label = match progress.stage {
            Stage::Composing => "composing",
            Stage::Breaking => "breaking lines",
            _ => "writing pages",
        };
        self.progress(label, progress.done, progress.total);
    }

    pub fn progress(&self, label: &str, done: usize, total: usize) {
        let now = self.start.elapsed().as_millis() as u64;
        let is_due = |last: u64| (now >= PATIENCE && now >= last + PATIENCE / 4).then_some(now);
        if self.is_terminal && self.drawn.fetch_update(Ordering::Relaxed, Ordering::Relaxed, is_due).is_ok() {
            let filled = "=".repeat((BAR * done / total.max(1)).min(BAR));
            print(&format!("\r\x1b[K[{filled:BAR$}] {label} {done}/{total}"));
        }
    }
}
