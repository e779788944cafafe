//! Footnotes, which may be defined after they are used.

use reglet_model::document::{Blocks, Footnote, Inline, Reference};
use reglet_model::{Diagnostic, Location};
use rustc_hash::FxHashMap;

use crate::Outcome;
use crate::build::Builder;
use crate::walk::{Node, walk};

/// Starts the target of a reference that stands in for a note. CommonMark lets no text contain it.
const PLACEHOLDER: char = '\0';

struct Note {
    label: String,
    id: String,
    location: Location,
    /// Gone once a use has taken it.
    body: Option<Blocks>,
}

#[derive(Default)]
pub struct Notes {
    notes: Vec<Note>,
    by_label: FxHashMap<String, usize>,
    open: Vec<(String, Location)>,
}

fn folded(label: &str) -> String {
    label.to_uppercase().to_lowercase()
}

impl Notes {
    pub fn mark(label: &str, builder: &mut Builder) {
        builder.reference(make!(Reference { target: format!("{PLACEHOLDER}{label}") }));
    }

    pub fn begin(&mut self, label: &str, builder: &mut Builder) {
        self.open.push((label.into(), builder.here.clone()));
        builder.begin_aside();
    }

    pub fn end(&mut self, builder: &mut Builder) {
        let body = Some(builder.end_aside());
        let Some((label, location)) = self.open.pop() else { return };
        self.by_label.entry(folded(&label)).or_insert(self.notes.len());
        self.notes.push(Note { id: builder.ids.generate(&format!("fn:{label}")), label, location, body });
    }

    /// Puts each note at its first use. A note that uses itself finds its body gone, so cycles end.
    pub fn place(mut self, (document, diagnostics): &mut Outcome, max_depth: u64) {
        if self.notes.is_empty() {
            return;
        }
        let mut too_deep = None;
        walk(&mut document.body, |node, depth| {
            let Node::Inline(inline) = node else { return };
            let Inline::Reference(reference) = inline else { return };
            let Some(label) = reference.target.strip_prefix(PLACEHOLDER) else { return };
            let Some(note) = self.by_label.get(&folded(label)).map(|&index| &mut self.notes[index]) else {
                *inline = Inline::text(format!("[^{label}]"));
                return;
            };
            if depth >= max_depth {
                too_deep.get_or_insert_with(|| reference.location.clone());
            } else if let Some(body) = note.body.take() {
                *inline = make!(Footnote { body, id: Some(note.id.clone()) }).into();
            } else {
                reference.target.clone_from(&note.id);
            }
        });
        if let Some(at) = too_deep {
            return diagnostics.push(Diagnostic::limit(&at, "nesting-depth", max_depth));
        }
        for (index, Note { label, location, .. }) in
            self.notes.iter().enumerate().filter(|(_, note)| note.body.is_some())
        {
            let (fault, help) = match self.by_label.get(&folded(label)) == Some(&index) {
                true => ("is never used", format!("write `[^{label}]` where it belongs, or remove it")),
                false => ("has the label of an earlier one", "give it a label of its own".into()),
            };
            let message = format!("the footnote `{label}` {fault}, and is left out");
            diagnostics.push(Diagnostic::warning("unused-footnote", location, message, help));
        }
    }
}
