//! The keys of LaTeX's five block templates, under their own names.
//!
//! A style declares instances with them, and a document can override them for one use.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::document::{Align, VerticalAlign};
use crate::galley::GalleySettings;
use crate::{Color, Length, Skip, TextStyle};

keys! {
    /// An environment: which instances lay it out, and how it is tagged.
    pub struct BlockEnvKeys {
        /// The name shown in traces.
        env_name: String,
        /// The name of its structure element.
        tag_name: String,
        /// The attribute class of its structure element.
        tag_class: String,
        /// How it sits in the structure tree.
        tagging_recipe: Recipe,
        /// Whether it counts as a level of nesting.
        level_increase: bool,
        /// Galley settings made before the block instance is applied.
        setup_code: GalleySettings,
        /// The block instance, less the `-level` at the end of its name.
        block_instance: String,
        /// The para instance; without one, paragraphs stay as they are outside.
        para_instance: String,
        /// The counter whose value is appended to the name of the inner instance.
        inner_level_counter: String,
        /// The highest value of `inner-level-counter`.
        max_inner_levels: u32,
        /// The type of the inner instance.
        inner_instance_type: InnerType,
        /// The inner instance.
        inner_instance: String,
        /// Paragraphs inside get a `text` element and no `text-unit` of their own.
        para_flattened: bool,
        /// Galley settings made last.
        final_code: GalleySettings,
        /// The font of its body.
        font: TextStyle,
    }
}

/// How an environment sits in the structure tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Recipe {
    /// An element of its own, outside any `text-unit`.
    Standalone,
    /// Inside a `text-unit`, with no element of its own.
    Basic,
    /// An element of its own, inside a `text-unit`.
    #[default]
    Standard,
    /// As `standard`, holding items with labels and bodies.
    List,
}

/// The types that an environment's inner instance can have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum InnerType {
    /// A list instance.
    #[default]
    List,
    /// A para instance, so that paragraphs can differ by level.
    Para,
}

keys! {
    /// The edges of a block: space, penalties, margins and heading.
    pub struct BlockKeys {
        /// Set within the running line, not as a display.
        inline: bool,
        /// A heading before the body. A word in braces, such as `{theorem}`, is set in the document's language.
        heading: String,
        /// The counter that numbers the heading.
        heading_counter: String,
        /// The pattern of that number, such as `{chapter}.{1}`.
        heading_number: String,
        /// The font of the heading.
        heading_font: TextStyle,
        /// Punctuation after the heading.
        heading_end: String,
        /// Where the heading stands.
        heading_position: HeadingPosition,
        /// A mark at the end of the last line, such as a proof's `∎`.
        end_mark: String,
        /// The space before the block.
        beginsep: Skip,
        /// Added to `beginsep` when the block starts a paragraph.
        begin_par_skip: Skip,
        /// The space between paragraphs inside; by default as outside.
        par_skip: Skip,
        /// The space after the block; by default `beginsep`.
        end_skip: Skip,
        /// Added to `end-skip` when the block ends a paragraph; by default `begin-par-skip`.
        end_par_skip: Skip,
        /// The penalty for a break before the block.
        beginpenalty: i32,
        /// The penalty for a break after the block.
        endpenalty: i32,
        /// Added to the margin on the side where lines start.
        leftmargin: Length,
        /// Added to the margin on the side where lines end.
        rightmargin: Length,
        /// The indent of paragraphs inside; by default as outside.
        parindent: Length,
        /// A colour behind the block.
        background: Color,
        /// The colour of a bar on the side where lines start.
        bar: Color,
        /// The space between the text and the edge of `background` or `bar`.
        padding: Length,
        /// The font of its body, over that of its environment.
        body_font: TextStyle,
        /// The alignment of its text.
        text_align: Align,
        /// The padding at the left and the right. This key and those below make the block a box.
        padding_x: Length,
        /// The padding at the top and the bottom.
        padding_y: Length,
        /// The thickness of the border on each side that has none of its own.
        border: Length,
        /// The thickness of the top border.
        border_top: Length,
        /// The thickness of the right border.
        border_right: Length,
        /// The thickness of the bottom border.
        border_bottom: Length,
        /// The thickness of the left border.
        border_left: Length,
        /// The colour of the border.
        border_color: Color,
        /// The length of the border's dashes; by default it is solid.
        dash: Length,
        /// The radius of the corners.
        radius: Length,
        /// The width, outside the border; by default the measure, or for a box with a place that of its content.
        width: Length,
        /// The height, outside the border; by default that of its content.
        height: Length,
        /// Where a narrower box stands in the measure.
        align: Align,
        /// Where the content stands in a taller box.
        vertical_align: VerticalAlign,
        /// No page ends inside it. By default that holds for a box of up to a quarter of a page.
        keep_together: bool,
        /// Its distance from the left edge of the paper. With one of these four it leaves the flow.
        left: Length,
        /// Its distance from the right edge of the paper.
        right: Length,
        /// Its distance from the top of the paper.
        top: Length,
        /// Its distance from the bottom of the paper.
        bottom: Length,
        /// Turns it by so many degrees, against the clock.
        rotate: f64,
    }
}

/// Where a block's heading stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum HeadingPosition {
    /// At the start of the first paragraph.
    #[default]
    RunIn,
    /// On a line of its own.
    Above,
    /// Centred on a line of its own.
    Centered,
}

keys! {
    /// Hyphenation and justification.
    pub struct ParaKeys {
        /// The indent of first lines; by default the one in force.
        indent_width: Length,
        /// Glue at the start of the first line.
        start_skip: Skip,
        /// Glue where each line starts.
        left_skip: Skip,
        /// Glue where each line ends.
        right_skip: Skip,
        /// Glue at the end of the last line.
        end_skip: Skip,
        /// Word spaces neither stretch nor shrink.
        fixed_word_spaces: bool,
        /// Charged when the last line but one is hyphenated.
        final_hyphen_demerits: i32,
        /// What a forced line break does.
        cr_cmd: CrCommand,
        /// The attribute class of each `text` element.
        para_class: String,
    }
}

/// What a forced line break does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum CrCommand {
    /// Fills the line with `fil` glue and breaks it: LaTeX's `\@normalcr`.
    #[default]
    Normal,
    /// Ends the line as a paragraph ends and starts the next as one starts: LaTeX's `\@centercr`.
    Par,
}

keys! {
    /// Counters, labels and the spacing of items.
    pub struct ListKeys {
        /// The counter of a numbered list; empty for an unnumbered one.
        counter: String,
        /// The label. `{1}`, `{a}`, `{A}`, `{i}` and `{I}` stand for the counter; `{parent}`, `{section}` and
        /// `{chapter}` for the numbers of the item around it and of the latest headings.
        item_label: String,
        /// What a reference to an item's id prints; by default the label, after those of the items around it.
        item_reference: String,
        /// The first value of the counter.
        start: i64,
        /// Goes on from the last list with this counter.
        resume: bool,
        /// The item instance.
        item_instance: String,
        /// The space before an item, added to the block's `par-skip`.
        item_skip: Skip,
        /// Moves the label and the first line of an item.
        item_indent: Length,
        /// The penalty for a break before any item but the first.
        item_penalty: i32,
        /// The width kept for the label; by default the block's `leftmargin` less `label-sep`.
        label_width: Length,
        /// The space between the label and the text.
        label_sep: Length,
    }
}

keys! {
    /// The setting of an item's label.
    pub struct ItemKeys {
        /// Text around the label, with `{}` for the label itself.
        label_format: String,
        /// The font of the label.
        label_font: TextStyle,
        /// Makes the label's line at least as tall as a line of the label's own font.
        label_strut: bool,
        /// Where the label stands in its width.
        label_align: LabelAlign,
        /// Whether the label is kept in one piece; otherwise a long one breaks over lines.
        label_boxed: bool,
        /// The text starts on the next line when the label is wider than `label-width`.
        next_line: bool,
        /// The font of the item's body.
        text_font: TextStyle,
    }
}

/// Where a label stands in its width.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum LabelAlign {
    /// At the start of the width.
    Left,
    /// In the middle.
    Center,
    /// Next to the text.
    #[default]
    Right,
    /// At the start, and broken into lines of that width.
    Parleft,
}

keys! {
    /// Template keys changed for one use of an environment.
    pub struct Overrides {
        /// Keys of the blockenv instance.
        blockenv: BlockEnvKeys,
        /// Keys of the block instance.
        block: BlockKeys,
        /// Keys of the para instance.
        para: ParaKeys,
        /// Keys of the list instance.
        list: ListKeys,
        /// Keys of the item instance.
        item: ItemKeys,
    }
}
