//! The styles that an engine's builds share: the default, and those that documents have laid their settings over.

use std::collections::VecDeque;
use std::sync::{Mutex, OnceLock};

use reglet_model::document::StyleSettings;

use crate::{Document, Error, Style};

const KEPT: usize = 16;

struct Layered {
    base: reglet_style::Style,
    settings: StyleSettings,
    result: reglet_style::Style,
}

#[derive(Default)]
pub struct Styles {
    default: OnceLock<Style>,
    recent: Mutex<VecDeque<Layered>>,
}

impl Styles {
    /// The caller's style, with the document's own settings.
    pub fn of(&self, document: &Document, given: Option<&Style>) -> Result<reglet_style::Style, Error> {
        let (Style(base), settings) =
            (given.unwrap_or_else(|| self.default.get_or_init(Style::default)), &document.style);
        if settings.0.is_empty() {
            return Ok(base.clone());
        }
        let is_it = |it: &&Layered| it.base.is_same(base) && it.settings == *settings;
        if let Some(known) =
            self.recent.lock().ok().and_then(|all| Some(all.iter().find(is_it)?.result.clone()))
        {
            return Ok(known);
        }
        let result = base.with_settings(settings, &document.location).map_err(Error::Document)?;
        if let Ok(mut recent) = self.recent.lock() {
            recent.truncate(KEPT - 1);
            recent.push_front(Layered {
                base: base.clone(),
                settings: settings.clone(),
                result: result.clone(),
            });
        }
        Ok(result)
    }
}
