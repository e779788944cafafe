//! Keeps what is set in proportion to what was written: the limits `generated-text` and `nesting-depth`.
//!
//! The document's own material earns twice its length. All text that is set is paid for, and so is each part of a
//! copy, such as a heading's in the contents. The unit is a byte of text.

use reglet_model::budget::{Allowance, Exceeded};
use reglet_model::document::{Block, BlockKind, Inline};
use reglet_style::numbering::fill;

use super::Composer;

const EARNED_BY_BLOCK: usize = 32;
const EARNED_BY_INLINE: usize = 8;
const COPIED_INLINE: usize = 16;
const COPIED_PARAGRAPH: usize = 64;
/// Text is nested at no cost in so many environments. A cell or a box counts as two.
const FREE_LEVELS: u32 = 16;
/// What a byte of a formula's source counts.
const FORMULA_BYTE: usize = 16;
/// A number or a label is free below so many bytes.
const FREE_LABEL: usize = 1024;

fn length(inline: &Inline) -> usize {
    match inline {
        Inline::Text(text) => text.len(),
        Inline::Code(code) => code.text.len(),
        Inline::Link(link) => link.target.len() + link.title.as_ref().map_or(0, String::len),
        Inline::Image(image) => image.alt.as_ref().map_or(0, String::len),
        Inline::Math(math) => math.tex.as_ref().or(math.mathml.as_ref()).map_or(0, String::len),
        Inline::FormField(field) => field.label.len() + field.options.iter().map(String::len).sum::<usize>(),
        _ => 0,
    }
}

/// Fills the template of a number or a label. One number can repeat another, and is copied for all that stand under it,
/// so a long one is paid for before it is made, and by the square of its length.
pub fn fill_label(
    template: &str,
    allowance: &Allowance,
    mut value: impl FnMut(&str) -> Option<String>,
) -> Result<String, Exceeded> {
    let cost = |bytes: usize| (bytes as u64).saturating_mul((bytes / FREE_LABEL) as u64);
    let (mut bytes, left) = (template.len(), allowance.left());
    let text = fill(template, |name| {
        let value = (cost(bytes) <= left).then(|| value(name)).flatten()?;
        bytes += value.len();
        Some(value)
    });
    if bytes >= FREE_LABEL {
        allowance.spend(cost(bytes))?;
    }
    Ok(text)
}

impl Composer<'_> {
    /// What was paid for, or none once the limit that it passed has been reported.
    fn within<T>(&mut self, spent: Result<T, Exceeded>) -> Option<T> {
        spent.map_err(|Exceeded(name, value)| self.refuse(name, value)).ok()
    }

    /// The result of [`fill_label`], or nothing once the limit has been reported.
    pub fn paid(&mut self, label: Result<String, Exceeded>) -> String {
        self.within(label).unwrap_or_default()
    }

    /// Pays for text, and says whether to go on.
    pub fn spend_text(&mut self, bytes: usize) -> bool {
        self.within(self.budget.text.spend(bytes as u64)).is_some()
    }

    pub(super) fn meter_paragraph(&mut self, bytes: usize) {
        if self.scope.is_echo {
            self.spend_text(COPIED_PARAGRAPH);
        }
        let levels = (self.scope.block_level + 2 * self.scope.galley_level).saturating_sub(FREE_LEVELS);
        if levels > 0 {
            self.within(self.budget.nesting.spend(u64::from(levels) * (1 + bytes as u64)));
        }
    }

    pub fn meter_block(&mut self, block: &Block) {
        let text = if let BlockKind::Code(code) = &block.kind { code.text.len() } else { 0 };
        self.budget.text.earn((EARNED_BY_BLOCK + 2 * text) as u64);
    }

    /// Says whether to go on.
    pub fn meter_inline(&mut self, inline: &Inline) -> bool {
        if self.scope.is_echo {
            let formula = if matches!(inline, Inline::Math(_)) { FORMULA_BYTE * length(inline) } else { 0 };
            return self.spend_text(COPIED_INLINE + formula);
        }
        self.budget.text.earn((EARNED_BY_INLINE + 2 * length(inline)) as u64);
        true
    }
}
