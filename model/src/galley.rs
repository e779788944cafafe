//! The galley's parameters, as documents, styles and hooks set them.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Length, Skip};

keys! {
    /// Changes to the galley. They last to the end of the enclosing block, but for the keys that say otherwise.
    pub struct GalleySettings {
        /// The left margin, from the galley's edge. It may be negative.
        left_margin: Length,
        /// The right margin, from the galley's edge. It may be negative.
        right_margin: Length,
        /// Added to the left margin in force.
        add_left_margin: Length,
        /// Added to the right margin in force.
        add_right_margin: Length,
        /// The shape of paragraphs within the measure.
        shape: Shape,
        /// For the next paragraph only: indents lines on the left, or on the right if negative.
        hang_indent: Length,
        /// For the next paragraph only: the lines before `hang-indent` applies, or if negative the lines it applies to.
        hang_after: i32,
        /// For the next paragraph only: so many lines more than the best setting, or fewer if negative.
        looseness: i32,
        /// For the next paragraph only: sets its first letter so many lines deep.
        drop_cap: u8,

        /// The penalty for a page break between paragraphs.
        interpar_penalty: i32,
        /// The space between paragraphs.
        interpar_vspace: Skip,
        /// Once, before the next paragraph: a penalty in place of any other.
        user_penalty: i32,
        /// Once, before the next paragraph: a space in place of any other.
        user_vspace: Skip,
        /// Once: forbids a page break before the next paragraph, unless `user-penalty` is set.
        no_break_next: bool,
        /// Once: the next paragraph is not indented.
        omit_next_indent: bool,
        /// Once: an id for links and references, at the start of the next paragraph.
        whatsit_next: String,
        /// Once: an id for links and references, at the end of the previous paragraph.
        whatsit_previous: String,

        /// Glue at the left of every line.
        line_left_skip: Skip,
        /// Glue at the right of every line.
        line_right_skip: Skip,
        /// Glue at the start of the first line.
        par_begin_skip: Skip,
        /// Glue at the end of the last line.
        par_end_skip: Skip,
        /// The indent of the first line.
        par_indent: Length,
        /// From 0 to 1000: how far the last line's spacing follows that of the line before.
        last_line_fit: i32,
        /// Word spaces neither stretch nor shrink.
        fixed_word_spaces: bool,

        /// The fewest letters before a hyphen; by default the language's own number.
        hyphen_left: u8,
        /// The fewest letters after a hyphen; by default the language's own number.
        hyphen_right: u8,
        /// The worst badness allowed without hyphenation; negative skips that pass.
        pretolerance: i32,
        /// The worst badness allowed with hyphenation.
        tolerance: i32,
        /// Stretch assumed in each line when no setting is within the tolerance.
        emergency_stretch: Length,
        /// Charged for each line.
        line_penalty: i32,
        /// Charged for a break at an added hyphen.
        hyphen_penalty: i32,
        /// Charged for a break after a hyphen or dash of the text.
        ex_hyphen_penalty: i32,
        /// Charged for a break in a formula after a binary operator.
        binop_penalty: i32,
        /// Charged for a break in a formula after a relation.
        relation_penalty: i32,
        /// Charged for a last line that is only a short word or a part of one.
        runt_penalty: i32,
        /// Charged for a tight line next to a loose one: TeX's `\adjdemerits`.
        mismatch_demerits: i32,
        /// Charged for two hyphenated lines in a row.
        double_hyphen_demerits: i32,
        /// Charged when the last line but one is hyphenated.
        final_hyphen_demerits: i32,
        /// An underfull line with a badness above this is reported.
        linebreak_badness: i32,
        /// A line overfull by more than this is reported.
        linebreak_fuzz: Length,
        /// Lets punctuation hang into the margins.
        protrusion: bool,
        /// How far letters may widen or narrow in justified lines, in thousandths: from 0 to 20.
        expansion: u8,

        /// The penalty for a page break between the lines of a paragraph.
        interline_penalty: i32,
        /// In place of `interline-penalty` after the first, second, … line.
        interline_penalties: Vec<i32>,
        /// Added after the first, second, … line of a paragraph.
        club_penalties: Vec<i32>,
        /// Added before the last, last but one, … line of a paragraph.
        widow_penalties: Vec<i32>,
        /// In place of `club-penalties` in the text that continues after a displayed formula.
        display_club_penalties: Vec<i32>,
        /// In place of `widow-penalties` in the text before a displayed formula.
        display_widow_penalties: Vec<i32>,
        /// Added after a hyphenated line.
        broken_penalty: i32,
        /// The penalty for a page break just before a displayed formula.
        pre_display_penalty: i32,
        /// The penalty for a page break just after a displayed formula.
        post_display_penalty: i32,
        /// An underfull page with a badness above this is reported.
        parbreak_badness: i32,
        /// A page overfull by more than this is reported.
        parbreak_fuzz: Length,

        /// The penalty before a display that interrupts a paragraph, in place of the block's own.
        display_begin_penalty: i32,
        /// The space before a display that interrupts a paragraph, in place of the block's own.
        display_begin_vspace: Skip,
        /// The penalty before a display that starts a paragraph, in place of the block's own.
        display_begin_par_penalty: i32,
        /// The space before a display that starts a paragraph, in place of the block's own.
        display_begin_par_vspace: Skip,
        /// The penalty after a display when the paragraph goes on, in place of the block's own.
        display_end_penalty: i32,
        /// The space after a display when the paragraph goes on, in place of the block's own.
        display_end_vspace: Skip,
        /// The penalty after a display that ends a paragraph, in place of the block's own.
        display_end_par_penalty: i32,
        /// The space after a display that ends a paragraph, in place of the block's own.
        display_end_par_vspace: Skip,
    }
}

/// Indents, line by line, from the edges of the measure.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Shape {
    /// How long the shape lasts.
    pub scope: ShapeScope,
    /// Lines at the full measure before the indents start: at most 1000.
    pub unaltered_lines: u16,
    /// The left indent of each altered line.
    pub left: Vec<Length>,
    /// The right indent of each altered line. Where one list is the shorter, its missing indents are zero.
    pub right: Vec<Length>,
    /// After the altered lines: back to the measure, or else the last indents stay.
    pub resume: bool,
}

impl Shape {
    /// A shape from the left and right indent of each line.
    pub fn new(scope: ShapeScope, indents: impl IntoIterator<Item = (Length, Length)>) -> Self {
        let (left, right) = indents.into_iter().unzip();
        Self { scope, left, right, ..Self::default() }
    }
}

/// How long a [`Shape`] lasts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ShapeScope {
    /// The next paragraph.
    #[default]
    SinglePar,
    /// Every paragraph to the end of the enclosing block.
    MultiPar,
    /// Its own number of lines, over as many paragraphs as that takes; then the measure resumes.
    FixedLines,
}
