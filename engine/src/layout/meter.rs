//! Pays for paragraphs that cost far more than their text: those in a very narrow measure, and endless words.

use reglet_model::length::Sp;

use super::Layouter;
use crate::record::Paragraph;

/// What a line counts towards `generated-text`. Its own bytes have been paid for.
const LINE: Sp = 16;
const FREE_LINES: Sp = 8;
/// So many bytes of a paragraph may be offered a break after each letter.
const FREE_LETTERS: usize = 1 << 20;

impl Layouter<'_> {
    fn pay(&self, paragraph: &Paragraph, amount: u64) -> bool {
        let paid = self.allowance.filter(|_| amount > 0).map_or(Ok(()), |it| it.spend(amount));
        paid.map_err(|limit| self.warn(limit.at(&paragraph.location))).is_ok()
    }

    /// Says whether the paragraph may be broken. Its lines are estimated, since making them is the cost.
    pub(super) fn pay_for_lines(&self, paragraph: &Paragraph, measure: Sp) -> bool {
        let (bytes, letter) = (paragraph.text.len() as Sp, paragraph.format.look.size);
        let lines = bytes.saturating_mul(letter) / measure.max(letter).max(1);
        self.pay(paragraph, ((lines - FREE_LINES).max(0) * LINE - bytes).max(0) as u64)
    }

    /// Says whether the paragraph may be broken between any two letters.
    pub(super) fn pay_for_letters(&self, paragraph: &Paragraph) -> bool {
        self.pay(paragraph, 4 * paragraph.text.len().saturating_sub(FREE_LETTERS) as u64)
    }
}
