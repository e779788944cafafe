//! Formulas, and the TeX commands that stand for parts of the document.

use reglet_model::document::{Math, PageBreak, Reference, ReferenceForm};

use super::{Builder, Common};

/// The reference that `\ref{x}`, `\eqref{x}` or their like stands for.
pub fn tex_reference(tex: &str) -> Option<Reference> {
    let (command, target) = tex.trim().strip_prefix('\\')?.strip_suffix('}')?.split_once('{')?;
    let form = match command {
        "ref" => ReferenceForm::Number,
        "eqref" | "autoref" | "cref" | "Cref" => ReferenceForm::Label,
        "pageref" => ReferenceForm::Page,
        "nameref" => ReferenceForm::Title,
        _ => return None,
    };
    (!target.contains(['{', '}'])).then(|| make!(Reference { target: target.trim().into(), form }))
}

/// In these a `\label` names its own row, and not the first.
fn has_numbered_rows(tex: &str) -> bool {
    let name =
        tex.trim_start().strip_prefix("\\begin{").and_then(|rest| rest.split_once('}')).map(|(name, _)| name);
    matches!(name, Some("align" | "alignat" | "flalign" | "gather" | "eqnarray")) && tex.contains("\\\\")
}

impl Builder {
    pub fn reference(&mut self, mut reference: Reference) {
        reference.location = self.here.clone();
        self.inline(reference);
    }

    pub fn inline_tex(&mut self, tex: &str) {
        match tex_reference(tex) {
            Some(reference) => self.reference(reference),
            None => self.inline(make!(Math { tex: Some(tex.into()), location: self.here.clone() })),
        }
    }

    /// Adds a displayed formula. If it has no id, its only `\label` gives it one.
    pub fn display_tex(&mut self, tex: &str, mut math: Math, mut common: Common) {
        let mut tex = tex.to_owned();
        if let Some((before, rest)) =
            tex.split_once("\\label{").filter(|_| common.id.is_none() && !has_numbered_rows(&tex))
            && let Some((label, after)) =
                rest.split_once('}').filter(|(_, after)| !after.contains("\\label{"))
        {
            common.id = Some(label.trim().into());
            tex = format!("{before}{after}");
        }
        math.tex = Some(tex.trim().into());
        self.display(math, common);
    }

    /// Adds a displayed formula as a part of the paragraph in progress, if there is one.
    pub fn display(&mut self, mut math: Math, common: Common) {
        self.continues |= self.in_paragraph();
        self.end_paragraph();
        math.location = self.here.clone();
        self.push_here(math.into(), common);
        self.continues = true;
    }

    /// Adds the break that `tex` is the command for, and tells whether it is one.
    pub fn tex_break(&mut self, tex: &str) -> bool {
        let column = match tex.trim() {
            "\\newpage" | "\\pagebreak" | "\\clearpage" => false,
            "\\columnbreak" => true,
            _ => return false,
        };
        self.continues = false;
        self.block(make!(PageBreak { column }), Common::default());
        true
    }
}
