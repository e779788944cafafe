//! Diagnostics: each has the place of what is being composed, and is given once.

use reglet_model::length::PT;
use reglet_model::{Color, Diagnostic, Location};
use rustc_hash::FxHashSet;

use super::Composer;
use crate::look::LEAST_CONTRAST;

#[derive(Default)]
pub(super) struct Reports {
    in_order: Vec<Diagnostic>,
    given: FxHashSet<Diagnostic>,
    /// The colours whose contrast has been checked.
    colorings: FxHashSet<Coloring>,
    /// A limit has been passed, and nothing more is composed.
    is_halted: bool,
}

#[derive(PartialEq, Eq, Hash)]
struct Coloring {
    text: Color,
    behind: Color,
    is_large: bool,
}

impl Composer<'_> {
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if !self.reports.is_halted && self.reports.given.insert(diagnostic.clone()) {
            self.reports.is_halted = diagnostic.code == "limit";
            self.reports.in_order.push(diagnostic);
        }
    }

    pub fn warn(&mut self, code: &'static str, message: impl Into<String>, help: impl Into<String>) {
        self.report(Diagnostic::warning(code, &self.location, message, help));
    }

    /// Warns of something that holds for the whole document, at the first place where it matters.
    pub fn report_once(&mut self, warning: Diagnostic) {
        if !self
            .reports
            .in_order
            .iter()
            .any(|known| known.code == warning.code && known.message == warning.message)
        {
            self.report(warning);
        }
    }

    pub fn fail(&mut self, code: &'static str, message: impl Into<String>, help: impl Into<String>) {
        self.report(Diagnostic::error(code, &self.location, message, help));
    }

    /// Reports input that is past the limit of this name.
    pub fn refuse(&mut self, limit: &str, value: u64) {
        self.report(Diagnostic::limit(&self.location, limit, value));
    }

    /// Whether a limit or the caller has ended the build.
    pub fn is_halted(&self) -> bool {
        self.reports.is_halted || self.setup.workers.is_cancelled()
    }

    pub fn has_failed(&self) -> bool {
        self.reports.in_order.iter().any(Diagnostic::is_error)
    }

    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.reports.in_order)
    }

    /// Runs `work` with the place of an inline, if it has one, as that of diagnostics.
    pub fn at(&mut self, location: &Location, work: impl FnOnce(&mut Self)) {
        if location.is_unknown() {
            return work(self);
        }
        let outer = std::mem::replace(&mut self.location, location.clone());
        work(self);
        self.location = outer;
    }

    /// WCAG asks for 4.5:1, and 3:1 for large text.
    pub(super) fn check_contrast(&mut self) {
        let look = self.look();
        let (text, behind) = (look.color, look.background.unwrap_or(self.scope.backdrop));
        if (text, behind) == (Color::BLACK, Color::WHITE) || self.scope.is_artifact {
            return;
        }
        // Nobody sets pale text on white paper by design.
        let has_paint = self.scope.may_lie_on_paint || self.has_page_background;
        if behind == Color::WHITE && has_paint && text.contrast(Color::BLACK) > 7.0 {
            return;
        }
        let is_large = look.size >= 18 * PT || (look.size >= 14 * PT && look.request.weight >= 700);
        if self.reports.colorings.insert(Coloring { text, behind, is_large }) {
            let (contrast, needed) = (text.contrast(behind), if is_large { 3.0 } else { LEAST_CONTRAST });
            if contrast < needed {
                let message = format!("{text} on {behind} has a contrast of {contrast:.1}:1");
                self.warn("low-contrast", message, format!("choose colours with at least {needed}:1"));
            }
        }
    }
}
