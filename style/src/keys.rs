//! The style format: every key that a style file can have.

use std::collections::BTreeMap;

use reglet_model::document::{Align, Fields, Master, Placement, RuleStyle, TableStyle};
use reglet_model::galley::GalleySettings;
use reglet_model::template::{BlockEnvKeys, BlockKeys, ItemKeys, ListKeys, ParaKeys};
use reglet_model::{Color, Length, Skip, TextStyle};
use schemars::JsonSchema;
use serde::Deserialize;

use super::Paper;
use crate::numbering::Numbering;
use crate::role::Role;

/// Declares a table of the style. The built-in style gives each key its default.
macro_rules! table {
    ($(#[$meta:meta])* pub struct $name:ident { $($(#[$field_meta:meta])* $field:ident: $type:ty,)* }) => {
        #[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
        $(#[$meta])*
        #[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
        pub struct $name {
            $($(#[$field_meta])* pub $field: $type,)*
        }
    };
}

table! {
    /// A Reglet style. Its keys are laid over those of the built-in style that it extends.
    pub struct StyleKeys {
        /// The version of the format: 1.
        version: Option<u32>,
        /// The built-in style that it starts from: `default`, `report` or `book`.
        extends: Option<String>,
        /// The name of the tag set in use.
        tags: String,
        /// How deep environments that increase the level may nest.
        max_block_levels: u32,
        /// The page.
        page: PageKeys,
        /// Page masters by name.
        #[schemars(with = "BTreeMap<String, Master>")]
        master: BTreeMap<String, serde_json::Value>,
        /// Values for slots and running heads, unless the document gives its own.
        fields: Fields,
        /// The font of the text.
        font: TextStyle,
        /// The line height for languages whose script is taller than Latin, unless `font` sets a greater one.
        tall_line_height: f64,
        /// The para instance of the text.
        para_instance: String,
        /// The galley at the start of the document.
        galley: GalleySettings,
        /// The title block.
        title: TitleKeys,
        /// Headings by level, from "1" to "6".
        heading: BTreeMap<String, HeadingKeys>,
        /// So many levels of headings are numbered.
        numbered_levels: u8,
        /// What stands before the text of an appendix's heading, from `{name}` and `{number}`.
        appendix_label: String,
        /// The table of contents.
        contents: ContentsKeys,
        /// Links.
        link: TextStyle,
        /// Source code.
        code: CodeKeys,
        /// Tables.
        table: TableStyle,
        /// Table styles by name, each laid over `table`.
        table_style: BTreeMap<String, TableStyle>,
        /// Figures.
        figure: FigureKeys,
        /// Captions of figures and tables.
        caption: CaptionKeys,
        /// Footnotes.
        footnote: FootnoteKeys,
        /// Formulas.
        math: MathKeys,
        /// Rows of galleys.
        row: RowKeys,
        /// Horizontal rules.
        rule: RuleStyle,
        /// The fields of forms.
        form: FormKeys,
        /// Generated words, such as `figure`, in place of those of the document's language.
        words: BTreeMap<String, String>,
        /// What the classes of HTML elements stand for, by name.
        class: BTreeMap<String, HtmlClassKeys>,
        /// Environments by name.
        blockenv: BTreeMap<String, BlockEnvKeys>,
        /// Block instances by name, with `-1`, `-2` and so on for the levels.
        block: BTreeMap<String, BlockKeys>,
        /// Para instances by name.
        para: BTreeMap<String, ParaKeys>,
        /// List instances by name.
        list: BTreeMap<String, ListKeys>,
        /// Item instances by name.
        item: BTreeMap<String, ItemKeys>,
        /// The standard type of each tag name.
        role_map: BTreeMap<String, Role>,
        /// The tag names that belong to LaTeX's namespace.
        latex_tags: Vec<String>,
        /// Attribute classes by name.
        class_map: BTreeMap<String, ClassKeys>,
        /// Tag sets by name.
        tag_set: BTreeMap<String, TagSet>,
    }
}

table! {
    /// What an HTML element with a class becomes.
    pub struct HtmlClassKeys {
        /// The environment that sets a block.
        environment: Option<String>,
        /// The style of a table.
        table_style: Option<String>,
    }
}

table! {
    /// The paper, the text block and the page furniture.
    #[serde(rename = "Page")]
    pub struct PageKeys {
        /// The size of the paper.
        paper: Paper,
        /// Turns the paper on its side.
        landscape: bool,
        /// The margin on each side that has none of its own.
        margin: Length,
        /// The top margin.
        margin_top: Option<Length>,
        /// The bottom margin.
        margin_bottom: Option<Length>,
        /// The left margin, or the inner one of a two-sided page.
        margin_left: Option<Length>,
        /// The right margin, or the outer one of a two-sided page.
        margin_right: Option<Length>,
        /// Even pages mirror the odd ones.
        two_sided: bool,
        /// The number of columns.
        columns: u8,
        /// The space between columns.
        column_gap: Length,
        /// How pages are chosen.
        breaking: PageBreaking,
        /// The digits of page numbers.
        numbering: Numbering,
        /// Gives the title and contents pages of their own with these digits; the text then starts at page 1.
        front_numbering: Option<Numbering>,
        /// The running head.
        header: RunningKeys,
        /// The running foot.
        footer: RunningKeys,
        /// The running head of even pages; by default `header` mirrored.
        even_header: Option<RunningKeys>,
        /// The running foot of pages that open the document or a chapter, which have no running head.
        opening_footer: Option<RunningKeys>,
        /// The font of running heads and feet.
        font: TextStyle,
    }
}

table! {
    /// A running head or foot. `{page}`, `{pages}`, `{title}`, `{author}`, `{date}`, `{h1}` and `{h2}` are filled in.
    #[serde(rename = "Running")]
    pub struct RunningKeys {
        /// The text at the left.
        left: String,
        /// The text in the middle.
        center: String,
        /// The text at the right.
        right: String,
    }
}

table! {
    /// The title block.
    #[serde(rename = "Title")]
    pub struct TitleKeys {
        /// Its alignment.
        align: Align,
        /// The font of the title.
        font: TextStyle,
        /// The font of the subtitle.
        subtitle_font: TextStyle,
        /// The font of the authors.
        author_font: TextStyle,
        /// The font of the date.
        date_font: TextStyle,
        /// The space above it.
        before: Length,
        /// The space between its parts.
        gap: Length,
        /// The space below it.
        after: Skip,
        /// It has a page to itself.
        own_page: bool,
    }
}

table! {
    /// The headings of one level.
    #[serde(rename = "Heading")]
    pub struct HeadingKeys {
        /// The font.
        font: TextStyle,
        /// The alignment.
        align: Align,
        /// The space above, dropped at the top of a page.
        before: Skip,
        /// The space above a heading that starts a page.
        sink: Length,
        /// The space below.
        after: Skip,
        /// The penalty for a page break above.
        penalty: i32,
        /// Where it starts.
        start: Start,
        /// The page master that it selects, on a new page.
        master: Option<String>,
        /// It spans all columns.
        span: bool,
        /// Space is added above so that the text below keeps to the baseline grid.
        snap: bool,
        /// The first paragraph below is indented.
        indent_after: bool,
        /// The tag, if the level needs no repair.
        tag_name: String,
        /// The pattern of its number; by default `{parent}.{1}`.
        number: Option<String>,
        /// What stands before its text, from `{name}` and `{number}`; by default the number.
        label: Option<String>,
        /// What references call it; by default "Section".
        name: Option<String>,
    }
}

/// How pages are chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[serde(rename = "Method")]
pub enum PageBreaking {
    /// The cheapest sequence of pages, with paragraphs set a line longer or shorter where that helps.
    #[default]
    Optimal,
    /// TeX's page builder: the best break for each page in turn.
    FirstFit,
}

/// Where a heading starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Start {
    /// Where it falls.
    #[default]
    Here,
    /// On a new page.
    Page,
    /// On a new odd page.
    OddPage,
}

table! {
    /// The table of contents.
    #[serde(rename = "Contents")]
    pub struct ContentsKeys {
        /// Documents have one unless they say otherwise.
        show: bool,
        /// The deepest level listed.
        depth: u8,
        /// The indent of each level.
        indent: Length,
        /// The font of the top level, if there are deeper ones.
        top_font: TextStyle,
        /// The space above an entry of the top level, if there are deeper ones.
        top_skip: Skip,
    }
}

table! {
    /// Source code.
    #[serde(rename = "Code")]
    pub struct CodeKeys {
        /// The font of code within a line.
        font: TextStyle,
        /// Whether code blocks get syntax colours.
        highlight: bool,
        /// The syntax colours.
        colors: SyntaxColors,
    }
}

table! {
    /// Syntax colours.
    pub struct SyntaxColors {
        /// Comments.
        comment: Color,
        /// Keywords.
        keyword: Color,
        /// Strings.
        string: Color,
        /// Numbers and constants.
        number: Color,
        /// Names of functions.
        function: Color,
        /// Names of types.
        r#type: Color,
        /// Attributes and keys.
        attribute: Color,
        /// Added lines of a diff.
        inserted: Color,
        /// Removed lines of a diff.
        deleted: Color,
    }
}

table! {
    /// Figures.
    #[serde(rename = "Figure")]
    pub struct FigureKeys {
        /// Where figures go unless they say otherwise.
        placement: Placement,
        /// The space above and below.
        skip: Skip,
        /// The space between a figure and the text around it.
        wrap_gap: Length,
    }
}

table! {
    /// Captions.
    #[serde(rename = "Caption")]
    pub struct CaptionKeys {
        /// The font.
        font: TextStyle,
        /// The label, from `{name}` and `{number}`. Empty for captions without numbers.
        label: String,
        /// The pattern of the number, such as `{chapter}.{1}`.
        number: Option<String>,
        /// The font of the label.
        label_font: TextStyle,
        /// The space between the caption and what it describes.
        gap: Length,
    }
}

table! {
    /// Footnotes.
    #[serde(rename = "Footnote")]
    pub struct FootnoteKeys {
        /// The font.
        font: TextStyle,
        /// The digits of the marks.
        numbering: Numbering,
        /// The space between the text and the notes, which holds the rule.
        separator: Skip,
        /// The length of the rule.
        rule_width: Length,
        /// The indent of a note, which holds its label.
        indent: Length,
    }
}

table! {
    /// Formulas.
    #[serde(rename = "Math")]
    pub struct MathKeys {
        /// A font family with a MATH table.
        family: String,
        /// How PDF/UA-2 files carry MathML.
        mathml: MathMl,
        /// PDF/UA-2 files get spoken alternative text beside the MathML.
        alt: bool,
        /// Every displayed formula is numbered.
        numbered: bool,
        /// The pattern of the number, such as `{chapter}.{1}`.
        number: Option<String>,
        /// The space above and below a displayed formula.
        skip: Skip,
    }
}

table! {
    /// Rows of galleys.
    #[serde(rename = "Rows")]
    pub struct RowKeys {
        /// The space between two galleys.
        gap: Length,
        /// The space above and below a row.
        skip: Skip,
    }
}

table! {
    /// The fields of forms.
    #[serde(rename = "Form")]
    pub struct FormKeys {
        /// The font of a label above its field.
        label_font: TextStyle,
        /// The colour inside a field.
        background: Color,
        /// The colour of its border.
        border_color: Color,
    }
}

/// How a formula carries its MathML.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum MathMl {
    /// As an associated file.
    #[default]
    File,
    /// As structure elements.
    Structure,
    /// In both ways.
    Both,
}

table! {
    /// An attribute class.
    #[serde(rename = "Class")]
    pub struct ClassKeys {
        /// The owner of the attributes, such as `Layout` or `List`.
        owner: String,
        /// Attributes whose values are names.
        attributes: BTreeMap<String, String>,
    }
}

table! {
    /// A way to write the style's tag names into the PDF.
    pub struct TagSet {
        /// Other names for some tags.
        rename: Option<BTreeMap<String, String>>,
        /// Every tag is replaced by its standard type.
        standard_only: Option<bool>,
    }
}

impl RunningKeys {
    /// As on the facing page.
    pub fn mirrored(&self) -> Self {
        Self { left: self.right.clone(), right: self.left.clone(), center: self.center.clone() }
    }
}
